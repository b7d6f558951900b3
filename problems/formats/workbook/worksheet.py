"""The cells of one sheet, as text. Only those that hold something are kept, so blank ones cost no memory."""

from __future__ import annotations

import re
from bisect import bisect_left
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from problems import InputError, limits
from problems.errors import brief
from problems.formats import cells
from problems.formats.flags import Flags
from problems.formats.workbook.archive import Archive, Attributes, Sheet, Text, is_on
from problems.integers import THOUSANDS

EXACT_BELOW, MOST_COLUMNS = 10**15, 2**14
RANGE = r"\$?([A-Z]+)\$?([0-9]+):\$?([A-Z]+)\$?([0-9]+)"
# What the AutoSum button writes, perhaps rounded: a function of one range, or of a part of a formatted table.
AUTO_SUM = re.compile(
    rf"\+?(?:ROUND\()?(?:SUM|AVERAGE|SUBTOTAL|MAX|MIN|MEDIAN|COUNT)\((?:[0-9]+,)?(?:{RANGE}|(\w*\[.*\]))\)(?:,[0-9]\))?",
    re.IGNORECASE,
)


class Cells(NamedTuple):
    """A row's cells that hold something. Columns count from 1, and ascend."""

    columns: list[int]
    texts: list[str]

    def at(self, column: int) -> str:
        k = bisect_left(self.columns, column)
        return self.texts[k] if self.columns[k : k + 1] == [column] else ""

    def put(self, column: int, text: str) -> None:
        k = bisect_left(self.columns, column)
        end = k + 1 if self.at(column) else k
        self.columns[k:end], self.texts[k:end] = [column], [text]


@cache
def column_number(letters: str) -> int:
    from openpyxl.utils import column_index_from_string

    return column_index_from_string(letters)


def _line_summed_up(formula: str, line: int, column: int) -> str | None:
    """Whether the formula sums up other cells of its own "row" or "column", or neither."""
    found = AUTO_SUM.fullmatch(formula.replace(" ", ""))
    if found is None:
        return None
    left, top, right, bottom, of_table = found.groups()
    if of_table:
        return "row" if "@" in of_table or "#ThisRow" in of_table else "column"
    if column_number(left) == column_number(right) == column:
        return "column"
    return "row" if int(top) == int(bottom) == line else None


def _decimal(stored: str, place: str) -> str:
    """A number as the spreadsheet shows it at full width, which is to 15 digits."""
    value = float(stored)
    if not abs(value) < EXACT_BELOW:
        raise InputError(f"{place}: a spreadsheet keeps only 15 digits of {brief(stored)}; enter it as text")
    text = f"{Decimal(f'{value:.15g}'):f}"
    # A further digit shows that the point is no thousands separator.
    return f"{text}0" if THOUSANDS.fullmatch(text) else text


