"""The quick methods for tight bin packing, and packings on both sides of the reduction to MinCost-EFx."""

from collections import Counter
from random import Random

from efxcheck import TightBinPacking, check, lookup, solve
from efxcheck.generators.sources import pieces
from solvers.counting import overfull
from tests.solvers.known_packings import answered, padded


def test_counting_rules_out_only_no_instances():
    answers = [answer for instance, answer in answered() if overfull(instance)]
    assert set(answers) == {"no"}
    assert len(answers) > 10


def test_too_many_middling_items_are_a_no_at_once():
    instance = padded([*range(160, 174), *range(180, 194)], bins=5, capacity=1000)
    assert solve(instance, work_limit=0.001).answer == "no"


def test_re_splitting_finds_most_and_never_says_no():
    found = Counter((answer, solve(instance, "re-split").answer) for instance, answer in answered())
    assert found["yes", "yes"] > 5 * found["yes", "unknown"]
    assert set(found) <= {("yes", "yes"), ("yes", "unknown"), ("no", "unknown")}


def test_a_planted_packing_of_triples_is_found_on_both_sides():
    rng = Random(3)
    sizes = [250 + piece for _ in range(15) for piece in pieces(rng, 250, 3)]
    outcome = check(lookup("bin-packing-to-efx"), TightBinPacking(sizes, bins=15, capacity=1000), work_limit=60)
    assert (outcome.source_answer, outcome.target_answer, outcome.failure) == ("yes", "yes", None)


def test_a_check_stops_once_the_promise_is_settled():
    rng = Random(0)
    above_half = [rng.randint(501, 700) for _ in range(31)]
    below_half = [rng.randint(100, 499) for _ in range(37)]
    source = padded(above_half + below_half, bins=30, capacity=1000)
    early = check(lookup("bin-packing-to-efx"), source, work_limit=1, optimum=False)
    late = check(lookup("bin-packing-to-efx"), source, work_limit=1, optimum=True)
    assert (early.target_answer, early.decided, early.result.status) == ("no", True, "bounded")
    assert early.result.work < 1 <= late.result.work
