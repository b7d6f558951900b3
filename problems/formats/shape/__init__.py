"""Deciding a table's shape, before any of its numbers is read. Start at `find_shape`.

Each step takes cells out of the data for a reason, and records it, so that the user can be told. Where two readings
are plausible, it names both and the flag that settles them.
"""

import re

from problems import InputError
from problems.formats import cells
from problems.formats.cells import Row, is_number
from problems.formats.flags import Flags
from problems.formats.shape import columns, rows, totals, values, words
from problems.formats.shape.table import Kind, Shape

__all__ = ["Kind", "Shape", "find_shape", "has_one_column", "is_table", "why_unread"]

# Whether a text is a table shows in this many characters.
START = 5000


def _cells(text: str, kind: Kind) -> Shape:
    """A shape in which all is still data, but for the comments."""
    values_row = words.VALUES_ROW.search(text) if kind is Kind.COSTS else None
    delimiter = values_row[1] if values_row else cells.delimiter_of(text)
    shape = Shape(kind, delimiter, cells.rows_of(text, delimiter))
    rows.drop_comments(shape)
    return shape


def _split_at_spaces(shape: Shape) -> None:
    if all(len(row.cells) == 1 for row in shape.body) and len(shape.body[-1].cells[0].split()) > 1:
        shape.body = [Row(row.line, row.cells[0].split()) for row in shape.body]


def _list_cells(text: str, flags: Flags) -> Shape:
    shape = _cells(text, Kind.LIST)
    shape.items_down = True
    # Spaces part columns only under a header such as "id size", since a title has spaces too.
    if shape.body and (flags.labels or words.BESIDE_A_LIST.fullmatch(shape.body[0].cells[0].partition(" ")[0])):
        _split_at_spaces(shape)
    return shape


def _require_data(shape: Shape) -> None:
    if not shape.body:
        raise InputError(f"{shape.header.at if shape.header else 'line 1'}: there are no rows of numbers in it")


def find_shape(text: str, kind: Kind, flags: Flags) -> Shape:
    """The shape of a table that is to hold this kind of data."""
    shape = _list_cells(text, flags) if kind is Kind.LIST else _cells(text, kind)
    _require_data(shape)
    if kind is Kind.VALUATIONS:
        _split_at_spaces(shape)
        shape.items_down = flags.items == "down"
    if kind is Kind.COSTS:
        values.take_values(shape, flags)
    else:
        rows.take_header(shape, flags)
    _require_data(shape)
    if kind is Kind.LIST:
        columns.take_list_column(shape, flags)
    else:
        columns.take_table_columns(shape, flags)
    if not shape.columns:
        raise InputError(f"{shape.body[0].at}: there are no {'agents' if shape.items_down else 'items'}, only labels")
    totals.take_totals(shape, flags)
    shape.require_room()
    return shape


def is_table(text: str) -> bool:
    """Has it columns, and a header or a column of names? Otherwise it is a plain list, or in another format."""
    text = text.lstrip("\n")
    try:
        body = _list_cells(text if len(text) < START else text[:START].rpartition("\n")[0], Flags()).body
    except InputError:
        return False
    body = body[rows.top(body)[0] :]
    if len(body) < 2:
        return False
    first, second = (row.cells[rows.margin_of(body) :] for row in body[:2])
    # Under "id, size", a row with only its id still belongs to a table. Under "Sizes, in kg", it starts a list.
    fewest = 1 if first and words.BESIDE_A_LIST.fullmatch(first[0]) else 2
    if len(first) < 2 or not fewest <= len(second) <= len(first):
        return False
    text_cells = [cell for cell in first if not is_number(cell)]
    return bool(text_cells) and not any(re.match(r"[+-]?[0-9]", cell) for cell in text_cells)


def has_one_column(text: str) -> bool:
    """Is it a table with one column of numbers, beside an index or names?"""
    if not is_table(text):
        return False
    shape = _list_cells(text, Flags())
    rows.take_header(shape, Flags())
    return len(columns.list_candidates(shape, Flags())) == 1


def why_unread(text: str) -> InputError:
    """What to say of a table whose problem is not known."""
    return values.unlabelled(_cells(text, Kind.COSTS).body)
