"""Branch and price gives the right answer with any of its aids taken away, and whatever its linear program says."""

from collections import Counter
from itertools import chain
from random import Random

import pytest

from efxcheck import solve
from solvers import prices
from solvers.budget import Budget
from solvers.counting import sizes_above_one
from solvers.prices import program
from solvers.prices.dominance import forced_bins
from solvers.prices.node import Node
from tests.solvers.known_packings import answered, padded


def assert_right_answers(most_items=None):
    for instance, answer in answered():
        if most_items is None or len(instance.sizes) <= most_items:
            assert solve(instance, "prices").answer == answer


@pytest.fixture
def no_shortcuts(monkeypatch):
    """Every instance goes to the complete search."""
    monkeypatch.setattr(prices, "overfull", lambda instance: False)
    monkeypatch.setattr(prices, "forced_bins", lambda supply, capacity, slack, budget: [])
    monkeypatch.setattr(prices, "dive", lambda root, budget: None)


def test_it_agrees_with_bin_completion():
    assert_right_answers()


def test_the_tree_alone_is_right(no_shortcuts):
    assert_right_answers()


def test_the_tree_is_right_even_if_prices_never_rule_anything_out(no_shortcuts, monkeypatch):
    monkeypatch.setattr(program, "rule_out", lambda node, prices, best_bin: False)
    assert_right_answers(most_items=8)


def test_a_linear_program_that_lies_decides_nothing(monkeypatch):
    rng = Random(1)
    monkeypatch.setattr("ortools.linear_solver.pywraplp.Constraint.dual_value", lambda row: rng.uniform(-1, 1))
    assert_right_answers(most_items=9)


def test_prices_rule_out_only_what_is_worth_strictly_more():
    two_items = Node.of_sizes(Counter({3: 2}), bins=1, capacity=6, filled=[])
    assert not program.rule_out(two_items, prices={0: 5}, best_bin=10)
    assert program.rule_out(two_items, prices={0: 5}, best_bin=9)


def test_forced_bins_keep_the_answer():
    with_a_forced_triple = 0
    for instance, answer in answered():
        supply = sizes_above_one(instance)
        forced = forced_bins(supply, instance.capacity, slack=instance.sizes.count(1), budget=Budget())
        if any(len(sizes) == 3 for sizes in forced):
            with_a_forced_triple += 1
        left = supply - Counter(chain.from_iterable(forced))
        if left:
            smaller = padded(list(left.elements()), instance.bins - len(forced), instance.capacity)
            assert solve(smaller, "bin-completion").answer == answer
    assert with_a_forced_triple > 10
