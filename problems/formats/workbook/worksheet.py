"""Parsing the cells of one sheet into text. Only those that hold something are kept, so blank ones cost no memory.

In the XML, a `row` holds a `c` for each cell. That holds the stored value in `v`, and any formula in `f`. The
attribute `r` gives the position of a row or cell, `t` a cell's type and `s` its style.
"""

from __future__ import annotations

from bisect import bisect_left
from decimal import Decimal
from typing import NamedTuple

from problems import InputError, limits
from problems.errors import brief
from problems.formats import cells
from problems.formats.flags import Flags
from problems.formats.workbook.archive import Archive, Attributes, Sheet, is_on
from problems.formats.workbook.formulas import Direction, column_number, direction_summed, parse_range
from problems.formats.workbook.rich_text import RichText
from problems.integers import THOUSANDS

# These are a spreadsheet's own limits.
EXACT_DIGITS = 15
MOST_COLUMNS = 2**14


class SparseRow(NamedTuple):
    """The cells of a row that hold something: their columns, which count from 1 and ascend, and their texts."""

    columns: list[int]
    texts: list[str]

    def at(self, column: int) -> str:
        """Return the text in a column, which is empty for a blank cell."""
        index = bisect_left(self.columns, column)
        is_filled = index < len(self.columns) and self.columns[index] == column
        return self.texts[index] if is_filled else ""

    def put(self, column: int, text: str) -> None:
        """Set the text in a column."""
        index = bisect_left(self.columns, column)
        if self.at(column):
            self.texts[index] = text
        else:
            self.columns.insert(index, column)
            self.texts.insert(index, text)


def _decimal(stored: str, place: str) -> str:
    """Return a number as the spreadsheet shows it at full width, with no exponent."""
    value = float(stored)
    if not abs(value) < 10**EXACT_DIGITS:
        raise InputError(
            f"{place}: a spreadsheet keeps only {EXACT_DIGITS} digits of {brief(stored)}; enter it as text"
        )
    rounded = Decimal(f"{value:.{EXACT_DIGITS}g}")
    text = f"{rounded:f}"
    # "1.250" could be read as 1250, and would be refused. "1.2500" can only be a decimal.
    return f"{text}0" if THOUSANDS.fullmatch(text) else text


