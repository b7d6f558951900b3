"""The fairness rules for values that differ by agent: as a check of an allocation, and as a prover's formula."""

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import Any

from problems.witness import Groups

RULES = ("none", "ef", "ef1", "efx", "efx-positive", "prop", "prop1", "eq1", "eqx")
Values = Sequence[Sequence[Any]]


def _shortfalls(rule: str, values: Values, bundles: Groups) -> Iterator[tuple[Any, list[Any], list[Any]]]:
    """For each complaint: by how much an agent is behind, and the values of the other side's items and of its own."""
    n = len(values)
    own = [[row[item] for item in bundle] for row, bundle in zip(values, bundles, strict=True)]
    if rule.startswith("prop"):
        for i, row in enumerate(values):
            others = [n * value for item, value in enumerate(row) if item not in bundles[i]]
            yield sum(row) - n * sum(own[i]), others, [n * value for value in own[i]]
        return
    for i, j in permutations(range(n), 2):
        theirs = own[j] if rule.startswith("eq") else [values[i][item] for item in bundles[j]]
        yield sum(theirs) - sum(own[i]), theirs, own[i]


def satisfied(rule: str, values: Values, bundles: Groups) -> bool:
    """Does every shortfall end as the rule demands? Taking away a good of theirs helps, or a chore of one's own."""
    for behind, theirs, own in _shortfalls(rule, values, bundles) if rule != "none" else ():
        if behind <= 0:
            continue
        if rule.endswith("1"):
            ends = any(value >= behind for value in theirs) or any(-value >= behind for value in own)
        elif "x" in rule:
            goods = (value for value in theirs if value > 0 or (value == 0 and rule == "efx"))
            ends = all(value >= behind for value in goods) and all(-value >= behind for value in own if value < 0)
        else:
            ends = False
        if not ends:
            return False
    return True
