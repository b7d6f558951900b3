"""README.md: the front page, which a reviewer reads first. Each of its headings is a question."""

from collections import Counter
from pathlib import PurePosixPath

from efxcheck.checks.mutant_check import FATES, fate
from efxcheck.checks.results import AnyEntry, Argued, Checked, Files, Gaps, Mutants
from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.claims.approximation import SCHEME
from efxcheck.paper.findings import DEFINITION, FLAW, HYPOTHESIS, REMARKS, SLIP, TYPO
from efxcheck.paper.pages import coq, findings, gadget_table, reductions
from efxcheck.paper.pages.standing import AS_PRINTED, GRAVITY, OPEN, PARTIAL, Standing
from efxcheck.paper.pages.statements import STATEMENTS
from efxcheck.report.markdown import anchor, bullets, counted, escape, listing, page, paragraphs, table

# The other pages, and what each holds.
PAGES = {
    "findings.md": "each failing step, with a worked counterexample and its repair in LaTeX",
    "claims.md": "every statement that we check, with its verdict and the cases behind it",
    "gaps.md": "the observed gaps beside the paper's bounds, and the best possible ratios",
    "our-results.md": "our approximation algorithms, with their proofs",
    "coq.md": "what is proved in Coq, from the definitions and for all sizes",
    "proofs.md": "what Z3 proved, and what is trusted",
    "mutants.md": "deliberately altered gadgets, and what caught them",
    "fairness.md": "the gadgets under two other fairness rules",
    "measures.md": "how tight the bounds are, running times, bit lengths and algebra",
    "dependencies.md": "which results a faulty step touches",
    "glossary.md": "the terms that are ours and not the paper's",
}
# The words for each fate that `Standing.fates` gives a result.
FATE_WORDS = {
    AS_PRINTED: "holds as printed",
    TYPO: "holds but for a typo",
    SLIP: "holds but for a slip",
    DEFINITION: "holds as stated; a definition in its proof must be tightened",
    HYPOTHESIS: "holds with a hypothesis added",
    FLAW: "**holds once repaired**",
    PARTIAL: "checked only in part",
    OPEN: "**not confirmed**",
}
IN_COQ = (
    "The six reductions, the observations, Theorem 3's matching, our repairs of Lemma 4 and Theorems 5 and 11, and our "
    f"own ratios are [proved in Coq](coq.md). Running times and cited hardness results are not. {coq.WHO_CHECKS}"
)
KINDS = (
    "A *finding* is a step that fails as printed. A *typo* needs a changed symbol, a *slip* a changed sentence, and a "
    "*flaw* a changed step. The [findings](findings.md) define the other kinds."
)
MORE_FIXES = (
    f"There are also {len(REMARKS)} [smaller points](findings.md#smaller-points), such as a missing step for Table 1's "
    f"kernel and one in Lemma 6's running time. {findings.ERRATA}"
)
# How we read the paper, where it could be read otherwise.
READINGS = (
    "**Identical, additive values**, except where the paper speaks of differing ones. Observation 3, Theorem 3 and "
    "the remark after Lemma 4 are checked both ways.",
    "**Additive costs.** The paper allows any function of the bundle, and Lemma 4 and Theorem 5 then fail.",
    "**EFx may remove any item, even one worth 0**, as the paper defines it. Every item is allocated, and a bundle "
    "may be empty. Some of the paper's gadgets fail under the weaker rule that removes only items of positive value.",
)


def paper(standing: Standing, files: Files, graph: str | None = None) -> str:
    """Return the front page. It links to the pages in `files`, and ends with the Markdown `graph`."""
    return page(
        "# An independent check of *Minimizing the Cost of EFx Allocations*",
        _introduction(standing),
        _warnings(standing.document.claims),
        "## Do the theorems stand?",
        _short_answer(standing),
        IN_COQ,
        gadget_table.section(standing, files),
        _each_result(standing),
        "## What must the author fix?",
        _fixes_table(standing),
        MORE_FIXES if standing.findings else None,
        "## How do we read the paper?",
        bullets(READINGS),
        "## How strong is the evidence?",
        _strength(standing),
        "## Where to read on",
        _links(files),
        graph,
    )


