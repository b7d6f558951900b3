"""Best-first search over the level: bound the cost on intervals of levels, and visit only those that can win."""

import heapq
from dataclasses import dataclass, replace

from problems import EFX, Groups, MinCostEFx
from solvers import greedy
from solvers.budget import Budget
from solvers.compiled import Array
from solvers.errors import Refusal
from solvers.levels import descent, duals, patterns
from solvers.levels.relaxation import Relaxation
from solvers.progress import Progress

ROUNDS, MOST_AGENTS, MOST_PAIRS = 60, 2000, 100_000
FIRST_EFFORT, PATTERN_EFFORT = 0.002, 0.02


@dataclass
class _Interval:
    """No allocation with its level in [low, high] costs less than `bound`.

    A visit looks `reach` above the bound. Each one that fails leaves the next more effort.
    """

    bound: int
    low: int
    high: int
    prices: list[Array]
    reach: int = 1
    failures: int = 0

    def __lt__(self, other: "_Interval") -> bool:
        return self._rank() < other._rank()

    def _rank(self) -> tuple[int, ...]:
        return self.bound, self.failures, self.high - self.low, -self.low


class _Search:
    def __init__(self, progress: Progress[MinCostEFx], budget: Budget) -> None:
        self.problem, self.progress, self.budget = Relaxation(progress.instance, budget), progress, budget

    @property
    def best(self) -> int:
        assert self.progress.cost is not None
        return self.progress.cost

    def _narrow(self, node: _Interval) -> bool:
        return node.low >> self.problem.shift == node.high >> self.problem.shift

    def _split(self, node: _Interval) -> list[_Interval]:
        problem = self.problem
        middle = ((node.low + node.high) // 2 >> problem.shift) + 1 << problem.shift
        middle = min(middle, node.high >> problem.shift << problem.shift)
        halves = [replace(node, high=middle - 1), replace(node, low=middle)]
        for half in halves:
            starts, rounds = problem.guesses() + node.prices, ROUNDS * (3 if self._narrow(half) else 1)
            bound, prices = problem.tighten(half.low, half.high, starts, self.best, rounds, self.budget)
            half.bound, half.prices = max(half.bound, bound), [prices]
        return halves

    def _keep(self, found: Groups | None, cost: int, done: bool) -> tuple[int, bool]:
        if found is not None:
            self.progress.offer(found, cost)
        return cost, done

    def _descend(self, node: _Interval, cutoff: int, effort: float) -> tuple[int, bool]:
        share = self.budget.allowance(effort)
        return self._keep(*descent.search(self.problem, node.low, node.high, node.prices[0], cutoff, share))

    def _visit(self, node: _Interval) -> None:
        """Search a narrow interval just above its bound."""
        effort, prices = FIRST_EFFORT * 4**node.failures, node.prices[0]
        cost, done = self._descend(node, min(self.best, node.bound + node.reach), effort)
        if not done and node.low == node.high and effort > PATTERN_EFFORT and cost > node.bound:
            most, share = min(int(effort * 60_000) + 100, 100_000), self.budget.allowance(effort)
            cost, done = self._keep(*patterns.search(self.problem, node.low, prices, cost, most, share))
        if done:
            node.bound, node.reach = cost, 3 * node.reach
            return
        if node.failures == 0:
            bound, prices = duals.polish(self.problem, node.low, node.high, prices, self.best, self.budget.allowance(1))
            node.bound, node.prices = max(node.bound, bound), [prices]
        node.failures, node.reach = node.failures + 1, max(node.reach // 3, 1)

    def run(self) -> None:
        highest = self.problem.total // self.progress.instance.agent_count
        heap = [_Interval(self.progress.lower_bound, 0, highest, self.problem.guesses()[:1])]
        # First straight down to one level, since a good allocation early saves most of the bounding.
        while not self._narrow(heap[-1]) and heap[-1].bound < self.best and not self.budget.spent:
            heap += sorted(self._split(heap.pop()), reverse=True)
        if self._narrow(heap[-1]) and heap[-1].bound < self.best:
            self._descend(heap[-1], self.best, FIRST_EFFORT)
        heapq.heapify(heap)
        while True:
            self.progress.raise_bound(heap[0].bound)
            if self.progress.closed or self.budget.spent:
                return
            node = heapq.heappop(heap)
            if self._narrow(node):
                self._visit(node)
                heapq.heappush(heap, node)
            else:
                for half in self._split(node):
                    heapq.heappush(heap, half)


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Takes EFx alone, and numbers well within 64 bits."""
    if progress.instance.fairness != EFX:
        raise Refusal(f"it handles {EFX} only")
    n, m = progress.instance.deal_shape
    if n > MOST_AGENTS or n * m > MOST_PAIRS:
        raise Refusal("its tables would not fit")
    greedy.start(progress)
    if not progress.closed:
        _Search(progress, budget).run()
