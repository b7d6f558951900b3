"""The hardness results. Each is a reduction, whose construction, or gadget, is one file of the package `reductions`.

- Theorem 1: the problem is weakly NP-hard with two agents. From Partition.
- Lemma 15: Equal-cardinality partition stays hard when no number is ε or more above the mean: the restricted problem.
- Theorem 8: no ratio ρ can be guaranteed. From the restricted problem.
- Theorem 9: with factor costs, the problem is still NP-hard with two agents. From Equal-cardinality partition.
- Theorem 10: with factor costs, it is NP-hard even in unary. From Tight bin packing.
- Theorem 13: with factor costs, no ratio below 4/3 can be guaranteed. From the restricted problem.

A `ReductionCheck` solves many sources and their targets exactly, and compares the answers. Its `proofs` have Z3 show
both directions from the gadget's own code: for each short length of the list ("fixed"), for lists of any length
("every"), or for any number of bins as well ("any-bins").

The restricted problem never bounds its ε, so Theorems 8 and 13 fail on some of its instances. The repaired claims feed
their gadgets only the outputs of Lemma 15.
"""

from dataclasses import replace
from fractions import Fraction

from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.proving import ANY_BINS, ANY_LENGTH
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.paper.claims.common import CROSS_CHECKS
from problems import Partition, RestrictedPartition
from reductions import REDUCTIONS, Reduction, chain, equal_partition_to_restricted, four_thirds_gap, rho_gap

PROOFS = ("fixed", "every")
# The repaired lemma, which rules out the trivial no-instances first.
LEMMA_15 = equal_partition_to_restricted.reduction
NONTRIVIAL = "only lists of even length, with no number above T"


def rho_gap_after_lemma_15(rho: Fraction | int | str) -> Reduction:
    """Lemma 15, and then Theorem 8's gadget. The proofs call this and the next two with an unknown for ρ."""
    return chain(LEMMA_15, rho_gap.with_rho(rho))


def sharper_rho_gap(rho: Fraction | int) -> Reduction:
    """The same chain, with our stronger promise that a no-instance costs at least ρ + 1."""
    return chain(LEMMA_15, replace(rho_gap.with_rho(rho), no_at_least=lambda source: rho + 1))


def rho_gap_from_partition(rho: Fraction | int) -> Reduction:
    """Theorem 8's gadget, unchanged, as a reduction from plain Partition."""
    return replace(rho_gap.with_rho(rho), source=Partition, fixed_no=Partition([1, 3]), extract=None)


def _is_nontrivial(source: RestrictedPartition) -> bool:
    """Are the length and the total even, with no number above T? Then no omitted trivial case explains a failure."""
    return source.count % 2 == 0 and source.total % 2 == 0 and source.largest <= source.half


def _promises_a_gap(source: RestrictedPartition) -> bool:
    """Is the source not trivial, and is Theorem 13's bound for a no-instance above its cost for a yes-instance?"""
    yes_at_most, no_at_least = four_thirds_gap.reduction.reduce(source).bounds()
    return _is_nontrivial(source) and no_at_least > yes_at_most


