"""What changes as the search goes on. It is all kept here, so that the search can stop after a slice and resume."""

from typing import NamedTuple

from solvers.arrays import Flags, Row, Table, new_flags, new_row, new_table
from solvers.division.branch_and_bound.dominated import Dominated, new_dominated
from solvers.division.branch_and_bound.rules import NOTHING, removable_after
from solvers.division.branch_and_bound.tables import Tables

NOBODY = -1


class State(NamedTuple):
    """The partial allocation at hand, and the best complete one.

    At depth i of the search, the items before i have their owners, and item i is to be given one.
    """

    # For each pair of agents [i][j]: what j's bundle is worth to i, and the size to i of its removable good.
    worth: Table
    removable_goods: Table
    # For each agent: the size of the removable chore in its own bundle, and the number of items in that.
    removable_chores: Row
    item_counts: Row

    # For each depth down to the current one: the sum of the earlier items' gains.
    gain_so_far: Row
    # For each such depth: the item's owner or `NOBODY`, and the place in its ranking of the next agent to try.
    owners: Row
    next_choices: Row
    # For each such depth: what was removable from the owner's bundle before it got the item. The goods are by agent.
    previous_goods: Table
    previous_chores: Row

    # The bounds work these out afresh at each node. For each agent: by how much the goods in its reach exceed its
    # need. For each item left: is there an agent who cannot do without it?
    spare: Row
    claimed: Flags

    # For each item: its owner in the best allocation that this search has found.
    best_owners: Row
    # What the search has learnt about Pareto optimality.
    dominated: Dominated


class Position(NamedTuple):
    """How far the search has come. Each slice takes one of these, and returns the fields of the next."""

    # This is -1 once the search is complete.
    depth: int
    # Is any fair allocation known, and what does the best one score?
    has_best: bool
    best_score: int
    # The nodes that the latest slice visited.
    nodes: int


def new_state(m: int, n: int, tests_leaves: bool) -> State:
    """The state, as lists, in which no item is placed."""
    return State(
        worth=new_table(n, n),
        removable_goods=[[NOTHING] * n for _ in range(n)],
        removable_chores=[NOTHING] * n,
        item_counts=new_row(n),
        gain_so_far=new_row(m + 1),
        owners=[NOBODY] * m,
        next_choices=new_row(m),
        previous_goods=new_table(m, n),
        previous_chores=new_row(m),
        spare=new_row(n),
        claimed=new_flags(m),
        best_owners=new_row(m),
        dominated=new_dominated(m, n) if tests_leaves else new_dominated(1, 1),
    )


def give(tables: Tables, state: State, item: int, owner: int) -> None:
    """Add the item to the owner's bundle."""
    for agent in range(tables.n):
        value, good = tables.values[item][agent], state.removable_goods[agent][owner]
        state.worth[agent][owner] += value
        state.previous_goods[item][agent] = good
        state.removable_goods[agent][owner] = removable_after(tables.removal, good, value)
    own_value, chore = tables.values[item][owner], state.removable_chores[owner]
    state.previous_chores[item] = chore
    if own_value < 0:
        state.removable_chores[owner] = removable_after(tables.removal, chore, -own_value)
    state.item_counts[owner] += 1
    state.gain_so_far[item + 1] = state.gain_so_far[item] + tables.gains[item][owner]
    state.owners[item] = owner


def take_back(tables: Tables, state: State, item: int) -> None:
    """Undo `give` for the item that was placed last."""
    owner = state.owners[item]
    for agent in range(tables.n):
        state.worth[agent][owner] -= tables.values[item][agent]
        state.removable_goods[agent][owner] = state.previous_goods[item][agent]
    state.removable_chores[owner] = state.previous_chores[item]
    state.item_counts[owner] -= 1
    state.owners[item] = NOBODY
