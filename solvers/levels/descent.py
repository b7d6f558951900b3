"""Depth-first search within one interval of poorest values, steered and cut by the relaxation's tables.

Items are placed largest first, so a bundle's newest item is its least. Giving one to an agent therefore raises the
floor to that agent's load, which must not exceed `high`. The floor starts at `low`.

Invariant: if an allocation of the interval costs less than `best_cost`, then a cheapest one lies in a branch that the
descent has not yet left. A branch is skipped only for a reason in `bounds.py`, or because the memo has seen a partial
allocation that is at least as good.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import bundles_of
from solvers.budget import Budget
from solvers.compiled import CompiledFunction
from solvers.levels.bounds import NOBODY, State, Tables, fractional_cost, note_child_bounds, same_future, spare_value
from solvers.levels.relaxation import Found, Relaxation
from solvers.levels.scaled import NEVER, SCALE, Integers
from solvers.memo import Memo, grown, no_memo, seen_before

# The work of a step, and the steps in the first slice and in the longest. Each slice is twice the one before.
STEP = 1e-8
FIRST_STEPS = 2**13
MOST_STEPS = 2**21


class Position(NamedTuple):
    """How far the descent has come. Each slice takes one of these, and returns the fields of the next."""

    started: bool
    # This is -1 once the descent has backed out of the root, and so is complete.
    depth: int
    # Only an allocation whose scaled cost is less than this is of interest.
    best_cost: int


def _descend(tables: Tables, state: State, memo: Memo, start: Position, most_steps: int) -> tuple[bool, int, int]:
    """Go on from `start` for about so many steps, and return the position reached. A turn of the loop is n steps."""
    instance = tables.instance
    m, n = len(instance.values), len(state.loads)
    depth, best_cost = start.depth, start.best_cost
    if not start.started:
        note_child_bounds(tables, state, 0)

    steps = 0
    while depth >= 0 and steps < most_steps:
        steps += n
        if state.owners[depth] != NOBODY:
            state.loads[state.owners[depth]] -= instance.values[depth]
            state.owners[depth] = NOBODY

        # A better allocation costs a whole unit less.
        most_cost = best_cost - SCALE
        agent = _most_promising(state, depth)
        if state.child_bounds[depth, agent] > most_cost:
            depth -= 1
            continue
        for other in range(n):
            if other == agent or same_future(tables, state, other, agent):
                state.child_bounds[depth, other] = NEVER

        floor = max(state.floors[depth], state.loads[agent])
        cost = state.costs[depth] + instance.costs[instance.group_of[agent], depth]
        state.loads[agent] += instance.values[depth]
        state.owners[depth] = agent
        spare = spare_value(tables, state, depth + 1, floor)
        if spare < 0 or cost + fractional_cost(tables, state, depth + 1, floor, spare) > most_cost:
            continue
        if depth + 1 == m:
            # No item is left, so every load has reached the floor, and the allocation is fair.
            best_cost = cost
            for item in range(m):
                state.best_owners[item] = state.owners[item]
            continue
        # A bundle above the interval is finished, whatever its load.
        for other in range(n):
            state.capped_loads[other] = min(state.loads[other], tables.high + 1)
        if seen_before(memo, depth + 1, state.capped_loads, floor, cost):
            continue

        depth += 1
        state.floors[depth] = floor
        state.costs[depth] = cost
        note_child_bounds(tables, state, depth)

    return True, depth, best_cost


def _most_promising(state: State, item: int) -> int:
    """The owner with the lowest bound. In a tie it is the poorest, since even bundles keep the most ways to finish."""
    bounds, loads = state.child_bounds[item], state.loads
    best = 0
    for agent in range(1, len(loads)):
        if (bounds[agent], loads[agent]) < (bounds[best], loads[best]):
            best = agent
    return best


_compiled_descend = CompiledFunction(_descend)


def _sums_left(numbers: Integers) -> Integers:
    """The sum of the numbers from each depth on, up to the depth at which none is left."""
    sums = np.zeros(len(numbers) + 1, np.int64)
    sums[:-1] = numbers[::-1].cumsum()[::-1]
    return sums


def _new_tables(relaxation: Relaxation, low: int, high: int, prices: Integers) -> Tables:
    values = relaxation.instance.values
    return Tables(
        instance=relaxation.instance,
        high=high,
        value_left=_sums_left(values),
        prices_left=_sums_left(prices),
        least_net_cost=relaxation.evaluate(low, high, prices).tables,
        least_intake=relaxation.table(low, high, weights=values),
        minus_most_intake=relaxation.table(low, high, weights=-values),
    )


def _new_state(m: int, n: int, low: int) -> State:
    return State(
        floors=np.full(m, low, np.int64),
        costs=np.zeros(m, np.int64),
        owners=np.full(m, NOBODY, np.int64),
        child_bounds=np.zeros((m, n), np.int64),
        loads=np.zeros(n, np.int64),
        capped_loads=np.zeros(n, np.int64),
        best_owners=np.zeros(m, np.int64),
    )


def search(relaxation: Relaxation, low: int, high: int, prices: Integers, *, cutoff: int, budget: Budget) -> Found:
    """The cheapest allocation below the cutoff whose bundles are all admissible for this interval."""
    m, n = len(relaxation.instance.values), len(relaxation.instance.group_of)
    tables = _new_tables(relaxation, low, high, prices)
    state = _new_state(m, n, low)
    memo = no_memo(compiled=True)
    position = Position(started=False, depth=0, best_cost=cutoff * SCALE)
    steps = FIRST_STEPS
    steps_so_far = 0
    while position.depth >= 0 and not budget.spent:
        if position.started:
            memo = grown(memo, n, steps_so_far, compiled=True)
        position = Position(*_compiled_descend(budget, tables, state, memo, position, steps))
        budget.spend(steps * STEP)
        steps_so_far += steps
        steps = min(2 * steps, MOST_STEPS)

    cost = int(position.best_cost) // SCALE
    bundles = bundles_of(state.best_owners, relaxation.instance.order.tolist(), n) if cost < cutoff else None
    return Found(bundles, cost, complete=position.depth < 0)
