"""The report on a reader's own gadget, which `verify --gadget` writes."""

import re

from efxcheck.checks.results import Account, Checked, Entry, Files, Gaps, Results
from efxcheck.generators.tasks import LEAST_PER_ANSWER
from efxcheck.report import gaps, glossary, proofs, reductions, worked
from efxcheck.report.markdown import bullets, counted, escape, page

# The two witness maps, and what each does.
MAPS = {
    "lift": "turns a solution of the source into one of the target",
    "extract": "turns a solution of the target into one of the source",
}


def render(document: Results) -> Files:
    """Return the report's files: its page, figures, tables and glossary, and recheck.py for a counterexample."""
    files: Files = {}
    if any(entry.certificate for entry in document.claims):
        files |= worked.script()
    files["README.md"] = _page(document, files)
    files["glossary.md"] = glossary.glossary(verdicts_page="README.md")
    return files


def _page(document: Results, files: Files) -> str:
    [check] = document.having(Checked)
    decisive = document.decisive()
    blocks: list[str | None] = [
        f"# Gadget {escape(check.details.reduction.name)}",
        *_opening(document, check),
        reductions.TERMS,
    ]
    for name, purpose in MAPS.items():
        if name not in check.details.reduction.maps:
            blocks.append(
                f"The gadget has no `{name}`, which {purpose}. So only answers are compared in that direction."
            )
    if note := reductions.derived_map_note(check):
        blocks.append(escape(note))
    if decisive.certificate:
        blocks += ["## Smallest counterexample", worked.counterexample(decisive, files)]

    blocks += ["## Proof", escape(proofs.proof_note(check)), proofs.formulas(check)]
    if check.details.proof and check.details.proof.obligations:
        blocks += [proofs.LEGEND, proofs.obligations(check)]
    blocks += [gaps.section(entry, files) for entry in document.having(Gaps)]
    blocks += ["## What was checked", reductions.legend([check]), reductions.families(check)]
    blocks += reductions.examples(check, files)
    blocks += [glossary.verdicts(), "The [glossary](glossary.md) defines the other terms."]
    return page(*blocks)


def _opening(document: Results, check: Entry[Checked]) -> list[str]:
    """The verdict with its meaning, and then its scope, the totals, and whatever narrows the evidence."""
    decisive = document.decisive()
    # The results of an earlier release have no account.
    account = check.details.account or Account(tested_on=check.range, notes=[])
    if decisive.counterexample:
        meaning = f"The gadget fails on the instance below: {escape(decisive.counterexample.summary)}."
    elif decisive.verdict == "undecided":
        meaning = (
            f"No failure was found, but that says little here, since {_with_code(account.cause or decisive.range)}."
        )
    elif decisive.verdict == "proved":
        meaning = "On such lists the gadget keeps its promise, whatever the numbers are. All else is only tested."
    else:
        meaning = "The gadget kept its promise on every instance that was checked. That is evidence, and no proof."

    facts = []
    if account.advice:
        facts.append(f"**What to try next:** {_with_code(account.advice)}.")
    facts.append(f"**Totals.** {totals(check)}")
    facts.append(f"**Scope.** The instances checked: {escape(account.tested_on)}.")
    facts += [f"**Note.** {_with_code(note)}" for note in account.notes]
    effort = "" if document.effort == 1 else f", the effort {document.effort:g}"
    facts.append(
        f"**The run** had the profile `{document.profile}`, which sets how much is tested{effort}, "
        f"and the seed {document.seed}."
    )
    return [f"Verdict: **{decisive.headline}**, after {check.cases:,} cases. {meaning}", bullets(facts)]


def _with_code(text: str) -> str:
    """Escape a sentence, except for the names of functions that it has in backticks."""
    pieces = re.split(r"(`[\w.]+`)", text)
    return "".join(piece if place % 2 == 1 else escape(piece) for place, piece in enumerate(pieces))


def totals(check: Entry[Checked]) -> str:
    """Say in plain text how many instances had each answer, and how many were left out."""
    details = check.details
    yes, no = details.yes_cases, details.nontrivial_no_cases
    sentences = [f"{counted(yes, 'yes-instance')} and {counted(no, 'no-instance')} were checked."]
    if min(yes, no) < LEAST_PER_ANSWER and check.verdict == "undecided":
        sentences.append(f"A test needs {LEAST_PER_ANSWER} of each.")
    if trivial := sum(family.guarded for family in details.families):
        sentences.append(f"The gadget ruled out {trivial:,} more as trivial.")
    if undecided := sum(family.undecided for family in details.families):
        sentences.append(f"{undecided:,} more reached a limit, and are not counted.")
    return " ".join(sentences)
