"""README.md: what a reviewer reads first."""

from collections import Counter

from efxcheck.checks.mutant_check import FATES, fate
from efxcheck.checks.results import AnyEntry, Argued, Checked, Files, Gaps, Mutants
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.claims.findings import FLAW, HYPOTHESIS, SLIP, SMALL, TYPO
from efxcheck.paper.pages import reductions, upper_bounds
from efxcheck.paper.pages.findings import heading
from efxcheck.paper.pages.standing import GRAVITY, Standing
from efxcheck.report.markdown import anchor, bullets, escape, listing, page, table

PAGES = {
    "findings.md": "each failing step, worked by hand, with its repair in LaTeX",
    "claims.md": "every claim, with its verdict and range",
    "gaps.md": "the observed gaps beside the paper's bounds, and ours from above",
    "proofs.md": "what Z3 proved, and what is trusted",
    "mutants.md": "faulty gadgets, and what caught them",
    "fairness.md": "the gadgets under two other fairness rules",
    "measures.md": "tightness, step counts, bit lengths and algebra",
    "dependencies.md": "which results a faulty step touches",
}
STANDINGS = {
    "printed": "holds as printed",
    SMALL: "holds as printed",
    TYPO: "holds but for a typo",
    SLIP: "holds but for a slip",
    HYPOTHESIS: "holds with a hypothesis added",
    FLAW: "**holds once repaired**",
    "partial": "checked only in part",
    "open": "**not confirmed**",
}
READINGS = (
    "**Identical, additive values**, except where the paper speaks of differing ones: Observation 3, Theorem 3 and "
    "the remark after Lemma 4 are checked both ways.",
    "**Additive costs.** The paper allows any function of the bundle, and Lemma 4 and Theorem 5 then fail.",
    "**EFx may remove any item, even one worth 0**, as the paper defines it. Every item is allocated, and a bundle "
    "may be empty. Some gadgets fail under the weaker rule that removes only items of positive value.",
)


def _lead(standing: Standing) -> str:
    fates = set(standing.fates().values())
    if "open" in fates:
        return f"**Not all are confirmed by this run: {listing(standing.results('open'))}.**"
    if "partial" in fates:
        return "**This run cannot say for all of them:** it leaves out claims that some results need."
    if fates & set(GRAVITY):
        return "**Yes, with repairs.** Some steps fail as printed, and each has a repair that passes its checks."
    return "**Yes, as far as this run goes.**" if fates else "This run checks none of them."


def _grade(standing: Standing, entry: AnyEntry | None) -> str:
    if entry is None:
        return "not in this run"
    if entry.verdict == "proved":
        return "**proved**" + entry.range.removeprefix("proved").partition("; tested on")[0]
    premises = [standing.entries[name] for name in entry.rests_on if name in standing.entries]
    lemmas = [p for p in premises if p.paper == entry.paper and p.verdict == "proved" and isinstance(p.details, Argued)]
    if entry.verdict not in ("tested", "assumed"):
        return entry.verdict
    if entry.paper == "Abstract" and lemmas:
        return f"our ratios are {_grade(standing, lemmas[0])}"
    if not entry.cases:
        papers = list(dict.fromkeys(p.paper for p in premises if p.paper not in (entry.paper, "Cited")))
        return f"follows from {listing(papers, prose=True)}" + " and cited results" * (entry.verdict == "assumed")
    tested = f"tested on {entry.cases:,} case{'s' * (entry.cases > 1)}"
    return tested + "; its guards are **proved** to capture EFx" * bool(lemmas)


def _results(standing: Standing) -> str | None:
    rows = []
    for paper, found in standing.fates().items():
        state = STANDINGS[found]
        if paper == "Abstract" and found == "printed":
            state = f"true, but [by our argument](findings.md#{anchor(upper_bounds.TITLE)}) only"
        name = "The abstract's better guarantees" if paper == "Abstract" else paper
        links = [f"[{k}](findings.md#{anchor(heading(k, f))})" for k, f in standing.findings_on(paper).items()]
        grade = _grade(standing, standing.evidence(paper))
        rows.append([f"[{name}](claims.md#{anchor(paper)})", state, ", ".join(links), grade])
    rows.sort(key=lambda row: "abstract" in row[0])
    return table(["result", "standing", "findings", "strongest evidence"], rows) if rows else None


def _fixes(standing: Standing) -> str:
    rows = [
        [
            number,
            listing(list(dict.fromkeys(entry.paper for entry in entries))),
            f"[{escape(finding.title)}](findings.md#{anchor(heading(number, finding))})",
            finding.kind.removesuffix(" in an argument"),
            escape(finding.fix),
        ]
        for number, (finding, entries) in enumerate(standing.findings(), 1)
    ]
    rows += [
        [
            None,
            entry.paper,
            f"[{entry.id}](findings.md#{anchor('Unexpected: ' + entry.id)})",
            "unexpected",
            "None known.",
        ]
        for entry in standing.unexplained()
    ]
    return table(["no.", "where", "what fails", "kind", "fix"], rows) if rows else "Nothing that this run found."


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
        "*Proved* is by Z3, from the code that builds the gadget or guards the solver. *Tested* means no "
        "counterexample among small instances. Cited hardness results are assumed.",
        _reached(standing),
        mutants and f"Of {fates.total()} deliberately altered gadgets, {mutants}.",
    ]
    return bullets(filter(None, parts))


def paper(standing: Standing, files: Files, graph: str | None = None) -> str:
    document, entries = standing.document, list(standing.entries.values())
    partial = f" This run covers {len(entries)} of the {len(CLAIMS)} claims." if len(entries) < len(CLAIMS) else ""
    surprises = [f"`{entry.id}`" for entry in entries if entry.verdict != entry.expected]
    missing = [f"`{entry.id}`: {escape(evidence)}." for entry in entries for evidence in entry.missing or ()]
    gadgets = [f"[{name[11:-3]}]({name})" for name in files if name.startswith("reductions/")]
    return page(
        "# An independent check of *Minimizing the Cost of EFx Allocations*",
        "This report checks Eva Deltl's paper by running it. She has no part in the report and has not endorsed it. "
        "The transcription of the paper into code and the text of the findings are model-written; the verdicts are "
        f"computed, under the profile `{document.profile}` with seed {document.seed}.{partial}",
        f"**Unexpected verdicts: {', '.join(surprises)}.**" if surprises else None,
        f"**Promised evidence is missing from this run.**\n\n{bullets(missing)}" if missing else None,
        "## Do the theorems stand?",
        _lead(standing),
        _results(standing),
        "## What must the author fix?",
        _fixes(standing),
        "## How do we read the paper?",
        bullets(READINGS),
        "## How strong is the evidence?",
        _strength(standing),
        "## Where to read on",
        bullets(
            [f"[{name[:-3].capitalize()}]({name}): {about}." for name, about in PAGES.items() if name in files]
            + [f"The reductions: {', '.join(gadgets)}."] * bool(gadgets)
        ),
        graph,
    )
