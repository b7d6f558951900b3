"""Each bound of the search for a fair division, if it went one step further, would lose an optimum."""

from itertools import product
from math import prod
from random import Random
from types import SimpleNamespace

import pytest

from efxcheck import solve
from solvers.division.branch_and_bound import bounds
from tests.solvers.division.instances import division, outcome
from tests.solvers.small_instances import never_compile, plus


def no_relief(relief):
    return lambda removal, good, chore: 0


@pytest.mark.parametrize(
    ("name", "fault", "rule"),
    [
        ("relief", no_relief, "ef1"),
        ("need_against_others", plus(1), "eq1"),
        ("need_for_proportion", plus(1), "prop"),
        ("need_on_average", plus(1), "ef"),
        ("highest_score", plus(-1), "none"),
        ("least_regret", plus(1), "eqx"),
    ],
)
def test_a_bound_that_cuts_too_much_is_noticed(name, fault, rule, monkeypatch):
    never_compile(monkeypatch)
    monkeypatch.setattr(bounds, name, fault(getattr(bounds, name)))
    rng = Random(0)
    instances = (division(rng, rule) for _ in range(200))
    assert any(
        outcome(solve(instance, "branch-and-bound")) != outcome(solve(instance, "enumeration"))
        for instance in instances
    )


def test_no_better_product_leaves_an_agent_below_the_least_utility():
    for total, best in product(range(13), range(0, 64, 3)):
        better = [
            (a, b, total - a - b) for a in range(total) for b in range(total - a) if a * b * (total - a - b) > best
        ]
        assert all(min(utilities) >= bounds.least_utility(3, total, best) for utilities in better)
    assert bounds.least_utility(3, 12, 50) == 3


def test_the_even_product_is_the_greatest_within_reach():
    for held, more in product(product(range(5), repeat=3), range(5)):
        gifts = (gift for gift in product(range(more + 1), repeat=3) if sum(gift) == more)
        greatest = max(prod(map(sum, zip(held, gift, strict=True))) for gift in gifts)
        state = SimpleNamespace(worth=[held] * 3)
        assert bounds.product_if_even(SimpleNamespace(n=3), state, sum(held) + more) == greatest
