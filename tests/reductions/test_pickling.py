"""Built-in reductions and guards hold lambdas, so they are pickled by name. A reader's own are pickled as usual."""

import pickle
from copy import copy, deepcopy
from dataclasses import replace
from fractions import Fraction
from operator import attrgetter

import pytest

from efxcheck import Guard, Partition, Reduction, chain, check, lookup
from reductions import REDUCTIONS
from reductions.base import ODD_TOTAL
from reductions.graph import GUARDS

CHAIN = chain(lookup("partition-to-equal-partition"), lookup("equal-partition-to-restricted+rho-gap", "7/2"))


def round_trip(value, protocol=None):
    return pickle.loads(pickle.dumps(value, protocol))


@pytest.mark.parametrize("reduction", REDUCTIONS.values(), ids=REDUCTIONS)
def test_a_built_in_reduction_comes_back_as_itself(reduction):
    assert round_trip(reduction) is reduction
    assert deepcopy(reduction) is reduction


def test_a_built_in_guard_comes_back_as_itself():
    for guard in GUARDS:
        assert round_trip(guard) is guard
        assert copy(guard) is guard


@pytest.mark.parametrize("reduction", [*REDUCTIONS.values(), CHAIN], ids=attrgetter("name"))
def test_a_copy_is_a_new_object_with_the_links_but_no_recipe(reduction):
    made = copy(reduction)
    assert made is not reduction
    assert (made, made.links, made.recipe) == (reduction, reduction.links, ())


@pytest.mark.parametrize("numbers", [[3, 1, 2], [1, 2], [1, 3]], ids=["yes", "odd total", "no"])
def test_a_chain_and_its_outcome_keep_their_rho(numbers):
    outcome = check(round_trip(CHAIN), Partition(numbers))
    again = round_trip(outcome)
    assert (again.result, again.guarded) == (outcome.result, outcome.guarded)
    assert again.reduced.bounds() == (1, Fraction(7, 2))


def is_single(source):
    return source.count == 1


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_readers_reduction_may_mix_its_own_guards_with_ours(protocol):
    guards = (Guard("there is one number", is_single), ODD_TOTAL)
    own = Reduction("same", Partition, copy, target=Partition, guards=guards, fixed_no=Partition([1, 3]))
    assert round_trip(own, protocol) == own


def test_an_altered_reduction_is_not_pickled_as_the_original():
    with pytest.raises(pickle.PicklingError):
        pickle.dumps(replace(lookup("partition-to-efx"), name="mine"))


def test_a_subclass_with_a_constructor_of_its_own_can_be_copied():
    class Identity(Reduction):
        def __init__(self, problem):
            super().__init__("same", problem, copy, target=problem)

    assert copy(Identity(Partition)) == Identity(Partition)
