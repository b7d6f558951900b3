"""The walk through the search tree. The node at depth i tries each owner for item i, cheapest first.

Invariant: if some fair allocation costs less than `best_cost`, then an optimal one lies in a branch that the walk has
not yet left. So once it backs out of the root, nothing beats `best_cost`. A branch is skipped only for a reason in
`bounds.py`, or because the memo has seen a partial allocation that is at least as good.

The walk is a loop over an explicit path and not a recursion, so that it can stop after any step and resume.
"""

from solvers.branch_and_bound.bounds import (
    cheapest_finish,
    first_choice,
    floor_from_cheapest_agent,
    floor_from_need,
    floor_with_room,
    items_needed,
    least_surcharge,
    need_of_cheapest_agent,
    note_swap_needs,
    twin_was_tried,
)
from solvers.branch_and_bound.state import NOBODY, Position, State
from solvers.branch_and_bound.tables import Tables, prepare
from solvers.memo import Memo, seen_before


def explore(tables: Tables, state: State, memo: Memo, start: Position, most_steps: int) -> tuple[int, int, int, int]:
    """Go on from `start` for about so many steps, and return the position reached. A turn of the loop is n steps."""
    m, n = tables.m, tables.n
    depth, best_cost = start.depth, start.best_cost
    # If this leaves any steps, the tables are complete.
    prepared, steps = prepare(tables, start.prepared, best_cost, most_steps)

    while depth >= 0 and steps < most_steps:
        steps += n
        if state.owners[depth] != NOBODY:
            state.loads[state.owners[depth]] -= tables.values[depth]
            state.owners[depth] = NOBODY

        choice = state.next_choices[depth]
        if choice == n:
            depth -= 1
            continue
        agent = tables.ranking[depth][choice]
        cost = state.costs[depth] + tables.costs[depth][agent]
        # A better allocation must pay less than this in surcharges.
        margin = best_cost - cost - cheapest_finish(tables, depth + 1)
        if margin <= 0:
            # The later choices are no cheaper.
            depth -= 1
            continue
        state.next_choices[depth] = choice + 1
        if twin_was_tried(tables, state, agent):
            continue

        floor = _place(tables, state, depth, agent)
        floor = _raise_floor_and_needs(tables, state, depth + 1, floor, best_cost)
        if not _can_finish(tables, state, depth + 1, floor, margin):
            continue
        if depth + 1 == m:
            # No item is left, so every load has reached the floor, and the allocation is fair.
            best_cost = cost
            for item in range(m):
                state.best_owners[item] = state.owners[item]
            continue
        # The choices of a repeated item depend on the path as well as on the loads, so the memo does not apply to it.
        if not tables.is_repeat[depth + 1] and seen_before(memo, depth + 1, state.loads, floor, cost):
            continue

        depth += 1
        state.floors[depth] = floor
        state.costs[depth] = cost
        state.owners[depth] = NOBODY
        state.next_choices[depth] = first_choice(tables, depth, choice)

    return prepared, depth, best_cost, start.steps + steps


def _place(tables: Tables, state: State, item: int, agent: int) -> int:
    """Give the item to the agent, and return the new floor: the bundle less its removed item, if that is higher."""
    floor, value, load = state.floors[item], tables.values[item], state.loads[agent]
    state.owners[item] = agent
    state.loads[agent] = load + value
    if load == 0:
        state.first_values[agent] = value

    if tables.instance.is_ef1:
        return max(floor, load + value - state.first_values[agent])
    if tables.instance.is_efx_positive and value == 0:
        return floor
    return max(floor, load)


def _raise_floor_and_needs(tables: Tables, state: State, depth: int, floor: int, best_cost: int) -> int:
    """Work out what any better allocation must reach. This sets `state.needs`, and returns the floor."""
    cheapest_agent = tables.factors.cheapest_agent
    need = need_of_cheapest_agent(tables, best_cost)
    floor = max(
        floor_with_room(tables, state, depth, floor, best_cost),
        floor_from_cheapest_agent(tables, state, depth, need),
    )
    # Comparing agents with each other pays only if the others' factors differ, and gives no floor under EF1.
    if tables.factors.second_lowest == tables.factors.highest or tables.instance.is_ef1:
        state.needs[cheapest_agent] = need
        return floor

    note_swap_needs(tables, state)
    state.needs[cheapest_agent] = max(state.needs[cheapest_agent], need)
    for agent in range(tables.n):
        if state.needs[agent] > state.loads[agent]:
            floor = max(floor, floor_from_need(tables, depth, state.needs[agent]))
    return floor


def _can_finish(tables: Tables, state: State, depth: int, floor: int, margin: int) -> bool:
    """Can the items left still bring every agent to the floor and to its need?

    Each item goes to one agent, so what the agents lack adds up: in value, in surcharges, and in number of items.
    """
    value = 0
    surcharge = 0
    for agent in range(tables.n):
        lack = max(floor, state.needs[agent]) - state.loads[agent]
        if lack > 0:
            value += lack
            surcharge += least_surcharge(tables, depth, agent, lack)
    if value > tables.value_left[depth] or surcharge >= margin:
        return False

    # Counting takes longest, so it comes last.
    count = 0
    for agent in range(tables.n):
        lack = max(floor, state.needs[agent]) - state.loads[agent]
        if lack > 0:
            count += items_needed(tables, depth, lack)
    return count <= tables.m - depth
