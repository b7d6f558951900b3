"""Lemma 12 and Theorem 11, repaired: a dynamic program for factor costs and few types of item.

Items of equal value are of one *type*, so a bundle is a vector of counts. Guess a poorest bundle and its owner; the
paper calls them *designated*. The allocation is then EFx exactly if every other bundle `is_admissible`, which is a
test of that bundle alone. So a table can serve the other agents one at a time, remembering only the items used.

The claim theorem-11-level proves this of the test. The table as the paper has it is in `printed/type_dp.py`.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from operator import add, le, mul, sub
from typing import NamedTuple

from problems import EFX, Groups, MinCostEFx
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_VECTORS = 20_000
MOST_ENTRIES = 2_000_000
# The work of trying one bundle for one entry.
WORK_PER_STEP = 1e-6

# How many items there are of each type, from the least valuable type up.
Counts = tuple[int, ...]


class Entry(NamedTuple):
    """The least cost of giving out some items, and the bundle that the latest agent then got."""

    cost: int
    bundle: Counts


# Only the finite entries are stored.
Row = dict[Counts, Entry]


def is_admissible(worth: int, least: int, poorest_value: int) -> bool:
    """Is a bundle worth at least the poorest one, and at most that much without its `least` item?"""
    return poorest_value <= worth <= poorest_value + least


class Types:
    """An instance with factor costs, seen as its distinct values, `sizes`, and the `supply` of each.

    >>> types = Types(MinCostEFx.with_factors([5, 2, 2], [1, 3]))
    >>> types.sizes, types.supply, types.admissible(designated=(2, 0))
    ([2, 5], (2, 1), [(0, 1)])
    """

    def __init__(self, instance: MinCostEFx) -> None:
        if instance.factors is None or instance.fairness != EFX:
            raise Refusal(f"it needs factor costs and the rule {EFX}")
        tally = Counter(instance.values)
        self.factors = instance.factors
        self.sizes = sorted(tally)
        self.supply = tuple(tally[size] for size in self.sizes)

    def vectors(self, most: Sequence[int]) -> Iterator[Counts]:
        """Every bundle with at most these counts, the empty one included."""
        return product(*(range(count + 1) for count in most))

    def worth(self, bundle: Counts) -> int:
        """The value of a bundle."""
        return sum(map(mul, bundle, self.sizes))

    def least(self, bundle: Counts) -> int:
        """The value of a bundle's least item, or 0 if it is empty."""
        for count, size in zip(bundle, self.sizes, strict=True):
            if count > 0:
                return size
        return 0

    def rest(self, designated: Counts) -> Counts:
        """The items outside the designated bundle."""
        return tuple(map(sub, self.supply, designated))

    def others(self, agent: int) -> list[int]:
        """The agents other than this one, dearest first, as the paper orders them."""
        others = [j for j in range(len(self.factors)) if j != agent]
        return sorted(others, key=self.factors.__getitem__, reverse=True)

    def bound(self, designated: Counts) -> int:
        """The paper's bound, which every other bundle must reach: the designated bundle's value."""
        return self.worth(designated)

    def admissible(self, designated: Counts) -> list[Counts]:
        """The bundles that another agent may hold beside the designated one."""
        bound = self.bound(designated)
        bundles = self.vectors(self.rest(designated))
        return [bundle for bundle in bundles if is_admissible(self.worth(bundle), self.least(bundle), bound)]


def table(types: Types, agent: int, designated: Counts, budget: Budget) -> list[Row]:
    """The rows 0 to n − 1 when `agent` holds the `designated` bundle. Raises `TimeoutError` once the budget is spent.

    Invariant: row j′ has the cheapest way to give each set of items to the first j′ other agents, in admissible
    bundles. The cost of the designated bundle is included.
    """
    rest = types.rest(designated)
    admissible = types.admissible(designated)
    nothing = (0,) * len(designated)
    rows = [{nothing: Entry(types.factors[agent] * types.worth(designated), designated)}]
    for other in types.others(agent):
        row: Row = {}
        for used, entry in rows[-1].items():
            budget.charge(WORK_PER_STEP * (len(admissible) + 1))
            for bundle in admissible:
                after = tuple(map(add, used, bundle))
                if all(map(le, after, rest)):
                    # The repair: an agent pays its own factor, times its own bundle's value.
                    cost = entry.cost + types.factors[other] * types.worth(bundle)
                    if after not in row or (cost, bundle) < row[after]:
                        row[after] = Entry(cost, bundle)
        rows.append(row)
    return rows


def guesses(types: Types) -> Iterator[tuple[int, Counts]]:
    """Each agent with each bundle that can be a poorest one, which is worth at most the mean.

    The counts start at 0, where the paper's start at 1.
    """
    n = len(types.factors)
    total = types.worth(types.supply)
    for designated in types.vectors(types.supply):
        if n * types.worth(designated) <= total:
            for agent in range(n):
                yield agent, designated


def _traced_back(types: Types, agent: int, rows: list[Row], used: Counts) -> dict[int, Counts]:
    """Each agent's bundle, for an entry of the last row."""
    bundle_of = {}
    owners = [agent, *types.others(agent)]
    for owner, row in zip(reversed(owners), reversed(rows), strict=True):
        bundle_of[owner] = row[used].bundle
        used = tuple(map(sub, used, bundle_of[owner]))
    return bundle_of


def _with_item_numbers(instance: MinCostEFx, types: Types, bundle_of: dict[int, Counts]) -> Groups:
    """An allocation in which each agent has these counts."""
    stock = [[item for item, value in enumerate(instance.values) if value == size] for size in types.sizes]
    bundles: list[list[int]] = [[] for _ in bundle_of]
    for owner, counts in bundle_of.items():
        for items, count in zip(stock, counts, strict=True):
            bundles[owner] += [items.pop() for _ in range(count)]
    return [sorted(bundle) for bundle in bundles]


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Offer the cheapest allocation for each guess, in O(n² m^(3β)) steps in all for β types."""
    instance = progress.instance
    types = Types(instance)
    vectors = prod(count + 1 for count in types.supply)
    if vectors > MOST_VECTORS or vectors * instance.agent_count > MOST_ENTRIES:
        raise Refusal(f"its table would not fit: {len(types.sizes)} item types give too many count vectors")
    for agent, designated in guesses(types):
        try:
            rows = table(types, agent, designated, budget)
        except TimeoutError:
            return
        rest = types.rest(designated)
        if rest in rows[-1]:
            bundle_of = _traced_back(types, agent, rows, rest)
            progress.offer(_with_item_numbers(instance, types, bundle_of), rows[-1][rest].cost)
    progress.close()
