"""Arbitrary values as JSON and as text: the fields of a reader's own problem, and its witnesses.

`stored` and `restored` carry a field there and back. `shown` and `shortened` are for people, and go only one way.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeGuard

from problems.errors import InputError, Unsupported

if TYPE_CHECKING:
    import networkx as nx

# A tuple is stored as a JSON list. Each of these types is stored as an object whose one key is the type's name.
CONTAINERS: dict[str, type] = {"list": list, "set": set, "frozenset": frozenset, "dict": dict}
GRAPHS = ("Graph", "DiGraph")
# The most characters that `shortened` keeps.
LONGEST_SHOWN = 200


def stored(value: object, field: str) -> object:
    """Return a field's value as JSON that keeps its types, or raise `Unsupported`.

    >>> stored((1, {3, 2}, Fraction(1, 2)), "example")
    [1, {'set': [2, 3]}, {'fraction': '1/2'}]
    """

    def each(entries: Iterable[object]) -> list[object]:
        return [stored(entry, field) for entry in entries]

    tag = type(value).__name__
    if value is None or isinstance(value, bool | str | float):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Fraction):
        return {"fraction": str(value)}
    if isinstance(value, tuple):
        return each(value)
    # A subclass of these would not come back as itself, so the type must match exactly.
    if type(value) is list:
        return {tag: each(value)}
    if type(value) is dict:
        return {tag: each(value.items())}
    if type(value) is set or type(value) is frozenset:
        return {tag: sorted(each(value), key=json.dumps)}
    if _is_graph(value):
        nodes = tuple((node, data) if data else (node,) for node, data in value.nodes(data=True))
        edges = tuple((start, end, data) if data else (start, end) for start, end, data in value.edges(data=True))
        return {tag: each((nodes, edges))}
    raise Unsupported(f"{field}: a {tag} cannot be stored; use numbers, text, tuples, lists, sets, dicts or a graph")


def _is_graph(value: object) -> TypeGuard[nx.Graph[object]]:
    """A graph is known by the name of its class, since networkx is slow to import."""
    return type(value).__name__ in GRAPHS and type(value).__module__.startswith("networkx")


def restored(value: object) -> Any:
    """Return the value that `stored` turned into this JSON."""
    if isinstance(value, list):
        return tuple(map(restored, value))
    # Our JSON reader keeps a numeral with a point exact, but only a float is stored as one.
    if isinstance(value, Decimal):
        return float(value)
    if not isinstance(value, dict):
        return value
    [(tag, content)] = value.items()
    if tag == "fraction":
        return Fraction(content)
    if tag in CONTAINERS:
        return CONTAINERS[tag](restored(content))
    if tag in GRAPHS:
        return _restored_graph(tag, content)
    raise InputError(f"{tag!r} is no type that is stored")


def _restored_graph(tag: str, content: object) -> object:
    import networkx as nx

    nodes, edges = restored(content)
    graph = getattr(nx, tag)()
    graph.add_nodes_from((node, *data) if data else (node, {}) for node, *data in nodes)
    graph.add_edges_from(edges)
    return graph


def shown(witness: object) -> Any:
    """Return a witness as JSON for people to read. Sets become sorted lists, and what JSON lacks becomes text."""
    if isinstance(witness, Mapping):
        return {str(key): shown(entry) for key, entry in witness.items()}
    if isinstance(witness, set | frozenset):
        return sorted(map(shown, witness), key=_shortest_first)
    if isinstance(witness, list | tuple | range):
        return list(map(shown, witness))
    if witness is None or isinstance(witness, int | str | float):
        return witness
    return str(witness)


def _shortest_first(entry: object) -> tuple[int, str]:
    """This key orders entries of any types, and puts 9 before 10."""
    text = json.dumps(entry)
    return len(text), text


def shortened(value: object) -> str:
    """Return a value as text for one line. A long list keeps its first entries, and says how long it is.

    >>> shortened([[0, 1], [2]]), shortened([list(range(9000))] * 2)[-37:]
    ('[[0, 1], [2]]', '50, 51, … (18,000 entries in 2 lists)')
    """
    text = str(value)
    if len(text) <= LONGEST_SHOWN:
        return text
    start = text[:LONGEST_SHOWN]
    if not isinstance(value, list):
        return f"{start}… ({len(text):,} characters)"
    whole_entries, _, _ = start.rpartition(" ")
    lists = f" in {len(value):,} lists" if isinstance(value[0], list) else ""
    return f"{whole_entries or start} … ({_entry_count(value):,} entries{lists})"


def _entry_count(value: object) -> int:
    return sum(map(_entry_count, value)) if isinstance(value, list) else 1
