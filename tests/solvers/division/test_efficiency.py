"""The solvers under an efficiency, against the plain definition."""

from contextlib import suppress
from dataclasses import replace
from itertools import combinations, product
from random import Random

import pytest

from benchmarks.efficient_targets import from_vertex_cover
from efxcheck import FairDivision, Refusal, solve
from problems import LEAST
from problems.efficiency import NOTIONS, trades
from problems.rules import RULES
from solvers import enumeration
from solvers.compiled import CompiledFunction
from solvers.division import branch_and_bound, frontier, pareto
from solvers.division.branch_and_bound import dominated
from tests.solvers.division.efficient import efficient_allocations, utility_vectors
from tests.solvers.division.instances import division, outcome
from tests.solvers.small_instances import never_compile


def solutions_by_definition(instance):
    fair = replace(instance, efficiency=None).is_solution
    return list(filter(fair, efficient_allocations(instance.values, instance.efficiency)))


def expected(instance, solutions):
    if instance.objective is None:
        return "yes" if solutions else "no", None
    if not solutions:
        return "infeasible", None
    best = min if instance.objective_sense == LEAST else max
    return "optimal", best(map(instance.objective_value, solutions))


def nearly_even(values, bundles):
    return max(map(len, bundles)) - min(map(len, bundles)) <= 1


@pytest.mark.parametrize("notion", NOTIONS)
@pytest.mark.parametrize("rule", [*RULES, nearly_even])
def test_the_solvers_agree_with_the_definition(rule, notion, monkeypatch, count=24, agents=3, items=5):
    rng = Random(f"{getattr(rule, '__name__', rule)} {notion}")
    for case in range(count):
        instance = replace(division(rng, rule, agents, items), efficiency=notion)
        # Small instances would otherwise need no regrets, learn nothing beyond the swaps, and fit the frontier.
        monkeypatch.setattr(CompiledFunction, "worth_compiling", lambda self, seconds: rng.random() < 0.5)
        monkeypatch.setattr(branch_and_bound, "LONG_SEARCH", rng.choice([0, 10_000]))
        monkeypatch.setattr(pareto, "MOST_SWAPS", rng.choice([0, 100_000]))
        monkeypatch.setattr(frontier, "MOST_ALLOCATIONS", rng.choice([5, 15_000]))
        solutions = solutions_by_definition(instance)
        assert list(enumeration.solutions(instance)) == solutions, instance
        for solver in ("auto", "enumeration"):
            assert outcome(solve(instance, solver)) == expected(instance, solutions), (solver, instance)
        if callable(rule):
            continue
        assert outcome(solve(instance, "branch-and-bound")) == expected(instance, solutions), instance
        # CP-SAT is slow, so it gets a third of the instances. It declines huge numbers and products.
        if case % 3 == 0:
            with suppress(Refusal):
                assert outcome(solve(instance, "cp-sat")) == expected(instance, solutions), instance


@pytest.mark.parametrize("solver", ["branch-and-bound", "cp-sat"])
def test_longer_trades_are_learnt(solver, monkeypatch):
    """Costs pull away from efficiency, so the cheapest allocations are dominated. The room for patterns is tiny."""
    monkeypatch.setattr(dominated, "BITS_PER_WORD", 2)
    monkeypatch.setattr(dominated, "MOST_WORDS", 3)
    never_compile(monkeypatch)
    rng = Random(0)
    for low, high in [(1, 9), (-9, -1), (-4, 9)] * 4:
        values = [[rng.randint(low, high) for _ in range(5)] for _ in range(3)]
        instance = FairDivision(values, values, fairness="ef1", objective="cost", efficiency="pareto")
        assert outcome(solve(instance, solver)) == expected(instance, solutions_by_definition(instance)), instance


@pytest.mark.parametrize("solver", ["branch-and-bound", "cp-sat"])
def test_only_enumeration_takes_a_function(solver):
    with pytest.raises(Refusal, match="built-in rules"):
        solve(FairDivision([[1]], fairness=nearly_even, efficiency="pareto"), solver)


