from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from efxcheck import InputError, MinCostEFx, Refusal, solve
from problems import EFX
from tests.strategies import allocations


@given(allocations(rules=[EFX], factors=True), st.sampled_from([None, Fraction(1, 100), 0.25, 3]))
def test_the_bounds_and_guarantees_are_true(instance, epsilon):
    best, n = solve(instance).cost, instance.agent_count
    for result in (solve(instance, "greedy"), solve(instance, "approximate", epsilon=epsilon)):
        assert result.lower_bound <= best <= result.cost <= result.guarantee * best
        assert result.guarantee <= 2 - Fraction(1, n)
    assert result.guarantee <= 2 - Fraction(2, n) + Fraction(epsilon or "0.1") + (n == 1)


def test_greedy_reaches_its_ratio_and_the_search_does_better():
    instance = MinCostEFx.with_factors([1, 5, 6, 12, 12], [0, 1])
    assert [solve(instance, name).cost for name in ("greedy", "approximate", "auto")] == [18, 12, 12]
    assert solve(instance).guarantee is None


def test_past_a_limit_it_says_which_guarantee_it_reached():
    instance = MinCostEFx.with_factors([12] * 8 + [1] * 12, [0, 0, 0, 0, 1])
    cut_short, whole = (solve(instance, "approximate", work_limit=work, epsilon=0.001) for work in (0, None))
    assert whole.guarantee <= cut_short.wanted == Fraction(1601, 1000)
    assert whole.guarantee < cut_short.guarantee == Fraction(cut_short.cost, cut_short.lower_bound)


@pytest.mark.parametrize("name", ["greedy", "approximate"])
def test_other_costs_and_rules_are_declined(name):
    for instance in (MinCostEFx([1, 1], [[1, 2], [2, 1]]), MinCostEFx.with_factors([1], [1]).under("ef1")):
        with pytest.raises(Refusal, match="factor costs"):
            solve(instance, name)


@pytest.mark.parametrize(("name", "epsilon"), [("approximate", 0), ("approximate", "x"), ("auto", 0.1)])
def test_a_bad_epsilon(name, epsilon):
    with pytest.raises(InputError, match="epsilon"):
        solve(MinCostEFx.with_factors([1], [1]), name, epsilon=epsilon)
