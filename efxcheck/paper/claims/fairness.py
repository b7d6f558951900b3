"""Which definition does each gadget need? Every one under the two other rules, and the hint for EF1."""

from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.checks.results import Verdict
from efxcheck.paper.claims.common import CROSS_CHECKS
from problems import EF1, EFX_POSITIVE
from reductions import REDUCTIONS, Reduction, chain
from reductions.equal_partition_to_efx import offset
from reductions.variants import under, with_top_forced_items

GADGETS = {
    1: REDUCTIONS["partition-to-efx"],
    8: REDUCTIONS["rho-gap"],
    9: REDUCTIONS["equal-partition-to-efx"],
    10: REDUCTIONS["bin-packing-to-efx"],
    13: REDUCTIONS["four-thirds-gap"],
}
RULES = {EFX_POSITIVE: "when EFx removes only items of positive value", EF1: "under EF1"}
EXPECTED: dict[str, dict[int, Verdict]] = {
    EFX_POSITIVE: {1: "refuted", 8: "refuted", 9: "tested", 10: "tested", 13: "tested"},
    EF1: {1: "refuted", 8: "refuted", 9: "refuted", 10: "tested", 13: "refuted"},
}
# In Theorems 10 and 13 the forced items are the most valuable already, so the hint changes nothing.
HINTED = {
    1: ("the extra item is worth 2T", with_top_forced_items(GADGETS[1], lambda s: s.total, 1)),
    8: ("the two worthless items are worth T", with_top_forced_items(GADGETS[8], lambda s: s.half, 2)),
    9: (
        "the extra item is worth as much as all the others",
        with_top_forced_items(GADGETS[9], lambda s: s.count * offset(s) + s.total, 1),
    ),
}


def _variant(theorem: int, suffix: str, expected: Verdict, statement: str, gadget: Reduction) -> Claim:
    before = [REDUCTIONS["equal-partition-to-restricted"]] if theorem in (8, 13) else []
    method = ReductionCheck(chain(*before, gadget), light=True)
    name, scope = f"theorem-{theorem}-{suffix}", Scope(cross_checks=CROSS_CHECKS)
    return Claim(
        id=name,
        paper=f"Theorem {theorem}",
        form="variant",
        expected=expected,
        statement=statement,
        method=method,
        scope=scope,
    )


CLAIMS = [
    _variant(theorem, rule, EXPECTED[rule][theorem], f"The gadget, unchanged, works {words}.", under(gadget, rule))
    for rule, words in RULES.items()
    for theorem, gadget in GADGETS.items()
] + [
    _variant(theorem, "ef1-hinted", "tested", f"The gadget works under EF1 once {change}.", gadget)
    for theorem, (change, gadget) in HINTED.items()
]
