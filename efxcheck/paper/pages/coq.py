"""coq.md: what is proved in Coq, and what is not. The other pages take their links to the statements from here."""

from efxcheck.paper.coq import THEOREMS, Theorem
from efxcheck.report.markdown import bullets, page, table

# A report is written to the folder reports/, beside this one.
FOLDER = "../formal"
WHO_CHECKS = "`make formal` checks these proofs. `efxcheck verify`, which wrote this report, does not."
INTRODUCTION = (
    f"The proof assistant Coq has checked each statement below, from the definitions and for all sizes. {WHO_CHECKS} "
    "So the verdicts on the other pages owe nothing to Coq, and a claim that is `tested` there may be proved here.",
    f"To review them, read [the definitions]({FOLDER}/Definitions.v) and [the statements]({FOLDER}/Statements.v) "
    f"beside the paper. Then read [the construction]({FOLDER}/constructions) that a statement names, which is a gadget "
    "or an algorithm. The links lead into the folder `formal` of efxcheck's repository.",
)
SYMBOLS = (
    "There are n agents and m items or numbers. Costs are additive, and valuations identical unless a row says "
    "otherwise. A *threshold* is the cost that an EFx allocation can be kept to exactly if the answer is yes. B is "
    "Theorem 9's large offset. An input's ε′ is how far its numbers may exceed their mean, and is *small* if it is at "
    "most 2T/m². Each reduction first replaces a trivial no-instance with a fixed one. K is the number of items for "
    "which one of our algorithms tries every placement."
)
LEFT_OUT = (
    "**Running times**, of the algorithms and of the reductions, and the sizes of their outputs in bits.",
    "**The hardness results that the paper cites.** So Coq proves that each reduction is correct, and not that a "
    "problem is NP-hard or cannot be approximated.",
    "**The paper's other results.** Among them are the compression of weights in Theorem 14 and Corollary 2, and the "
    "algorithm that finds Theorem 3's matching. For Theorems 5 and 11, the statement is on the least cost, and not on "
    "tracing back an allocation. The steps that fail as printed are refuted by "
    "[certificates](findings.md), and not in Coq.",
)
TRUSTED = (
    "**Coq's kernel.** No proof uses an axiom or an admitted step, and the separate checker `coqchk` goes through all "
    "of them again.",
    "**That the definitions, the statements and the constructions say what the paper says.** They are model-written, "
    f"and no program can compare them with the paper. [An example]({FOLDER}/Examples.v) shows for each theorem that "
    "its hypotheses can be met.",
)
SAME_AS_THE_PYTHON = (
    "None of our Python is trusted, nor is Z3. Only if you carry a theorem over to our Python gadgets and solvers do "
    "you rely on a test: `make formal` compares them with Coq's functions on seeded inputs."
)


def _address(theorem: Theorem) -> str:
    return f"{FOLDER}/Statements.v#L{theorem.line}"


def link(name: str, text: str) -> str:
    """Return a link to the theorem of this name, which must be in the list."""
    [theorem] = [theorem for theorem in THEOREMS if theorem.name == name]
    return f"[{text}]({_address(theorem)})"


def links_for(result: str) -> str:
    """Return links to the parts of one of the paper's results that are proved. The text is empty if there is none."""
    return ", ".join(link(theorem.name, theorem.part) for theorem in THEOREMS if theorem.result == result)


def coq() -> str:
    """Return the page, which is the same for every run."""
    rows = []
    for theorem in THEOREMS:
        result = "ours" if theorem.result == "Abstract" else theorem.result
        rows.append([result, link(theorem.name, f"`{theorem.name}`"), theorem.in_words])
    return page(
        "# Proofs in Coq",
        *INTRODUCTION,
        table(["result", "statement", "in words"], rows),
        SYMBOLS,
        "## What is left out",
        bullets(LEFT_OUT),
        "## What is trusted",
        bullets(TRUSTED),
        SAME_AS_THE_PYTHON,
    )
