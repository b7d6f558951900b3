"""Theorem 11, repaired: guess the poorest bundle by its counts of item types, then serve the other agents."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from operator import add, le, sub

from problems import EFX, MinCostEFx
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

Counts = tuple[int, ...]
Row = dict[Counts, tuple[int, Counts]]
MAX_VECTORS = 20_000


def is_admissible(worth: int, least: int, level: int) -> bool:
    """Is a bundle worth at least the level, and at most that without its least item? An empty one's counts as 0."""
    return level <= worth <= level + least


class Types:
    """An instance with factor costs, seen as counts of its distinct values."""

    def __init__(self, instance: MinCostEFx) -> None:
        if instance.factors is None or instance.fairness != EFX:
            raise Refusal(f"it needs factor costs and the rule {EFX}")
        tally = Counter(instance.values)
        self.factors = instance.factors
        self.sizes = sorted(tally)
        self.supply = tuple(tally[size] for size in self.sizes)

    def vectors(self, most: Sequence[int]) -> Iterator[Counts]:
        return product(*(range(count + 1) for count in most))

    def worth(self, counts: Counts) -> int:
        return sum(count * size for count, size in zip(counts, self.sizes, strict=True))

    def rest(self, anchor: Counts) -> Counts:
        return tuple(map(sub, self.supply, anchor))

    def others(self, agent: int) -> list[int]:
        """The remaining agents, dearest first."""
        return sorted(set(range(len(self.factors))) - {agent}, key=lambda j: (-self.factors[j], j))

    def least(self, counts: Counts) -> int:
        return next((size for count, size in zip(counts, self.sizes, strict=True) if count), 0)

    def level(self, anchor: Counts) -> int:
        """The paper's bound."""
        return self.worth(anchor)

    def admissible(self, anchor: Counts) -> list[Counts]:
        level = self.level(anchor)
        return [c for c in self.vectors(self.rest(anchor)) if is_admissible(self.worth(c), self.least(c), level)]


def table(types: Types, agent: int, anchor: Counts, budget: Budget) -> list[Row]:
    """Row j' maps the items given to the first j' other agents to the least cost and the last bundle."""
    rest, options = types.rest(anchor), types.admissible(anchor)
    rows: list[Row] = [{(0,) * len(anchor): (types.factors[agent] * types.worth(anchor), anchor)}]
    for other in types.others(agent):
        row: Row = {}
        for used, (cost, _) in rows[-1].items():
            budget.spend(1e-6 * (len(options) + 1))
            if budget.spent:
                raise TimeoutError
            for bundle in options:
                after = tuple(map(add, used, bundle))
                if all(map(le, after, rest)):
                    # The repair: this agent's own factor, times its own bundle's value.
                    entry = (cost + types.factors[other] * types.worth(bundle), bundle)
                    row[after] = min(row.get(after, entry), entry)
        rows.append(row)
    return rows


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """O(n² m^(3β)) steps for β distinct values."""
    instance = progress.instance
    types, n = Types(instance), instance.agent_count
    if prod(count + 1 for count in types.supply) > min(MAX_VECTORS, 100 * MAX_VECTORS // n):
        raise Refusal(f"its table would not fit: {len(types.sizes)} item types give too many count vectors")
    for anchor, agent in product(types.vectors(types.supply), range(n)):
        if n * types.worth(anchor) > sum(instance.values):
            continue
        try:
            rows, used = table(types, agent, anchor, budget), types.rest(anchor)
        except TimeoutError:
            return
        if used in rows[-1]:
            cost = rows[-1][used][0]
            stock = [[i for i, value in enumerate(instance.values) if value == size] for size in types.sizes]
            bundles: list[list[int]] = [[] for _ in range(n)]
            for row, owner in zip(rows[::-1], [agent, *types.others(agent)][::-1], strict=True):
                counts = row[used][1]
                bundles[owner] = sorted(s.pop() for s, k in zip(stock, counts, strict=True) for _ in range(k))
                used = tuple(map(sub, used, counts))
            progress.offer(bundles, cost)
    progress.close()
