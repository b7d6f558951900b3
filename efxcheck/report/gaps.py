"""Gap tables: the optima of a gadget's yes-instances and no-instances, beside the bounds that it promises.

A table has one of five kinds, which decides its words, its columns and its plot. They are the keys of `KINDS`.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from efxcheck.checks.results import Entry, Files, GapRow, Gaps, Worst
from efxcheck.report import drawing, pictures, worked
from efxcheck.report.exports import export
from efxcheck.report.markdown import decimal, paragraphs, table

# One row of a table: each column's heading, and its cell.
Cells = dict[str, object]


@dataclass(frozen=True)
class Words:
    """The heading of a table and the paragraph above it. In the title, `{paper}` stands for the result's name."""

    title: str
    about: str


# In the order of the page.
KINDS = {
    "four-thirds": Words(
        "The 4/3 gadget (Theorem 13)",
        "Each instance goes through Lemma 15 first. Up to m = 40 its numbers are at most 40; beyond, three "
        "distinct numbers occur. The ratio does not rise steadily, because it depends on m modulo 3. The sharper "
        "bound is ours: (8T/3 − (2/3)·max S) / 2T.",
    ),
    "worst": Words(
        "The worst small cases of the 4/3 gadget",
        "The theorem bounds the worst case, so this search takes every multiset of m numbers up to the top shown "
        "through Lemma 15, and keeps the no-instance with the least ratio. The bounds are those of that instance.",
    ),
    "rho": Words("The ρ gadget (Theorem 8)", "Instances of 10 numbers, through Lemma 15 first."),
    "margin": Words(
        "The margin of {paper}",
        "This gadget only has to tell yes from no. The margin is how far the least no-case optimum lies above "
        "the threshold. Every source here is to be split in two.",
    ),
    "own": Words(
        "Gap table",
        "The margin is how far the no-instance that comes closest stays from the yes-case bound. "
        "The slack is how far it stays from its own.",
    ),
}
INTRODUCTION = (
    "Every optimum here is exact. Random instances in one row share their total, so their optima can be "
    "compared. The ratio is the least no-case optimum over the yes-case bound, and the slack is that ratio "
    "less the bound. A sample shows the gap; it does not bound it. For the bound, see the proofs."
)
LENGTH_AXIS = "m, the count of numbers"


def sections(entries: list[Entry[Gaps]], files: Files) -> str:
    """Return the title and introduction of gaps.md, and a section for each of the paper's gap tables."""
    in_order = sorted(entries, key=lambda entry: list(KINDS).index(entry.details.gaps.kind))
    return paragraphs("# Observed gaps", INTRODUCTION, *(section(entry, files) for entry in in_order))


def section(entry: Entry[Gaps], files: Files) -> str:
    """Return one gap table under its heading. Its plot and its exports are added to `files`."""
    kind = entry.details.gaps.kind
    cells_by_row = [_cells(kind, row) for row in entry.details.gaps.rows]
    # A row without a no-instance lacks some columns, so the fullest row gives the headings.
    fullest = max(cells_by_row, key=len)
    headers = list(fullest)
    rows = [[cells.get(header) for header in headers] for cells in cells_by_row]
    # The report on a reader's own gadget shows its counterexample at the top.
    shows_counterexample = entry.certificate and kind != "own"
    return paragraphs(
        f"## {KINDS[kind].title.format(paper=entry.paper)}",
        f"{KINDS[kind].about} Verdict: **{entry.verdict}**.",
        _plot(entry, files),
        table(headers, rows),
        export(entry.id, headers, rows, files),
        worked.counterexample(entry, files) if shows_counterexample else None,
    )


def _cells(kind: str, row: GapRow) -> Cells:
    cells: Cells = {"ρ" if kind == "rho" else "m": row.label}
    cells |= _search_cells(row) if kind == "worst" else _sample_cells(row)
    if row.infeasible:
        cells["infeasible no"] = row.infeasible
    if row.worst:
        cells |= _comparison_cells(kind, row.worst)
    return cells


def _search_cells(row: GapRow) -> Cells:
    """What an exhaustive search covered, and the worst no-instance that it met."""
    instance = None
    if row.worst:
        instance = "{" + ", ".join(map(str, row.worst.numbers or ())) + "}"
    return {"top": row.top, "no-instances": row.no_cases, "worst instance": instance}


def _sample_cells(row: GapRow) -> Cells:
    """How many random instances were solved, and their optima."""
    least, median, greatest = row.no_optima or (None, None, None)
    return {
        "yes cases": row.yes_cases,
        "no cases": row.no_cases,
        "yes optimum": row.yes_optimum,
        "least no": least,
        "median no": median,
        "greatest no": greatest,
    }


def _comparison_cells(kind: str, worst: Worst) -> Cells:
    """How the worst no-instance compares with its bounds. Every ratio divides by its bound for a yes-instance."""
    yes_bound = Fraction(worst.bounds.yes)
    no_bound = Fraction(worst.bounds.no)
    # Multiplied by the sense, a difference is positive on the promised side, whether optima are least or greatest.
    sense = worst.bounds.sense
    cells: Cells = {}
    if kind in ("margin", "own"):
        cells["threshold"] = int(yes_bound) if yes_bound.denominator == 1 else yes_bound
        cells["margin"] = sense * (worst.optimum - yes_bound)
    if kind != "margin" and yes_bound != 0:
        ratio = worst.optimum / yes_bound
        cells["ratio"] = ratio
        cells["decimal"] = decimal(ratio)
        if kind == "own":
            cells["promised bound"] = no_bound
            cells["slack"] = sense * (worst.optimum - no_bound)
        else:
            cells["paper's bound"] = decimal(no_bound / yes_bound)
            cells["slack"] = decimal(ratio - no_bound / yes_bound)
    if worst.sharper:
        cells["sharper bound"] = decimal(Fraction(worst.sharper) / yes_bound)
    return cells


def _plot(entry: Entry[Gaps], files: Files) -> str | None:
    """Plot the table's ratios, if it is of a kind that has a plot."""
    kind = entry.details.gaps.kind
    rows = entry.details.gaps.rows
    if kind == "four-thirds":
        title = "Theorem 13: the gap approaches 4/3"
        draw = partial(drawing.ratios, rows, LENGTH_AXIS, title, limit=Fraction(4, 3))
    elif kind == "rho":
        draw = partial(drawing.ratios, rows, "ρ", "Theorem 8: the gap for each ρ")
    elif kind == "own" and any(row.count and row.worst and row.worst.bounds.yes > 0 for row in rows):
        draw = partial(drawing.ratios, rows, LENGTH_AXIS, "The gap", own=True)
    else:
        return None
    return pictures.image(draw, "The observed ratio beside its bound", f"figures/{entry.id}.svg", files)
