from efxcheck import Partition
from efxcheck.checks.shrink import smallest_source


def test_shrinking_finds_the_least_number_that_fails():
    start = Partition([2**60 + 5, 77, 2**55, 9])
    assert smallest_source(start, lambda s: s.largest >= 2**53).numbers == (2**53,)


def test_shrinking_finds_the_shortest_list_that_fails():
    assert smallest_source(Partition(range(1, 40)), lambda s: s.count > 20).numbers == (1,) * 21
