from random import Random

import pytest

from efxcheck import Partition, ThreePartition, TightBinPacking, solve


def test_every_small_instance_is_listed_once():
    assert [source.numbers for source in Partition.small(2, 2)] == [(1, 1), (1, 2), (2, 2)]
    packings = [(packing.sizes, packing.bins) for packing in TightBinPacking.small(2, 1)]
    assert packings == [((0, 1), 1), ((1, 1), 1), ((1, 1), 2)]
    assert list(ThreePartition.small(4, 9)) == []


@pytest.mark.parametrize(("family", "answer"), [("planted", "yes"), ("parity", "no")])
def test_a_family_of_3_partition_has_the_answer_that_it_was_made_for(family, answer):
    rng = Random(0)
    for length in (6, 12):
        source = ThreePartition(ThreePartition.own_families[family](rng, length))
        assert (source.count, solve(source).answer) == (length, answer)
