"""Finding the values in a table of MinCost-EFx. Their place says whether the items run across or down."""

from problems import InputError
from problems.errors import brief
from problems.formats.cells import Row, is_number
from problems.formats.flags import Flags
from problems.formats.shape import doubts, rows, words
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.table import Shape

# Below the first rows, the label is looked for only in the first columns.
FIRST_ROWS, FIRST_COLUMNS = 20, 9


def _marks(body: list[Row]) -> list[tuple[int, int]]:
    """The row and column of each cell that says "values"."""
    return [
        (at, k)
        for at, row in enumerate(body)
        for k, cell in enumerate(row.cells if at < FIRST_ROWS else row.cells[:FIRST_COLUMNS])
        if not cell.isdigit() and words.VALUES.fullmatch(cell)
    ]


def _starts_a_row(body: list[Row], at: int, k: int) -> bool:
    row, below = body[at], body[at + 1 :]
    if row.margin == k and is_number(row.cell(k + 1)):
        # Agents whose names are numbers make a header look like this, above rows that have a label and a value.
        return not (k and below and all(other.margin < k and is_number(other.cell(k)) for other in below))
    # After an index, as in "0, values, 8, 5". Numbers both before it and below it could also be a header.
    if row.margin == k - 1 and is_number(row.cells[k - 1]):
        is_index = doubts.could_be_ids([other.cell(k - 1) for other in body[at:]])
        return is_index or not any(is_number(other.cell(k)) for other in below)
    return False


def _heads_a_column(body: list[Row], at: int, k: int) -> bool:
    numbers_above = any(is_number(cell) for row in body[:at] for cell in row.cells[1:])
    return not numbers_above and any(is_number(row.cell(k)) for row in body[at + 1 :])


def _weigh_the_other_way(body: list[Row], k: int) -> None:
    """With numbers below it too, "values, 1, 2" can be a header in which the agents are numbered."""
    values, *below = body
    labels = [row.cell(k) for row in below]
    if not below or not all(map(is_number, labels)) or values.cell(k + 1) not in ("0", "1"):
        return
    beside = [cell for cell in values.cells[k + 1 :] if is_number(cell)]
    if len(beside) == 1 or doubts.counts_up(beside):
        doubt = Doubt.SLIGHT if doubts.counts_up(labels) or len(below) == 1 else Doubt.SERIOUS
        readings = "the values could run across, or down beside numbered agents; pass --items across or --items down"
        doubts.act_on(doubt, values.at, readings)


def _across(shape: Shape, flags: Flags, at: int, k: int) -> None:
    shape.values_at, shape.labels = shape.body[at].line, k
    for row in shape.body[at + 1 :]:
        if words.VALUES.fullmatch(row.cell(k)):
            raise InputError(f"{row.at}: a second values row; all agents share one valuation")
    rows.take_header(shape, flags)
    if not any(row.line == shape.values_at for row in shape.body):
        raise InputError(f"line {shape.values_at}: 'values' must start a row of numbers, below any header")


def _down(shape: Shape, at: int, k: int) -> None:
    rows.drop_titles(shape, at)
    shape.header, shape.items_down, shape.values_at = shape.body.pop(0), True, k
    if sum(bool(words.VALUES.fullmatch(name)) for name in shape.header.cells) > 1:
        raise InputError(f"{shape.header.at}: a second values column; all agents share one valuation")


def unlabelled(body: list[Row]) -> InputError:
    """What to say of a table in which nothing is called values."""
    if marks := _marks(body):
        return InputError(f"{body[marks[0][0]].at}: 'values' must start a row of numbers, or head a column of them")
    table = body[rows.top(body)[0] :]
    margin = rows.margin_of(table)
    for row in table:
        for cell in row.cells if row is table[0] else row.cells[margin : margin + 2]:
            if words.LIKE_VALUES.fullmatch(cell):
                return InputError(
                    f"{row.at}: no row is labelled 'values'; if {brief(cell)} holds them, rename it to that"
                )
    first = next((row for row in table[1:] if any(map(is_number, row.cells))), table[0])
    label = next((cell for cell in first.cells if cell and not is_number(cell)), first.cell(margin))
    return InputError(
        f"{first.at}: no row is labelled 'values'. If {brief(label)} holds the values that all share, rename it "
        "to that; if each row is an agent's own valuation, pass --problem fair-division"
    )


def take_values(shape: Shape, flags: Flags) -> None:
    """Find the values and the header. A bare grid has the values on top."""
    body, marks = shape.body, _marks(shape.body)
    for at, k in marks:
        if flags.items != "down" and _starts_a_row(body, at, k):
            if flags.items is None:
                _weigh_the_other_way(body[at:], k)
            return _across(shape, flags, at, k)
    for at, k in marks:
        if flags.items != "across" and _heads_a_column(body, at, k):
            return _down(shape, at, k)
    for at, k in marks:
        if flags.items != "down" and body[at].margin == k and len(body[at].cells) > k + 1:
            # Its numbers have gone wrong, and reading them will say where.
            return _across(shape, flags, at, k)
    margin = rows.margin_of(body[rows.top(body)[0] :])
    first = next((row for row in body if is_number(row.cell(margin))), None)
    is_bare = first and all(map(is_number, first.cells[margin:])) and all(row.margin <= margin for row in body)
    if not (is_bare or flags.labels):
        raise unlabelled(body)
    if flags.items == "down":
        raise InputError("--items: with the items down, a header must say which column holds the values")
    rows.take_header(shape, flags)
    if shape.body:
        shape.values_at = shape.body[0].line
