"""Numbers that may be no data: a numbering of the items or agents, or sums.

Small real tables fit these patterns by chance, and must stay readable. So a pattern that chance explains gets a note,
and one that it does not is refused until a flag settles it. A "series" here is the cells of one row or one column.
"""

from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from fractions import Fraction

from problems import Exact, InputError
from problems.formats.cells import is_short_integer
from problems.formats.notes import note
from problems.integers import rational

# A number is out of scale if it is this many times every other in the table.
OUT_OF_SCALE = 5
YEARS = range(1900, 2101)
THREE_DIGITS = range(100, 1000)
# Sums over this many numbers in all are no accident.
MANY_ADDENDS = 6
# A total of decimals was most likely added up in floats, so it may be off by this part of itself.
ROUNDING_ERROR = Fraction(1, 10**9)


class Doubt(Enum):
    """How likely it is that some numbers are no data. A slight doubt gets a note, and a serious one a refusal."""

    NONE = 0
    SLIGHT = 1
    SERIOUS = 2


def act_on(doubt: Doubt, place: str, readings: str) -> None:
    """Raise or give a note, as the doubt requires. `readings` names the two readings, and the flag for each."""
    if doubt is Doubt.SERIOUS:
        raise InputError(f"{place}: {readings}")
    if doubt is Doubt.SLIGHT:
        note(f"{place} was read as data, but {readings}")


def _value(cell: str) -> Exact | None:
    """Return the number in a cell, or None if it holds something else."""
    if is_short_integer(cell):
        return int(cell)
    try:
        return rational(cell.replace(",", "."), "")
    except InputError:
        return None


def _values(cells: Sequence[str]) -> list[Exact]:
    """Return the numbers in those cells that hold one."""
    return [value for value in map(_value, cells) if value is not None]


def _magnitude(value: Exact) -> Exact:
    """This is `abs`, of which mypy does not know that it keeps the type."""
    return max(value, -value)


def _ids(cells: Sequence[str]) -> list[int]:
    """Return the cells as distinct natural numbers, or an empty list if they are not."""
    ids = []
    seen = set()
    for value in map(_value, cells):
        if value is None or value.denominator != 1 or value < 0 or value in seen:
            return []
        ids.append(int(value))
        seen.add(value)
    return ids


def could_be_ids(cells: Sequence[str]) -> bool:
    """Are the cells distinct natural numbers?"""
    return bool(_ids(cells))


def counts_up(cells: Sequence[str]) -> bool:
    """Do the cells go up one at a time? A single cell does only as 0, which is where pandas starts."""
    ids = _ids(cells)
    if len(ids) < 2:
        return ids == [0]
    return ids == list(range(ids[0], ids[0] + len(ids)))


def numbering(cells: Sequence[str], others: Sequence[Sequence[str]], may_stand_out: bool) -> Doubt:
    """Return the doubt that a table's first series only numbers the rest. `others` are the next series beside it.

    There are two signs of that: it counts up, or it holds codes that are larger than all other numbers. The series
    `may_stand_out` where real data often does, as the values above the costs do, or one dear item.

    >>> data = [["7", "2", "4"], ["1", "8", "3"]]
    >>> [numbering(first.split(), data, False).name for first in ("0 1 2", "817 305 411", "5 1 6")]
    ['SERIOUS', 'SERIOUS', 'NONE']
    """
    ids = _ids(cells)
    if not ids or not others:
        return Doubt.NONE
    is_counting = len(ids) > 1 and counts_up(cells)
    if _look_like_codes(ids):
        largest_other = max((_magnitude(value) for other in others for value in _values(other)), default=0)
        if min(ids) > OUT_OF_SCALE * largest_other and (is_counting or not may_stand_out):
            return Doubt.SERIOUS
        if min(ids) > largest_other and not is_counting:
            # Three-digit prices that stand out are too common to mention, unless they are in order.
            is_common = may_stand_out and min(ids) in THREE_DIGITS and ids != sorted(ids)
            return Doubt.NONE if is_common else Doubt.SLIGHT
    return _doubt_about_counting(ids, others) if is_counting else Doubt.NONE


def _look_like_codes(ids: list[int]) -> bool:
    """Ids and years have three digits or more, and all equally many."""
    if len(ids) == 1:
        return ids[0] in YEARS
    return min(ids) >= THREE_DIGITS.start and len({len(str(number)) for number in ids}) == 1


def _doubt_about_counting(ids: list[int], others: Sequence[Sequence[str]]) -> Doubt:
    """Weigh a first series that goes up one at a time."""
    # Where every series holds the same numbers, they are rankings or one valuation for all.
    if all(sorted(_ids(other)) == ids for other in others):
        return Doubt.NONE
    # In a made-up example, other series count up too.
    if any(sorted(_ids(other)) == ids or counts_up(other) for other in others):
        return Doubt.SLIGHT
    # Two numbers are consecutive by chance, unless they start where pandas does.
    if len(ids) == 2 and ids[0] != 0:
        return Doubt.SLIGHT
    # Without this series, a table with only one other would have a single agent or item left.
    if len(others) == 1:
        return Doubt.SLIGHT
    return Doubt.SERIOUS


def all_end_in(extreme: Callable[[list[Exact]], Exact], series: Iterable[Sequence[str]]) -> bool:
    """Is the last cell of every series the `extreme` of several others? That function is `max` or `min`."""
    for cells in series:
        others = _values(cells[:-1])
        if len(others) < 2 or len(others) < len(cells) - 1 or extreme(others) != _value(cells[-1]):
            return False
    return True


def adding_up(series: Iterable[Sequence[str]]) -> Doubt:
    """Return the doubt that the last cell of every series is no data, but the sum of the others.

    >>> adding_up([["1", "2", "3"]]).name, adding_up([["7", "2", "4", "13"], ["1", "8", "3", "12"]]).name
    ('SLIGHT', 'SERIOUS')
    """
    # A sum is evidence only if it has several nonzero addends. A single one just equals its total.
    telling_sums: list[list[Exact]] = []
    addend_count = 0
    for cells in series:
        values = _values(cells)
        if len(values) < len(cells):
            return Doubt.NONE
        *addends, total = values
        if not _is_total(total, addends):
            return Doubt.NONE
        nonzero = len(addends) - addends.count(0)
        if nonzero > 1:
            telling_sums.append(addends)
            addend_count += nonzero
    if not telling_sums:
        return Doubt.NONE
    # With factor costs or identical values, one sum that fits makes all the others fit.
    first, *others = telling_sums
    are_independent = any(not _are_proportional(first, other) for other in others)
    return Doubt.SERIOUS if are_independent and addend_count >= MANY_ADDENDS else Doubt.SLIGHT


def _is_total(total: Exact, addends: Sequence[Exact]) -> bool:
    exact_sum = sum(addends)
    if exact_sum.denominator == 1 and total.denominator == 1:
        return exact_sum == total
    slack = ROUNDING_ERROR * _magnitude(total)
    return _magnitude(exact_sum - total) <= slack


def _are_proportional(first: Sequence[Exact], second: Sequence[Exact]) -> bool:
    first_sum, second_sum = sum(first), sum(second)
    return all(one * second_sum == other * first_sum for one, other in zip(first, second, strict=True))
