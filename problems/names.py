"""Data keyed by agent and item names, taken apart into lists and names."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from problems.errors import InputError, Unsupported, brief
from problems.integers import listed, whole, wholes
from problems.labels import is_frame, is_row, order_of, plain

Names = tuple[Any, ...] | None
Convert = Callable[[object, str], Any]


def checked_names(names: object, count: int, field: str) -> Names:
    if names is None:
        return None
    entries = listed(names, field)
    if len(entries) != count:
        raise InputError(f"{field}: expected {count} names, got {len(entries)}")
    if not all(isinstance(name, str | int) for name in entries):
        raise Unsupported(f"{field}: names must be text")
    for name, times in Counter(entries).items():
        if times > 1:
            raise InputError(f"{field}: {brief(name)} appears {times} times")
    return entries


def in_order(entries: Mapping[Any, Any], names: Names, field: str) -> tuple[Any, ...]:
    """The names of a dict's entries: `names` where those are known, and then the two must match."""
    known = set(entries if names is None else names)
    for name in entries:
        if name not in known:
            raise InputError(f"{field}: {brief(name)} is not one of the names")
    for name in names or ():
        if name not in entries:
            raise InputError(f"{field}: no entry for {brief(name)}")
    return tuple(entries) if names is None else names


def keyed(entries: object, names: Names, field: str, convert: Convert = whole) -> tuple[tuple[Any, ...], Names]:
    """The numbers of a list or dict, in the order of `names` where those are known."""
    if isinstance(entries, Mapping):
        names = in_order(entries, names, field)
        return tuple(convert(entries[name], f"{field}[{brief(name)}]") for name in names), names
    if convert is whole:
        return wholes(entries, field), names
    numbers = listed(entries, field)
    return tuple(x if type(x) is int else convert(x, f"{field}[{i}]") for i, x in enumerate(numbers)), names


def table(
    rows: object, columns: Names, field: str, convert: Convert = whole, agents: Names = None
) -> tuple[list[tuple[Any, ...]], Names, Names]:
    """The rows of a matrix or nested dict, with the names of its rows and of its columns."""
    labelled = isinstance(rows, Mapping)
    if isinstance(rows, Mapping):
        agents = in_order(rows, agents, field)
        rows = [rows[name] for name in agents]
    result = []
    for i, row in enumerate(listed(rows, field)):
        numbers, columns = keyed(row, columns, f"{field}[{brief(agents[i]) if agents and labelled else i}]", convert)
        result.append(numbers)
    return result, agents, columns


def _lines(data: Any, field: str) -> list[Any]:
    return list(data.values() if isinstance(data, Mapping) else listed(data, field))


def settled(data: Any, field: str, items: Iterable[Any] = ()) -> Any:
    """A dict, a list or a tuple, which can be read more than once."""
    data = plain(data, items)
    return data if isinstance(data, Mapping | list) else listed(data, field)


def _item_labels(lines: list[Any]) -> Iterable[Any]:
    return next((line for line in lines if isinstance(line, Mapping)), ())


class Tables(NamedTuple):
    """`prices` are rows of costs, or factors."""

    values: Any
    prices: Any
    items: Names
    agents: Names


def _named(tables: Tables, items: Names, agents: Names, item_count: int, agent_count: int) -> Tables:
    return tables._replace(
        items=checked_names(tables.items if items is None else items, item_count, "item_names"),
        agents=checked_names(tables.agents if agents is None else agents, agent_count, "agent_names"),
    )


def rectangular(rows: list[tuple[Any, ...]], width: int, field: str) -> tuple[tuple[Any, ...], ...]:
    for agent, row in enumerate(rows):
        if len(row) != width:
            raise InputError(f"{field}[{agent}]: has {len(row)} entries for {width} items")
    return tuple(rows)


def _given(item_names: Any, agent_names: Any) -> list[Names]:
    pairs = (item_names, "item_names"), (agent_names, "agent_names")
    return [None if names is None else listed(names, field) for names, field in pairs]


def _common(values: Any, items: Names) -> tuple[tuple[int, ...], Names]:
    """The one valuation, which came once for each agent."""
    rows, agents, items = table(values, items, "values")
    for i, row in enumerate(rows):
        if row != rows[0]:
            agent = brief(agents[i]) if agents else i
            raise Unsupported(
                f"values[{agent}]: differs from the first row; here all agents share one valuation, so use FairDivision"
            )
    return rows[0], items


def shared_values(values: Any, prices: Any, field: str, item_names: Any, agent_names: Any) -> Tables:
    """One valuation, which may come once or once for each agent, and `prices`: the "costs" or the "factors"."""
    item_names, agent_names = _given(item_names, agent_names)
    values = settled(
        values.iloc[:, 0] if is_frame(values) and values.shape[0] > 1 == values.shape[1] else values, "values"
    )
    repeated = any(map(is_row, _lines(values, "values")[:1]))
    lines = _lines(values, "values") if repeated else [values]
    prices = settled(prices, field, _item_labels(lines))
    items = order_of(lines + _lines(prices, field) * (field == "costs"), item_names, "values")
    worth, items = _common(values, items) if repeated else keyed(values, items, "values")
    agents = order_of([prices], agent_names, field)
    if field == "costs":
        rows, agents, items = table(prices, items, field, agents=agents)
        found: tuple[Any, ...] = rectangular(rows, len(worth), field)
    else:
        found, agents = keyed(prices, agents, field)
    if not found:
        raise InputError(f"{field}: there are no agents")
    if len(lines) > 1 and isinstance(values, Mapping) and isinstance(prices, Mapping):
        in_order(prices, tuple(values), field)
    if len(lines) not in (1, len(found)):
        raise InputError(f"values: has rows for {len(lines)} agents, but {field} is for {len(found)}")
    return _named(Tables(worth, found, items, agents), item_names, agent_names, len(worth), len(found))


def own_values(values: Any, costs: Any, convert: Convert, item_names: Any, agent_names: Any) -> Tables:
    """A valuation for each agent, and costs or None."""
    item_names, agent_names = _given(item_names, agent_names)
    values = settled(values, "values", [name for name in item_names or () if isinstance(name, str)])
    both = [values] + ([] if costs is None else [settled(costs, "costs", _item_labels(_lines(values, "values")))])
    items = order_of([line for data in both for line in _lines(data, "values")], item_names, "values")
    rows, agents, items = table(values, items, "values", convert, order_of(both, agent_names, "values"))
    if not rows:
        raise InputError("values: there are no agents")
    worths, prices = rectangular(rows, len(rows[0]), "values"), None
    if costs is not None:
        rows, agents, items = table(both[1], items, "costs", convert, agents)
        if len(rows) != len(worths):
            raise InputError(f"costs: has {len(rows)} rows for {len(worths)} agents")
        prices = rectangular(rows, len(worths[0]), "costs")
    return _named(Tables(worths, prices, items, agents), item_names, agent_names, len(worths[0]), len(worths))
