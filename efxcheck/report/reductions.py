"""A page for each reduction."""

from efxcheck.engine.claim import Json
from efxcheck.engine.reduction_check import COLUMNS
from efxcheck.report import worked
from efxcheck.report.markdown import bullets, escape, evidence_line, page, source_text, table


def page_name(entry: Json) -> str:
    return str(entry["reduction"]["stages"][-1]["name"].removesuffix("-as-printed"))


def is_fairness_variant(entry: Json) -> bool:
    return page_name(entry).endswith(("-efx-positive", "-ef1", "-ef1-hinted"))


def families(entry: Json) -> str:
    return page(
        table(["family", *COLUMNS], [[row["family"], *(row[c] for c in COLUMNS)] for row in entry["families"]]),
        "A shard stops at its first failure, so these counts are no failure rate." if entry["certificate"] else None,
    ).strip()


LEGEND = (
    "Counts are of distinct instances: one that recurs, in any order of its numbers, counts for the first family that "
    "met it. The source solver labels each instance yes or no. *Guarded* ones were trivial no-instances, "
    "replaced by a fixed one. *Enumerated* ones were also solved by enumeration on both sides, "
    "and a solution was extracted from "
    "every witness within the bound, where the gadget has that map. On a MinCost-EFx target, branch and bound had to "
    "agree too, and so did CP-SAT unless the numbers were too large for it."
)


def examples(entry: Json, files: worked.Files, up: str) -> list[str]:
    return [
        f"## A worked {steps['source_answer']}-instance\n\n"
        + worked.example(steps, f"{entry['id']}-{steps['source_answer']}", files, up)
        for steps in entry["examples"]
    ]


def reduction_page(name: str, entries: list[Json], files: worked.Files) -> str:
    main = max(entries, key=lambda entry: (len(entry["examples"]), entry["form"] != "variant"))
    reduction = main["reduction"]
    stage = reduction["stages"][-1]
    size = " and ".join(f"{escape(formula)} {what}" for what, formula in reduction["size"].items())
    guards = f"If {', or '.join(stage['guards'])}, the no-instance {source_text(stage['fixed_no'])} is reduced instead."
    blocks = [
        f"# {main['paper']}: {name}",
        bullets(map(evidence_line, entries)),
        "## The construction",
        escape(stage["description"].replace("\n\n", "¶").replace("\n", " ")).replace("¶", "\n\n"),
        f"{guards} From m numbers, `{reduction['name']}` makes {size}.",
        *examples(main, files, "../"),
        "## What was checked",
        LEGEND,
    ]
    for entry in entries:
        blocks += [f"### {entry['id']}", f"Range: {escape(entry['range'])}.", families(entry)]
        if entry["certificate"]:
            blocks.append(worked.counterexample(entry, files, "../"))
    return page(*blocks)
