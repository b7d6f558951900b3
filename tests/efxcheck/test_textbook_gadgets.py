"""Gadgets from and to the textbook problems, their certificates, and a reader's own classes of the same names."""

import json
from dataclasses import dataclass, replace
from itertools import combinations, islice

import pytest

import efxcheck
from efxcheck import (
    Partition,
    Problem,
    Reduction,
    SubsetSum,
    ThreeSat,
    assert_reduction,
    check,
    gadgets,
    recheck,
    solve,
)
from efxcheck.checks import codec, evidence
from efxcheck.checks.results import Evidence
from efxcheck.generators import textbook
from problems import Recorded


@pytest.fixture(scope="module")
def example(root):
    return gadgets.load(root / "examples/sat_to_vertex_cover.py")


@pytest.mark.slow
def test_the_example_holds(example):
    assert assert_reduction(example)["verdict"] == "tested"


def test_the_example_carries_both_answers(example):
    formulas = islice(textbook.every_small(ThreeSat), 40)
    outcomes = [check(example, formula, enumerate_up_to=100) for formula in formulas]
    assert {(outcome.target_answer, outcome.failure) for outcome in outcomes} == {("yes", None), ("no", None)}


def test_one_vertex_too_many_covers_the_graph_of_a_contradiction(example):
    def build(s):
        target = example.build(s)
        return replace(target, k=target.k + 1)

    outcome = check(replace(example, build=build), ThreeSat(1, [(1, 1, 1), (-1, -1, -1)]))
    facts = codec.encode(evidence.of_outcome(outcome).evidence)
    assert outcome.failure == "no-to-yes"
    assert (recheck.answer(facts["source"]), recheck.target_answer(facts)) == ("no", "yes")


ONE_VERTEX_TOO_MANY = """
from dataclasses import replace
from examples import sat_to_vertex_cover as example

def build(s):
    target = example.build(s)
    return replace(target, k=target.k + 1)

reduction = replace(example.reduction, name="mine", build=build, extract=None)
"""


@pytest.mark.slow
def test_a_broken_variant_is_refuted_drawn_and_rechecked(cli, tmp_path):
    (tmp_path / "mine.py").write_text(ONE_VERTEX_TOO_MANY)
    assert cli("verify", "--profile", "quick", "--gadget", "mine.py", "--out", "out").returncode == 1
    path = tmp_path / "out/counterexamples/mine.json"
    certificate = json.loads(path.read_text())
    assert sorted(certificate["case"]["clauses"]) == [[-1, -1, -1], [1, 1, 1]]
    assert recheck.confirm(certificate).startswith("confirmed: target_answer is yes")
    assert cli("replay", path, "--gadget", "mine.py").returncode == 0
    assert "![The target, with its cover in blue](figures/mine-target.svg)" in (tmp_path / "out/README.md").read_text()


def stored(instance):
    return codec.encode(Evidence(source=instance))["source"]


@pytest.mark.parametrize("kind", textbook.GENERATORS)
def test_the_stand_alone_script_has_the_same_definitions(kind):
    for instance in islice(textbook.every_small(kind), 0, None, 3):
        record = stored(instance)
        assert recheck.answer(record) == solve(instance).answer
        for witness in (*instance.candidates(), [0, 0], [-1], [9], [0, 1, 2]):
            if kind is not ThreeSat or all(type(entry) is bool for entry in witness):
                assert recheck.solves(record, witness) == instance.is_solution(witness)


@pytest.mark.parametrize(
    ("change", "quantity"),
    [
        ({"lift": lambda s, values: [0]}, "lifted_is_witness"),
        ({"extract": lambda s, cover: [False]}, "extracted_is_witness"),
        ({"extract": lambda s, cover: [True, True]}, "extracted_is_witness"),
    ],
)
def test_the_script_confirms_a_faulty_map(example, change, quantity):
    outcome = check(replace(example, **change), ThreeSat(1, [(1, 1, 1)]))
    facts = codec.encode(evidence.of_outcome(outcome).evidence)
    assert facts["promise"]["quantity"] == quantity
    assert recheck.QUANTITIES[quantity](facts) == "no"


