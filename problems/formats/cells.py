"""A table's cells, as a spreadsheet or pandas saves them, and what one cell can hold."""

import csv
import io
import re
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple, TypeVar

from problems import InputError, limits
from problems.errors import brief
from problems.integers import NUMERAL

Number = TypeVar("Number", bound=int | Fraction)

# A workbook's reader writes one of these placeholders for a number that cannot be taken as it stands. Like a
# spreadsheet's own error codes, they are refused only if the table's shape makes them data. Each has its message.
SUM = "#SUM!"
STALE = "#STALE!"
MERGED = "#MERGED!"
PLACEHOLDERS = {
    SUM: "this formula adds up other cells, so it could be a sum or data. If the last row or column holds sums, pass "
    "--totals row, column or both; if it is data, pass --totals none",
    STALE: "the workbook says that its formulas must be worked out again, so this stored result may be wrong. Open it "
    "in a spreadsheet and save it, or pass --formulas stored to trust the results",
    MERGED: "this cell is merged with a number, which could count once or once for each cell; unmerge them",
}
# Such as #N/A and #DIV/0!, also as other languages have them.
ERROR_CODE = re.compile(r"#(?:N/?[ABDV]|[^\sa-z#,;]+[!?])|Err:[0-9]{3}")
# What people and programs write where they have no number.
MISSING = re.compile(r"[-–—?.]+|###+|nan|inf|n/?a|<na>|null|none|tb[dc]|true|false", re.IGNORECASE)
# Such as $7 and 15%.
WITH_SYMBOL = re.compile(r"-?[$€£¥] ?-?[0-9][0-9.,]*|-?[0-9][0-9.,]* ?[%$€£¥]")
# Such as 1.23457E+15, which is how a spreadsheet saves a number of twelve digits or more.
ROUNDED = re.compile(r"[0-9][.,][0-9]{1,9}[eE]\+(1[1-9]|[2-9][0-9])")
# Such as 1,200.
GROUPED_BY_COMMAS = re.compile(r"-?[0-9]+(,[0-9]{3})+")
# Excel lets a first line such as "sep=;" name the delimiter.
DECLARED_DELIMITER = re.compile(r"\Asep=(.)\n")

# Beside a line for each item, there is room for titles and headers.
MOST_LINES = limits.ITEMS + 1000
# A numeral of fewer digits is far from any limit.
SHORT_NUMERAL = 100
# The delimiter is told from this much of a text.
OPENING_CHARACTERS = 20_000
OPENING_LINES = 60


class Row(NamedTuple):
    """The cells on one line of a file, up to the last that holds something. Lines count from 1."""

    line: int
    cells: list[str]

    @property
    def place(self) -> str:
        """The row as a message names it."""
        return f"line {self.line}"

    @property
    def margin(self) -> int:
        """The number of empty cells that the row starts with."""
        return next(column for column, cell in enumerate(self.cells) if cell)

    def cell(self, column: int) -> str:
        """Return the cell in a column, counted from 0. Past the row's end it is empty."""
        return self.cells[column] if column < len(self.cells) else ""


def is_short_integer(cell: str) -> bool:
    """Can `int` read this with no further check? It can read nearly all cells, and is far quicker than `number`."""
    return cell.isascii() and cell.isdigit() and len(cell) < SHORT_NUMERAL


def is_number(cell: str) -> bool:
    """Is this an integer, a decimal with a point or a comma, a fraction, or a placeholder for one of these?"""
    if cell.isdigit() or cell in PLACEHOLDERS:
        return True
    return all(NUMERAL.fullmatch(part) for part in cell.replace(",", ".").split("/", 1))


def is_data(cell: str) -> bool:
    """Is this a number, or what stands where one went wrong or is missing?"""
    return is_number(cell) or any(kind.fullmatch(cell) for kind in (ERROR_CODE, MISSING, WITH_SYMBOL))


def delimiter_of(text: str) -> str:
    """Return the delimiter that the text declares, or else the one that occurs on most of its first lines."""
    if declared := DECLARED_DELIMITER.match(text):
        return declared[1]
    unquoted = re.sub(r'"[^"]*"', "", text.lstrip("\n")[:OPENING_CHARACTERS])
    lines = unquoted.split("\n")[:OPENING_LINES]

    def lines_with(delimiter: str) -> int:
        return len([line for line in lines if delimiter in line])

    # A tie goes to the earlier one. The comma comes last, since it may be a decimal comma.
    commonest = max("\t;|,", key=lines_with)
    return commonest if commonest in text else ","


def trimmed(cells: list[str]) -> list[str]:
    """Remove the empty cells at the end of a list, and return it."""
    while cells and not cells[-1]:
        cells.pop()
    return cells


def require_few_lines(text: str) -> None:
    """Refuse a text of too many lines before it is split. Blank lines are no items, and have a higher limit."""
    line_count = text.count("\n")
    if line_count <= MOST_LINES:
        return
    limits.require(line_count, limits.LINES, "lines")
    filled_lines = sum(1 for _ in re.finditer(r"[^\s,;].*", text))
    if filled_lines > MOST_LINES:
        raise InputError(f"more than {limits.ITEMS:,} lines of items, which is the limit")


def rows_of(text: str, delimiter: str) -> list[Row]:
    """Split a text into cells, and return the rows that hold something."""
    limits.require(text.count(delimiter), limits.TABLE_CELLS, "cells")
    require_few_lines(text)
    # A declaration leaves a blank line, so that the other lines keep their numbers.
    source = io.StringIO(DECLARED_DELIMITER.sub("\n", text))
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=True)
    rows = []
    try:
        for cells in reader:
            # One of the cells may be a label.
            limits.require(len(cells) - 1, limits.ITEMS, f"items on line {reader.line_num}")
            if cells := trimmed([cell.strip() for cell in cells]):
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: not CSV: {error}") from None
    return rows


def require_no_error(cell: str, place: str) -> None:
    """Refuse a placeholder or a spreadsheet's error code, with a message that says what to do about it."""
    if cell in PLACEHOLDERS:
        raise InputError(f"{place}: {PLACEHOLDERS[cell]}")
    if ERROR_CODE.fullmatch(cell):
        raise InputError(f"{place}: {brief(cell)} is a spreadsheet's error, not a number; mend the cell or remove it")


def number(cell: str, place: str, delimiter: str, convert: Callable[[str, str], Number]) -> Number:
    """Read a cell with `convert(numeral, place)`, unless it is empty, an error or rounded."""
    if not cell:
        raise InputError(f"{place}: the cell is empty")
    require_no_error(cell, place)
    if ROUNDED.fullmatch(cell):
        raise InputError(f"{place}: {brief(cell)} looks rounded by the spreadsheet; save all its digits")
    # Where commas do not separate the cells, one is a decimal comma. But "1,200" is left for `convert` to refuse.
    if delimiter != "," and not GROUPED_BY_COMMAS.fullmatch(cell):
        cell = cell.replace(",", ".")
    return convert(cell, place)
