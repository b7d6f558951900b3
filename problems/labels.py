"""Labelled data, as dicts or pandas objects, brought into one form and one order. pandas is never imported.

A *line* is one list of numbers about the items, or about the agents. Labelled lines are matched by name.
The hard case is a labelled line beside one without labels, and `order_of` decides it.
"""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from problems.errors import InputError, brief


class Labelled(dict[Any, Any]):
    """A line from pandas with labels. Unlike a dict, it also has an order that its owner sees and relies on."""


class Numbered(list[Any]):
    """A line from pandas whose labels are the default 0, 1, 2, …"""


class Repeated(list[Any]):
    """A line from pandas in which a label repeats. It can be read in its order, but not matched by name."""

    complaint: str


def is_frame(data: object) -> bool:
    return hasattr(data, "iloc") and hasattr(data, "columns")


def entries_of(series: Any) -> list[Any]:
    """A Series' entries. A narrow float stays narrow, since widening turns 0.1 into 0.10000000149."""
    array = series.to_numpy()
    if array.dtype.kind == "f" and array.dtype.itemsize < 8:
        return list(array)
    return list(series.tolist())


def rows_of(frame: Any) -> list[list[Any]]:
    """A DataFrame's entries, each of the type that its column gives it."""
    if len(set(frame.dtypes)) == 1 and frame.shape[0] < frame.shape[1]:
        # Taking a wide table apart by columns is slow, and with one type its rows lose nothing.
        return [entries_of(frame.iloc[row]) for row in range(frame.shape[0])]
    columns = [entries_of(column) for _, column in frame.items()]
    return [[column[row] for column in columns] for row in range(frame.shape[0])]


def _labels(index: Any) -> list[Any]:
    return [label if isinstance(label, str | int) else str(label) for label in index.tolist()]


def _is_default(labels: list[Any]) -> bool:
    return labels == list(range(len(labels)))


def _are_positions(labels: Iterable[Any], first: int = 0) -> bool:
    """Are these the whole numbers from `first` on, in any order?"""
    found = set(labels)
    return found == set(range(first, first + len(found)))


def _line(labels: list[Any], entries: list[Any], labelled: type[dict[Any, Any]] = Labelled) -> Any:
    if _is_default(labels):
        return Numbered(entries)
    if len(set(labels)) == len(labels):
        return labelled(zip(labels, entries, strict=True))
    [(label, times)] = Counter(labels).most_common(1)
    line = Repeated(entries)
    line.complaint = f"the label {brief(label)} appears {times} times"
    return line


def _plain_frame(frame: Any, items: set[Any]) -> Any:
    rows, columns = _labels(frame.index), _labels(frame.columns)

    def items_among(labels: list[Any]) -> int:
        return 0 if _is_default(labels) else len(items.intersection(labels))

    cells = rows_of(frame)
    if items_among(rows) > items_among(columns):
        rows, columns, cells = columns, rows, [list(column) for column in zip(*cells, strict=True)]
    # With numbers on both axes it is a matrix, and the numbers say where each entry belongs, as a dict's keys do.
    labelled = dict if _are_positions(rows) and _are_positions(columns) else Labelled
    return _line(rows, [_line(columns, row, labelled) for row in cells], labelled)


def plain(data: Any, items: Iterable[Any] = ()) -> Any:
    """The same data in dicts and lists. A DataFrame has items across, unless its rows bear the labels of `items`."""
    if is_frame(data):
        return _plain_frame(data, set(items))
    if hasattr(data, "iloc"):
        return _line(_labels(data.index), plain(entries_of(data)))
    if isinstance(data, Mapping) and _holds_pandas(data.values()):
        return {name: plain(entry) for name, entry in data.items()}
    if isinstance(data, list | tuple) and _holds_pandas(data):
        return [plain(entry) for entry in data]
    return data


def _holds_pandas(entries: Iterable[Any]) -> bool:
    return any(hasattr(kind, "iloc") for kind in set(map(type, entries)))


def is_row(entry: object) -> bool:
    return hasattr(entry, "__len__") and not isinstance(entry, str) and getattr(entry, "ndim", 1) > 0


def _warn(message: str) -> None:
    # The caller of the instance's constructor is five frames up.
    warnings.warn(f"{message}; to leave no doubt, label all of the data or none", stacklevel=5)


def order_of(lines: Sequence[Any], names: Sequence[Any] | None, field: str) -> tuple[Any, ...] | None:
    """The order in which to read lines that speak of the same things, if not that of the first labelled one.

    It is that of the `names` given, if those are the labels. Beside a list or an array, a line from pandas
    counts in its own order, as it does in pandas' arithmetic, while a dict's keys 0 to m − 1 are positions.
    """
    first = next((line for line in lines if isinstance(line, Mapping)), None)
    if first is None:
        return None
    for line in lines:
        if isinstance(line, Repeated):
            raise InputError(f"{field}: {line.complaint}, so it cannot be matched by name")
    if names is not None and len(names) == len(first) and all(isinstance(x, str | int) and x in first for x in names):
        return tuple(names) if len(set(names)) == len(names) else None
    unlabelled = [line for line in lines if not isinstance(line, Mapping)]
    if not unlabelled:
        return None
    if isinstance(first, Labelled) and not all(isinstance(line, Numbered) for line in unlabelled):
        return None
    keys, count = list(first), len(first)
    if _are_positions(keys):
        if not _is_default(keys):
            _warn(f"{field}: the labels 0 to {count - 1} are out of order, and were taken as positions")
        return tuple(range(count))
    if _are_positions(keys, first=1) and keys != sorted(keys):
        _warn(f"{field}: the labels 1 to {count} are out of order, and were read as they stand")
    return None
