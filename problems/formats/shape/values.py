"""Finding the values in a table of MinCost-EFx. Start at `take_values`.

The label "values" starts a row if the items run across, and heads a column if they run down.
"""

from typing import NamedTuple

from problems import InputError
from problems.errors import brief
from problems.formats.cells import Row, is_number
from problems.formats.flags import Flags
from problems.formats.shape import doubts, rows, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import Shape

# Below the first rows, the label is looked for only in the first columns.
FIRST_ROWS = 20
FIRST_COLUMNS = 9


class Label(NamedTuple):
    """A cell that says "values", by the index of its row in the body, and its column."""

    row: int
    column: int


def take_values(shape: Shape, flags: Flags) -> None:
    """Find the values and the header, and so which way the items run. The likeliest layouts are tried first."""
    body = shape.body
    labels = _labels_in(body)
    may_run_across = flags.items != "down"
    may_run_down = flags.items != "across"
    for label in labels:
        if may_run_across and _starts_a_row_of_numbers(body, label):
            if flags.items is None:
                _weigh_running_down(body, label)
            _take_row(shape, flags, label)
            return
    for label in labels:
        if may_run_down and _heads_a_column_of_numbers(body, label):
            _take_column(shape, label)
            return
    for label in labels:
        row = body[label.row]
        if may_run_across and row.margin == label.column and len(row.cells) > label.column + 1:
            # The label starts a row whose numbers have gone wrong, and reading them will say where.
            _take_row(shape, flags, label)
            return
    _take_top_row(shape, flags)


def why_no_values(body: list[Row]) -> InputError:
    """Return the error for a table in which no values were found. It points at the cell that most likely means them."""
    if labels := _labels_in(body):
        place = body[labels[0].row].place
        return InputError(f"{place}: 'values' must start a row of numbers, or head a column of them")
    table = rows.below_titles(body)
    margin = rows.margin_of(table)
    for row in table:
        # A name stands anywhere in the header, or at the start of a row, perhaps after an index.
        names = row.cells if row is table[0] else row.cells[margin : margin + 2]
        for name in names:
            if words.LIKE_VALUES.fullmatch(name):
                return InputError(
                    f"{row.place}: no row is labelled 'values'; if {brief(name)} holds them, rename it to that"
                )
    first = next((row for row in table[1:] if any(map(is_number, row.cells))), table[0])
    name = next((cell for cell in first.cells if cell and not is_number(cell)), first.cell(margin))
    return InputError(
        f"{first.place}: no row is labelled 'values'. If {brief(name)} holds the values that all share, rename it "
        "to that; if each row is an agent's own valuation, pass --problem fair-division"
    )


def _labels_in(body: list[Row]) -> list[Label]:
    labels = []
    for index, row in enumerate(body):
        searched = row.cells if index < FIRST_ROWS else row.cells[:FIRST_COLUMNS]
        for column, cell in enumerate(searched):
            if not cell.isdigit() and words.VALUES.fullmatch(cell):
                labels.append(Label(index, column))
    return labels


def _starts_a_row_of_numbers(body: list[Row], label: Label) -> bool:
    row, *below = body[label.row :]
    column = label.column
    if row.margin == column and is_number(row.cell(column + 1)):
        # Agents whose names are numbers make a header look like this, above rows that have a label and a value.
        is_header = bool(below) and all(other.margin < column and is_number(other.cell(column)) for other in below)
        return not is_header
    # After an index, as in "0, values, 8, 5". Numbers both before it and below it could also be a header.
    if row.margin == column - 1 and is_number(row.cells[column - 1]):
        follows_an_index = doubts.could_be_ids([other.cell(column - 1) for other in (row, *below)])
        return follows_an_index or not any(is_number(other.cell(column)) for other in below)
    return False


def _heads_a_column_of_numbers(body: list[Row], label: Label) -> bool:
    has_numbers_above = any(is_number(cell) for row in body[: label.row] for cell in row.cells[1:])
    return not has_numbers_above and any(is_number(row.cell(label.column)) for row in body[label.row + 1 :])


def _weigh_running_down(body: list[Row], label: Label) -> None:
    """With numbers below it too, "values, 1, 2" can be a header in which the agents are numbered."""
    row, *below = body[label.row :]
    under_the_label = [other.cell(label.column) for other in below]
    if not below or not all(map(is_number, under_the_label)) or row.cell(label.column + 1) not in ("0", "1"):
        return
    beside_the_label = [cell for cell in row.cells[label.column + 1 :] if is_number(cell)]
    if len(beside_the_label) == 1 or doubts.counts_up(beside_the_label):
        doubt = Doubt.SLIGHT if doubts.counts_up(under_the_label) or len(below) == 1 else Doubt.SERIOUS
        readings = "the values could run across, or down beside numbered agents; pass --items across or --items down"
        doubts.act_on(doubt, row.place, readings)


def _take_row(shape: Shape, flags: Flags, label: Label) -> None:
    """The items run across, and the label stands in the column of the agents' names."""
    shape.values_line = shape.body[label.row].line
    shape.labels = label.column
    for row in shape.body[label.row + 1 :]:
        if words.VALUES.fullmatch(row.cell(label.column)):
            raise InputError(f"{row.place}: a second values row; all agents share one valuation")
    rows.take_header(shape, flags)
    if not any(row.line == shape.values_line for row in shape.body):
        raise InputError(f"line {shape.values_line}: 'values' must start a row of numbers, below any header")


def _take_column(shape: Shape, label: Label) -> None:
    """The items run down, and the label stands in the header, with the agents' names."""
    rows.drop_titles(shape, label.row)
    shape.header = shape.body.pop(0)
    shape.items_down = True
    shape.values_column = label.column
    if len([name for name in shape.header.cells if words.VALUES.fullmatch(name)]) > 1:
        raise InputError(f"{shape.header.place}: a second values column; all agents share one valuation")


def _is_bare_grid(body: list[Row]) -> bool:
    """Has the table no labels? Then its first row that starts with a number holds only numbers."""
    margin = rows.margin_of(rows.below_titles(body))
    first = next((row for row in body if is_number(row.cell(margin))), None)
    if first is None:
        return False
    return all(map(is_number, first.cells[margin:])) and all(row.margin <= margin for row in body)


def _take_top_row(shape: Shape, flags: Flags) -> None:
    """No label serves, so the values are the top row of data. That takes a bare grid, or --labels yes."""
    if not (_is_bare_grid(shape.body) or flags.labels):
        raise why_no_values(shape.body)
    if flags.items == "down":
        raise InputError("--items: with the items down, a header must say which column holds the values")
    rows.take_header(shape, flags)
    if shape.body:
        shape.values_line = shape.body[0].line
