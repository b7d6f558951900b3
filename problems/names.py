"""Dicts keyed by agent and item names, taken apart into lists and names."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from problems.errors import InputError, Unsupported, brief
from problems.integers import listed, whole, wholes
from problems.witness import Groups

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


def named_bundles(bundles: Groups, agents: Names, items: Names) -> dict[Any, list[Any]]:
    """The bundles by name. Numbers stand in where no names were given."""
    owners = agents or range(len(bundles))
    return {agent: [items[i] if items else i for i in bundle] for agent, bundle in zip(owners, bundles, strict=True)}


def _in_order(entries: Mapping[Any, Any], names: Names, field: str) -> tuple[Any, ...]:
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
        names = _in_order(entries, names, field)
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
        agents = _in_order(rows, agents, field)
        rows = [rows[name] for name in agents]
    result = []
    for i, row in enumerate(listed(rows, field)):
        numbers, columns = keyed(row, columns, f"{field}[{brief(agents[i]) if agents and labelled else i}]", convert)
        result.append(numbers)
    return result, agents, columns


def common_values(values: object, names: Names) -> tuple[tuple[int, ...], Names]:
    """The one valuation, which may come once or once for each agent."""
    if not isinstance(values, Mapping):
        values = listed(values, "values")
    first = next(iter(values.values() if isinstance(values, Mapping) else values), 0)
    if isinstance(first, str) or not hasattr(first, "__len__"):
        return keyed(values, names, "values")
    rows, agents, names = table(values, names, "values")
    for i, row in enumerate(rows):
        if row != rows[0]:
            agent = brief(agents[i]) if agents else i
            raise Unsupported(
                f"values[{agent}]: differs from the first row; here all agents share one valuation, so use FairDivision"
            )
    return rows[0], names