CLAIMS = [
    Claim(
        id="theorem-1-printed",
        paper="Theorem 1",
        form="printed",
        expected="proved",
        statement=(
            "The constructed instance with two agents has an optimum of at most T exactly if the Partition instance "
            "is a yes-instance."
        ),
        method=ReductionCheck(REDUCTIONS["partition-to-efx"], proofs=PROOFS),
        rests_on=("cited-partition",),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="lemma-15-printed",
        paper="Lemma 15",
        form="printed",
        expected="refuted",
        statement="Adding mT to every number gives an instance of the restricted problem with the same answer.",
        method=ReductionCheck(equal_partition_to_restricted.printed, light=True),
    ),
    Claim(
        id="lemma-15-repaired",
        paper="Lemma 15",
        form="repaired",
        expected="proved",
        statement=(
            "Adding mT to every number is a reduction, once lists of odd length and lists with a number above T go "
            "to a fixed no-instance."
        ),
        method=ReductionCheck(LEMMA_15, proofs=PROOFS),
        rests_on=("cited-equal-partition",),
        repairs=("lemma-15-printed", "lemma-15-weight-printed"),
        scope=Scope(proof=ANY_LENGTH),
    ),
    Claim(
        id="theorem-8-printed",
        paper="Theorem 8",
        form="printed",
        expected="refuted",
        statement="On every restricted instance, the ρ gadget costs 1 for a yes and at least ρ for a no.",
        method=ReductionCheck(
            replace(rho_gap.reduction, applies=_is_nontrivial, extract=None),
            light=True,
            domain=f"ρ = 2; {NONTRIVIAL}",
        ),
    ),
    Claim(
        id="theorem-8-repaired",
        paper="Theorem 8",
        form="repaired",
        expected="proved",
        statement=(
            "On the outputs of the repaired Lemma 15, the constructed instance has an optimum of at most 1 for a "
            "yes-instance, and at least ρ for a no-instance."
        ),
        method=ReductionCheck(
            rho_gap_after_lemma_15(2), proofs=PROOFS, for_all=rho_gap_after_lemma_15, domain="ρ = 2 in the tests"
        ),
        rests_on=("lemma-15-repaired", "theorem-8-bundle-repaired", "cited-p-np"),
        repairs=("theorem-8-printed",),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-8-sharper",
        paper="Theorem 8",
        form="variant",
        expected="proved",
        statement=(
            "On the outputs of the repaired Lemma 15, a no-instance costs at least ρ + 1. So the gap is strictly "
            "above ρ."
        ),
        method=ReductionCheck(sharper_rho_gap(2), proofs=("every",), for_all=sharper_rho_gap, light=True),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-8-from-partition",
        paper="Theorem 8",
        form="variant",
        expected="proved",
        statement="The construction, unchanged, is also a reduction straight from Partition, with the same gap.",
        method=ReductionCheck(rho_gap_from_partition(2), proofs=("every",), for_all=rho_gap_from_partition, light=True),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-9-printed",
        paper="Theorem 9",
        form="printed",
        expected="proved",
        statement=(
            "The constructed instance with two agents has an optimum of at most (m/2)B + T exactly if the "
            "Equal-cardinality partition instance is a yes-instance."
        ),
        method=ReductionCheck(REDUCTIONS["equal-partition-to-efx"], proofs=PROOFS),
        rests_on=("cited-equal-partition",),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-10-printed",
        paper="Theorem 10",
        form="printed",
        expected="proved",
        statement=(
            "The constructed instance with n + 1 agents has an optimum of at most nB exactly if the items can be "
            "packed into n bins."
        ),
        method=ReductionCheck(REDUCTIONS["bin-packing-to-efx"], proofs=(*PROOFS, "any-bins")),
        rests_on=("cited-bin-packing", "theorem-10-index-repaired"),
        scope=Scope(proof=ANY_BINS, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-13-printed",
        paper="Theorem 13",
        form="printed",
        expected="refuted",
        statement=(
            "On every restricted instance, the 4/3 gadget costs 2T for a yes and at least 8T/3 − 2T/m − ε′ for a no."
        ),
        method=ReductionCheck(
            replace(four_thirds_gap.reduction, applies=_promises_a_gap, extract=None),
            light=True,
            domain=f"{NONTRIVIAL}, where that bound exceeds 2T",
        ),
    ),
    Claim(
        id="theorem-13-repaired",
        paper="Theorem 13",
        form="repaired",
        expected="proved",
        statement=(
            "On the outputs of the repaired Lemma 15, the constructed instance has an optimum of at most 2T for a "
            "yes-instance, and at least 8T/3 − 2T/m − ε′ for a no-instance."
        ),
        method=ReductionCheck(chain(LEMMA_15, four_thirds_gap.reduction), proofs=PROOFS),
        rests_on=("lemma-15-repaired", "theorem-13-ratio-repaired", "theorem-13-short-repaired", "cited-p-np"),
        repairs=("theorem-13-printed", "theorem-13-inference-printed"),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-13-sharper",
        paper="Theorem 13",
        form="variant",
        expected="proved",
        statement="On the outputs of the repaired Lemma 15, a no-instance costs at least 8T/3 − (2/3)·max S.",
        method=ReductionCheck(
            chain(LEMMA_15, replace(four_thirds_gap.reduction, no_at_least=four_thirds_gap.sharper_bound)),
            proofs=("every",),
            light=True,
        ),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="textbook-equal-partition",
        paper="Textbook",
        form="variant",
        expected="proved",
        statement="Raising each number by 1, and adding m ones, reduces Partition to Equal-cardinality partition.",
        method=ReductionCheck(REDUCTIONS["partition-to-equal-partition"], proofs=("every",)),
        scope=Scope(proof=ANY_LENGTH),
    ),
]
