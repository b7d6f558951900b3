"""Faults in our algorithm for the ratio 4/3 + ε, and in the placement that its proof builds."""

from fractions import Fraction

from efxcheck.checks.formula import Formula
from efxcheck.paper.claims.opening import TooManyOpened
from solvers.greedy import largest_first
from tests.planted_faults.planting import wrong_function, wrong_value

ALGORITHM = "solvers.four_thirds.algorithm"
OPENING = "efxcheck.paper.claims.opening.Opening"


@wrong_function(f"{ALGORITHM}.largest_first", caught_by=["four-thirds-settling"])
def settling_starts_with_the_least(right, values):
    """The items have their turns in ascending order."""
    return right(values)[::-1]


@wrong_function(f"{ALGORITHM}.fill", caught_by=["four-thirds-step-1"])
def fill_heaps_up_one_bundle(right, bundles, small):
    """Every small item goes to the richest bundle."""
    for item in small:
        bundles.put(item, bundles.worths.index(max(bundles.worths)))


@wrong_function(f"{OPENING}.is_tight", caught_by=["four-thirds-step-2"])
def tight_whatever_its_least_item(right, proof, j):
    """A gift may then be too small to make up for what the fill wastes."""
    return j not in proof.sandy and proof.need(j) > proof.tau - proof.s


@wrong_function(f"{ALGORITHM}.settle", caught_by=["four-thirds-step-3", "four-thirds-two-agents"])
def settling_evens_out_the_bundles(right, bundles):
    """Every item is given out afresh, as greedy would."""
    bundles.place.clear()
    bundles.worths = [0] * len(bundles.worths)
    for item in largest_first(bundles.values):
        bundles.put(item, bundles.poorest())


@wrong_function(f"{OPENING}.how_many_to_open", caught_by=["four-thirds-step-4", "four-thirds-step-5-cost"])
def too_many_are_opened(right, proof):
    """Up to p bundles are opened."""
    return TooManyOpened.how_many_to_open(proof)


@wrong_value("efxcheck.paper.claims.four_thirds_steps.CROWDING", caught_by=["four-thirds-step-5-size"])
def no_bundle_is_above_tau(right):
    """The bound forgets that a bundle may be worth 2τ."""
    return Formula("n")


@wrong_function(f"{ALGORITHM}.settle", caught_by=["four-thirds-step-6"])
def a_tie_moves_an_item(right, bundles):
    """An item also moves if its bundle is only as rich as the poorest without it."""
    for item in largest_first(bundles.values):
        if bundles.worths[bundles.place[item]] - bundles.values[item] >= min(bundles.worths):
            bundles.put(item, bundles.poorest())


@wrong_function(f"{ALGORITHM}.placements", caught_by=["four-thirds-optima", "four-thirds-theorem"])
def only_one_placement_is_tried(right, K, n):
    """The large items go round the bundles in turn."""
    return [tuple(item % n for item in range(K))]


@wrong_function("solvers.four_thirds.guarantee_for", caught_by=["four-thirds-solver"])
def error_term_is_forgotten(right, instance, K):
    """Every K is said to reach the ratio that only large ones do."""
    return Fraction(4, 3) if instance.agent_count > 2 else Fraction(1)
