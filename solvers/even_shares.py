"""One cheap agent among alike dearer ones: give it the most that EFx allows, and share the rest out evenly.

The level is at most the others' mean, which caps the cheap bundle and so bounds the cost. Where that cap
leaves the others no slack, they must all get exactly the level, which is a tight bin packing.
"""

from collections import Counter

from problems import EFX, MinCostEFx, Partition, TightBinPacking
from solvers import portfolio
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_STEPS, MOST_BUNDLES = 2000, 8


def cap(total: int, agents: int, least: int) -> int:
    """The most that a bundle with this least item is worth: without it, no more than the mean of the others."""
    return (total + (agents - 1) * least) // agents


def richest_bundles(values: tuple[int, ...], agents: int) -> list[tuple[int, ...]]:
    """The values of all the most valuable bundles within their cap, in descending order."""
    ordered, total = sorted(values, reverse=True), sum(values)
    nexts = [len(ordered)] * len(ordered)
    for i in reversed(range(len(ordered) - 1)):
        nexts[i] = nexts[i + 1] if ordered[i] == ordered[i + 1] else i + 1
    best, found, stack = 0, list[tuple[int, ...]](), [(0, 0, tuple[int, ...]())]
    for _ in range(MOST_STEPS):
        if not stack:
            return found
        i, worth, held = stack.pop()
        if i < len(ordered) and (most := cap(total, agents, ordered[i])) >= best:
            stack.append((nexts[i], worth, held))
            if (worth := worth + ordered[i]) <= most:
                held = (*held, ordered[i])
                best, found = max(best, worth), (found if worth <= best else []) + [held] * (worth >= best)
                stack.append((i + 1, worth, held))
    raise Refusal("too many bundles could be the richest")


def _share_out(progress: Progress[MinCostEFx], cheap: int, held: tuple[int, ...], budget: Budget) -> str:
    instance: MinCostEFx = progress.instance
    wanted, own, rest = Counter(held), list[int](), list[int]()
    for item, value in enumerate(instance.values):
        (own if wanted[value] > 0 else rest).append(item)
        wanted[value] -= 1
    others = instance.agent_count - 1
    worthless, rest = [item for item in rest if not instance.values[item]], [i for i in rest if instance.values[i]]
    sizes = [instance.values[item] for item in rest]
    decision = portfolio.decide(
        Partition(sizes) if others == 2 else TightBinPacking(sizes, others, sum(sizes) // others), budget
    )
    if decision.answer == "yes":
        bundles = [[rest[k] for k in part] for part in decision.parts]
        bundles[0] = sorted(bundles[0] + worthless)
        bundles.insert(cheap, own)
        progress.offer(bundles, instance.cost(bundles))
    return decision.answer


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Finds the optimum if the rest can be shared evenly. Otherwise it only raises the lower bound."""
    instance = progress.instance
    factors, n, total = instance.factors or (), instance.agent_count, sum(instance.values)
    if instance.fairness != EFX or n < 2 or not total or not factors or factors.count(max(factors)) != n - 1:
        raise Refusal(f"it needs the rule {EFX}, and factor costs that are equal but for one lower")
    bundles, low, high = richest_bundles(instance.values, n), min(factors), max(factors)
    worth = sum(bundles[0])
    bound, (level, uneven) = low * worth + high * (total - worth), divmod(total - worth, n - 1)
    progress.raise_bound(bound)
    if uneven or not 0 < level <= worth or len(bundles) > MOST_BUNDLES or progress.lower_bound > bound:
        return
    # With slack a no would settle nothing, so the attempt gets only a small share of the work.
    answers, tight = set(), all(worth - held[-1] == level for held in bundles)
    budget = budget if tight else budget.allowance(budget.work / 300)
    for held in bundles:
        answers.add(_share_out(progress, factors.index(low), held, budget))
        if progress.closed:
            return
    if answers == {"no"} and tight:
        progress.raise_bound(bound + high - low)
