"""fairness.md: the paper's gadgets under two other fairness rules."""

from efxcheck.checks.results import AnyEntry, Files
from efxcheck.report import worked
from efxcheck.report.markdown import escape, page, table

INTRODUCTION = (
    "The paper's EFx may remove any item, even a worthless one. Here each gadget is judged by two other rules: "
    "EFx that removes only items of positive value, and EF1. These are our variants. A failure here is no fault "
    "of the paper, and shows only that this gadget, not the theorem, depends on the rule.",
    "The discussion says that most techniques carry over to EF1 if the forced item is made the most valuable. "
    "The `hinted` rows try that. In Theorems 10 and 13 the forced items are the most valuable already, so their "
    "plain EF1 rows are also the hinted ones. Observation 3 is tried under EF1 as well.",
)


def under_other_rules(entries: list[AnyEntry]) -> list[AnyEntry]:
    """Return the claims that belong on this page. Their ids name the rule."""
    return [entry for entry in entries if "-ef1" in entry.id or "-efx-positive" in entry.id]


def fairness(entries: list[AnyEntry], files: Files) -> str:
    """Return the page: a table of verdicts, and then each counterexample."""
    rows = [[f"`{entry.id}`", escape(entry.statement), f"**{entry.verdict}**", entry.cases] for entry in entries]
    blocks = [
        "# Which definition does each gadget need?",
        *INTRODUCTION,
        table(["claim", "statement", "verdict", "cases"], rows),
    ]
    for entry in entries:
        if entry.certificate:
            blocks += [f"## Counterexample to {entry.id}", worked.counterexample(entry, files)]
    return page(*blocks)
