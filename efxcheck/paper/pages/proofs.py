"""proofs.md: what Z3 showed, and what is trusted."""

from efxcheck.checks.results import Checked, Entry
from efxcheck.report.markdown import bullets, page, table
from efxcheck.report.proofs import obligations

TRUSTED = (
    "Z3, and the short translation of the problems' definitions into formulas. cvc5 re-checks every file in CI.",
    "That unknowns compute as Python's integers and fractions do, within the subset of Python that the prover "
    "admits. The tests compare the two, and each proof is held against real runs of the gadget.",
    "For every count, that a bundle's count, sum, least number and extra items are all that EFx asks about. What is "
    "said of these summaries is proved by induction, and every fact that is added to help the solver is proved first.",
    "That a deal shows a yes-instance when one share, or the largest number, balances the rest; or, for a packing, "
    "when there are bins enough for each share that fits and for the single items of the others. The tests check "
    "this on real deals.",
    "That the gadget's file matches the paper. It is written to be compared line by line.",
)


def proofs(entries: list[Entry[Checked]]) -> str:
    return page(
        "# Proofs for all numbers",
        "Z3 is asked for a yes-instance whose declared allocation is unfair or too dear (completeness), and for a "
        "no-instance with a fair allocation that is too cheap (soundness). `unsat` means that there is none. The "
        "formulas come from running the gadget's own code on unknowns. That the target's numbers are whole and not "
        "negative, and that its owners exist, is part of both. The hypotheses are checked on their own: "
        "at a count where no instance gets past the guards, the table says so, and a proof for every count must "
        "have instances. Limits are counted in solver steps, and `unknown` never counts as proved.",
        table(
            ["claim", "verdict", "proved for"],
            [[f"`{e.id}`", e.verdict, (e.details.proof and e.details.proof.scope) or "nothing"] for e in entries],
        ),
        "Not proved, only tested: the size formulas and the code of the witness maps. Not checked at all: that the "
        "reductions run in polynomial time, which their size formulas make plain.",
        "## What is trusted",
        bullets(TRUSTED),
        *(f"## Obligations of {entry.id}\n\n{obligations(entry)}" for entry in entries),
    )
