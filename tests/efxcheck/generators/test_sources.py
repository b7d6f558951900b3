from collections import Counter
from contextlib import suppress
from itertools import combinations_with_replacement
from math import comb

import pytest

from efxcheck import EqualCardinalityPartition, Partition, solve
from efxcheck.generators import seeded
from efxcheck.generators.sources import FAMILIES, WORD_EDGES, draw, family_names, with_common_total
from problems import SOURCES, InputError, ThreePartition

GENERAL = [kind for kind in SOURCES if not kind.own_families]


def sample(kind, family, count=8):
    rng = seeded(0, family)
    return [draw(kind, family, rng, count) for _ in range(60)]


def answers(sources):
    return Counter(solve(source).answer for source in sources)


@pytest.mark.parametrize("kind", GENERAL)
@pytest.mark.parametrize("family", FAMILIES)
def test_families_are_repeatable_and_divide_evenly(kind, family):
    for count in (2, 3, 8, 41):
        sources = sample(kind, family, count)
        assert sources == sample(kind, family, count)
        assert {source.count for source in sources} == {count}
        assert all(source.total % source.part_count == 0 for source in sources)


@pytest.mark.parametrize("kind", GENERAL)
def test_families_hit_what_they_aim_at(kind):
    assert answers(sample(kind, "planted")) == {"yes": 60}
    assert answers(sample(kind, "parity"))["no"] > 45
    assert answers(sample(kind, "near-miss"))["no"] > 45
    assert all(source.largest * source.part_count <= source.total for source in sample(kind, "near-miss"))


def test_near_misses_miss_by_one():
    for source in sample(Partition, "near-miss"):
        assert solve(Partition([*source.numbers, 2])).answer == "yes"


def test_unequal_splits_need_unequal_sizes():
    sources = sample(EqualCardinalityPartition, "unequal")
    assert all(solve(Partition(source.numbers)).answer == "yes" for source in sources)
    assert answers(sources)["no"] > 45


def test_huge_numbers_straddle_each_edge():
    numbers = {number for source in sample(Partition, "huge") for number in source.numbers}
    assert all({edge - 1, edge, edge + 1} <= numbers for edge in WORD_EDGES)


def test_small_is_every_multiset():
    assert len(set(Partition.small(4, 5))) == comb(8, 4)


@pytest.mark.parametrize("family", family_names(ThreePartition))
def test_three_partitions_are_decided_and_have_whole_triples(family):
    sources = sample(ThreePartition, family, 6)
    assert answers(sources) == Counter(solve(source, "enumeration").answer for source in sources)
    assert "unknown" not in answers(sources)
    assert {source.count for count in (3, 30, 61) for source in sample(ThreePartition, family, count)} <= {3, 6, 30, 60}


@pytest.mark.parametrize(
    ("family", "answer", "at_least"), [("planted", "yes", 60), ("parity", "no", 60), ("near-miss", "no", 51)]
)
def test_three_partition_has_yes_instances_and_hard_no_instances(family, answer, at_least):
    assert answers(sample(ThreePartition, family, 6))[answer] >= at_least


@pytest.mark.parametrize(("count", "total"), [(4, 82), (40, 802), (100, 402)])
def test_the_lists_for_one_row_of_a_gap_table_have_one_total(count, total):
    rng = seeded(0)
    assert {with_common_total(Partition, rng, count).total for _ in range(10)} == {total}


def test_small_three_partitions_are_all_there():
    valid = set()
    for numbers in combinations_with_replacement(range(1, 10), 6):
        with suppress(InputError):
            valid.add(ThreePartition(numbers))
    assert set(ThreePartition.small(6, 9)) == valid != set()
