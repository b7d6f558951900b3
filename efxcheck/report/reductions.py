"""A page for each reduction, and the pages on proofs, mutants and other fairness rules."""

from efxcheck.engine.claim import Json
from efxcheck.engine.reduction_check import COLUMNS
from efxcheck.report import worked
from efxcheck.report.markdown import bullets, escape, evidence_line, page, source_text, table

TRUSTED = (
    "Z3, and the short translation of the problems' definitions into formulas. cvc5 re-checks every file in the tests.",
    "For every count, the summary of a bundle by its count, sum, least number and extra items. The tests check "
    "that real allocations satisfy it. Each product of unknowns becomes a fresh unknown, which can only lose "
    "proofs, and a few facts about multiples are added, which the tests prove.",
    "For a fixed count, a few identities about sums that are stated to spare the solver a case for each subset.",
    "That the gadget's file matches the paper. It is written to be compared line by line.",
)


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
    "The source solver labels each instance yes or no. *Guarded* ones were trivial no-instances, replaced by a fixed "
    "one. *Enumerated* ones were also solved by three independent solvers, with a solution extracted from every "
    "witness within the bound."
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


def obligations(entry: Json) -> str:
    def cell(row: Json) -> str:
        vacuous = {"sat": "", "unsat": " (no such instance)", "unknown": " (hypotheses unknown)"}[row["hypotheses"]]
        return f"[{row['result']}]({row['file']}){vacuous}"

    rows = entry["proof"]["obligations"]
    sizes = [
        f"{row['count']}" + (f", {row['bins']} bin{'s' * (row['bins'] > 1)}" if row["bins"] else "") for row in rows
    ]
    return table(
        ["count", "completeness", "soundness"],
        [[sizes[i], cell(rows[i]), cell(rows[i + 1])] for i in range(0, len(rows), 2)],
    )


def proofs(entries: list[Json]) -> str:
    return page(
        "# Proofs for all numbers",
        "Z3 is asked for a yes-instance whose declared allocation is unfair or too dear (completeness), and for a "
        "no-instance with a fair allocation that is too cheap (soundness). `unsat` means that there is none. The "
        "formulas come from running the gadget's own code on unknowns. The hypotheses are checked on their own: "
        "at a count where no instance gets past the guards, the table says so, and a proof for every count must "
        "have instances. Limits are counted in solver steps, and `unknown` never counts as proved.",
        table(
            ["claim", "verdict", "proved for"],
            [[f"`{e['id']}`", e["verdict"], e["proof"]["scope"] or "nothing"] for e in entries],
        ),
        "Not proved, only tested: the size formulas and the code of the witness maps. Not checked at all: that the "
        "reductions run in polynomial time, which their size formulas make plain.",
        "## What is trusted",
        bullets(TRUSTED),
        *(f"## Obligations of {entry['id']}\n\n{obligations(entry)}" for entry in entries),
    )


def mutants(entries: list[Json]) -> str:
    blocks = []
    for entry in entries:
        rows = entry["mutants"]
        caught = [[r["kind"], r["change"], r["failure"], source_text(r["source"])] for r in rows if r["failure"]]
        correct = [[r["kind"], r["change"], r["proof"] or "**unexplained**"] for r in rows if not r["failure"]]
        blocks += [
            f"## Mutants of {entry['paper']}",
            f"`{entry['gadget']}`" + (", with ρ = 2." if "rho" in entry["gadget"] else "."),
            table(["fault", "change", "caught as", "smallest instance"], caught),
            "These are still correct, so the constant or guard has slack:" if correct else None,
            table(["fault", "change", "promise proved by Z3 for"], correct) if correct else None,
        ]
    return page(
        "# Would the suite notice?",
        "Each gadget's file is altered in one place and checked like the original. A mutant is either caught, or "
        "its promise is proved for all numbers. Slack in one constant says nothing about changing two at once, and "
        "a mutant of Lemma 15 is judged as that lemma alone, not by what the gap gadgets need of it.",
        table(["gadget", "mutants", "outcome"], [[e["paper"], e["cases"], e["range"]] for e in entries]),
        *blocks,
    )


def fairness(entries: list[Json], files: worked.Files) -> str:
    return page(
        "# Which definition does each gadget need?",
        "The paper's EFx may remove any item, even a worthless one. Here each gadget is judged by two other rules: "
        "EFx that removes only items of positive value, and EF1. These are our variants. A failure here is no fault "
        "of the paper, and shows only that this gadget, not the theorem, depends on the rule.",
        "The discussion says that most techniques carry over to EF1 if the forced item is made the most valuable. "
        "The `hinted` rows try that. In Theorems 10 and 13 the forced items are the most valuable already, so their "
        "plain EF1 rows are also the hinted ones.",
        table(
            ["claim", "statement", "verdict", "cases"],
            [[f"`{e['id']}`", escape(e["statement"]), f"**{e['verdict']}**", e["cases"]] for e in entries],
        ),
        *(f"## Counterexample to {e['id']}\n\n{worked.counterexample(e, files)}" for e in entries if e["certificate"]),
    )
