"""The two approximations on long instances."""

from functools import partial

from benchmarks.timing import show, timed
from efxcheck import MinCostEFx, solve
from efxcheck.generators import seeded


def _instances(agents: int, items: int) -> list[MinCostEFx]:
    """Even values, a heavy tail, and a few large items beside dust, where the search has most to do."""
    rng = seeded("approximation", agents, items)
    lists = [[rng.randint(1, 10**6) for _ in range(items)], [int(rng.paretovariate(0.5)) for _ in range(items)]]
    lists += [
        [rng.randint(10**9, 2 * 10**9) if i < large else rng.randint(1, 1000) for i in range(items)]
        for large in (2 * agents, 12, 19, 30)
    ]
    return [MinCostEFx.with_factors(values, [0, *range(1, agents)]) for values in lists]


def approximation() -> None:
    """Print how often each approximation reaches the ratio that was asked for, and its slowest time."""
    rows = []
    for solver, agents, items in (("greedy", 5, 100_000), ("approximate", 2, 10_000), ("approximate", 3, 10_000)):
        runs = [timed(partial(solve, instance, solver)) for instance in _instances(agents, items)]
        reached = [result for _, result in runs if (result.guarantee or 0) <= (result.wanted or 0)]
        slowest = max(seconds for seconds, _ in runs)
        rows.append([solver, agents, f"{items:,}", f"{len(reached)} of {len(runs)}", f"{slowest:.2f}"])
    show("Approximation", ["solver", "agents", "items", "guarantee reached", "slowest, s"], rows)
