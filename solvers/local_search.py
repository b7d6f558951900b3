"""For an instance too large for every exact method: improve a fair allocation until the limit comes.

It never closes an instance, unless the cost comes down to a lower bound that is known already.
"""

from random import Random

from problems import MinCostEFx
from solvers import greedy
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

# The work of drawing an exchange, and of looking at one item or agent while testing it.
DRAW, LOOK = 3e-6, 1e-7


def _price(instance: MinCostEFx, agent: int, items: list[int]) -> int:
    if instance.factors is not None:
        return instance.factors[agent] * instance.worth(items)
    return sum(instance.costs[agent][item] for item in items)


def _some_item(bundle: list[int], rng: Random) -> list[int]:
    """One item of the bundle, or now and then none."""
    if not bundle or rng.random() < 1 / 3:
        return []
    return [rng.choice(bundle)]


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Let two random agents exchange at most one item each, whenever that is fair and cheaper.

    A bundle's *need* is its value without the item that the rule removes. An allocation is fair if no need
    is above the poorest bundle's value, and that holds after every exchange.
    """
    if not budget.limited:
        raise Refusal("it has no end of its own, so it needs a limit")
    instance, rng = progress.instance, Random(0)
    if progress.witness is None:
        greedy.start(progress)
    assert progress.witness is not None and progress.cost is not None
    bundles, cost = [list(bundle) for bundle in progress.witness], progress.cost
    worths = [instance.worth(bundle) for bundle in bundles]
    needs = [worth - instance.removed(bundle) for worth, bundle in zip(worths, bundles, strict=True)]

    def hand_over(agent: int, bundle: list[int]) -> None:
        bundles[agent], worths[agent] = bundle, instance.worth(bundle)
        needs[agent] = worths[agent] - instance.removed(bundle)

    while cost > progress.lower_bound and len(bundles) > 1 and not budget.spent:
        budget.spend(DRAW)
        one, other = rng.sample(range(len(bundles)), 2)
        given, taken = _some_item(bundles[one], rng), _some_item(bundles[other], rng)
        before = _price(instance, one, given) + _price(instance, other, taken)
        saving = before - _price(instance, one, taken) - _price(instance, other, given)
        if saving <= 0:
            continue
        first, second = bundles[one], bundles[other]
        budget.spend(LOOK * (4 * len(first) + 4 * len(second) + len(bundles)))
        hand_over(one, [item for item in first if item not in given] + taken)
        hand_over(other, [item for item in second if item not in taken] + given)
        if max(needs) <= min(worths):
            cost -= saving
        else:
            hand_over(one, first)
            hand_over(other, second)
    progress.offer([sorted(bundle) for bundle in bundles], cost)
