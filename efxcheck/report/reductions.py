"""What a reduction was tested on, and its worked examples."""

from efxcheck.checks.results import Checked, Entry, Files
from efxcheck.report import worked
from efxcheck.report.markdown import paragraphs, table

# Explains the table that `families` makes.
LEGEND = (
    "Counts are of distinct instances: one that recurs, in any order of its numbers, counts for the first family that "
    "met it. The source solver labels each instance yes or no. *Guarded* ones were trivial no-instances, "
    "replaced by a fixed one. *Enumerated* ones were also solved by enumeration on both sides, "
    "and a solution was extracted from "
    "every witness within the bound, where the gadget has that map. On an allocation problem, branch and bound had to "
    "agree too, and so did CP-SAT unless the numbers were too large for it."
)


def families(entry: Entry[Checked]) -> str:
    """Return a table of how many instances each family of instances gave the check."""
    rows = [[row.family, row.yes, row.no, row.guarded, row.enumerated, row.undecided] for row in entry.details.families]
    return paragraphs(
        table(["family", "yes", "no", "guarded", "enumerated", "undecided"], rows),
        "A shard stops at its first failure, so these counts are no failure rate." if entry.certificate else None,
    )


def examples(entry: Entry[Checked], files: Files, up: str = "") -> list[str]:
    """Return a section for each worked example. `up` leads from the page's folder to the report's."""
    return [
        paragraphs(
            f"## A worked {steps.source_answer}-instance",
            worked.example(steps, f"{entry.id}-{steps.source_answer}", files, up),
        )
        for steps in entry.details.examples
    ]


def derived_map_note(entry: Entry[Checked]) -> str | None:
    """Say in plain text that a witness map of efxcheck's own making failed, if one did and the gadget stands."""
    fault = entry.details.derived_map_fault
    if fault is None or entry.verdict == "refuted":
        return None
    return (
        f"A witness map is not confirmed: {fault}. efxcheck derived that map, so this is no fault in the promise. "
        "Check the layout's owners, or give the gadget a map of its own."
    )