def _introduction(standing: Standing) -> str:
    document = standing.document
    text = (
        "This report checks Eva Deltl's paper by running it. She has no part in the report and has not endorsed it. "
        "The transcription of the paper into code and the text of the findings are model-written. The verdicts are "
        f"computed, with seed {document.seed} and the profile `{document.profile}`, which sets how much is tested."
    )
    if len(standing.entries) < len(CLAIMS):
        text += f" This run covers {len(standing.entries)} of the {len(CLAIMS)} claims that efxcheck can check."
    return f"{text} The [glossary](glossary.md) defines our terms."


def _warnings(entries: list[AnyEntry]) -> str:
    """What went wrong with the run itself: verdicts that were not expected, and evidence that is missing."""
    blocks = []
    surprises = [f"`{entry.id}`" for entry in entries if entry.verdict != entry.expected]
    if surprises:
        blocks.append(f"**Unexpected verdicts: {', '.join(surprises)}.**")
    missing = [f"`{entry.id}`: {escape(evidence)}." for entry in entries for evidence in entry.missing or ()]
    if missing:
        blocks += ["**Promised evidence is missing from this run.**", bullets(missing)]
    return paragraphs(*blocks)


def _short_answer(standing: Standing) -> str:
    """Whether the theorems stand. The result that fared worst decides."""
    fates = set(standing.fates().values())
    if not fates:
        return "This run checks none of them."
    if OPEN in fates:
        return f"**Not all are confirmed by this run: {listing(standing.results(OPEN))}.**"
    if PARTIAL in fates:
        return "**This run cannot say for all of them:** it leaves out claims that some results need."
    if fates & set(GRAVITY):
        return "**Yes, with repairs.** Some steps fail as printed, and each has a repair that passes its checks."
    return "**Yes, as far as this run goes.**"


def _each_result(standing: Standing) -> str | None:
    """A row for each of the paper's results. The abstract's promise is no numbered result, so it comes last."""
    fates = standing.fates()
    if not fates:
        return None
    rows = []
    for result in sorted(fates, key=lambda result: result == "Abstract"):
        name = result
        words = _fate_in_words(standing, result, fates[result])
        if result == "Abstract":
            name = "The abstract"
            if fates[result] == AS_PRINTED:
                words = "true, but [by our arguments](our-results.md) only"
        links = [f"[{found.number}]({findings.address(found)})" for found in standing.findings_on(result)]
        evidence = _evidence(standing, standing.main_claim(result))
        link = f"[{name}](claims.md#{anchor(result)})"
        rows.append([link, escape(STATEMENTS[result]), words, ", ".join(links), coq.links_for(result), evidence])
    return paragraphs(
        "## What does each result state, and does it hold?",
        "The problem is to find the cheapest EFx allocation of m items among n agents. With *cost factors*, the "
        "paper's restricted costs, each agent pays a factor of its own times the value of its bundle. Theorem 14 "
        "and Lemma 15 are numbered in the appendix, and stand here where they are used.",
        KINDS if standing.findings else None,
        table(["result", "what it states", "does it hold?", "findings", "proved in Coq", "evidence of this run"], rows),
    )


def _fate_in_words(standing: Standing, result: str, fate: str) -> str:
    """A flaw is in a proof. The result's own statement changes only if it also lacks a hypothesis."""
    lacks_a_hypothesis = any(found.finding.kind == HYPOTHESIS for found in standing.findings_on(result))
    if fate == FLAW and not lacks_a_hypothesis:
        return "holds as stated; **its proof must be repaired**"
    return FATE_WORDS[fate]


def _evidence(standing: Standing, entry: AnyEntry | None) -> str:
    """This run's strongest evidence for a result in a few words, given its main claim."""
    if entry is None:
        return "not in this run"
    if entry.verdict == "proved":
        # The range of a proved claim reads “proved for ...; tested on ...”.
        scope, _, _ = entry.range.removeprefix("proved").partition("; tested on")
        return f"**proved**{scope}"
    if entry.verdict not in ("tested", "assumed"):
        return entry.verdict

    premises = [standing.entries[name] for name in entry.rests_on if name in standing.entries]
    proved_lemmas = [
        premise
        for premise in premises
        if premise.paper == entry.paper and premise.verdict == "proved" and isinstance(premise.details, Argued)
    ]
    if entry.paper == "Abstract" and proved_lemmas:
        words = f"our ratio {SCHEME} is {_evidence(standing, proved_lemmas[0])}"
        if standing.confirms("four-thirds-theorem"):
            words += "; our 4/3 + ε is tested"
        return words
    if not entry.cases:
        others = dict.fromkeys(premise.paper for premise in premises if premise.paper not in (entry.paper, "Cited"))
        words = f"follows from {listing(list(others), prose=True)}"
        if entry.verdict == "assumed":
            words += " and cited results"
        return words
    words = f"tested on {counted(entry.cases, 'case')}"
    # Only the two dynamic programs are tested with a proved lemma beneath them.
    if proved_lemmas:
        words += "; the test in its recurrence is **proved** to capture EFx"
    return words


