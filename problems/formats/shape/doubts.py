"""Numbers that may be no data: a numbering of the items or agents, or sums.

Small real tables fit these patterns by chance, and must stay readable. So a pattern that chance explains gets a note,
and one that it does not is refused until a flag settles it.
"""

from collections.abc import Iterable, Sequence
from enum import Enum
from fractions import Fraction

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


def _is_out_of_scale(ids: list[int], others: Sequence[Sequence[str]]) -> bool:
    if min(ids) < 100 or len({len(str(number)) for number in ids}) > 1 or (len(ids) == 1 and ids[0] not in YEARS):
        return False
    values = (_value(cell) for other in others for cell in other)
    return all(value is None or OUT_OF_SCALE * max(value, -value) < min(ids) for value in values)


def numbering(cells: Sequence[str], others: Sequence[Sequence[str]], may_stand_out: bool) -> Doubt:
    """Could a table's first row or column number the rest? `others` are the next ones beside it.

    It `may_stand_out` where real data often does, as the values above the costs do, or one dear item.
    """
    ids = _ids(cells)
    if not ids or not others:
        return Doubt.NONE
    counting = len(ids) > 1 and counts_up(cells)
    if _is_out_of_scale(ids, others):
        if counting or not may_stand_out:
            return Doubt.SERIOUS
        return Doubt.SLIGHT if len(ids) > 1 and ids == sorted(ids) else Doubt.NONE
    # Where every line holds the same numbers, they are rankings or one valuation for all.
    if not counting or all(sorted(_ids(other)) == ids for other in others):
        return Doubt.NONE
    # In a made-up example, other lines count up too.
    if any(sorted(_ids(other)) == ids or counts_up(other) for other in others):
        return Doubt.SLIGHT
    return Doubt.SERIOUS if len(others) > 1 and (len(ids) > 2 or ids[0] == 0) else Doubt.SLIGHT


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
