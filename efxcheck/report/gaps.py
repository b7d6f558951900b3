"""Gap tables: the optima of a gadget's yes-instances and no-instances, beside the bounds that it promises.

A table has one of six kinds, which decides its words, its columns and its plot. They are the keys of `KINDS`.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from efxcheck.checks.results import Entry, Files, GapRow, Gaps, Worst
from efxcheck.report import drawing, pictures, worked
from efxcheck.report.exports import export
from efxcheck.report.markdown import bullets, decimal, paragraphs, table

# One row of a table: each column's heading, and its cell.
Cells = dict[str, object]


@dataclass(frozen=True, kw_only=True)
class Kind:
    """How a table is presented. In the `title`, `{paper}` stands for the result's name.

    `sample` says how its instances were drawn. `columns` are those on the page, the most telling first. The exports
    have all columns, in an order that never changes.
    """

    title: str
    about: str
    sample: str
    columns: tuple[str, ...]


COUNTS = ("yes-instances", "no-instances")
OPTIMA = ("yes: worst optimum", "no: least optimum")
COMMON_TOTAL = (
    "Random lists of m numbers from 1 to 40, with the total 20m + 2. Half of that is odd, so a list of even numbers "
    "is a no-instance. About half of the lists drawn are of that kind."
)
MARGIN = Kind(
    title="The margin of {paper}",
    about="This gadget only has to tell yes from no. The *margin* is how far the least optimum of a no-instance lies "
    "above the bound for a yes. The paper promises a margin of 1.",
    sample=COMMON_TOTAL,
    columns=("m", "margin", "bound for a yes", *OPTIMA, *COUNTS),
)
# In the order of the page.
KINDS = {
    "four-thirds": Kind(
        title="The 4/3 gadget (Theorem 13)",
        about="The ratio tends to 4/3. It does not rise steadily, because it depends on m modulo 3. The "
        "*sharper bound* is ours: (8T/3 − (2/3)·max S) / 2T.",
        sample=f"{COMMON_TOTAL} From m = 100 on, a list has three distinct numbers and the total 4m + 2, to keep its "
        "optimum in reach. Each list then goes through Lemma 15.",
        columns=("m", "ratio, rounded", "paper's bound", "sharper bound", *OPTIMA, *COUNTS),
    ),
    "worst": Kind(
        title="The worst small cases of the 4/3 gadget",
        about="The theorem bounds the worst case, so here we search for it. A row shows the no-instance with the least "
        "ratio, and the bounds of that instance.",
        sample="Nothing is random. Every multiset of m numbers up to the limit shown, with an even total, goes through "
        "Lemma 15.",
        columns=(
            "m",
            "ratio, rounded",
            "paper's bound",
            "sharper bound",
            "worst instance",
            "numbers up to",
            "no-instances searched",
        ),
    ),
    "rho": Kind(
        title="The ρ gadget (Theorem 8)",
        about="The paper's bound on the ratio is ρ. The gadget rounds a fractional ρ up.",
        sample=f"{COMMON_TOTAL} Here m is 10, every row has the same lists, and each goes through Lemma 15.",
        columns=("ρ", "ratio", *OPTIMA, *COUNTS),
    ),
    "margin": MARGIN,
    "bins": replace(
        MARGIN,
        sample="Each bin holds 40, and is filled with three sizes in one of two random ways. In four of five lists "
        "drawn, one size is then lowered by 1 and another raised by 1. So every no-instance only just misses.",
        columns=("bins", *MARGIN.columns),
    ),
    "own": Kind(
        title="Gap table",
        about="The gadget promises one bound on the optimum for a yes-instance, and another for a no-instance. Each "
        "row leads with the no-instance that comes closest to the bound for a yes. Its *margin* is its distance from "
        "that bound, and its *ratio* is its optimum divided by that bound. Its *slack* is its distance from the bound "
        "for a no. The columns marked “yes” and “no” show exact optima.",
        sample="Lists are random, with m numbers and a total that depends on m alone. Any other problem has one "
        "row, with instances of all sizes. There the bounds are those of the closest no-instance alone, so do not "
        "compare them with the other optima. Only instances to which the gadget applies are kept, and an exact "
        "solver says which are yes-instances.",
        columns=(
            "m",
            "margin",
            "ratio",
            "slack",
            "bound for a yes",
            "bound for a no",
            *OPTIMA,
            "no: greatest",
            *COUNTS,
            "no: infeasible",
        ),
    ),
}
INTRODUCTION = paragraphs(
    "A *gadget* is the construction in one of the paper's reductions. It turns a list of m numbers into an instance "
    "of MinCost-EFx. That instance should be cheap if the list is a yes-instance, and expensive if it is not. These "
    "tables show how far apart the two are. Every optimum is exact.",
    bullets(
        [
            "The *bound for a yes* is the most that the paper lets a yes-instance cost.",
            "The *ratio* is the least optimum of a no-instance, divided by the bound for a yes.",
            "The *paper's bound* is the least ratio that the paper allows.",
            "The columns marked “yes” and “no” show the optima for the yes-instances and for the no-instances.",
            "The CSV and LaTeX files have more columns, such as the *slack*: the ratio minus the paper's bound.",
        ]
    ),
    "A random row draws distinct lists with one total, so that their optima can be compared. An exact solver says "
    "which are yes-instances, and the row stops at a set number of each answer. Rows of 20 numbers or more have fewer. "
    "A sample shows the gap, but does not bound it. The bounds come from the proofs.",
)
LENGTH_AXIS = "m, the length of the list"


def sections(entries: list[Entry[Gaps]], files: Files) -> str:
    """Return the title and introduction of gaps.md, and a section for each of the paper's gap tables."""
    in_order = sorted(entries, key=lambda entry: list(KINDS).index(entry.details.gaps.kind))
    return paragraphs("# Observed gaps", INTRODUCTION, *(section(entry, files) for entry in in_order))


