"""A text as lines of words, and the simplest format on top of that: a plain list of numbers."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import NamedTuple

from problems import InputError, limits
from problems.errors import brief
from problems.formats import cells
from problems.formats.notes import note
from problems.integers import NUMERAL, whole

WORD = re.compile(r"[^\s,;\"]+")
NOT_NUMBERS = re.compile(r"[+-]?(nan|inf|infinity|true|false|null|none|n/?a)", re.IGNORECASE)
# Such as "l2" for 12.
MISTYPED_NUMBER = re.compile(r".?[0-9].*")
# "1,234" among other entries, or "12,5" alone on one of several lines.
COMMA_GROUPS = re.compile(r"(?<![^\s;])\"?[0-9]{1,3}(?:,[0-9]{3})++\"?(?![^\s;])")
DECIMAL_COMMA = re.compile(r"(?<![^\s;])\"?[0-9]++,[0-9]++\"?(?![^\s;])")
# Two separators in a row between numbers, as in "1,,2".
EMPTY_ENTRY = re.compile(r"[0-9][ \t]*+[,;][ \t]*+[,;][,; \t]*+[0-9]")

LAST_LINE_OF_A_TITLE = 19
LONG_LINE = 10_000
# A line of BPPLIB can have two words, a size and its demand.
MOST_WORDS = 2 * cells.MOST_LINES


class Line(NamedTuple):
    """A line of a file: its number from 1, its text without any comment, and the words of that text."""

    number: int
    text: str
    words: list[str]


@contextmanager
def errors_at(line: Line) -> Iterator[None]:
    """Put the line's number before the message of any `InputError` in the block."""
    try:
        yield
    except InputError as error:
        raise error.at(f"line {line.number}") from None


def is_one_column(lines: Sequence[Line]) -> bool:
    """Has every line just one word?"""
    return all(len(line.words) == 1 for line in lines)


def comment_in(line: str) -> str:
    """Return the end of a line from its first # on, unless that starts a spreadsheet's error code.

    >>> comment_in("4 7 # in kg"), comment_in("4 #N/A 7")
    ('# in kg', '')
    """
    start = line.find("#")
    if start < 0:
        return ""
    first = WORD.match(line, start)
    # An error code has nothing but other entries after it.
    if first and cells.ERROR_CODE.fullmatch(first[0]) and all(map(cells.is_data, WORD.findall(line, start))):
        return ""
    return line[start:]


def _is_title(words: list[str]) -> bool:
    """Is this line text? An entry that went wrong is no title, since it must be refused and not skipped."""
    first = words[0]
    numerals = [word for word in words if NUMERAL.fullmatch(word)]
    if NUMERAL.match(first) or 2 * len(numerals) > len(words):
        return False
    if len(words) == 1 and MISTYPED_NUMBER.fullmatch(first):
        return False
    return not (NOT_NUMBERS.fullmatch(first) or cells.ERROR_CODE.fullmatch(first))


def _words_in(line: str) -> list[str]:
    if len(line) < LONG_LINE:
        return WORD.findall(line)
    # One word past the limit is enough to refuse the line, and the rest could fill the memory.
    return [match[0] for match in islice(WORD.finditer(line), limits.ITEMS + 1)]


def split_lines(text: str) -> list[Line]:
    """Return the lines that hold something, without `#` comments or a title at the top. There is at least one."""
    cells.require_few_lines(text)
    lines: list[Line] = []
    word_count = 0
    for number, raw in enumerate(text.split("\n"), 1):
        if "#" in raw:
            raw = raw.removesuffix(comment_in(raw))
        words = _words_in(raw)
        if not words:
            continue
        word_count += len(words)
        if len(words) > limits.ITEMS or word_count > MOST_WORDS:
            raise InputError(f"line {number}: more than {limits.ITEMS:,} items, which is the limit")
        if not lines and number <= LAST_LINE_OF_A_TITLE and _is_title(words):
            note(f"line {number} was taken for a title and skipped: {brief(raw.strip())}")
        else:
            lines.append(Line(number, raw, words))
    if not lines:
        raise InputError("line 1: there are no numbers in it")
    return lines


def integer(line: Line, word: str, field: str, least: int) -> int:
    """Read a word of a line as an integer of at least `least`. An error names the line and the `field`."""
    if cells.is_short_integer(word) and int(word) >= least:
        return int(word)
    cells.require_no_error(word, f"line {line.number}")
    with errors_at(line):
        return whole(word, field, least)


def plain_list(lines: list[Line], least: int, commas_separate: bool) -> list[int]:
    """Read integers of at least `least` that are separated by spaces, commas, semicolons or line breaks.

    A comma could also be part of a number, as in "1,234". That is refused, unless the user has said that
    `commas_separate`, or the list is a single line with no other separator.
    """
    limits.require(sum(len(line.words) for line in lines), limits.ITEMS, "items")
    has_only_commas = len(lines) == 1 and not re.search(r"[\s;]", lines[0].text.strip())
    for line in lines:
        if EMPTY_ENTRY.search(line.text):
            raise InputError(f"line {line.number}: an entry is empty")
        if "," in line.text and not (commas_separate or has_only_commas):
            _require_no_comma_in_a_number(line)
    return [integer(line, word, "numbers", least) for line in lines for word in line.words]


def _require_no_comma_in_a_number(line: Line) -> None:
    if found := COMMA_GROUPS.search(line.text) or DECIMAL_COMMA.search(line.text):
        raise InputError(
            f"line {line.number}: {brief(found[0])} could be one number or several; "
            "write one as a whole number without the comma. If the first column holds ids, pass --labels yes; "
            "if every entry is one of the numbers, pass --format numbers"
        )
