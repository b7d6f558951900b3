"""Each bound of each search on its own: it never cuts off an optimum, and one step further it would."""

from functools import cache
from random import Random

import pytest

from efxcheck import MinCostEFx, solve
from problems import EFX, FAIRNESS_RULES
from solvers import cp_sat, enumeration, floors
from solvers.branch_and_bound import walk
from solvers.budget import Budget
from solvers.compiled import Kernel
from solvers.errors import SolverFault
from solvers.levels import descent
from solvers.levels.relaxation import NEVER, SCALE, Relaxation


@cache
def solved():
    rng, found = Random(0), []
    for k in range(260):
        n, m, top = rng.randint(2, 3), rng.randint(2, 6), rng.choice((2, 5, 9))
        values, rule = [rng.randint(k % 5 > 0, top) for _ in range(m)], FAIRNESS_RULES[k % 7 % 3 * (k % 7 < 3)]
        rows = [[rng.randint(0, top) for _ in range(m)] for _ in range(n)]
        prices = {"factors": [rng.randint(0, 3) for _ in range(n)]} if k % 2 else {"costs": rng.choices(rows, k=n)}
        instance = MinCostEFx(values, fairness=rule, **prices)
        found.append((instance, solve(instance, "enumeration").cost))
    return found


def plus(more):
    return lambda bound: lambda *given: bound(*given) + more


def needs_more(bound):
    def changed(s, c):
        bound(s, c)
        for j in range(c.n):
            s[c.needs + j] += s[c.needs + j] > 0

    return changed


def dearer_children(bound):
    def changed(g, path, loads, i):
        bound(g, path, loads, i)
        children = path[i, descent.CHILD :]
        children[children < NEVER // 2] += SCALE

    return changed


def nothing(*given):
    return 0


# What stands in for a bound while another is tested, and a version of it that goes too far.
WALK = {
    "cheapest_finish": (nothing, plus(1)),
    "twin_was_tried": (nothing, lambda _: lambda s, c, agent: s[c.twins + agent] >= 0),
    "first_choice": (nothing, lambda _: lambda s, row, last: last),
    "level_with_room": (lambda s, c, row, floor, best: floor, plus(1)),
    "thrifty_need": (nothing, plus(1)),
    "level_under_thrifty": (nothing, plus(1)),
    "note_swap_needs": (nothing, needs_more),
    "level_under_need": (nothing, lambda _: lambda s, row, need: need + 1),
    "price_of_gap": (nothing, plus(1)),
    "items_needed": (nothing, plus(1)),
}
FED_BY = {"level_under_thrifty": "thrifty_need", "level_under_need": "note_swap_needs"}
DESCENT = {
    "priced_children": dearer_children,
    "same_future": lambda _: lambda g, loads, one, other: loads[one] == loads[other],
    "spare_value": plus(-1),
    "poured_cost": plus(SCALE),
}
MODEL = {
    "highest_level": plus(-1),
    "heaviest_load": plus(-1),
    "richer_pairs": lambda bound: lambda instance: [pair[::-1] for pair in bound(instance)],
}


def misses(cost_of, cases):
    try:
        return any(cost_of(instance, best) != best for instance, best in cases)
    except (SolverFault, AssertionError):
        return True


@pytest.fixture
def uncompiled(monkeypatch):
    monkeypatch.setattr(Kernel, "worth_compiling", lambda self, seconds: False)
    monkeypatch.setattr(Kernel, "__call__", lambda self, budget, *arguments: self.plain(*arguments))


@pytest.mark.parametrize("name", WALK)
def test_a_bound_of_branch_and_bound(name, monkeypatch, uncompiled):
    for other, (neutral, _) in WALK.items():
        if other not in (name, FED_BY.get(name)):
            monkeypatch.setattr(walk, other, neutral)

    def cost_of(instance, best):
        return solve(instance, "branch-and-bound").cost

    assert not misses(cost_of, solved())
    monkeypatch.setattr(walk, name, WALK[name][1](getattr(walk, name)))
    assert misses(cost_of, solved())


@pytest.mark.parametrize("name", DESCENT)
def test_a_bound_of_the_level_search(name, monkeypatch, uncompiled):
    """At the level of an optimum, and with a cutoff that leaves no room to spare."""

    def cost_of(instance, best):
        bundles = min(enumeration.fair_allocations(instance), key=instance.cost)
        level, problem = min(map(instance.worth, bundles)), Relaxation(instance)
        return descent.search(problem, level, level, problem.guesses()[0], best + 1, Budget())[1]

    cases = [case for case in solved()[:150] if case[0].fairness == EFX]
    assert not misses(cost_of, cases)
    monkeypatch.setattr(descent, name, DESCENT[name](getattr(descent, name)))
    assert misses(cost_of, cases)


@pytest.mark.parametrize("name", MODEL)
def test_a_bound_of_the_cp_sat_model(name, monkeypatch):
    def cost_of(instance, best):
        return solve(instance, "cp-sat").cost

    cases = [(MinCostEFx.with_factors([2, 0], [0, 1]).under("ef1"), 0), *solved()[:40]]
    assert not misses(cost_of, cases)
    monkeypatch.setattr(cp_sat, name, MODEL[name](getattr(cp_sat, name)))
    assert misses(cost_of, cases)


def test_the_bound_of_a_result_that_was_cut_short():
    pairs = [(floors.lower_bound(instance), best) for instance, best in solved()]
    assert all(bound <= best for bound, best in pairs)
    assert sum(bound == 0 < best for bound, best in pairs) < len(pairs) // 10
