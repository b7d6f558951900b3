"""What a reduction was tested on, and its worked examples."""

from efxcheck.checks.results import Checked, Entry, Files
from efxcheck.generators import textbook
from efxcheck.report import worked
from efxcheck.report.markdown import bullets, paragraphs, table

# Defines the words that a page on a reduction cannot do without.
TERMS = (
    "A *gadget* is the construction in a reduction. It turns a *source* instance into a *target* instance. Its "
    "*promise* is what the reduction says about the target, for each answer to the source. Items, agents and "
    "positions in a list are numbered from 0."
)
FAMILY_WORDS = {
    "small": "every short list of small numbers",
    "uniform": "random numbers, aimed at neither answer",
    "planted": "lists built around a solution",
    "near-miss": "lists that just miss a solution",
    "parity": "even numbers, where each part needs an odd sum",
    "unequal": "lists built around a solution whose parts differ in length",
    "duplicates": "lists with few distinct numbers",
    "huge": "numbers so large that machine arithmetic would go wrong",
    "long": "long lists",
    "constants": "lists built from the integers in the gadget's code",
    "searched": "instances from a search for those that reach the construction",
    "enough": "small instances from a search that goes on until each answer has enough for a test",
    "drawn": "instances from the problem's own Hypothesis strategy",
}
HEADERS = ["family", "yes-instances", "no-instances", "ruled out", "enumerated", "undecided"]
COLUMN_WORDS = (
    "A solver for the source problem decides which are *yes-instances* and which are *no-instances*.",
    "Those *ruled out* are among the no-instances. They were trivial, so a fixed no-instance was reduced instead.",
    "For those *enumerated*, source and target were also solved by trying every possibility. If the gadget maps "
    "solutions back, this was tried on every solution of the target that is within the bound. If the target is an "
    "allocation problem, our branch and bound had to agree on it. So did the solver CP-SAT, unless the numbers were "
    "too large for it.",
    "For those *undecided*, a solver reached its limit.",
)


def legend(entries: list[Entry[Checked]]) -> str:
    """Explain the tables that `families` makes for these checks: their rows, and then their columns."""
    used = {row.family for entry in entries for row in entry.details.families}
    family_words = FAMILY_WORDS
    if not used.isdisjoint(textbook.FAMILY_WORDS):
        # The source is a textbook problem, each of which has some family that lists have not.
        family_words = FAMILY_WORDS | textbook.SHARED_FAMILY_WORDS | textbook.FAMILY_WORDS
    return paragraphs(
        "The source instances come from *families*, each a named way of making them:",
        bullets(f"`{family}`: {words}." for family, words in family_words.items() if family in used),
        "The columns count distinct instances. One that recurs, in any order of its numbers, counts only for the "
        "first family that has it.",
        bullets(COLUMN_WORDS),
    )


def families(entry: Entry[Checked]) -> str:
    """Return a table of how many instances each family of instances gave the check."""
    rows = [[row.family, row.yes, row.no, row.guarded, row.enumerated, row.undecided] for row in entry.details.families]
    warning = "Each batch of instances stops at its first failure, so these numbers do not show the failure rate."
    return paragraphs(table(HEADERS, rows), warning if entry.certificate else None)


def examples(entry: Entry[Checked], files: Files, up: str = "") -> list[str]:
    """Return a section for each worked example. `up` goes before each link: it is "../" for a page in a subfolder."""
    return [
        paragraphs(
            f"## A worked {steps.source_answer}-instance",
            worked.example(steps, f"{entry.id}-{steps.source_answer}", files, up),
        )
        for steps in entry.details.examples
    ]


def derived_map_note(entry: Entry[Checked]) -> str | None:
    """Return a warning if a map between solutions failed that efxcheck itself derived from the gadget's layout.

    The gadget's author never claimed that map, so it refutes nothing. A gadget that is refuted anyway gets no warning.
    """
    fault = entry.details.derived_map_fault
    if fault is None or entry.verdict == "refuted":
        return None
    return (
        f"A map between solutions is not confirmed: {fault}. efxcheck derived that map from the gadget's layout, so "
        "this is no fault in the promise. Check the owners that the layout names, or give the gadget a map of its own."
    )