class Worksheet:
    """`rows` fills, by line number, as `read` goes on."""

    def __init__(self, archive: Archive, sheet: Sheet, flags: Flags) -> None:
        self.rows: dict[int, Cells] = {}
        self.hidden_lines: list[int] = []
        self.hidden_columns: set[int] = set()
        self.used_columns: set[int] = set()
        self._archive, self._sheet, self._flags = archive, sheet, flags
        self._date_styles = archive.date_styles()
        self._shared_sums: dict[str | None, str] = {}
        self._cell_count = self._characters = 0
        # Where the parser stands, and what it has of the cell there.
        self._line, self._column, self._line_is_hidden = 0, 0, False
        self._cell: Attributes = {}
        self._formula: Attributes | None = None
        self._tag, self._content = "", {"v": "", "f": ""}
        self._text = Text()

    def read(self, enough_rows: int | None = None) -> None:
        """Read the whole sheet, or stop soon after there are more than `enough_rows`."""
        for _ in self._archive.stream(self._sheet.part, self._start, self._end, self._add):
            limits.require(self._cell_count, limits.TABLE_CELLS, "cells")
            limits.require(self._characters, limits.FILE_BYTES, "characters in a sheet")
            limits.require(len(self.rows), cells.MOST_LINES, "lines")
            if enough_rows is not None and len(self.rows) > enough_rows:
                return

    def _start(self, tag: str, attributes: Attributes) -> None:
        self._tag = tag
        if tag == "c":
            self._start_cell(attributes)
        elif tag == "f":
            self._formula = attributes
        elif tag == "row":
            self._start_row(attributes)
        elif tag == "col" and is_on(attributes.get("hidden")):
            self.hidden_columns.update(range(int(attributes["min"]), min(int(attributes["max"]), MOST_COLUMNS) + 1))
        elif tag == "mergeCell":
            self._merge(attributes["ref"])
        elif tag != "v":
            self._text.start(tag)

    def _start_row(self, attributes: Attributes) -> None:
        line = int(float(attributes["r"])) if "r" in attributes else self._line + 1
        if line <= self._line:
            raise ValueError("the rows are out of order")
        limits.require(line, limits.LINES, "lines")
        self._line, self._column, self._line_is_hidden = line, 0, is_on(attributes.get("hidden"))

    def _start_cell(self, attributes: Attributes) -> None:
        column = column_number(attributes["r"].rstrip("0123456789")) if "r" in attributes else self._column + 1
        if column <= self._column:
            raise ValueError("the cells are out of order")
        if column > MOST_COLUMNS:
            raise InputError(f"line {self._line}: more than {MOST_COLUMNS:,} columns, which is a spreadsheet's limit")
        self._column, self._cell, self._formula, self._content = column, attributes, None, {"v": "", "f": ""}

    def _add(self, characters: str) -> None:
        if self._tag in self._content:
            self._content[self._tag] += characters
            limits.require(len(self._content[self._tag]), limits.CELL_CHARACTERS, "characters in a cell")
        else:
            self._text.add(characters)

    def _end(self, tag: str) -> None:
        self._tag = ""
        if tag == "c":
            self._end_cell()
        elif tag != "v":
            self._text.end(tag)

    @property
    def _place(self) -> str:
        return f"line {self._line}, column {self._column}"

    def _stored(self) -> str:
        """The cell's content, or its formula's last result."""
        kind, stored = self._cell.get("t", "n"), self._content["v"].strip()
        if kind == "inlineStr":
            return self._text.take()
        if not stored:
            return ""
        if kind == "s":
            return self._archive.text(int(stored))
        if kind == "b":
            return "True" if is_on(stored) else "False"
        if kind != "n":
            return " ".join(stored.split())
        if self._cell.get("s", "0") in self._date_styles:
            return self._archive.date(float(stored))
        return stored if stored.isdigit() and len(stored) <= 15 else _decimal(stored, self._place)

    def _of_formula(self, formula: Attributes, stored: str) -> str:
        # A formula that was filled along a row or column is written out only in its first cell.
        written, group = self._content["f"], formula.get("si")
        summed = _line_summed_up(written, self._line, self._column) if written else self._shared_sums.get(group)
        if summed and group is not None:
            self._shared_sums[group] = summed
        # Whoever picks a column of row sums for a list means it.
        is_wanted = summed == "row" and self._flags.column is not None
        if summed and not is_wanted and self._flags.totals != "none":
            return cells.SUM
        if not stored and written != '""' and self._cell.get("t") != "str":
            raise InputError(f"{self._place}: a formula with no stored result; open the workbook and save it again")
        if self._archive.is_stale and self._flags.formulas is None and cells.is_number(stored):
            return cells.STALE
        return stored

    def _end_cell(self) -> None:
        text = self._stored()
        if not text and self._formula is None:
            return
        if self._line_is_hidden and self.hidden_lines[-1:] != [self._line]:
            self.hidden_lines.append(self._line)
        self.used_columns.add(self._column)
        if self._flags.hidden == "skip" and (self._line_is_hidden or self._column in self.hidden_columns):
            return
        if self._formula is not None:
            text = self._of_formula(self._formula, text)
        if text:
            if self._line not in self.rows:
                self.rows[self._line] = Cells([], [])
            row = self.rows[self._line]
            row.columns.append(self._column)
            row.texts.append(text)
            self._cell_count += 1
            self._characters += len(text)

    def _merge(self, reference: str) -> None:
        """Mark the next cell that a merged number covers, so that the range does not pass for blank."""
        found = re.fullmatch(RANGE, reference)
        if found is None:
            return
        left, top, right, bottom = column_number(found[1]), int(found[2]), column_number(found[3]), int(found[4])
        if top not in self.rows or not cells.is_number(self.rows[top].at(left)):
            return
        if bottom > top:
            self.rows.setdefault(top + 1, Cells([], [])).put(left, cells.MERGED)
        # Cells that are merged over an unused column only make it look wider, unless the list runs that way.
        # A list that runs across has one row, and perhaps a title.
        runs_across = len(self.rows) <= 2 and len(self.rows[top].columns) > 1
        if right > left and (left + 1 in self.used_columns or runs_across):
            self.rows[top].put(left + 1, cells.MERGED)
