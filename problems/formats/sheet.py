"""MinCost-EFx as a spreadsheet saves it: items across, a values row, and a row for each agent."""

import csv
import io
import re
from typing import NamedTuple

from problems import InputError, MinCostEFx, limits
from problems.errors import brief
from problems.integers import NUMERAL, whole

LABEL = r"(?:item[ _-])?(?:values?|valuations?):?"
VALUES_ROW = re.compile(rf"^[ \t,;|\"'\xa0]*+{LABEL}[ \"'\xa0]*+([,;\t|])", re.IGNORECASE | re.MULTILINE)
CORNER = re.compile(r"(?:(?:agent|item|name|cost)s?[ /\\:_-]*)*", re.IGNORECASE)
SUM_LABEL = re.compile(r"(?:grand )?(?:total|sum)s?:?", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]


def _rows(text: str, delimiter: str) -> list[Row]:
    """The rows that hold something, without the empty columns around the table."""
    limits.require(text.count(delimiter), limits.CELLS + 2 * limits.ITEMS, "cells")
    limits.require(text.count("\n"), 2 * limits.AGENTS, "lines for agents")
    rows = []
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=True)
    try:
        for cells in reader:
            limits.require(len(cells) - 1, limits.ITEMS, f"items on line {reader.line_num}")
            cells = [cell.strip() for cell in cells]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not (cells[0].startswith("#") and not any(map(NUMERAL.fullmatch, cells))):
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: not CSV: {error}") from None
    return rows


def _numbers(row: Row, width: int, delimiter: str) -> list[int]:
    if len(row.cells) != width:
        raise InputError(f"line {row.line}: has {len(row.cells) - 1} entries for {width - 1} items")
    numbers = []
    for column, cell in enumerate(row.cells[1:], 1):
        if cell.isascii() and cell.isdigit() and len(cell) < 100:
            numbers.append(int(cell))
            continue
        place = f"line {row.line}, entry {column}"
        if not cell:
            raise InputError(f"{place}: the cell is empty")
        if re.fullmatch(r"[0-9][.,][0-9]{1,9}[eE]\+(1[1-9]|[2-9][0-9])", cell):
            raise InputError(f"{place}: {brief(cell)} looks rounded by the spreadsheet; save all its digits")
        grouped = re.fullmatch(r"[0-9]+(,[0-9]{3})+", cell)
        numbers.append(whole(cell if grouped or delimiter == "," else cell.replace(",", "."), place))
    return numbers


def _numeric(row: Row) -> bool:
    return any(NUMERAL.fullmatch(cell.replace(",", ".")) for cell in row.cells[1:])


def _labelled(rows: list[Row]) -> tuple[list[Row], Row]:
    """The rows with a label first, and the values row among them. A bare grid has its values on top."""
    marked = [(row, k) for row in rows for k, cell in enumerate(row.cells[:9]) if re.fullmatch(LABEL, cell, re.I)]
    marked = [(row, k) for row, k in marked if not any(row.cells[:k]) and len(row.cells) > k + 1]
    if len(marked) > 1:
        raise InputError(f"line {marked[1][0].line}: a second values row; all agents share one valuation")
    if marked:
        values, margin = marked[0]
        rows = [row if any(row.cells[:margin]) else Row(row.line, row.cells[margin:]) for row in rows]
        return rows, next(row for row in rows if row.line == values.line)
    first = next((row for row in rows if NUMERAL.fullmatch(row.cells[0])), None)
    if first is None:
        raise InputError(f"line {rows[0].line if rows else 1}: no row is labelled 'values'")
    rows = [Row(row.line, ["", *row.cells]) for row in rows if len(row.cells) > 1 or row.line >= first.line]
    return rows, next(row for row in rows if row.line == first.line)


def _header(above: list[Row], width: int) -> tuple[Row | None, list[Row]]:
    """Among the rows above the values: the item names, if any, and the agents listed there."""
    above = [row for row in above if len(row.cells) > 1]
    names = [row for row in above if CORNER.fullmatch(row.cells[0]) or not _numeric(row)]
    header = names[-1] if names else None
    for row in above:
        if (header is None or row.line < header.line) and len(row.cells) == width and _numeric(row):
            raise InputError(
                f"line {row.line}: could be item names or an agent's costs; "
                "leave its first cell empty, or move it below the values row"
            )
    if header and len(header.cells) == width - 1 and header.cells[0] and not CORNER.fullmatch(header.cells[0]):
        header = Row(header.line, ["", *header.cells])
    if header and len(header.cells) != width:
        raise InputError(f"line {header.line}: names {len(header.cells) - 1} items, but there are {width - 1} values")
    return header, [row for row in above if header and row.line > header.line]


def _names(labels: list[tuple[int, str]], what: str) -> list[str] | None:
    if not any(label for _, label in labels):
        return None
    seen = set()
    for line, label in labels:
        if not label:
            raise InputError(f"line {line}: an {what} has no name")
        if label in seen:
            raise InputError(f"line {line}: the {what} {brief(label)} appears twice")
        if SUM_LABEL.fullmatch(label):
            raise InputError(f"line {line}: {brief(label)} could be a sum or an {what}; remove or rename it")
        seen.add(label)
    return [label for _, label in labels]


def read_sheet(text: str) -> MinCostEFx:
    found = VALUES_ROW.search(text)
    delimiter = found[1] if found else next((mark for mark in ";\t|" if mark in text), ",")
    rows, values = _labelled(_rows(re.sub(r"\Asep=.\n", "\n", text), delimiter))
    width = len(values.cells)
    header, agents = _header([row for row in rows if row.line < values.line], width)
    agents += [row for row in rows if row.line > values.line]
    if not agents:
        raise InputError(f"line {values.line}: there are no agents; add a row of costs for each")
    limits.require(len(agents), limits.AGENTS, "agents")
    limits.require(len(agents) * (width - 1), limits.CELLS, "pairs of an agent and an item")
    return MinCostEFx(
        _numbers(values, width, delimiter),
        [_numbers(row, width, delimiter) for row in agents],
        item_names=_names([(header.line, name) for name in header.cells[1:]] if header else [], "item"),
        agent_names=_names([(row.line, row.cells[0]) for row in agents], "agent"),
    )
