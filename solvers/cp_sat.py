"""MinCost-EFx as a CP-SAT model.

Items that agree in value and in every cost are of one *kind*, and a variable counts the items of each kind in each
bundle. One more variable, `poorest`, lies below the value of every bundle. The allocation is fair exactly if `poorest`
can be chosen so that no bundle is above it once the rule has removed an item.

The other constraints only speed the search up. Each has a function that says why it keeps an optimum.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from problems import EF1, EFX, Groups, MinCostEFx
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.sat import EXACT_BELOW, Run

# The most pairs of an agent with an item, and of an agent with a kind.
MOST_COSTS = 500_000
MOST_COUNTS = 30_000
# CP-SAT adds up the ranges of the n bundles' values in 64 bits, so n times the total must stay below this.
SUMS_BELOW = 2**60
WORK_PER_COUNT = 1e-5
# With no more kinds than this, presolve only removes the joint counts that the search needs.
FEW_KINDS = 12


@dataclass(frozen=True)
class _Kind:
    """Items that have the same value, and the same cost to each agent."""

    value: int
    costs: tuple[int, ...]
    items: list[int]

    @property
    def supply(self) -> int:
        return len(self.items)


def _kinds(instance: MinCostEFx) -> list[_Kind]:
    """The kinds of item, the most valuable first."""
    alike = defaultdict(list)
    for item, value_and_costs in enumerate(zip(instance.values, zip(*instance.costs, strict=True), strict=True)):
        alike[value_and_costs].append(item)
    return [_Kind(value, costs, items) for (value, costs), items in sorted(alike.items(), reverse=True)]


def _clusters(kinds: list[_Kind]) -> list[slice]:
    """The runs of kinds whose values are within a sixteenth of the run's greatest."""
    starts = [0]
    for i, kind in enumerate(kinds):
        if 16 * kind.value < 15 * kinds[starts[-1]].value:
            starts.append(i)
    return [slice(start, end) for start, end in pairwise([*starts, len(kinds)])]


def highest_poorest_value(total: int, agents: int) -> int:
    """The poorest bundle is worth at most the mean."""
    return total // agents


def heaviest_load(total: int, agents: int, largest: int) -> int:
    """No bundle is worth more than the poorest one and the largest item together."""
    return min(total, highest_poorest_value(total, agents) + largest)


def richer_pairs(instance: MinCostEFx) -> list[tuple[int, int]]:
    """Pairs of agents of whom, in some optimum, the first is always at least as rich as the second.

    Swapping bundles keeps an allocation fair. It is free between identical agents, and with factors it never costs
    more to give the richer bundle to the cheaper agent.
    """
    if instance.factors is not None:
        return list(pairwise(sorted(range(instance.agent_count), key=instance.factors.__getitem__)))
    alike = defaultdict(list)
    for agent, costs in enumerate(instance.costs):
        alike[costs].append(agent)
    return [pair for agents in alike.values() for pair in pairwise(agents)]


