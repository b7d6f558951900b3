"""The five textbook problems: what they take, what solves them, and how they shrink."""

import json
import pickle
from dataclasses import dataclass
from random import Random

import networkx as nx
import numpy as np
import pytest

from efxcheck import ExactCover, InputError, SubsetSum, ThreeMatching, ThreeSat, Unsupported, VertexCover, solve
from efxcheck.checks.shrink import descend
from efxcheck.generators.textbook import families_of
from problems.formats.records import from_record, instance_of

SUM = SubsetSum([3, 5, 0, 8], 8)
FORMULA = ThreeSat(2, [(1, 2, 2), (-1, -1, -2)])
PATH = VertexCover(4, [(0, 1), (1, 2)], 2)
SETS = ExactCover(6, [(0, 1, 2), (2, 3, 4), (3, 4, 5)])
MATCHING = ThreeMatching(2, [(0, 0, 1), (0, 1, 1), (1, 0, 0)])
EXAMPLES = [SUM, FORMULA, PATH, SETS, MATCHING]


def name_of(instance):
    return instance.problem


@pytest.mark.parametrize(
    ("instance", "solutions"),
    [
        (SUM, [[3], [0, 1], [2, 3], [0, 1, 2]]),
        (FORMULA, [[False, True], [True, False]]),
        (PATH, [[1], [0, 1], [0, 2], [1, 2], [1, 3]]),
        (SETS, [[0, 2]]),
        (MATCHING, [[1, 2]]),
    ],
)
def test_the_candidates_hold_every_solution(instance, solutions):
    candidates = list(instance.candidates())
    assert list(filter(instance.is_solution, candidates)) == solutions
    assert instance.candidates_within(len(candidates))
    assert not instance.candidates_within(len(candidates) - 1)


@pytest.mark.parametrize(
    ("instance", "witness"),
    [
        (SUM, [3, 2, 2]),
        (SUM, [-1]),
        (SUM, [4]),
        (SUM, [False, True]),
        (FORMULA, [False, True, True]),
        (FORMULA, [True]),
        (FORMULA, [0, 2]),
        (PATH, [0, 1, 2]),
        (PATH, [1, 1]),
        (PATH, [1, 4]),
        (PATH, [1, -1]),
        (SETS, [0]),
        (SETS, [0, 1, 2]),
        (SETS, [0, -1]),
        (MATCHING, [0, 1, 2]),
        (MATCHING, [1, -1]),
        (MATCHING, [1]),
    ],
)
def test_what_is_no_witness_is_rejected(instance, witness):
    assert not instance.is_solution(witness)


def test_arguments_may_come_in_any_container():
    assert VertexCover(np.int64(4), nx.path_graph(3).edges, 2) == PATH
    assert VertexCover(4, [{0, 1}, np.array([1, 2])], 2.0) == PATH
    assert SubsetSum(iter(np.array([3, 5, 0, 8])), 8) == SUM
    assert ThreeSat(2, np.array(FORMULA.clauses)) == FORMULA
    assert ExactCover(3, {frozenset({0, 1, 2})}).triples == ((0, 1, 2),)
    assert json.dumps(ThreeMatching(1, np.zeros((1, 3), int)).to_record()["triples"]) == "[[0, 0, 0]]"


