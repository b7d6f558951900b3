"""For an instance too large for every exact method: improve a fair allocation until the limit comes.

Two random agents exchange at most one item each, whenever that is cheaper and still fair. It never closes an instance,
unless the cost comes down to a lower bound that is known already.
"""

from random import Random

from problems import Groups, MinCostEFx
from solvers import greedy
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

# The work of drawing an exchange, and of looking at one item or agent while testing it.
WORK_PER_DRAW = 3e-6
WORK_PER_LOOK = 1e-7
LOOKS_PER_ITEM = 4
CHANCE_OF_NO_ITEM = 1 / 3


class _Allocation:
    """Bundles that can be replaced one at a time, with a quick test of fairness.

    A bundle's *need* is its value without the item that the rule removes. Every other bundle must be worth that much.
    """

    def __init__(self, instance: MinCostEFx, bundles: Groups) -> None:
        self.instance = instance
        self.bundles = [list(bundle) for bundle in bundles]
        self.worths = [instance.worth(bundle) for bundle in bundles]
        self.needs = [worth - instance.removed(bundle) for worth, bundle in zip(self.worths, bundles, strict=True)]

    def assign(self, agent: int, bundle: list[int]) -> None:
        self.bundles[agent] = bundle
        self.worths[agent] = self.instance.worth(bundle)
        self.needs[agent] = self.worths[agent] - self.instance.removed(bundle)

    def exchange_if_fair(self, one: int, given: list[int], other: int, taken: list[int]) -> bool:
        """Let `one` give some items to `other` and take some in return, unless that is unfair. Was it done?"""
        first, second = self.bundles[one], self.bundles[other]
        self.assign(one, [item for item in first if item not in given] + taken)
        self.assign(other, [item for item in second if item not in taken] + given)
        if max(self.needs) <= min(self.worths):
            return True
        self.assign(one, first)
        self.assign(other, second)
        return False


def _price(instance: MinCostEFx, agent: int, items: list[int]) -> int:
    """What an agent pays for some items. With factors, the n·m costs are never written out."""
    if instance.factors is not None:
        return instance.factors[agent] * instance.worth(items)
    return sum(instance.costs[agent][item] for item in items)


def _some_item(bundle: list[int], rng: Random) -> list[int]:
    """One item of the bundle, or now and then none."""
    if not bundle or rng.random() < CHANCE_OF_NO_ITEM:
        return []
    return [rng.choice(bundle)]


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Improve the best allocation so far, or else the greedy one.

    Invariant: after each exchange, the allocation is fair and costs `cost`.
    """
    if not budget.limited:
        raise Refusal("it has no end of its own, so it needs a limit")
    instance = progress.instance
    n = instance.agent_count
    if progress.witness is None:
        greedy.start(progress)
    assert progress.cost is not None
    cost = progress.cost
    allocation = _Allocation(instance, progress.witness)
    bundles = allocation.bundles
    rng = Random(0)

    while cost > progress.lower_bound and n > 1 and not budget.spent:
        budget.spend(WORK_PER_DRAW)
        one, other = rng.sample(range(n), 2)
        given = _some_item(bundles[one], rng)
        taken = _some_item(bundles[other], rng)
        before = _price(instance, one, given) + _price(instance, other, taken)
        after = _price(instance, one, taken) + _price(instance, other, given)
        if after < before:
            looks = LOOKS_PER_ITEM * (len(bundles[one]) + len(bundles[other])) + n
            budget.spend(WORK_PER_LOOK * looks)
            if allocation.exchange_if_fair(one, given, other, taken):
                cost -= before - after
    progress.offer([sorted(bundle) for bundle in bundles], cost)
