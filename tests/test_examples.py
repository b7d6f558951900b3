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
    assert (done.returncode, f"**{verdict}**" in page, "A worked no-instance" in page) == (0, True, True)
    assert ("## Gap table" in page) == (name in ("max_min", "welfare_within_ef1"))


@pytest.mark.parametrize(
    ("name", "old", "new", "case"),
    [
        ("welfare_within_ef1", "4 * w, 4 * w", "4 * w - 1, 4 * w - 1", {"numbers": [2]}),
        ("envy_free_chores", "[range(s.elements)]", "[()]", {"elements": 2, "sets": [[0, 1]]}),
        ("max_min", "s.capacity - 1", "s.capacity - 2", {"numbers": [4, 4, 4, 4, 4, 6]}),
        ("independent_set_to_clique", "extract=lambda s, nodes: nodes", "extract=lambda s, nodes: nodes[1:]", {"k": 1}),
    ],
)
def test_a_broken_variant_is_refuted_and_replays(cli, root, tmp_path, name, old, new, case):
    (tmp_path / "mine.py").write_text((root / f"examples/{name}.py").read_text().replace(old, new))
    assert cli("verify", "--profile", "quick", "--gadget", "mine.py", "--out", "out").returncode == 1
    path = min((tmp_path / "out/counterexamples").glob("*.json"), key=lambda found: len(found.name))
    assert case.items() <= json.loads(path.read_text())["case"].items()
    assert (cli("replay", path, "--gadget", "mine.py").returncode, cli("replay", path).returncode) == (0, 3)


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


def test_an_error_in_ones_own_problem_is_bad_input(cli, root, tmp_path):
    text = (root / "examples/envy_free_chores.py").read_text().replace("colours[e]", "colours[e + 9]")
    (tmp_path / "mine.py").write_text(text)
    done = cli("verify", "--profile", "quick", "--gadget", "mine.py")
    assert (done.returncode, "mine.py, line" in done.stderr, "IndexError" in done.stderr) == (2, True, True)


def test_a_problem_is_stored_by_its_fields():
    @dataclass(frozen=True)
    class Odd(Problem):
        size: object

    for value in (((1, "a"), None), [Fraction(1, 3)], {(1, 2): frozenset({3})}, {4, 5}):
        assert Odd.from_fields(json.loads(json.dumps(Odd(value).to_record()))) == Odd(value)
    graph = nx.DiGraph([((0, 0), 1, {"weight": 2}), (1, 2)])
    assert nx.utils.graphs_equal(Odd.from_fields(json.loads(json.dumps(Odd(graph).to_record()))).size, graph)
    with pytest.raises(InputError, match="size: a bytes cannot be stored"):
        Odd(b"x").to_record()
