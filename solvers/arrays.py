"""The arrays of a search that runs both in plain Python and compiled.

In plain Python they are lists, which hold integers of any size and do not need numpy. Compiled, they are numpy arrays
of 64-bit integers. Code that indexes one step at a time, as in `costs[item][agent]`, works on both.

The code that sets a search up passes `compiled` to say which of the two it wants. A compiled search may itself call the
functions whose names begin with `new_`: `compiled.py` gives numba versions of them that always make numpy arrays.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from types import ModuleType
from typing import Protocol, TypeAlias, TypeVar

from problems.witness import grouped

# numpy's name for the type of a 64-bit integer.
INT64 = "int64"

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
Fields = TypeVar("Fields", bound=tuple[object, ...])


class Array(Protocol[T_co]):
    """What lists and numpy arrays have in common for reading."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[T_co]: ...
    def __getitem__(self, index: int, /) -> T_co: ...


class MutableArray(Array[T], Protocol[T]):
    """An array whose entries can be written too."""

    def __setitem__(self, index: int, value: T, /) -> None: ...


Row: TypeAlias = MutableArray[int]
Flags: TypeAlias = MutableArray[bool]
Table: TypeAlias = Array[Row]


@cache
def _numpy() -> ModuleType:
    """numpy takes longer to import than a small instance takes to solve, so only compiled searches import it."""
    import numpy

    return numpy


def new_row(size: int, compiled: bool = False) -> Row:
    """A row of zeros."""
    row: Row = _numpy().zeros(size, INT64) if compiled else [0] * size
    return row


def new_flags(size: int, compiled: bool = False) -> Flags:
    """A row in which every entry is False."""
    flags: Flags = _numpy().zeros(size, bool) if compiled else [False] * size
    return flags


def new_table(rows: int, columns: int, compiled: bool = False) -> Table:
    """A table of zeros."""
    table: Table = _numpy().zeros((rows, columns), INT64) if compiled else [[0] * columns for _ in range(rows)]
    return table


def new_stack(layers: int, rows: int, columns: int, compiled: bool = False) -> Array[Table]:
    """A stack of tables of zeros."""
    stack: Array[Table]
    if compiled:
        stack = _numpy().zeros((layers, rows, columns), INT64)
    else:
        stack = [new_table(rows, columns) for _ in range(layers)]
    return stack


def scratch_table(rows: int, columns: int, compiled: bool) -> Table:
    """A table that must be written before it is read. Compiled, the part that is never written takes no memory."""
    table: Table = _numpy().empty((rows, columns), INT64) if compiled else new_table(rows, columns)
    return table


def as_row(numbers: list[int], compiled: bool) -> Row:
    """These numbers as a row."""
    row: Row = _numpy().array(numbers, INT64) if compiled else numbers
    return row


def as_table(rows: Sequence[Sequence[int]], compiled: bool) -> Table:
    """These rows as a table."""
    table: Table = _numpy().array(rows, INT64) if compiled else [list(row) for row in rows]
    return table


def ranks(table: Table) -> Table:
    """For each row, its columns in ascending order of their entries. Ties keep their order.

    >>> ranks([[5, 2, 5, 1]])
    [[3, 1, 0, 2]]
    """
    ranked: Table
    if isinstance(table, list):
        ranked = [sorted(range(len(row)), key=row.__getitem__) for row in table]
    else:
        ranked = _numpy().ndarray.argsort(table, kind="stable")
    return ranked


def for_compiled_code(fields: Fields) -> Fields:
    """A `NamedTuple` with numpy arrays in place of its lists, so that a search can go on compiled."""
    make: Callable[..., Fields] = type(fields)
    return make(*map(_converted, fields))


def _converted(field: object) -> object:
    if isinstance(field, tuple):
        return for_compiled_code(field)
    if isinstance(field, list):
        holds_flags = len(field) > 0 and isinstance(field[0], bool)
        return _numpy().array(field, bool if holds_flags else INT64)
    return field


def bundles_of(owners: Row, order: list[int], agent_count: int) -> list[list[int]]:
    """The allocation that a search found, with the items numbered as the instance numbers them.

    A search takes the items in an order of its own. Its i-th item is the instance's item `order[i]`, and goes to the
    agent `owners[i]`.

    >>> bundles_of([0, 1, 0], order=[2, 0, 1], agent_count=2)
    [[1, 2], [0]]
    """
    numbers: list[int] = owners if isinstance(owners, list) else _numpy().ndarray.tolist(owners)
    owner_of = [0] * len(order)
    for place, item in enumerate(order):
        owner_of[item] = numbers[place]
    return grouped(owner_of, agent_count)