def _fixes_table(standing: Standing) -> str:
    rows: list[list[object]] = []
    for confirmed in standing.findings:
        finding = confirmed.finding
        where = listing(list(dict.fromkeys(entry.paper for entry in confirmed.refuted)))
        link = f"[{escape(finding.title)}]({findings.address(confirmed)})"
        kind = finding.kind.removesuffix(" in an argument")
        rows.append([confirmed.number, where, link, kind, escape(finding.fix)])
    for entry in standing.unexplained():
        link = f"[{entry.id}]({findings.unexpected_address(entry)})"
        rows.append([None, entry.paper, link, "unexpected", "None known."])
    if not rows:
        return "Nothing that this run found."
    return table(["no.", "where", "what fails", "kind", "fix"], rows)


def _strength(standing: Standing) -> str:
    lines = [
        "*Proved in Coq* is the strongest. It needs trust only in Coq's kernel, and in [short definitions, statements "
        "and constructions](coq.md#what-is-trusted) that you can hold against the paper. No verdict here uses it.",
        "*Proved*, as a verdict of this run, means shown for all numbers by the SMT solver Z3. For a reduction, Z3 "
        "works from the code that builds the gadget. For the dynamic programs' EFx tests, it works from the code of "
        f"those tests. For the observations and our ratio {SCHEME}, it confirms each step of an argument that is "
        "written apart from the code. Joining steps is taken on trust, as are a few stated rules. sympy checks "
        "algebra.",
        "*Tested* means that there is no counterexample among the small instances tried. Cited hardness results are "
        "assumed.",
        _instances_solved(standing),
        _mutants_caught(standing),
    ]
    return bullets(line for line in lines if line)


def _instances_solved(standing: Standing) -> str | None:
    """How many instances went through a reduction, and how many of those tested a gadget of the paper."""
    checks = standing.document.having(Checked)
    gap_tables = standing.document.having(Gaps)
    if not checks and not gap_tables:
        return None
    in_gadgets = sum(entry.cases for entry in gap_tables)
    trivial = in_lemma_15 = in_ours = 0
    for entry in checks:
        ruled_out = sum(family.guarded for family in entry.details.families)
        trivial += ruled_out
        if entry.paper == "Textbook" or reductions.is_fairness_variant(entry):
            in_ours += entry.cases - ruled_out
        elif entry.paper == "Lemma 15":
            in_lemma_15 += entry.cases - ruled_out
        else:
            in_gadgets += entry.cases - ruled_out
    return (
        f"{in_gadgets:,} instances went through one of the paper's gadgets, and were solved exactly before and after "
        "it. An instance that two claims use counts twice. That total leaves out "
        f"{trivial + in_lemma_15 + in_ours:,} other instances: {trivial:,} were ruled out as trivial no-instances, "
        f"{in_lemma_15:,} tested Lemma 15 alone, and {in_ours:,} tested constructions of ours."
    )


def _mutants_caught(standing: Standing) -> str | None:
    fates = Counter(fate(mutant) for entry in standing.document.having(Mutants) for mutant in entry.details.mutants)
    if not fates:
        return None
    tally = ", ".join(f"{fates[name]} {name}" for name in FATES if fates[name])
    return (
        f"To test the checks themselves, we made {fates.total()} copies of the gadgets with one deliberate change "
        f"each. Of these, {tally}. A *witness map* carries a solution through a reduction, forward or back."
    )


def _links(files: Files) -> str:
    lines = []
    for name, about in PAGES.items():
        if name in files:
            title = PurePosixPath(name).stem.replace("-", " ").capitalize()
            lines.append(f"[{title}]({name}): {about}.")
    gadgets = [f"[{PurePosixPath(name).stem}]({name})" for name in files if name.startswith("reductions/")]
    if gadgets:
        lines.append(f"The reductions: {', '.join(gadgets)}.")
    return bullets(lines)
