"""The gadgets from other papers, and broken versions of them."""

import json
from dataclasses import dataclass, replace
from fractions import Fraction

import networkx as nx
import pytest

from efxcheck import FairDivision, InputError, Partition, Problem, Unsupported, assert_reduction, check, gadgets
from efxcheck.checks import proving


@pytest.fixture
def example(root):
    return lambda name: gadgets.load(root / f"examples/{name}.py")


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("envy_free", "proved for up to 5 numbers"),
        ("max_min", "proved for up to 6 numbers"),
        ("welfare_within_ef1", "proved for up to 4 numbers"),
        ("envy_free_chores", "tested"),
        ("independent_set_to_clique", "tested"),
    ],
)
def test_an_example_holds_and_gets_its_report(cli, root, tmp_path, name, verdict):
    done = cli("verify", "--profile", "quick", "--gadget", root / f"examples/{name}.py", "--out", "out")
    page = (tmp_path / "out/README.md").read_text()
    assert done.returncode == 0
    assert f"**{verdict}**" in page
    assert "A worked no-instance" in page
    assert ("## Gap table" in page) == (name in ("max_min", "welfare_within_ef1"))


LARGE_EXTRAS_WORTH_TOO_LITTLE = """
from dataclasses import replace
from efxcheck import FairDivision
from examples import welfare_within_ef1 as example

def build(s):
    first, others, _ = example.build(s).values
    others = [*others[:-2], 4 * s.half - 1, 4 * s.half - 1]
    return FairDivision([first, others, others], fairness="ef1", objective="utilitarian")

reduction = replace(example.reduction, build=build)
"""
SPARE_AGENTS_WITH_EMPTY_SETS = """
from dataclasses import replace
from examples import envy_free_chores as example

def build(s):
    empty_sets = ((),) * (s.elements - len(s.sets))
    return example.build(replace(s, sets=s.sets + empty_sets))

reduction = replace(example.reduction, build=build)
"""
GAP_TOO_WIDE = """
from dataclasses import replace
from examples import max_min as example

reduction = replace(example.reduction, no_at_most=lambda s: s.capacity - 2)
"""
EXTRACT_LOSES_A_NODE = """
from dataclasses import replace
from examples import independent_set_to_clique as example

reduction = replace(example.reduction, extract=lambda s, nodes: nodes[1:])
"""


@pytest.mark.parametrize(
    ("gadget", "case"),
    [
        pytest.param(LARGE_EXTRAS_WORTH_TOO_LITTLE, {"numbers": [2]}, id="welfare_within_ef1"),
        pytest.param(SPARE_AGENTS_WITH_EMPTY_SETS, {"elements": 2, "sets": [[0, 1]]}, id="envy_free_chores"),
        pytest.param(GAP_TOO_WIDE, {"numbers": [4, 4, 4, 4, 4, 6]}, id="max_min"),
        pytest.param(EXTRACT_LOSES_A_NODE, {"k": 1}, id="independent_set_to_clique"),
    ],
)
def test_a_broken_variant_is_refuted_and_replays(cli, tmp_path, gadget, case):
    (tmp_path / "mine.py").write_text(gadget)
    assert cli("verify", "--profile", "quick", "--gadget", "mine.py", "--out", "out").returncode == 1
    # The gap table may leave a certificate too, whose name is longer.
    certificate = min((tmp_path / "out/counterexamples").glob("*.json"), key=lambda path: len(path.name))
    assert case.items() <= json.loads(certificate.read_text())["case"].items()
    assert cli("replay", certificate, "--gadget", "mine.py").returncode == 0
    assert cli("replay", certificate).returncode == 3


@pytest.mark.parametrize("rule", ["ef1", "efx", "prop1", "eqx", "none"])
def test_a_weaker_rule_is_not_proved(example, rule):
    weaker = replace(example("envy_free"), build=lambda s: FairDivision([s.numbers] * 2, fairness=rule))
    assert proving.attempt(weaker, None, 3, 2).failure


def test_an_infeasible_target_is_worse_than_any_bound(example):
    bounded = replace(
        example("envy_free"),
        build=lambda s: FairDivision([s.numbers] * 2, fairness="ef", objective="utilitarian"),
        yes_at_least=lambda s: s.total,
        no_at_most=lambda s: -Fraction(1, 2),
    )
    assert check(bounded, Partition([1, 2])).decided
    assert proving.attempt(bounded, None, 3, 2).holds
    never = replace(bounded, build=lambda s: FairDivision([[1], [1]], fairness="ef", objective="nash"))
    assert check(never, Partition([1, 1])).detail == "a yes-instance has no fair allocation at all"
    with pytest.raises(Unsupported, match="yes_at_least and no_at_most"):
        check(replace(bounded, yes_at_least=None, no_at_most=None), Partition([1, 1]))


def test_a_rule_of_ones_own_is_tested_and_not_proved(example):
    def even(values, bundles):
        return len({sum(values[0][item] for item in bundle) for bundle in bundles}) == 1

    entry = assert_reduction(
        replace(example("envy_free"), build=lambda s: FairDivision([s.numbers] * 2, fairness=even))
    )
    assert (entry["verdict"], entry["proof"]["obstacle"]) == ("tested", "its fairness rule is a function")


PROBLEM_THAT_RAISES = """
from dataclasses import replace
from examples import envy_free_chores as example

class Mistyped(example.SetSplitting):
    def is_solution(self, colours):
        return colours[9] == 0

reduction = replace(example.reduction, source=Mistyped)
"""


def test_an_error_in_ones_own_problem_is_bad_input(cli, tmp_path):
    (tmp_path / "mine.py").write_text(PROBLEM_THAT_RAISES)
    done = cli("verify", "--profile", "quick", "--gadget", "mine.py")
    assert done.returncode == 2
    assert "mine.py, line" in done.stderr
    assert "IndexError" in done.stderr


@dataclass(frozen=True)
class Holder(Problem):
    content: object


def through_json(instance):
    return Holder.from_fields(json.loads(json.dumps(instance.to_record())))


@pytest.mark.parametrize("content", [((1, "a"), None), [Fraction(1, 3)], {(1, 2): frozenset({3})}, {4, 5}])
def test_a_problem_is_stored_by_its_fields(content):
    assert through_json(Holder(content)) == Holder(content)


def test_a_graph_is_stored_with_its_attributes():
    graph = nx.DiGraph([((0, 0), 1, {"weight": 2}), (1, 2)])
    assert nx.utils.graphs_equal(through_json(Holder(graph)).content, graph)


def test_a_field_that_cannot_be_stored_is_named():
    with pytest.raises(InputError, match="content: a bytes cannot be stored"):
        Holder(b"x").to_record()
