"""Each bound of the descent: it never cuts off an optimum, and one step further it would."""

from functools import cache

import pytest

from problems import EFX
from solvers import enumeration
from solvers.budget import Budget
from solvers.levels import descent
from solvers.levels.relaxation import Relaxation
from solvers.levels.scaled import NEVER, SCALE
from tests.solvers.small_instances import never_compile, plus, solved


@cache
def cases():
    """Instances with their optimum, and the value of the poorest bundle in an optimal allocation."""
    found = []
    for instance, optimum in solved()[:150]:
        if instance.fairness == EFX:
            bundles = min(enumeration.fair_allocations(instance), key=instance.cost)
            found.append((instance, optimum, min(map(instance.worth, bundles))))
    return found


def finds_every_optimum():
    """The descent is told the poorest value, and a cutoff that leaves no room to spare."""
    for instance, optimum, poorest in cases():
        relaxation = Relaxation(instance)
        prices = relaxation.first_prices()[0]
        if descent.search(relaxation, poorest, poorest, prices, cutoff=optimum + 1, budget=Budget()).cost != optimum:
            return False
    return True


def dearer_children(note_child_bounds):
    def faulty(tables, state, item):
        note_child_bounds(tables, state, item)
        bounds = state.child_bounds[item]
        bounds[bounds < NEVER // 2] += SCALE

    return faulty


def whatever_the_costs(same_future):
    return lambda tables, state, one, other: state.loads[one] == state.loads[other]


def test_the_bounds_are_valid(monkeypatch):
    never_compile(monkeypatch)
    assert finds_every_optimum()


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("note_child_bounds", dearer_children),
        ("same_future", whatever_the_costs),
        ("spare_value", plus(-1)),
        ("fractional_cost", plus(SCALE)),
    ],
)
def test_a_bound_is_tight(name, fault, monkeypatch):
    never_compile(monkeypatch)
    monkeypatch.setattr(descent, name, fault(getattr(descent, name)))
    assert not finds_every_optimum()
