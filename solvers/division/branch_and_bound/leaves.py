"""Testing the allocations at which the walk stops for Pareto optimality. This always runs in plain Python."""

from dataclasses import dataclass
from itertools import islice

from problems import FairDivision
from solvers.arrays import bundles_of
from solvers.budget import Budget
from solvers.division import pareto
from solvers.division.branch_and_bound import dominated
from solvers.division.branch_and_bound.state import Position, State, take_back
from solvers.division.branch_and_bound.tables import Tables
from solvers.progress import Progress


@dataclass
class ParetoTest:
    """The test for one search, which places the instance's items in this `order`."""

    progress: Progress[FairDivision]
    order: list[int]
    budget: Budget

    def learn_swaps(self, tables: Tables, state: State) -> None:
        """Before the walk starts, fill up to half of the room with the patterns of two items."""
        swaps = pareto.dominated_pairs([list(column) for column in tables.values], self.budget)
        for pattern in islice(swaps, dominated.room(state.dominated) // 2):
            dominated.add(state.dominated, pattern)

    def judge(self, tables: Tables, state: State) -> Position:
        """Offer the allocation at hand, or learn why it is dominated. Returns the position from which to go on."""
        progress = self.progress
        bundles = bundles_of(state.owners, self.order, tables.n)
        depth = tables.m - 1
        trade = pareto.trade_within(progress.instance, bundles, self.budget)
        if trade is None:
            pareto.offer(progress, bundles, self.budget)
            if progress.closed:
                depth = -1
        else:
            pattern = {place: int(state.owners[place]) for place, item in enumerate(self.order) if item in trade}
            dominated.add(state.dominated, pattern)
            # Every allocation below the pattern's last item contains the pattern too.
            while depth > max(pattern):
                take_back(tables, state, depth)
                depth -= 1
        return Position(depth=depth, has_best=progress.cost is not None, best_score=-(progress.cost or 0), nodes=0)
