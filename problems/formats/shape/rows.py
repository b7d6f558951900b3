"""Which rows are comments, titles or the header."""

import re
from collections import Counter
from collections.abc import Sequence

from problems import InputError
from problems.errors import brief
from problems.formats.cells import ERROR_CODE, Row, is_data, is_number
from problems.formats.flags import Flags
from problems.formats.notes import note, places
from problems.formats.shape import doubts, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import SAMPLE, Kind, Shape

HEADER_FLAGS = "If it is a header, pass --header yes; if not, pass --header no"


def _is_comment(row: Row) -> bool:
    """A # starts a comment, but also an error code, a header, and a name such as #1."""
    first = row.cells[0]
    if not first.startswith("#") or re.fullmatch(r"#\d*", first) or ERROR_CODE.fullmatch(first):
        return False
    return not any(map(is_data, row.cells[1:]))


def drop_comments(shape: Shape) -> None:
    comments = [row.line for row in shape.body if _is_comment(row)]
    if comments:
        shape.body = [row for row in shape.body if not _is_comment(row)]
        among_data = any(row.line < comments[-1] for row in shape.body[:1])
        shape.skip(f"the # comment on {places('line', comments)}", could_be_data=among_data)


def _filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _has_numbers(row: Row) -> bool:
    return any(map(is_number, row.cells))


def margin_of(rows: Sequence[Row]) -> int:
    """The first column that holds anything."""
    return min(row.margin for row in rows)


def _is_corner(cell: str) -> bool:
    return bool(words.CORNER.fullmatch(cell))


def _is_names(row: Row, below: Row) -> bool:
    """Is this text where the row below has numbers? Its first cell may be anything, such as a year."""
    beyond_first = any(map(is_number, below.cells[below.margin + 1 :]))
    cells = [cell for cell in (row.cells[below.margin + 1 :] if beyond_first else row.cells) if cell]
    if not cells or any(map(is_number, cells)) or all(map(is_data, cells)):
        return False
    # A lone cell is a title, unless it stands over the last column.
    return _filled(row) > 1 or len(row.cells) == len(below.cells)


def top(rows: list[Row]) -> tuple[int, bool]:
    """Where the table starts, below any titles, and whether it starts with a header of text.

    The first row of numbers that has the table's usual width is surely part of it. The header is the last row of
    text above that, with the two exceptions below.
    """
    widths = Counter(len(row.cells) for row in rows[: 2 * SAMPLE] if _has_numbers(row))
    width = max(widths, key=lambda width: (widths[width], width), default=0)
    full = next((k for k, row in enumerate(rows) if len(row.cells) >= width and _has_numbers(row)), None)
    if full is None:
        return 0, False
    # A row with a number only in its first cell may be the header of the next one.
    if full + 1 < len(rows) and _is_names(rows[full], rows[full + 1]):
        full += 1
    first, margin = rows[full], margin_of(rows[full : full + 2])

    headers = [k for k in range(full) if _is_names(rows[k], first)]
    if not headers:
        return next(k for k, row in enumerate(rows) if _filled(row) > 1 or _has_numbers(row)), False
    lower = rows[headers[-1]].cell(margin)
    if len(headers) > 1 and len(rows[headers[-2]].cells) >= width:
        # "agent, a, b" above "Ann, high, low": the lower row may be data gone wrong, so it must be refused, not lost.
        upper = rows[headers[-2]].cell(margin)
        if not _is_corner(lower) or (_is_corner(upper) and not lower):
            return headers[-2], True
    has_labels = not any(is_number(row.cell(margin)) for row in rows[full:])
    if has_labels and _is_corner(first.cell(margin)) and not _is_corner(lower):
        # "Plan, March" above "item, 1, 2": the text is a title, and the header is the row of numbers.
        return full, False
    return headers[-1], True


def drop_titles(shape: Shape, start: int) -> None:
    titles, shape.body = shape.body[:start], shape.body[start:]
    if titles:
        lines = places("line", [row.line for row in titles])
        could_be_data = any(_filled(row) > 1 or _has_numbers(row) for row in titles)
        shape.skip(f"{lines} as a title: {brief(' '.join(titles[0].cells).strip())}", could_be_data)


def _weigh_a_header_of_numbers(shape: Shape, first: Row, margin: int, labels: list[str]) -> None:
    """Its corner is empty or a word such as "agent". That could also be a missing cell, or an odd name."""
    corner, numbers = first.cell(margin), [cell for cell in first.cells[margin + 1 :] if is_number(cell)]
    if doubts.counts_up(numbers) or (not corner and doubts.counts_up(labels)):
        return
    is_year = len(numbers) == 1 and numbers[0] in map(str, doubts.YEARS)
    if shape.kind is Kind.LIST and not is_year:
        raise InputError(f"{first.at}: this could be a header, or the first of the numbers. {HEADER_FLAGS}")
    if not corner and all(map(is_number, labels)):
        raise InputError(f"{first.at}: this could be a header, or a row whose first cell is missing. {HEADER_FLAGS}")
    note(f"{first.at} was read as a header, though it holds numbers; if it is data, pass --header no")


def _numbers_are_a_header(shape: Shape) -> bool:
    """For a first row that holds numbers. Raises where either reading is plausible."""
    first, *below = shape.body[: SAMPLE + 1]
    if not below or first.line == shape.values_at:
        return False
    margin = margin_of([first, *below])
    corner, labels = first.cell(margin), [row.cell(margin) for row in below]
    text = [cell for k, cell in enumerate(first.cells) if cell and not is_data(cell) and is_number(below[0].cell(k))]
    if _is_corner(corner):
        if not text:
            _weigh_a_header_of_numbers(shape, first, margin, labels)
        return True
    if text and shape.kind is Kind.LIST:
        return True
    if text:
        raise InputError(f"{first.at}: {brief(text[0])} is no number, so this could be a header. {HEADER_FLAGS}")
    if shape.values_at is not None:
        raise InputError(f"{first.at}: could be item names or an agent's costs. {HEADER_FLAGS}")
    if shape.kind is Kind.VALUATIONS and is_number(corner) and not any(map(is_number, first.cells[margin + 1 :])):
        raise InputError(f"{first.at}: above a single column, this could be a header or data. {HEADER_FLAGS}")
    start = margin if is_number(corner) else margin + 1
    columns = [k for k in range(start, len(first.cells)) if is_number(first.cells[k])]
    numbers, *others = ([row.cell(k) for k in columns] for row in (first, *below))
    doubt = doubts.numbering(numbers, others, may_stand_out=shape.kind is Kind.COSTS)
    if doubt is Doubt.SERIOUS and shape.kind is Kind.COSTS and numbers[0] in map(str, range(1, 100)):
        # The top row of a bare grid is the values, and 1, 2, 3 are everybody's first example.
        doubt = Doubt.SLIGHT
    doubts.act_on(doubt, first.at, f"this could be a header of numbers, or data. {HEADER_FLAGS}")
    return False


def take_header(shape: Shape, flags: Flags) -> None:
    """Move the titles and the header, if there are any, out of the body."""
    start, of_text = top(shape.body)
    if of_text and flags.header is False:
        start, of_text = start + 1, False
    drop_titles(shape, start)
    if flags.header is not None:
        headed = flags.header
    else:
        headed = of_text or flags.column is not None or _numbers_are_a_header(shape)
    if headed:
        shape.header = shape.body.pop(0)
