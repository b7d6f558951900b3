"""The solver `four-thirds`. The steps of its proof are claims, so `pytest -k four_thirds` runs those too."""

import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from efxcheck import MinCostEFx, solve
from problems import EFX
from problems.witness import grouped
from solvers import four_thirds, plans
from solvers.four_thirds.algorithm import Bundles, candidates, fill, settle
from solvers.four_thirds.placements import placements
from tests.strategies import allocations

# Greedy pays 18 here. In the optimum, each free agent has two large items, and the dear one pays 12.
PAIRS = MinCostEFx.with_factors([12] * 6 + [1] * 12, [0, 0, 0, 1])


def unnumbered(placement, n):
    return frozenset(frozenset(group) for group in grouped(placement, n))


@pytest.mark.parametrize(("K", "n"), [(0, 2), (1, 1), (2, 5), (5, 3), (6, 4)])
def test_each_placement_is_tried_once(K, n):
    tried = [unnumbered(placement, n) for placement in placements(K, n)]
    assert len(tried) == len(set(tried))
    assert set(tried) == {unnumbered(placement, n) for placement in product(range(n), repeat=K)}


def test_filling_and_settling_a_small_case():
    bundles = Bundles([9, 8, 3, 2, 1], 2, {0: 0, 1: 0, 2: 0})
    fill(bundles, [3, 4])
    assert bundles.groups() == [[0, 1, 2], [3, 4]]
    settle(bundles)
    # Only the 9 moves. Without the 1, its new bundle is as rich as the other, and no richer.
    assert bundles.groups() == [[1, 2], [0, 3, 4]]


def test_the_right_k_finds_what_greedy_misses():
    cheapest = [min(map(PAIRS.cost, candidates(PAIRS, K))) for K in (0, 6)]
    assert cheapest == [solve(PAIRS, "greedy").cost, solve(PAIRS).cost] == [18, 12]


@given(allocations(rules=[EFX], factors=True), st.sampled_from([None, Fraction(1, 1000), 0.25, 3]))
def test_it_reaches_a_true_guarantee(instance, epsilon):
    result = solve(instance, "four-thirds", epsilon=epsilon)
    best = solve(instance, "enumeration").cost
    slack = Fraction(1, 10) if epsilon is None else Fraction(epsilon)
    assert instance.is_fair(result.bundles)
    assert result.lower_bound <= best <= result.cost <= result.guarantee * best
    assert result.guarantee <= result.wanted <= (Fraction(4, 3) if instance.agent_count > 2 else 1) + slack


@pytest.mark.parametrize("limit", [{"work_limit": 0}, {"work_limit": 1e-4}, {"time_limit": 0}])
def test_past_a_limit_it_says_which_guarantee_it_reached(limit):
    result = solve(PAIRS, "four-thirds", **limit)
    assert (result.status, result.cost, result.lower_bound) == ("bounded", 18, 12)
    assert (result.guarantee, result.wanted) == (Fraction(3, 2), Fraction(43, 30))


@pytest.mark.parametrize(
    ("values", "factors", "K", "guarantee"),
    [
        ([5, 4, 3], [0, 1, 1], 3, 1),
        # Nothing bounds s/τ, so this is greedy's ratio.
        ([5, 4, 3], [0, 1, 1], 1, Fraction(5, 3)),
        # Observation 2 gives τ ≥ 100.
        ([99] * 3 + [1] * 201, [0, 1, 1], 3, Fraction(4, 3) + Fraction(9, 100)),
        ([99] * 2 + [1] * 101, [0, 1], 2, 1 + Fraction(4, 100)),
    ],
)
def test_the_guarantee_for_one_k(values, factors, K, guarantee):
    assert four_thirds.guarantee_for(MinCostEFx.with_factors(values, factors), K) == guarantee


def test_no_placement_is_begun_that_would_outlast_the_limit(monkeypatch):
    monkeypatch.setattr(four_thirds, "WORK_PER_PLACEMENT", 100)
    result = solve(PAIRS, "four-thirds", time_limit=60)
    assert (result.cost, result.guarantee, result.work) == (18, Fraction(3, 2), 0)


def test_the_automatic_plan_does_not_have_it():
    plan = plans.MIN_COST_EFX
    solvers = [turn.solver for turn in (*plan.opening, *plan.each_round)] + [plan.last_resort]
    assert "four-thirds" not in [solver.name for solver in solvers]


@pytest.mark.parametrize(("flags", "status", "cost"), [(["--epsilon", "1/20"], 0, 12), (["--time-limit", "0"], 3, 18)])
def test_the_command_says_whether_the_ratio_was_reached(cli, flags, status, cost):
    done = cli("solve", "-", "--solver", "four-thirds", "--json", *flags, stdin=json.dumps(PAIRS.to_record()))
    assert (done.returncode, json.loads(done.stdout)["cost"]) == (status, cost)
