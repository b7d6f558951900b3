"""Reading a line of numbers, or a table of such lines, from lists or from dicts.

Both readers take the labels that are known so far, and return them as they are known afterwards. So the first
labelled line fixes the labels and their order, and every later one has to match it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from problems.arguments.labels import Labels, is_labelled
from problems.arguments.names import matched_keys
from problems.base import Exact
from problems.errors import InputError, brief
from problems.frames import without_pandas
from problems.integers import exact, exacts, listed, whole, wholes

Number = TypeVar("Number", bound=Exact)
# Data that holds no pandas object, and can be read more than once.
Plain = Mapping[object, object] | list[object] | tuple[object, ...]


@dataclass(frozen=True)
class NumberKind(Generic[Number]):
    """The numbers that a problem takes: how to read one, and how to read a list of them."""

    read_one: Callable[[object, str], Number]
    read_list: Callable[[object, str], tuple[Number, ...]]


WHOLE = NumberKind[int](whole, wholes)
EXACT = NumberKind[Exact](exact, exacts)


def as_plain(data: object, field: str, item_labels: Iterable[object] = ()) -> Plain:
    """Return an argument as a dict, a list or a tuple. The `item_labels` tell which way round a DataFrame is."""
    data = without_pandas(data, item_labels)
    if isinstance(data, (list, tuple)) or is_labelled(data):
        return data
    return listed(data, field)


def entries(data: Plain) -> Sequence[object]:
    """Return what a list or a dict holds, without the labels."""
    return data if isinstance(data, (list, tuple)) else list(data.values())


def is_row(entry: object) -> bool:
    """Is this a collection, and not one number or one name?"""
    return hasattr(entry, "__len__") and not isinstance(entry, str) and getattr(entry, "ndim", 1) > 0


def read_line(line: object, field: str, kind: NumberKind[Number], labels: Labels) -> tuple[tuple[Number, ...], Labels]:
    """Return the numbers of a list or a dict, and the labels."""
    if not is_labelled(line):
        return kind.read_list(line, field), labels
    labels = matched_keys(line, labels, field)
    return tuple(kind.read_one(line[label], f"{field}[{brief(label)}]") for label in labels), labels


def read_table(
    table: Plain, field: str, kind: NumberKind[Number], agents: Labels, items: Labels
) -> tuple[tuple[tuple[Number, ...], ...], Labels, Labels]:
    """Return the rows of a table that has a line for each agent, then the agents' labels, then the items' labels."""
    lines: Iterable[tuple[object, object]]
    if is_labelled(table):
        agents = matched_keys(table, agents, field)
        lines = [(brief(agent), table[agent]) for agent in agents]
    else:
        lines = enumerate(table)
    rows = []
    for agent, line in lines:
        row, items = read_line(line, f"{field}[{agent}]", kind, items)
        rows.append(row)
    return tuple(rows), agents, items


def require_width(rows: Sequence[Sequence[Exact]], item_count: int, field: str) -> None:
    """Raise `InputError` unless every row has an entry for each item."""
    for agent, row in enumerate(rows):
        if len(row) != item_count:
            raise InputError(f"{field}[{agent}]: has {len(row)} entries for {item_count} items")
