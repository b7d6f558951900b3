"""The two published formats for bin packing, BPPLIB and OR-Library."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm

from problems import InputError, TightBinPacking, limits
from problems.errors import brief
from problems.formats import cells
from problems.formats.lines import Line, errors_at, integer, is_one_column
from problems.formats.padding import tight
from problems.integers import NUMERAL, parse_decimal

# In OR-Library, the line below a problem's name has the capacity, the item count and the best known number of bins.
ORLIB_HEADING_WORDS = 3


def size_count(lines: list[Line]) -> int:
    """Return the number of lines that BPPLIB would read as sizes: all but the count and the capacity."""
    return max(len(lines) - 2, 0)


def starts_like_bpplib(lines: list[Line]) -> bool:
    """Do two lines of one word each stand above the others?"""
    return size_count(lines) > 0 and is_one_column(lines[:2])


def announces_its_length(lines: list[Line]) -> bool:
    """Is this laid out like BPPLIB, with a first line that counts the lines after the second?"""
    any_spelling_of_the_count = rf"\+?0*{size_count(lines)}(\.0*)?"
    return starts_like_bpplib(lines) and re.fullmatch(any_spelling_of_the_count, lines[0].words[0]) is not None


def fits_capacity(lines: list[Line]) -> bool:
    """Read as BPPLIB, is no size above the capacity? A published packing never has such a size."""
    capacity, *sizes = (_size(line, "numbers") for line in lines[1:])
    return max(sizes) <= capacity


def read_bpplib(lines: list[Line], bins: int | None) -> TightBinPacking:
    """Read the item count, the capacity, and then on each line a size, or a size and its demand.

    A demand is the number of items of that size. If `bins` is given, unit items are added to fill that many.
    """
    for line, what in zip(lines, ("item count", "capacity"), strict=False):
        if len(line.words) != 1:
            raise InputError(f"line {line.number}: expected the {what} alone")
    count = _count(lines[0], lines[0].words[0], "items")
    if count != size_count(lines):
        raise InputError(f"line {lines[0].number}: the count is {count}, but {size_count(lines)} sizes follow")
    _, capacity_line, *size_lines = lines
    width = len(size_lines[0].words)
    if width > 2:
        raise InputError(f"line {size_lines[0].number}: expected a size, or a size and its demand")
    return _packing(capacity_line, size_lines, bins, has_demands=width == 2)


def looks_like_orlib(lines: list[Line]) -> bool:
    """Does the text start with one word, a name and a heading?"""
    if len(lines) < 3:
        return False
    count, name, heading = lines[:3]
    return len(count.words) == 1 and not NUMERAL.fullmatch(name.words[0]) and len(heading.words) == ORLIB_HEADING_WORDS


def read_orlib(lines: list[Line], bins: int | None) -> Iterator[tuple[str, TightBinPacking]]:
    """Yield each problem's name and packing. `bins` is as for `read_bpplib`.

    The first line counts the problems. Each then has a line with its name, a heading, and one size a line.
    """
    announced = _count(lines[0], lines[0].words[0], "problems")
    # A name can be anything, so a problem is found by its heading, and starts one line above that.
    starts = [index - 1 for index in range(2, len(lines)) if _is_orlib_heading(lines[index])]
    if not starts or starts[0] != 1:
        in_place_of_the_heading = lines[min(2, len(lines) - 1)]
        raise InputError(f"line {in_place_of_the_heading.number}: expected capacity, count and best-known bins")
    if len(starts) != announced:
        raise InputError(f"line {lines[0].number}: the count is {announced}, but {len(starts)} problems follow")
    for start, end in pairwise([*starts, len(lines)]):
        name, heading = lines[start : start + 2]
        size_lines = lines[start + 2 : end]
        count = _count(heading, heading.words[1], "items")
        if count != len(size_lines):
            raise InputError(f"line {heading.number}: the count is {count}, but {len(size_lines)} sizes follow")
        yield name.text.strip(), _packing(heading, size_lines, bins, has_demands=False)


def _is_orlib_heading(line: Line) -> bool:
    return len(line.words) == ORLIB_HEADING_WORDS and NUMERAL.fullmatch(line.words[0]) is not None


def _count(line: Line, word: str, what: str) -> int:
    count = integer(line, word, f"the count of {what}", least=1)
    with errors_at(line):
        limits.require(count, limits.ITEMS, what)
    return count


def _size(line: Line, field: str) -> int | Fraction:
    """Read the first word of a line exactly. It may be a decimal."""
    word = line.words[0]
    if word.isascii() and word.isdigit():
        return integer(line, word, field, least=0)
    cells.require_no_error(word, f"line {line.number}")
    with errors_at(line):
        size = parse_decimal(word)
        if size < 0:
            raise InputError(f"{field}: {brief(word)} is negative")
        if 10**limits.DECIMALS % size.denominator != 0:
            raise InputError(f"{field}: more than {limits.DECIMALS} decimal places, which is the limit")
    return size


def _sizes(lines: Sequence[Line], has_demands: bool) -> list[int | Fraction]:
    """Read a size from each line, and repeat it as often as its demand says."""
    width = 2 if has_demands else 1
    sizes: list[int | Fraction] = []
    for line in lines:
        if len(line.words) != width:
            raise InputError(f"line {line.number}: has {len(line.words)} entries, where the first size has {width}")
        if "," in line.text.strip(", "):
            raise InputError(f"line {line.number}: a comma; write decimals with a point, and a demand after a space")
        demand = integer(line, line.words[1], "demand", least=1) if has_demands else 1
        if len(sizes) + demand > limits.ITEMS:
            raise InputError(f"line {line.number}: more than {limits.ITEMS:,} items with demands, which is the limit")
        sizes += [_size(line, "size")] * demand
    return sizes


def _scale_to_integers(decimals: Sequence[int | Fraction]) -> int:
    """Return the least power of ten that makes all these whole. There is one, since each was a decimal numeral."""
    denominator = lcm(*{decimal.denominator for decimal in decimals})
    scale = 1
    while scale % denominator != 0:
        scale *= 10
    return scale


def _packing(capacity_line: Line, size_lines: Sequence[Line], bins: int | None, has_demands: bool) -> TightBinPacking:
    capacity = _size(capacity_line, "capacity")
    if capacity == 0:
        raise InputError(f"line {capacity_line.number}: capacity: must be positive")
    sizes = _sizes(size_lines, has_demands)
    scale = _scale_to_integers([capacity, *sizes])
    with errors_at(capacity_line):
        return tight([int(size * scale) for size in sizes], int(capacity * scale), bins)
