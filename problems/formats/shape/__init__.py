"""Deciding a table's shape, before any of its numbers is read. Start at `find_shape`.

    Relief plan                  a title
    item     tent  stove  sum    the header, whose first cell is the corner
    values   8     5      13     the body, with the labels in its first column and sums in its last
    North    2     6      8

At first every cell counts as data. Each step then takes some out for a reason, and records it, so that the user can be
told. Where two readings are plausible, the step names both and the flag that settles them.

`table` has the `Shape` that the steps fill in. The steps are in `values`, `rows`, `columns` or `list_column`, and
`totals`. They judge text by the patterns in `words`, and numbers by those in `doubts`. `plain` does the same job for a
list that has no columns.
"""

import re

from problems import InputError
from problems.formats import cells
from problems.formats.cells import Row, is_number
from problems.formats.flags import NO_FLAGS, Flags
from problems.formats.shape import columns, list_column, rows, totals, values, words
from problems.formats.shape.table import Kind, Shape

__all__ = ["Kind", "Shape", "find_shape", "has_one_column", "is_table", "why_unread"]

# Whether a text is a table shows in this many characters.
OPENING_CHARACTERS = 5000


def find_shape(text: str, kind: Kind, flags: Flags) -> Shape:
    """Return the shape of a table that is to hold this kind of data. It has at least one row and column of data.

    >>> shape = find_shape("Estate\\nagent,oven,desk\\nAnn,7,2\\nBo,1,8\\n", Kind.VALUATIONS, Flags())
    >>> shape.header.line, [row.line for row in shape.body], shape.labels, shape.columns
    (2, [3, 4], 0, [1, 2])
    """
    shape = _initial_list_shape(text, flags) if kind is Kind.LIST else _initial_shape(text, kind)
    _require_rows(shape)
    if kind is Kind.VALUATIONS:
        _split_at_spaces(shape)
        shape.items_down = flags.items == "down"

    if kind is Kind.COSTS:
        values.take_values(shape, flags)
    else:
        rows.take_header(shape, flags)
    _require_rows(shape)

    if kind is Kind.LIST:
        list_column.take_list_column(shape, flags)
    else:
        columns.take_table_columns(shape, flags)
    if not shape.columns:
        missing = "agents" if shape.items_down else "items"
        raise InputError(f"{shape.body[0].place}: there are no {missing}, only labels")

    totals.take_totals(shape, flags)
    shape.require_room()
    return shape


def is_table(text: str) -> bool:
    """Has it columns, and a header or a column of names? Otherwise it is a plain list, or in another format."""
    opening = text.lstrip("\n")
    if len(opening) >= OPENING_CHARACTERS:
        opening, _, _ = opening[:OPENING_CHARACTERS].rpartition("\n")
    try:
        body = rows.below_titles(_initial_list_shape(opening, NO_FLAGS).body)
    except InputError:
        return False
    if len(body) < 2:
        return False
    margin = rows.margin_of(body)
    first, second = (row.cells[margin:] for row in body[:2])
    # Under "id, size", a row with only its id still belongs to a table. Under "Sizes, in kg", it starts a list.
    fewest = 1 if first and words.BESIDE_A_LIST.fullmatch(first[0]) else 2
    if len(first) < 2 or not fewest <= len(second) <= len(first):
        return False
    # A cell such as "4kg" is a number that went wrong, and no name.
    text_cells = [cell for cell in first if not is_number(cell)]
    return bool(text_cells) and not any(re.match(r"[+-]?[0-9]", cell) for cell in text_cells)


def has_one_column(text: str) -> bool:
    """Is it a table with one column of numbers, beside an index or names?"""
    if not is_table(text):
        return False
    shape = _initial_list_shape(text, NO_FLAGS)
    rows.take_header(shape, NO_FLAGS)
    return len(list_column.candidates(shape, NO_FLAGS)) == 1


def why_unread(text: str) -> InputError:
    """Return the error for a table whose problem is not known, since no flag names it and it has no values."""
    return values.why_no_values(_initial_shape(text, Kind.COSTS).body)


def _initial_shape(text: str, kind: Kind) -> Shape:
    """Return the shape in which all is still data, but for the comments."""
    # The delimiter after the label "values" is surely the table's own.
    values_row = words.VALUES_ROW.search(text) if kind is Kind.COSTS else None
    delimiter = values_row["delimiter"] if values_row else cells.delimiter_of(text)
    shape = Shape(kind, delimiter, cells.rows_of(text, delimiter))
    rows.drop_comments(shape)
    return shape


def _initial_list_shape(text: str, flags: Flags) -> Shape:
    shape = _initial_shape(text, Kind.LIST)
    shape.items_down = True
    if shape.body:
        # Spaces separate columns only under a header such as "id size", since a title has spaces too.
        first_word, _, _ = shape.body[0].cells[0].partition(" ")
        if flags.labels or words.BESIDE_A_LIST.fullmatch(first_word):
            _split_at_spaces(shape)
    return shape


def _split_at_spaces(shape: Shape) -> None:
    """Take spaces for the delimiter if no row has another, and the last row has several words."""
    if all(len(row.cells) == 1 for row in shape.body) and len(shape.body[-1].cells[0].split()) > 1:
        shape.body = [Row(row.line, row.cells[0].split()) for row in shape.body]


def _require_rows(shape: Shape) -> None:
    if not shape.body:
        place = shape.header.place if shape.header else "line 1"
        raise InputError(f"{place}: there are no rows of numbers in it")
