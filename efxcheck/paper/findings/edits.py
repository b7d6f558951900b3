"""An edit to the paper's LaTeX source, as a place and the text to put there. No edit quotes what it replaces.

Each is written as a fenced LaTeX block in a file of `text/`. README.md has the format.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from problems import InputError

PLACES = "'line 7', 'lines 7 to 9', 'after line 7', 'line 7, column 3' or 'line 7, columns 3 to 5'"
NUMBER = "([1-9][0-9]*)"


class Position(NamedTuple):
    """The point in a text just before a character. Lines and columns count from 1, as in an editor."""

    line: int
    column: int


@dataclass(frozen=True)
class Edit:
    """Put `latex` in place of everything from `start` up to `end`, which is excluded. `place` says that in words.

    An edit of whole lines begins and ends in column 1, and its `latex` has a line end.
    """

    place: str
    start: Position
    end: Position
    latex: str

    @property
    def inserts(self) -> bool:
        """Does it replace nothing?"""
        return self.start == self.end


def edit_at(place: str, latex: str) -> Edit:
    """The edit that puts some LaTeX at one of the `PLACES`. Without any LaTeX, it deletes what is there.

    >>> edit = edit_at("lines 7 to 9", "x")
    >>> tuple(edit.start), tuple(edit.end), edit.latex
    ((7, 1), (10, 1), 'x\\n')
    """
    whole_lines = f"{latex}\n" if latex else ""
    if found := re.fullmatch(f"after line {NUMBER}", place):
        if not latex:
            raise InputError(f"there is nothing to add {place}")
        next_line = Position(int(found[1]) + 1, 1)
        return Edit(place, next_line, next_line, whole_lines)
    if found := re.fullmatch(f"lines? {NUMBER}(?: to {NUMBER})?", place):
        first, last = _span(place, found[1], found[2])
        return Edit(place, Position(first, 1), Position(last + 1, 1), whole_lines)
    if found := re.fullmatch(f"line {NUMBER}, columns? {NUMBER}(?: to {NUMBER})?", place):
        line = int(found[1])
        first, last = _span(place, found[2], found[3])
        return Edit(place, Position(line, first), Position(line, last + 1), latex)
    raise InputError(f"```latex must be followed by a place in the paper, such as {PLACES}, and not by {place!r}")


def _span(place: str, first: str, last: str | None) -> tuple[int, int]:
    """The two ends of “3 to 5”, or of “3” alone."""
    low, high = int(first), int(last or first)
    if high < low:
        raise InputError(f"the place {place!r} runs backwards")
    return low, high


def in_order(edits: Iterable[Edit]) -> list[Edit]:
    """The edits from the top of the paper down. Raises `InputError` if two overlap, or add text at the same point."""
    ordered = sorted(edits, key=lambda edit: (edit.start, edit.end))
    for earlier, later in pairwise(ordered):
        if later.start < earlier.end or (later.start, later.end) == (earlier.start, earlier.end):
            raise InputError(f"the edits of the paper at {earlier.place!r} and {later.place!r} overlap")
    return ordered


def applied(edits: Iterable[Edit], lines: list[str], line_end: str = "\n") -> str:
    """The text of these lines after the edits. The lines come with their ends, and new lines get `line_end`.

    >>> applied([edit_at("line 1, column 2", "o"), edit_at("after line 1", "mat")], ["cat\\n", "sat\\n"])
    'cot\\nmat\\nsat\\n'
    """
    text = "".join(lines)
    # Going from the bottom up leaves the offsets of the remaining edits as they were.
    for edit in reversed(in_order(edits)):
        start, end = _offset(edit, edit.start, lines), _offset(edit, edit.end, lines)
        text = text[:start] + edit.latex.replace("\n", line_end) + text[end:]
    return text


def _offset(edit: Edit, position: Position, lines: list[str]) -> int:
    """How many characters come before a position."""
    line = lines[position.line - 1] if position.line <= len(lines) else ""
    if position.line > len(lines) + 1 or position.column > len(line.rstrip()) + 1:
        raise InputError(f"the paper has no {edit.place.removeprefix('after ')}")
    return sum(map(len, lines[: position.line - 1])) + position.column - 1
