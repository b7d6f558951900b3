"""measures.md: measured quantities beside their bounds, and the algebra in the paper's proofs."""

from efxcheck.checks.results import AnyEntry, Argued, Entry, Measured, MeasureTable, Steps
from efxcheck.report.markdown import decimal, escape, evidence_line, page, table

INTRODUCTION = (
    "Each table of *measures* tests an inequality. Its two sides are the two columns after “cases”, and the first "
    "must not exceed the second. A row shows the case that came closest, among the cases of that size. Its "
    "*tightness* is the first side divided by the second, so 1 means that the bound is reached.",
    "Running time is measured in *lines run*: the lines of Python that the solver itself executes. They vary a little "
    "with Python's version. They are compared with the stated bound, times the constant shown. This supports an O(·) "
    "statement at those sizes, but does not prove it.",
    "Each table of *steps* checks the algebra in a proof, with the computer algebra system sympy. Algebra that only "
    "collects like terms is left out.",
)


def measured(entries: list[AnyEntry]) -> list[tuple[AnyEntry, MeasureTable]]:
    """Return each claim that has a table of measures, with that table."""
    return [
        (entry, entry.details.measures)
        for entry in entries
        if isinstance(entry.details, Measured | Argued) and entry.details.measures
    ]


def measures(tables: list[tuple[AnyEntry, MeasureTable]], algebra: list[Entry[Steps]]) -> str:
    """Return the page, with a section for each claim."""
    blocks = ["# Bounds, step counts and algebra", *INTRODUCTION]
    for entry, measure_table in tables:
        blocks += [f"## Measures of {entry.id}", evidence_line(entry), _measure_table(measure_table)]
    for steps in algebra:
        blocks += [f"## Steps of {steps.id}", evidence_line(steps), _step_table(steps)]
    return page(*blocks)


def _measure_table(measures: MeasureTable) -> str:
    *sizes, observed, bound = map(escape, measures.columns)
    rows = []
    for *cells, ratio in measures.rows:
        # Exact numbers are stored as text. Whole ones become integers again, so that `table` prints 1000 as 1,000.
        numbers = [int(cell) if str(cell).isdigit() else cell for cell in cells]
        rows.append([*numbers, decimal(str(ratio), places=6)])
    return table([*sizes, "cases", observed, bound, "tightness"], rows)


def _step_table(entry: Entry[Steps]) -> str:
    rows = []
    for step in entry.details.steps:
        rows.append([escape(step.about), f"`{step.formula}`", "yes" if step.holds else "**not shown**"])
    return table(["step", "formula given to sympy", "confirmed"], rows)
