"""The parts of `levels` against enumeration, and the whole against branch and bound."""

from random import Random

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from efxcheck import Refusal, solve
from efxcheck.generators.allocations import Shape
from problems import EFX
from solvers import enumeration
from solvers.budget import Budget
from solvers.levels import descent, duals, patterns, subgradient
from solvers.levels.relaxation import Found, Relaxation
from tests.strategies import allocations


def is_admissible(instance, bundle, poorest):
    return instance.worth(bundle) - instance.removed(bundle) <= poorest <= instance.worth(bundle)


@given(allocations(items=6, rules=[EFX], huge=False).filter(lambda instance: instance.values), st.data())
def test_each_part_at_one_poorest_value(instance, data):
    fair = list(enumeration.fair_allocations(instance))
    poorest = min(map(instance.worth, data.draw(st.sampled_from(fair))))
    admissible = [bundles for bundles in fair if all(is_admissible(instance, bundle, poorest) for bundle in bundles)]
    best = min(map(instance.cost, admissible))
    try:
        relaxation = Relaxation(instance)
    except Refusal:
        reject()

    bound, prices = subgradient.tighten(
        relaxation, poorest, poorest, starts=relaxation.first_prices(), goal=best + 50, rounds=30, budget=Budget()
    )
    polished, prices = duals.polish(relaxation, poorest, poorest, prices, goal=best + 50, budget=Budget(work=0.05))
    assert bound <= polished <= best

    found = descent.search(relaxation, poorest, poorest, prices, cutoff=best + 3, budget=Budget())
    assert (found.cost, found.complete) == (best, True)
    found = patterns.search(relaxation, poorest, prices, cutoff=best + 3, most_patterns=10**5, budget=Budget())
    assert (found.cost, found.complete) == (best, True)
    found = patterns.search(relaxation, poorest, prices, cutoff=best, most_patterns=10**5, budget=Budget())
    assert found == Found(None, best, complete=True)


@pytest.mark.parametrize("factors", [False, True])
def test_it_agrees_with_branch_and_bound_beyond_enumeration(factors):
    """These are large enough for the memo, for rounded loads and for several visits to an interval."""
    rng = Random(1)
    for top in (6, 100, 10**6) * 12:
        instance = Shape((3, 5), (12, 15), (0, top), (0, 9), factors).draw(rng)
        assert solve(instance, "levels").cost == solve(instance, "branch-and-bound").cost
