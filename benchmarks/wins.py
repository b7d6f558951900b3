"""Does each solver earn its place in the automatic plan? Where it is strong, the plan is timed with and without it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random
from time import perf_counter
from typing import Generic

from benchmarks import families
from benchmarks.timing import show
from efxcheck.generators.allocations import points
from problems import FairDivision, MinCostEFx, Problem, TightBinPacking
from solvers import plans
from solvers.budget import Budget
from solvers.division.scores import first_progress
from solvers.progress import P, Progress
from solvers.turns import Plan, take_turns

LIMIT = 5.0


@dataclass(frozen=True)
class Trial(Generic[P]):
    """An instance on which a solver should win, as the record that `solve` would start from, and its plan."""

    solver: str
    description: str
    start: Progress[P]
    plan: Plan[P]

    def without_solver(self) -> Plan[P]:
        """The plan without the solver's turns."""
        plan = replace(
            self.plan,
            opening=[turn for turn in self.plan.opening if turn.solver.name != self.solver],
            each_round=[turn for turn in self.plan.each_round if turn.solver.name != self.solver],
        )
        if plan.last_resort is not None and plan.last_resort.name == self.solver:
            return replace(plan, last_resort=None)
        return plan

    def time(self, plan: Plan[P]) -> str:
        """How long a plan takes to close the instance. A first run that is quick is repeated, with all code loaded."""
        for _ in range(2):
            progress, began = replace(self.start), perf_counter()
            take_turns(plan, progress, Budget(LIMIT))
            seconds = perf_counter() - began
            if not progress.closed:
                return "not closed"
        return f"{seconds * 1000:,.1f} ms"

    def row(self) -> list[str]:
        """The trial's line of the table."""
        return [f"`{self.solver}`", self.description, self.time(self.plan), self.time(self.without_solver())]


def _allocation(solver: str, description: str, instance: MinCostEFx) -> Trial[MinCostEFx]:
    return Trial(solver, description, Progress(instance), plans.MIN_COST_EFX)


def _division(solver: str, description: str, instance: FairDivision) -> Trial[FairDivision]:
    return Trial(solver, description, first_progress(instance), plans.FAIR_DIVISION)


def _packing(solver: str, description: str, instance: TightBinPacking) -> Trial[Problem]:
    return Trial(solver, description, Progress[Problem](instance, scale=0), plans.for_existence(TightBinPacking))


def _triples(bins: int, capacity: int) -> TightBinPacking:
    """Three sizes for each bin, each above a quarter of it."""
    rng, sizes = Random(bins), []
    for _ in range(bins):
        first, second = (rng.randint(capacity // 4 + 1, capacity * 3 // 8) for _ in range(2))
        sizes += [first, second, capacity - first - second]
    return TightBinPacking(sizes, bins, capacity)


def _times(packing: TightBinPacking, factor: int) -> TightBinPacking:
    return TightBinPacking([size * factor for size in packing.sizes], packing.bins, packing.capacity * factor)


def _many_to_a_bin(bins: int, top: int) -> TightBinPacking:
    rng = Random(bins)
    sizes = [rng.randint(1, top) for _ in range(12 * bins)]
    sizes[0] += -sum(sizes) % bins
    return TightBinPacking(sizes, bins, sum(sizes) // bins)


def _copies(items: int) -> MinCostEFx:
    """Four agents, and copies of three items."""
    rng = Random(items)
    kinds = families.general(rng, 3, top=10**6)
    chosen = rng.choices(range(3), k=items)
    return MinCostEFx([kinds.values[k] for k in chosen], [[row[k] for k in chosen] for row in kinds.costs])


def _rates(size: int) -> MinCostEFx:
    """As many agents as items. A cost is about the agent's rate times the item's weight, and has over 20 digits."""
    rng = Random(size)
    values, rates, weights = ([rng.randint(1, 100) for _ in range(size)] for _ in range(3))
    costs = [[10**20 * rate * weight + rng.randrange(10**21) for weight in weights] for rate in rates]
    return MinCostEFx(values, costs)


def _points(agents: int, items: int) -> FairDivision:
    rng = Random(items)
    return FairDivision([points(rng, items, 1000) for _ in range(agents)], fairness="ef1", objective="utilitarian")


def _alike(agents: int, items: int) -> FairDivision:
    """Small values on which the agents nearly agree, so that few allocations are free of envy."""
    rng = Random(items)
    common = [rng.randint(1, 10) for _ in range(items)]
    values = [[value + rng.randint(0, 3) for value in common] for _ in range(agents)]
    return FairDivision(values, fairness="ef", objective="utilitarian")


def _sparse(agents: int, items: int) -> FairDivision:
    """Each item has a small value for one or two agents, as in a hardness gadget."""
    rng = Random(items)
    values = [[0] * items for _ in range(agents)]
    for item in range(items):
        for agent in (item % agents, rng.randrange(agents)):
            values[agent][item] = rng.randint(1, 3)
    return FairDivision(values, objective="nash")


def _rows() -> Iterator[list[str]]:
    theorem_9 = families.FAMILIES["Theorem 9"](Random(0), 24)
    theorem_10 = families.target("bin-packing-to-efx", _triples(20, 1000))
    yield _allocation("branch-and-bound", "4 agents, 10 items", families.general(Random(0), 10)).row()
    yield _allocation("two-agents", "Theorem 9 with 24 numbers", theorem_9).row()
    yield _allocation("levels", "7 agents, 40 items", families.general(Random(0), 40, 7)).row()
    yield _allocation("matching", "30 agents, 30 items, long costs", _rates(30)).row()
    yield _allocation("even-shares", "Theorem 10 with 20 bins", theorem_10).row()
    yield _allocation("cp-sat", "4 agents, 300 copies of 3 items", _copies(300)).row()
    yield _division("branch-and-bound", "fair division, 5 agents, 18 items", _points(5, 18)).row()
    yield _division("cp-sat", "fair division, 8 agents who nearly agree, 32 items", _alike(8, 32)).row()
    yield _division("nash-dp", "Nash welfare, 20 agents, 50 items that one or two agents value", _sparse(20, 50)).row()
    yield _packing("bin-completion", "4 bins of triples", _triples(4, 1000)).row()
    yield _packing("re-split", "100 bins of about 12 items", _many_to_a_bin(100, 10_000)).row()
    yield _packing("prices", "100 bins of triples, capacity 5,000", _triples(100, 5000)).row()
    yield _packing("arc-flow", "40 bins of triples, in millions", _times(_triples(40, 1000), 10**6)).row()


def wins() -> None:
    """Print a row for each solver that shares a plan with others."""
    show(f"The automatic plan, within {LIMIT:.0f} s", ["solver", "instance", "with it", "without it"], _rows())
