"""The front page's table of the paper's six reductions: what each promises, and what we observed and proved."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from efxcheck.checks import closest
from efxcheck.checks.proving import proved_for
from efxcheck.checks.results import Checked, Closest, Entry, Files, Gaps
from efxcheck.paper.pages import reductions
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import gaps
from efxcheck.report.markdown import decimal, paragraphs, table


def _margin(found: Closest) -> str:
    worst = found.by_margin
    return f"+{worst.margin} seen, +{worst.bounds.no - worst.bounds.yes} promised"


def _rho_gap(found: Closest) -> str:
    worst = found.by_ratio
    rho = Fraction(worst.bounds.no, worst.bounds.yes)
    return f"×{Fraction(worst.optimum, worst.bounds.yes)} seen, ×{rho} promised, at ρ = {rho}"


def _four_thirds_gap(found: Closest) -> str:
    worst = found.by_ratio
    seen = decimal(Fraction(worst.optimum, worst.bounds.yes), 3)
    promised = decimal(Fraction(worst.bounds.no, worst.bounds.yes), 3)
    length = f", at m = {len(worst.numbers)}" if worst.numbers else ""
    return f"×{seen} seen, ×{promised} promised{length}; both tend to 4/3"


@dataclass(frozen=True, kw_only=True)
class Row:
    """A row of the table. The `claim` checks the reduction, and the claims in `gap_tables` tabulate its gap."""

    claim: str
    source: str
    target: str
    promise: str
    gap_tables: tuple[str, ...] = ()
    # Puts the worst gap into words, given the no-instances that came closest.
    in_words: Callable[[Closest], str] = _margin


ROWS = (
    Row(
        claim="theorem-1-printed",
        source="Partition",
        target="2 agents",
        promise="yes ≤ T < no",
        gap_tables=("theorem-1-margin",),
    ),
    Row(
        claim="lemma-15-repaired",
        source="Equal-cardinality partition",
        target="Restricted partition",
        promise="the same answer",
    ),
    Row(
        claim="theorem-8-repaired",
        source="Lemma 15's output",
        target="3 agents",
        promise="yes ≤ 1, no ≥ ρ",
        gap_tables=("theorem-8-gap",),
        in_words=_rho_gap,
    ),
    Row(
        claim="theorem-9-printed",
        source="Equal-cardinality partition",
        target="2 agents with cost factors",
        promise="yes ≤ mB/2 + T < no",
        gap_tables=("theorem-9-margin",),
    ),
    Row(
        claim="theorem-10-printed",
        source="Tight bin packing",
        target="n + 1 agents with cost factors",
        promise="yes ≤ nB < no",
        gap_tables=("theorem-10-margin",),
    ),
    Row(
        claim="theorem-13-repaired",
        source="Lemma 15's output",
        target="3 agents with cost factors",
        promise="yes ≤ 2T, no ≥ 8T/3 − 2T/m − ε′",
        gap_tables=("theorem-13-worst-case", "theorem-13-gap"),
        in_words=_four_thirds_gap,
    ),
)
HEADERS = ["reduction", "source → target", "promised cost", "solved", "worst gap", "proved for"]
LEGEND = (
    "A source is a list of m numbers, with the total 2T or for n bins of capacity B. *Restricted partition* is the "
    "paper's Restricted weight equal-cardinality partition, and ε′ is how far its numbers may exceed their mean. A "
    "target with agents is an instance of MinCost-EFx, and Theorem 9's B is a large offset. Each instance was solved "
    "exactly on both sides; trivial no-instances are not counted. A *gap* is a no-instance's optimum minus (+) or "
    "divided by (×) the bound for a yes."
)


def section(standing: Standing, files: Files) -> str | None:
    """Return the table with its legend and the plot of the 4/3 gap, or None if the run has none of the reductions."""
    the_table = gadget_table(standing)
    if the_table is None:
        return None
    plots = [gaps.plot(entry, files) for entry in standing.document.having(Gaps) if entry.id == "theorem-13-gap"]
    return paragraphs(
        "## What do the six reductions show?",
        the_table,
        LEGEND,
        *plots,
        _where_to_read_on(standing, files),
    )


def _where_to_read_on(standing: Standing, files: Files) -> str:
    sentences = []
    if "gaps.md" in files:
        sentences.append("[The gaps](gaps.md) have tables for the five constructions, or *gadgets*, that make costs.")
    if standing.confirms("four-thirds-tight"):
        sentences.append(
            "For a fixed number of agents, the paper's hardness bound 4/3 cannot be raised: "
            "[an algorithm of ours](our-results.md) comes as close to it as desired. Its ratio is proved in Coq. It "
            "has not been peer-reviewed."
        )
    return " ".join(sentences)


def gadget_table(standing: Standing) -> str | None:
    """Return the table, with a row for each of the reductions that is in the run."""
    checks = {entry.id: entry for entry in standing.document.having(Checked)}
    rows = [_cells(row, checks[row.claim], standing) for row in ROWS if row.claim in checks]
    return table(HEADERS, rows) if rows else None


def _cells(row: Row, check: Entry[Checked], standing: Standing) -> list[object]:
    name = f"[{check.paper}](reductions/{reductions.page_name(check)}.md)"
    if check.form == "repaired":
        name += ", repaired"
    yes = sum(family.yes for family in check.details.families)
    no = sum(family.no - family.guarded for family in check.details.families)
    proof = f"nothing: **{check.verdict}**"
    if check.verdict == "proved" and check.details.proof:
        proof = proved_for(check.details.proof)
    route = f"{row.source} → {row.target}"
    return [name, route, row.promise, f"{yes:,} yes, {no:,} no", _worst_gap(row, check, standing), proof]


def _worst_gap(row: Row, check: Entry[Checked], standing: Standing) -> str:
    """The least gap of any no-instance in the check or the gap tables, beside the gap promised for it."""
    tables = [entry for entry in standing.document.having(Gaps) if entry.id in row.gap_tables]
    tabulated = [line.worst for entry in tables for line in entry.details.gaps.rows if line.worst]
    found = closest.merged([check.details.closest, closest.closest_of(tabulated)])
    if found is None:
        return "none seen" if row.gap_tables else "no gap"
    return row.in_words(found)
