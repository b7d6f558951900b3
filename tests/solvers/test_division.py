"""The solvers for fair division against enumeration, and the rules against their other statements."""

from fractions import Fraction
from random import Random

import pytest
from efxcheck.proofs.deal import Deal
from efxcheck.proofs.world import World
from hypothesis import given, settings
from hypothesis import strategies as st

from efxcheck import FairDivision, InputError, Refusal, recheck, solve
from efxcheck.generators.allocations import points
from problems.rules import RULES
from solvers import compiled
from solvers.division import branch_and_bound
from tests.strategies import allocations


def division(rng, rule, agents=3, items=6):
    n, m, objective = (
        rng.randint(1, agents),
        rng.randint(0, items),
        rng.choice([None, "cost", "utilitarian", "egalitarian", "nash"]),
    )
    low, high = rng.choice([(0, 2), (0, 9), (-2, 2), (-9, 0), (-9, 9)] if objective != "nash" else [(0, 2), (0, 9)])
    scale = rng.choice([1, 1, 1, Fraction(1, 6), 2**63])

    def rows():
        made = [[rng.randint(low, high) * scale + (scale > 1) * rng.randint(0, 1) for _ in range(m)] for _ in range(n)]
        return [rng.choice(made) for _ in made] if rng.random() < 0.4 else made

    return FairDivision(rows(), rows() if objective == "cost" else None, fairness=rule, objective=objective)


def upshot(result):
    return getattr(result, "answer", None) or (result.status, result.value)


@pytest.mark.parametrize("rule", RULES)
def test_the_solvers_agree_with_enumeration(rule, monkeypatch):
    rng, met = Random(rule), set()
    for turn in range(150):
        instance = division(rng, rule)
        truth = upshot(solve(instance, "enumeration"))
        monkeypatch.setattr(compiled.Kernel, "worth_compiling", lambda *_, turn=turn: turn % 2)
        monkeypatch.setattr(branch_and_bound, "LONG_SEARCH", 0 if turn % 3 else 10**4)
        assert upshot(solve(instance, "branch-and-bound")) == truth, instance
        met.add(truth if isinstance(truth, str) else truth[0])
        try:
            assert turn % 2 or upshot(solve(instance, "cp-sat")) == truth, instance
        except Refusal:
            continue
    assert met >= {"yes", "optimal"} | ({"no", "infeasible"} if rule in ("ef", "prop") else set())


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_is_the_same_as_a_check_as_a_formula_and_in_the_script(rule):
    rng = Random(rule)
    for instance in (division(rng, rule, items=3) for _ in range(40)):
        for bundles in instance.candidates():
            holds = [[item in bundle for item in range(instance.item_count)] for bundle in bundles]
            formula = FairDivision(instance.values, fairness=rule).judged(Deal(World(), holds, 0))[0]
            assert instance.is_fair(bundles) == formula == recheck.is_witness(instance.to_record(), bundles)


@pytest.mark.parametrize(
    ("values", "bundles", "fair"),
    [
        ([[1, 0], [1, 0]], [[0, 1], []], "ef1 efx-positive prop1 eq1 eqx"),
        ([[5, 1, 2], [5, 1, 2]], [[0, 1], [2]], "ef1 prop1 eq1"),
        ([[-3, -1], [-1, -1]], [[0, 1], []], "prop1"),
        ([[-1, -1], [-1, -1]], [[0], [1]], "ef ef1 efx efx-positive prop prop1 eq1 eqx"),
        ([[9, 9, 0], [0, 0, 1]], [[0, 1], [2]], "ef ef1 efx efx-positive prop prop1"),
        ([[-1, 2], [0, 2]], [[0], [1]], "prop1"),
    ],
)
def test_worked_cases(values, bundles, fair):
    assert [rule for rule in RULES[1:] if FairDivision(values, fairness=rule).is_fair(bundles)] == fair.split()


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
    result, best, sense = solve(instance, work_limit=work), solve(instance).value, instance.objective_sense
    assert result.status != "infeasible"
    assert sense * result.bound <= sense * best <= sense * (best if result.value is None else result.value)


def test_a_bound_that_cuts_too_much_is_noticed(monkeypatch):
    monkeypatch.setattr(compiled.Kernel, "worth_compiling", lambda *_: False)
    monkeypatch.setattr(branch_and_bound, "_relief", lambda spared, good, chore: 0)
    rng = Random(0)
    instances = (division(rng, "ef1") for _ in range(50))
    assert any(upshot(solve(x, "branch-and-bound")) != upshot(solve(x, "enumeration")) for x in instances)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"values": []}, "no agents"),
        ({"values": [1, 2]}, r"values\[0\]: expected a list"),
        ({"values": [[1, 2], [1]]}, r"values\[1\]: has 1 entries"),
        ({"values": [[-1]], "objective": "nash"}, "no chores"),
        ({"values": [[1]], "objective": "cost"}, "costs"),
        ({"values": [[1]], "costs": [[1], [1]], "objective": "cost"}, "2 rows for 1 agents"),
        ({"values": [[1]], "fairness": "mms"}, "mms"),
        ({"values": {"Ann": [1]}, "costs": {"Bo": [1]}, "objective": "cost"}, "'Bo' is not one of the names"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        FairDivision(**arguments)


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
