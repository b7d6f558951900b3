"""fairness.md: the gadgets under other rules."""

from efxcheck.checks.results import (
    AnyEntry,
    Files,
)
from efxcheck.report import worked
from efxcheck.report.markdown import escape, page, table


def fairness(entries: list[AnyEntry], files: Files) -> str:
    return page(
        "# Which definition does each gadget need?",
        "The paper's EFx may remove any item, even a worthless one. Here each gadget is judged by two other rules: "
        "EFx that removes only items of positive value, and EF1. These are our variants. A failure here is no fault "
        "of the paper, and shows only that this gadget, not the theorem, depends on the rule.",
        "The discussion says that most techniques carry over to EF1 if the forced item is made the most valuable. "
        "The `hinted` rows try that. In Theorems 10 and 13 the forced items are the most valuable already, so their "
        "plain EF1 rows are also the hinted ones. Observation 3 is tried under EF1 as well.",
        table(
            ["claim", "statement", "verdict", "cases"],
            [[f"`{e.id}`", escape(e.statement), f"**{e.verdict}**", e.cases] for e in entries],
        ),
        *(f"## Counterexample to {e.id}\n\n{worked.counterexample(e, files)}" for e in entries if e.certificate),
    )
