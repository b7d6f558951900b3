"""What a reduction was checked on, and worked examples."""

from efxcheck.checks.reduction_check import COLUMNS
from efxcheck.checks.results import (
    Checked,
    Entry,
    Files,
)
from efxcheck.report import worked
from efxcheck.report.markdown import page, table


def families(entry: Entry[Checked]) -> str:
    return page(
        table(
            ["family", *COLUMNS], [[row.family, *(getattr(row, c) for c in COLUMNS)] for row in entry.details.families]
        ),
        "A shard stops at its first failure, so these counts are no failure rate." if entry.certificate else None,
    ).strip()


LEGEND = (
    "Counts are of distinct instances: one that recurs, in any order of its numbers, counts for the first family that "
    "met it. The source solver labels each instance yes or no. *Guarded* ones were trivial no-instances, "
    "replaced by a fixed one. *Enumerated* ones were also solved by enumeration on both sides, "
    "and a solution was extracted from "
    "every witness within the bound, where the gadget has that map. On an allocation problem, branch and bound had to "
    "agree too, and so did CP-SAT unless the numbers were too large for it."
)


def examples(entry: Entry[Checked], files: Files, up: str) -> list[str]:
    return [
        f"## A worked {steps.source_answer}-instance\n\n"
        + worked.example(steps, f"{entry.id}-{steps.source_answer}", files, up)
        for steps in entry.details.examples
    ]


def derived_map_note(entry: Entry[Checked]) -> str | None:
    fault = entry.details.derived_map_fault
    if fault is None or entry.verdict == "refuted":
        return None
    return (
        f"A witness map is not confirmed: {fault}. efxcheck derived that map, so this is no fault in the promise. "
        "Check the layout's owners, or give the gadget a map of its own."
    )
