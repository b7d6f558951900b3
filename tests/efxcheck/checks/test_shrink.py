from dataclasses import replace

from efxcheck import MinCostEFx, Partition, check, lookup
from efxcheck.checks.failing_sources import fails_like
from efxcheck.checks.shrink import smallest_source


def test_shrinking_finds_the_least_number_that_fails():
    start = Partition([2**60 + 5, 77, 2**55, 9])
    assert smallest_source(start, lambda s: s.largest >= 2**53).numbers == (2**53,)


def test_shrinking_finds_the_shortest_list_that_fails():
    assert smallest_source(Partition(range(1, 40)), lambda s: s.count > 20).numbers == (1,) * 21


def test_shrinking_ends_with_its_work_and_keeps_what_it_has_found():
    too_dear = replace(lookup("partition-to-efx"), build=lambda s: MinCostEFx(s.numbers, factors=[1, 1]))
    first = check(too_dear, Partition([2, 4, 6]))
    fails = fails_like(too_dear, first, work_limit=1, most_work=1e-12)
    assert [fails(Partition(numbers)) for numbers in ([2, 4, 6], [2, 2], [2, 4, 6])] == [True, False, True]
