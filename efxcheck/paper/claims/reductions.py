"""The reductions: Theorems 1, 8, 9, 10 and 13, Lemma 15 and the textbook step."""

from dataclasses import replace
from typing import Any

from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.proving import ANY_BINS, ANY_LENGTH
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.paper.claims.common import CROSS_CHECKS
from problems import Partition, RestrictedPartition
from reductions import REDUCTIONS, Reduction, chain, four_thirds_gap, rho_gap
from reductions.equal_partition_to_restricted import printed as unguarded_shift
from reductions.equal_partition_to_restricted import reduction as shift

PROOFS = ("fixed", "every")


def shifted_rho(rho: Any) -> Reduction:
    return chain(shift, rho_gap.with_rho(rho))


def sharper_rho(rho: Any) -> Reduction:
    gadget = rho_gap.with_rho(rho)
    return chain(shift, replace(gadget, no_at_least=lambda s: rho + 1))


def straight_from_partition(rho: Any) -> Reduction:
    return replace(rho_gap.with_rho(rho), source=Partition, fixed_no=Partition([1, 3]), extract=None)


def _nontrivial(s: RestrictedPartition) -> bool:
    """So that no counterexample can be put down to a missing guard."""
    return s.count % 2 == 0 and s.total % 2 == 0 and s.largest <= s.half


def _promises_a_gap(s: RestrictedPartition) -> bool:
    yes, no = four_thirds_gap.reduction.reduce(s).bounds()
    return _nontrivial(s) and no > yes


NONTRIVIAL = "even counts only, with no number above T"

CLAIMS = [
    Claim(
        id="theorem-1-printed",
        paper="Theorem 1",
        form="printed",
        expected="proved",
        statement="The two-agent gadget costs at most T exactly when the Partition instance is a yes.",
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
        method=ReductionCheck(unguarded_shift, light=True),
    ),
    Claim(
        id="lemma-15-repaired",
        paper="Lemma 15",
        form="repaired",
        expected="proved",
        statement="The shift is a reduction once odd counts and numbers above T go to a fixed no-instance.",
        method=ReductionCheck(shift, proofs=PROOFS),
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
            replace(rho_gap.reduction, applies=_nontrivial, extract=None),
            light=True,
            domain=f"ρ = 2; {NONTRIVIAL}",
        ),
    ),
    Claim(
        id="theorem-8-repaired",
        paper="Theorem 8",
        form="repaired",
        expected="proved",
        statement="The ρ gadget keeps its promise on the outputs of the guarded Lemma 15.",
        method=ReductionCheck(shifted_rho(2), proofs=PROOFS, for_all=shifted_rho, domain="ρ = 2 in the tests"),
        rests_on=("lemma-15-repaired", "theorem-8-bundle-repaired", "cited-p-np"),
        repairs=("theorem-8-printed",),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-8-sharper",
        paper="Theorem 8",
        form="variant",
        expected="proved",
        statement="After Lemma 15 a no-instance costs at least ρ + 1, so the gap is strictly above ρ.",
        method=ReductionCheck(sharper_rho(2), proofs=("every",), for_all=sharper_rho, light=True),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-8-from-partition",
        paper="Theorem 8",
        form="variant",
        expected="proved",
        statement="The ρ gadget, unchanged, is a reduction straight from Partition.",
        method=ReductionCheck(
            straight_from_partition(2), proofs=("every",), for_all=straight_from_partition, light=True
        ),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-9-printed",
        paper="Theorem 9",
        form="printed",
        expected="proved",
        statement="The two-agent factor gadget costs at most (m/2)B + T exactly for an equal-cardinality yes.",
        method=ReductionCheck(REDUCTIONS["equal-partition-to-efx"], proofs=PROOFS),
        rests_on=("cited-equal-partition",),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-10-printed",
        paper="Theorem 10",
        form="printed",
        expected="proved",
        statement="The gadget with n + 1 agents costs at most nB exactly when the items pack into n bins.",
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
        statement="The 4/3 gadget keeps its promise on the outputs of the guarded Lemma 15.",
        method=ReductionCheck(chain(shift, four_thirds_gap.reduction), proofs=PROOFS),
        rests_on=("lemma-15-repaired", "theorem-13-ratio-repaired", "theorem-13-short-repaired", "cited-p-np"),
        repairs=("theorem-13-printed", "theorem-13-inference-printed"),
        scope=Scope(proof=ANY_LENGTH, cross_checks=CROSS_CHECKS),
    ),
    Claim(
        id="theorem-13-sharper",
        paper="Theorem 13",
        form="variant",
        expected="proved",
        statement="After Lemma 15 a no-instance costs at least 8T/3 − (2/3)·max S.",
        method=ReductionCheck(
            chain(shift, replace(four_thirds_gap.reduction, no_at_least=four_thirds_gap.sharper_bound)),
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
        statement="Raising each number by 1 and adding m ones turns Partition into Equal-cardinality partition.",
        method=ReductionCheck(REDUCTIONS["partition-to-equal-partition"], proofs=("every",)),
        scope=Scope(proof=ANY_LENGTH),
    ),
]