class _Model:
    """The model of an instance. `counts[j][i]` is how many items of kind i agent j has, and `loads[j]` their value."""

    def __init__(self, instance: MinCostEFx, kinds: list[_Kind], budget: Budget) -> None:
        self.instance = instance
        self.kinds = kinds
        self.total = sum(instance.values)
        self.model = cp_model.CpModel()
        self.poorest = self.model.new_int_var(0, highest_poorest_value(self.total, instance.agent_count), "")
        self.counts: list[list[IntVar]] = []
        self.loads: list[IntVar] = []
        for _ in range(instance.agent_count):
            budget.charge(WORK_PER_COUNT * len(kinds))
            self._add_bundle()
        for i, kind in enumerate(kinds):
            self.model.add(sum(counts[i] for counts in self.counts) == kind.supply)
        self.model.add(sum(self.loads) == self.total)
        self._order_the_agents()

    def _add_bundle(self) -> None:
        counts = [self.model.new_int_var(0, kind.supply, "") for kind in self.kinds]
        heaviest = heaviest_load(self.total, self.instance.agent_count, self.kinds[0].value)
        load = self.model.new_int_var(0, heaviest, "")
        self.model.add(load == self._worth(counts))
        self.model.add(load >= self.poorest)
        if self.instance.fairness == EF1:
            self._require_ef1(counts, load)
        else:
            self._require_efx(counts, load)
        self.counts.append(counts)
        self.loads.append(load)

    def _worth(self, counts: list[IntVar]) -> LinearExpr:
        """The value of a bundle with these counts.

        Where over a quarter of the items have nearly the same value, what matters most is how many of those a bundle
        has. So they get a joint count, at their least value, and the search can branch on it.
        """
        terms, weights = [], []
        for cluster in _clusters(self.kinds):
            kinds = self.kinds[cluster]
            supply = sum(kind.supply for kind in kinds)
            counted_jointly = 0
            if len(kinds) > 2 and 4 * supply > self.instance.item_count:
                counted_jointly = kinds[-1].value
                joint_count = self.model.new_int_var(0, supply, "")
                self.model.add(joint_count == sum(counts[cluster]))
                terms.append(joint_count)
                weights.append(counted_jointly)
            terms += counts[cluster]
            weights += [kind.value - counted_jointly for kind in kinds]
        return LinearExpr.weighted_sum(terms, weights)

    def _holds_any(self, count: IntVar, kind: _Kind) -> IntVar:
        """A variable that is 1 if the count is positive, and otherwise 0."""
        if kind.supply == 1:
            return count
        holds = self.model.new_bool_var("")
        self.model.add(count >= holds)
        self.model.add(count <= kind.supply * holds)
        return holds

    def _require_efx(self, counts: list[IntVar], load: IntVar) -> None:
        """Without any one item, the bundle is worth at most `poorest`. Only plain EFx counts the worthless items."""
        for count, kind in zip(counts, self.kinds, strict=True):
            holds = self._holds_any(count, kind)
            if kind.value > 0 or self.instance.fairness == EFX:
                self.model.add(load - kind.value <= self.poorest).only_enforce_if(holds)

    def _require_ef1(self, counts: list[IntVar], load: IntVar) -> None:
        """Without its largest item, the bundle is worth at most `poorest`."""
        held_values = [
            kind.value * self._holds_any(count, kind) for count, kind in zip(counts, self.kinds, strict=True)
        ]
        largest = self.model.new_int_var(0, self.kinds[0].value, "")
        self.model.add_max_equality(largest, held_values)
        self.model.add(load - largest <= self.poorest)

    def _order_the_agents(self) -> None:
        pairs = richer_pairs(self.instance)
        for richer, poorer in pairs:
            self.model.add(self.loads[richer] >= self.loads[poorer])
        if self.instance.factors is not None and pairs:
            # The pairs form one chain, which ends with the poorest agent.
            _, dearest = pairs[-1]
            self.model.add(self.poorest == self.loads[dearest])

    def cost(self) -> LinearExpr:
        """The cost of the allocation."""
        agents = range(self.instance.agent_count)
        if self.instance.factors is None:
            counts = [count for agent in agents for count in self.counts[agent]]
            costs = [kind.costs[agent] for agent in agents for kind in self.kinds]
            return LinearExpr.weighted_sum(counts, costs)
        # If all items are worthless, the costs say nothing of the factors, which may be too large for CP-SAT.
        factors = self.instance.factors if self.total > 0 else [0] * len(agents)
        return LinearExpr.weighted_sum(self.loads, factors)

    def allocation(self, run: Run) -> Groups:
        """The bundles of the solution that a run found."""
        bundles: list[list[int]] = [[] for _ in self.counts]
        for i, kind in enumerate(self.kinds):
            stock = list(kind.items)
            for bundle, counts in zip(bundles, self.counts, strict=True):
                bundle += [stock.pop() for _ in range(run.value(counts[i]))]
        return [sorted(bundle) for bundle in bundles]


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Look for an allocation that beats the best so far. It takes every fairness rule, and totals below 2^50."""
    instance = progress.instance
    n, m = instance.agent_count, instance.item_count
    if n * m > MOST_COSTS:
        raise Refusal("the model would not fit")
    total = sum(instance.values)
    largest_number = max(total, sum(map(sum, instance.costs)))
    if largest_number >= EXACT_BELOW or n * total >= SUMS_BELOW:
        raise Refusal("values and costs must each total less than 2^50, and the values less than 2^60 / n")
    if m == 0:
        progress.offer([[] for _ in range(n)])
        return
    kinds = _kinds(instance)
    if n * len(kinds) > MOST_COUNTS:
        raise Refusal("the model would not fit")

    built = _Model(instance, kinds, budget)
    cost = built.cost()
    if progress.cost is not None:
        built.model.add_linear_constraint(cost, progress.lower_bound, progress.cost - 1)
    built.model.minimize(cost)
    run = Run(built.model, budget, largest_number, linearization_level=2, cp_model_presolve=len(kinds) > FEW_KINDS)
    if run.found:
        progress.offer(built.allocation(run), run.objective_value())
    if run.complete:
        progress.close()
    else:
        progress.raise_bound(run.lower_bound)
