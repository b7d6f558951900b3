import pytest
from sympy import Symbol

from efxcheck.checks.algebra import Step

x = Symbol("x", positive=True)


def test_a_true_step_is_confirmed():
    assert Step("", x, "<", 2 * x).holds()


def test_a_step_whose_sides_are_written_alike_shows_nothing():
    assert not Step("", x + x, "=", 2 * x).holds()


@pytest.mark.parametrize(("left", "relation", "right"), [(x, "=", 2 * x), (x, "<", x), (x, "≤", 1), (2 * x, "≤", x)])
def test_a_false_step_is_not_confirmed(left, relation, right):
    assert not Step("", left, relation, right).holds()
