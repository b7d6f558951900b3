"""The report on a reader's own gadget, which `verify --gadget` writes."""

from efxcheck.checks.results import Checked, Files, Gaps, Results
from efxcheck.report import gaps, glossary, proofs, reductions, worked
from efxcheck.report.markdown import escape, page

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
        f"Verdict: **{decisive.headline}**, after {check.cases:,} cases. The run had the profile "
        f"`{document.profile}`, which sets how much is tested, and the seed {document.seed}.",
        f"The range of the evidence: {escape(check.range)}.",
        reductions.TERMS,
    ]
    for name, purpose in MAPS.items():
        if name not in check.details.reduction.maps:
            blocks.append(f"The gadget has no `{name}`, which {purpose}. So that direction is not checked.")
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
