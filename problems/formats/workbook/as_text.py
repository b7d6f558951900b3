"""Writing a sheet's cells as tab-separated text."""

import csv
import io
from collections.abc import Mapping

from problems import limits
from problems.formats.notes import remark
from problems.formats.workbook.worksheet import Cells


def as_text(rows: Mapping[int, Cells]) -> str:
    """Each row on the line of its number, and each cell in its column."""
    place = {column: column for row in rows.values() for column in row.columns}
    if sum(row.columns[-1] - 1 for row in rows.values()) > limits.TABLE_CELLS:
        place = {column: k for k, column in enumerate(sorted(place), 1)}
        limits.require(sum(place[row.columns[-1]] - 1 for row in rows.values()), limits.TABLE_CELLS, "cells")
        remark("the blank columns were left out, so column numbers count only the others")
    text, written = io.StringIO(), 0
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for line in sorted(rows):
        row = rows[line]
        spread = [""] * place[row.columns[-1]]
        for column, content in zip(row.columns, row.texts, strict=True):
            spread[place[column] - 1] = content
        text.write("\n" * (line - written - 1))
        writer.writerow(spread)
        written = line
    return text.getvalue()