class Worksheet:
    """A sheet that is being read. `rows` fills, by line number, as `read` goes on.

    `hidden_lines` has the hidden rows that hold something, and `used_columns` the columns that do.
    """

    def __init__(self, archive: Archive, sheet: Sheet, flags: Flags) -> None:
        self.archive = archive
        self.sheet = sheet
        self.flags = flags
        self.rows: dict[int, SparseRow] = {}
        self.hidden_lines: list[int] = []
        self.hidden_columns: set[int] = set()
        self.used_columns: set[int] = set()
        self._cell_count = 0
        self._character_count = 0
        # A formula that was filled along a row or column is written out only in its first cell, and the others name
        # its group. This has the groups whose formula is a sum.
        self._direction_of_group: dict[str, Direction] = {}

        # Where the parser stands.
        self._parser = archive.stream(sheet.part, self._start, self._end, self._add)
        self._tag = ""
        self._line = 0
        self._column = 0
        self._line_is_hidden = False
        # What it has of the cell there: the attributes of its `c` and `f`, and the characters in its `v` and `f`.
        self._cell: Attributes = {}
        self._formula: Attributes | None = None
        self._content = {"v": "", "f": ""}
        self._own_text = RichText()

    def read(self, enough_rows: int | None = None) -> None:
        """Read on to the end of the sheet, or pause soon after there are more than `enough_rows`."""
        for _ in self._parser:
            limits.require(self._cell_count, limits.TABLE_CELLS, "cells")
            limits.require(self._character_count, limits.FILE_BYTES, "characters in a sheet")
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
            last = min(int(attributes["max"]), MOST_COLUMNS)
            self.hidden_columns.update(range(int(attributes["min"]), last + 1))
        elif tag == "mergeCell":
            self._merge(attributes["ref"])
        elif tag != "v":
            self._own_text.start(tag)

    def _add(self, characters: str) -> None:
        if self._tag in self._content:
            self._content[self._tag] += characters
            limits.require(len(self._content[self._tag]), limits.CELL_CHARACTERS, "characters in a cell")
        else:
            self._own_text.add(characters)

    def _end(self, tag: str) -> None:
        self._tag = ""
        if tag == "c":
            self._end_cell()
        elif tag != "v":
            self._own_text.end(tag)

    def _start_row(self, attributes: Attributes) -> None:
        line = int(float(attributes["r"])) if "r" in attributes else self._line + 1
        if line <= self._line:
            raise ValueError("the rows are out of order")
        limits.require(line, limits.LINES, "lines")
        self._line = line
        self._column = 0
        self._line_is_hidden = is_on(attributes.get("hidden"))

    def _start_cell(self, attributes: Attributes) -> None:
        column = column_number(attributes["r"].rstrip("0123456789")) if "r" in attributes else self._column + 1
        if column <= self._column:
            raise ValueError("the cells are out of order")
        if column > MOST_COLUMNS:
            raise InputError(f"line {self._line}: more than {MOST_COLUMNS:,} columns, which is a spreadsheet's limit")
        self._column = column
        self._cell = attributes
        self._formula = None
        self._content = {"v": "", "f": ""}

    def _end_cell(self) -> None:
        text = self._stored_text()
        if not text and self._formula is None:
            return
        if self._line_is_hidden and self._line not in self.hidden_lines[-1:]:
            self.hidden_lines.append(self._line)
        self.used_columns.add(self._column)
        if self.flags.hidden == "skip" and (self._line_is_hidden or self._column in self.hidden_columns):
            return
        if self._formula is not None:
            text = self._text_of_formula(self._formula, text)
        if text:
            if self._line not in self.rows:
                self.rows[self._line] = SparseRow([], [])
            row = self.rows[self._line]
            row.columns.append(self._column)
            row.texts.append(text)
            self._cell_count += 1
            self._character_count += len(text)

    @property
    def _place(self) -> str:
        return f"line {self._line}, column {self._column}"

    def _stored_text(self) -> str:
        """Return the cell's content, or its formula's last result.

        The types are "inlineStr" for a text of its own, "s" for a shared one, "b" for a truth value and "n" for a
        number. The others, such as error codes, stand as they are.
        """
        cell_type = self._cell.get("t", "n")
        if cell_type == "inlineStr":
            return self._own_text.take()
        stored = self._content["v"].strip()
        if not stored:
            return ""
        if cell_type == "s":
            return self.archive.shared_text(int(stored))
        if cell_type == "b":
            return "True" if is_on(stored) else "False"
        if cell_type != "n":
            return " ".join(stored.split())
        if self._cell.get("s", "0") in self.archive.date_styles:
            return self.archive.date(float(stored))
        if stored.isdigit() and len(stored) <= EXACT_DIGITS:
            return stored
        return _decimal(stored, self._place)

    def _direction_summed(self, formula: Attributes) -> Direction | None:
        """If this cell's formula sums its row or its column, say which.

        Cells may share a formula. Only the first of them spells it out, and the attribute `si` names their group.
        """
        written = self._content["f"]
        group = formula.get("si")
        if not written:
            return None if group is None else self._direction_of_group.get(group)
        direction = direction_summed(written, self._line, self._column)
        if direction and group is not None:
            self._direction_of_group[group] = direction
        return direction

    def _text_of_formula(self, formula: Attributes, result: str) -> str:
        """Return a formula's stored result, or a placeholder if that may be a sum or out of date."""
        direction = self._direction_summed(formula)
        # A sum counts as data under `--totals none`. So does a row's sum if `--column` picks the numbers to read.
        is_wanted = self.flags.totals == "none" or (direction == "row" and self.flags.column is not None)
        if direction and not is_wanted:
            return cells.SUM
        may_be_empty = self._content["f"] == '""' or self._cell.get("t") == "str"
        if not result and not may_be_empty:
            raise InputError(f"{self._place}: a formula with no stored result; open the workbook and save it again")
        if self.archive.is_stale and self.flags.formulas is None and cells.is_number(result):
            return cells.STALE
        return result

    def _merge(self, reference: str) -> None:
        """Mark the next cell that a merged number covers, so that the range does not pass for blank."""
        merged = parse_range(reference)
        if merged is None or merged.top not in self.rows:
            return
        row = self.rows[merged.top]
        if not cells.is_number(row.at(merged.left)):
            return
        if merged.bottom > merged.top:
            self.rows.setdefault(merged.top + 1, SparseRow([], [])).put(merged.left, cells.MERGED)
        # Merging a number into an unused column hides nothing, and only makes its cell wider. The exception is a
        # list that runs across the sheet, in one row and perhaps under a title: there each column is one number.
        runs_across = len(self.rows) <= 2 and len(row.columns) > 1
        if merged.right > merged.left and (merged.left + 1 in self.used_columns or runs_across):
            row.put(merged.left + 1, cells.MERGED)
