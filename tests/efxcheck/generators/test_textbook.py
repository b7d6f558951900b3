"""The generators of the textbook problems give both answers, and keep to the restrictions that they are named for."""

from collections import Counter
from dataclasses import dataclass
from random import Random

import networkx as nx
import pytest
from hypothesis import Phase, find, settings

from efxcheck import ExactCover, InputError, Partition, SubsetSum, ThreeMatching, ThreeSat, VertexCover, solve
from efxcheck.generators import textbook
from efxcheck.report.reductions import FAMILY_WORDS

KINDS = [SubsetSum, ThreeSat, VertexCover, ExactCover, ThreeMatching]


def drawn(kind, family, size, count):
    rng = Random(0)
    return [textbook.families_of(kind)[family](rng, size) for _ in range(count)]


def answer(instance):
    return solve(instance).answer


def degrees(instance):
    """In how many triples each element is."""
    if isinstance(instance, ExactCover):
        counts = Counter(element for triple in instance.triples for element in triple)
        return {counts[element] for element in range(instance.elements)}
    counts = Counter(held for triple in instance.triples for held in enumerate(triple))
    return {counts[place, element] for place in range(3) for element in range(instance.size)}


def is_trivial(instance):
    """Does a count alone show that there is no solution?"""
    if isinstance(instance, SubsetSum):
        return not min(instance.numbers) <= instance.goal <= instance.total
    if isinstance(instance, VertexCover):
        return instance.k == 0
    return not isinstance(instance, ThreeSat) and 0 in degrees(instance)


@pytest.mark.parametrize(
    ("kind", "size"), [(SubsetSum, 3), (ThreeSat, 4), (VertexCover, 5), (ExactCover, 2), (ThreeMatching, 3)]
)
def test_small_hard_no_instances_are_as_common_as_yes_instances(kind, size):
    cases = {each.case_key(): each for family in textbook.families_of(kind) for each in drawn(kind, family, size, 25)}
    yes = [each for each in cases.values() if answer(each) == "yes"]
    hard_no = [each for each in cases.values() if answer(each) == "no" and not is_trivial(each)]
    assert min(len(yes), len(hard_no)) >= max(30, len(cases) / 3)


def occurrences(formula):
    return Counter(variable for clause in formula.clauses for variable in set(map(abs, clause))).values()


@pytest.mark.parametrize(
    ("kind", "family", "size", "keeps_to_it"),
    [
        (SubsetSum, "huge", 3, lambda s: s.largest > 2**30),
        (SubsetSum, "duplicates", 5, lambda s: len(set(s.numbers)) <= 2),
        (ThreeSat, "distinct-variables", 10, lambda s: all(len(set(map(abs, clause))) == 3 for clause in s.clauses)),
        (ThreeSat, "monotone", 4, lambda s: all(min(clause) > 0 or max(clause) < 0 for clause in s.clauses)),
        (ThreeSat, "few-occurrences", 7, lambda s: max(occurrences(s)) <= 3),
        (VertexCover, "connected", 6, lambda s: nx.is_connected(s.graph)),
        (VertexCover, "subcubic", 7, lambda s: max(dict(s.graph.degree).values()) <= 3),
        (VertexCover, "cubic", 5, lambda s: set(dict(s.graph.degree).values()) == {3}),
        (ExactCover, "at-most-three", 3, lambda s: degrees(s) <= {1, 2, 3}),
        (ExactCover, "exactly-three", 2, lambda s: degrees(s) == {3}),
        (ThreeMatching, "two-or-three", 3, lambda s: degrees(s) <= {2, 3}),
        (ThreeMatching, "exactly-three", 4, lambda s: degrees(s) == {3}),
    ],
)
def test_a_restricted_variant_gets_both_answers(kind, family, size, keeps_to_it):
    instances = drawn(kind, family, size, 16)
    assert all(map(keeps_to_it, instances))
    assert set(map(answer, instances)) == {"yes", "no"}


@pytest.mark.parametrize("kind", KINDS)
def test_every_family_has_words_and_takes_any_size(kind):
    for family in textbook.families_of(kind):
        assert family in FAMILY_WORDS | textbook.FAMILY_WORDS
        for size in (1, 2, 50):
            assert drawn(kind, family, size, 1) == drawn(kind, family, size, 1)


@pytest.mark.parametrize(
    ("kind", "count"),
    [
        (SubsetSum, 4 * 3.5 + 10 * 6 + 20 * 8.5),
        (ThreeSat, 7 + 14 + 91 + 364),
        (VertexCover, 1 * 2 + 2 * 3 + 8 * 4 + 64 * 5),
        (ExactCover, 1 + 20 + 190),
        (ThreeMatching, 1 + 255),
    ],
)
def test_every_small_instance_comes_once_and_in_order(kind, count):
    instances = list(textbook.every_small(kind))
    assert len({each.case_key() for each in instances}) == len(instances) == count
    assert instances == sorted(instances, key=kind.size_key)
    assert set(map(answer, instances)) == {"yes", "no"}


@pytest.mark.parametrize("kind", KINDS)
def test_the_strategy_draws_instances(kind):
    first = find(kind.instances(), lambda instance: True, settings=settings(phases=[Phase.generate]))
    assert type(first) is kind


@dataclass(frozen=True)
class WithEdges(VertexCover):
    def __post_init__(self):
        super().__post_init__()
        if not self.edges:
            raise InputError("edges: there are none")


def test_a_subclass_gets_instances_of_its_own_and_another_class_gets_none():
    assert type(drawn(WithEdges, "cubic", 4, 1)[0]) is WithEdges
    assert next(textbook.every_small(WithEdges)) == WithEdges(2, [(0, 1)], 0)
    assert textbook.families_of(Partition) == {}
