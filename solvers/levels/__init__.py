"""Best-first search over the level: bound the cost on intervals of levels, and visit only those that can win."""

import heapq
from dataclasses import dataclass, field, replace

from problems import EFX
from solvers import greedy
from solvers.base import Budget, Progress, Refusal
from solvers.levels import descent, duals, patterns
from solvers.levels.relaxation import Relaxation
from solvers.memo import Array

ROUNDS = 60
FIRST_EFFORT, PATTERN_EFFORT = 0.002, 0.02


@dataclass(order=True)
class _Interval:
    """No allocation with its level in [low, high] costs less than `bound`.

    A visit looks `reach` above the bound, with `effort` to spend.
    """

    bound: int
    effort: float
    low: int
    high: int
    starts: list[Array] = field(compare=False)
    reach: int = 1
    polished: bool = False


def _visit(problem: Relaxation, node: _Interval, progress: Progress, best: int, budget: Budget) -> None:
    """Search a narrow interval just above its bound. Raises the bound, or else the effort."""
    prices, cutoff = node.starts[0], min(best, node.bound + node.reach)
    found, cost, done = descent.search(
        problem, node.low, node.high, prices, cutoff, budget.share(node.effort)
    )
    if found is not None:
        progress.offer(found, cost)
    if not done and node.low == node.high and node.effort > PATTERN_EFFORT and cost > node.bound:
        most = min(int(node.effort * 60_000), 100_000)
        found, cost, done = patterns.search(problem, node.low, prices, cost, most, budget.share(node.effort))
        if found is not None:
            progress.offer(found, cost)
    if done:
        node.bound, node.reach = cost, 3 * node.reach
        return
    node.effort, node.reach = 4 * node.effort, max(node.reach // 3, 1)
    if not node.polished:
        bound, prices = duals.polish(problem, node.low, node.high, prices, best, budget.share(1.0))
        node.bound, node.starts, node.polished = max(node.bound, bound), [prices], True


def search(progress: Progress, budget: Budget) -> None:
    """Takes EFx alone, and numbers well within 64 bits."""
    instance = progress.instance
    if instance.fairness != EFX:
        raise Refusal(f"it handles {EFX} only")
    greedy.start(progress)
    if progress.closed:
        return
    problem = Relaxation(instance)
    highest = problem.total // instance.agent_count
    heap = [_Interval(progress.lower_bound, 0, 0, highest, [])]
    while heap and not budget.spent:
        node, best = heapq.heappop(heap), progress.cost or 0
        progress.raise_bound(node.bound)
        if progress.closed:
            return
        low, high = node.low >> problem.shift, node.high >> problem.shift
        if node.effort:
            _visit(problem, node, progress, best, budget)
            nodes = [node]
        else:
            middle = (low + high) // 2 + 1 << problem.shift
            halves = [replace(node, high=middle - 1), replace(node, low=middle)]
            nodes = halves if low < high else [replace(node, effort=FIRST_EFFORT)]
            starts = problem.guesses() + node.starts
            for part in nodes:
                bound, prices = problem.tighten(part.low, part.high, starts, best, ROUNDS, budget)
                part.bound, part.starts = max(part.bound, bound), [prices]
        for part in nodes:
            if part.bound < (progress.cost or 0):
                heapq.heappush(heap, part)
    if not heap:
        progress.close()
