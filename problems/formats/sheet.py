"""MinCost-EFx as a table: the values and each agent's costs, with the items across or down."""

import re

from problems import InputError, MinCostEFx
from problems.errors import brief
from problems.formats import cells
from problems.formats.cells import Row, has_numbers, is_number
from problems.integers import NUMERAL

LABEL = r"(?:item[ _-])?(?:values?|valuations?):?"
VALUES_ROW = re.compile(rf"^[ \t,;|\"'\xa0]*+{LABEL}[ \"'\xa0]*+([,;\t|])", re.IGNORECASE | re.MULTILINE)
VALUES_CELL = re.compile(rf"[,;\t|][ \"'\xa0]*+{LABEL}[ \"'\xa0]*+(?:[,;\t|]|$)", re.IGNORECASE | re.MULTILINE)
CORNER = re.compile(r"(?:(?:agent|item|name|cost|index)s?[ /\\:_-]*)*", re.IGNORECASE)
LIKE_VALUES = re.compile(r"(?:item.)?(?:worth|utilit|weight|size|price|val|wert|v\b).{0,12}", re.IGNORECASE)


def _is_label(cell: str) -> bool:
    return 4 < len(cell) < 20 and bool(re.fullmatch(LABEL, cell, re.IGNORECASE))


def unlabelled(rows: list[Row]) -> InputError:
    """What to say of a table in which nothing is called values."""
    for row in (row for row in rows if any(map(_is_label, row.cells))):
        return InputError(f"{row.at}: 'values' must start a row of numbers, or head a column of them")
    table = cells.framed(rows)
    labels = [(row.line, cell) for k, row in enumerate(table) for cell in (row.cells if k == 0 else row.cells[:2])]
    if likely := next((pair for pair in labels if LIKE_VALUES.fullmatch(pair[1])), None):
        return InputError(
            f"line {likely[0]}: no row is labelled 'values'; if {brief(likely[1])} holds them, rename it to that"
        )
    first = next((row for row in table[1:] if has_numbers(row)), table[0] if table else Row(1, [""]))
    label = next((cell for cell in first.cells if not is_number(cell)), first.cells[0])
    return InputError(
        f"line {first.line}: no row is labelled 'values'. If {brief(label)} holds the values that all share, rename it "
        "to that; if each row is an agent's own valuation, pass --problem fair-division"
    )


def _down(rows: list[Row], at: int, k: int) -> list[Row]:
    """A table with the items down and the values in column k, turned so that they are across."""
    header, body = rows[at], rows[at + 1 :]
    margin = min(next(j for j, cell in enumerate(row.cells) if cell) for row in rows[at:])
    skipped = set(range(margin))
    text = [not any(is_number(row.cell(j)) for row in body) for j in (margin, margin + 1)]
    unnamed = bool(
        CORNER.fullmatch(header.cell(margin)) or re.fullmatch(r"unnamed: 0|id|#|no\.?", header.cell(margin), re.I)
    )
    if (
        margin + 1 < k
        and cells.counts_rows(body, margin)
        and unnamed
        and (text[1] or CORNER.fullmatch(header.cell(margin + 1)))
    ):
        skipped.add(margin)
        margin, unnamed = margin + 1, True
    skipped |= cells.comment_columns(*_beyond(header, body, margin, k))
    columns = cells.turned(rows[at:], skipped)
    if margin == k or not (unnamed or text[0]):
        if margin != k:
            raise InputError(
                f"line {header.line}: the column {brief(header.cell(margin))} could be the items' names or an agent's "
                "costs; head it 'item', or move it after the values"
            )
        return columns
    return [columns[0]._replace(cells=["", *columns[0].cells[1:]]), *columns[1:]]


def _beyond(header: Row, body: list[Row], margin: int, k: int) -> tuple[Row, list[Row]]:
    """With the names and the values masked, so that neither is taken for comments."""

    def masked(row: Row) -> Row:
        return row._replace(cells=["0" if j <= margin or j == k else cell for j, cell in enumerate(row.cells)])

    return masked(header), list(map(masked, body))


