"""Best-first search over the value of the poorest bundle, for MinCost-EFx under the paper's rule.

An allocation is EFx exactly when each bundle, less its least item, is worth at most the poorest bundle. Once the
poorest value is fixed, that is a condition on each bundle alone, and only the supply of items ties the agents together.
So this solver bounds the cost for whole intervals of poorest values, and searches only those that can still win.

Start with `intervals.py`, which is that search. `relaxation.py` has the bound, which depends on prices that
`subgradient.py` and `duals.py` improve. `descent.py` and `patterns.py` are two ways to search within one interval.
Unlike branch and bound, all of this always runs compiled, on the arrays of `scaled.py`.
"""

from problems import EFX, MinCostEFx
from solvers import greedy
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.levels.intervals import IntervalSearch
from solvers.progress import Progress

MOST_AGENTS = 2000
# The tables have a row for each pair of an item and an agent.
MOST_PAIRS = 100_000


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Search for an allocation that beats the best so far. It takes EFx alone, and numbers well within 64 bits."""
    instance = progress.instance
    if instance.fairness != EFX:
        raise Refusal(f"it handles {EFX} only")
    if instance.agent_count > MOST_AGENTS or instance.agent_count * instance.item_count > MOST_PAIRS:
        raise Refusal("its tables would not fit")
    greedy.start(progress)
    if not progress.closed:
        IntervalSearch(progress, budget).run()
