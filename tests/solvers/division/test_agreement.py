"""The solvers for fair division against enumeration, and against the bare definition."""

from contextlib import suppress
from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from efxcheck import FairDivision, Refusal, solve
from efxcheck.generators.allocations import points
from problems.rules import RULES
from solvers.compiled import CompiledFunction
from solvers.division import branch_and_bound
from tests.solvers.division.instances import division, outcome
from tests.strategies import allocations

# With 0, the regrets are computed at once. Otherwise no search here is long enough for them.
LONG_SEARCHES = (branch_and_bound.LONG_SEARCH, 0, 0)


@pytest.mark.parametrize("rule", RULES)
def test_the_solvers_agree_with_enumeration(rule, monkeypatch):
    rng = Random(rule)
    statuses = set()
    for _, long_search, compiled in product(range(25), LONG_SEARCHES, (False, True)):
        monkeypatch.setattr(CompiledFunction, "worth_compiling", lambda self, seconds, answer=compiled: answer)
        monkeypatch.setattr(branch_and_bound, "LONG_SEARCH", long_search)
        instance = division(rng, rule)
        status, value = outcome(solve(instance, "enumeration"))
        statuses.add(status)
        assert outcome(solve(instance, "branch-and-bound")) == (status, value), instance
        # CP-SAT is slow, so it gets half of the instances. It declines those with huge numbers.
        if not compiled:
            with suppress(Refusal):
                assert outcome(solve(instance, "cp-sat")) == (status, value), instance
    assert statuses >= {"yes", "optimal"}
    if rule in ("ef", "prop"):
        assert statuses >= {"no", "infeasible"}


@settings(max_examples=120)
@given(allocations(items=7))
def test_identical_values_give_the_optimum_of_mincost_efx(instance):
    same = FairDivision(
        [instance.values] * instance.agent_count, instance.costs, fairness=instance.fairness, objective="cost"
    )
    assert solve(same).value == solve(instance).cost


def test_a_rule_may_be_a_function():
    def even(values, bundles):
        return len({len(bundle) for bundle in bundles}) == 1

    result = solve(FairDivision([[5, 5], [1, 2]], fairness=even, objective="utilitarian"))
    assert (result.status, result.value, result.bundles) == ("optimal", 7, [[0], [1]])
    assert solve(FairDivision([[5], [1]], fairness=even, objective="nash")).status == "infeasible"


@given(st.sampled_from(["cost", "utilitarian", "egalitarian", "nash"]), st.sampled_from([0, 1e-5, 1e-3]))
def test_a_limit_leaves_a_valid_bound_and_is_never_infeasible(objective, work):
    rng = Random(1)
    rows = [points(rng, 10, 1000) for _ in range(4)]
    instance = FairDivision(rows, rows[::-1] if objective == "cost" else None, fairness="eqx", objective=objective)
    optimum = solve(instance).value
    result = solve(instance, work_limit=work)
    assert result.status != "infeasible"
    found = optimum if result.value is None else result.value
    if objective == "cost":
        assert result.bound <= optimum <= found
    else:
        assert result.bound >= optimum >= found


@pytest.mark.parametrize("objective", ["nash", "egalitarian"])
@pytest.mark.parametrize("rule", ["none", "ef1", "efx", "prop1", "eqx"])
def test_with_more_agents_than_goods_the_optimum_is_zero(objective, rule):
    rng = Random(rule)
    values = [[rng.randint(1, 99) for _ in range(14)] for _ in range(15)]
    result = solve(FairDivision(values, fairness=rule, objective=objective), work_limit=0.05)
    assert (result.status, result.value, result.bound) == ("optimal", 0, 0)


@pytest.mark.parametrize("objective", ["nash", "egalitarian"])
def test_items_that_nobody_values_do_not_count_as_goods(objective):
    rng = Random(0)
    values = [[rng.randint(1, 99) for _ in range(11)] + [0] * 3 for _ in range(12)]
    result = solve(FairDivision(values, objective=objective), work_limit=0.05)
    assert (result.status, result.value) == ("optimal", 0)


@pytest.mark.parametrize("rule", RULES)
def test_few_items_against_the_bare_definition(rule):
    """Enumeration also stops at the bound of 0, so it is no witness here."""
    rng = Random(rule)
    for instance in (division(rng, rule, agents=4, items=4) for _ in range(60)):
        if instance.objective in ("nash", "egalitarian"):
            fair = filter(instance.is_solution, instance.candidates())
            assert solve(instance).value == max(map(instance.objective_value, fair), default=None), instance
