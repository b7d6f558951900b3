"""What a reader has to say about a file that it did read.

The commands collect all of it and print it on standard error. In a program, a `note` is a warning and a `remark`
goes to the logger "efxcheck".
"""

import logging
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

MOST_LISTED = 8
_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


class ReadingNote(UserWarning):
    """A file was read one way where a reader might want to know which."""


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


def counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"


def places(thing: str, numbers: Sequence[int]) -> str:
    """Some lines or columns, by number.

    >>> places("line", [3]), places("line", [3, 4, 9]), places("column", range(1, 21))[-19:]
    ('line 3', 'lines 3, 4 and 9', '6, 7, 8 and 12 more')
    """
    words = [str(number) for number in numbers[:MOST_LISTED]]
    if len(numbers) > MOST_LISTED:
        words.append(f"{len(numbers) - MOST_LISTED:,} more")
    if len(words) == 1:
        return f"{thing} {words[0]}"
    return f"{thing}s {', '.join(words[:-1])} and {words[-1]}"
