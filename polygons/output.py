"""Writing files whole or not at all."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from polygons.errors import InputError


def write_files(files: Mapping[Path, bytes], keep: Iterable[Path]) -> list[Path]:
    """Write all beside their targets first, so that a failure leaves earlier files intact. `keep` are inputs."""
    inputs = {path.resolve() for path in keep}
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, contents in files.items():
            if path.resolve() in inputs or path.is_dir():
                what = "a folder" if path.is_dir() else "an input"
                raise InputError(f"{path}: is {what}, so it is not overwritten. Write elsewhere.")
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(f".{path.name}.{os.getpid()}.part")
            drafts[path].write_bytes(contents)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written: {error.strerror}. Choose a folder that you can write to."
        ) from None
    finally:
        for draft in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()
    return list(files)
