"""The arguments of `MinCostEFx` and of `FairDivision`, taken apart into tuples of numbers and names.

Both readers go the same way. They make the data plain, decide the order of the items and of the agents, read the
numbers in that order, and check that the sizes fit together. Whatever does not fit raises `InputError`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeGuard

from problems.arguments.labels import Labels, first_labelled, is_labelled, order_of
from problems.arguments.lines import (
    EXACT,
    WHOLE,
    Plain,
    as_plain,
    entries,
    is_row,
    read_line,
    read_table,
    require_width,
)
from problems.arguments.names import Names, checked_names, matched_keys
from problems.base import Exact
from problems.errors import InputError, UnequalRows, Unsupported, brief
from problems.frames import is_frame
from problems.integers import are_integers_from, listed

# Numbers as a user passes them: in a list, an array, a dict or a pandas object, or in rows of those.
Table = Iterable[object]
# A row for each agent, with an entry for each item.
Rows = tuple[tuple[Exact, ...], ...]


@dataclass(slots=True)
class EfxArguments:
    """What a `MinCostEFx` is made of. Either `costs` or `factors` is None."""

    values: tuple[int, ...]
    costs: tuple[tuple[int, ...], ...] | None
    factors: tuple[int, ...] | None
    item_names: Names
    agent_names: Names


@dataclass(slots=True)
class DivisionArguments:
    """What a `FairDivision` is made of."""

    values: Rows
    costs: Rows | None
    item_names: Names
    agent_names: Names


def read_efx(
    values: Table, costs: Table | None, factors: Table | None, *, item_names: Table | None, agent_names: Table | None
) -> EfxArguments:
    """Read one valuation, which may come once or once for each agent, and either the costs or the factors."""
    # Most instances, such as all that gadgets build, have no names and nothing to convert or to match.
    if item_names is None and agent_names is None and _is_plain_line(values):
        if costs is None and _is_plain_line(factors) and len(factors) > 0:
            return EfxArguments(tuple(values), None, tuple(factors), item_names=None, agent_names=None)
        if _is_plain_table(costs, width=len(values)):
            return EfxArguments(tuple(values), tuple(map(tuple, costs)), None, item_names=None, agent_names=None)

    given_items = None if item_names is None else listed(item_names, "item_names")
    given_agents = None if agent_names is None else listed(agent_names, "agent_names")
    plain_values = as_plain(_column_as_line(values), "values")
    is_repeated = _has_rows(plain_values)
    value_lines = entries(plain_values) if is_repeated else [plain_values]
    if costs is None:
        field = "factors"
        prices = as_plain(factors, field, _labels_on(value_lines))
        item_lines = value_lines
    else:
        field = "costs"
        prices = as_plain(costs, field, _labels_on(value_lines))
        item_lines = [*value_lines, *entries(prices)]

    items = order_of(item_lines, given_items, "values")
    if is_repeated:
        valuation, items = _common_row(plain_values, items)
    else:
        valuation, items = read_line(plain_values, "values", WHOLE, items)

    agents = order_of([prices], given_agents, field)
    if costs is None:
        cost_rows = None
        factor_line, agents = read_line(prices, field, WHOLE, agents)
    else:
        factor_line = None
        cost_rows, agents, items = read_table(prices, field, WHOLE, agents, items)
        require_width(cost_rows, len(valuation), field)

    if not prices:
        raise InputError(f"{field}: there are no agents")
    if len(value_lines) > 1:
        _require_same_agents(plain_values, prices, field)
    items_named = checked_names(given_items, items, len(valuation), "item_names")
    agents_named = checked_names(given_agents, agents, len(prices), "agent_names")
    return EfxArguments(valuation, cost_rows, factor_line, item_names=items_named, agent_names=agents_named)


def read_division(
    values: Table, costs: Table | None, *, item_names: Table | None, agent_names: Table | None
) -> DivisionArguments:
    """Read a valuation for each agent and, if there are any, the costs."""
    given_items = None if item_names is None else listed(item_names, "item_names")
    given_agents = None if agent_names is None else listed(agent_names, "agent_names")
    plain_values = as_plain(values, "values", [name for name in given_items or () if isinstance(name, str)])
    plain_costs = None if costs is None else as_plain(costs, "costs", _labels_on(entries(plain_values)))
    tables = [plain_values] if plain_costs is None else [plain_values, plain_costs]

    items = order_of([line for table in tables for line in entries(table)], given_items, "values")
    agents = order_of(tables, given_agents, "values")
    value_rows, agents, items = read_table(plain_values, "values", EXACT, agents, items)
    if not value_rows:
        raise InputError("values: there are no agents")
    n, m = len(value_rows), len(value_rows[0])
    for agent, row in enumerate(value_rows):
        if len(row) != m:
            raise UnequalRows(
                f"values[{agent}]: its length is {len(row)}, but that of values[0] is {m}; "
                "every row needs one entry for each item"
            )

    cost_rows = None
    if plain_costs is not None:
        cost_rows, agents, items = read_table(plain_costs, "costs", EXACT, agents, items)
        if len(cost_rows) != n:
            raise InputError(f"costs: has {len(cost_rows)} rows for {n} agents")
        require_width(cost_rows, m, "costs")

    items_named = checked_names(given_items, items, m, "item_names")
    agents_named = checked_names(given_agents, agents, n, "agent_names")
    return DivisionArguments(value_rows, cost_rows, item_names=items_named, agent_names=agents_named)


def _is_plain_line(line: object) -> TypeGuard[Sequence[int]]:
    """Is this an ordinary list or tuple of integers, none of them negative?"""
    return (type(line) is list or type(line) is tuple) and are_integers_from(line, 0)


def _is_plain_table(table: object, width: int) -> TypeGuard[Sequence[Sequence[int]]]:
    """Is this an ordinary list or tuple of one or more such lines, each with `width` entries?"""
    if type(table) is not list and type(table) is not tuple:
        return False
    return len(table) > 0 and all(_is_plain_line(row) and len(row) == width for row in table)


def _column_as_line(values: object) -> object:
    """A DataFrame of one column is one valuation, and not many valuations of one item."""
    if is_frame(values):
        height, width = values.shape
        if height > 1 and width == 1:
            return values.iloc[:, 0]
    return values


def _has_rows(data: Plain) -> bool:
    return len(data) > 0 and is_row(entries(data)[0])


def _labels_on(lines: Sequence[object]) -> Iterable[object]:
    return first_labelled(lines) or ()


def _common_row(values: Plain, items: Labels) -> tuple[tuple[int, ...], Labels]:
    """Return the one valuation, which came once for each agent, and the items' labels."""
    rows, agents, items = read_table(values, "values", WHOLE, None, items)
    for i, row in enumerate(rows):
        if row != rows[0]:
            agent = brief(agents[i]) if agents else i
            raise Unsupported(
                f"values[{agent}]: differs from the first row; here all agents share one valuation, so use FairDivision"
            )
    return rows[0], items


def _require_same_agents(values: Plain, prices: Plain, field: str) -> None:
    """Where the valuation came once for each agent, those must be the agents who have costs or factors."""
    if is_labelled(values) and is_labelled(prices):
        matched_keys(prices, tuple(values), field)
    if len(values) != len(prices):
        raise InputError(f"values: has rows for {len(values)} agents, but {field} is for {len(prices)}")
