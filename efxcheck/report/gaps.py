"""gaps.md, with its plots, and its tables again as CSV and LaTeX."""

import csv
import io
from fractions import Fraction

from tabulate import tabulate

from efxcheck.checks.results import (
    Entry,
    Files,
    GapRow,
    Gaps,
)
from efxcheck.report import pictures, worked
from efxcheck.report.markdown import decimal, page, table

SECTIONS = {
    "four-thirds": (
        "The 4/3 gadget (Theorem 13)",
        "Each instance goes through Lemma 15 first. Up to m = 40 its numbers are at most 40; beyond, three "
        "distinct numbers occur. The ratio does not rise steadily, because it depends on m modulo 3. The sharper "
        "bound is ours: (8T/3 − (2/3)·max S) / 2T.",
    ),
    "worst": (
        "The worst small cases of the 4/3 gadget",
        "The theorem bounds the worst case, so this search takes every multiset of m numbers up to the top shown "
        "through Lemma 15, and keeps the no-instance with the least ratio. The bounds are those of that instance.",
    ),
    "rho": ("The ρ gadget (Theorem 8)", "Instances of 10 numbers, through Lemma 15 first."),
    "margin": (
        "The margin of {paper}",
        "This gadget only has to tell yes from no. The margin is how far the least no-case optimum lies above "
        "the threshold. Every source here is to be split in two.",
    ),
    "own": (
        "Gap table",
        "The margin is how far the no-instance that comes closest stays from the yes-case bound. "
        "The slack is how far it stays from its own.",
    ),
}
LATEX = str.maketrans({"ρ": r"$\rho$", "ε": r"$\epsilon$", "→": r"$\to$", "{": r"\{", "}": r"\}"})


def _columns(kind: str, row: GapRow) -> dict[str, object]:
    """One row of a table. Ratios divide by the yes-case bound of the worst no-instance."""
    cells: dict[str, object] = {"ρ" if kind == "rho" else "m": row.label}
    worst = row.worst
    if kind == "worst":
        cells |= {"top": row.top, "no-instances": row.no_cases}
        cells["worst instance"] = worst and "{" + ", ".join(map(str, worst.numbers or ())) + "}"
    else:
        cells |= {
            "yes cases": row.yes_cases,
            "no cases": row.no_cases,
            "yes optimum": row.yes_optimum,
        }
        cells |= dict(zip(("least no", "median no", "greatest no"), row.no_optima or (None, None, None), strict=True))
    cells |= {"infeasible no": row.infeasible} if row.infeasible else {}
    if not worst:
        return cells
    sense, yes, no = worst.bounds.sense, Fraction(worst.bounds.yes), Fraction(worst.bounds.no)
    if kind in ("margin", "own"):
        cells |= {"threshold": int(yes) if yes.denominator == 1 else yes, "margin": sense * (worst.optimum - yes)}
    if kind != "margin" and yes:
        ratio = worst.optimum / yes
        cells |= {"ratio": ratio, "decimal": decimal(ratio)}
        if kind == "own":
            cells |= {"promised bound": no, "slack": sense * (worst.optimum - no)}
        else:
            cells |= {"paper's bound": decimal(no / yes), "slack": decimal(ratio - no / yes)}
    if worst.sharper:
        cells["sharper bound"] = decimal(Fraction(worst.sharper) / yes)
    return cells


def exports(name: str, headers: list[str], rows: list[list[object]], files: Files) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([["rho" if h == "ρ" else h for h in headers], *rows])
    files[f"tables/{name}.csv"] = buffer.getvalue()
    body = [[("" if cell is None else str(cell)).translate(LATEX) for cell in row] for row in rows]
    head = [header.translate(LATEX) for header in headers]
    text = tabulate(body, head, tablefmt="latex_raw", disable_numparse=True, stralign="right")
    files[f"tables/{name}.tex"] = text + "\n"
    return f"Also as [CSV](tables/{name}.csv) and [LaTeX](tables/{name}.tex)."


def _plot(entry: Entry[Gaps], files: Files) -> str | None:
    kind, rows, path = entry.details.gaps.kind, entry.details.gaps.rows, f"figures/{entry.id}.svg"
    plots: dict[str, tuple[object, ...]] = {
        "four-thirds": ("m, the count of numbers", "Theorem 13: the gap approaches 4/3", Fraction(4, 3)),
        "rho": ("ρ", "Theorem 8: the gap for each ρ"),
    }
    if any(row.count and row.worst and row.worst.bounds.yes > 0 for row in rows):
        plots["own"] = ("m, the count of numbers", "The gap", None, True)
    if kind not in plots:
        return None
    return pictures.image(
        lambda draw: draw.ratios(rows, *plots[kind]), "The observed ratio beside its bound", path, files
    )


def section(entry: Entry[Gaps], files: Files) -> str:
    kind = entry.details.gaps.kind
    title, about = SECTIONS[kind]
    cells = [_columns(kind, row) for row in entry.details.gaps.rows]
    headers = max((list(row) for row in cells), key=lambda names: len(names))
    rows = [[row.get(header) for header in headers] for row in cells]
    return page(
        f"## {title.format(paper=entry.paper)}",
        f"{about} Verdict: **{entry.verdict}**.",
        _plot(entry, files),
        table(headers, rows),
        exports(entry.id, headers, rows, files),
        worked.counterexample(entry, files) if entry.certificate and kind != "own" else None,
    ).strip()


def gaps(entries: list[Entry[Gaps]], files: Files) -> str:
    order = list(SECTIONS)
    return page(
        "# Observed gaps",
        "Every optimum here is exact. Random instances in one row share their total, so their optima can be "
        "compared. The ratio is the least no-case optimum over the yes-case bound, and the slack is that ratio "
        "less the bound. A sample shows the gap; it does not bound it. For the bound, see the proofs.",
        *(section(entry, files) for entry in sorted(entries, key=lambda e: order.index(e.details.gaps.kind))),
    )
