"""glossary.md: the words that efxcheck uses and the paper does not.

It is a page of every report, so that a report's folder can be read on its own.
"""

from efxcheck.report.markdown import anchor, bullets, page, paragraphs

VERDICTS_TITLE = "The verdicts"
VERDICTS = {
    "proved": "shown for all numbers, at the sizes stated.",
    "tested": "no counterexample among the cases that ran. The *range* describes those cases.",
    "refuted": "there is a counterexample, and it fails again when it is rerun.",
    "undecided": "a limit was reached, or too few cases could be tested.",
    "assumed": "cited, or resting on something cited.",
}

# The terms under each heading. In a definition, `{verdicts}` stands for the address of the section on the verdicts.
TERMS = {
    "Claims": {
        "Claim": "One statement that efxcheck checks, with an id such as `theorem-8-printed`. A numbered result of "
        "the paper may have several.",
        "Printed, repaired, variant": "The three forms of a claim: as the paper has it, with our repair, or a "
        "related statement of ours.",
        "Verdict": "What a run concludes about a claim. There are [five]({verdicts}).",
        "Range": "The sizes that a claim was proved for, and the cases that it was tested on.",
        "Finding": "A step of the paper that fails as printed, with its counterexample and its repair.",
        "Certificate": "A file that holds one counterexample. `efxcheck replay` checks it again, and so does the "
        "stand-alone script `recheck.py`.",
    },
    "Reductions": {
        "Gadget": "The construction in a reduction, as code.",
        "Source and target": "The instance that a gadget is given, and the instance that it makes.",
        "Promise": "What a reduction says about its target. It is a bound on the optimum for a yes-instance and "
        "another for a no-instance, or just that the target has the source's answer.",
        "Witness": "A solution that can be checked against the definition: a partition, a packing or a fair "
        "allocation.",
        "Lift and extract": "A reduction's two *witness maps*. Lift turns a witness of the source into one of the "
        "target, and extract goes back.",
        "Layout": "A way to write a gadget: say what item each number becomes, and which extra items are added. "
        "efxcheck derives the construction and both witness maps from it.",
        "Guard": "A test that recognises a trivial no-instance, such as a list with an odd total. A fixed "
        "no-instance is then reduced in its place.",
    },
    "Evidence": {
        "Family": "A named way of making instances to test on, such as `planted`, which builds a list around a "
        "solution.",
        "Mutant": "A copy of a gadget with one deliberate change. It shows whether the checks would notice a fault.",
        "Level": "The value τ of an allocation's poorest bundle. The word appears in names, such as the claim "
        "`theorem-5-level` and the solver `levels`.",
        "Obligation": "A question to the SMT solver Z3: can the gadget break its promise? *Completeness* asks this "
        "of yes-instances and *soundness* of no-instances, and the answer `unsat` means that it cannot.",
    },
    "Runs": {
        "Profile": "How much evidence a run gathers: `quick`, `standard` or `deep`.",
        "Seed": "The number that fixes a run's random choices, so that the run can be repeated.",
        "Task": "One piece of a run, such as one batch of instances for one claim. An interrupted run keeps the "
        "tasks that it finished.",
        "Work": "A solver's effort, counted in steps and scaled so that one unit takes about a second. Unlike a "
        "limit on time, a limit on work is reached at the same point on every machine.",
    },
}


def verdicts() -> str:
    """Return the section that defines the five verdicts."""
    return paragraphs(f"## {VERDICTS_TITLE}", bullets(f"`{name}`: {meaning}" for name, meaning in VERDICTS.items()))


def glossary(verdicts_page: str) -> str:
    """Return the page. `verdicts_page` names the report's page that has the section from `verdicts`."""
    address = f"{verdicts_page}#{anchor(VERDICTS_TITLE)}"
    blocks = ["# Glossary", "These are efxcheck's own terms, beside those of the paper."]
    for heading, terms in TERMS.items():
        definitions = [f"**{term}.** {meaning.format(verdicts=address)}" for term, meaning in terms.items()]
        blocks += [f"## {heading}", bullets(definitions)]
    return page(*blocks)
