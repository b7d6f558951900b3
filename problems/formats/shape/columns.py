"""Which columns are labels, ids or comments, and which hold the data."""

import re

from problems import InputError
from problems.errors import brief
from problems.formats.cells import Row, is_data, is_number
from problems.formats.flags import Flags
from problems.formats.notes import places
from problems.formats.shape import doubts, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.rows import margin_of
from problems.formats.shape.table import SAMPLE, Kind, Shape

NUMBERS_THE_ROWS = "this could number the rows, or be data."
WITH_UNIT = re.compile(r"[0-9][0-9.,]* ?[^\W\d]{1,5}")
LABEL_FLAGS = "If it holds names or ids, pass --labels yes; if data, pass --labels no"
# A number that went wrong, such as "4 kg" or "l2", is no comment.
NEARLY_NUMBER = re.compile(r"\W{0,2}[0-9].{0,24}|.{1,4}[0-9]|[#-].{0,7}")


def _could_be_number(cell: str) -> bool:
    return is_data(cell) or bool(NEARLY_NUMBER.fullmatch(cell))


def _extent(shape: Shape) -> range:
    """From the table's first column to its last."""
    rows = [shape.header, *shape.body] if shape.header else shape.body
    return range(margin_of(rows), max(len(row.cells) for row in rows))


def _is_index(shape: Shape, column: int) -> bool:
    """Does this column only number the rows, before another that names them? pandas writes such a one."""
    following, name = column + 1, shape.name_of(column + 1)
    if shape.header and not words.CORNER.fullmatch(shape.name_of(column)):
        return False
    if words.COMMENTS.fullmatch(name) or (shape.items_down and following == shape.values_at):
        return False
    cells = shape.cells_in(following)
    names_follow = bool(name and words.CORNER.fullmatch(name)) or (any(cells) and not any(map(is_number, cells)))
    return names_follow and doubts.could_be_ids(shape.cells_in(column))


def _holds_labels(shape: Shape, extent: range) -> bool:
    """For the first column. Raises where either reading is plausible."""
    first, name = extent.start, shape.name_of(extent.start)
    if shape.items_down and first == shape.values_at:
        return False
    if shape.header and words.CORNER.fullmatch(name):
        return True
    cells = shape.cells_in(first)
    names = [cell for cell in cells if cell and not is_data(cell)]
    place = f"column {first + 1}"
    if len(names) > sum(map(is_number, cells)):
        return True
    if names:
        raise InputError(f"{place}: it has both numbers and text, such as {brief(names[0])}. {LABEL_FLAGS}")
    if shape.items_down and shape.values_at is not None:
        raise InputError(f"{place}: {brief(name)} could be the items' names or an agent's costs. {LABEL_FLAGS}")
    others = [shape.cells_in(k) for k in extent[1 : SAMPLE + 1]] if doubts.could_be_ids(cells) else []
    doubt = doubts.numbering(cells, others, may_stand_out=True)
    if doubt is Doubt.SERIOUS and shape.header and cells == ["0", "1"]:
        # pandas gives its index no name, and two values this small are common.
        doubt = Doubt.SLIGHT
    doubts.act_on(doubt, place, f"{NUMBERS_THE_ROWS} {LABEL_FLAGS}")
    return False


def _give_header_a_corner(shape: Shape, labels: int) -> None:
    """R writes no cell above the labels, so its header is one cell short."""
    header, first = shape.header, shape.body[0]
    if header is None or words.CORNER.fullmatch(header.cell(labels)):
        return
    if len(header.cells) == len(first.cells) - 1 and is_number(first.cells[-1]):
        shape.header = Row(header.line, [*header.cells[:labels], "", *header.cells[labels:]])


def _why_not_data(shape: Shape, column: int) -> str | None:
    """What a column holds in place of data, if anything."""
    name, first = shape.name_of(column), shape.body[0].cell(column)
    # R calls the row numbers X when it reads its own file back.
    repeats_labels = name == "X" and shape.labels is not None and shape.cells_in(column) == shape.cells_in(shape.labels)
    if (repeats_labels or words.IDS.fullmatch(name)) and doubts.could_be_ids(shape.cells_in(column)):
        return "ids; to read it as data, rename it"
    if is_number(first) and not words.COMMENTS.fullmatch(name):
        return None
    cells = [cell for cell in shape.cells_in(column) if cell]
    if words.COMMENTS.fullmatch(name) and sum(map(is_number, cells)) < len(shape.body):
        return "comments"
    return "text" if cells and not any(map(_could_be_number, cells)) else None


def _is_gap(shape: Shape, column: int, flags: Flags) -> bool:
    """A blank column is a gap under a header, or where a hidden one was. Otherwise its data may be missing."""
    may_have_gaps = shape.header is not None or flags.hidden == "skip"
    return may_have_gaps and not shape.name_of(column) and not any(row.cell(column) for row in shape.body)


