"""`two-agents` against other solvers, on instances with both large and small items."""

from itertools import product
from random import Random

import pytest

from efxcheck import MinCostEFx, solve
from efxcheck.generators.allocations import Shape
from solvers.compiled import CompiledFunction


@pytest.mark.parametrize("compiled", [False, True])
def test_it_agrees_with_branch_and_bound_beyond_enumeration(compiled, monkeypatch):
    monkeypatch.setattr(CompiledFunction, "worth_compiling", lambda self, seconds: compiled)
    rng = Random(1)
    for top, factors in product((1, 6, 100, 10**6, 10**30) * 6, (False, True)):
        least = rng.choice((top // 2, 0))
        instance = Shape((2, 2), (8, 13), (least, top), (0, 9), factors).draw(rng)
        assert solve(instance, "two-agents").cost == solve(instance, "branch-and-bound").cost


def test_many_items_in_no_order():
    instance = MinCostEFx([1, 3, 2] * 24, [[0, 1, 2] * 24, [2, 1, 0] * 24])
    assert (
        solve(instance, "two-agents").cost == solve(instance, "branch-and-bound").cost == solve(instance, "cp-sat").cost
    )
