"""A proof takes its target's efficiency into account, or there is none."""

from dataclasses import replace
from random import Random

import pytest

from efxcheck import FairDivision, Partition, Reduction
from efxcheck.checks import proving
from efxcheck.proofs.encoding.allocation import SymbolicAllocation
from efxcheck.proofs.encoding.instances import encode
from efxcheck.proofs.kinds.fixed_length.construction import construct
from efxcheck.proofs.symbolic.context import Context
from problems.efficiency import NOTIONS
from tests.solvers.division.efficient import efficient_allocations


@pytest.mark.parametrize("notion", NOTIONS)
def test_the_formula_is_the_definition(notion):
    rng = Random(notion)
    for agents, low in [(1, -2), (2, -2), (2, 0), (2, 1), (3, -2), (3, 0), (3, 1)] * 2:
        instance = FairDivision([[rng.randint(low, 3) for _ in range(3)] for _ in range(agents)], efficiency=notion)
        efficient = efficient_allocations(instance.values, notion)
        for bundles in instance.candidates():
            holds = [[item in bundle for item in range(3)] for bundle in bundles]
            is_solution, _ = encode(instance, SymbolicAllocation(Context(), holds, number_count=2))
            assert is_solution is (bundles in efficient)


def gadget(build, **bounds):
    return Reduction("mine", Partition, build, target=FairDivision, applies=lambda s: s.total % 2 == 0, **bounds)


def needs_efficiency(notion):
    """Only an efficiency keeps both extra items with agent 0, so that EQ1 needs half of the numbers for each other."""

    def build(s):
        rows = [[0] * s.count + [s.half, s.half]] + [[*s.numbers, 0, 0]] * 2
        return FairDivision(rows, fairness="eq1", efficiency=notion)

    return gadget(build)


def spoilt_by_efficiency(notion):
    """Both agents reach half just if the split is even. The extra good costs nothing only where it is wasted."""

    def build(s):
        # With the numbers doubled, the extra items cannot make up for an uneven split.
        doubled = [2 * number for number in s.numbers]
        values = [[*doubled, 1, -1], [*doubled, 0, 0]]
        costs = [[0] * s.count + [1, 0], [0] * s.count + [0, 0]]
        return FairDivision(values, costs, fairness="prop", objective="cost", efficiency=notion)

    return gadget(build, yes_at_most=lambda s: 0, no_at_least=lambda s: 1)


@pytest.mark.parametrize("notion", NOTIONS)
@pytest.mark.parametrize(("make", "is_right_with_it"), [(needs_efficiency, True), (spoilt_by_efficiency, False)])
def test_the_efficiency_decides_between_proof_and_counterexample(notion, make, is_right_with_it):
    with_it, without_it = (proving.attempt(make(each), None, 2, 2) for each in (notion, None))
    right, wrong = (with_it, without_it) if is_right_with_it else (without_it, with_it)
    assert right.holds and right.directions_with_instances() == {"completeness", "soundness"}
    assert wrong.failure and not wrong.holds
    assert f"the efficiency {notion}" in str(with_it.formulas)


def test_a_large_target_is_not_proved_pareto_optimal():
    found = proving.attempt(needs_efficiency("pareto"), None, 4, 2)
    assert not found.holds and "Pareto optimality only for targets of up to 256 allocations" in found.obstacle


def test_real_runs_compare_the_efficiency_too():
    pareto, welfare = (construct(needs_efficiency(each), Partition([1, 1]), with_layout=False) for each in NOTIONS)
    assert pareto.form() != welfare.form()


def test_a_gadget_may_read_and_replace_the_efficiency():
    inner = needs_efficiency("welfare")
    copied = gadget(lambda s: replace(inner.build(s).under("eqx"), efficiency=inner.build(s).efficiency))
    assert proving.attempt(copied, None, 2, 2).holds
