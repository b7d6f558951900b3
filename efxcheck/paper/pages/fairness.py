"""fairness.md: the paper's gadgets under two other fairness rules."""

from efxcheck.checks.results import AnyEntry, Files
from efxcheck.report import worked
from efxcheck.report.markdown import escape, page, table

INTRODUCTION = (
    "The paper's EFx may remove any item, even a worthless one. Here each *gadget*, the construction in one of the "
    "paper's reductions, is judged by two other rules. The rule `efx-positive` is EFx that removes only items of "
    "positive value. The rule `ef1` is EF1, under which it is enough that removing some one item ends the envy.",
    "These claims are ours, so a failure here is no fault of the paper. It shows that this gadget depends on the "
    "rule. It does not show that the theorem does.",
    "The paper's discussion says that most techniques carry over to EF1 if the forced item is made the most "
    "valuable. The claims that end in `hinted` try that. In Theorems 10 and 13 the forced items are the most valuable "
    "already, so their plain EF1 claims try it too. Observation 3 is tried under EF1 as well.",
    "Items and agents are numbered from 0. In a drawing, the dashed line is the value of the poorest bundle, and a red "
    "item breaks the rule.",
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