@pytest.mark.parametrize(
    ("kind", "arguments", "complaint"),
    [
        (SubsetSum, ([1, -2], 1), r"numbers\[1\]: -2 is negative"),
        (SubsetSum, ([1], 0.5), "goal: 0.5 is not a whole number"),
        (ThreeSat, (2, [(1, 0, 2)]), r"clauses\[0\]\[1\]: 0 is no literal: the variables are numbered from 1 to 2"),
        (ThreeSat, (2, [(1, 2, -3)]), "-3 is no literal"),
        (ThreeSat, (2, [(1, 2, 1.5)]), "1.5 is no literal"),
        (ThreeSat, (2, [(1, 2)]), "repeat a literal"),
        (ThreeSat, (2, [(1, 2, 1, 2)]), "expected 3 literals, got 4"),
        (ThreeSat, (2, [1, 2, 1]), r"clauses\[0\]: expected a list, got 1"),
        (VertexCover, (2, [(1, 2)], 1), r"edges\[0\]\[1\]: 2 is out of range: the vertices are numbered from 0 to 1"),
        (VertexCover, (3, [(0, 1, 2)], 1), "expected 2 vertices, got 3"),
        (VertexCover, (3, [], -1), "k: -1 is negative"),
        (VertexCover, ([0, 1], [], 1), "vertices: expected a number, got a list"),
        (ExactCover, (4, []), "no multiple of 3"),
        (ExactCover, (3, [(0, 1, 1)]), "an element twice"),
        (ThreeMatching, (3, [{0, 1, 2}]), "pass a tuple"),
        (ThreeMatching, (2, [(0, 1, 2)]), "2 is out of range"),
    ],
)
def test_bad_arguments_are_named(kind, arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        kind(*arguments)


@pytest.mark.parametrize("returned", [(2, 1), {1, 2}, iter([1, 2]), np.array([1, 2]), nx.Graph([(1, 2)]).nodes])
def test_a_map_may_return_positions_in_any_container(returned):
    assert PATH.is_solution(PATH.as_witness(returned, "lift"))


@pytest.mark.parametrize("returned", [(False, True), [0, 1], np.array([False, True]), {2: True, 1: False}])
def test_a_map_may_return_an_assignment_in_any_container(returned):
    assert FORMULA.is_solution(FORMULA.as_witness(returned, "lift"))


@pytest.mark.parametrize(
    ("instance", "returned"),
    [
        (SUM, [True, True, False, False]),
        (SETS, [(0, 1, 2), (3, 4, 5)]),
        (PATH, {1: True}),
        (PATH, 1),
        (FORMULA, {0, 1}),
        (FORMULA, [-1, 2]),
        (FORMULA, {0: False, 1: True}),
    ],
)
def test_a_witness_of_another_form_is_no_verdict(instance, returned):
    with pytest.raises(Unsupported, match=f"extract: expected {instance.witness_form}"):
        instance.as_witness(returned, "extract")


@pytest.mark.parametrize("instance", EXAMPLES, ids=name_of)
def test_an_instance_comes_back_from_json_and_from_a_pickle(instance):
    assert from_record(json.loads(json.dumps(instance.to_record()))) == instance
    assert pickle.loads(pickle.dumps(instance)) == instance


def test_order_makes_no_new_case_except_within_a_triple_of_a_matching():
    assert SubsetSum([8, 0, 5, 3], 8).case_key() == SUM.case_key()
    assert ThreeSat(2, [(-2, -1, -1), (2, 1, 2)]).case_key() == FORMULA.case_key()
    assert VertexCover(4, [(2, 1), (1, 0)], 2).case_key() == PATH.case_key()
    assert ExactCover(6, [triple[::-1] for triple in SETS.triples[::-1]]).case_key() == SETS.case_key()
    assert ThreeMatching(2, MATCHING.triples[::-1]).case_key() == MATCHING.case_key()
    assert ThreeMatching(2, [(0, 0, 1)]).case_key() != ThreeMatching(2, [(1, 0, 0)]).case_key()


@pytest.mark.parametrize(
    ("family", "answer", "smallest"),
    [
        ("planted", "yes", SubsetSum([1], 1)),
        ("near-miss", "no", ThreeSat(1, [(-1, -1, -1), (1, 1, 1)])),
        ("near-miss", "no", VertexCover(2, [(0, 1)], 0)),
        ("planted", "yes", ExactCover(3, [(0, 1, 2)])),
        ("planted", "yes", ThreeMatching(1, [(0, 0, 0)])),
    ],
)
def test_shrinking_reaches_the_smallest_instance_with_the_same_answer(family, answer, smallest):
    start = families_of(type(smallest))[family](Random(0), 5)
    assert descend(start, lambda option: solve(option).answer == answer) == smallest


@dataclass(frozen=True)
class Forbidding(VertexCover):
    forbidden: frozenset = frozenset()

    def is_solution(self, cover):
        return super().is_solution(cover) and self.forbidden.isdisjoint(cover)


def test_a_subclass_keeps_its_own_fields_and_its_own_definition():
    instance = Forbidding(3, [[0, 1], [1, 2]], 1, frozenset({1}))
    assert solve(instance).answer == "no"
    assert instance_of(Forbidding, json.loads(json.dumps(instance.to_record()))) == instance
    assert instance.case_key() != Forbidding(3, instance.edges, 1).case_key()
