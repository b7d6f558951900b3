"""README.md: the paper's, and that of a reader's own gadget."""

from collections import Counter

from efxcheck.checks.mutant_check import FATES, fate
from efxcheck.checks.results import (
    AnyEntry,
    Checked,
    Files,
    Gaps,
    Mutants,
)
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.pages import reductions
from efxcheck.paper.pages.findings import heading
from efxcheck.paper.pages.standing import Standing
from efxcheck.report.markdown import anchor, bullets, escape, listing, page, table

VERDICTS = (
    "`proved`: for all numbers, at the sizes stated. `tested`: no counterexample in the range stated. `refuted`: a "
    "counterexample that replays. `undecided`: a limit was reached. `assumed`: cited, or resting on something cited."
)
PAGES = {
    "findings.md": "each failing step, worked by hand, with its repair",
    "gaps.md": "the observed gaps beside the paper's bounds",
    "proofs.md": "what Z3 proved, and what is trusted",
    "mutants.md": "faulty gadgets, and what caught them",
    "fairness.md": "the gadgets under two other fairness rules",
    "measures.md": "tightness, step counts, bit lengths and algebra",
    "dependencies.md": "which results a faulty step touches",
}


def _stand(standing: Standing) -> list[str]:
    results = standing.results()
    if results["open"]:
        lead = f"**Not all are confirmed by this run: {listing(results['open'])}.**"
    elif results["partial"]:
        lead = "**This run cannot say for all of them:** it leaves out claims that some results need."
    elif results["repaired"] or results["typo"]:
        lead = "**Yes, with repairs.** Some steps fail as printed, and each has a repair that passes its checks."
    else:
        lead = "**Yes, as far as this run goes.**" if results["printed"] else "This run checks none of them."
    labels = {
        "printed": "holds as printed",
        "typo": "holds but for a typo",
        "repaired": "holds once repaired",
        "partial": "checked only in part",
    }
    rows: dict[tuple[str, str], list[str]] = {}
    for key, label in labels.items():
        for paper in results[key]:
            rows.setdefault((_grade(standing.evidence(paper)), label), []).append(paper)
    ordered = sorted(rows.items(), key=lambda row: ("proved" not in row[0][0], "tested" not in row[0][0]))
    cells = [[listing(papers), label, grade] for (grade, label), papers in ordered]
    return [lead, table(["results", "standing", "evidence"], cells) if cells else ""]


def _grade(entry: AnyEntry | None) -> str:
    if entry is None:
        return "not in this run"
    if entry.verdict == "proved" and isinstance(entry.details, Checked) and entry.details.proof:
        return f"**proved** for {entry.details.proof.scope}"
    return {"tested": "only tested", "assumed": "follows from cited results"}.get(
        verdict := str(entry.verdict), verdict
    )


def _fixes(standing: Standing) -> str:
    rows = [
        [
            listing(list(dict.fromkeys(entry.paper for entry in entries))),
            f"[{escape(finding.title)}](findings.md#{anchor(heading(number, finding))})",
            finding.kind.split()[0],
            escape(finding.fix),
        ]
        for number, (finding, entries) in enumerate(standing.findings(), 1)
    ]
    rows += [
        [
            entry.paper,
            f"[{entry.id}](findings.md#{anchor('Unexpected: ' + entry.id)})",
            "unexpected",
            "None known.",
        ]
        for entry in standing.unexplained()
    ]
    return table(["where", "what fails", "kind", "fix"], rows) if rows else "Nothing that this run found."


def _reached(standing: Standing) -> str | None:
    """Where the end-to-end checks went."""
    counts: Counter[str] = Counter()
    for entry in standing.document.having(Checked):
        guarded = sum(row.guarded for row in entry.details.families)
        ours = entry.paper == "Textbook" or reductions.is_fairness_variant(entry)
        counts["ours" if ours else "shift" if entry.paper == "Lemma 15" else "gadget"] += entry.cases - guarded
        counts["guarded"] += guarded
    for gap_table in standing.document.having(Gaps):
        counts["gadget"] += gap_table.cases
    if not counts:
        return None
    return (
        f"{counts['gadget']:,} instances reached one of the paper's gadgets and were solved exactly on both sides; "
        f"each claim counts its distinct ones. Of the other {counts.total() - counts['gadget']:,}, a guard settled "
        f"{counts['guarded']:,}, Lemma 15's shift alone took {counts['shift']:,}, and constructions of ours took "
        f"{counts['ours']:,}."
    )


def _strength(standing: Standing) -> str:
    fates = Counter(fate(row) for entry in standing.document.having(Mutants) for row in entry.details.mutants)
    mutants = ", ".join(f"{fates[name]} {name}" for name in FATES if fates[name])
    parts = [
        "*Proved* is by Z3, from the code that builds the gadget. *Only tested* means no counterexample among small "
        "instances. Cited hardness results are assumed.",
        _reached(standing),
        mutants and f"Of {fates.total()} deliberately altered gadgets, {mutants}.",
    ]
    return bullets(filter(None, parts))


def _claims(entries: list[AnyEntry]) -> str:
    def verdict(entry: AnyEntry) -> str:
        text = f"[refuted]({entry.certificate})" if entry.certificate else entry.verdict
        return text if entry.verdict == entry.expected else f"**{text}, but {entry.expected} was expected**"

    return table(
        ["claim", "form", "statement", "verdict", "cases", "range"],
        [
            [
                f"`{e.id}`",
                e.form,
                escape(e.statement),
                verdict(e),
                e.cases or None,
                escape(e.range),
            ]
            for e in entries
        ],
    )


def paper(standing: Standing, files: Files) -> str:
    document, entries = standing.document, list(standing.entries.values())
    partial = f" This run covers {len(entries)} of the {len(CLAIMS)} claims." if len(entries) < len(CLAIMS) else ""
    surprises = [f"`{entry.id}`" for entry in entries if entry.verdict != entry.expected]
    gadgets = [f"[{name[11:-3]}]({name})" for name in files if name.startswith("reductions/")]
    tally = Counter(entry.verdict for entry in entries)
    return page(
        "# An independent check of *Minimizing the Cost of EFx Allocations*",
        "This report checks Eva Deltl's paper by running it. She has no part in the report and has not endorsed it. "
        "The transcription of the paper into code and the text of the findings are model-written; the verdicts are "
        f"computed, under the profile `{document.profile}` with seed {document.seed}.{partial}",
        f"**Unexpected verdicts: {', '.join(surprises)}.**" if surprises else None,
        "## Do the theorems stand?",
        *_stand(standing),
        "## How strong is the evidence?",
        _strength(standing),
        "## What must the author fix?",
        _fixes(standing),
        "## Where to read on",
        bullets(
            [f"[{name[:-3].capitalize()}]({name}): {about}." for name, about in PAGES.items() if name in files]
            + [f"The reductions: {', '.join(gadgets)}."] * bool(gadgets)
        ),
        "![The problems, and the reductions between them](figures/reductions.svg)" if gadgets else None,
        "## Every claim",
        f"{VERDICTS} This run: {', '.join(f'{count} {name}' for name, count in sorted(tally.items()))}.",
        "A claim is `printed` as the paper has it, `repaired`, or a `variant` of ours. The data is in "
        "[results.json](results.json).",
        _claims(entries),
    )
