"""Turning pandas objects into dicts and lists. They are known by their attributes, so pandas is never imported.

A *line* is one list of numbers about the items, or about the agents: a Series, or one row of a DataFrame. It becomes
a dict or a list whose class remembers what kind of labels it had, since `arguments/labels.py` needs to know.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Protocol, TypeGuard

from problems.errors import brief

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

FLOAT_BYTES = 8


class Index(Protocol):
    """What we use of a pandas Index."""

    def tolist(self) -> list[object]: ...


class Series(Protocol):
    """What we use of a pandas Series."""

    index: Index

    def tolist(self) -> list[object]: ...
    def to_numpy(self) -> NDArray[np.generic]: ...


class Frame(Protocol):
    """What we use of a pandas DataFrame."""

    index: Index
    columns: Index
    shape: tuple[int, int]
    dtypes: Iterable[object]
    iloc: Mapping[int | tuple[slice, int], Series]

    def items(self) -> Iterable[tuple[object, Series]]: ...


class Labelled(dict[object, object]):
    """A line from pandas with labels. Beside a plain list it is read in its own order, whatever its labels are."""


class Numbered(list[object]):
    """A line from pandas whose labels are the default 0, 1, 2, …"""


class Repeated(list[object]):
    """A line from pandas in which a label repeats. It can be read in its order, but not matched by name."""

    def __init__(self, entries: Iterable[object], complaint: str) -> None:
        super().__init__(entries)
        self.complaint = complaint


def is_frame(data: object) -> TypeGuard[Frame]:
    """Is this a pandas DataFrame?"""
    return hasattr(data, "iloc") and hasattr(data, "columns")


def is_series(data: object) -> TypeGuard[Series]:
    """Is this a pandas Series?"""
    return hasattr(data, "iloc") and not hasattr(data, "columns")


def entries_of(series: Series) -> list[object]:
    """Return a Series' entries. A narrow float stays narrow, since widening turns 0.1 into 0.10000000149."""
    array = series.to_numpy()
    if array.dtype.kind == "f" and array.dtype.itemsize < FLOAT_BYTES:
        return list(array)
    return list(series.tolist())


def rows_of(frame: Frame) -> list[list[object]]:
    """Return a DataFrame's rows. Each entry has the type that its column gives it."""
    height, width = frame.shape
    if len(set(frame.dtypes)) == 1 and height < width:
        # Taking a wide table apart by columns is slow, and with one type its rows lose nothing.
        return [entries_of(frame.iloc[row]) for row in range(height)]
    columns = [entries_of(column) for _, column in frame.items()]
    return [[column[row] for column in columns] for row in range(height)]


def are_default(labels: list[object]) -> bool:
    """Are these the labels 0, 1, 2, … in that order, which pandas gives where nobody chose any?"""
    return labels == list(range(len(labels)))


def are_positions(labels: Iterable[object], first: int = 0) -> bool:
    """Are these the whole numbers from `first` on, in any order?"""
    found = set(labels)
    return found == set(range(first, first + len(found)))


def without_pandas(data: object, item_labels: Iterable[object] = ()) -> object:
    """Return the same data with every pandas object in it turned into dicts and lists.

    A DataFrame is taken to have a column for each item, unless its rows bear more of the `item_labels`.
    """
    if isinstance(data, (list, tuple)):
        return _entries_without_pandas(data)
    if is_frame(data):
        return _lines_of(data, set(item_labels))
    if is_series(data):
        return _line(_labels(data.index), _entries_without_pandas(entries_of(data)), Labelled)
    if isinstance(data, Mapping) and _holds_pandas(data.values()):
        return {name: without_pandas(entry) for name, entry in data.items()}
    return data


def _entries_without_pandas(entries: Sequence[object]) -> Sequence[object]:
    return [without_pandas(entry) for entry in entries] if _holds_pandas(entries) else entries


def _holds_pandas(entries: Collection[object]) -> bool:
    for entry in entries:  # noqa: SIM110, since `any` takes twice as long, and every instance comes through here.
        if hasattr(entry, "iloc"):
            return True
    return False


def _labels(index: Index) -> list[object]:
    return [label if isinstance(label, str | int) else str(label) for label in index.tolist()]


def _line(labels: list[object], entries: Sequence[object], dict_type: type[dict[object, object]]) -> object:
    """Return one line as a `Numbered` or a `Repeated` or, if its labels can serve as keys, as a `dict_type`."""
    if are_default(labels):
        return Numbered(entries)
    if len(set(labels)) == len(labels):
        return dict_type(zip(labels, entries, strict=True))
    [(label, times)] = Counter(labels).most_common(1)
    return Repeated(entries, complaint=f"the label {brief(label)} appears {times} times")


def _lines_of(frame: Frame, item_labels: set[object]) -> object:
    """Return a DataFrame as a line about the agents, in which each entry is a line about the items."""

    def items_among(labels: list[object]) -> int:
        return 0 if are_default(labels) else len(item_labels.intersection(labels))

    agents, items = _labels(frame.index), _labels(frame.columns)
    rows = rows_of(frame)
    if items_among(agents) > items_among(items):
        agents, items = items, agents
        rows = [list(column) for column in zip(*rows, strict=True)]
    # With numbers on both axes it is a matrix, and the numbers say where each entry belongs, as a dict's keys do.
    dict_type: type[dict[object, object]] = dict if are_positions(agents) and are_positions(items) else Labelled
    return _line(agents, [_line(items, row, dict_type) for row in rows], dict_type)
