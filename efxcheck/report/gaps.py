"""Gap tables: the optima of a gadget's yes-instances and no-instances, beside the bounds that it promises.

A table has one of five kinds, which decides its words, its columns and its plot. They are the keys of `KINDS`.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from efxcheck.checks.results import Entry, Files, GapRow, Gaps, Worst
from efxcheck.report import drawing, pictures, worked
from efxcheck.report.exports import export
from efxcheck.report.markdown import bullets, decimal, paragraphs, table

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
        "A list of up to 40 numbers has none above 40, and a longer one has only three distinct numbers. Each list "
        "then goes through Lemma 15. The ratio does not rise steadily, because it depends on m modulo 3. The *sharper "
        "bound* is ours: (8T/3 − (2/3)·max S) / 2T.",
    ),
    "worst": Words(
        "The worst small cases of the 4/3 gadget",
        "The theorem bounds the worst case, so here we search for it. Every multiset of m numbers up to the limit "
        "shown goes through Lemma 15, and the row shows the no-instance with the least ratio. The bounds are those "
        "of that instance.",
    ),
    "rho": Words(
        "The ρ gadget (Theorem 8)",
        "Each list has 10 numbers, and goes through Lemma 15 first. The gadget rounds a fractional ρ up.",
    ),
    "margin": Words(
        "The margin of {paper}",
        "This gadget only has to tell yes from no. The *margin* is how far the least optimum of a no-instance lies "
        "above the bound for a yes. Every list here is to be split into two parts, or packed into two bins.",
    ),
    "own": Words(
        "Gap table",
        "The gadget promises one bound on the optimum for a yes-instance, and another for a no-instance. Each row "
        "sums up a sample of sources; m is their length, if they are lists. The columns marked “yes” and “no” show "
        "the exact optima of their targets. The columns after those are about the no-instance that comes closest to "
        "the bound for a yes. Its *margin* is its distance from that bound, and its *ratio* is its optimum divided by "
        "that bound. Its *slack* is its distance from the bound for a no.",
    ),
}
INTRODUCTION = paragraphs(
    "A *gadget* is the construction in one of the paper's reductions. It turns a list of m numbers into an instance "
    "of MinCost-EFx. That instance should be cheap if the list is a yes-instance, and expensive if it is not. These "
    "tables show how far apart the two are. Every optimum is exact. The random lists in one row have the same total, "
    "so that their optima can be compared.",
    bullets(
        [
            "The columns marked “yes” and “no” show the optima for the yes-instances and for the no-instances.",
            "The *bound for a yes* is the most that the paper lets a yes-instance cost.",
            "The *ratio* is the least optimum of a no-instance, divided by the bound for a yes.",
            "The *paper's bound* is the least ratio that the paper allows, and the *slack* is the ratio minus it.",
        ]
    ),
    "A sample shows the gap, but does not bound it. The bounds come from the proofs.",
)
LENGTH_AXIS = "m, the length of the list"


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
        cells["no: infeasible"] = row.infeasible
    if row.worst:
        cells |= _comparison_cells(kind, row.worst)
    return cells


def _search_cells(row: GapRow) -> Cells:
    """What an exhaustive search covered, and the worst no-instance that it met."""
    instance = None
    if row.worst:
        instance = "{" + ", ".join(map(str, row.worst.numbers or ())) + "}"
    return {"numbers up to": row.top, "no-instances searched": row.no_cases, "worst instance": instance}


def _sample_cells(row: GapRow) -> Cells:
    """How many random instances were solved, and their optima."""
    least, median, greatest = row.no_optima or (None, None, None)
    return {
        "yes-instances": row.yes_cases,
        "no-instances": row.no_cases,
        "yes: worst optimum": row.yes_optimum,
        "no: least optimum": least,
        "no: median": median,
        "no: greatest": greatest,
    }


def _comparison_cells(kind: str, worst: Worst) -> Cells:
    """How the worst no-instance compares with its bounds. Every ratio divides by its bound for a yes-instance."""
    yes_bound = Fraction(worst.bounds.yes)
    no_bound = Fraction(worst.bounds.no)
    # Multiplied by the sense, a difference is positive on the promised side, whether optima are least or greatest.
    sense = worst.bounds.sense
    cells: Cells = {}
    if kind in ("margin", "own"):
        cells["bound for a yes"] = int(yes_bound) if yes_bound.denominator == 1 else yes_bound
        cells["margin"] = sense * (worst.optimum - yes_bound)
    if kind != "margin" and yes_bound != 0:
        ratio = worst.optimum / yes_bound
        cells["ratio"] = ratio
        cells["ratio, rounded"] = decimal(ratio)
        if kind == "own":
            cells["bound for a no"] = no_bound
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
