"""findings.md: each step that fails as printed."""

from efxcheck.checks.results import (
    AnyEntry,
    Files,
)
from efxcheck.paper.claims.findings import REMARKS, Change, Finding
from efxcheck.paper.pages import upper_bounds
from efxcheck.paper.pages.standing import Standing
from efxcheck.report import worked
from efxcheck.report.markdown import bullets, escape, evidence_line, listing, page


def heading(number: int, finding: Finding) -> str:
    return f"{number}. {finding.title}"


def _change(change: Change) -> str:
    return escape(change.action) + (f"\n\n```latex\n{change.latex}\n```" if change.latex else "")


def _section(standing: Standing, number: int, finding: Finding, entries: list[AnyEntry], files: Files) -> str:
    repairs = {repair.id: repair for entry in entries for repair in standing.repairs(entry.id)}
    support = [
        *repairs.values(),
        *(standing.entries[name] for name in finding.support if name in standing.entries),
    ]
    papers = dict.fromkeys(paper for entry in entries for paper in standing.touched(entry.id))
    touched = listing(list(papers), prose=True)
    labels = ", ".join(f"`\\label{{{label}}}`" for label in finding.labels)
    survives = all(standing.restored(entry.id) for entry in entries)
    return page(
        f"## {heading(number, finding)}",
        bullets(
            [
                f"**Kind:** {finding.kind}.",
                f"**Where:** {escape(finding.where)} Section {finding.section}; {labels}.",
                f"**What it says:** {escape(finding.says)}",
                f"**Our reading:** {escape(finding.reading)}",
                f"**What goes wrong:** {escape(finding.why)}",
            ]
        ),
        *(
            f"### Counterexample to {entry.id}\n\n*{escape(entry.statement)}*\n\n" + worked.counterexample(entry, files)
            for entry in entries
        ),
        f"### Repair of finding {number}",
        escape(finding.repair),
        *map(_change, finding.changes),
        bullets(map(evidence_line, support)),
        f"**Does the result survive?** Yes: with the repair, the checks of {touched} pass."
        if survives
        else f"**Does the result survive?** This run does not show it: no repair of {touched} was confirmed.",
    ).strip()


def findings(standing: Standing, files: Files) -> str:
    confirmed = standing.findings()
    return page(
        "# Steps that fail as printed",
        "The most consequential come first. A *flaw in an argument* needs a changed step, a *missing hypothesis* an "
        "added sentence, a *slip* a changed one, and a *typo* only a changed symbol. Line numbers are those of the "
        "paper's LaTeX source, and the proposed wording is ours. Each counterexample was found by search and "
        "shrunk until no single step made it smaller. Items and agents are numbered from 0, so agent 0 is the "
        "paper's a₁. In a drawing, the dashed level is the poorest bundle's value, and an item that starts "
        "above it breaks EFx.",
        "To confirm the certificates without trusting efxcheck, run `python recheck.py *.json` in the "
        "folder of [recheck.py](counterexamples/recheck.py).",
        *(
            f"## Unexpected: {entry.id}\n\n{evidence_line(entry)}\n\n{worked.counterexample(entry, files)}"
            for entry in standing.unexplained()
        ),
        *(_section(standing, number, *pair, files) for number, pair in enumerate(confirmed, 1)),
        upper_bounds.argument(standing),
        "## Smaller points",
        "These come from reading the proofs, not from a computation.",
        bullets(map(escape, REMARKS)),
    )
