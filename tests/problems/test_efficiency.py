"""The definition of efficiency against all n^m allocations, and how an instance carries it."""

import pickle
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from efxcheck import FairDivision, InputError, solve
from problems.efficiency import NOTIONS, improving_trade, trades
from tests.solvers.division.efficient import dominates, efficient_allocations, utility_vectors


def tables(rng, count):
    """Goods, chores and both, sparse or alike, with fractions and huge numbers."""
    for _ in range(count):
        n, m = rng.choice([(1, 2), (2, 0), (2, 6), (3, 4), (3, 5), (4, 3)])
        low, high = rng.choice([(0, 1), (0, 3), (1, 3), (1, 20), (-3, 0), (-3, -1), (-20, -1), (-3, 3)])
        common = [rng.choice([0, 0, 5, 10, 2**63]) * rng.choice([low, high]) for _ in range(m)]
        share = rng.choice([0, 0, 1])
        scales = [rng.choice([1, 1, 1, 7, Fraction(1, 3)]) for _ in range(n)]
        yield [[scale * (share * value + rng.randint(low, high)) for value in common] for scale in scales]


@pytest.mark.parametrize("notion", NOTIONS)
def test_efficiency_is_as_defined(notion, count=50):
    for values in tables(Random(notion), count):
        instance = FairDivision(values, efficiency=notion)
        assert list(filter(instance.is_solution, instance.candidates())) == efficient_allocations(values, notion)


@pytest.mark.parametrize("listed_per_node", [0, 10**6], ids=["by the search alone", "by halves"])
def test_any_weights_find_a_trade_that_improves(listed_per_node, monkeypatch, count=20):
    rng = Random(0)
    monkeypatch.setattr(trades, "LISTED_PER_NODE", listed_per_node)
    monkeypatch.setattr(trades, "weights_for", lambda items, n, meter: [rng.randint(1, 4) for _ in range(n)])
    for values in tables(rng, count):
        optimal = efficient_allocations(values, "pareto")
        for bundles, before in utility_vectors(values):
            trade = improving_trade(values, bundles)
            assert (trade is None) == (bundles in optimal)
            after = [0] * len(values)
            for agent, bundle in enumerate(bundles):
                for item in bundle:
                    owner = (trade or {}).get(item, agent)
                    after[owner] += values[owner][item]
            assert trade is None or dominates(tuple(after), before)


def test_a_verdict_is_not_carried_over_to_other_values():
    assert FairDivision([[2, 1], [1, 2]], efficiency="pareto").is_solution([[0], [1]])
    assert not FairDivision([[1, 2], [2, 1]], efficiency="pareto").is_solution([[0], [1]])


def test_proportional_values_need_no_search():
    rng = Random(0)
    common = [rng.randint(1, 2**63) * rng.choice([1, -1]) for _ in range(60)]
    values = [[scale * value for value in common] for scale in (3, 7, 11)]
    steps = []
    assert improving_trade(values, [range(0, 20), range(20, 40), range(40, 60)], steps.append) is None
    assert sum(steps) < 5000


def test_a_trade_may_need_every_agent():
    """Each agent holds one item and would as soon have the next. The last would rather have the first."""
    n = 200
    values = [[0] * n for _ in range(n)]
    for agent in range(n):
        values[agent][agent] = values[agent][(agent + 1) % n] = 1
    values[-1][0] = 2
    assert len(improving_trade(values, [[agent] for agent in range(n)])) == n


def test_fairness_and_efficiency_can_be_asked_apart():
    instance = FairDivision({"Ann": {"a": 2, "b": 1}, "Bo": {"a": 1, "b": 2}}, fairness="ef1", efficiency="pareto")
    swapped, greedy = {"Ann": ["b"], "Bo": ["a"]}, {"Ann": ["a", "b"], "Bo": []}
    assert (instance.is_fair(swapped), instance.is_efficient(swapped)) == (True, False)
    assert (instance.is_fair(greedy), instance.is_efficient(greedy)) == (False, True)
    assert list(filter(instance.is_solution, instance.candidates())) == [[[0], [1]]]
    assert not instance.is_solution([[0], []]) and not instance.is_fair([[0], []])


@pytest.mark.parametrize("wrong", ["po", "Pareto", "", True, ["pareto"]])
def test_an_unknown_notion_is_refused(wrong):
    with pytest.raises(InputError, match=r"efficiency: .* is none of pareto, welfare"):
        FairDivision([[1]], efficiency=wrong)


def test_every_copy_keeps_the_efficiency():
    instance = FairDivision([[3, 1], [1, 2]], efficiency="welfare")
    copies = [instance.under("ef"), replace(instance, objective="nash"), *instance.smaller_versions()]
    assert {copy.efficiency for copy in copies} == {"welfare"}
    assert FairDivision.from_fields(instance.to_record()) == eval(repr(instance)) == instance
    assert pickle.loads(pickle.dumps(instance)) == instance != replace(instance, efficiency=None)


def test_an_instance_without_efficiency_does_not_mention_it():
    instance = FairDivision([[3, 1], [1, 2]], fairness="ef")
    assert "efficiency" not in f"{instance!r} {instance.to_record()}"
    stripped = replace(instance)
    del vars(stripped)["efficiency"]
    old = pickle.loads(pickle.dumps(stripped))
    assert (old, hash(old), repr(old), solve(old).answer) == (instance, hash(instance), repr(instance), "yes")