def title(entry: Entry[Gaps]) -> str:
    """Return the heading of a gap table."""
    return KINDS[entry.details.gaps.kind].title.format(paper=entry.paper)


def section(entry: Entry[Gaps], files: Files) -> str:
    """Return one gap table under its heading. Its plot and its exports are added to `files`."""
    kind = entry.details.gaps.kind
    cells_by_row = [_cells(kind, row) for row in entry.details.gaps.rows]
    # A row without a no-instance lacks some columns, so the fullest row gives the headings.
    fullest = max(cells_by_row, key=len)
    headers = list(fullest)
    rows = [[cells.get(header) for header in headers] for cells in cells_by_row]
    on_the_page = [header for header in KINDS[kind].columns if any(header in cells for cells in cells_by_row)]
    # The report on a reader's own gadget shows its counterexample at the top.
    shows_counterexample = entry.certificate and kind != "own"
    return paragraphs(
        f"## {title(entry)}",
        f"{KINDS[kind].about} Verdict: **{entry.verdict}**.",
        plot(entry, files),
        table(on_the_page, [[cells.get(header) for header in on_the_page] for cells in cells_by_row]),
        f"**The sample.** {KINDS[kind].sample}",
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
    if row.bins:
        cells["bins"] = row.bins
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
    has_only_a_margin = kind in ("margin", "bins")
    if has_only_a_margin or kind == "own":
        cells["bound for a yes"] = int(yes_bound) if yes_bound.denominator == 1 else yes_bound
        cells["margin"] = Fraction(worst.margin)
    if not has_only_a_margin and yes_bound != 0:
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


def plot(entry: Entry[Gaps], files: Files) -> str | None:
    """Plot the table's ratios, if it is of a kind that has a plot."""
    kind = entry.details.gaps.kind
    rows = entry.details.gaps.rows
    if kind == "four-thirds":
        draw = partial(drawing.ratios, rows, LENGTH_AXIS, "Theorem 13: the gap approaches 4/3", limit=Fraction(4, 3))
    elif kind == "rho":
        draw = partial(drawing.ratios, rows, "ρ", "Theorem 8: the gap for each ρ")
    elif kind == "own" and any(row.count and row.worst and row.worst.bounds.yes > 0 for row in rows):
        draw = partial(drawing.ratios, rows, LENGTH_AXIS, "The gap", own=True)
    else:
        return None
    return pictures.image(draw, "The observed ratio beside its bound", f"figures/{entry.id}.svg", files)