@dataclass(frozen=True)
class VertexCover(Problem):
    """It has the name and the fields of ours, but asks for exactly k vertices."""

    vertices: int
    edges: tuple
    k: int

    def candidates(self):
        return combinations(range(self.vertices), self.k)

    def is_solution(self, cover):
        return len(cover) == self.k and all(u in cover or v in cover for u, v in self.edges)


class Exactly(efxcheck.VertexCover):
    problem = "vertex-cover"

    def is_solution(self, cover):
        return len(cover) == self.k and super().is_solution(cover)


class Restricted(efxcheck.VertexCover):
    pass


@pytest.mark.parametrize("kind", [VertexCover, Exactly])
def test_a_namesake_is_never_judged_by_our_definition(kind):
    instance = kind(2, ((0, 1),), 3)
    record = stored(instance)
    assert solve(instance).answer == "no"
    assert record == {"problem": "vertex-cover", "vertices": 2, "edges": [[0, 1]], "k": 3}
    assert codec.as_built_in(codec.decode({"source": record}, Evidence).source) == Recorded(record)
    with pytest.raises(recheck.Undecided):
        recheck.answer(record)


@pytest.mark.parametrize("kind", [efxcheck.VertexCover, Restricted])
def test_an_instance_with_our_definition_is_read_as_ours(kind):
    record = stored(kind(2, [(0, 1)], 3))
    instance = codec.decode({"source": record}, Evidence).source
    assert stored(instance) == record
    assert codec.as_built_in(instance) == efxcheck.VertexCover(2, [(0, 1)], 3)
    assert recheck.answer(record) == "yes"


NAMESAKE = """
from dataclasses import dataclass
from itertools import product
from hypothesis import strategies as st
from efxcheck import Partition, Problem, Reduction

@dataclass(frozen=True)
class SubsetSum(Problem):
    numbers: tuple
    goal: int

    @classmethod
    def instances(cls):
        return st.builds(cls, st.tuples(st.integers(1, 3)), st.integers(1, 3))

    def candidates(self):
        return product(range(3), repeat=len(self.numbers))

    def is_solution(self, copies):
        return sum(count * number for count, number in zip(copies, self.numbers)) == self.goal

def build(s):
    return Partition([1, 1] if s.numbers[0] == s.goal else [1, 3])

reduction = Reduction(name="mine", source=SubsetSum, target=Partition, build=build)
"""


def test_a_namesake_works_in_verify_check_and_replay(cli, tmp_path):
    (tmp_path / "mine.py").write_text(NAMESAKE)
    assert cli("verify", "--profile", "quick", "--gadget", "mine.py", "--out", "out").returncode == 1
    path = tmp_path / "out/counterexamples/mine.json"
    certificate = json.loads(path.read_text())
    # It may take a number twice, so this is a yes. By our definition it is a no.
    assert certificate["case"] == {"problem": "subset-sum", "numbers": [1], "goal": 2}
    assert cli("replay", path, "--gadget", "mine.py").returncode == 0
    assert "FAILED, yes-to-no" in cli("check", "mine.py", "-", stdin=json.dumps(certificate["case"])).stdout
    with pytest.raises(recheck.Undecided):
        recheck.confirm(certificate)


def test_a_list_of_numbers_can_be_reduced_to_subset_sum():
    reduction = Reduction(
        name="half",
        source=Partition,
        target=SubsetSum,
        build=lambda s: SubsetSum([2 * number for number in s.numbers], s.total),
        lift=lambda s, parts: parts[0],
        extract=lambda s, chosen: [chosen, set(range(s.count)) - set(chosen)],
    )
    outcomes = [check(reduction, Partition(numbers), enumerate_up_to=100) for numbers in ([3, 1, 2], [3, 1])]
    assert [(outcome.target_answer, outcome.failure) for outcome in outcomes] == [("yes", None), ("no", None)]
    assert outcomes[0].cross_checked_by == ("subset-sum", "cp-sat")
