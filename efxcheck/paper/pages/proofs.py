"""proofs.md: what Z3 proved, and what a reader must take on trust to believe it."""

from efxcheck.checks.proving import proved_for
from efxcheck.checks.results import Argued, Checked, Entry
from efxcheck.paper.pages import coq
from efxcheck.report.markdown import bullets, escape, page, paragraphs, table
from efxcheck.report.proofs import formulas, obligations

INTRODUCTION = (
    "A *gadget* is the construction in a reduction. It turns a list of numbers, the *source*, into a *target* "
    "instance. Its *promise* is what the reduction says about the target. For each gadget, the SMT solver Z3 is asked "
    "two questions, which we call *obligations*:",
    bullets(
        [
            "**Completeness.** Is there a yes-instance for which the allocation that the gadget declares is unfair, "
            "or costs more than promised?",
            "**Soundness.** Is there a no-instance whose target has a fair allocation that costs less than promised?",
        ]
    ),
    "The answer `unsat` means that there is none. Both obligations also require that the target is well formed: its "
    "numbers are whole and not negative, and every agent that the gadget names as an owner exists. The formulas come "
    "from running the gadget's own code with unknowns in place of numbers.",
    "An obligation is *vacuous* if no list meets its hypotheses, and it then proves nothing. So the hypotheses are "
    "checked on their own, and the tables mark each length that is vacuous. A proof for lists of any length must not "
    "be vacuous. Z3's limits are counted in its own steps, and the answer `unknown` never counts as proved.",
    "Three other things are proved in steps: the paper's observations, the EFx tests in its two dynamic programs, and "
    "our ratios 2 − 1/n and 2 − 2/n + ε. Z3 confirms each step, and that its hypotheses can hold. Putting the steps "
    "together, as by induction, is left to the reader here. [The proofs in Coq](coq.md) leave no such step, and they "
    "also cover our ratio 4/3 + ε, which Z3 does not.",
)
NOT_PROVED = (
    "Some things are only tested: the formulas for a target's size, the code that maps solutions between source and "
    "target, and the code of the algorithms. That the reductions run in polynomial time is not checked at all, though "
    "the formulas for their sizes make it plain."
)
TWO_WAYS = (
    "**A result that is [proved in Coq](coq.md) needs trust in two things:** Coq's kernel, and that the definitions, "
    "statements and constructions in Coq say what the paper says. That covers the paper's six reductions, its "
    "observations, Theorem 3's matching, our repairs of Lemma 4 and the two recurrences, and our ratios. "
    f"{coq.WHO_CHECKS}",
    "The verdict `proved` is reached apart from Coq, and speaks of the Python itself. It is the only proof for a "
    "gadget that Coq lacks, such as one under another fairness rule, or your own. It trusts more:",
)
TRUSTED = (
    "**Z3**, and the short translation of the problems' definitions into formulas. A second SMT solver, cvc5, checks "
    "every file again in the project's continuous integration.",
    "**Running code on unknowns.** The prover admits a subset of Python. We trust that, within it, unknowns compute "
    "as Python's integers and fractions do. The tests compare the two. The formulas are also compared with a real run "
    "of the gadget, on each side of every comparison that the gadget makes.",
    "**Summaries of bundles.** A proof for lists of any length knows four things about a bundle: how many of the "
    "source's numbers it holds, their sum, the least of them, and which of the gadget's extra items it holds. We "
    "trust that EFx asks about nothing else. What is said of these summaries is proved by induction. Every fact that "
    "is added to help Z3 is proved first.",
    "**Recognising a yes-instance.** An allocation divides the source's numbers into groups. For a partition, we "
    "trust that the source is a yes-instance if one group, or the largest number alone, sums to half the total. "
    "For a packing, we trust that it is one if there are bins enough: one for each group that fits into a bin, and "
    "one for each single number of the other groups. The tests check this on real groupings.",
    "**That the gadget's file matches the paper.** It is written to be compared line by line.",
)
# The tests check each of these on real allocations, under the same name.
RULES = {
    "bundle": "A bundle is empty, or is one item, or is worth at least twice its least valuable item. EFx asks only "
    "that the bundle, without that item, is worth no more than any other.",
    "summing": "Take k agents, each with at least the value of the poorest. Then the value of any one of them, plus "
    "k − 1 times that of the poorest, is at most their total.",
    "full bins": "In a tight packing, every bin holds exactly the capacity.",
    "exchange": "The gadget of Theorem 10 has one agent with cost factor 1 for each bin. The list can be packed if "
    "three things hold. No number exceeds the capacity. None of those agents has more than the capacity. And those "
    "agents hold at least as many extra items of a bin's size as there are numbers that none of them holds. "
    "Each such number can then be swapped for one of those extra items, and has a bin to itself.",
    "top items": "Any k distinct items are worth at most as much as the k most valuable items.",
    "richest bundles": "The k richest bundles of an allocation are worth at least as much as any k items.",
    "missed optimum": "Our approximation places the K largest items freely, and all the others in one bundle. An "
    "allocation that it does not try has two bundles that each hold an item outside the K largest.",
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
        *TWO_WAYS,
        bullets(TRUSTED),
        "Z3's proofs for any number of bins, agents or items also trust the following rules. The tests check each on "
        "real allocations.",
        bullets(f"**{name.capitalize()}.** {rule}" for name, rule in RULES.items()),
        *map(_reduction_section, reductions),
        *map(_argument_section, argued),
    )


def _reduction_scope(entry: Entry[Checked]) -> str:
    proof = entry.details.proof
    return proved_for(proof) if proof and proof.scope else "nothing"


def _argument_scope(entry: Entry[Argued]) -> str:
    return entry.headline.removeprefix("proved for ") if entry.verdict == "proved" else "nothing"


def _reduction_section(entry: Entry[Checked]) -> str:
    return paragraphs(f"## Obligations of {entry.id}", formulas(entry), obligations(entry))


def _argument_section(entry: Entry[Argued]) -> str:
    rows = []
    for lemma in entry.details.lemmas:
        result = f"[{lemma.result}]({lemma.file})"
        if lemma.hypotheses != "sat":
            result += " (not known to have instances)"
        rows.append([escape(lemma.about), result])
    return paragraphs(
        f"## Steps of the proof of {entry.id}", f"*{escape(entry.statement)}*", table(["step", "Z3's answer"], rows)
    )
