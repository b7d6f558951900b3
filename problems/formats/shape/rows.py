"""Which rows are comments, titles or the header. Start at `take_header`."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from problems import InputError
from problems.errors import brief
from problems.formats.cells import ERROR_CODE, Row, is_data, is_number
from problems.formats.flags import Flags
from problems.formats.notes import note, places
from problems.formats.shape import doubts, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import SAMPLE, Kind, Shape

HEADER_FLAGS = "If it is a header, pass --header yes; if not, pass --header no"
SMALL_VALUES = {str(value) for value in range(1, 100)}
YEARS = {str(year) for year in doubts.YEARS}


class Top(NamedTuple):
    """Where a table starts: the number of rows of titles above it, and whether its first row is a header of text."""

    title_count: int
    has_text_header: bool


def take_header(shape: Shape, flags: Flags) -> None:
    """Move the titles and the header, if there are any, out of the body."""
    top = _find_top(shape.body)
    if top.has_text_header and flags.header is False:
        # A row of text is no data either, so it is one more title.
        drop_titles(shape, top.title_count + 1)
        return
    drop_titles(shape, top.title_count)
    has_header = flags.header
    if has_header is None:
        has_header = top.has_text_header or flags.column is not None or _numbers_are_a_header(shape)
    if has_header:
        shape.header = shape.body.pop(0)


def drop_comments(shape: Shape) -> None:
    """Move the rows that are # comments out of the body."""
    comments = [row.line for row in shape.body if _is_comment(row)]
    if comments:
        shape.body = [row for row in shape.body if not _is_comment(row)]
        is_among_data = bool(shape.body) and shape.body[0].line < comments[-1]
        shape.skip(f"the # comment on {places('line', comments)}", could_be_data=is_among_data)


def drop_titles(shape: Shape, count: int) -> None:
    """Move the first `count` rows out of the body."""
    titles = shape.body[:count]
    shape.body = shape.body[count:]
    if titles:
        lines = places("line", [row.line for row in titles])
        first_title = " ".join(titles[0].cells).strip()
        shape.skip(f"{lines} as a title: {brief(first_title)}", could_be_data=any(map(_could_be_data, titles)))


def below_titles(rows: list[Row]) -> list[Row]:
    """Return the rows of the table itself, with its header."""
    return rows[_find_top(rows).title_count :]


def margin_of(rows: Sequence[Row]) -> int:
    """Return the first column that holds anything."""
    return min(row.margin for row in rows)


def _is_comment(row: Row) -> bool:
    """A # starts a comment, but also an error code, a header, and a name such as #1."""
    first = row.cells[0]
    if not first.startswith("#") or re.fullmatch(r"#\d*", first) or ERROR_CODE.fullmatch(first):
        return False
    return not any(map(is_data, row.cells[1:]))


def _has_several_cells(row: Row) -> bool:
    return len(row.cells) - row.cells.count("") > 1


def _has_numbers(row: Row) -> bool:
    return any(map(is_number, row.cells))


def _could_be_data(row: Row) -> bool:
    """Anything could, but for a lone cell of text."""
    return _has_several_cells(row) or _has_numbers(row)


def _is_corner(cell: str) -> bool:
    return bool(words.CORNER.fullmatch(cell))


def _is_text_above(row: Row, below: Row) -> bool:
    """Has this row text where the row below has numbers, as a header does?"""
    cells = row.cells
    after_label = below.margin + 1
    if any(map(is_number, below.cells[after_label:])):
        # The cell above the labels may be anything, such as a year.
        cells = cells[after_label:]
    filled = [cell for cell in cells if cell]
    if not filled or any(map(is_number, filled)) or all(map(is_data, filled)):
        return False
    # A lone cell is a title, unless it stands over the last column.
    return _has_several_cells(row) or len(row.cells) == len(below.cells)


def _usual_width(rows: list[Row]) -> int:
    """Return the commonest length among the first rows that have numbers. A tie goes to the greater."""
    widths = Counter(len(row.cells) for row in rows[: 2 * SAMPLE] if _has_numbers(row))
    return max(widths, key=lambda width: (widths[width], width), default=0)


def _first_full_row(rows: list[Row], width: int) -> int | None:
    """Return the index of the first row of numbers that has the usual width. It is surely part of the table."""
    for index, row in enumerate(rows):
        if len(row.cells) >= width and _has_numbers(row):
            # A row with a number only in its first cell may be the header of the next one.
            is_header = index + 1 < len(rows) and _is_text_above(row, rows[index + 1])
            return index + 1 if is_header else index
    return None


