from collections import Counter
from functools import cache
from random import Random

import pytest

from efxcheck import MinCostEFx, Refusal, TightBinPacking, check, lookup, solve
from solvers import prices
from solvers.budget import Budget
from solvers.counting import overfull
from solvers.prices import program
from solvers.prices.dominance import forced_bins
from solvers.prices.node import Node


def padded(sizes, bins, capacity):
    return TightBinPacking([*sizes, *[1] * (bins * capacity - sum(sizes))], bins, capacity)


@cache
def answered():
    """Nearly full bins, beyond enumeration, so the answers come from bin completion without its count."""
    rng, found = Random(0), []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("solvers.bin_completion.overfull", lambda instance: instance.largest > instance.capacity)
        while len(found) < 300:
            capacity = rng.choice((12, 30, 60))
            sizes = [rng.randint(max(capacity // 8, 2), capacity * 2 // 3) for _ in range(rng.randint(4, 16))]
            if -sum(sizes) % capacity <= 3:
                instance = padded(sizes, -(-sum(sizes) // capacity), capacity)
                found.append((instance, solve(instance, "bin-completion").answer))
    assert min(Counter(answer for _, answer in found).values()) > 80
    return found


def blunt(patch):
    """Prices never rule anything out, so every no needs the whole tree."""
    patch.setattr(program, "rule_out", lambda *given: False)


@pytest.mark.parametrize("without", ["nothing", "shortcuts", "prices"])
def test_branch_and_price_agrees(without, monkeypatch):
    if without != "nothing":
        monkeypatch.setattr(prices, "overfull", lambda instance: False)
        monkeypatch.setattr(prices, "forced_bins", lambda *given: [])
        monkeypatch.setattr(prices, "_dive", lambda *given: None)
    if without == "prices":
        blunt(monkeypatch)
    for instance, answer in answered():
        if without != "prices" or instance.count <= 8:
            assert solve(instance, "prices").answer == answer


def test_a_linear_program_that_lies_decides_nothing(monkeypatch):
    rng = Random(1)
    monkeypatch.setattr("ortools.linear_solver.pywraplp.Constraint.dual_value", lambda row: rng.uniform(-1, 1))
    for instance, answer in answered():
        if instance.count <= 9:
            assert solve(instance, "prices").answer == answer


def test_prices_rule_out_only_what_is_worth_strictly_more():
    node = Node.of_sizes(Counter({3: 2}), 1, 6, [])
    assert (program.rule_out(node, {0: 5}, 10), program.rule_out(node, {0: 5}, 9)) == (False, True)


def test_counting_and_forced_bins_keep_the_answer():
    counted = forced = 0
    for instance, answer in answered():
        counted += overfull(instance)
        assert not (overfull(instance) and answer == "yes")
        sizes = Counter(size for size in instance.sizes if size > 1)
        bins = forced_bins(sizes, instance.capacity, instance.sizes.count(1), Budget())
        forced += any(len(sizes) == 3 for sizes in bins)
        if rest := list((sizes - Counter(size for held in bins for size in held)).elements()):
            assert solve(padded(rest, instance.bins - len(bins), instance.capacity), "bin-completion").answer == answer
    assert min(counted, forced) > 10


def test_too_many_middling_items_are_a_no_at_once():
    instance = padded([*range(160, 174), *range(180, 194)], 5, 1000)
    assert solve(instance, work_limit=0.001).answer == "no"


def test_re_splitting_finds_most_and_never_says_no():
    found = Counter((answer, solve(instance, "re-split").answer) for instance, answer in answered())
    assert found["yes", "yes"] > 5 * found["yes", "unknown"]
    assert set(found) <= {("yes", "yes"), ("yes", "unknown"), ("no", "unknown")}


def test_even_shares_settle_a_packing_that_is_posed_as_an_allocation():
    for instance, answer in answered()[:100]:
        result = solve(lookup("bin-packing-to-efx").reduce(instance).target, "even-shares")
        assert (result.cost == instance.total, result.lower_bound > instance.total) == (answer == "yes", answer == "no")


def test_even_shares_never_overstate_the_bound():
    rng, closed = Random(2), 0
    for _ in range(600):
        factors = [rng.randint(0, 1), *[2] * rng.randint(1, 3)]
        values = [rng.randint(0, 6) for _ in range(rng.randint(1, 8))]
        instance = MinCostEFx.with_factors(values, rng.sample(factors, len(factors)))
        try:
            result = solve(instance, "even-shares")
        except Refusal:
            continue
        assert result.lower_bound <= solve(instance, "branch-and-bound").cost <= result.cost
        closed += result.status == "optimal"
    assert closed > 200


def test_a_check_stops_once_the_promise_is_settled():
    rng = Random(0)
    source = padded(
        [*(rng.randint(501, 700) for _ in range(31)), *(rng.randint(100, 499) for _ in range(37))], 30, 1000
    )
    early, late = (check(lookup("bin-packing-to-efx"), source, work_limit=1, optimum=wish) for wish in (False, True))
    assert (early.target_answer, early.decided, early.result.status) == ("no", True, "bounded")
    assert early.result.work < 1 <= late.result.work
