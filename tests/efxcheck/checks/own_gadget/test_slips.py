import pytest

from efxcheck import FairDivision, Partition, Reduction, Unsupported, assert_reduction
from efxcheck.checks.own_gadget import slips
from tests.efxcheck.checks.own_gadget.haystacks import (
    Even,
    Haystack,
    entry_of,
)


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