def _find_top(rows: list[Row]) -> Top:
    """The header is the last row of text above the first full row of numbers, with the two exceptions below."""
    width = _usual_width(rows)
    full = _first_full_row(rows, width)
    if full is None:
        return Top(0, has_text_header=False)
    text_rows = [index for index in range(full) if _is_text_above(rows[index], rows[full])]
    if not text_rows:
        start = next(index for index, row in enumerate(rows) if _could_be_data(row))
        return Top(start, has_text_header=False)

    margin = margin_of(rows[full : full + 2])
    lower = text_rows[-1]
    lower_corner = rows[lower].cell(margin)
    if len(text_rows) > 1:
        # "agent, a, b" above "Ann, high, low": the lower row may be data gone wrong, so it must be refused, not lost.
        upper = text_rows[-2]
        upper_fits_better = not _is_corner(lower_corner) or (not lower_corner and _is_corner(rows[upper].cell(margin)))
        if len(rows[upper].cells) >= width and upper_fits_better:
            return Top(upper, has_text_header=True)
    has_labels = not any(is_number(row.cell(margin)) for row in rows[full:])
    if has_labels and _is_corner(rows[full].cell(margin)) and not _is_corner(lower_corner):
        # "Plan, March" above "item, 1, 2": the text is a title, and the header is the row of numbers.
        return Top(full, has_text_header=False)
    return Top(lower, has_text_header=True)


def _numbers_are_a_header(shape: Shape) -> bool:
    """Judge a first row that holds numbers. Raise where either reading is plausible."""
    first, *below = shape.body[: SAMPLE + 1]
    if not below or first.line == shape.values_line:
        return False
    margin = margin_of([first, *below])
    corner = first.cell(margin)
    text_above_numbers = [
        cell
        for column, cell in enumerate(first.cells)
        if cell and not is_data(cell) and is_number(below[0].cell(column))
    ]
    if text_above_numbers:
        if _is_corner(corner) or shape.kind is Kind.LIST:
            return True
        raise InputError(
            f"{first.place}: {brief(text_above_numbers[0])} is no number, so this could be a header. {HEADER_FLAGS}"
        )
    if _is_corner(corner):
        _weigh_reading_as_header(shape.kind, first, below, margin)
        return True
    if shape.values_line is not None:
        raise InputError(f"{first.place}: could be item names or an agent's costs. {HEADER_FLAGS}")
    _weigh_reading_as_data(shape.kind, first, below, margin)
    return False


def _weigh_reading_as_header(kind: Kind, first: Row, below: list[Row], margin: int) -> None:
    """The row's corner is empty or a word such as "agent". That could also be a missing cell, or an odd name."""
    has_empty_corner = not first.cell(margin)
    numbers = [cell for cell in first.cells[margin + 1 :] if is_number(cell)]
    labels = [row.cell(margin) for row in below]
    if doubts.counts_up(numbers) or (has_empty_corner and doubts.counts_up(labels)):
        return
    is_year = len(numbers) == 1 and numbers[0] in YEARS
    if kind is Kind.LIST and not is_year:
        raise InputError(f"{first.place}: this could be a header, or the first of the numbers. {HEADER_FLAGS}")
    if has_empty_corner and all(map(is_number, labels)):
        raise InputError(f"{first.place}: this could be a header, or a row whose first cell is missing. {HEADER_FLAGS}")
    note(f"{first.place} was read as a header, though it holds numbers; if it is data, pass --header no")


def _weigh_reading_as_data(kind: Kind, first: Row, below: list[Row], margin: int) -> None:
    """The row starts with a number or a label like any other. Its numbers could still number the columns."""
    columns = [column for column, cell in enumerate(first.cells) if is_number(cell)]
    if kind is Kind.VALUATIONS and columns == [margin]:
        raise InputError(f"{first.place}: above a single column, this could be a header or data. {HEADER_FLAGS}")
    numbers = [first.cell(column) for column in columns]
    others = [[row.cell(column) for column in columns] for row in below]
    doubt = doubts.numbering(numbers, others, may_stand_out=kind is Kind.COSTS)
    if doubt is Doubt.SERIOUS and kind is Kind.COSTS and numbers[0] in SMALL_VALUES:
        # The top row of a bare grid is the values, and 1, 2, 3 are everybody's first example.
        doubt = Doubt.SLIGHT
    doubts.act_on(doubt, first.place, f"this could be a header of numbers, or data. {HEADER_FLAGS}")
