"""A sheet of an .xlsx workbook as tab-separated text, so that the same rules and limits apply to it."""

import csv
import io
import warnings
from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from problems import InputError, limits
from problems.errors import brief
from problems.integers import THOUSANDS

UNPACKED_BYTES, EXACT_BELOW = 4 * limits.FILE_BYTES, 10**15


def _text(value: Any, formula: Any, place: str) -> str:
    if value is None:
        if formula is not None and str(formula) != '=""':
            raise InputError(f"{place}: a formula with no stored result; open the workbook and save it again")
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return " ".join(str(value).split())
    if not abs(value) < EXACT_BELOW:
        raise InputError(f"{place}: a spreadsheet keeps only 15 digits of {brief(value)}; enter it as text")
    text = f"{Decimal(f'{value:.15g}'):f}"
    # Here the point is surely no thousands separator.
    return text + "0" * bool(THOUSANDS.fullmatch(text))


def _rows(results: Any, formulas: Any) -> Iterator[list[str]]:
    cells = 0
    for sheet in (results, formulas):
        # The size that a file declares may be wrong.
        sheet.reset_dimensions()
    for line, (row, typed) in enumerate(zip(results.rows, formulas.values, strict=True), 1):
        limits.require(line, 4 * limits.ITEMS, "lines")
        limits.require(cells := cells + len(row), limits.CELLS + 2 * limits.ITEMS, "cells")
        yield [
            _text(cell.value, None if cell.data_type == "str" else formula, f"line {line}, column {column}")
            for column, (cell, formula) in enumerate(zip_longest(row, typed), 1)
        ]


def _has_content(sheet: Any) -> bool:
    sheet.reset_dimensions()
    return any(value is not None for row in sheet.values for value in row)


def _chosen(book: Any, wanted: str | None) -> str:
    names = [str(sheet.title) for sheet in book.worksheets]
    if wanted is None:
        names = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible" and _has_content(sheet)]
        if not names:
            raise InputError("line 1: the workbook is empty")
    found = [name for name in names if wanted is None or name.strip().casefold() == str(wanted).strip().casefold()]
    if len(found) != 1:
        lead = (
            "it has several sheets; pick one with --sheet:"
            if wanted is None
            else f"--sheet: {brief(wanted)} is none of"
        )
        raise InputError(f"{lead} {', '.join(map(brief, names[:20]))}")
    return found[0]


def sheet_text(data: bytes, sheet: str | None) -> str:
    from zipfile import ZipFile

    from openpyxl import load_workbook

    text = io.StringIO()
    try:
        size = sum(entry.file_size for entry in ZipFile(io.BytesIO(data)).infolist())
        limits.require(size, UNPACKED_BYTES, "bytes in a workbook once unpacked")
        # openpyxl warns of styles and extensions that it would drop on saving.
        with warnings.catch_warnings(action="ignore"):
            results, formulas = (load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False))
            name = _chosen(formulas, sheet)
            csv.writer(text, delimiter="\t", lineterminator="\n").writerows(_rows(results[name], formulas[name]))
    except (InputError, MemoryError):
        raise
    except Exception:
        # A damaged archive can raise anything.
        raise InputError("line 1: this archive is no readable .xlsx workbook; save the sheet as .xlsx or CSV") from None
    limits.require(text.tell(), limits.FILE_BYTES, "characters in a sheet")
    return text.getvalue().replace('\n""\n', "\n\n")
