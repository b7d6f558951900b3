"""A sheet of an .xlsx workbook as tab-separated text, so that the same rules and limits apply to it."""

from problems import InputError, limits
from problems.errors import brief
from problems.formats.flags import Flags
from problems.formats.notes import note, places, remark
from problems.formats.workbook.archive import Archive, Census, Sheet
from problems.formats.workbook.as_text import as_text
from problems.formats.workbook.size import require_within_limits
from problems.formats.workbook.worksheet import Worksheet


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(brief(sheet.name) for sheet in sheets[:20])


def _chosen(archive: Archive, wanted: str | None) -> tuple[Sheet, Census]:
    if wanted is not None:
        found = [sheet for sheet in archive.sheets if sheet.name.strip().casefold() == str(wanted).strip().casefold()]
        if len(found) != 1:
            raise InputError(f"--sheet: {brief(wanted)} is none of {_names(archive.sheets)}")
        return found[0], archive.census(found[0])
    # A damaged workbook can list one part under many names, and each census takes time.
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
    require_within_limits(archive, chosen, census, flags)
    sheet = Worksheet(archive, chosen, flags)
    sheet.read()
    if not sheet.rows:
        raise InputError(f"line 1: the {'workbook' if wanted is None else 'sheet'} is empty")
    remark(f"read the sheet {brief(chosen.name)}")
    _say_what_is_hidden(sheet, flags)
    return as_text(sheet.rows)


def sheet_text(data: bytes, flags: Flags) -> str:
    """The sheet of this name or, without one, the only visible sheet that has content."""
    try:
        text = _text_of(data, flags.sheet, flags)
    except (InputError, MemoryError):
        raise
    except Exception:
        # A damaged archive can raise anything.
        raise InputError("line 1: this archive is no readable .xlsx workbook; save the sheet as .xlsx or CSV") from None
    limits.require(len(text), limits.FILE_BYTES, "characters in a sheet")
    return text
