"""What changes as the search goes on. It is all kept here, so that the search can stop after a slice and resume."""

from typing import NamedTuple

from solvers.arrays import Row, new_row

NOBODY = -1


class State(NamedTuple):
    """The partial allocation at hand, and the best complete one.

    At depth i of the search, the items before i have their owners, and item i is to be given one.
    """

    # For each depth down to the current one: the floor and the cost that the earlier items have led to.
    floors: Row
    costs: Row
    # For each such depth: the item's owner or `NOBODY`, and the place in its ranking of the next agent to try.
    owners: Row
    next_choices: Row
    # For each agent: the value of its bundle, and that of the first item in it, which is the largest.
    loads: Row
    first_values: Row
    # For each agent: a value that its bundle must reach, whatever the floor. It is worked out anew at each node.
    needs: Row
    # For each item: its owner in the best allocation.
    best_owners: Row


class Position(NamedTuple):
    """How far the search has come. Each slice takes one of these, and returns the fields of the next."""

    # How many of the m + n parts of the tables are filled in.
    prepared: int
    # This is -1 once the search has backed out of the root, and so is complete.
    depth: int
    # Only an allocation that costs less than this is of interest.
    best_cost: int
    # The steps taken in all slices so far.
    steps: int


def new_state(m: int, n: int, compiled: bool) -> State:
    """The state in which no item is placed."""
    owners = new_row(m, compiled)
    owners[0] = NOBODY
    return State(
        floors=new_row(m, compiled),
        costs=new_row(m, compiled),
        owners=owners,
        next_choices=new_row(m, compiled),
        loads=new_row(n, compiled),
        first_values=new_row(n, compiled),
        needs=new_row(n, compiled),
        best_owners=new_row(m, compiled),
    )
