"""Reading the numbers and names of a table. `shape` has decided where they stand."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from problems import FairDivision, InputError, MinCostEFx
from problems.errors import brief
from problems.formats import cells
from problems.formats.cells import Number
from problems.formats.flags import Flags
from problems.formats.notes import note
from problems.formats.shape import Kind, Shape, find_shape, words
from problems.integers import exact, whole


class Series(NamedTuple):
    """A cell for each item: the items' names, their values, or one agent's numbers.

    It is a row if the items run across the table, and a column if they run down. `place` is that row or column as a
    message names it. A column also has the `lines` on which its cells stand.
    """

    place: str
    label: str
    cells: list[str]
    lines: Sequence[int] | None = None

    def line_of(self, item: int) -> str:
        """Name the line of an item's cell."""
        return self.place if self.lines is None else f"line {self.lines[item]}"

    def place_of(self, item: int) -> str:
        """Name an item's cell."""
        within_the_line = f"entry {item + 1}" if self.lines is None else self.place
        return f"{self.line_of(item)}, {within_the_line}"


def read_costs(text: str, flags: Flags) -> MinCostEFx:
    """Read a table with the items' values and each agent's costs. The items may run across or down."""
    shape = find_shape(text, Kind.COSTS, flags)
    names, agents = _series_in(shape)
    values = _take_values(agents, shape)
    if not agents:
        raise InputError(f"{values.place}: there are no agents; add costs for each, or for a plain list pass --problem")
    m = len(values.cells)
    if names and len(names.cells) != m:
        raise InputError(f"{names.place}: names {len(names.cells)} items, but there are {m} values")
    instance = MinCostEFx(
        values=_numbers(values, m, shape.delimiter, whole),
        costs=[_numbers(agent, m, shape.delimiter, whole) for agent in agents],
        item_names=_item_names(names),
        agent_names=_agent_names(agents),
    )
    shape.tell_the_user()
    return instance


def read_valuations(text: str, flags: Flags) -> FairDivision:
    """Read a table with a valuation for each agent."""
    shape = find_shape(text, Kind.VALUATIONS, flags)
    names, agents = _series_in(shape)
    for agent in agents:
        if words.VALUES.fullmatch(agent.label):
            raise InputError(
                f"{agent.place}: {brief(agent.label)} makes this a table of mincost-efx; if it is an agent, rename it"
            )
    m = len((names or agents[0]).cells)
    instance = FairDivision(
        values=[_numbers(agent, m, shape.delimiter, exact) for agent in agents],
        item_names=_item_names(names),
        agent_names=_agent_names(agents),
    )
    shape.tell_the_user()
    if flags.items is None and shape.labels is not None and words.ITEMS.fullmatch(shape.name_of(shape.labels)):
        note("each row was read as an agent; if the rows are the items, pass --items down, and if not, --items across")
    return instance


def read_column(text: str, flags: Flags) -> list[int]:
    """Read a list of numbers from one column of a table."""
    shape = find_shape(text, Kind.LIST, flags)
    [column] = shape.columns
    convert = partial(whole, least=flags.least_number)
    numbers = [cells.number(row.cell(column), row.place, shape.delimiter, convert) for row in shape.body]
    shape.tell_the_user(column_was_guessed=flags.column is None)
    return numbers


def _series_in(shape: Shape) -> tuple[Series | None, list[Series]]:
    """Return the items' names, if they have any, and each series of numbers."""
    names = None
    if shape.items_down:
        lines = [row.line for row in shape.body]
        if shape.labels is not None:
            names = Series(f"column {shape.labels + 1}", "", shape.cells_in(shape.labels), lines)
        return names, [
            Series(f"column {column + 1}", shape.name_of(column), shape.cells_in(column), lines)
            for column in shape.columns
        ]
    if shape.header:
        names = Series(shape.header.place, "", cells.trimmed(shape.data_of(shape.header)))
    return names, [Series(row.place, shape.label_of(row), cells.trimmed(shape.data_of(row))) for row in shape.body]


def _take_values(series: list[Series], shape: Shape) -> Series:
    """Remove the values from the series of a table of costs, and return them. The agents remain."""
    place = f"line {shape.values_line}" if shape.values_column is None else f"column {shape.values_column + 1}"
    for index, candidate in enumerate(series):
        if candidate.place == place:
            return series.pop(index)
    raise InputError(f"{place}: the values were skipped, as sums or as text")


def _numbers(series: Series, m: int, delimiter: str, convert: Callable[[str, str], Number]) -> list[int | Number]:
    if len(series.cells) != m:
        raise InputError(f"{series.place}: has {len(series.cells)} entries for {m} items")
    return [
        int(cell) if cells.is_short_integer(cell) else cells.number(cell, series.place_of(item), delimiter, convert)
        for item, cell in enumerate(series.cells)
    ]


def _item_names(names: Series | None) -> list[str] | None:
    if names is None:
        return None
    return _checked_names(names.cells, [names.line_of(item) for item in range(len(names.cells))], "item")


def _agent_names(agents: list[Series]) -> list[str] | None:
    return _checked_names([agent.label for agent in agents], [agent.place for agent in agents], "agent")


def _checked_names(names: list[str], places: list[str], what: str) -> list[str] | None:
    """Return the names, or None if all are empty. Raise if only some are, or if two are the same."""
    if not any(names):
        return None
    seen = set()
    for name, place in zip(names, places, strict=True):
        if not name:
            raise InputError(f"{place}: an {what} has no name")
        if name in cells.PLACEHOLDERS:
            cells.require_no_error(name, place)
        if name in seen:
            raise InputError(f"{place}: the {what} {brief(name)} appears twice")
        seen.add(name)
    return names
