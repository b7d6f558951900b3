"""measures.md: quantities beside their bounds, and the proofs' algebra."""

from efxcheck.checks.results import AnyEntry, Argued, Entry, Measured, MeasureTable, Steps
from efxcheck.report.markdown import decimal, escape, evidence_line, page, table


def measured(entries: list[AnyEntry]) -> list[tuple[AnyEntry, MeasureTable]]:
    return [(e, e.details.measures) for e in entries if isinstance(e.details, Measured | Argued) and e.details.measures]


def _table(measures: MeasureTable) -> str:
    *keys, observed, bound = map(escape, measures.columns)
    rows = [
        [*(int(cell) if str(cell).isdigit() else cell for cell in row[:-1]), decimal(str(row[-1]), 6)]
        for row in measures.rows
    ]
    return table([*keys, "cases", observed, bound, "ratio"], rows)


def _steps(entry: Entry[Steps]) -> str:
    rows = [[escape(s.about), f"`{s.formula}`", "yes" if s.holds else "**not shown**"] for s in entry.details.steps]
    return table(["step", "as sympy has it", "confirmed"], rows)


def measures(tables: list[tuple[AnyEntry, MeasureTable]], algebra: list[Entry[Steps]]) -> str:
    return page(
        "# Bounds, step counts and algebra",
        "Each row shows the case that came closest to its bound, so a ratio of 1 means that the bound is tight. "
        "Step counts are the lines of Python that the solver itself executes, so they vary a little with Python's "
        "version. They are held against the stated bound with the constant shown, and support an O(·) statement in "
        "that range without proving it. Algebra that only collects like terms is left out.",
        *(f"## Measures of {e.id}\n\n{evidence_line(e)}\n\n{_table(rows)}" for e, rows in tables),
        *(f"## Steps of {e.id}\n\n{evidence_line(e)}\n\n{_steps(e)}" for e in algebra),
    )
