"""Depth-first search within one interval of levels, steered and pruned by the relaxation's tables."""

from typing import NamedTuple

import numpy as np

from problems import Groups
from problems.witness import grouped
from solvers.budget import Budget
from solvers.compiled import Array, Kernel, no_memo
from solvers.levels.relaxation import NEVER, SCALE, Relaxation
from solvers.levels.memo import grown, seen

# Columns of `path`. From CHILD on: the bound after giving this item to each agent.
REST, PRICES, OWNER, FLOOR, COST, BEST_OWNER, CHILD = range(7)
DEPTH, BEST, FRESH = range(3)
STEP = 1e-8


class Given(NamedTuple):
    tables: Array
    intake: Array
    values: Array
    costs: Array
    group_of: Array
    rates: Array
    high: int
    shift: int


def _bucket(g: Given, load: int) -> int:
    return min(load >> g.shift, g.tables.shape[2] - 1)


def priced_children(g: Given, path: Array, loads: Array, i: int) -> None:
    """Bound each choice of owner by the relaxation: the prices left, and each agent's best finish on its own.

    An agent who cannot reach the level without this item is `stuck`, and must take it.
    """
    n, base, stuck = len(loads), path[i, COST] + path[i + 1, PRICES], -1
    for j in range(n):
        staying = g.tables[g.group_of[j], i + 1, _bucket(g, loads[j])]
        if staying < NEVER // 2:
            base += staying
        else:
            stuck = j if stuck == -1 else n
    for j in range(n):
        group = g.group_of[j]
        path[i, CHILD + j] = NEVER
        if loads[j] <= g.high and (stuck == -1 or stuck == j):
            bound = base + g.costs[group, i] + g.tables[group, i + 1, _bucket(g, loads[j] + g.values[i])]
            path[i, CHILD + j] = bound - (g.tables[group, i + 1, _bucket(g, loads[j])] if stuck == -1 else 0)


def same_future(g: Given, loads: Array, one: int, other: int) -> bool:
    """Agents with the same costs and load can swap all that follows, so one of them is enough to try."""
    return bool(g.group_of[one] == g.group_of[other] and loads[one] == loads[other])


def spare_value(g: Given, loads: Array, i: int, floor: int, rest: int) -> int:
    """What is left once each bundle has the least that it must take. Negative if they cannot take exactly the rest."""
    lack = room = 0
    for j in range(len(loads)):
        bucket = _bucket(g, loads[j])
        lack = min(lack + max(floor - loads[j], g.intake[0, i, bucket]), NEVER)
        room = max(room - g.intake[1, i, bucket], -NEVER)
    return rest - lack if rest <= room else -1


def poured_cost(g: Given, loads: Array, i: int, floor: int, spare: int) -> int:
    """With factors, no finish is cheaper than the least intakes, and the spare value poured into the cheapest room."""
    cost = 0
    for k in range(len(g.rates)):
        load = loads[g.rates[k, 1]]
        least = max(floor - load, g.intake[0, i, _bucket(g, load)])
        more = min(spare, -g.intake[1, i, _bucket(g, load)] - least)
        spare -= more
        cost += g.rates[k, 0] * (least + more)
    return cost


def _descend(g: Given, path: Array, loads: Array, memo: Array, state: Array, steps: int) -> bool:
    m, n, i, fresh = len(g.values), len(loads), state[DEPTH], state[FRESH]
    capped = np.zeros(n, np.int64)
    while i >= 0 and steps > 0:
        steps -= n
        if fresh:
            priced_children(g, path, loads, i)
        elif path[i, OWNER] >= 0:
            loads[path[i, OWNER]] -= g.values[i]
        fresh, path[i, OWNER], agent = 0, -1, 0
        for j in range(1, n):
            # Among equals, the poorest: bundles that fill evenly keep the most ways to finish.
            if (path[i, CHILD + j], loads[j]) < (path[i, CHILD + agent], loads[agent]):
                agent = j
        if path[i, CHILD + agent] > state[BEST] - SCALE:
            i -= 1
            continue
        for j in range(n):
            if j == agent or same_future(g, loads, j, agent):
                path[i, CHILD + j] = NEVER
        floor, cost = max(path[i, FLOOR], loads[agent]), path[i, COST] + g.costs[g.group_of[agent], i]
        loads[agent] += g.values[i]
        path[i, OWNER] = agent
        spare = spare_value(g, loads, i + 1, floor, path[i + 1, REST])
        if spare < 0 or cost + poured_cost(g, loads, i + 1, floor, spare) > state[BEST] - SCALE:
            continue
        for j in range(n):
            capped[j] = min(loads[j], g.high + 1)
        if i + 1 == m:
            state[BEST] = cost
            for k in range(m):
                path[k, BEST_OWNER] = path[k, OWNER]
        elif not seen(memo, capped, 0, n, i + 1, floor, cost):
            i, fresh = i + 1, 1
            path[i, FLOOR], path[i, COST] = floor, cost
    state[DEPTH], state[FRESH] = i, fresh
    return bool(i < 0)


_kernel = Kernel(_descend)


def search(
    problem: Relaxation, low: int, high: int, prices: Array, cutoff: int, budget: Budget
) -> tuple[Groups | None, int, bool]:
    """The cheapest allocation found below `cutoff`, its cost, and whether the search was complete."""
    m, n = len(problem.values), len(problem.group_of)
    path = np.zeros((m + 1, CHILD + n), np.int64)
    path[:m, REST] = problem.values[::-1].cumsum()[::-1]
    path[:m, PRICES] = prices[::-1].cumsum()[::-1]
    path[0, FLOOR] = low
    loads, state = np.zeros(n, np.int64), np.array([0, cutoff * SCALE, 1], np.int64)
    tables = problem.evaluate(low, high, prices)[2]
    arrays = problem.values, problem.costs, problem.group_of, problem.rates
    given = Given(tables, problem.intake(low, high), *arrays, high, problem.shift)
    memo, steps, taken, done = no_memo(), 1 << 13, 0, False
    while not done and not budget.spent:
        done = _kernel(budget, given, path, loads, memo, state, steps)
        budget.spend(steps * STEP)
        taken += steps
        memo, steps = grown(memo, n, taken), min(2 * steps, 1 << 21)
    cost = int(state[BEST]) // SCALE
    if cost == cutoff:
        return None, cutoff, done
    owners = sorted(zip(problem.order, path[:m, BEST_OWNER].tolist(), strict=True))
    return grouped([owner for _, owner in owners], n), cost, done
