"""Writing files whole or not at all."""

import os
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from polygons.errors import InputError


def write_files(files: Mapping[Path, bytes], keep: Iterable[Path]) -> list[Path]:
    """Write all beside their targets first, so that a failure leaves earlier files intact. `keep` are inputs."""
    inputs = [path for path in keep if os.path.exists(path)]
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path in files:
            if path.is_dir() or (path.exists() and any(map(path.samefile, inputs))):
                what = "a folder" if path.is_dir() else "an input"
                raise InputError(f"{path}: is {what}, so it is not overwritten. Write elsewhere.")
        for path, contents in files.items():
            if path.exists() and not path.is_file():  # a pipe or a device must be written to, not replaced
                path.write_bytes(contents)
                continue
            target = Path(os.path.realpath(path))
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[target] = target.with_name(f".{os.getpid()}-{len(drafts)}.part")
            drafts[target].write_bytes(contents)
        with _uninterrupted():
            for path, draft in drafts.items():
                draft.replace(path)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be written: {cause}. Choose a folder that you can write to.") from None
    finally:
        for draft in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()
    return list(files)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C waits until the end, so that it cannot leave some files old and some new."""
    before = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or before is None:
        yield
        return
    pressed: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
        if pressed:
            signal.raise_signal(signal.SIGINT)
