"""A table of the report as CSV and LaTeX, so that an author can reuse it."""

import csv
import io
from collections.abc import Sequence

from tabulate import tabulate

from efxcheck.checks.results import Files

Rows = Sequence[Sequence[object]]
LATEX = str.maketrans({"ρ": r"$\rho$", "ε": r"$\epsilon$", "→": r"$\to$", "{": r"\{", "}": r"\}"})
# Programs find a CSV's columns by name, so these keep their released names whatever the page calls them.
CSV_HEADINGS = {
    "ρ": "rho",
    "yes-instances": "yes cases",
    "yes: worst optimum": "yes optimum",
    "no: least optimum": "least no",
    "no: median": "median no",
    "no: greatest": "greatest no",
    "no: infeasible": "infeasible no",
    "numbers up to": "top",
    "bound for a yes": "threshold",
    "bound for a no": "promised bound",
    "ratio, rounded": "decimal",
    "hardness bound": "hard to beat",
    "approximate, as ε → 0": "as ε → 0",
    "best possible ratio": "the truth",
    "no-instances": "no cases",
    "no-instances searched": "no-instances",
}


def export(name: str, headers: Sequence[str], rows: Rows, files: Files) -> str:
    """Add tables/NAME.csv and tables/NAME.tex to `files`, and return a sentence that links to both."""
    files[f"tables/{name}.csv"] = _as_csv(headers, rows)
    files[f"tables/{name}.tex"] = _as_latex(headers, rows)
    return f"With all columns, as [CSV](tables/{name}.csv) and [LaTeX](tables/{name}.tex)."


def _as_csv(headers: Sequence[str], rows: Rows) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(CSV_HEADINGS.get(header, header) for header in headers)
    writer.writerows(rows)
    return text.getvalue()


def _latex_cells(cells: Sequence[object]) -> list[str]:
    return ["" if cell is None else str(cell).translate(LATEX) for cell in cells]


def _as_latex(headers: Sequence[str], rows: Rows) -> str:
    body = [_latex_cells(row) for row in rows]
    return tabulate(body, _latex_cells(headers), tablefmt="latex_raw", disable_numparse=True, stralign="right") + "\n"
