"""Tight bin packing as a flow, in the arc-flow model of Valério de Carvalho, solved by CP-SAT.

The nodes are the fills of a bin, from 0 to the capacity. An arc adds one item, so a full bin is a path from 0 to the
capacity. A packing is then a flow of one unit for each bin that uses each size as often as there are items of it.
The model is pseudo-polynomial in size, and its linear relaxation is usually decisive.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

from ortools.sat.python import cp_model

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import Contents, bins_of
from solvers.errors import Refusal
from solvers.progress import Progress
from solvers.sat import Run

MOST_ARCS = 100_000
# The work of finding the arcs, and of writing the model.
WORK_PER_ITEM = 1e-6
WORK_PER_FILL = 2e-7
WORK_PER_VARIABLE = 5e-6
WORK_PER_TERM = 2e-6


class Arc(NamedTuple):
    """An item of this size goes into a bin that holds `fill` so far."""

    fill: int
    size: int


def _starting_fills(fills: set[int], size: int, copies: int, capacity: int, budget: Budget) -> set[int]:
    """The fills at which one of `copies` items of this size can go in, if the larger sizes leave one of `fills`."""
    starts: set[int] = set()
    frontier = fills
    for _ in range(min(copies, capacity // size)):
        frontier = {fill for fill in frontier if fill + size <= capacity} - starts
        starts |= frontier
        budget.charge(WORK_PER_FILL * len(frontier) + WORK_PER_ITEM)
        if len(starts) > MOST_ARCS or not frontier:
            break
        frontier = {fill + size for fill in frontier}
    return starts


def _arcs(supply: Counter[int], capacity: int, budget: Budget) -> list[Arc]:
    """The arcs of all paths that take their items in descending order and end with a full bin.

    Every full bin has such a path. A forward pass finds where each size can start, and a backward pass keeps the arcs
    from which the capacity can be reached.
    """
    starts: dict[int, set[int]] = {}
    fills = {0}
    arc_count = 0
    for size in sorted(supply, reverse=True):
        starts[size] = _starting_fills(fills, size, supply[size], capacity, budget)
        fills |= {fill + size for fill in starts[size]}
        arc_count += len(starts[size])
        if arc_count > MOST_ARCS:
            raise Refusal("the flow network would not fit")

    arcs = []
    can_be_completed = {capacity}
    for size in sorted(supply):
        for fill in sorted(starts[size], reverse=True):
            if fill + size in can_be_completed:
                can_be_completed.add(fill)
                arcs.append(Arc(fill, size))
    return arcs


def _add_flow(
    model: cp_model.CpModel, instance: TightBinPacking, supply: Counter[int], arcs: list[Arc], budget: Budget
) -> dict[Arc, cp_model.IntVar]:
    """Add a variable for the flow on each arc, and the constraints that make it a packing. Returns the variables."""
    flow = {}
    net_inflow: defaultdict[int, list[cp_model.LinearExpr]] = defaultdict(list)
    of_size = defaultdict(list)
    for arc in arcs:
        budget.charge(WORK_PER_VARIABLE)
        flow[arc] = amount = model.new_int_var(0, supply[arc.size], "")
        net_inflow[arc.fill].append(-amount)
        net_inflow[arc.fill + arc.size].append(amount)
        of_size[arc.size].append(amount)

    demand = {0: -instance.bins, instance.capacity: instance.bins}
    for fill, terms in net_inflow.items():
        budget.charge(WORK_PER_TERM * len(terms))
        model.add(sum(terms) == demand.get(fill, 0))
    for size, amounts in of_size.items():
        model.add(sum(amounts) == supply[size])
    return flow


def _paths(instance: TightBinPacking, flow: dict[Arc, int]) -> Contents:
    """A flow broken up into one path for each bin. What enters a fill leaves it, so no walk gets stuck."""
    leaving: defaultdict[int, list[int]] = defaultdict(list)
    for arc, amount in flow.items():
        leaving[arc.fill] += [arc.size] * amount
    contents: Contents = [[] for _ in range(instance.bins)]
    for sizes in contents:
        fill = 0
        while fill < instance.capacity:
            size = leaving[fill].pop()
            sizes.append(size)
            fill += size
    return contents


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Decide a packing whose network has at most `MOST_ARCS` arcs."""
    instance = progress.instance
    supply = Counter(size for size in instance.sizes if size > 0)
    arcs = _arcs(supply, instance.capacity, budget)
    if {arc.size for arc in arcs} != set(supply):
        # Some item is in no full bin.
        progress.close()
        return
    model = cp_model.CpModel()
    flow = _add_flow(model, instance, supply, arcs, budget)
    run = Run(model, budget, linearization_level=2)
    if run.found:
        amounts = {arc: run.value(variable) for arc, variable in flow.items()}
        progress.offer(bins_of(instance, _paths(instance, amounts)))
    elif run.complete:
        progress.close()
