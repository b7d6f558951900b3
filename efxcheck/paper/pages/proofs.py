"""proofs.md: what Z3 proved, and what a reader must take on trust to believe it."""

from efxcheck.checks.results import Argued, Checked, Entry
from efxcheck.report.markdown import bullets, escape, page, paragraphs, table
from efxcheck.report.proofs import formulas, obligations

INTRODUCTION = (
    "Z3 is asked for a yes-instance whose declared allocation is unfair or too dear (completeness), and for a "
    "no-instance with a fair allocation that is too cheap (soundness). `unsat` means that there is none. The "
    "formulas come from running the gadget's own code on unknowns. That the target's numbers are whole and not "
    "negative, and that its owners exist, is part of both. The hypotheses are checked on their own: "
    "at a count where no instance gets past the guards, the table says so, and a proof for every count must "
    "have instances. Limits are counted in solver steps, and `unknown` never counts as proved.",
    "The observations, the lemmas under the two tables and our ratios are proved in steps. Z3 confirms each "
    "step, and that its hypotheses can hold. Putting the steps together, as by induction, is left to the reader.",
)
NOT_PROVED = (
    "Not proved, only tested: the size formulas, the code of the witness maps, and the algorithms. "
    "Not checked at all: that the reductions run in polynomial time, which their size formulas make plain."
)
TRUSTED = (
    "Z3, and the short translation of the problems' definitions into formulas. cvc5 re-checks every file in CI.",
    "That unknowns compute as Python's integers and fractions do, within the subset of Python that the prover "
    "admits. The tests compare the two, and the formulas are held against a real run of the gadget on each side of "
    "every comparison that it makes.",
    "For every count, that a bundle's count, sum, least number and extra items are all that EFx asks about. What is "
    "said of these summaries is proved by induction, and every fact that is added to help the solver is proved first.",
    "That a deal shows a yes-instance when one share, or the largest number, balances the rest; or, for a packing, "
    "when there are bins enough for each share that fits and for the single items of the others. The tests check "
    "this on real deals.",
    "That the gadget's file matches the paper. It is written to be compared line by line.",
)
# The tests check each of these on real allocations, under the same name.
RULES = {
    "bundle": "A bundle is empty, or one item, or worth at least twice its least item. EFx asks only that it is, "
    "without that item, worth no more than any other.",
    "summing": "If each of k agents has at least the poorest one's value, any one of them plus k − 1 times the "
    "poorest is at most their total.",
    "full bins": "In a tight packing, every bin holds exactly the capacity.",
    "exchange": "A list can be packed if no number and no payer is above the capacity, and the payers hold at least "
    "as many bin-sized extra items as there are numbers that no payer holds.",
    "top items": "k distinct items total at most the k most valuable.",
    "richest bundles": "The k richest bundles of an allocation are worth at least any k items.",
    "missed optimum": "An allocation that the search with K free items does not try has two bundles that hold an "
    "item outside the K largest.",
}


def proofs(reductions: list[Entry[Checked]], argued: list[Entry[Argued]]) -> str:
    """Return the page, given the reductions that have proofs and the claims that are argued in steps."""
    rows = [[f"`{entry.id}`", entry.verdict, _reduction_scope(entry)] for entry in reductions]
    rows += [[f"`{entry.id}`", entry.verdict, _argument_scope(entry)] for entry in argued]
    return page(
        "# Proofs for all numbers",
        *INTRODUCTION,
        table(["claim", "verdict", "proved for"], rows),
        NOT_PROVED,
        "## What is trusted",
        bullets(TRUSTED),
        "For any number of bins, agents or items, these rules too. The tests check each on real allocations.",
        bullets(f"**{name.capitalize()}.** {rule}" for name, rule in RULES.items()),
        *map(_reduction_section, reductions),
        *map(_argument_section, argued),
    )


def _reduction_scope(entry: Entry[Checked]) -> str:
    proof = entry.details.proof
    return proof.scope if proof and proof.scope else "nothing"


def _argument_scope(entry: Entry[Argued]) -> str:
    if entry.verdict != "proved":
        return "nothing"
    # The range of a proved claim reads “proved for ...; tested on ...”.
    scope, _, _ = entry.range.removeprefix("proved for ").partition("; ")
    return scope


def _reduction_section(entry: Entry[Checked]) -> str:
    return paragraphs(f"## Obligations of {entry.id}", formulas(entry), obligations(entry))


def _argument_section(entry: Entry[Argued]) -> str:
    rows = []
    for lemma in entry.details.lemmas:
        result = f"[{lemma.result}]({lemma.file})"
        if lemma.hypotheses != "sat":
            result += " (no instances shown)"
        rows.append([escape(lemma.about), result])
    return paragraphs(
        f"## Steps of the proof of {entry.id}", f"*{escape(entry.statement)}*", table(["step", "result"], rows)
    )
