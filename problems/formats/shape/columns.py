"""Which columns of a table of agents and items are labels, ids, comments or data. Start at `take_table_columns`.

The *corner* is the header's cell above the labels. It is empty, or has a word such as "agent". A *gap* is a blank
column that only spaces the table out, so it is passed over without a word.
"""

import re

from problems import InputError
from problems.errors import brief
from problems.formats.cells import Row, is_data, is_number
from problems.formats.flags import Flags
from problems.formats.notes import places
from problems.formats.shape import doubts, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.rows import margin_of
from problems.formats.shape.table import SAMPLE, Shape

NUMBERS_THE_ROWS = "this could number the rows, or be data."
LABEL_FLAGS = "If it holds names or ids, pass --labels yes; if data, pass --labels no"
# A number that went wrong, such as "4 kg" or "l2", is no comment.
NEARLY_NUMBER = re.compile(r"\W{0,2}[0-9].{0,24}|.{1,4}[0-9]|[#-].{0,7}")


def take_table_columns(shape: Shape, flags: Flags) -> None:
    """Find the column of labels, unless it is known already, and then the columns of data to its right."""
    extent = extent_of(shape)
    if shape.labels is None and flags.labels is not False:
        if _is_index(shape, extent.start):
            shape.labels = extent.start + 1
        elif flags.labels or _first_column_holds_labels(shape, extent):
            shape.labels = extent.start

    if shape.labels is None:
        # The first column has just been judged to be data.
        if not _is_gap(shape, extent.start, flags):
            shape.columns.append(extent.start)
        _take_data_columns(shape, extent[1:], flags)
    else:
        _give_header_a_corner(shape, shape.labels)
        if left_of_labels := [column + 1 for column in range(extent.start, shape.labels)]:
            shape.skip(f"{places('column', left_of_labels)} as an index")
        _take_data_columns(shape, range(shape.labels + 1, extent.stop), flags)

    if shape.header:
        _drop_row_of_ids(shape)


def extent_of(shape: Shape) -> range:
    """Return the columns from the first that holds something to the last."""
    rows = [shape.header, *shape.body] if shape.header else shape.body
    return range(margin_of(rows), max(len(row.cells) for row in rows))


def _is_index(shape: Shape, column: int) -> bool:
    """Does this column only number the rows, before another that names them? pandas writes such a one."""
    if shape.header and not words.CORNER.fullmatch(shape.name_of(column)):
        return False
    return _could_name_the_rows(shape, column + 1) and doubts.could_be_ids(shape.cells_in(column))


def _could_name_the_rows(shape: Shape, column: int) -> bool:
    """Is the column headed by a word such as "agent", or does it hold text and no number?"""
    name = shape.name_of(column)
    if words.COMMENTS.fullmatch(name) or column == shape.values_column:
        return False
    if name and words.CORNER.fullmatch(name):
        return True
    cells = shape.cells_in(column)
    return any(cells) and not any(map(is_number, cells))


def _first_column_holds_labels(shape: Shape, extent: range) -> bool:
    """Judge by its name, then by its text, then by its numbers. Raise where either reading is plausible."""
    first = extent.start
    if first == shape.values_column:
        return False
    name = shape.name_of(first)
    if shape.header and words.CORNER.fullmatch(name):
        return True

    place = f"column {first + 1}"
    cells = shape.cells_in(first)
    texts = [cell for cell in cells if cell and not is_data(cell)]
    numbers = [cell for cell in cells if is_number(cell)]
    if len(texts) > len(numbers):
        return True
    if texts:
        raise InputError(f"{place}: it has both numbers and text, such as {brief(texts[0])}. {LABEL_FLAGS}")
    if shape.values_column is not None:
        raise InputError(f"{place}: {brief(name)} could be the items' names or an agent's costs. {LABEL_FLAGS}")

    if doubts.could_be_ids(cells):
        others = [shape.cells_in(column) for column in extent[1 : SAMPLE + 1]]
        doubt = doubts.numbering(cells, others, may_stand_out=True)
        if doubt is Doubt.SERIOUS and shape.header and cells == ["0", "1"]:
            # This column has a name, which the row numbers of pandas do not. And real data is often just 0 and 1.
            doubt = Doubt.SLIGHT
        doubts.act_on(doubt, place, f"{NUMBERS_THE_ROWS} {LABEL_FLAGS}")
    return False


def _give_header_a_corner(shape: Shape, labels: int) -> None:
    """R writes no cell above the labels, so its header is one cell short."""
    header = shape.header
    if header is None or words.CORNER.fullmatch(header.cell(labels)):
        return
    first = shape.body[0]
    if len(header.cells) == len(first.cells) - 1 and is_number(first.cells[-1]):
        shape.header = Row(header.line, [*header.cells[:labels], "", *header.cells[labels:]])


def _take_data_columns(shape: Shape, columns: range, flags: Flags) -> None:
    """Take each of these columns for data, unless it holds something else or is a gap."""
    for column in columns:
        if content := _content_other_than_data(shape, column):
            name = shape.name_of(column)
            shape.skip(f"the column {brief(name) if name else column + 1}, which holds {content}", could_be_data=True)
        elif not _is_gap(shape, column, flags):
            shape.columns.append(column)


def _content_other_than_data(shape: Shape, column: int) -> str | None:
    """Say what a column holds in place of data, or return None if it holds data."""
    if _holds_ids(shape, column):
        return "ids; to read it as data, rename it"
    is_headed_as_comments = words.COMMENTS.fullmatch(shape.name_of(column))
    if not is_headed_as_comments and is_number(shape.body[0].cell(column)):
        return None
    cells = shape.cells_in(column)
    if is_headed_as_comments and not all(map(is_number, cells)):
        return "comments"
    if any(cells) and not any(is_data(cell) or NEARLY_NUMBER.fullmatch(cell) for cell in cells):
        return "text"
    return None


def _holds_ids(shape: Shape, column: int) -> bool:
    name = shape.name_of(column)
    # R calls the row numbers X when it reads its own file back.
    repeats_labels = name == "X" and shape.labels is not None and shape.cells_in(column) == shape.cells_in(shape.labels)
    if not (repeats_labels or words.IDS.fullmatch(name)):
        return False
    return doubts.could_be_ids(shape.cells_in(column))


def _is_gap(shape: Shape, column: int, flags: Flags) -> bool:
    """Is this column a gap? It must be blank, and the table must have a header or have had hidden cells skipped.

    In any other table, a blank column may be one whose data is missing.
    """
    may_have_gaps = shape.header is not None or flags.hidden == "skip"
    return may_have_gaps and not shape.name_of(column) and not any(row.cell(column) for row in shape.body)


def _drop_row_of_ids(shape: Shape) -> None:
    """Right under the header, a row labelled "id" numbers the columns."""
    first, *below = shape.body
    if below and shape.label_of(first).lower() in ("id", "sku") and doubts.could_be_ids(shape.data_of(first)):
        shape.body = below
        shape.skip(f"{first.place}, which holds ids; to read it as data, rename it", could_be_data=True)
