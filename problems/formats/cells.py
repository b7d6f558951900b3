"""A table's cells, as a spreadsheet or pandas saves them, and what one cell can hold."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from problems import InputError, limits
from problems.errors import brief
from problems.integers import NUMERAL, whole

# A workbook's reader writes these in place of a number that cannot be taken as it stands. Like a spreadsheet's own
# error codes, they are refused only if the table's shape makes them data.
SUM, STALE, MERGED = "#SUM!", "#STALE!", "#MERGED!"
CAUSES = {
    SUM: "this formula adds up other cells, so it could be a sum or data. If the last row or column holds sums, pass "
    "--totals row, column or both; if it is data, pass --totals none",
    STALE: "the workbook says that its formulas must be worked out again, so this stored result may be wrong. Open it "
    "in a spreadsheet and save it, or pass --formulas stored to trust the results",
    MERGED: "this cell is merged with a number, which could count once or once for each cell; unmerge them",
}
# Such as #N/A and #DIV/0!, also as other languages have them.
ERROR_CODE = re.compile(r"#(?:N/?[ABDV]|[^\sa-z#,;]+[!?])|Err:[0-9]{3}")
MISSING = re.compile(r"[-–—?.]+|###+|nan|inf|n/?a|<na>|null|none|tb[dc]|true|false", re.IGNORECASE)
WITH_SYMBOL = re.compile(r"-?[$€£¥] ?-?[0-9][0-9.,]*|-?[0-9][0-9.,]* ?[%$€£¥]")
MOST_LINES = limits.ITEMS + 1000


class Row(NamedTuple):
    """A line of the file or, if it has the `lines` of its cells, a column."""

    line: int
    cells: list[str]
    lines: Sequence[int] = ()

    @property
    def at(self) -> str:
        return f"{'column' if self.lines else 'line'} {self.line}"

    def place(self, entry: int) -> str:
        return f"line {self.lines[entry]}, column {self.line}" if self.lines else f"line {self.line}, entry {entry}"

    def cell(self, k: int) -> str:
        return self.cells[k] if k < len(self.cells) else ""

    @property
    def margin(self) -> int:
        """How many empty cells it starts with."""
        return next(k for k, cell in enumerate(self.cells) if cell)


def is_number(cell: str) -> bool:
    if cell.isdigit() or cell in CAUSES:
        return True
    return all(NUMERAL.fullmatch(part) for part in cell.replace(",", ".").split("/", 1))


def is_data(cell: str) -> bool:
    """Is this a number, or what stands where one went wrong or is missing?"""
    return is_number(cell) or any(kind.fullmatch(cell) for kind in (ERROR_CODE, MISSING, WITH_SYMBOL))


def delimiter_of(text: str) -> str:
    """The one on most of the first lines. A comma comes last, since it may be a decimal one."""
    if declared := re.match(r"sep=(.)\n", text):
        return declared[1]
    lines = re.sub(r'"[^"]*"', "", text.lstrip("\n")[:20_000]).split("\n")[:60]
    best = max("\t;|,", key=lambda mark: sum(mark in line for line in lines))
    return best if best in text else ","


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def require_few_lines(text: str) -> None:
    """Blank lines do not count as items, though there is a limit to them too."""
    if text.count("\n") > MOST_LINES:
        limits.require(text.count("\n"), limits.LINES, "lines")
        if sum(1 for _ in re.finditer(r"[^\s,;].*", text)) > MOST_LINES:
            raise InputError(f"more than {limits.ITEMS:,} lines of items, which is the limit")


def rows_of(text: str, delimiter: str) -> list[Row]:
    """The rows that hold something, without empty cells at their ends."""
    limits.require(text.count(delimiter), limits.TABLE_CELLS, "cells")
    require_few_lines(text)
    rows, source = [], io.StringIO(re.sub(r"\Asep=.\n", "\n", text))
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=True)
    try:
        for cells in reader:
            limits.require(len(cells) - 1, limits.ITEMS, f"items on line {reader.line_num}")
            if cells := trimmed([cell.strip() for cell in cells]):
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: not CSV: {error}") from None
    return rows


def require_no_error(cell: str, place: str) -> None:
    if cell in CAUSES:
        raise InputError(f"{place}: {CAUSES[cell]}")
    if ERROR_CODE.fullmatch(cell):
        raise InputError(f"{place}: {brief(cell)} is a spreadsheet's error, not a number; mend the cell or remove it")


def number(cell: str, place: str, delimiter: str, convert: Callable[[object, str], Any] = whole) -> Any:
    if not cell:
        raise InputError(f"{place}: the cell is empty")
    require_no_error(cell, place)
    if re.fullmatch(r"[0-9][.,][0-9]{1,9}[eE]\+(1[1-9]|[2-9][0-9])", cell):
        raise InputError(f"{place}: {brief(cell)} looks rounded by the spreadsheet; save all its digits")
    grouped = re.fullmatch(r"-?[0-9]+(,[0-9]{3})+", cell)
    return convert(cell if grouped or delimiter == "," else cell.replace(",", "."), place)


def numbers(row: Row, width: int, delimiter: str, convert: Callable[[object, str], Any] = whole) -> list[Any]:
    """All but a row's label."""
    if len(row.cells) != width:
        raise InputError(f"{row.at}: has {len(row.cells) - 1} entries for {width - 1} items")
    return [
        int(cell)
        if cell.isascii() and cell.isdigit() and len(cell) < 100
        else number(cell, row.place(k), delimiter, convert)
        for k, cell in enumerate(row.cells[1:], 1)
    ]
