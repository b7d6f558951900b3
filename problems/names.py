"""Dicts keyed by agent and item names, taken apart into lists and names."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from problems.errors import InputError, Unsupported, brief
from problems.integers import listed, whole, wholes

Names = tuple[Any, ...] | None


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


def keyed(entries: object, names: Names, field: str) -> tuple[tuple[int, ...], Names]:
    """The numbers of a list or dict, in the order of `names` where those are known."""
    if not isinstance(entries, Mapping):
        return wholes(entries, field), names
    names = tuple(entries) if names is None else names
    known = set(names)
    for name in entries:
        if name not in known:
            raise InputError(f"{field}: {brief(name)} is not one of the names")
    for name in names:
        if name not in entries:
            raise InputError(f"{field}: no entry for {brief(name)}")
    return tuple(whole(entries[name], f"{field}[{brief(name)}]") for name in names), names


def table(rows: object, columns: Names, field: str) -> tuple[list[tuple[int, ...]], Names, Names]:
    """The rows of a matrix or nested dict, with the names of its rows and of its columns."""
    names = tuple(rows) if isinstance(rows, Mapping) else None
    result = []
    for i, row in enumerate(rows.values() if isinstance(rows, Mapping) else listed(rows, field)):
        numbers, columns = keyed(row, columns, f"{field}[{brief(names[i]) if names else i}]")
        result.append(numbers)
    return result, names, columns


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
            raise Unsupported(f"values[{agent}]: differs from the first row; all agents share one valuation")
    return rows[0], names