def _across(rows: list[Row]) -> list[Row]:
    """The rows with the items across and a label first, without an index column or a margin."""
    marks = [
        (at, k)
        for at, row in enumerate(rows)
        for k, cell in enumerate(row.cells[: None if at < 20 else 9])
        if _is_label(cell)
    ]
    for at, k in marks:
        row, below = rows[at], rows[at + 1 :]
        leads = not any(row.cells[:k]) and len(row.cells) > k + 1 and is_number(row.cells[k + 1])
        if leads and not (k and below and all(any(other.cells[:k]) and is_number(other.cell(k)) for other in below)):
            return [other if any(other.cells[:k]) else other._replace(cells=other.cells[k:]) for other in rows]
        indexed = k and is_number(row.cells[k - 1]) and not any(row.cells[: k - 1])
        if indexed and (cells.counts_rows(rows[at:], k - 1) or not any(is_number(other.cell(k)) for other in below)):
            return cells.without(rows, set(range(k)))
    for at, k in marks:
        if any(is_number(row.cell(k)) for row in rows[at + 1 :]) and not any(map(has_numbers, rows[:at])):
            return _down(rows, at, k)
    margin = next((k for at, k in marks if not any(rows[at].cells[:k])), 0)
    return [row if any(row.cells[:margin]) else row._replace(cells=row.cells[margin:]) for row in rows]


def _labelled(rows: list[Row]) -> tuple[list[Row], Row]:
    """The rows with a label first, and the values row among them. A bare grid has its values on top."""
    marked = [row for row in rows if _is_label(row.cells[0]) and len(row.cells) > 1]
    if len(marked) > 1:
        raise InputError(f"{marked[1].at}: a second values row; all agents share one valuation")
    if marked:
        return rows, marked[0]
    first = next((row for row in rows if NUMERAL.fullmatch(row.cells[0])), None)
    if first is None or not all(map(is_number, first.cells)) or any(not row.cells[0] for row in rows):
        raise unlabelled(rows)
    rows = [Row(row.line, ["", *row.cells]) for row in rows if len(row.cells) > 1 or row.line >= first.line]
    return rows, next(row for row in rows if row.line == first.line)


def _header(above: list[Row], width: int) -> tuple[Row | None, list[Row]]:
    """Among the rows above the values: the item names, if any, and the agents listed there."""
    above = [row for row in above if len(row.cells) > 1]
    names = [row for row in above if CORNER.fullmatch(row.cells[0]) or not has_numbers(row)]
    header = names[-1] if names else None
    for row in above:
        if (header is None or row.line < header.line) and len(row.cells) == width and has_numbers(row):
            raise InputError(
                f"{row.at}: could be item names or an agent's costs; "
                "leave its first cell empty, or move it below the values row"
            )
    if header and len(header.cells) == width - 1 and header.cells[0] and not CORNER.fullmatch(header.cells[0]):
        header = Row(header.line, ["", *header.cells])
    return header, [row for row in above if header and row.line > header.line]


def read_sheet(text: str) -> MinCostEFx:
    found = VALUES_ROW.search(text)
    delimiter = found[1] if found else cells.delimiter_of(text)
    rows, values = _labelled(_across(cells.rows_of(text, delimiter)))
    header, agents = _header([row for row in rows if row.line < values.line], len(values.cells))
    agents += [row for row in rows if row.line > values.line]
    if not agents:
        raise InputError(f"{values.at}: there are no agents; add costs for each, or for a plain list pass --problem")
    if (
        not values.lines
        and has_numbers(values)
        and (skipped := cells.comment_columns(header, [values, *agents], values))
    ):
        header = header and cells.without([header], skipped)[0]
        values, *agents = cells.without([values, *agents], skipped)
    width = len(values.cells)
    if header and len(header.cells) != width:
        raise InputError(f"{header.at}: names {len(header.cells) - 1} items, but there are {width - 1} values")
    owners = cells.agent_names(agents, width)
    worths, *costs = (cells.numbers(row, width, delimiter) for row in (values, *agents))
    return MinCostEFx(worths, costs, item_names=cells.item_names(header), agent_names=owners)
