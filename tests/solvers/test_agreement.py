"""Every method and bound against enumeration."""

from itertools import product
from random import Random

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from efxcheck import MinCostEFx, Partition, Refusal, solve
from efxcheck.generators.allocations import Shape
from problems import EFX
from solvers import SOLVERS, enumeration
from solvers.budget import Budget
from solvers.compiled import Kernel
from solvers.levels import descent, duals, patterns
from solvers.levels.relaxation import Relaxation
from tests.strategies import allocations, packings, splits

BOUNDING = ("greedy", "approximate", "even-shares")
EXACT = [name for name, kinds in SOLVERS.items() if MinCostEFx in kinds and name not in BOUNDING]
SUITED = {
    "levels": allocations(rules=[EFX], huge=False),
    "two-agents": allocations(agents=2, items=10, rules=[EFX]),
    "cp-sat": allocations(huge=False),
    "matching": allocations(agents=6, items=4),
    "value-dp": allocations(items=5, rules=[EFX]),
    "type-dp": allocations(items=5, rules=[EFX], factors=True),
}


@pytest.mark.parametrize("name", ["auto", *EXACT])
@settings(max_examples=150)
@given(data=st.data())
def test_each_solver_finds_the_optimum(name, data):
    instance = data.draw(SUITED.get(name, allocations()))
    try:
        result = solve(instance, name)
    except Refusal:
        reject()
    assert (result.status, result.lower_bound) == ("optimal", result.cost)
    assert result.cost == solve(instance, "enumeration").cost == instance.cost(result.bundles)


@pytest.mark.parametrize("factors", [False, True])
def test_the_searches_agree_beyond_enumeration(factors):
    """Large enough for the memo tables, rounded loads and several visits to a level."""
    rng = Random(1)
    for top in (6, 100, 10**6) * 12:
        instance = Shape((3, 5), (12, 15), (0, top), (0, 9), factors).draw(rng)
        assert solve(instance, "levels").cost == solve(instance, "branch-and-bound").cost


@pytest.mark.parametrize("compiled", [False, True])
def test_two_agents_beyond_enumeration(compiled, monkeypatch):
    monkeypatch.setattr(Kernel, "worth_compiling", lambda self, seconds: compiled)
    rng = Random(1)
    for top, factors in product((1, 6, 100, 10**6, 10**30) * 6, (False, True)):
        instance = Shape((2, 2), (8, 13), (top // rng.choice((2, 2 * top)), top), (0, 9), factors).draw(rng)
        assert solve(instance, "two-agents").cost == solve(instance, "branch-and-bound").cost


def test_many_items_are_sorted_before_the_search():
    instance = MinCostEFx([1, 3, 2] * 24, [[k % 3 for k in range(72)], [2 - k % 3 for k in range(72)]])
    assert len({solve(instance, name).cost for name in ("branch-and-bound", "two-agents", "cp-sat")}) == 1


@given(allocations(items=6, rules=[EFX], huge=False).filter(lambda x: x.values), st.data())
def test_each_part_of_the_level_search(instance, data):
    fair = list(enumeration.fair_allocations(instance))
    level = min(map(instance.worth, data.draw(st.sampled_from(fair))))
    best = min(
        instance.cost(bundles)
        for bundles in fair
        if all(0 <= instance.worth(b) - level <= instance.removed(b) for b in bundles)
    )
    try:
        problem = Relaxation(instance)
    except Refusal:
        reject()
    bound, prices = problem.tighten(level, level, problem.guesses(), best + 50, 30, Budget())
    polished, prices = duals.polish(problem, level, level, prices, best + 50, Budget(work=0.05))
    assert bound <= polished <= best
    assert descent.search(problem, level, level, prices, best + 3, Budget())[1:] == (best, True)
    assert patterns.search(problem, level, prices, best + 3, 10**5, Budget())[1:] == (best, True)
    assert patterns.search(problem, level, prices, best, 10**5, Budget()) == (None, best, True)


@given(allocations(items=9), st.randoms(use_true_random=False))
def test_permuting_items_and_agents_keeps_the_optimum(instance, rng):
    items = rng.sample(range(instance.item_count), instance.item_count)
    rows = rng.sample(instance.costs, instance.agent_count)
    values, costs = [instance.values[i] for i in items], [[row[i] for i in items] for row in rows]
    assert solve(MinCostEFx(values, costs, fairness=instance.fairness)).cost == solve(instance).cost


@given(allocations(items=7), st.sampled_from([2, 7, 2**31, 2**53 + 1, 2**63, 10**40]))
def test_scaling_values_keeps_the_optimum(instance, scale):
    scaled = MinCostEFx([scale * value for value in instance.values], instance.costs, fairness=instance.fairness)
    assert solve(scaled).cost == solve(instance).cost


@settings(max_examples=300)
@given(splits())
def test_subset_sum(source):
    assert solve(source).answer == solve(source, "enumeration").answer


@pytest.mark.parametrize("limits", [{"HALF_SUMS": 4, "BITSET_BITS": 0}, {"CORE": 2}])
@given(source=splits())
def test_the_paths_of_subset_sum_for_long_lists(limits, source):
    with pytest.MonkeyPatch.context() as patch:
        for name, value in limits.items():
            patch.setattr(f"solvers.subset_sum.{name}", value)
        assert solve(source).answer == solve(source, "enumeration").answer


@pytest.mark.parametrize("name", ["auto", "bin-completion", "arc-flow", "prices"])
@settings(max_examples=200)
@given(source=packings())
def test_packing(name, source):
    assert solve(source, name).answer == solve(source, "enumeration").answer


def test_pinned_partitions():
    assert solve(Partition([2**31, 2**31 + 1, 1, 2])).answer == "yes"
    assert solve(Partition([1, 2, 6])).answer == "no"
