from efxcheck import Partition, check, lookup
from efxcheck.checks import closest
from efxcheck.checks.results import Worst
from problems import GREATEST, LEAST
from reductions import Bounds


def no_instance(optimum, yes_bound, sense=LEAST):
    return Worst(numbers=None, optimum=optimum, bounds=Bounds(sense, yes_bound, yes_bound + sense), sharper=None)


def test_only_a_no_instance_that_reaches_the_gadget_shows_a_gap():
    reduction = lookup("partition-to-efx")
    assert closest.as_worst(check(reduction, Partition([1, 1]))) is None
    assert closest.as_worst(check(reduction, Partition([1, 2]))) is None
    worst = closest.as_worst(check(reduction, Partition([4, 2, 4]), optimum=True))
    assert (worst.numbers, worst.optimum, worst.margin) == ([2, 4, 4], 6, 1)


def test_the_least_margin_and_the_least_ratio_may_be_of_different_instances():
    small, large, far = no_instance(3, 2), no_instance(105, 100), no_instance(50, 10)
    found = closest.merged([closest.closest_of([far, large]), None, closest.closest_of([small])])
    assert (found.by_margin, found.by_ratio) == (small, large)


def test_the_closest_to_a_bound_from_below_is_the_greatest():
    near, far = no_instance(9, 10, GREATEST), no_instance(2, 10, GREATEST)
    assert closest.closest_of([far, near]).by_margin == near
