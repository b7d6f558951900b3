"""Showing how far a run of `verify` has come, on standard error."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from time import monotonic

from efxcheck.cli.console import warn

# Is told how many steps are done, and how many there are.
Advance = Callable[[int, int], None]
# The seconds between two lines. A shorter run prints none.
INTERVAL = 10.0


def shown(in_lines: bool) -> AbstractContextManager[Advance]:
    """Show a bar on a terminal. In a log or a pipe, show a line now and then if `in_lines`, and otherwise nothing."""
    if sys.stderr.isatty():
        return _bar()
    if in_lines:
        return _lines()
    return nullcontext(lambda done, total: None)


@contextmanager
def _bar() -> Iterator[Advance]:
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    columns = (*Progress.get_default_columns(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("verifying", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


@contextmanager
def _lines() -> Iterator[Advance]:
    """A thread prints the lines, since one step may take most of the run."""
    start = monotonic()
    steps = "starting"
    finished = threading.Event()

    def advance(done: int, total: int) -> None:
        nonlocal steps
        steps = f"{done} of {total} steps are done"

    def report() -> None:
        while not finished.wait(INTERVAL):
            warn(f"still verifying after {monotonic() - start:.0f} s: {steps}")

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield advance
    finally:
        finished.set()
        reporter.join()
