"""The gap tables."""

from efxcheck.checks.claim import Claim
from efxcheck.checks.gap_table import GapTable, Row
from efxcheck.paper.claims.reductions import shifted_rho
from efxcheck.profiles import Profile
from reductions import lookup
from reductions.four_thirds_gap import sharper_bound

FOUR_THIRDS = lookup("equal-partition-to-restricted+four-thirds-gap")
COUNTS = (4, 6, 8, 10, 12, 16, 20, 30, 40, 100, 200, 400, 1000)
RHOS = [Row(label=rho, reduction=shifted_rho(rho), count=10) for rho in ("3/2", "2", "10", "1000")]
# For each count, the largest number in the search for the worst case.
TOPS = {
    "quick": {4: 10, 6: 6, 8: 4, 10: 3},
    "standard": {4: 24, 6: 12, 8: 8, 10: 6, 12: 5},
    "deep": {4: 60, 6: 22, 8: 14, 10: 10, 12: 8},
}


def worst_rows(profile: Profile) -> list[Row]:
    return [Row(label=str(m), reduction=FOUR_THIRDS, count=m, top=top) for m, top in TOPS[profile.name].items()]


def margins(paper: str, name: str) -> Claim:
    return Claim(
        id=f"{paper.lower().replace(' ', '-')}-margin",
        paper=paper,
        form="variant",
        expected="tested",
        statement="The optima of no-instances stay above the threshold.",
        method=GapTable(
            rows=lambda profile: [Row(label=str(m), reduction=lookup(name), count=m) for m in (4, 8, 12, 16)],
            kind="margin",
        ),
    )


CLAIMS = [
    margins("Theorem 1", "partition-to-efx"),
    margins("Theorem 9", "equal-partition-to-efx"),
    margins("Theorem 10", "bin-packing-to-efx"),
    Claim(
        id="theorem-8-gap",
        paper="Theorem 8",
        form="variant",
        expected="tested",
        statement="After Lemma 15, the observed ratio is at least ρ for ρ = 3/2, 2, 10 and 1000.",
        method=GapTable(rows=lambda profile: RHOS, kind="rho"),
    ),
    Claim(
        id="theorem-13-gap",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement="After Lemma 15, the observed ratio respects the paper's bound up to m = 1,000.",
        method=GapTable(
            rows=lambda profile: [Row(label=str(m), reduction=FOUR_THIRDS, count=m) for m in COUNTS],
            kind="four-thirds",
            sharper=sharper_bound,
        ),
    ),
    Claim(
        id="theorem-13-worst-case",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement="The least ratio among all small no-instances respects the paper's bound.",
        method=GapTable(rows=worst_rows, kind="worst", sharper=sharper_bound),
    ),
]
