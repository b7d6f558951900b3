"""The greatest Nash welfare with no fairness rule, by a dynamic program over the items that prices prune.

It suits what reductions build: many agents, items that few of them value, identical items, and few different values.
It does not suit agents who can reach very many utilities, as with a long list of large numbers.

Start with `table.py`, which is the dynamic program, over the choices of `steps.py`. `bound.py` says which entries
cannot beat the best allocation so far, at the prices of `prices.py` and in the whole numbers of `logarithms.py`.
This file fills a narrow table first, to find a good allocation, and then wider ones until no entry that matters is
dropped for lack of room.
"""

import networkx as nx

from problems import FairDivision
from solvers.budget import Budget
from solvers.division.nash.bound import Market
from solvers.division.nash.logarithms import log_below, power_above
from solvers.division.nash.prices import falling_bounds
from solvers.division.nash.steps import Kind, kinds_of, steps_in_order, types_of
from solvers.division.nash.table import Table, bundles_chosen
from solvers.division.scores import Scores
from solvers.errors import Refusal
from solvers.progress import Progress

# The most values that it takes, and the work of reading each and of looking for a matching.
MOST_VALUES = 100_000
WORK_PER_VALUE = 1e-6
WORK_PER_EDGE = 3e-6

FIRST_WIDTH = 8
GROWTH = 4
# After each table, the prices get this part of the work that the table took.
WORK_FOR_PRICES = 0.5

# The room for the table, and about what an entry takes of it apart from the digits of long numbers.
MOST_BYTES = 100_000_000
BYTES_PER_ENTRY = 450
BYTES_PER_AGENT = 16


def search(progress: Progress[FairDivision], budget: Budget) -> None:
    """Search for an allocation that beats the best so far. This takes exponential time in the worst case."""
    instance = progress.instance
    n, m = instance.agent_count, instance.item_count
    # `FairDivision` allows no chores with this objective.
    if instance.objective != "nash" or instance.fairness != "none" or instance.efficiency is not None:
        raise Refusal("it takes only the objective nash, with no rule of fairness or efficiency")
    if n * m > MOST_VALUES:
        raise Refusal("its tables would not fit")
    budget.charge(WORK_PER_VALUE * n * m)
    scores = Scores(instance)
    kinds = kinds_of(scores.values)

    # The welfare can be positive just if each agent can have an item that it values.
    matched = _an_item_each(kinds, n, budget)
    progress.offer(_with_the_rest(matched, scores))
    if not all(matched):
        progress.close()
    if not progress.closed:
        _fill_ever_wider_tables(progress, scores, kinds, budget)


def _an_item_each(kinds: list[Kind], agent_count: int, budget: Budget) -> list[list[int]]:
    """Bundles of at most one item, in which as many agents as possible have one that they value."""
    # In the graph, the items are numbered after the agents.
    edges = [(agent, agent_count + item) for kind in kinds for agent in kind.values for item in kind.items]
    budget.charge(WORK_PER_EDGE * len(edges))
    graph: nx.Graph[int] = nx.empty_graph(agent_count)
    graph.add_edges_from(edges)
    matching = nx.bipartite.hopcroft_karp_matching(graph, top_nodes=range(agent_count))
    return [[matching[agent] - agent_count] if agent in matching else [] for agent in range(agent_count)]


def _with_the_rest(bundles: list[list[int]], scores: Scores) -> list[list[int]]:
    """An allocation that extends these bundles. Each other item goes to an agent who values it most."""
    placed = {item for bundle in bundles for item in bundle}
    allocation = [list(bundle) for bundle in bundles]
    for item, column in enumerate(zip(*scores.values, strict=True)):
        if item not in placed:
            allocation[column.index(max(column))].append(item)
    return [sorted(bundle) for bundle in allocation]


def _fill_ever_wider_tables(
    progress: Progress[FairDivision], scores: Scores, kinds: list[Kind], budget: Budget
) -> None:
    """Improve on a positive welfare until it is proved optimal. The `cost` in `progress` is minus the welfare."""
    n = progress.instance.agent_count
    types = types_of(scores.values)
    steps = steps_in_order(kinds, budget)
    bounds = falling_bounds(Market(kinds, steps, budget), budget)
    bound = next(bounds)
    widest = _widest_table(scores, len(steps))
    width = min(FIRST_WIDTH, widest)
    while True:
        assert progress.cost is not None
        table = Table(types, bound, needed=log_below(-progress.cost + 1), width=width)
        work_before = budget.used
        if best := table.fill(steps, budget):
            progress.offer(_with_the_rest(bundles_chosen(best.choices, steps, kinds, n), scores), -best.product)
        # Any better allocation extends an entry that was dropped.
        progress.raise_bound(-power_above(table.best_dropped))
        if progress.closed:
            return
        if width == widest:
            raise Refusal("its tables would not fit")
        width = min(GROWTH * width, widest)
        enough_work = budget.used + WORK_FOR_PRICES * (budget.used - work_before)
        while budget.used < enough_work:
            bound = next(bounds)


def _widest_table(scores: Scores, step_count: int) -> int:
    """The greatest width that fits in `MOST_BYTES`."""
    # An entry's utilities and its product have together no more digits than the ceiling. A choice takes about a bit.
    bits = scores.ceiling().bit_length() + step_count
    entry_bytes = BYTES_PER_ENTRY + BYTES_PER_AGENT * len(scores.values) + bits // 8
    # During a step there are the earlier entries, and up to twice as many new ones.
    return max(MOST_BYTES // (3 * entry_bytes), 1)
