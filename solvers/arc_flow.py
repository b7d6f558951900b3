"""Tight bin packing as a flow: each bin is a path from fill 0 to the capacity, an arc for each item."""

from collections import Counter, defaultdict
from typing import Any

from ortools.sat.python import cp_model

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import bins_of
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.sat import Run

MAX_ARCS = 100_000


def _arcs(supply: Counter[int], capacity: int, budget: Budget) -> list[tuple[int, int]]:
    """(fill, size) pairs on some path that takes items in descending order and ends full."""
    layers, fills, count = [], {0}, 0
    for size in sorted(supply, reverse=True):
        tails: set[int] = set()
        frontier = fills
        for _ in range(min(supply[size], capacity // size)):
            frontier = {fill for fill in frontier if fill + size <= capacity} - tails
            tails |= frontier
            budget.charge(2e-7 * len(frontier) + 1e-6)
            if len(tails) > MAX_ARCS or not frontier:
                break
            frontier = {fill + size for fill in frontier}
        fills = fills | {fill + size for fill in tails}
        layers.append((size, tails))
        count += len(tails)
        if count > MAX_ARCS:
            raise Refusal("the flow network would not fit")
    arcs, useful = [], {capacity}
    for size, tails in reversed(layers):
        for fill in sorted(tails, reverse=True):
            if fill + size in useful:
                useful.add(fill)
                arcs.append((fill, size))
    return arcs


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Pseudo-polynomial in size, and its linear relaxation is usually decisive."""
    instance = progress.instance
    supply = Counter(size for size in instance.sizes if size)
    arcs = _arcs(supply, instance.capacity, budget)
    if {size for _, size in arcs} != set(supply):
        progress.close()
        return
    model = cp_model.CpModel()
    flow = {}
    for arc in arcs:
        budget.charge(5e-6)
        flow[arc] = model.new_int_var(0, supply[arc[1]], "")
    balance: defaultdict[int, list[Any]] = defaultdict(list)
    uses = defaultdict(list)
    for (fill, size), amount in flow.items():
        balance[fill].append(-amount)
        balance[fill + size].append(amount)
        uses[size].append(amount)
    for fill, terms in balance.items():
        budget.charge(2e-6 * len(terms))
        model.add(sum(terms) == {0: -instance.bins, instance.capacity: instance.bins}.get(fill, 0))
    for size, amounts in uses.items():
        model.add(sum(amounts) == supply[size])
    run = Run(model, budget, linearization_level=2)
    if not run.found:
        if run.complete:
            progress.close()
        return
    leaving: defaultdict[int, list[int]] = defaultdict(list)
    for (fill, size), amount in flow.items():
        leaving[fill] += [size] * run.value(amount)
    contents: list[list[int]] = [[] for _ in range(instance.bins)]
    for sizes in contents:
        fill = 0
        while fill < instance.capacity:
            sizes.append(leaving[fill].pop())
            fill += sizes[-1]
    progress.offer(bins_of(instance, contents))
