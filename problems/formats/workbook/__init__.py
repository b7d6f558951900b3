"""A sheet of an .xlsx workbook as tab-separated text, so that the same rules and limits apply to it."""

import csv
import io
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from problems import FairDivision, InputError, TightBinPacking, limits
from problems.errors import brief
from problems.formats import cells, shape
from problems.formats.flags import Flags
from problems.formats.notes import collecting, note, places, remark
from problems.formats.workbook.archive import Archive, Census, Sheet
from problems.formats.workbook.worksheet import Cells, Worksheet

# A large sheet's size is judged from its first rows, before the time is spent to read the rest.
LARGE, FIRST_ROWS = 100_000, 30


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(brief(sheet.name) for sheet in sheets[:20])


def _chosen(archive: Archive, wanted: str | None) -> tuple[Sheet, Census]:
    if wanted is not None:
        found = [sheet for sheet in archive.sheets if sheet.name.strip().casefold() == str(wanted).strip().casefold()]
        if len(found) != 1:
            raise InputError(f"--sheet: {brief(wanted)} is none of {_names(archive.sheets)}")
        return found[0], archive.census(found[0])
    by_part = {sheet.part: sheet for sheet in archive.sheets}
    filled = {sheet: census for sheet in by_part.values() if (census := archive.census(sheet)).cells}
    visible, hidden = ([sheet for sheet in filled if sheet.visible == shown] for shown in (True, False))
    if len(visible) > 1:
        raise InputError(f"it has several sheets; pick one with --sheet: {_names(visible)}")
    if hidden and not visible:
        raise InputError(f"only hidden sheets have content; pick one with --sheet: {_names(hidden)}")
    if hidden:
        remark(f"skipped the hidden sheets, which --sheet can pick: {_names(hidden)}")
    # A sheet can also hold nothing but formulas without results, and reading it will say so.
    sheet = visible[0] if visible else next(sheet for sheet in archive.sheets if sheet.visible)
    return sheet, filled.get(sheet, Census(0, 0, 0))


def _as_text(rows: Mapping[int, Cells]) -> str:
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


def _require_room(first_rows: Mapping[int, Cells], census: Census, flags: Flags) -> None:
    """Refuse a sheet that is past a limit if it goes on as it starts."""
    text, kind = _as_text(first_rows), shape.Kind.COSTS
    if flags.wants_list and (flags.column is not None or flags.labels or shape.is_table(text)):
        kind = shape.Kind.LIST
    elif flags.problem == FairDivision.problem:
        kind = shape.Kind.VALUATIONS
    elif flags.wants_list:
        titles = sum(not cells.is_number(content) for row in first_rows.values() for content in row.texts)
        # A packing starts with two numbers that are no sizes.
        limits.require(
            census.cells - titles - (2 if flags.problem == TightBinPacking.problem else 0), limits.ITEMS, "items"
        )
        return
    # Where the shape is in doubt, it is the smaller reading that must fit.
    for guess in (flags, replace(flags, header=True, labels=True, totals="none")):
        with suppress(InputError), collecting():
            found = shape.find_shape(text, kind, guess)
            break
    else:
        if flags.problem is None and census.cells > limits.CELLS + 2 * census.rows:
            limits.require(census.cells, limits.CELLS, "cells")
        return
    found.require_room(more_rows=census.rows - len(first_rows))


def _judge_large_sheet(archive: Archive, sheet: Sheet, census: Census, flags: Flags) -> None:
    limits.require(census.cells, limits.TABLE_CELLS, "cells")
    if census.rows > cells.MOST_LINES:
        limits.require(census.rows, limits.ITEMS, "lines of items")
    start = Worksheet(archive, sheet, replace(flags, hidden="keep"))
    start.read(enough_rows=FIRST_ROWS)
    if len(start.rows) > FIRST_ROWS:
        _require_room(dict(islice(start.rows.items(), FIRST_ROWS)), census, flags)
        archive.require_few_characters(sheet)


def _require_within_limits(archive: Archive, sheet: Sheet, census: Census, flags: Flags) -> None:
    """Hidden cells count, since it takes as long to skip them as to read them."""
    limits.require(census.last_line, limits.LINES, "lines")
    if census.cells < LARGE:
        return
    try:
        _judge_large_sheet(archive, sheet, census, flags)
    except InputError as error:
        if flags.hidden == "skip":
            raise InputError(f"{error}; in a sheet this large, hidden cells count too") from None
        raise


def _say_what_is_hidden(sheet: Worksheet, flags: Flags) -> None:
    columns = sorted(sheet.hidden_columns & sheet.used_columns)
    hidden = [places(what, found) for what, found in (("line", sheet.hidden_lines), ("column", columns)) if found]
    if hidden and flags.hidden is None:
        note(f"read the hidden {' and '.join(hidden)} like the rest; --hidden skip leaves out what is hidden")
    elif hidden:
        remark(f"{'skipped' if flags.hidden == 'skip' else 'read'} the hidden {' and '.join(hidden)}")


def _text_of(data: bytes, wanted: str | None, flags: Flags) -> str:
    archive = Archive(data)
    chosen, census = _chosen(archive, wanted)
    _require_within_limits(archive, chosen, census, flags)
    sheet = Worksheet(archive, chosen, flags)
    sheet.read()
    if not sheet.rows:
        raise InputError(f"line 1: the {'workbook' if wanted is None else 'sheet'} is empty")
    remark(f"read the sheet {brief(chosen.name)}")
    _say_what_is_hidden(sheet, flags)
    return _as_text(sheet.rows)


def sheet_text(data: bytes, sheet: str | None, flags: Flags) -> str:
    """The sheet of this name or, without one, the only visible sheet that has content."""
    try:
        text = _text_of(data, sheet, flags)
    except (InputError, MemoryError):
        raise
    except Exception:
        # A damaged archive can raise anything.
        raise InputError("line 1: this archive is no readable .xlsx workbook; save the sheet as .xlsx or CSV") from None
    limits.require(len(text), limits.FILE_BYTES, "characters in a sheet")
    return text
