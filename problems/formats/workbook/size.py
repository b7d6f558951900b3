"""Refusing a sheet that is past a limit, before the time is spent to read it. Start at `require_within_limits`.

The census has counted the rows and cells in the raw bytes, and the first rows show which of them are data.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from problems import FairDivision, InputError, limits
from problems.formats import cells, shape
from problems.formats.flags import Flags
from problems.formats.notes import collecting
from problems.formats.workbook.as_text import as_text
from problems.formats.workbook.census import Census, require_few_characters
from problems.formats.workbook.worksheet import SparseRow, Worksheet

# A sheet with fewer cells than this is quickly read whole.
LARGE = 100_000
FIRST_ROWS = 30


def require_within_limits(worksheet: Worksheet, census: Census) -> None:
    """Refuse a sheet that will be past a limit. This may read its first rows, and `read` goes on from there.

    Hidden cells count, since it takes as long to skip them as to read them.
    """
    limits.require(census.last_line, limits.LINES, "lines")
    if census.cells < LARGE:
        return
    if worksheet.flags.hidden != "skip":
        _judge_large_sheet(worksheet, census)
        return
    with_hidden_cells = Worksheet(worksheet.archive, worksheet.sheet, replace(worksheet.flags, hidden="keep"))
    try:
        _judge_large_sheet(with_hidden_cells, census)
    except InputError as error:
        raise InputError(f"{error}; in a sheet this large, hidden cells count too") from None


def _judge_large_sheet(worksheet: Worksheet, census: Census) -> None:
    limits.require(census.cells, limits.TABLE_CELLS, "cells")
    if census.rows > cells.MOST_LINES:
        limits.require(census.rows, limits.ITEMS, "lines of items")
    worksheet.read(enough_rows=FIRST_ROWS)
    # With fewer rows, the whole sheet has now been read.
    if len(worksheet.rows) > FIRST_ROWS:
        first_rows = dict(islice(worksheet.rows.items(), FIRST_ROWS))
        _require_room(first_rows, census, worksheet.flags)
        require_few_characters(worksheet.archive, worksheet.sheet)


def _require_room(first_rows: Mapping[int, SparseRow], census: Census, flags: Flags) -> None:
    """Refuse a sheet that is past a limit if it goes on as it starts."""
    text = as_text(first_rows)
    if flags.wants_list and not (flags.implies_columns or shape.is_table(text)):
        _require_short_list(first_rows, census, flags)
    elif found := _smallest_shape(text, flags):
        found.require_room(more_rows=census.rows - len(first_rows))
    elif flags.problem is None and census.cells > limits.CELLS + 2 * census.rows:
        # Nothing is known of the table, so each row was allowed an index and a label beside its data.
        limits.require(census.cells, limits.CELLS, "cells")


def _require_short_list(first_rows: Mapping[int, SparseRow], census: Census, flags: Flags) -> None:
    """In a plain list, every cell but the titles is an item."""
    titles = [content for row in first_rows.values() for content in row.texts if not cells.is_number(content)]
    items = census.cells - len(titles)
    if flags.wants_packing:
        # A packing may start with its count and its capacity.
        items -= 2
    limits.require(items, limits.ITEMS, "items")


def _smallest_shape(text: str, flags: Flags) -> shape.Shape | None:
    """Return the table's shape, if it has one. Where that is in doubt, it is the smaller reading that must fit."""
    if flags.wants_list:
        kind = shape.Kind.LIST
    elif flags.problem == FairDivision.problem:
        kind = shape.Kind.VALUATIONS
    else:
        kind = shape.Kind.COSTS
    for reading in (flags, replace(flags, header=True, labels=True, totals="none")):
        # This is only a trial, so its errors and notes are dropped.
        with suppress(InputError), collecting():
            return shape.find_shape(text, kind, reading)
    return None
