"""A table's cells, as a spreadsheet or pandas saves them, before anything is made of them."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from problems import InputError, limits
from problems.errors import brief
from problems.formats.text import note
from problems.integers import NUMERAL, whole

SUM_LABEL = re.compile(r"(?:grand )?(?:total|sum)s?:?", re.IGNORECASE)
COMMENT = re.compile(r"(?:comment|note|remark|description)s?:?", re.IGNORECASE)
# A number that went wrong, or is missing, is no comment.
NEARLY_NUMBER = re.compile(
    r"\W{0,2}[0-9].{0,24}|.{1,4}[0-9]|[#-].{0,7}|\?+|nan|inf|n/?a|null|none|tb[dc]|true|false", re.I
)


class Row(NamedTuple):
    """A line of the file or, if it has the `lines` of its cells, a column."""

    line: int
    cells: list[str]
    lines: Sequence[int] = ()

    @property
    def at(self) -> str:
        return f"{'column' if self.lines else 'line'} {self.line}"

    def place(self, entry: int) -> str:
        return f"line {self.lines[entry]}, column {self.line}" if self.lines else f"line {self.line}, entry {entry}"

    def cell(self, k: int) -> str:
        return self.cells[k] if k < len(self.cells) else ""


def is_number(cell: str) -> bool:
    return cell.isdigit() or all(NUMERAL.fullmatch(part) for part in cell.replace(",", ".").split("/", 1))


def has_numbers(row: Row) -> bool:
    return any(map(is_number, row.cells[1:]))


def delimiter_of(text: str) -> str:
    """The one on most of the first lines. A comma comes last, since it may be a decimal one."""
    if declared := re.match(r"sep=(.)\n", text):
        return declared[1]
    lines = re.sub(r'"[^"]*"', "", text[:20_000]).split("\n")[:60]
    best = max("\t;|,", key=lambda mark: sum(mark in line for line in lines))
    return best if best in text else ","


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def rows_of(text: str, delimiter: str, most_lines: int = limits.ITEMS + 1000) -> list[Row]:
    """The rows that hold something, without empty cells at their ends."""
    limits.require(text.count(delimiter), limits.CELLS + 2 * limits.ITEMS, "cells")
    limits.require(text.count("\n"), most_lines, "lines")
    rows, source = [], io.StringIO(re.sub(r"\Asep=.\n", "\n", text))
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=True)
    try:
        for cells in reader:
            limits.require(len(cells) - 1, limits.ITEMS, f"items on line {reader.line_num}")
            cells = _trimmed([cell.strip() for cell in cells])
            if cells and not (cells[0].startswith("#") and cells[0] != "#" and not any(map(NUMERAL.fullmatch, cells))):
                rows.append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: not CSV: {error}") from None
    return rows


def without(rows: list[Row], columns: set[int]) -> list[Row]:
    kept = (row._replace(cells=_trimmed([c for k, c in enumerate(row.cells) if k not in columns])) for row in rows)
    return [row for row in kept if row.cells] if columns else rows


def counts_rows(rows: list[Row], k: int = 0) -> bool:
    """Could this column be pandas' index?"""
    return all(row.cell(k).isdigit() for row in rows) and len({row.cell(k) for row in rows}) == len(rows)


def comment_columns(header: Row | None, body: list[Row], values: Row | None = None) -> set[int]:
    """Columns after the first with text and no numbers. One headed as comments may have some numbers too."""
    found = set()
    for k in range(1, max(len(row.cells) for row in (*body, header or body[0]))):
        if is_number((values or body[0]).cell(k)) and (values or not header or not COMMENT.fullmatch(header.cell(k))):
            continue
        name, cells = header.cell(k) if header else "", [row.cells[k] for row in body if row.cell(k)]
        headed = COMMENT.fullmatch(name) and sum(map(is_number, cells)) < len(body)
        if headed or (cells and not any(is_number(cell) or NEARLY_NUMBER.fullmatch(cell) for cell in cells)):
            note(f"the column {brief(name) if name else k + 1} holds comments, and was skipped")
            found.add(k)
    return found


def turned(rows: list[Row], skipped: set[int]) -> list[Row]:
    """The columns as rows."""
    width, lines = max(len(row.cells) for row in rows), [row.line for row in rows]
    limits.require(width * len(rows), limits.CELLS + 2 * limits.ITEMS, "cells")
    return [Row(k + 1, [row.cell(k) for row in rows], lines) for k in range(width) if k not in skipped]


def number(cell: str, place: str, delimiter: str, convert: Callable[[object, str], Any] = whole) -> Any:
    if not cell:
        raise InputError(f"{place}: the cell is empty")
    if re.fullmatch(r"[0-9][.,][0-9]{1,9}[eE]\+(1[1-9]|[2-9][0-9])", cell):
        raise InputError(f"{place}: {brief(cell)} looks rounded by the spreadsheet; save all its digits")
    grouped = re.fullmatch(r"-?[0-9]+(,[0-9]{3})+", cell)
    return convert(cell if grouped or delimiter == "," else cell.replace(",", "."), place)


def numbers(row: Row, width: int, delimiter: str, convert: Callable[[object, str], Any] = whole) -> list[Any]:
    """All but a row's label."""
    if len(row.cells) != width:
        raise InputError(f"{row.at}: has {len(row.cells) - 1} entries for {width - 1} items")
    return [
        int(cell)
        if cell.isascii() and cell.isdigit() and len(cell) < 100
        else number(cell, row.place(k), delimiter, convert)
        for k, cell in enumerate(row.cells[1:], 1)
    ]


def names(labels: list[tuple[str, str]], what: str) -> list[str] | None:
    """From pairs of a place and a label."""
    if not any(label for _, label in labels):
        return None
    seen = set()
    for place, label in labels:
        if not label:
            raise InputError(f"{place}: an {what} has no name")
        if label in seen:
            raise InputError(f"{place}: the {what} {brief(label)} appears twice")
        if SUM_LABEL.fullmatch(label):
            raise InputError(f"{place}: {brief(label)} could be a sum or an {what}; remove or rename it")
        seen.add(label)
    return [label for _, label in labels]


def item_names(header: Row | None) -> list[str] | None:
    if header is None:
        return None
    lines = header.lines or [header.line] * len(header.cells)
    return names([(f"line {line}", name) for line, name in zip(lines[1:], header.cells[1:], strict=False)], "item")


def agent_names(agents: list[Row], width: int) -> list[str] | None:
    limits.require(len(agents), limits.AGENTS, "agents")
    limits.require(width - 1, limits.ITEMS, "items")
    limits.require(len(agents) * (width - 1), limits.CELLS, "pairs of an agent and an item")
    return names([(row.at, row.cells[0]) for row in agents], "agent")


def framed(rows: list[Row]) -> list[Row]:
    """Without titles above the table, or empty columns to its left."""
    start = next((k for k, row in enumerate(rows) if sum(map(bool, row.cells)) > 1 or is_number(row.cells[-1])), 0)
    # A lone cell above the last column heads that column.
    if start and has_numbers(rows[start]) and len(rows[start - 1].cells) == len(rows[start].cells):
        start -= 1
    rows = rows[start:]
    margin = min((next(k for k, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return without(rows, set(range(margin)))
