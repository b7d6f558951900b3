"""For one cheap agent among dearer ones who are alike: give it all that EFx allows, and split the rest evenly.

The cost then depends only on the value of the cheap agent's bundle. Without its least item, that bundle is worth at
most the poorest one, and so at most the mean of the others. The richest bundle that passes this test gives a lower
bound. The bound is met if the other items can be split into equal bundles, which is a tight bin packing.
"""

from collections import Counter
from collections.abc import Sequence

from problems import EFX, MinCostEFx, Partition, TightBinPacking
from solvers import portfolio
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

# The most steps of the search for the richest bundles, and the most of those for which a packing is tried.
MOST_STEPS = 2000
MOST_BUNDLES = 8
# A packing whose "no" would settle nothing gets the work divided by this.
LONG_SHOT = 300

# A bundle as the values of its items, in descending order.
Values = tuple[int, ...]


def cap(total: int, agents: int, least: int) -> int:
    """The most that a bundle with this least item can be worth.

    Its value w must satisfy w − least ≤ (total − w)/(n − 1), the mean of the other bundles.
    """
    return (total + (agents - 1) * least) // agents


def richest_bundles(values: Sequence[int], agents: int) -> list[Values]:
    """All the bundles of greatest value among those that are within their `cap`.

    A depth-first search takes or skips each item, largest first. The cap falls as the items get smaller, so a branch
    ends when it is below the best value found. Raises `Refusal` if the search is long.

    >>> richest_bundles([3, 3, 2, 1], agents=2)
    [(3, 3)]
    """
    ordered = sorted(values, reverse=True)
    total = sum(values)
    # Skipping an item skips the rest of its value too, so that no bundle is found twice.
    after_last = {value: i + 1 for i, value in enumerate(ordered)}
    best = 0
    richest: list[Values] = []
    # Each entry has the position of the next item, and the value and the items of the bundle so far.
    stack: list[tuple[int, int, Values]] = [(0, 0, ())]
    for _ in range(MOST_STEPS):
        if not stack:
            return richest
        i, worth, bundle = stack.pop()
        if i == len(ordered):
            continue
        value = ordered[i]
        most = cap(total, agents, least=value)
        if most < best:
            continue
        stack.append((after_last[value], worth, bundle))
        worth += value
        if worth > most:
            continue
        bundle = (*bundle, value)
        stack.append((i + 1, worth, bundle))
        if worth > best:
            best = worth
            richest = [bundle]
        elif worth == best:
            richest.append(bundle)
    raise Refusal("too many bundles could be the richest")


def _split_the_rest(progress: Progress[MinCostEFx], cheapest: int, bundle: Values, budget: Budget) -> str:
    """Offer an allocation in which the `cheapest` agent holds `bundle` and the others get equal values.

    Returns whether there is one: "yes", "no" or "unknown".
    """
    instance = progress.instance
    missing = Counter(bundle)
    own, worthless, rest = [], [], []
    for item, value in enumerate(instance.values):
        if missing[value] > 0:
            missing[value] -= 1
            own.append(item)
        elif value == 0:
            worthless.append(item)
        else:
            rest.append(item)

    others = instance.agent_count - 1
    sizes = [instance.values[item] for item in rest]
    packing = Partition(sizes) if others == 2 else TightBinPacking(sizes, others, sum(sizes) // others)
    decision = portfolio.decide(packing, budget)
    if decision.answer == "yes":
        bundles = [[rest[position] for position in part] for part in decision.parts]
        # Nobody envies a poorest bundle, so it can take the worthless items.
        bundles[0] = sorted(bundles[0] + worthless)
        bundles.insert(cheapest, own)
        progress.offer(bundles)
    return decision.answer


def _has_one_cheap_agent(factors: Sequence[int]) -> bool:
    """Do all agents but one have the greatest factor?"""
    return factors.count(max(factors)) == len(factors) - 1


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Find the optimum if the rest can be split evenly. Otherwise only raise the lower bound."""
    instance = progress.instance
    factors = instance.factors
    total = sum(instance.values)
    if instance.fairness != EFX or total == 0 or factors is None or not _has_one_cheap_agent(factors):
        raise Refusal(f"it needs the rule {EFX}, and factor costs that are equal but for one lower")
    low, high = min(factors), max(factors)
    richest = richest_bundles(instance.values, instance.agent_count)
    worth = sum(richest[0])
    bound = low * worth + high * (total - worth)
    progress.raise_bound(bound)
    if progress.lower_bound > bound or len(richest) > MOST_BUNDLES:
        return
    each, remainder = divmod(total - worth, instance.agent_count - 1)
    if remainder != 0 or not 0 < each <= worth:
        return

    # If the cheap bundle without its least item is worth the others' mean, EFx allows only an even split.
    must_be_even = all(worth - min(bundle) == each for bundle in richest)
    if not must_be_even:
        budget = budget.allowance(budget.work / LONG_SHOT)
    answers = set()
    for bundle in richest:
        answers.add(_split_the_rest(progress, factors.index(low), bundle, budget))
        if progress.closed:
            return
    if must_be_even and answers == {"no"}:
        # The cheap agent holds less, so at least one more unit of value is paid at the high factor.
        progress.raise_bound(bound + high - low)
