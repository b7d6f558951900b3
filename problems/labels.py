"""Labelled data, as dicts or pandas objects, brought into one form and one order. pandas is never imported."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from problems.errors import InputError, brief


def is_frame(data: object) -> bool:
    return hasattr(data, "iloc") and hasattr(data, "columns")


def _labels(index: Any, field: str) -> list[Any] | None:
    """pandas' default of 0, 1, 2, … is no labelling."""
    labels = [label if isinstance(label, str | int) else str(label) for label in index.tolist()]
    for label, times in Counter(labels).items():
        if times > 1:
            raise InputError(f"{field}: the label {brief(label)} appears {times} times")
    return None if labels == list(range(len(labels))) else labels


def _keyed(labels: list[Any] | None, entries: list[Any]) -> Any:
    return entries if labels is None else dict(zip(labels, entries, strict=True))


def _keys(data: object) -> set[Any]:
    return set(data) if isinstance(data, Mapping) else set()


def plain(data: Any, field: str, items: Iterable[Any] = ()) -> Any:
    """The same data in dicts and lists. A DataFrame has items across, unless its rows bear the labels of `items`."""
    if is_frame(data):
        rows, columns, known = _labels(data.index, field), _labels(data.columns, field), set(items)
        cells = data.to_numpy(dtype=object)
        if len(known.intersection(rows or ())) > len(known.intersection(columns or ())):
            rows, columns, cells = columns, rows, cells.T
        return _keyed(rows, [_keyed(columns, row) for row in cells.tolist()])
    if hasattr(data, "iloc"):
        return plain(_keyed(_labels(data.index, field), data.tolist()), field)
    entries = data.values() if isinstance(data, Mapping) else data if isinstance(data, list | tuple) else ()
    if not any(hasattr(kind, "iloc") for kind in set(map(type, entries))):
        return data
    return _keyed(list(data) if isinstance(data, Mapping) else None, [plain(entry, field) for entry in entries])


def is_row(entry: object) -> bool:
    return hasattr(entry, "__len__") and not isinstance(entry, str) and getattr(entry, "ndim", 1) > 0


def order_of(lines: Sequence[Any], names: Sequence[Any] | None, field: str) -> tuple[Any, ...] | None:
    """The order in which to read lists and dicts that speak of the same things, if not that of the first dict.

    It is that of the `names` given, if those are its keys. Beside a list, the keys 0 to m − 1 are positions.
    """
    first = next((line for line in lines if isinstance(line, Mapping)), None)
    if first is None:
        return None
    if names is not None and len(names) == len(first) and all(isinstance(x, str | int) and x in first for x in names):
        return tuple(names) if len(set(names)) == len(names) else None
    if all(isinstance(line, Mapping) for line in lines):
        return None
    if _keys(first) == set(range(1, len(first) + 1)) and list(first) != sorted(first):
        raise InputError(f"{field}: its keys 1 to {len(first)} are out of order beside a list; label both, or neither")
    return tuple(range(len(first))) if _keys(first) == set(range(len(first))) else None
