"""The front page's table of the paper's six reductions: what each promises, and what we observed and proved."""

from dataclasses import dataclass
from fractions import Fraction

from efxcheck.checks import closest
from efxcheck.checks.proving import proved_for
from efxcheck.checks.results import Checked, Entry, Files, Gaps, Worst
from efxcheck.paper.pages import reductions
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import gaps
from efxcheck.report.markdown import decimal, paragraphs, table


@dataclass(frozen=True, kw_only=True)
class Gadget:
    """A row of the table. The `claim` checks the reduction, and the claims in `gap_tables` tabulate its gap."""

    claim: str
    source: str
    target: str
    promise: str
    gap_tables: tuple[str, ...] = ()
    # Is the gap a ratio of costs, and not a difference?
    is_ratio: bool = False


GADGETS = (
    Gadget(
        claim="theorem-1-printed",
        source="Partition",
        target="2 agents",
        promise="yes ≤ T < no",
        gap_tables=("theorem-1-margin",),
    ),
    Gadget(
        claim="lemma-15-repaired",
        source="Equal-cardinality partition",
        target="Restricted partition",
        promise="the same answer",
    ),
    Gadget(
        claim="theorem-8-repaired",
        source="Restricted partition",
        target="3 agents",
        promise="yes ≤ 1, no ≥ ρ",
        gap_tables=("theorem-8-gap",),
        is_ratio=True,
    ),
    Gadget(
        claim="theorem-9-printed",
        source="Equal-cardinality partition",
        target="2 agents with cost factors",
        promise="yes ≤ mB/2 + T < no",
        gap_tables=("theorem-9-margin",),
    ),
    Gadget(
        claim="theorem-10-printed",
        source="Tight bin packing",
        target="n + 1 agents with cost factors",
        promise="yes ≤ nB < no",
        gap_tables=("theorem-10-margin",),
    ),
    Gadget(
        claim="theorem-13-repaired",
        source="Restricted partition",
        target="3 agents with cost factors",
        promise="yes ≤ 2T, no ≥ 8T/3 − 2T/m − ε′",
        gap_tables=("theorem-13-worst-case", "theorem-13-gap"),
        is_ratio=True,
    ),
)
HEADERS = ["reduction", "source → target", "promised cost", "solved", "worst gap", "proved for"]
LEGEND = (
    "A source is a list of m numbers with the total 2T, or sizes for n bins of capacity B. A target with agents is an "
    "instance of MinCost-EFx. Theorem 9's B is a large offset, and ε′ is how far a number may exceed the mean. Each "
    "instance was solved exactly on both sides; trivial no-instances are not counted. A *gap* is a no-instance's "
    "optimum minus (+) or divided by (×) the bound for a yes. Theorems 8 and 13 run on the outputs of Lemma 15."
)


def section(standing: Standing, files: Files) -> str | None:
    """Return the table with its legend and the plot of the 4/3 gap, or None if the run has none of the reductions."""
    gadgets = gadget_table(standing)
    if gadgets is None:
        return None
    plots = [gaps.plot(entry, files) for entry in standing.document.having(Gaps) if entry.id == "theorem-13-gap"]
    return paragraphs(
        "## What do the six reductions show?",
        gadgets,
        LEGEND,
        *plots,
        _where_to_read_on(standing, files),
    )


def _where_to_read_on(standing: Standing, files: Files) -> str:
    sentences = []
    if "gaps.md" in files:
        sentences.append("[The gaps](gaps.md) have a table for each construction, or *gadget*.")
    if standing.confirms("four-thirds-tight"):
        sentences.append(
            "The paper's 4/3 cannot be raised for any fixed number of agents, since "
            "[an algorithm of ours](our-results.md) comes as close to it as desired. Its proof is tested, and not "
            "peer-reviewed."
        )
    return " ".join(sentences)


def gadget_table(standing: Standing) -> str | None:
    """Return the table, with a row for each of the reductions that is in the run."""
    checks = {entry.id: entry for entry in standing.document.having(Checked)}
    rows = [_row(gadget, checks[gadget.claim], standing) for gadget in GADGETS if gadget.claim in checks]
    return table(HEADERS, rows) if rows else None


def _row(gadget: Gadget, check: Entry[Checked], standing: Standing) -> list[object]:
    name = f"[{check.paper}](reductions/{reductions.page_name(check)}.md)"
    if check.form == "repaired":
        name += ", repaired"
    yes = sum(family.yes for family in check.details.families)
    no = sum(family.no - family.guarded for family in check.details.families)
    proof = f"nothing: **{check.verdict}**"
    if check.verdict == "proved" and check.details.proof:
        proof = proved_for(check.details.proof)
    route = f"{gadget.source} → {gadget.target}"
    return [name, route, gadget.promise, f"{yes:,} yes, {no:,} no", _worst_gap(gadget, check, standing), proof]


def _worst_gap(gadget: Gadget, check: Entry[Checked], standing: Standing) -> str:
    """The least gap of any no-instance in the check or the gap tables, beside the gap promised for it."""
    tables = [entry for entry in standing.document.having(Gaps) if entry.id in gadget.gap_tables]
    tabulated = [row.worst for entry in tables for row in entry.details.gaps.rows if row.worst]
    found = closest.merged([check.details.closest, closest.closest_of(tabulated)])
    if found is None:
        return "none seen" if gadget.gap_tables else "no gap"
    if gadget.is_ratio:
        return _ratio_in_words(found.by_ratio)
    worst = found.by_margin
    return f"+{worst.margin} seen, +{worst.bounds.no - worst.bounds.yes} promised"


def _ratio_in_words(worst: Worst) -> str:
    observed = Fraction(worst.optimum, worst.bounds.yes)
    promised = Fraction(worst.bounds.no, worst.bounds.yes)
    if observed.denominator == promised.denominator == 1:
        return f"×{observed} seen, ×{promised} promised"
    words = f"×{decimal(observed, 3)} seen, ×{decimal(promised, 3)} promised"
    # Such a gap grows with the length of the list.
    return f"{words}, at m = {len(worst.numbers)}" if worst.numbers else words
