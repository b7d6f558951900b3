"""Numbers that may be no data: a numbering of the items or agents, or sums.

Small real tables fit these patterns by chance, and must stay readable. So a pattern that chance explains gets a note,
and one that it does not is refused until a flag settles it.
"""

from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from fractions import Fraction
from typing import Any

from problems import InputError
from problems.formats.notes import note
from problems.integers import rational

# A number is out of scale if it is this many times every other in the table.
OUT_OF_SCALE = 5
YEARS = range(1900, 2101)
# Sums over this many numbers in all are no accident.
MANY_ADDENDS = 6


class Doubt(Enum):
    NONE = 0
    SLIGHT = 1
    SERIOUS = 2


def act_on(doubt: Doubt, place: str, readings: str) -> None:
    """`readings` names the two readings, and the flag for each."""
    if doubt is Doubt.SERIOUS:
        raise InputError(f"{place}: {readings}")
    if doubt is Doubt.SLIGHT:
        note(f"{place} was read as data, but {readings}")


def _value(cell: str) -> int | Fraction | None:
    if cell.isascii() and cell.isdigit() and len(cell) < 100:
        return int(cell)
    try:
        return rational(cell.replace(",", "."), "")
    except InputError:
        return None


def _ids(cells: Sequence[str]) -> list[int]:
    """The cells as distinct natural numbers, or nothing if they are not."""
    ids = set[int]()
    for value in map(_value, cells):
        if value is None or value.denominator != 1 or value < 0 or value in ids:
            return []
        ids.add(int(value))
    return [int(_value(cell) or 0) for cell in cells]


def could_be_ids(cells: Sequence[str]) -> bool:
    return bool(_ids(cells))


def counts_up(cells: Sequence[str]) -> bool:
    """Do the cells go up one at a time? A single cell does only as 0, which is where pandas starts."""
    ids = _ids(cells)
    return ids == [0] or (len(ids) > 1 and ids == list(range(ids[0], ids[0] + len(ids))))


def _look_like_codes(ids: list[int]) -> bool:
    """Ids and years have three digits or more, and all equally many."""
    if len(ids) == 1:
        return ids[0] in YEARS
    return min(ids) >= 100 and len({len(str(number)) for number in ids}) == 1


def _largest(lines: Sequence[Sequence[str]]) -> int | Fraction:
    values = [value for line in lines for value in map(_value, line) if value is not None]
    return max(max(values, default=0), -min(values, default=0))


def numbering(cells: Sequence[str], others: Sequence[Sequence[str]], may_stand_out: bool) -> Doubt:
    """Could a table's first row or column number the rest? `others` are the next ones beside it.

    It `may_stand_out` where real data often does, as the values above the costs do, or one dear item.

    >>> data = [["7", "2", "4"], ["1", "8", "3"]]
    >>> [numbering(first.split(), data, False).name for first in ("0 1 2", "817 305 411", "5 1 6")]
    ['SERIOUS', 'SERIOUS', 'NONE']
    """
    ids = _ids(cells)
    if not ids or not others:
        return Doubt.NONE
    counting = len(ids) > 1 and counts_up(cells)
    if _look_like_codes(ids) and min(ids) > (largest := _largest(others)):
        far_above = min(ids) > OUT_OF_SCALE * largest
        if far_above and (counting or not may_stand_out):
            return Doubt.SERIOUS
        if not counting:
            # Three-digit prices that stand out are too common to mention, unless they are in order.
            is_common = may_stand_out and min(ids) < 1000 and ids != sorted(ids)
            return Doubt.NONE if is_common else Doubt.SLIGHT
    # Where every line holds the same numbers, they are rankings or one valuation for all.
    if not counting or all(sorted(_ids(other)) == ids for other in others):
        return Doubt.NONE
    # In a made-up example, other lines count up too.
    if any(sorted(_ids(other)) == ids or counts_up(other) for other in others):
        return Doubt.SLIGHT
    # Two numbers are in a row by chance, unless they start where pandas does. And a table with only one
    # other line would have a single agent or item left.
    telling = len(ids) > 2 or ids[0] == 0
    return Doubt.SERIOUS if telling and len(others) > 1 else Doubt.SLIGHT


def is_extreme(groups: Iterable[Sequence[str]], pick: Callable[..., Any]) -> bool:
    """Is the last cell of every group what `max` or `min` picks from several others?"""
    for group in groups:
        *others, last = map(_value, group)
        if len(others) < 2 or None in others or pick(others) != last:
            return False
    return True


def _are_proportional(first: Sequence[int | Fraction], second: Sequence[int | Fraction]) -> bool:
    return all(a * sum(second) == b * sum(first) for a, b in zip(first, second, strict=True))


def adding_up(groups: Iterable[Sequence[str]]) -> Doubt:
    """Is the last cell of every group the sum of the others?"""
    sums: list[list[int | Fraction]] = []
    for group in groups:
        values = [value for value in map(_value, group) if value is not None]
        if len(values) < len(group):
            return Doubt.NONE
        *addends, total = values
        # A total of decimals was most likely added up in floats.
        slack = 0 if sum(addends).denominator == 1 == total.denominator else abs(Fraction(total, 10**9))
        if not -slack <= sum(addends) - total <= slack:
            return Doubt.NONE
        if len(addends) - addends.count(0) > 1:
            sums.append(addends)
    if not sums:
        return Doubt.NONE
    # With factor costs or identical values, one sum that fits makes all the others fit.
    independent = any(not _are_proportional(sums[0], addends) for addends in sums[1:])
    many = sum(len(addends) - addends.count(0) for addends in sums) >= MANY_ADDENDS
    return Doubt.SERIOUS if independent and many else Doubt.SLIGHT
