"""How far apart the optima of yes- and no-instances really are, for each of the five gadgets.

Theorems 1, 9 and 10 need only that a no-instance costs more than a threshold. Theorem 8 promises a ratio of ρ between
the two, and Theorem 13 one that tends to 4/3. Each claim is a table of exact optima, and is refuted if an instance in
it breaks the paper's bound.
"""

from collections.abc import Callable
from functools import partial

from efxcheck.checks.claim import Claim
from efxcheck.checks.gap_table import GapTable, Row
from efxcheck.generators.sources import SIZES_PER_BIN
from efxcheck.paper.claims.common import id_for
from efxcheck.paper.claims.reductions import rho_gap_after_lemma_15
from efxcheck.profiles import Profile
from reductions import lookup
from reductions.four_thirds_gap import sharper_bound

# Lemma 15, and then Theorem 13's gadget.
FOUR_THIRDS = lookup("equal-partition-to-restricted+four-thirds-gap")
LENGTHS = (4, 6, 8, 10, 12, 16, 20, 30, 40, 100, 200, 400, 1000)
BINS = (2, 3, 4, 6, 8, 12, 16, 20, 24)
# For each profile and each length m, the search for the worst case tries all lists of numbers up to this one.
LARGEST_NUMBERS = {
    "quick": {4: 10, 6: 6, 8: 4, 10: 3},
    "standard": {4: 24, 6: 12, 8: 8, 10: 6, 12: 5},
    "deep": {4: 60, 6: 22, 8: 14, 10: 10, 12: 8},
}


def rho_rows(profile: Profile) -> list[Row]:
    """Theorem 8 on random lists of ten numbers, with a row for each ρ."""
    return [Row(label=rho, reduction=rho_gap_after_lemma_15(rho), count=10) for rho in ("3/2", "2", "10", "1000")]


def four_thirds_rows(profile: Profile) -> list[Row]:
    """Theorem 13 on random lists, with a row for each length."""
    return [Row(label=str(m), reduction=FOUR_THIRDS, count=m) for m in LENGTHS]


def worst_case_rows(profile: Profile) -> list[Row]:
    """Theorem 13 on all lists of small numbers, with a row for each length."""
    largest = LARGEST_NUMBERS[profile.name]
    return [Row(label=str(m), reduction=FOUR_THIRDS, count=m, top=top) for m, top in largest.items()]


def length_rows(reduction_name: str, profile: Profile) -> list[Row]:
    """Theorem 1 or 9 on random lists, with a row for each length."""
    return [Row(label=str(m), reduction=lookup(reduction_name), count=m) for m in (4, 8, 12, 16)]


def bin_rows(profile: Profile) -> list[Row]:
    """Theorem 10 with a row for each number of bins. With only two, its gadget would be that of Theorem 13."""
    rows = []
    for bins in BINS:
        m = SIZES_PER_BIN * bins
        rows.append(Row(label=str(m), reduction=lookup("bin-packing-to-efx"), count=m, bins=bins))
    return rows


def margin_claim(paper: str, rows: Callable[[Profile], list[Row]], kind: str = "margin") -> Claim:
    """The claim for a theorem that has a threshold and no gap. Its table shows by how much no-instances miss it."""
    return Claim(
        id=id_for(paper, "margin"),
        paper=paper,
        form="variant",
        expected="tested",
        statement="The optimum for a no-instance is above the cost bound of the reduction.",
        method=GapTable(rows=rows, kind=kind),
    )


CLAIMS = [
    margin_claim("Theorem 1", partial(length_rows, "partition-to-efx")),
    margin_claim("Theorem 9", partial(length_rows, "equal-partition-to-efx")),
    margin_claim("Theorem 10", bin_rows, kind="bins"),
    Claim(
        id="theorem-8-gap",
        paper="Theorem 8",
        form="variant",
        expected="tested",
        statement=(
            "On the outputs of the repaired Lemma 15, no-instances cost at least ρ times as much as yes-instances, "
            "for ρ = 3/2, 2, 10 and 1000."
        ),
        method=GapTable(rows=rho_rows, kind="rho"),
    ),
    Claim(
        id="theorem-13-gap",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement=(
            "On outputs of the repaired Lemma 15 with up to 1,000 numbers, the observed gap is at least the paper's "
            "bound."
        ),
        method=GapTable(
            rows=four_thirds_rows,
            kind="four-thirds",
            sharper=sharper_bound,
        ),
    ),
    Claim(
        id="theorem-13-worst-case",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement="Among all short no-instances with small numbers, even the least gap is at least the paper's bound.",
        method=GapTable(rows=worst_case_rows, kind="worst", sharper=sharper_bound),
    ),
]
