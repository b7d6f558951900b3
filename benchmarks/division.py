"""Fair division at the sizes that Spliddit's users have: every rule with every objective."""

from itertools import product
from random import Random
from statistics import median
from time import perf_counter

from benchmarks.timing import show
from efxcheck.generators.allocations import points
from problems import FairDivision
from problems.rules import RULES
from solvers import Division, solve

LIMIT = 5.0
INSTANCES_PER_RULE = 5
POINTS = 1000


def _instance(rng: Random, rule: str, objective: str, alike: bool) -> FairDivision:
    """Each agent spreads its points over the items. Agents who are `alike` spread half of them in the same way."""
    agents, items = (4, 12) if objective == "nash" else (5, 18)
    common_points = POINTS // 2 if alike else 0
    common = points(rng, items, common_points)
    values = []
    for _ in range(agents):
        own = points(rng, items, POINTS - common_points)
        values.append([a + b for a, b in zip(common, own, strict=True)])
    costs = None
    if objective == "cost":
        costs = [[rng.randint(0, 100) for _ in range(items)] for _ in range(agents)]
    return FairDivision(values, costs, fairness=rule, objective=objective)


def _row(objective: str, alike: bool) -> list[str]:
    times, closed = [], 0
    for rule, seed in product(RULES, range(INSTANCES_PER_RULE)):
        instance = _instance(Random(f"{objective}/{seed}"), rule, objective, alike)
        start = perf_counter()
        result = solve(instance, time_limit=LIMIT)
        times.append((perf_counter() - start, rule))
        if isinstance(result, Division) and result.status in ("optimal", "infeasible"):
            closed += 1
    slowest, slowest_rule = max(times)
    return [
        objective,
        "alike" if alike else "independent",
        f"{closed} of {len(times)}",
        f"{median(seconds for seconds, _ in times) * 1000:.0f} ms",
        f"{slowest:.2f} s ({slowest_rule})",
    ]


def division() -> None:
    """Print, for each objective, how many instances are closed within the limit and how long they take."""
    # These load both solvers, so that no timed call has to.
    solve(_instance(Random(0), "ef", "nash", alike=True))
    solve(_instance(Random(0), "none", "cost", alike=False), "cp-sat")
    objectives = ("utilitarian", "egalitarian", "cost", "nash")
    rows = [_row(objective, alike) for objective in objectives for alike in (False, True)]
    show("Fair division", ["objective", "agents' points", "closed in 5 s", "median", "slowest"], rows)
