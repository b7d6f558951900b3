"""The choices that make an allocation, and the order in which to make them.

Items with the same column of values are *copies* of one *kind*. A *step* chooses how many copies of a kind go to an
agent who values it. The steps of a kind come together. An agent is *open* between its first step and its last. The
table must remember the utility of each open agent, so a good order keeps few of them open at once.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.budget import Budget

# The work of ranking a kind, and what each agent who values it adds to that.
WORK_PER_RANK = 8e-7
WORK_PER_AGENT = 1e-7


@dataclass(frozen=True)
class Kind:
    """Identical `items`, and the `values` of one of them to the agents who value it above 0."""

    items: list[int]
    values: dict[int, int]


@dataclass(frozen=True)
class Step:
    """The choice of how many of the `copies` of a `kind` go to an `agent`, to whom each is worth `value`."""

    agent: int
    kind: int
    value: int
    copies: int
    is_last_of_agent: bool
    is_last_of_kind: bool


def kinds_of(values: Sequence[Sequence[int]]) -> list[Kind]:
    """The kinds of item that somebody values, those of greatest value first.

    >>> kinds_of([[1, 0, 1, 0], [2, 0, 2, 3]])
    [Kind(items=[3], values={1: 3}), Kind(items=[0, 2], values={0: 1, 1: 2})]
    """
    items_by_column = defaultdict(list)
    for item, column in enumerate(zip(*values, strict=True)):
        if any(column):
            items_by_column[column].append(item)
    return [
        Kind(items_by_column[column], {agent: value for agent, value in enumerate(column) if value > 0})
        for column in sorted(items_by_column, key=max, reverse=True)
    ]


def types_of(values: Sequence[Sequence[int]]) -> list[int]:
    """A number for each agent, its *type*, which it shares with the agents who have the same values.

    >>> types_of([[1, 2], [2, 1], [1, 2]])
    [0, 1, 0]
    """
    return [values.index(row) for row in values]


def steps_in_order(kinds: list[Kind], budget: Budget) -> list[Step]:
    """Every step. The next kind is always one that leaves the fewest agents open, and then one that opens fewest."""
    steps_left = Counter(agent for kind in kinds for agent in kind.values)
    started: set[int] = set()

    def rank(number: int) -> tuple[int, int]:
        opened = [agent for agent in kinds[number].values if agent not in started]
        closed = [agent for agent in kinds[number].values if steps_left[agent] == 1]
        return len(opened) - len(closed), len(opened)

    steps = []
    waiting = list(range(len(kinds)))
    while waiting:
        budget.charge(WORK_PER_RANK * len(waiting) + WORK_PER_AGENT * steps_left.total())
        number = min(waiting, key=rank)
        waiting.remove(number)
        kind = kinds[number]
        last_agent = max(kind.values)
        for agent, value in sorted(kind.values.items()):
            started.add(agent)
            steps_left[agent] -= 1
            step = Step(
                agent=agent,
                kind=number,
                value=value,
                copies=len(kind.items),
                is_last_of_agent=steps_left[agent] == 0,
                is_last_of_kind=agent == last_agent,
            )
            steps.append(step)
    return steps
