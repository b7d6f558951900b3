"""Formats that are numbers on lines: a plain list, BPPLIB and OR-Library."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from problems import InputError, TightBinPacking, limits
from problems.errors import brief
from problems.formats import cells
from problems.formats.notes import note
from problems.formats.padding import tight
from problems.integers import NUMERAL, parse_decimal, whole

WORD = re.compile(r"[^\s,;\"]+")
NOT_NUMBERS = re.compile(r"[+-]?(nan|inf|infinity|true|false|null|none|n/?a)", re.IGNORECASE)
# "1,234" among other entries, or "12,5" alone on one of several lines.
COMMA_GROUPS = re.compile(r"(?<![^\s;])\"?[0-9]{1,3}(?:,[0-9]{3})++\"?(?![^\s;])")
DECIMAL_COMMA = re.compile(r"(?<![^\s;])\"?[0-9]++,[0-9]++\"?(?![^\s;])")
EMPTY_ENTRY = re.compile(r"[0-9][ \t]*+[,;][ \t]*+[,;][,; \t]*+[0-9]")


class Line(NamedTuple):
    number: int
    text: str
    words: list[str]


@contextmanager
def on(line: Line) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(f"line {line.number}") from None


def _is_title(words: list[str]) -> bool:
    numerals = sum(bool(NUMERAL.fullmatch(word)) for word in words)
    mistyped = len(words) == 1 and re.fullmatch(r".?[0-9].*", words[0])
    lost = NOT_NUMBERS.fullmatch(words[0]) or cells.ERROR_CODE.fullmatch(words[0])
    return not (NUMERAL.match(words[0]) or 2 * numerals > len(words) or mistyped or lost)


def comment_in(line: str) -> str:
    """The end of a line from its first # on, unless that starts a spreadsheet's error code, such as #N/A."""
    start = line.find("#")
    if start < 0:
        return ""
    word = WORD.match(line, start)
    # A code has nothing but other entries after it.
    is_code = word and cells.ERROR_CODE.fullmatch(word[0]) and all(map(cells.is_data, WORD.findall(line, start)))
    return "" if is_code else line[start:]


def split_lines(text: str) -> list[Line]:
    """The lines that hold something, without `#` comments or a title at the top."""
    cells.require_few_lines(text)
    lines: list[Line] = []
    count = 0
    for number, raw in enumerate(text.split("\n"), 1):
        if "#" in raw:
            raw = raw.removesuffix(comment_in(raw))
        words = WORD.findall(raw) if len(raw) < 10**4 else [m[0] for m in islice(WORD.finditer(raw), limits.ITEMS + 1)]
        count += len(words)
        if len(words) > limits.ITEMS or count > 2 * cells.MOST_LINES:
            raise InputError(f"line {number}: more than {limits.ITEMS:,} items, which is the limit")
        if words and not lines and number < 20 and _is_title(words):
            note(f"line {number} was taken for a title and skipped: {brief(raw.strip())}")
        elif words:
            lines.append(Line(number, raw, words))
    if not lines:
        raise InputError("line 1: there are no numbers in it")
    return lines


def integer(line: Line, word: str, field: str, least: int) -> int:
    if word.isascii() and word.isdigit() and len(word) < 100 and int(word) >= least:
        return int(word)
    cells.require_no_error(word, f"line {line.number}")
    with on(line):
        return whole(word, field, least)


def plain_list(lines: list[Line], least: int, commas_separate: bool) -> list[int]:
    """Numbers apart by spaces, commas, semicolons or line breaks."""
    limits.require(sum(len(line.words) for line in lines), limits.ITEMS, "items")
    for line in lines:
        if EMPTY_ENTRY.search(line.text):
            raise InputError(f"line {line.number}: an entry is empty")
        if commas_separate or "," not in line.text or (len(lines) == 1 and not re.search(r"[\s;]", line.text.strip())):
            continue
        if found := COMMA_GROUPS.search(line.text) or DECIMAL_COMMA.search(line.text):
            raise InputError(
                f"line {line.number}: {brief(found[0])} could be one number or several; "
                "write one as a whole number without the comma. If the first column holds ids, pass --labels yes; "
                "if every entry is one of the numbers, pass --format numbers"
            )
    return [integer(line, word, "numbers", least) for line in lines for word in line.words]


