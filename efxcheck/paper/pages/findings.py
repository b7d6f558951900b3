"""findings.md: each step of the paper that fails as printed, with its counterexample and its repair."""

from efxcheck.checks.results import AnyEntry, Files
from efxcheck.paper.findings import REMARKS, Change, Finding
from efxcheck.paper.findings.edits import Edit
from efxcheck.paper.pages.standing import Confirmed, Standing
from efxcheck.report import worked
from efxcheck.report.markdown import anchor, bullets, escape, evidence_line, listing, page, paragraphs

ERRATA = (
    "`efxcheck errata PAPER.tex` prints all our changes as a diff of the paper's source, and with `--out NEW.tex` it "
    "writes a corrected copy."
)
INTRODUCTION = (
    "Each *finding* below is one step of the paper, with a counterexample and a repair. The most consequential come "
    "first. Its kind says how much must change:",
    bullets(
        [
            "A *flaw in an argument* needs a changed step.",
            "A *missing hypothesis* needs an added sentence.",
            "A *loose definition* of an auxiliary problem must be tightened. The results' statements do not change.",
            "A *false remark* can be dropped, since no numbered result uses it.",
            "A *slip* needs a changed sentence.",
            "A *typo* needs only a changed symbol.",
        ]
    ),
    f"The proposed wording is ours. {ERRATA} Lines and columns are those of the uncorrected source. Some changes lean "
    "on others, so make them all.",
    "An id such as `theorem-5-printed` names a [claim](claims.md): one statement that we check. A *gadget* is the "
    "construction in a reduction. The [glossary](glossary.md) defines our other terms.",
    "Each counterexample was found by search, and then shrunk until no single step made it smaller. Items and agents "
    "are numbered from 0, so agent 0 is the paper's a₁. A drawing shows each bundle as a stack of items, with its "
    "value below it. The dashed line is the value of the poorest bundle, and an item that starts above it breaks EFx.",
    "A *certificate* is a file that holds one counterexample. To confirm the certificates without trusting efxcheck, "
    "run `python recheck.py *.json` in the folder of [recheck.py](counterexamples/recheck.py).",
)


def findings(standing: Standing, files: Files) -> str:
    """Return the page, and add its figures to `files`. A refutation that no finding explains comes first."""
    blocks: list[str | None] = ["# Steps that fail as printed", *INTRODUCTION]
    for entry in standing.unexplained():
        blocks += [f"## {_unexpected_heading(entry)}", evidence_line(entry), worked.counterexample(entry, files)]
    blocks += [_section(standing, confirmed, files) for confirmed in standing.findings]
    blocks += [
        "## Smaller points",
        "These further points come from reading the proofs. They are not counted as findings.",
        *(f"**Point {number}.** {_change(remark)}" for number, remark in enumerate(REMARKS, 1)),
    ]
    return page(*blocks)


def address(confirmed: Confirmed) -> str:
    """Return the address of a finding's section, for a link from another page."""
    return f"findings.md#{anchor(_heading(confirmed))}"


def unexpected_address(entry: AnyEntry) -> str:
    """Return the address of the section on a refutation that no finding explains."""
    return f"findings.md#{anchor(_unexpected_heading(entry))}"


def _heading(confirmed: Confirmed) -> str:
    return f"{confirmed.number}. {confirmed.finding.title}"


def _unexpected_heading(entry: AnyEntry) -> str:
    return f"Unexpected: {entry.id}"


def _section(standing: Standing, confirmed: Confirmed, files: Files) -> str:
    finding = confirmed.finding
    blocks = [f"## {_heading(confirmed)}", _summary(finding)]
    for entry in confirmed.refuted:
        blocks += [
            f"### Counterexample to {entry.id}",
            f"**The refuted claim:** *{escape(entry.statement)}*",
            worked.counterexample(entry, files),
        ]
    blocks += [
        f"### Repair of finding {confirmed.number}",
        escape(finding.repair),
        *map(_change, finding.changes),
        bullets(map(evidence_line, _support(standing, confirmed))),
        f"**Does the result survive?** {_survival(standing, confirmed)}",
    ]
    return paragraphs(*blocks)


def _summary(finding: Finding) -> str:
    labels = ", ".join(f"`\\label{{{label}}}`" for label in finding.labels)
    return bullets(
        [
            f"**Kind:** {finding.kind}.",
            f"**Where:** {escape(finding.where)} Section {finding.section}; {labels}.",
            f"**What it says:** {escape(finding.says)}",
            f"**Our reading:** {escape(finding.reading)}",
            f"**What goes wrong:** {escape(finding.why)}",
        ]
    )


def _change(change: Change) -> str:
    return paragraphs(escape(change.action), *map(_edit, change.edits))


def _edit(edit: Edit) -> str:
    """An edit as a block of LaTeX, whose first line is a comment that says where it goes."""
    if not edit.latex:
        return f"```latex\n% Delete {edit.place}.\n```"
    instruction = "Add" if edit.inserts else "In place of"
    return f"```latex\n% {instruction} {edit.place}:\n{edit.latex.rstrip()}\n```"


def _support(standing: Standing, confirmed: Confirmed) -> list[AnyEntry]:
    """The claims of this run that back a finding's repair: the repaired claims, and any that the finding names."""
    repairs = {repair.id: repair for entry in confirmed.refuted for repair in standing.repairs(entry.id)}
    named = [standing.entries[name] for name in confirmed.finding.support if name in standing.entries]
    return [*repairs.values(), *named]


def _survival(standing: Standing, confirmed: Confirmed) -> str:
    touched = listing(confirmed.touched, prose=True)
    if all(standing.restored(entry.id) for entry in confirmed.refuted):
        return f"Yes: with the repair, the checks of {touched} pass."
    return f"This run does not show it: no repair of {touched} was confirmed."
