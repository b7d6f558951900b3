"""Writing a sheet's cells as tab-separated text."""

import csv
import io
from collections.abc import Mapping

from problems import limits
from problems.formats.notes import remark
from problems.formats.workbook.worksheet import SparseRow


def as_text(rows: Mapping[int, SparseRow]) -> str:
    """Return a text with each row on the line of its number, so that a message names the line that the user sees."""
    position = _positions(rows)
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    previous_line = 0
    for line in sorted(rows):
        row = rows[line]
        cells = [""] * (position[row.columns[-1]] + 1)
        for column, content in zip(row.columns, row.texts, strict=True):
            cells[position[column]] = content
        text.write("\n" * (line - previous_line - 1))
        writer.writerow(cells)
        previous_line = line
    return text.getvalue()


def _positions(rows: Mapping[int, SparseRow]) -> dict[int, int]:
    """Return the number of tabs before each column in use. Blank columns stay, unless they make too many cells."""

    def tab_count(position: dict[int, int]) -> int:
        return sum(position[row.columns[-1]] for row in rows.values())

    used = sorted({column for row in rows.values() for column in row.columns})
    as_in_the_sheet = {column: column - 1 for column in used}
    if tab_count(as_in_the_sheet) <= limits.TABLE_CELLS:
        return as_in_the_sheet
    closed_up = {column: index for index, column in enumerate(used)}
    limits.require(tab_count(closed_up), limits.TABLE_CELLS, "cells")
    remark("the blank columns were left out, so column numbers count only the others")
    return closed_up
