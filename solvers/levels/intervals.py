"""The search over intervals of the poorest bundle's value.

Invariant: the intervals in the heap cover every value that the poorest bundle can have, and no allocation that beats
the best so far costs less than the bound of its interval. So the least bound in the heap is a bound on the optimum.
The interval that has it is always the next to be worked on: a wide one is split, and a narrow one is searched.
"""

from __future__ import annotations

import heapq
from dataclasses import dataclass, replace

from problems import MinCostEFx
from solvers.budget import Budget
from solvers.levels import descent, duals, patterns, subgradient
from solvers.levels.relaxation import Found, Relaxation
from solvers.levels.scaled import Integers
from solvers.progress import Progress

# The subgradient steps for a new interval. A narrow one gets more, since its prices will steer a search.
ROUNDS = 60
ROUNDS_IF_NARROW = 180
# The work for the first search of an interval, and its growth after each search that runs out of work.
FIRST_EFFORT = 0.002
EFFORT_GROWTH = 4
# The factor by which the reach grows after a complete search, and shrinks after one that runs out of work.
REACH_GROWTH = 3
# Patterns are tried only above this effort. Their number is limited in proportion to it, within these extremes.
PATTERN_EFFORT = 0.02
PATTERNS_PER_EFFORT = 60_000
FEWEST_PATTERNS = 100
MOST_PATTERNS = 100_000
POLISHING_EFFORT = 1


@dataclass
class _Interval:
    """The poorest values from `low` to `high`, with a bound on their allocations' cost and the prices behind it."""

    low: int
    high: int
    bound: int
    prices: Integers
    # The next search looks for costs below the bound plus this. The less that is, the more the bounds cut.
    reach: int = 1
    # How many searches have run out of work.
    failures: int = 0

    def __lt__(self, other: _Interval) -> bool:
        return self._rank() < other._rank()

    def _rank(self) -> tuple[int, ...]:
        """The lowest bound goes first. In a tie, it is the interval that looks quickest to settle."""
        return self.bound, self.failures, self.high - self.low, -self.low


class IntervalSearch:
    """One search of an instance for which some fair allocation is already known."""

    def __init__(self, progress: Progress[MinCostEFx], budget: Budget) -> None:
        self.progress = progress
        self.budget = budget
        self.relaxation = Relaxation(progress.instance, budget)

    @property
    def best_cost(self) -> int:
        """The cost of the best allocation so far."""
        assert self.progress.cost is not None
        return self.progress.cost

    def run(self) -> None:
        """Search until the least bound meets the best cost, or the budget is spent."""
        heap = self._dive()
        heapq.heapify(heap)
        while True:
            self.progress.raise_bound(heap[0].bound)
            if self.progress.closed or self.budget.spent:
                return
            interval = heapq.heappop(heap)
            if self._is_narrow(interval):
                self._visit(interval)
                heapq.heappush(heap, interval)
            else:
                for half in self._split(interval):
                    heapq.heappush(heap, half)

    def _dive(self) -> list[_Interval]:
        """Follow the better half down to one narrow interval, and search that. Returns all the intervals.

        A good allocation found this early saves most of the bounding.
        """
        instance = self.progress.instance
        mean = sum(instance.values) // instance.agent_count
        intervals = [_Interval(0, mean, bound=self.progress.lower_bound, prices=self.relaxation.first_prices()[0])]
        while intervals[-1].bound < self.best_cost:
            if self._is_narrow(intervals[-1]):
                self._descend(intervals[-1], self.best_cost, FIRST_EFFORT)
                break
            if self.budget.spent:
                break
            intervals += sorted(self._split(intervals.pop()), reverse=True)
        return intervals

    def _is_narrow(self, interval: _Interval) -> bool:
        """Does it lie within one bucket? The relaxation could not tell its halves apart."""
        shift = self.relaxation.instance.shift
        return interval.low >> shift == interval.high >> shift

    def _split(self, interval: _Interval) -> list[_Interval]:
        """The two halves, each with its own bound. The upper one starts where a bucket does."""
        shift = self.relaxation.instance.shift
        middle_bucket = ((interval.low + interval.high) // 2) >> shift
        middle = min(middle_bucket + 1, interval.high >> shift) << shift
        halves = [replace(interval, high=middle - 1), replace(interval, low=middle)]
        for half in halves:
            bound, half.prices = subgradient.tighten(
                self.relaxation,
                half.low,
                half.high,
                starts=[*self.relaxation.first_prices(), interval.prices],
                goal=self.best_cost,
                rounds=ROUNDS_IF_NARROW if self._is_narrow(half) else ROUNDS,
                budget=self.budget,
            )
            half.bound = max(half.bound, bound)
        return halves

    def _visit(self, interval: _Interval) -> None:
        """Search a narrow interval just above its bound. That raises the bound, or else the next visit's effort."""
        effort = FIRST_EFFORT * EFFORT_GROWTH**interval.failures
        found = self._descend(interval, min(self.best_cost, interval.bound + interval.reach), effort)
        patterns_apply = interval.low == interval.high and effort > PATTERN_EFFORT
        if patterns_apply and not found.complete and found.cost > interval.bound:
            found = self._combine_patterns(interval, found.cost, effort)
        if found.complete:
            interval.bound = found.cost
            interval.reach *= REACH_GROWTH
            return
        if interval.failures == 0:
            self._polish(interval)
        interval.failures += 1
        interval.reach = max(interval.reach // REACH_GROWTH, 1)

    def _descend(self, interval: _Interval, cutoff: int, effort: float) -> Found:
        found = descent.search(
            self.relaxation,
            interval.low,
            interval.high,
            interval.prices,
            cutoff=cutoff,
            budget=self.budget.allowance(effort),
        )
        self._offer(found)
        return found

    def _combine_patterns(self, interval: _Interval, cutoff: int, effort: float) -> Found:
        found = patterns.search(
            self.relaxation,
            interval.low,
            interval.prices,
            cutoff=cutoff,
            most_patterns=min(FEWEST_PATTERNS + int(effort * PATTERNS_PER_EFFORT), MOST_PATTERNS),
            budget=self.budget.allowance(effort),
        )
        self._offer(found)
        return found

    def _offer(self, found: Found) -> None:
        if found.bundles is not None:
            self.progress.offer(found.bundles, found.cost)

    def _polish(self, interval: _Interval) -> None:
        bound, interval.prices = duals.polish(
            self.relaxation,
            interval.low,
            interval.high,
            interval.prices,
            goal=self.best_cost,
            budget=self.budget.allowance(POLISHING_EFFORT),
        )
        interval.bound = max(interval.bound, bound)
