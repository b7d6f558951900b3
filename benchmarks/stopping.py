"""A sweep for solvers that overrun their limit, crash or swell: python -m benchmarks.stopping

Each instance gets a process of its own, under a cap on time and memory. Only the exceptions are printed.
"""

import multiprocessing
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from random import Random
from time import monotonic
from typing import Any

import psutil

from efxcheck import FairDivision, MinCostEFx, Partition, Refusal, TightBinPacking, solve
from solvers import SOLVERS
from solvers.warm_up import warm_up

BOTH = (False, True)
LIMIT, GRACE, MOST_SECONDS, MOST_BYTES = 0.3, 1.0, 30, 1.5 * 2**30


def _allocation(agents: int, items: int, top: int, kinds: int, factors: bool) -> MinCostEFx:
    rng = Random(agents * items)
    pool = [0, top, top // 2, top - 1, *(rng.randint(1, top) for _ in range(kinds))][:kinds]
    values = rng.choices(pool, k=items)
    if factors:
        return MinCostEFx.with_factors(values, [min(j, rng.randint(1, 9)) for j in range(agents)])
    return MinCostEFx(values, [rng.choices(range(100), k=items) for _ in range(agents)])


def _packing(bins: int, each: int, top: int) -> TightBinPacking:
    rng = Random(bins)
    sizes = [rng.randint(top // 4, top) for _ in range(bins * each)]
    sizes[0] += -sum(sizes) % bins
    return TightBinPacking(sizes, bins, sum(sizes) // bins)


def _partition(count: int, top: int) -> Partition:
    rng = Random(count)
    numbers = [rng.randint(1, top) for _ in range(count)]
    return Partition([*numbers, 2 - sum(numbers) % 2])


def _division(agents: int, items: int, top: int, objective: str) -> FairDivision:
    rng = Random(items)
    return FairDivision([[rng.randint(0, top) for _ in range(items)] for _ in range(agents)], objective=objective)


def _instances() -> Iterator[Callable[[], Any]]:
    for top, factors in product((2**31, 2**40, 2**44, 2**49, 2**53, 2**57, 2**63, 10**3000), BOTH):
        yield partial(_allocation, 3, 90 if top < 2**50 else 28, top, 4 if top < 2**50 else 99, factors)
    for (agents, items), factors in product(((2, 100_000), (9001, 15), (700, 700), (30, 900), (100_000, 3)), BOTH):
        yield from (partial(_allocation, agents, items, top, 50, factors) for top in (100, 2**70))
    yield from (partial(_packing, *shape) for shape in product((30, 20_000), (3,), (400, 30_000, 10**20)))
    yield from (partial(_partition, *shape) for shape in product((60, 100_000), (10**7, 10**15, 10**3000)))
    for (agents, items), objective in product(((8, 60), (40, 60), (300, 600)), ("nash", "egalitarian")):
        yield from (partial(_division, agents, items, top, objective) for top in (1000, 10**30))


def _try(make: Callable[[], Any], results: Any) -> None:
    instance = make()
    for solver in ["auto", *(name for name, kinds in SOLVERS.items() if isinstance(instance, kinds))]:
        results.put((solver, None, False))
        start, zero = monotonic(), False
        with suppress(Refusal):
            result = solve(instance, solver, LIMIT)
            zero = solver == "auto" and getattr(result, "lower_bound", 1) == 0 < getattr(result, "cost", 0)
        results.put((solver, monotonic() - start, zero))


def _watched(make: Callable[[], Any]) -> tuple[list[Any], bool]:
    """The process's notes, and whether it ended by itself."""
    context = multiprocessing.get_context("fork")
    results, deadline = context.SimpleQueue(), monotonic() + MOST_SECONDS
    (child := context.Process(target=_try, args=(make, results))).start()
    while child.is_alive():
        with suppress(psutil.Error):
            family = [process := psutil.Process(child.pid), *process.children()]
            if monotonic() > deadline or sum(member.memory_info().rss for member in family) > MOST_BYTES:
                child.kill()
        child.join(0.1)
    return list(iter(lambda: None if results.empty() else results.get(), None)), child.exitcode == 0


def main() -> None:
    warm_up()
    overruns, zeros = [], 0
    for make in (makers := list(_instances())):
        notes, ended = _watched(make)
        assert isinstance(make, partial)
        name = (
            make.func.__name__[1:],
            *(f"2^{x.bit_length() - 1}" if x != str(x) and x > 10**6 else x for x in make.args),
        )
        overruns += [seconds - LIMIT for _, seconds, _ in notes if seconds]
        zeros += any(zero for *_, zero in notes)
        late = [(solver, round(seconds, 1)) for solver, seconds, _ in notes if seconds and seconds > LIMIT + GRACE]
        if late or not ended:
            print(name, late, "" if ended else f"crashed or was ended in {notes[-1:]}", flush=True)
    print(
        f"{len(overruns)} solves of {len(makers)} instances; worst overrun {max(overruns):.2f} s; {zeros} bounds of 0"
    )


if __name__ == "__main__":
    main()
