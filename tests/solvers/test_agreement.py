"""Every exact solver against enumeration, and the optimum under changes that cannot affect it."""

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from efxcheck import MinCostEFx, Partition, Refusal, solve
from problems import EFX
from solvers import SOLVERS
from tests.strategies import allocations, packings, splits

# These need not find the optimum.
INEXACT = ("greedy", "approximate", "four-thirds", "even-shares")
EXACT = [name for name, kinds in SOLVERS.items() if MinCostEFx in kinds and name not in INEXACT]
# Instances that a solver is likely to accept. The others accept all.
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