@pytest.mark.parametrize("solver", ["auto", "enumeration", "branch-and-bound", "cp-sat"])
def test_efficiency_is_judged_among_all_allocations(solver):
    """The only EQ1 allocations waste a good, although no other EQ1 allocation dominates them."""
    values = [[1, 1, 1, 0], [0, 0, 0, 1]]
    assert solve(FairDivision(values, fairness="eq1"), solver).answer == "yes"
    assert solve(FairDivision(values, fairness="eq1", efficiency="pareto"), solver).answer == "no"


@pytest.mark.parametrize("notion", NOTIONS)
def test_an_item_each_is_no_answer_if_it_is_wasteful(notion):
    instance = FairDivision([[0, 0], [0, 0], [1, 1]], objective="egalitarian", efficiency=notion)
    assert solve(instance).bundles == [[], [], [0, 1]]


@pytest.mark.parametrize("solver", ["branch-and-bound", "cp-sat"])
def test_prop1_counts_a_good_that_the_agent_may_not_hold(solver):
    assert solve(FairDivision([[2], [1]], fairness="prop1", efficiency="welfare"), solver).answer == "yes"


def test_regrets_are_measured_against_the_possible_owners(monkeypatch):
    """Agent 2 could take every item at no cost, but may hold none."""
    monkeypatch.setattr(branch_and_bound, "LONG_SEARCH", 0)
    rng = Random(0)
    for _ in range(10):
        row = [rng.randint(1, 9) for _ in range(5)]
        costs = [[rng.randint(20, 29) for _ in row] for _ in range(2)] + [[0] * 5]
        instance = FairDivision([row, row, [0] * 5], costs, fairness="ef1", objective="cost", efficiency="welfare")
        assert outcome(solve(instance, "branch-and-bound")) == expected(instance, solutions_by_definition(instance))


def test_a_product_of_like_values_is_searched_in_many_slices(monkeypatch):
    """What every agent needs is raised between slices, and the first allocation is seldom the best."""
    monkeypatch.setattr(branch_and_bound, "FIRST_SLICE_NODES", 1)
    monkeypatch.setattr(branch_and_bound, "SLICE_GROWTH", 1)
    never_compile(monkeypatch)
    rng = Random(0)
    for notion in (None, *NOTIONS) * 3:
        row = [rng.randint(1, 9) for _ in range(6)]
        values = [[scale * value for value in row] for scale in rng.choice([(1, 1, 1), (1, 2, 5)])]
        if notion == "welfare":
            values = [row] * 3
        best = max(a * b * c for _, (a, b, c) in utility_vectors(values))
        assert solve(FairDivision(values, objective="nash", efficiency=notion), "branch-and-bound").value == best


def hard_to_test(rng, items):
    """Two agents nearly agree on huge numbers, so that testing an even split is a Subset Sum."""
    common = [rng.randint(2**35, 2**36) for _ in range(items)]
    return [[value + rng.randint(0, 9) for value in common] for _ in range(2)]


@pytest.mark.parametrize("solver", ["auto", "enumeration", "branch-and-bound", "cp-sat"])
def test_the_test_for_pareto_optimality_keeps_to_the_work_limit(solver):
    values = hard_to_test(Random(0), 70)
    instance = FairDivision(values, values, fairness="ef1", objective="cost", efficiency="pareto")
    result = solve(instance, solver, work_limit=0.05)
    assert result.status in ("unknown", "bounded")
    assert result.work < 0.1


@pytest.mark.parametrize("solver", ["enumeration", "branch-and-bound", "cp-sat"])
def test_no_solver_searches_for_a_trade_outside_its_budget(solver, monkeypatch):
    # The definition calls the search by this name, and the solvers have their own reference to it.
    monkeypatch.setattr(trades, "improving_trade", None)
    instance = FairDivision([[5, 4, 2, 1], [3, 3, 3, 2]], objective="egalitarian", efficiency="pareto")
    assert solve(instance, solver).value == 6


def test_a_gadget_with_many_agents_takes_little_work():
    rng = Random(0)
    answers = set()
    for _, tokens in product(range(3), (4, 6)):
        edges = [(v, v + 1) for v in range(9)] + rng.sample(list(combinations(range(10), 2)), 8)
        instance = from_vertex_cover(10, sorted(set(edges)), tokens)
        has_cover = any(all(u in c or v in c for u, v in edges) for c in combinations(range(10), tokens))
        answers.add(has_cover)
        assert solve(instance, work_limit=0.05).answer == ("yes" if has_cover else "no")
    assert answers == {True, False}
