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


def formula(rule: str, values: Values, deal: Any) -> Any:
    """The same for an unknown deal, in which `deal.holds[j][g]` says whether agent j has item g."""
    world, n = deal.world, len(values)
    if rule == "none":
        return True
    worths = [deal.sums(row) for row in values]
    own = [list(zip(held, row, strict=True)) for held, row in zip(deal.holds, values, strict=True)]
    complaints = []
    for i, row in enumerate(values if rule.startswith("prop") else ()):
        others = [(world.no(held), n * value) for held, value in own[i]]
        complaints.append((sum(row) - n * worths[i][i], others, [(held, n * value) for held, value in own[i]]))
    for i, j in permutations(range(n), 2) if not rule.startswith("prop") else ():
        judge = j if rule.startswith("eq") else i
        complaints.append(
            (worths[judge][j] - worths[i][i], list(zip(deal.holds[j], values[judge], strict=True)), own[i])
        )

    def ends(behind: Any, theirs: list[tuple[Any, Any]], mine: list[tuple[Any, Any]]) -> Any:
        gains = [*theirs, *((held, -value) for held, value in mine)]
        if rule.endswith("1"):
            return world.any(world.all([held, gain >= behind]) for held, gain in gains)
        counted = [
            [held, gain >= 0 if rule == "efx" and k < len(theirs) else gain > 0] for k, (held, gain) in enumerate(gains)
        ]
        each = (
            world.implies(world.all(counts), gain >= behind) for counts, (_, gain) in zip(counted, gains, strict=True)
        )
        return "x" in rule and world.all(each)

    return world.all(world.any([complaint[0] <= 0, ends(*complaint)]) for complaint in complaints)
