"""The walk through the search tree. The node at depth i tries each owner for item i, the best one first.

Invariant: if some fair allocation beats the best one known, then an optimal one lies in a branch that the walk has not
yet left. So once it backs out of the root, the best one known is optimal, or there is none.

The walk is a loop over an explicit path and not a recursion, so that it can stop after any node and resume. Where
allocations must be Pareto optimal, it also stops at each that would be the best so far, and leaves it to the caller.
"""

from solvers.division.branch_and_bound.bounds import can_improve, highest_score
from solvers.division.branch_and_bound.dominated import is_dominated
from solvers.division.branch_and_bound.state import NOBODY, Position, State, give, take_back
from solvers.division.branch_and_bound.tables import NO_TWIN, Tables


def explore(tables: Tables, state: State, start: Position, most_nodes: int) -> tuple[int, bool, int, int]:
    """Go on from `start` for at most so many nodes, and return the position reached.

    Its depth is m if the walk has stopped at an allocation that is still to be tested for Pareto optimality.
    """
    depth, has_best, best_score = start.depth, start.has_best, start.best_score
    nodes = 0
    while depth >= 0 and nodes < most_nodes:
        if state.owners[depth] != NOBODY:
            take_back(tables, state, depth)
        choice = state.next_choices[depth]
        if choice == tables.choice_counts[depth]:
            depth -= 1
            continue
        state.next_choices[depth] = choice + 1
        agent = tables.ranking[depth][choice]
        # Identical agents can swap bundles, so they start theirs in order.
        twin = tables.twins[agent]
        if twin != NO_TWIN and state.item_counts[twin] == 0:
            continue

        nodes += 1
        give(tables, state, depth, agent)
        if is_dominated(state.dominated, depth, agent):
            continue
        if not can_improve(tables, state, depth + 1, has_best, best_score):
            continue
        if depth + 1 < tables.m:
            depth += 1
            # Identical items can swap owners, so they take them in the order of their ranking.
            state.next_choices[depth] = choice if tables.is_repeat[depth] else 0
            continue

        # No item is left, so the allocation is fair, and the best so far.
        if tables.tests_leaves:
            return tables.m, has_best, best_score, nodes
        has_best = True
        best_score = highest_score(tables, state, tables.m)
        for item in range(tables.m):
            state.best_owners[item] = state.owners[item]
        if best_score >= tables.ceiling:
            depth = -1
    return depth, has_best, best_score, nodes
