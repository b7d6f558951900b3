"""mutants.md: faulty gadgets, and what caught them."""

from efxcheck.checks.mutant_check import CORRECT, FATES, OPEN, UNCHANGED, fate
from efxcheck.checks.results import (
    Entry,
    Mutants,
)
from efxcheck.report.markdown import page, table


def mutants(entries: list[Entry[Mutants]]) -> str:
    blocks = []
    for entry in entries:
        rows = entry.details.mutants
        caught = [[r.kind, r.change, r.failure, r.source and r.source.in_words()] for r in rows if r.failure]
        correct = [[r.kind, r.change, r.proof or "**unexplained**"] for r in rows if fate(r) in (CORRECT, OPEN)]
        same = [f"{r.kind}, {r.change}" for r in rows if fate(r) == UNCHANGED]
        blocks += [
            f"## Mutants of {entry.paper}",
            f"`{entry.details.gadget}`" + (", with ρ = 2." if "rho" in entry.details.gadget else "."),
            table(["fault", "change", "caught as", "smallest instance"], caught),
            "These are still correct, so the constant or guard has slack:" if correct else None,
            table(["fault", "change", "promise proved by Z3 for"], correct) if correct else None,
            f"These change nothing, on any instance tried: {'; '.join(same)}." if same else None,
        ]
    return page(
        "# Would the suite notice?",
        "Each gadget's file is altered in one place and checked like the original. Only a wrong answer shows that "
        "the comparison of optima bites; the two other ways to be caught are easier. A mutant that is not caught "
        "must have its promise proved for all numbers. Slack in one constant says nothing about "
        "changing two at once, and a mutant of Lemma 15 is judged as that lemma alone, not by "
        "what the gap gadgets need of it.",
        table(
            ["gadget", "mutants", *FATES],
            [[e.paper, e.cases, *map([*map(fate, e.details.mutants)].count, FATES)] for e in entries],
        ),
        *blocks,
    )
