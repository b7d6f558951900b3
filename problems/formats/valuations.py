"""A fair division as a table of valuations by agent, or in Spliddit's form."""

import re

from problems import FairDivision, InputError, limits
from problems.errors import brief
from problems.formats import cells, lines, sheet
from problems.formats.cells import Row, has_numbers, is_number
from problems.formats.text import note
from problems.integers import exact

ITEM_CORNER = re.compile(r"(?:item|good|chore|object)s?", re.IGNORECASE)


def _is_header(rows: list[Row]) -> bool:
    """Names, or anything beside a corner that is empty or says what the table holds."""
    first = rows[0]
    return not has_numbers(first) or bool(
        sheet.CORNER.fullmatch(first.cells[0]) or ITEM_CORNER.fullmatch(first.cells[0])
    )


def read_valuations(text: str, items: str | None) -> FairDivision:
    delimiter = cells.delimiter_of(text)
    rows = cells.framed(cells.rows_of(text, delimiter))
    if all(len(row.cells) == 1 for row in rows):
        rows = cells.framed([Row(row.line, row.cells[0].split()) for row in rows])
    if not rows or not rows[_is_header(rows) :]:
        raise InputError("line 1: there are no valuations in it")
    headed = _is_header(rows)
    body = rows[headed:]
    unnamed = not headed or sheet.CORNER.fullmatch(rows[0].cells[0]) or rows[0].cells[0].lower() == "unnamed: 0"
    if unnamed and cells.counts_rows(body) and not any(is_number(row.cell(1)) for row in body):
        rows = cells.without(rows, {0})
    elif is_number(body[0].cells[0]) and not (headed and (unnamed or ITEM_CORNER.fullmatch(rows[0].cells[0]))):
        rows = [Row(row.line, ["", *row.cells]) for row in rows]
    elif headed and len(rows[0].cells) == len(body[0].cells) - 1 and not unnamed:
        rows[0] = Row(rows[0].line, ["", *rows[0].cells])
    header, body = rows[0] if headed else None, rows[headed:]
    if header and items is None and ITEM_CORNER.fullmatch(header.cells[0]):
        note("each row was read as an agent; if the rows are the items, pass --items down")
    skipped = cells.comment_columns(header, body)
    if items == "down":
        top = header or Row(body[0].line, [""])
        header, *body = cells.turned([top, *body], skipped)
    else:
        header, body = header and cells.without([header], skipped)[0], cells.without(body, skipped)
    if not body:
        raise InputError("line 1: there are no valuations in it")
    width = len((header or body[0]).cells)
    for row in (row for row in body if re.fullmatch(sheet.LABEL, row.cells[0], re.IGNORECASE)):
        raise InputError(
            f"{row.at}: {brief(row.cells[0])} makes this a table of mincost-efx; if it is an agent, rename it"
        )
    agents = cells.agent_names(body, width)
    values = [cells.numbers(row, width, delimiter, exact) for row in body]
    return FairDivision(values, item_names=cells.item_names(header), agent_names=agents)


def looks_like_spliddit(rows: list[lines.Line]) -> bool:
    sizes = [word.removesuffix(".0").lstrip("+0") for word in rows[0].words]
    return len(rows) > 2 and sizes == [str(len(rows) - 2), str(len(rows[1].words))]


def read_spliddit(rows: list[lines.Line]) -> FairDivision:
    """The numbers of agents and items, a row of values for each agent, then each item's count of copies."""
    if len(rows[0].words) != 2:
        raise InputError(f"line {rows[0].number}: expected the numbers of agents and of items")
    n, m = (lines.integer(rows[0], word, "the size", 1) for word in rows[0].words)
    if len(rows) != n + 2:
        raise InputError(
            f"line {rows[0].number}: {brief(n)} agents take {brief(n + 1)} more lines, but {len(rows) - 1} follow"
        )
    for row in (row for row in rows[1:] if len(row.words) != m):
        raise InputError(f"line {row.number}: has {len(row.words)} entries for {brief(m)} items")
    copies = [lines.integer(rows[-1], word, "copies", 1) for word in rows[-1].words]
    with lines.on(rows[-1]):
        limits.require(n, limits.AGENTS, "agents")
        limits.require(sum(copies), limits.ITEMS, "items with their copies")
        limits.require(n * sum(copies), limits.CELLS, "pairs of an agent and an item")
    values = [[exact(word, f"line {row.number}") for word in row.words] for row in rows[1:-1]]
    names = [f"{k} (copy {c + 1})" if count > 1 else str(k) for k, count in enumerate(copies) for c in range(count)]
    if len(names) > m:
        note("each copy of an item was given the item's value")
    spread = [[value for value, count in zip(row, copies, strict=True) for _ in range(count)] for row in values]
    return FairDivision(spread, item_names=names if len(names) > m else None)
