"""A progress bar, for long work in a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

PATIENCE = 0.4  # seconds of work before the bar appears


@contextmanager
def progress(what: str, total: int) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with each amount done. The bar goes to standard error, and leaves no trace."""
    started, done = time.monotonic(), 0
    show: Callable[[int], None] | None = None

    def advance(amount: int) -> None:
        nonlocal done, show
        done += amount
        if show is None and sys.stderr.isatty() and time.monotonic() - started > PATIENCE:
            from rich.console import Console
            from rich.progress import Progress

            bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True))
            task = bar.add_task(what, total=total)
            show = lambda completed: bar.update(task, completed=completed)  # noqa: E731
        if show:
            show(done)

    with ExitStack() as stack:
        yield advance
