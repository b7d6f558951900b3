"""A sheet of an .xlsx workbook as tab-separated text, so that the rules and limits of any table apply to it.

Start at `sheet_text`. `archive` opens the file. `census` measures a sheet without parsing it, and `size` refuses one
that is too large. `worksheet` parses the cells, with the help of `formulas` and `rich_text`, and `as_text` writes them.
"""

from problems import InputError, limits
from problems.errors import brief
from problems.formats.flags import Flags
from problems.formats.notes import note, places, remark
from problems.formats.workbook.archive import Archive, Sheet
from problems.formats.workbook.as_text import as_text
from problems.formats.workbook.census import Census, take_census
from problems.formats.workbook.size import require_within_limits
from problems.formats.workbook.worksheet import Worksheet

MOST_NAMES_SHOWN = 20


def sheet_text(data: bytes, flags: Flags) -> str:
    """Return the text of the sheet that --sheet names or, without that, of the only visible one that has content."""
    try:
        text = _text_of(Archive(data), flags)
    except (InputError, MemoryError):
        raise
    except Exception:
        # A damaged archive can raise anything.
        raise InputError("line 1: this archive is no readable .xlsx workbook; save the sheet as .xlsx or CSV") from None
    limits.require(len(text), limits.FILE_BYTES, "characters in a sheet")
    return text


def _text_of(archive: Archive, flags: Flags) -> str:
    sheet, census = _only_sheet(archive) if flags.sheet is None else _named_sheet(archive, flags.sheet)
    worksheet = Worksheet(archive, sheet, flags)
    require_within_limits(worksheet, census)
    worksheet.read()
    if not worksheet.rows:
        raise InputError(f"line 1: the {'workbook' if flags.sheet is None else 'sheet'} is empty")
    remark(f"read the sheet {brief(sheet.name)}")
    _say_what_is_hidden(worksheet, flags)
    return as_text(worksheet.rows)


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(brief(sheet.name) for sheet in sheets[:MOST_NAMES_SHOWN])


def _named_sheet(archive: Archive, wanted: str) -> tuple[Sheet, Census]:
    found = [sheet for sheet in archive.sheets if sheet.name.strip().casefold() == str(wanted).strip().casefold()]
    if len(found) != 1:
        raise InputError(f"--sheet: {brief(wanted)} is none of {_names(archive.sheets)}")
    [sheet] = found
    return sheet, take_census(archive, sheet)


def _only_sheet(archive: Archive) -> tuple[Sheet, Census]:
    # A damaged workbook can list one part under many names, and each census takes time.
    by_part = {sheet.part: sheet for sheet in archive.sheets}
    censuses = {sheet: take_census(archive, sheet) for sheet in by_part.values()}
    filled = [sheet for sheet, census in censuses.items() if census.cells > 0]
    visible = [sheet for sheet in filled if sheet.visible]
    hidden = [sheet for sheet in filled if not sheet.visible]
    if len(visible) > 1:
        raise InputError(f"it has several sheets; pick one with --sheet: {_names(visible)}")
    if hidden and not visible:
        raise InputError(f"only hidden sheets have content; pick one with --sheet: {_names(hidden)}")
    if hidden:
        remark(f"skipped the hidden sheets, which --sheet can pick: {_names(hidden)}")
    if not visible:
        # A sheet can also hold nothing but formulas without results, and reading it will say so.
        return next(sheet for sheet in archive.sheets if sheet.visible), Census()
    [sheet] = visible
    return sheet, censuses[sheet]


def _say_what_is_hidden(worksheet: Worksheet, flags: Flags) -> None:
    hidden = []
    if worksheet.hidden_lines:
        hidden.append(places("line", worksheet.hidden_lines))
    if columns := worksheet.hidden_columns & worksheet.used_columns:
        hidden.append(places("column", sorted(columns)))
    if not hidden:
        return
    what = f"the hidden {' and '.join(hidden)}"
    if flags.hidden is None:
        note(f"read {what} like the rest; --hidden skip leaves out what is hidden")
    elif flags.hidden == "skip":
        remark(f"skipped {what}")
    else:
        remark(f"read {what}")