def _drop_row_of_ids(shape: Shape) -> None:
    """Right under the header, a row labelled "id" numbers the columns."""
    first = shape.body[0]
    if shape.body[1:] and shape.label_of(first).lower() in ("id", "sku") and doubts.could_be_ids(shape.data_of(first)):
        shape.skip(f"{shape.body.pop(0).at}, which holds ids; to read it as data, rename it", could_be_data=True)


def take_table_columns(shape: Shape, flags: Flags) -> None:
    """For a table of agents and items. Its labels may be known already."""
    extent = _extent(shape)
    if shape.labels is None and flags.labels is not False:
        if _is_index(shape, extent.start):
            shape.labels = extent.start + 1
        elif flags.labels or _holds_labels(shape, extent):
            shape.labels = extent.start
    if shape.labels is not None:
        _give_header_a_corner(shape, shape.labels)
        if index := [k + 1 for k in range(extent.start, shape.labels)]:
            shape.skip(f"{places('column', index)} as an index")
        extent = range(shape.labels + 1, extent.stop)
    for column in extent:
        name = shape.name_of(column)
        is_first_of_data = shape.labels is None and column == extent.start
        if not is_first_of_data and (holds := _why_not_data(shape, column)):
            shape.skip(f"the column {brief(name) if name else column + 1}, which holds {holds}", could_be_data=True)
        elif not _is_gap(shape, column, flags):
            shape.columns.append(column)
    if shape.header:
        _drop_row_of_ids(shape)


def _named_column(shape: Shape, extent: range, wanted: str) -> int:
    if shape.header is None:
        if not (wanted.isascii() and wanted.isdigit() and int(wanted) - 1 in extent):
            raise InputError(f"--column: without a header, it takes a number from {extent.start + 1} to {extent.stop}")
        return int(wanted) - 1
    found = [k for k in extent if shape.name_of(k).casefold() == wanted.strip().casefold()]
    if len(found) != 1:
        names = ", ".join(brief(shape.name_of(k)) for k in extent[:20])
        raise InputError(f"--column: {brief(wanted)} is not just one of {names}; for a position, add --header no")
    return found[0]


def list_candidates(shape: Shape, flags: Flags) -> list[int]:
    """The columns that could be a list of numbers."""
    extent, found = _extent(shape), []
    for column in extent:
        name = shape.name_of(column)
        beside = bool(shape.header and (words.BESIDE_A_LIST.fullmatch(name) or words.COMMENTS.fullmatch(name)))
        if column == extent.start and flags.labels is not None:
            beside = flags.labels
        if not beside and any(is_number(row.cell(column)) for row in shape.body):
            found.append(column)
    return found


def _only_column(shape: Shape, extent: range, flags: Flags) -> int:
    found, place = list_candidates(shape, flags), (shape.header or shape.body[0]).at
    pick = "pick one by its header with --column" if shape.header else "pick one with --header no and --column NUMBER"
    if not found:
        raise InputError(f"{place}: no column plainly holds the numbers; {pick}")
    if len(found) > 1:
        names = [brief(shape.name_of(k)) if shape.header else f"column {k + 1}" for k in found[:8]]
        raise InputError(f"{place}: {', '.join(names)} all hold numbers; {pick}")
    [column] = found
    if flags.labels is None and column == extent.start and len(extent) > 1:
        doubts.act_on(_ids_beside_the_list(shape, extent), f"column {column + 1}", f"{NUMBERS_THE_ROWS} {LABEL_FLAGS}")
    return column


def _ids_beside_the_list(shape: Shape, extent: range) -> Doubt:
    """Is the first column, the only one of numbers, just ids? The list may be beside it in a form such as "5 kg"."""
    cells = shape.cells_in(extent.start)
    if words.LIKE_A_LIST.fullmatch(shape.name_of(extent.start)) or not doubts.could_be_ids(cells):
        return Doubt.NONE
    for column in extent[1:]:
        if shape.header and words.BESIDE_A_LIST.fullmatch(shape.name_of(column)):
            continue
        if all(is_data(cell) or WITH_UNIT.fullmatch(cell) for cell in shape.cells_in(column)):
            return Doubt.SERIOUS
    return Doubt.SLIGHT if doubts.counts_up(cells) else Doubt.NONE


def take_list_column(shape: Shape, flags: Flags) -> None:
    """For a list of numbers, which is one column."""
    assert shape.kind is Kind.LIST
    extent, width = _extent(shape), len((shape.header or shape.body[0]).cells)
    column = _only_column(shape, extent, flags) if flags.column is None else _named_column(shape, extent, flags.column)
    for row in shape.body:
        if len(row.cells) > width:
            raise InputError(f"{row.at}: has {len(row.cells)} cells for {width} columns")
    shape.columns, others = [column], [k for k in extent if k != column]
    if others:
        shape.labels = others[0]
    if others[1:]:
        shape.skip(places("column", [k + 1 for k in others[1:]]))
