"""The bounds outside the compiled searches. Each never cuts off an optimum, and one step further it would."""

import pytest

from efxcheck import MinCostEFx
from solvers import cp_sat, floors
from tests.solvers.small_instances import misses_an_optimum, plus, solved


def reversed_pairs(richer_pairs):
    return lambda instance: [(poorer, richer) for richer, poorer in richer_pairs(instance)]


@pytest.mark.parametrize(
    ("name", "fault"),
    [("highest_poorest_value", plus(-1)), ("heaviest_load", plus(-1)), ("richer_pairs", reversed_pairs)],
)
def test_a_bound_of_the_cp_sat_model(name, fault, monkeypatch):
    cases = [(MinCostEFx.with_factors([2, 0], [0, 1]).under("ef1"), 0), *solved()[:40]]
    assert not misses_an_optimum("cp-sat", cases)
    monkeypatch.setattr(cp_sat, name, fault(getattr(cp_sat, name)))
    assert misses_an_optimum("cp-sat", cases)


def test_the_bound_of_a_result_that_was_cut_short_is_valid_and_seldom_trivial():
    assert all(floors.lower_bound(instance) <= optimum for instance, optimum in solved())
    trivial = [instance for instance, optimum in solved() if floors.lower_bound(instance) == 0 < optimum]
    assert len(trivial) < len(solved()) // 10
