"""The report on a reader's own gadget."""

from efxcheck.checks.results import Checked, Files, Gaps, Results
from efxcheck.report import gaps, proofs, reductions, worked
from efxcheck.report.markdown import escape, page


def _page(document: Results, files: Files) -> str:
    [main], tables = document.having(Checked), document.having(Gaps)
    verdict = document.decisive()
    missing = [name for name in ("lift", "extract") if name not in main.details.reduction.maps]
    return page(
        f"# Gadget {escape(main.details.reduction.name)}",
        f"Verdict: **{verdict.headline}**, after {main.cases:,} cases with the profile `{document.profile}` "
        f"and seed {document.seed}. Range: {escape(main.range)}.",
        f"It has no `{'` or `'.join(missing)}`, so that direction of the witnesses is not checked."
        if missing
        else None,
        escape(reductions.derived_map_note(main) or ""),
        f"## Smallest counterexample\n\n{worked.counterexample(verdict, files)}" if verdict.certificate else None,
        "## Proof",
        escape(proofs.proof_note(main)),
        proofs.formulas(main),
        proofs.obligations(main) if main.details.proof and main.details.proof.obligations else None,
        *(gaps.section(entry, files) for entry in tables),
        "## What was checked",
        reductions.LEGEND,
        reductions.families(main),
        *reductions.examples(main, files, ""),
    )


def render(document: Results) -> Files:
    files = worked.script() if any(entry.certificate for entry in document.claims) else {}
    files["README.md"] = _page(document, files)
    return files
