"""A sweep for solvers that overrun their limit, crash or swell: python -m benchmarks.stopping

Each instance gets a process of its own, under a cap on time and memory. Only the exceptions are printed.
"""

from __future__ import annotations

import multiprocessing
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import product
from multiprocessing.queues import SimpleQueue
from random import Random
from time import monotonic

import psutil

from efxcheck import Allocation, FairDivision, MinCostEFx, Partition, Problem, Refusal, TightBinPacking, solve
from solvers import SOLVERS
from solvers.warm_up import warm_up

# Each solver gets LIMIT seconds, and is late if it takes GRACE more.
LIMIT = 0.3
GRACE = 1.0
# A process that passes either of these is ended.
MOST_SECONDS = 30
MOST_BYTES = 1.5 * 2**30


class Maker:
    """An instance as the call that makes it, so that only the process that solves it ever holds it."""

    def __init__(self, function: Callable[..., Problem], top: int, **sizes: object) -> None:
        self.make = partial(function, top=top, **sizes)
        shown_top = f"2^{top.bit_length() - 1}" if top > 10**6 else str(top)
        self.name = f"{function.__name__.lstrip('_')} with numbers to {shown_top}, {sizes}"


@dataclass(frozen=True)
class Note:
    """What a process says of a solver: once as it starts it, with no time, and once when it has returned."""

    solver: str
    seconds: float | None = None
    useless_bound: bool = False


def _allocation(agents: int, items: int, top: int, kinds: int, factors: bool) -> MinCostEFx:
    """Values up to `top`, of which at most `kinds` differ, with factor costs or a matrix."""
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


def _instances() -> Iterator[Maker]:
    tops = (2**31, 2**40, 2**44, 2**49, 2**53, 2**57, 2**63, 10**3000)
    for top, factors in product(tops, (False, True)):
        if top < 2**50:
            yield Maker(_allocation, agents=3, items=90, top=top, kinds=4, factors=factors)
        else:
            yield Maker(_allocation, agents=3, items=28, top=top, kinds=99, factors=factors)
    shapes = ((2, 100_000), (9001, 15), (700, 700), (30, 900), (100_000, 3))
    for (agents, items), factors, top in product(shapes, (False, True), (100, 2**70)):
        yield Maker(_allocation, agents=agents, items=items, top=top, kinds=50, factors=factors)
    for bins, top in product((30, 20_000), (400, 30_000, 10**20)):
        yield Maker(_packing, bins=bins, each=3, top=top)
    for count, top in product((60, 100_000), (10**7, 10**15, 10**3000)):
        yield Maker(_partition, count=count, top=top)
    divisions = product(((8, 60), (40, 60), (300, 600)), ("nash", "egalitarian"), (1000, 10**30))
    for (agents, items), objective, top in divisions:
        yield Maker(_division, agents=agents, items=items, top=top, objective=objective)


def _try_every_solver(maker: Maker, notes: SimpleQueue[Note]) -> None:
    instance = maker.make()
    for solver in ["auto", *(name for name, kinds in SOLVERS.items() if isinstance(instance, kinds))]:
        notes.put(Note(solver))
        start, useless_bound = monotonic(), False
        with suppress(Refusal):
            result = solve(instance, solver, LIMIT)
            if solver == "auto" and isinstance(result, Allocation):
                useless_bound = result.lower_bound == 0 and result.cost > 0
        notes.put(Note(solver, monotonic() - start, useless_bound))


def _watched(maker: Maker) -> tuple[list[Note], bool]:
    """The notes of an instance's process, and whether it ended by itself."""
    context = multiprocessing.get_context("fork")
    queue: SimpleQueue[Note] = context.SimpleQueue()
    deadline = monotonic() + MOST_SECONDS
    child = context.Process(target=_try_every_solver, args=(maker, queue))
    child.start()
    while child.is_alive():
        with suppress(psutil.Error):
            process = psutil.Process(child.pid)
            memory = sum(each.memory_info().rss for each in (process, *process.children()))
            if monotonic() > deadline or memory > MOST_BYTES:
                child.kill()
        child.join(0.1)
    notes = []
    while not queue.empty():
        notes.append(queue.get())
    return notes, child.exitcode == 0


def main() -> None:
    """Print each solve that was late or never returned, and then the totals."""
    warm_up()
    makers = list(_instances())
    overruns, useless_bounds = [], 0
    for maker in makers:
        notes, ended = _watched(maker)
        for note in notes:
            if note.seconds is None:
                continue
            overruns.append(note.seconds - LIMIT)
            if note.useless_bound:
                useless_bounds += 1
            if note.seconds > LIMIT + GRACE:
                print(f"{maker.name}: {note.solver} took {note.seconds:.1f} s", flush=True)
        if not ended:
            print(f"{maker.name}: crashed or was ended after {notes[-1:]}", flush=True)
    print(
        f"{len(overruns)} solves of {len(makers)} instances; "
        f"worst overrun {max(overruns):.2f} s; {useless_bounds} bounds of 0"
    )


if __name__ == "__main__":
    main()
