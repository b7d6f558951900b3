"""Depth-first branch and bound for MinCost-EFx, under every fairness rule and with numbers of any size.

Values are identical, so an allocation is fair exactly when no bundle, less the item that the rule removes, is worth
more than the poorest bundle. The search places the items in descending order of value. Under EFx the newest item of a
bundle is then the one to remove, so giving an item to an agent means just that the poorest bundle must end at least as
high as that agent's *load*, the value that it held before. The highest such demand so far is the *floor*, and a
complete allocation is fair exactly when every load has reached the floor.

Start with `walk.py`, which is the search itself, and `bounds.py`, which has each reason to skip a branch. They read
the instance from `sorting.py` and `tables.py`, and change only what is in `state.py`. `slices.py` runs them.
"""

from collections import Counter

from problems import MinCostEFx
from solvers.branch_and_bound.slices import SlicedSearch
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

# The tables have a few entries for each pair of an item and an agent.
MOST_PAIRS = 500_000


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Search for an allocation that beats the best so far. This takes exponential time in the worst case."""
    n, m = progress.instance.agent_count, progress.instance.item_count
    if m == 0:
        progress.offer([[] for _ in range(n)], 0)
        return
    # Looking for agents to leave out pays only if there are far more agents than items.
    if n > 2 * m + 8:
        agents = _agents_that_matter(progress.instance)
        if len(agents) < n:
            _search_among(agents, progress, budget)
            return
    if m * n > MOST_PAIRS:
        raise Refusal("its tables would not fit")
    SlicedSearch(progress, budget).run()


def _agents_that_matter(instance: MinCostEFx) -> list[int]:
    """The first m + 1 of the agents with the same costs. At most m hold anything, and one more stands for the rest."""
    count = Counter[object]()
    agents = []
    for agent, costs in enumerate(instance.factors or instance.costs):
        count[costs] += 1
        if count[costs] <= instance.item_count + 1:
            agents.append(agent)
    return agents


def _search_among(agents: list[int], progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Search the instance with these agents alone, and give the others empty bundles."""
    instance = progress.instance
    smaller = MinCostEFx(instance.values, [instance.costs[agent] for agent in agents], fairness=instance.fairness)
    inner = Progress(smaller.factored())
    search(inner, budget)
    if inner.cost is not None:
        bundles = dict(zip(agents, inner.witness, strict=True))
        progress.offer([bundles.get(agent, []) for agent in range(instance.agent_count)], inner.cost)
    progress.raise_bound(inner.lower_bound)
