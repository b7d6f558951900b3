"""The fairness rules of `FairDivision`, for goods and chores.

Every rule has two halves. The first says what an agent compares its bundle with: another agent's bundle (envy), an
n-th of all the items (proportionality), or another agent's utility (equitability). The second says how far behind it
may be: not at all, by no more than some one item, or by no more than any item. `DEFINITIONS` pairs them up.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations

from problems.base import Exact
from problems.witness import Groups

# The rules that `MinCostEFx` takes too. With identical values they are simpler, and `efx.py` defines them afresh.
EFX, EFX_POSITIVE, EF1 = "efx", "efx-positive", "ef1"
FAIRNESS_RULES = (EFX, EFX_POSITIVE, EF1)

# `values[i][g]` is what item g is worth to agent i. A negative value makes a chore.
Values = Sequence[Sequence[Exact]]


@dataclass(slots=True)
class Comparison:
    """An agent is behind by `shortfall`, which is 0 or less if it has no complaint.

    `own` holds the values of its own items, and `others` those of the items on the other side. The shortfall falls
    by v when an item of value v leaves the other side, and by −v when one leaves the agent's own bundle.
    """

    shortfall: Exact
    own: list[Exact]
    others: list[Exact]


def nothing(values: Values, bundles: Groups) -> Iterable[Comparison]:
    """Nobody compares anything, so every allocation is fair."""
    return ()


def envy(values: Values, bundles: Groups) -> Iterator[Comparison]:
    """Each agent i compares its bundle with that of each other agent j, by its own values."""
    for i, row in enumerate(values):
        own = [row[item] for item in bundles[i]]
        for j, bundle in enumerate(bundles):
            if j != i:
                others = [row[item] for item in bundle]
                yield Comparison(sum(others) - sum(own), own, others)


def proportionality(values: Values, bundles: Groups) -> Iterator[Comparison]:
    """Each agent compares its bundle with an n-th of its value for all items. It may gain any item that it lacks.

    Everything is multiplied by n, so that nothing is divided.
    """
    n = len(values)
    for row, bundle in zip(values, bundles, strict=True):
        own = [n * row[item] for item in bundle]
        others = [n * value for item, value in enumerate(row) if item not in bundle]
        yield Comparison(sum(row) - sum(own), own, others)


def equitability(values: Values, bundles: Groups) -> Iterator[Comparison]:
    """Each agent compares its utility with that of each other agent. Every bundle is valued by its owner."""
    held = [[row[item] for item in bundle] for row, bundle in zip(values, bundles, strict=True)]
    for own, others in permutations(held, 2):
        yield Comparison(sum(others) - sum(own), own, others)


def never(behind: Comparison) -> bool:
    """No shortfall is excused."""
    return False


def up_to_one_item(behind: Comparison) -> bool:
    """The shortfall ends once some one item leaves either side."""
    reliefs = behind.others + [-value for value in behind.own]
    return any(relief >= behind.shortfall for relief in reliefs)


def up_to_any_item(behind: Comparison) -> bool:
    """The shortfall ends whichever item leaves: a good of the other side, even a worthless one, or an own chore."""
    reliefs = [value for value in behind.others if value >= 0] + [-value for value in behind.own if value < 0]
    return all(relief >= behind.shortfall for relief in reliefs)


def up_to_any_valued_item(behind: Comparison) -> bool:
    """The same as `up_to_any_item`, but worthless items do not count."""
    reliefs = [value for value in behind.others if value > 0] + [-value for value in behind.own if value < 0]
    return all(relief >= behind.shortfall for relief in reliefs)


@dataclass(frozen=True)
class Rule:
    """A fairness rule: the comparisons that agents make, and when it is excused that one of them is behind."""

    comparisons: Callable[[Values, Groups], Iterable[Comparison]]
    excused: Callable[[Comparison], bool]


DEFINITIONS = {
    "none": Rule(nothing, never),
    "ef": Rule(envy, never),
    "ef1": Rule(envy, up_to_one_item),
    "efx": Rule(envy, up_to_any_item),
    "efx-positive": Rule(envy, up_to_any_valued_item),
    "prop": Rule(proportionality, never),
    "prop1": Rule(proportionality, up_to_one_item),
    "eq1": Rule(equitability, up_to_one_item),
    "eqx": Rule(equitability, up_to_any_valued_item),
}
RULES = tuple(DEFINITIONS)


def satisfied(name: str, values: Values, bundles: Groups) -> bool:
    """Is an allocation fair by the rule of this name? It is if every shortfall is excused.

    >>> [name for name in RULES if satisfied(name, [[5, 1, 2], [5, 1, 2]], [[0, 1], [2]])]
    ['none', 'ef1', 'prop1', 'eq1']
    """
    rule = DEFINITIONS[name]
    for comparison in rule.comparisons(values, bundles):
        if comparison.shortfall > 0 and not rule.excused(comparison):
            return False
    return True
