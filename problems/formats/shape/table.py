"""The shape of a table: which of its cells are names, which are numbers, and which are neither."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from problems import limits
from problems.errors import brief
from problems.formats.cells import Row
from problems.formats.notes import counted, note_or_remark

# A doubt about the first row or column is weighed against this many of the others.
SAMPLE = 50


class Kind(Enum):
    """What the table is to hold."""

    COSTS = "the one valuation of MinCost-EFx, and each agent's costs"
    VALUATIONS = "a valuation for each agent"
    LIST = "one column of numbers"


class Skipped(NamedTuple):
    """Something that was left out of a table, in words."""

    what: str
    could_be_data: bool


@dataclass
class Shape:
    """What is known of a table so far. The steps of `find_shape` fill it in.

    Lines count from 1, as in an editor. Columns count from 0 here, and from 1 in messages.
    """

    kind: Kind
    delimiter: str
    # The rows of data. At first these are all the rows.
    body: list[Row]
    # The row that names the columns, and the column that names the rows.
    header: Row | None = None
    labels: int | None = None
    # The columns of data.
    columns: list[int] = field(default_factory=list)
    # Has each item a row? Otherwise each has a column, and the items run across.
    items_down: bool = False
    # A table of costs has its values on a line if the items run across, and in a column if they run down.
    values_line: int | None = None
    values_column: int | None = None
    skipped: list[Skipped] = field(default_factory=list)

    def skip(self, what: str, could_be_data: bool = False) -> None:
        """Record that something was left out, so that the user is told."""
        self.skipped.append(Skipped(what, could_be_data))

    def name_of(self, column: int) -> str:
        """Return the header's cell in a column. Without a header it is empty."""
        return self.header.cell(column) if self.header else ""

    def label_of(self, row: Row) -> str:
        """Return a row's label. Without labels it is empty."""
        return "" if self.labels is None else row.cell(self.labels)

    def cells_in(self, column: int) -> list[str]:
        """Return a column's cells in the rows of data."""
        return [row.cell(column) for row in self.body]

    def data_of(self, row: Row) -> list[str]:
        """Return a row's cells in the columns of data."""
        return [row.cell(column) for column in self.columns]

    def counts(self, more_rows: int = 0) -> tuple[int, int]:
        """Return the numbers of agents and of items, if the table had so many more rows."""
        row_count = len(self.body) + more_rows
        if self.items_down:
            agents, items = len(self.columns), row_count
        else:
            agents, items = row_count, len(self.columns)
        if self.kind is Kind.COSTS:
            # The values are no agent.
            agents -= 1
        return agents, items

    def require_room(self, more_rows: int = 0) -> None:
        """Refuse a table that is past a limit, or would be with so many more rows."""
        agents, items = self.counts(more_rows)
        limits.require(agents, limits.AGENTS, "agents")
        limits.require(items, limits.ITEMS, "items")
        limits.require(agents * items, limits.CELLS, "pairs of an agent and an item")

    def tell_the_user(self, column_was_guessed: bool = False) -> None:
        """Say what was understood, and then each thing that was skipped."""
        parts = [
            f"read {self._contents()}",
            f"header on line {self.header.line}" if self.header else "no header",
            "no labels" if self.labels is None else f"labels in column {self.labels + 1}",
        ]
        if not self.skipped:
            parts.append("nothing skipped")
        note_or_remark("; ".join(parts), in_doubt=column_was_guessed)
        for skipped in self.skipped:
            note_or_remark(f"skipped {skipped.what}", in_doubt=skipped.could_be_data)

    def _contents(self) -> str:
        agents, items = self.counts()
        if self.kind is Kind.LIST:
            [column] = self.columns
            words = f"{counted(items, 'number')} from column {column + 1}"
            name = self.name_of(column)
            return f"{words} ({brief(name)})" if name else words
        in_a_row = "item" if self.items_down else "agent"
        words = f"{counted(agents, 'agent')} and {counted(items, 'item')}, with a row for each {in_a_row}"
        if self.values_column is not None:
            words += f"; values in column {self.values_column + 1}"
        if self.values_line is not None:
            words += f"; values on line {self.values_line}"
        return words
