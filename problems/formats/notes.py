"""What we tell the user about a file that was read.

A `note` is about something that could change the answer, and a `remark` about something that was not in doubt. The
commands collect both and print them on standard error. In a program, a note is a warning and a remark goes to the
logger "efxcheck".
"""

import logging
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

MOST_LISTED = 8
_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


class ReadingNote(UserWarning):
    """The warning that a file was read in one way, where the user may have meant another."""


@contextmanager
def collecting() -> Iterator[list[str]]:
    """Gather this thread's notes and remarks in a list, in place of sending them on."""
    said: list[str] = []
    token = _collected.set(said)
    try:
        yield said
    finally:
        _collected.reset(token)


def note(message: str) -> None:
    """Say something that could change the answer."""
    if (said := _collected.get()) is None:
        warnings.warn(message, ReadingNote, stacklevel=2)
    else:
        said.append(message)


def remark(message: str) -> None:
    """Say what was understood, where there was no doubt."""
    if (said := _collected.get()) is None:
        logging.getLogger("efxcheck").info(message)
    else:
        said.append(message)


def note_or_remark(message: str, in_doubt: bool) -> None:
    """Say something as a note if it is in doubt, and otherwise as a remark."""
    if in_doubt:
        note(message)
    else:
        remark(message)


def counted(count: int, thing: str) -> str:
    """Write a count with its noun, as in "1 agent" and "2,000 agents"."""
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"


def places(thing: str, numbers: Sequence[int]) -> str:
    """Name some lines or columns by their numbers. A long list is cut short.

    >>> places("line", [3]), places("line", [3, 4, 9]), places("column", range(1, 21))
    ('line 3', 'lines 3, 4 and 9', 'columns 1, 2, 3, 4, 5, 6, 7, 8 and 12 more')
    """
    words = [str(number) for number in numbers[:MOST_LISTED]]
    if len(numbers) > MOST_LISTED:
        words.append(f"{len(numbers) - MOST_LISTED:,} more")
    if len(words) == 1:
        return f"{thing} {words[0]}"
    return f"{thing}s {', '.join(words[:-1])} and {words[-1]}"
