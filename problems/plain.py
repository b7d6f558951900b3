"""The fields of a reader's own problem as JSON, and back. A tuple is a JSON list; other types are tagged."""

import json
from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral
from typing import Any

from problems.errors import InputError, Unsupported

TAGGED: dict[str, Any] = {"list": list, "set": set, "frozenset": frozenset, "dict": dict}
LONGEST_SHOWN = 200


def stored(value: Any, field: str) -> Any:
    kind = type(value).__name__
    if value is None or isinstance(value, bool | str | float):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Fraction):
        return {"fraction": str(value)}
    if isinstance(value, tuple):
        return [stored(entry, field) for entry in value]
    if TAGGED.get(kind) is type(value):
        entries = [stored(entry, field) for entry in (value.items() if isinstance(value, dict) else value)]
        return {kind: sorted(entries, key=json.dumps) if "set" in kind else entries}
    if kind in ("Graph", "DiGraph") and type(value).__module__.startswith("networkx"):
        nodes = tuple((node, data) if data else (node,) for node, data in value.nodes(data=True))
        edges = tuple((a, b, data) if data else (a, b) for a, b, data in value.edges(data=True))
        return {kind: stored((nodes, edges), field)}
    raise Unsupported(f"{field}: a {kind} cannot be stored; use numbers, text, tuples, lists, sets, dicts or a graph")


def restored(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(restored, value))
    if not isinstance(value, dict):
        return float(value) if type(value).__name__ == "Decimal" else value
    [(tag, content)] = value.items()
    if tag == "fraction":
        return Fraction(content)
    if tag in TAGGED:
        return TAGGED[tag](restored(content))
    if tag not in ("Graph", "DiGraph"):
        raise InputError(f"{tag!r} is no type that is stored")
    import networkx

    graph, (nodes, edges) = getattr(networkx, tag)(), restored(content)
    graph.add_nodes_from((node, *data) if data else (node, {}) for node, *data in nodes)
    graph.add_edges_from(edges)
    return graph


def shown(witness: Any) -> Any:
    """A witness as JSON for people. It is not read back."""
    if isinstance(witness, Mapping):
        return {str(key): shown(entry) for key, entry in witness.items()}
    if isinstance(witness, set | frozenset):
        return sorted(map(shown, witness), key=lambda entry: (len(text := json.dumps(entry)), text))
    if isinstance(witness, list | tuple | range):
        return list(map(shown, witness))
    return witness if witness is None or isinstance(witness, int | str | float) else str(witness)


def _entry_count(value: Any) -> int:
    return sum(map(_entry_count, value)) if isinstance(value, list) else 1


def shortened(value: Any) -> str:
    """A value as text for one line. A long list keeps its first entries, and says how long it is.

    >>> shortened([[0, 1], [2]]), shortened([list(range(9000))] * 2)[-37:]
    ('[[0, 1], [2]]', '50, 51, … (18,000 entries in 2 lists)')
    """
    text = str(value)
    if len(text) <= LONGEST_SHOWN:
        return text
    if not isinstance(value, list):
        return f"{text[:LONGEST_SHOWN]}… ({len(text):,} characters)"
    start = text[:LONGEST_SHOWN].rpartition(" ")[0] or text[:LONGEST_SHOWN]
    lists = f" in {len(value):,} lists" if isinstance(value[0], list) else ""
    return f"{start} … ({_entry_count(value):,} entries{lists})"