def _size(line: Line, word: str, field: str) -> int | Fraction:
    if word.isascii() and word.isdigit():
        return integer(line, word, field, 0)
    cells.require_no_error(word, f"line {line.number}")
    with on(line):
        size = parse_decimal(word)
        if size < 0:
            raise InputError(f"{field}: {brief(word)} is negative")
        if 10**limits.DECIMALS % size.denominator:
            raise InputError(f"{field}: more than {limits.DECIMALS} decimal places, which is the limit")
    return size


def _packing(head: Line, rows: Sequence[Line], width: int, bins: int | None) -> TightBinPacking:
    """Sizes are read exactly, then all scaled by the least power of ten that makes them whole."""
    capacity = _size(head, head.words[0], "capacity")
    if capacity == 0:
        raise InputError(f"line {head.number}: capacity: must be positive")
    sizes: list[int | Fraction] = []
    for line in rows:
        if len(line.words) != width:
            raise InputError(f"line {line.number}: has {len(line.words)} entries, where the first size has {width}")
        if "," in line.text.strip(", "):
            raise InputError(f"line {line.number}: a comma; write decimals with a point, and a demand after a space")
        demand = integer(line, line.words[1], "demand", 1) if width == 2 else 1
        if len(sizes) + demand > limits.ITEMS:
            raise InputError(f"line {line.number}: more than {limits.ITEMS:,} items with demands, which is the limit")
        sizes += [_size(line, line.words[0], "size")] * demand
    denominators = {size.denominator for size in (capacity, *sizes)}
    scale = next(10**k for k in range(limits.DECIMALS + 1) if not any(10**k % d for d in denominators))
    with on(head):
        return tight([int(size * scale) for size in sizes], int(capacity * scale), bins)


def _count(line: Line, word: str, what: str) -> int:
    count = integer(line, word, f"the count of {what}", 1)
    with on(line):
        limits.require(count, limits.ITEMS, what)
    return count


def announces_its_length(lines: list[Line]) -> bool:
    """Is this laid out like BPPLIB, with a first line that counts the lines after the second?"""
    heads = len(lines) > 2 and len(lines[0].words) == len(lines[1].words) == 1
    return heads and re.fullmatch(rf"\+?0*{len(lines) - 2}(\.0*)?", lines[0].words[0]) is not None


def fits_capacity(lines: list[Line]) -> bool:
    """Read as BPPLIB, is no size above the capacity? A published packing never has such a size."""
    capacity, *sizes = (_size(line, line.words[0], "numbers") for line in lines[1:])
    return max(sizes) <= capacity


def bpplib(lines: list[Line], bins: int | None) -> TightBinPacking:
    """The item count, the capacity, then a size, or a size and its demand, on each line."""
    for line, what in zip(lines, ("item count", "capacity"), strict=False):
        if len(line.words) != 1:
            raise InputError(f"line {line.number}: expected the {what} alone")
    count = _count(lines[0], lines[0].words[0], "items")
    if count != len(lines) - 2:
        raise InputError(f"line {lines[0].number}: the count is {count}, but {max(len(lines) - 2, 0)} sizes follow")
    if len(lines[2].words) > 2:
        raise InputError(f"line {lines[2].number}: expected a size, or a size and its demand")
    return _packing(lines[1], lines[2:], len(lines[2].words), bins)


def looks_like_orlib(lines: list[Line]) -> bool:
    named = len(lines) > 2 and len(lines[0].words) == 1 and not NUMERAL.fullmatch(lines[1].words[0])
    return named and len(lines[2].words) == 3


def orlib(lines: list[Line], bins: int | None) -> Iterator[tuple[Line, TightBinPacking]]:
    """The problem count; then for each a name, `capacity count best-known-bins`, and a size a line."""
    announced = _count(lines[0], lines[0].words[0], "problems")
    # A problem starts on the line before its three-number heading.
    starts = [
        i - 1 for i, line in enumerate(lines) if i > 1 and len(line.words) == 3 and NUMERAL.fullmatch(line.words[0])
    ]
    if starts[:1] != [1]:
        raise InputError(f"line {lines[min(2, len(lines) - 1)].number}: expected capacity, count and best-known bins")
    if len(starts) != announced:
        raise InputError(f"line {lines[0].number}: the count is {announced}, but {len(starts)} problems follow")
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        name, head, rows = lines[start], lines[start + 1], lines[start + 2 : end]
        count = _count(head, head.words[1], "items")
        if count != len(rows):
            raise InputError(f"line {head.number}: the count is {count}, but {len(rows)} sizes follow")
        yield name, _packing(head, rows, 1, bins)
