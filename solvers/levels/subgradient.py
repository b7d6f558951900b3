"""Better prices for the relaxation, by subgradient steps.

An item that no agent picks should get a higher price, and one that several pick a lower one. Each step starts from
the best prices so far, and goes along a running average of those signals. Identical items keep the same price.
Nothing here needs to be exact, since each bound is computed anew from the rounded prices.
"""

import numpy as np

from solvers.budget import Budget
from solvers.compiled import CompiledFunction
from solvers.levels.relaxation import CELL, Relaxation, bound_at
from solvers.levels.scaled import SCALE, Integers, ScaledInstance, unscaled

# One call fills at most so many cells, since it cannot be interrupted. Besides its cells, it is charged this much work.
MOST_CELLS_PER_CALL = 100_000_000
CALL = 3e-5

# The *pace* is the part of the gap to the goal that a step aims to close. It grows after each step that raises the
# bound, and shrinks after every few that do not.
FIRST_PACE = 0.1
SLOWEST_PACE = 1e-5
FASTEST_PACE = 2.0
SPEED_UP = 1.2
SLOW_DOWN = 0.6
STALLS_TO_SLOW_DOWN = 4
# The newest signal has at least this weight in the average.
LEAST_WEIGHT = 0.05
# This keeps a step from dividing by zero.
TINY = 1e-9


def _climb(
    instance: ScaledInstance, prices: Integers, low: int, tables: Integers, goal: int, most_rounds: int
) -> tuple[int, int]:
    """Move `prices` toward a scaled bound of `goal`. Returns the scaled bound at them, and the rounds that it took."""
    m, kind_of = len(instance.values), instance.kind_of
    taken = np.zeros((len(instance.group_sizes), m), np.int64)
    best = bound_at(instance, prices, low, tables, taken)
    trial = np.zeros(m, np.int64)
    direction = np.zeros(len(instance.kind_sizes))
    pace = FIRST_PACE
    weight = 1.0
    stalls = 0
    rounds = 0
    while rounds < most_rounds and best <= goal - SCALE and pace > SLOWEST_PACE:
        rounds += 1
        for kind in range(len(direction)):
            direction[kind] *= 1 - weight
        for item in range(m):
            direction[kind_of[item]] += weight * _unclaimed(instance, taken, item) / instance.kind_sizes[kind_of[item]]
        weight = max(LEAST_WEIGHT, 2 / (rounds + 3))

        squared_length = TINY
        for item in range(m):
            squared_length += direction[kind_of[item]] ** 2
        for item in range(m):
            price = prices[item] + pace * (goal - best) / squared_length * direction[kind_of[item]]
            trial[item] = int(min(max(price, -instance.price_limit), instance.price_limit))

        bound = bound_at(instance, trial, low, tables, taken)
        if bound > best:
            best = bound
            for item in range(m):
                prices[item] = trial[item]
            pace = min(pace * SPEED_UP, FASTEST_PACE)
            stalls = 0
        else:
            stalls += 1
            if stalls % STALLS_TO_SLOW_DOWN == 0:
                pace *= SLOW_DOWN
    return best, rounds


def _unclaimed(instance: ScaledInstance, taken: Integers, item: int) -> int:
    """One less the number of agents that pick this item. It is the bound's slope in the item's price."""
    unclaimed = 1
    for group in range(len(instance.group_sizes)):
        unclaimed -= instance.group_sizes[group] * taken[group, item]
    return unclaimed


_compiled_climb = CompiledFunction(_climb)


def tighten(
    relaxation: Relaxation, low: int, high: int, *, starts: list[Integers], goal: int, rounds: int, budget: Budget
) -> tuple[int, Integers]:
    """Move the best of the starting prices toward a bound of `goal`. Returns the best bound, and its prices."""
    tables = relaxation.new_tables(high)
    prices = max(starts, key=lambda start: relaxation.evaluate(low, high, start, tables).bound).copy()
    rounds = min(rounds, MOST_CELLS_PER_CALL // tables.size)
    bound, rounds = _compiled_climb(budget, relaxation.instance, prices, low, tables, goal * SCALE, rounds)
    budget.spend((rounds + len(starts)) * tables.size * CELL + CALL)
    return unscaled(bound), prices
