"""The report on a reader's own gadget, which `verify --gadget` writes."""

from efxcheck.checks.results import Checked, Files, Gaps, Results
from efxcheck.report import gaps, glossary, proofs, reductions, worked
from efxcheck.report.markdown import escape, page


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
        f"Verdict: **{decisive.headline}**, after {check.cases:,} cases with the profile `{document.profile}` "
        f"and seed {document.seed}. Range: {escape(check.range)}.",
    ]
    missing_maps = [f"`{name}`" for name in ("lift", "extract") if name not in check.details.reduction.maps]
    if missing_maps:
        blocks.append(f"It has no {' or '.join(missing_maps)}, so that direction of the witnesses is not checked.")
    if note := reductions.derived_map_note(check):
        blocks.append(escape(note))
    if decisive.certificate:
        blocks += ["## Smallest counterexample", worked.counterexample(decisive, files)]

    blocks += ["## Proof", escape(proofs.proof_note(check)), proofs.formulas(check)]
    if check.details.proof and check.details.proof.obligations:
        blocks.append(proofs.obligations(check))
    blocks += [gaps.section(entry, files) for entry in document.having(Gaps)]
    blocks += ["## What was checked", reductions.LEGEND, reductions.families(check)]
    blocks += reductions.examples(check, files)
    blocks += [glossary.verdicts(), "The [glossary](glossary.md) defines the other terms."]
    return page(*blocks)
