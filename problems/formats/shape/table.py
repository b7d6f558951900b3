"""The shape of a table: which of its cells are names, which are numbers, and which are neither."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum

from problems import limits
from problems.errors import brief
from problems.formats.cells import Row, trimmed
from problems.formats.notes import counted, note, remark

# A doubt about the first row or column is weighed against this many of the others.
SAMPLE = 50


class Kind(Enum):
    """What the table is to hold."""

    COSTS = "the one valuation of MinCost-EFx, and each agent's costs"
    VALUATIONS = "a valuation for each agent"
    LIST = "one column of numbers"


@dataclass
class Shape:
    """Columns are numbered from 0, as they stand in the file.

    `body` has the rows of data, and `columns` the columns of data. `labels` is the column that names the rows.
    In a table of costs, `values_at` is the line, or with the items down the column, that holds the values.
    """

    kind: Kind
    delimiter: str
    body: list[Row]
    header: Row | None = None
    labels: int | None = None
    columns: list[int] = field(default_factory=list)
    items_down: bool = False
    values_at: int | None = None
    # What was left out, in words, and whether it could have been data.
    skipped: list[tuple[str, bool]] = field(default_factory=list)

    def skip(self, what: str, could_be_data: bool = False) -> None:
        self.skipped.append((what, could_be_data))

    def name_of(self, column: int) -> str:
        return self.header.cell(column) if self.header else ""

    def label_of(self, row: Row) -> str:
        return "" if self.labels is None else row.cell(self.labels)

    def cells_in(self, column: int) -> list[str]:
        return [row.cell(column) for row in self.body]

    def data_of(self, row: Row) -> list[str]:
        return [row.cell(column) for column in self.columns]

    def counts(self, more_rows: int = 0) -> tuple[int, int]:
        """The numbers of agents and items, if the table had so many more rows."""
        rows = len(self.body) + more_rows
        lines, items = (len(self.columns), rows) if self.items_down else (rows, len(self.columns))
        return (lines - 1 if self.kind is Kind.COSTS else lines), items

    def require_room(self, more_rows: int = 0) -> None:
        agents, items = self.counts(more_rows)
        limits.require(agents, limits.AGENTS, "agents")
        limits.require(items, limits.ITEMS, "items")
        limits.require(agents * items, limits.CELLS, "pairs of an agent and an item")

    def across(self) -> tuple[Row | None, list[Row]]:
        """The items' names, and the lines of numbers about them. Each has its label first, even if that is empty."""
        if not self.items_down:
            rows = [Row(row.line, [self.label_of(row), *trimmed(self.data_of(row))]) for row in self.body]
            return self.header and Row(self.header.line, ["", *trimmed(self.data_of(self.header))]), rows
        lines = [(self.header or self.body[0]).line, *(row.line for row in self.body)]
        names = None if self.labels is None else Row(self.labels + 1, ["", *self.cells_in(self.labels)], lines)
        return names, [Row(k + 1, [self.name_of(k), *self.cells_in(k)], lines) for k in self.columns]

    def _contents(self) -> str:
        agents, items = self.counts()
        if self.kind is Kind.LIST:
            words = f"{counted(items, 'number')} from column {self.columns[0] + 1}"
            name = self.name_of(self.columns[0])
            return f"{words} ({brief(name)})" if name else words
        words = f"{counted(agents, 'agent')} and {counted(items, 'item')}"
        words += ", with a row for each item" if self.items_down else ", with a row for each agent"
        if self.values_at is None:
            return words
        if self.items_down:
            return f"{words}; values in column {self.values_at + 1}"
        return f"{words}; values on line {self.values_at}"

    def say(self, guessed: bool = False) -> None:
        """Tell the user what was understood. It is a note if a choice among the columns was `guessed`."""
        parts = [
            f"read {self._contents()}",
            f"header on line {self.header.line}" if self.header else "no header",
            "no labels" if self.labels is None else f"labels in column {self.labels + 1}",
        ]
        (note if guessed else remark)("; ".join(parts if self.skipped else [*parts, "nothing skipped"]))
        for what, could_be_data in self.skipped:
            (note if could_be_data else remark)(f"skipped {what}")
