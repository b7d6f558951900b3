"""What efficiency demands of each item alone."""

from collections.abc import Sequence

from problems.base import Exact

PARETO, WELFARE = "pareto", "welfare"
NOTIONS = (PARETO, WELFARE)


def possible_owners(notion: str | None, column: Sequence[Exact]) -> list[int]:
    """Return the agents who may hold an item in an efficient allocation. `column` has its value to each agent.

    The welfare is greatest just if every item is with an agent who values it most. For Pareto optimality the list is
    necessary, but not enough: from any other owner, the item could pass to one of these and harm neither.

    >>> possible_owners("welfare", [2, 0, 1]), possible_owners("pareto", [2, 0, 1]), possible_owners("pareto", [-2, -1])
    ([0], [0, 2], [0, 1])
    """
    most = max(column)
    if notion is None or (notion == PARETO and most < 0):
        return list(range(len(column)))
    if notion == PARETO and most > 0:
        return [agent for agent, value in enumerate(column) if value > 0]
    return [agent for agent, value in enumerate(column) if value == most]
