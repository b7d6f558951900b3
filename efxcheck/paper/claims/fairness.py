"""Which definition of fairness does each gadget need? These claims are ours, and a failure is no fault of the paper.

The paper's EFx may remove any item, even a worthless one. We run the gadgets of Theorems 1, 8, 9, 10 and 13 under two
weaker rules: EFx that removes only items of positive value, and EF1. The paper's discussion hints that a gadget carries
over to EF1 if the item that the costs force on an agent is made the most valuable, so we try that as well.
"""

from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.checks.results import Verdict
from efxcheck.paper.claims.common import CROSS_CHECKS
from efxcheck.paper.claims.reductions import LEMMA_15
from problems import EF1, EFX_POSITIVE
from reductions import REDUCTIONS, Reduction, chain
from reductions.equal_partition_to_efx import offset
from reductions.variants import under, with_top_forced_items

# The gadgets, by the numbers of their theorems.
GADGETS = {
    1: REDUCTIONS["partition-to-efx"],
    8: REDUCTIONS["rho-gap"],
    9: REDUCTIONS["equal-partition-to-efx"],
    10: REDUCTIONS["bin-packing-to-efx"],
    13: REDUCTIONS["four-thirds-gap"],
}
# These theorems start from the restricted problem, and hold only on the outputs of Lemma 15.
AFTER_LEMMA_15 = (8, 13)
RULES_IN_WORDS = {EFX_POSITIVE: "when EFx removes only items of positive value", EF1: "under EF1"}
EXPECTED: dict[str, dict[int, Verdict]] = {
    EFX_POSITIVE: {1: "refuted", 8: "refuted", 9: "tested", 10: "tested", 13: "tested"},
    EF1: {1: "refuted", 8: "refuted", 9: "refuted", 10: "tested", 13: "refuted"},
}


def _variant(theorem: int, gadget: Reduction, *, suffix: str, expected: Verdict, statement: str) -> Claim:
    stages = [LEMMA_15, gadget] if theorem in AFTER_LEMMA_15 else [gadget]
    return Claim(
        id=f"theorem-{theorem}-{suffix}",
        paper=f"Theorem {theorem}",
        form="variant",
        expected=expected,
        statement=statement,
        method=ReductionCheck(chain(*stages), light=True),
        scope=Scope(cross_checks=CROSS_CHECKS),
    )


def unchanged(theorem: int, rule: str) -> Claim:
    """The claim that a theorem's gadget is still a reduction when fairness means this rule."""
    return _variant(
        theorem,
        under(GADGETS[theorem], rule),
        suffix=rule,
        expected=EXPECTED[rule][theorem],
        statement=f"The gadget, unchanged, works {RULES_IN_WORDS[rule]}.",
    )


def hinted(theorem: int, change: str, gadget: Reduction) -> Claim:
    """The claim that a gadget is a reduction under EF1 after the hinted `change`, which `gadget` has had."""
    statement = f"The construction is a reduction under EF1 once {change}."
    return _variant(theorem, gadget, suffix="ef1-hinted", expected="tested", statement=statement)


CLAIMS = [
    *(unchanged(theorem, rule) for rule in RULES_IN_WORDS for theorem in GADGETS),
    # In Theorems 10 and 13 the forced items are the most valuable already, so the hint changes nothing.
    hinted(
        theorem=1,
        change="x_min is worth 2T",
        gadget=with_top_forced_items(GADGETS[1], value=lambda source: source.total, count=1),
    ),
    hinted(
        theorem=8,
        change="the two items of value 0 are worth T instead",
        gadget=with_top_forced_items(GADGETS[8], value=lambda source: source.half, count=2),
    ),
    hinted(
        theorem=9,
        change="x_min is worth as much as all other items together",
        gadget=with_top_forced_items(
            GADGETS[9], value=lambda source: source.count * offset(source) + source.total, count=1
        ),
    ),
]
