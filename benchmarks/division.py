"""Fair division at the sizes that Spliddit's users have: every rule with every objective."""

from itertools import product
from random import Random
from statistics import median
from time import perf_counter

from benchmarks.timing import show
from efxcheck.generators.allocations import points
from problems import FairDivision
from problems.rules import RULES
from solvers import solve

LIMIT, INSTANCES = 5.0, 5


def _instance(rng: Random, rule: str, objective: str, alike: bool) -> FairDivision:
    """Agents who are `alike` spread half of their 1,000 points in the same way."""
    agents, items = (4, 12) if objective == "nash" else (5, 18)
    common = points(rng, items, 500 * alike)
    values = [
        [a + b for a, b in zip(common, points(rng, items, 1000 - 500 * alike), strict=True)] for _ in range(agents)
    ]
    costs = [[rng.randint(0, 100) for _ in range(items)] for _ in range(agents)] if objective == "cost" else None
    return FairDivision(values, costs, fairness=rule, objective=objective)


def division() -> None:
    solve(_instance(Random(0), "ef", "nash", True))
    solve(_instance(Random(0), "none", "cost", False), "cp-sat")
    rows = []
    for objective, alike in product(("utilitarian", "egalitarian", "cost", "nash"), (False, True)):
        times, closed = [], 0
        for rule, seed in product(RULES, range(INSTANCES)):
            instance, start = _instance(Random(f"{objective}/{seed}"), rule, objective, alike), perf_counter()
            closed += getattr(solve(instance, time_limit=LIMIT), "status", "") in ("optimal", "infeasible")
            times.append((perf_counter() - start, rule))
        slowest = "{:.2f} s ({})".format(*max(times))
        rows.append(
            [
                objective,
                "alike" if alike else "independent",
                f"{closed} of {len(times)}",
                f"{median(seconds for seconds, _ in times) * 1000:.0f} ms",
                slowest,
            ]
        )
    show("Fair division", ["objective", "agents' points", "closed in 5 s", "median", "slowest"], rows)
