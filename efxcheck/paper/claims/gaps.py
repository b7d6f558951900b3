"""The gap tables."""

from efxcheck.checks.claim import Claim
from efxcheck.checks.gap_table import GapTable, Row
from efxcheck.paper.claims.reductions import shifted_rho
from efxcheck.profiles import Profile
from reductions import lookup
from reductions.four_thirds_gap import sharper_bound

FOUR_THIRDS = lookup("equal-partition-to-restricted+four-thirds-gap")
COUNTS = (4, 6, 8, 10, 12, 16, 20, 30, 40, 100, 200, 400, 1000)
RHOS = [Row(rho, shifted_rho(rho), 10) for rho in ("3/2", "2", "10", "1000")]
# For each count, the largest number in the search for the worst case.
TOPS = {
    "quick": {4: 10, 6: 6, 8: 4, 10: 3},
    "standard": {4: 24, 6: 12, 8: 8, 10: 6, 12: 5},
    "deep": {4: 60, 6: 22, 8: 14, 10: 10, 12: 8},
}


def worst_rows(profile: Profile) -> list[Row]:
    return [Row(str(m), FOUR_THIRDS, m, top) for m, top in TOPS[profile.name].items()]


def margins(paper: str, name: str) -> Claim:
    return Claim(
        f"{paper.lower().replace(' ', '-')}-margin",
        paper,
        "variant",
        "tested",
        "The optima of no-instances stay above the threshold.",
        GapTable(lambda profile: [Row(str(m), lookup(name), m) for m in (4, 8, 12, 16)], "margin"),
    )


CLAIMS = [
    margins("Theorem 1", "partition-to-efx"),
    margins("Theorem 9", "equal-partition-to-efx"),
    margins("Theorem 10", "bin-packing-to-efx"),
    Claim(
        "theorem-8-gap",
        "Theorem 8",
        "variant",
        "tested",
        "After Lemma 15, the observed ratio is at least ρ for ρ = 3/2, 2, 10 and 1000.",
        GapTable(lambda profile: RHOS, "rho"),
    ),
    Claim(
        "theorem-13-gap",
        "Theorem 13",
        "variant",
        "tested",
        "After Lemma 15, the observed ratio respects the paper's bound up to m = 1,000.",
        GapTable(lambda profile: [Row(str(m), FOUR_THIRDS, m) for m in COUNTS], "four-thirds", sharper_bound),
    ),
    Claim(
        "theorem-13-worst-case",
        "Theorem 13",
        "variant",
        "tested",
        "The least ratio among all small no-instances respects the paper's bound.",
        GapTable(worst_rows, "worst", sharper_bound),
    ),
]
