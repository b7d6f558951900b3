"""Reading the numbers and names of a table. `shape` has decided where they stand."""

from problems import FairDivision, InputError, MinCostEFx
from problems.errors import brief
from problems.formats import cells
from problems.formats.cells import Row
from problems.formats.flags import Flags
from problems.formats.notes import note
from problems.formats.shape import Kind, find_shape, words
from problems.integers import exact, whole


def _names(labels: list[tuple[str, str]], what: str) -> list[str] | None:
    """From pairs of a place and a label."""
    if not any(label for _, label in labels):
        return None
    seen = set()
    for place, label in labels:
        if not label:
            raise InputError(f"{place}: an {what} has no name")
        if label in cells.CAUSES:
            cells.require_no_error(label, place)
        if label in seen:
            raise InputError(f"{place}: the {what} {brief(label)} appears twice")
        seen.add(label)
    return [label for _, label in labels]


def _item_names(header: Row | None) -> list[str] | None:
    if header is None:
        return None
    lines = header.lines or [header.line] * len(header.cells)
    return _names([(f"line {line}", name) for line, name in zip(lines[1:], header.cells[1:], strict=True)], "item")


def _agent_names(agents: list[Row]) -> list[str] | None:
    return _names([(row.at, row.cells[0]) for row in agents], "agent")


def read_costs(text: str, flags: Flags) -> MinCostEFx:
    """The values and each agent's costs, with the items across or down."""
    shape = find_shape(text, Kind.COSTS, flags)
    header, rows = shape.across()
    assert shape.values_at is not None
    place = shape.values_at + 1 if shape.items_down else shape.values_at
    values = next((row for row in rows if row.line == place), None)
    if values is None:
        raise InputError(
            f"{'column' if shape.items_down else 'line'} {place}: the values were skipped, as sums or as text"
        )
    agents, width = [row for row in rows if row is not values], len(values.cells)
    if not agents:
        raise InputError(f"{values.at}: there are no agents; add costs for each, or for a plain list pass --problem")
    if header and len(header.cells) != width:
        raise InputError(f"{header.at}: names {len(header.cells) - 1} items, but there are {width - 1} values")
    worths, *costs = (cells.numbers(row, width, shape.delimiter) for row in (values, *agents))
    instance = MinCostEFx(worths, costs, item_names=_item_names(header), agent_names=_agent_names(agents))
    shape.say()
    return instance


def read_valuations(text: str, flags: Flags) -> FairDivision:
    """A valuation for each agent."""
    shape = find_shape(text, Kind.VALUATIONS, flags)
    header, rows = shape.across()
    for row in rows:
        if words.VALUES.fullmatch(row.cells[0]):
            raise InputError(
                f"{row.at}: {brief(row.cells[0])} makes this a table of mincost-efx; if it is an agent, rename it"
            )
    width = len((header or rows[0]).cells)
    values = [cells.numbers(row, width, shape.delimiter, exact) for row in rows]
    instance = FairDivision(values, item_names=_item_names(header), agent_names=_agent_names(rows))
    shape.say()
    if flags.items is None and shape.labels is not None and words.ITEMS.fullmatch(shape.name_of(shape.labels)):
        note("each row was read as an agent; if the rows are the items, pass --items down, and if not, --items across")
    return instance


def read_column(text: str, flags: Flags, least: int) -> list[int]:
    """One column, as a list of numbers that are at least `least`."""
    shape = find_shape(text, Kind.LIST, flags)

    def convert(value: object, place: str) -> int:
        return whole(value, place, least)

    numbers = [cells.number(row.cell(shape.columns[0]), row.at, shape.delimiter, convert) for row in shape.body]
    shape.say(guessed=flags.column is None)
    return numbers
