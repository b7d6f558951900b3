"""One column of a table, as the numbers of a source instance."""

import re

from problems import InputError, limits
from problems.errors import brief
from problems.formats import cells
from problems.formats.cells import Row, is_number
from problems.formats.text import note
from problems.integers import whole

INDEX = re.compile(r"|#|(?:.*[ _])?id|index|idx|n[or]\.?|row|key|item|name|label|unnamed: [0-9]+", re.IGNORECASE)


def _table(text: str) -> tuple[list[Row], str]:
    delimiter = cells.delimiter_of(text)
    rows = cells.rows_of(text, delimiter, 4 * limits.ITEMS)
    if rows and all(len(row.cells) == 1 for row in rows):
        spaced = INDEX.fullmatch(rows[0].cells[0].split()[0])
        return [Row(row.line, row.cells[0].split()) for row in rows] if spaced else rows, delimiter
    return cells.framed(rows), delimiter


def is_table(text: str) -> bool:
    """Has it columns, and a header or a column of names? Only its start is looked at."""
    try:
        rows = _table(text if len(text) < 5000 else text[:5000].rpartition("\n")[0])[0]
    except InputError:
        return False
    if len(rows) < 2 or len(rows[0].cells) < 2:
        return False
    if not (1 if INDEX.fullmatch(rows[0].cells[0]) else 2) <= len(rows[1].cells) <= len(rows[0].cells):
        return False
    words = [cell for cell in rows[0].cells if not is_number(cell)]
    return bool(words) and not any(re.match(r"[+-]?[0-9]", cell) for cell in words)


def _candidates(rows: list[Row], wanted: str | None) -> tuple[list[Row], dict[int, str]]:
    """The rows below any header, and the columns that could be meant, with their names."""
    if not rows[1:]:
        raise InputError("line 1: this is no table with a header and numbers below it")
    first = rows[0].cells
    unlike = any(is_number(rows[1].cell(k)) and not is_number(cell) for k, cell in enumerate(first))
    headed = wanted is not None or unlike or not first[0] or not any(map(is_number, first))
    body, names = rows[headed:], {k: cell if headed else f"column {k + 1}" for k, cell in enumerate(first)}
    if wanted is not None:
        found = {k: name for k, name in names.items() if name.casefold() == wanted.strip().casefold()}
        if len(found) != 1:
            raise InputError(f"--column: {brief(wanted)} is not just one of {', '.join(map(brief, first[:20]))}")
        return body, found
    names = {k: name for k, name in names.items() if not (INDEX.fullmatch(name) or cells.COMMENT.fullmatch(name))}
    return body, {k: name for k, name in names.items() if any(is_number(row.cell(k)) for row in body)}


def has_one_column(text: str) -> bool:
    """Of numbers, beside an index or names."""
    return is_table(text) and len(_candidates(_table(text)[0], None)[1]) == 1


def read_column(text: str, wanted: str | None, least: int) -> list[int]:
    rows, delimiter = _table(text)
    body, found = _candidates(rows, wanted)
    if len(found) != 1:
        which = (
            f"{', '.join(map(brief, list(found.values())[:8]))} all hold" if found else "no column plainly holds the"
        )
        raise InputError(f"{rows[0].at}: {which} numbers; pick one by its header with --column")
    [(k, name)] = found.items()
    limits.require(len(body), limits.ITEMS, "items")
    for row in body:
        if len(row.cells) > len(rows[0].cells):
            raise InputError(f"{row.at}: has {len(row.cells)} cells for {len(rows[0].cells)} columns")
        if any(map(cells.SUM_LABEL.fullmatch, row.cells[:k])):
            raise InputError(f"{row.at}: this could be a sum or an item; remove or rename it")
    if wanted is None:
        note(f"the numbers were taken from {name if name.startswith('column ') else 'the column ' + brief(name)}")
    return [cells.number(row.cell(k), row.at, delimiter, lambda x, place: whole(x, place, least)) for row in body]
