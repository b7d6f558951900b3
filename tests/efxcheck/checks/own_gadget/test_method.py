"""Gadgets whose targets are hard or whose code is slow: each gets a verdict, or the true cause and what to try."""

import time
from dataclasses import dataclass, replace

import pytest
from hypothesis import strategies as st

from efxcheck import FairDivision, Partition, Problem, Reduction, ThreePartition, Unsupported, assert_reduction, gadgets
from efxcheck.campaign.verification import verify
from efxcheck.checks.claim import Run
from efxcheck.checks.family_task import RandomKey
from efxcheck.checks.own_gadget import allowance, growth, slips
from efxcheck.generators.strategy_supply import StrategySupply
from efxcheck.generators.supply import supply
from efxcheck.profiles import QUICK


@dataclass(frozen=True)
class Even(Problem):
    number: int

    @classmethod
    def instances(cls):
        return st.integers(0, 999).map(cls)

    def candidates(self):
        return [self.number // 2]

    def is_solution(self, half):
        return 2 * half == self.number


@dataclass(frozen=True)
class Haystack(Problem):
    """Its one solution, if it `exists`, is the first of so many candidates. So only a no is hard."""

    size: int
    exists: bool

    def candidates(self):
        return range(self.size)

    def is_solution(self, place):
        return self.exists and place == 0


class Searched(Haystack):
    def decide(self):
        return 0 if self.exists else None


def to_haystack(size, target=Haystack, source=Even):
    return Reduction("g", source, lambda s: target(size(s), s.number % 2 == 0), target=target)


def entry_of(reduction, effort=1.0):
    results, _ = verify(gadgets.claims_for(reduction), effort=effort)
    return results.decisive()


@pytest.fixture(autouse=True)
def short_searches(monkeypatch):
    """A hundredth of the usual work, and few draws, so that giving up does not take long."""
    monkeypatch.setattr(allowance, "SEARCH_WORK", 0.4)
    monkeypatch.setattr(allowance, "FIRST_WORK_PER_SEARCHED", 0.0025)
    monkeypatch.setattr(StrategySupply, "search_batches", 2)


def test_targets_that_are_too_hard_give_that_cause():
    entry = entry_of(to_haystack(lambda s: 10**9))
    assert entry.verdict == "undecided"
    assert "ran out of work on the target of the no-instance" in entry.details.account.cause
    assert "give Haystack a method `decide`" in entry.details.account.advice


def test_a_family_stops_growing_and_the_small_instances_give_the_verdict():
    entry = entry_of(to_haystack(lambda s: 10 if s.number < 500 else 10**9, source=Padded))
    assert entry.verdict == "tested"
    assert sum(family.undecided for family in entry.details.families) < 10
    assert any("no-instances met a limit" in note for note in entry.details.account.notes)


@dataclass(frozen=True)
class Padded(Even):
    """Its JSON grows with its number, as that of a graph does with its size."""

    padding: str

    @classmethod
    def instances(cls):
        return st.integers(0, 999).map(lambda number: cls(number, "." * number))


def test_more_effort_buys_a_verdict():
    harder = to_haystack(lambda s: 20_000)
    assert entry_of(harder).verdict == "undecided"
    assert assert_reduction(harder, effort=5)["verdict"] == "tested"


def test_a_scarce_answer_is_searched_for(monkeypatch):
    monkeypatch.setattr(StrategySupply, "search_batches", 24)

    class Rare(Even):
        @classmethod
        def instances(cls):
            return st.tuples(st.integers(0, 999), st.integers(0, 30)).map(lambda pair: cls(rarely_odd(*pair)))

    def rarely_odd(number, luck):
        return 2 * number + 1 if luck == 17 else 2 * number

    families = {row.family: row for row in entry_of(to_haystack(lambda s: 1, source=Rare)).details.families}
    assert families["drawn"].no < 25 <= families["drawn"].no + families["enough"].no


def test_an_answer_that_never_comes_gives_that_cause():
    with pytest.raises(
        AssertionError, match=r"too few no-instances: .* found 0; .* Next: make Even.instances give more"
    ):
        assert_reduction(replace(to_haystack(lambda s: 1), applies=lambda s: s.number % 2 == 0))


def test_the_report_says_what_rested_on_a_decide():
    entry = entry_of(to_haystack(lambda s: 10 if s.number < 100 else 10**9, target=Searched))
    [note] = entry.details.account.notes
    confirmed, on_trust = (int(word) for word in note.split() if word.isdigit())
    assert entry.verdict == "tested"
    assert "rest on `Searched.decide` alone" in note
    assert 0 < confirmed <= 50
    assert confirmed + on_trust == entry.details.nontrivial_no_cases


def envy_free(build):
    return Reduction("g", Partition, build, target=FairDivision)


def test_a_slow_build_is_named(monkeypatch):
    monkeypatch.setattr(allowance, "SLOW", 0.01)

    def build(s):
        time.sleep(0.2)
        return FairDivision([s.numbers] * 2, fairness="ef")

    with pytest.raises(AssertionError, match=r"undecided: `build` is slow: .* --effort"):
        assert_reduction(envy_free(build))


def test_a_build_that_hangs_on_one_instance_leaves_no_verdict(monkeypatch):
    monkeypatch.setattr(allowance, "STUCK", 0.3)

    def size(s):
        while s.number == 0:
            pass
        return 1

    entry = entry_of(to_haystack(size))
    assert entry.verdict == "undecided"
    assert "`build` did not return within 0.3 s on “number 0”, and was stopped at test_method.py" in entry.range


def test_a_target_that_never_fits_into_memory_is_named():
    with pytest.raises(AssertionError, match="undecided: `build` makes too large a target from"):
        assert_reduction(envy_free(lambda s: FairDivision([[1] * 10**15])))


def unary(s):
    row = [*s.numbers] + [0] * s.capacity
    return FairDivision([row] * s.bins + [[0] * s.count + [1] * s.capacity], fairness="eq1")


@pytest.mark.parametrize(
    ("source", "build", "largest", "longest"),
    [
        (Partition, lambda s: FairDivision([s.numbers] * s.count), None, None),
        (ThreePartition, unary, range(50, 500), None),
        (Partition, lambda s: FairDivision([[1] * 2**s.largest]), range(4, 13), None),
        (Partition, lambda s: FairDivision([[2**number for number in s.numbers]]), range(1000, 10**6), None),
        (Partition, lambda s: FairDivision([[1] * (1 if s.count < 20 else 2**70)]), None, range(19, 20)),
    ],
    ids=["plain", "unary", "exponential", "vast numbers", "too long"],
)
def test_the_probe_finds_what_a_construction_grows_with(source, build, largest, longest):
    reduction = Reduction("g", source, build, target=FairDivision)
    reach = growth.probe(reduction, supply(source, QUICK), allowance.Allowance(work=1, work_per_instance=1, effort=100))
    assert reach.largest in (largest or [float("inf")])
    assert reach.longest in (longest or [float("inf")])


@pytest.mark.slow
def test_a_construction_that_grows_with_the_numbers_is_tested_on_small_ones():
    reduction = Reduction(
        "g",
        ThreePartition,
        lambda s: FairDivision(unary(s).values, objective="egalitarian"),
        target=FairDivision,
        yes_at_least=lambda s: s.capacity,
        no_at_most=lambda s: s.capacity - 1,
    )
    entry = assert_reduction(reduction)
    assert entry["verdict"] == "tested"
    assert "The gadget got only numbers up to" in entry["account"]["notes"][0]


def test_rows_that_never_fit_are_a_slip():
    with pytest.raises(Unsupported, match=r"values\[1\]: its length is 1, but that of values\[0\] is 2"):
        assert_reduction(Reduction("g", Even, lambda s: FairDivision([[1, 1], [1]]), target=FairDivision))


def test_rows_that_fit_only_sometimes_are_a_fault():
    def build(s):
        return FairDivision([[1, 1], [1, 1] if s.number % 2 == 0 else [1]], fairness="ef")

    assert entry_of(Reduction("g", Even, build, target=FairDivision)).verdict == "refuted"


def test_a_failure_from_rounding_is_no_verdict():
    tenths = Reduction(
        "g",
        Even,
        lambda s: FairDivision([[0.1, 0.1, 0.1 if s.number % 2 == 0 else 0]], objective="utilitarian"),
        target=FairDivision,
        yes_at_least=lambda s: sum([0.1] * 2) + 0.1,
        no_at_most=lambda s: 0.2,
    )
    with pytest.raises(Unsupported, match=r"yes_at_least is the float 0.30000000000000004.* Fraction\(1, 10\) for 0.1"):
        assert_reduction(tenths)


def test_a_gadget_that_takes_one_order_of_a_list_is_searched():
    """`small` lists ascend, so the search first meets each of them in an order that the gadget refuses."""

    def applies(s):
        return s.count == 3 and s.largest <= 10 and s.numbers[0] > s.numbers[1] >= s.numbers[2]

    same = Reduction("g", Partition, lambda s: Partition(s.numbers), target=Partition, applies=applies)
    check = gadgets.claims_for(same)[0].method
    assert check.run(Run("g", QUICK, seed=0), RandomKey("enough", 0)).tally.count("no") >= 25


def test_more_effort_checks_more_instances_of_an_easy_gadget():
    check = gadgets.claims_for(to_haystack(lambda s: 1))[0].method
    usual, more = (check.run(Run("g", QUICK, 0, effort), RandomKey("drawn", 0)).tally for effort in (1, 2))
    assert more.count("yes") > 1.5 * usual.count("yes")


def test_a_build_that_never_returns_a_target_is_a_slip():
    with pytest.raises(Unsupported, match="build: returned NoneType"):
        assert_reduction(Reduction("g", Even, lambda s: None, target=Even))


class Forgetful(Haystack):
    def is_solution(self, place):
        pass


@pytest.mark.parametrize(
    ("target", "signs"),
    [
        (Haystack(0, exists=True), ["yields nothing", "not among the `candidates`"]),
        (Forgetful(1, exists=True), ["See that it has a `return`"]),
        (Haystack(1, exists=False), []),
    ],
)
def test_a_refutation_points_at_a_definition_that_looks_wrong(target, signs):
    reduction = Reduction("g", Even, lambda s: target, target=Haystack, lift=lambda s, half: 0)
    notes = list(slips.suspicions(reduction, Even(2), "yes-to-no"))
    assert all(sign in note for sign, note in zip(signs, notes, strict=True))


def test_rounding_that_makes_a_target_invalid_is_no_verdict():
    reduction = Reduction("g", Partition, lambda s: Partition([x * 0.1 * 30 for x in s.numbers]), target=Partition)
    with pytest.raises(Unsupported, match=r"is the float 9.000000000000002"):
        slips.require_no_slip(reduction, Partition([3, 3]), passed_elsewhere=True)


def test_a_rounded_float_in_a_readers_target_is_pointed_at():
    reduction = Reduction("g", Even, lambda s: Haystack(1, exists=(1 / 3,)), target=Haystack)
    [note] = slips.suspicions(reduction, Even(1), "yes-to-no")
    assert "the float 0.3333333333333333, which is rounded" in note


def test_a_lift_that_hangs_on_the_counterexample_leaves_it_standing(monkeypatch):
    monkeypatch.setattr(allowance, "STUCK", 0.3)
    never = Reduction("g", Even, lambda s: Haystack(1, False), target=Haystack, lift=lambda s, half: time.sleep(3600))
    assert entry_of(never).verdict == "refuted"
