"""The approximations: their guarantees hold, and they say which one they reached."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from efxcheck import InputError, MinCostEFx, Refusal, solve
from problems import EFX
from tests.strategies import allocations


@given(allocations(rules=[EFX], factors=True), st.sampled_from([None, Fraction(1, 100), 0.25, 3]))
def test_the_bounds_and_guarantees_are_true(instance, epsilon):
    n = instance.agent_count
    best = solve(instance).cost
    greedy = solve(instance, "greedy")
    approximate = solve(instance, "approximate", epsilon=epsilon)
    for result in (greedy, approximate):
        assert result.lower_bound <= best <= result.cost <= result.guarantee * best
        assert result.guarantee <= 2 - Fraction(1, n)
    if n > 1:
        slack = Fraction(1, 10) if epsilon is None else Fraction(epsilon)
        assert approximate.guarantee <= 2 - Fraction(2, n) + slack


def test_greedy_reaches_its_ratio_and_the_search_does_better():
    instance = MinCostEFx.with_factors([1, 5, 6, 12, 12], [0, 1])
    assert [solve(instance, name).cost for name in ("greedy", "approximate", "auto")] == [18, 12, 12]
    assert solve(instance).guarantee is None


def test_past_a_limit_it_says_which_guarantee_it_reached():
    instance = MinCostEFx.with_factors([12] * 8 + [1] * 12, [0, 0, 0, 0, 1])
    cut_short = solve(instance, "approximate", epsilon=0.001, work_limit=0)
    whole = solve(instance, "approximate", epsilon=0.001)
    assert whole.guarantee <= cut_short.wanted == Fraction(1601, 1000)
    assert whole.guarantee < cut_short.guarantee == Fraction(cut_short.cost, cut_short.lower_bound)


@pytest.mark.parametrize("name", ["greedy", "approximate", "four-thirds"])
@pytest.mark.parametrize(
    "instance",
    [MinCostEFx([1, 1], [[1, 2], [2, 1]]), MinCostEFx.with_factors([1], [1]).under("ef1")],
    ids=["general costs", "another rule"],
)
def test_other_costs_and_rules_are_declined(name, instance):
    with pytest.raises(Refusal, match="factor costs"):
        solve(instance, name)


@pytest.mark.parametrize(
    ("name", "epsilon"), [("approximate", 0), ("approximate", "x"), ("four-thirds", -1), ("auto", 0.1)]
)
def test_a_bad_epsilon_is_rejected(name, epsilon):
    with pytest.raises(InputError, match="epsilon"):
        solve(MinCostEFx.with_factors([1], [1]), name, epsilon=epsilon)
