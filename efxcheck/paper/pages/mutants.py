"""mutants.md: copies of the gadgets with one deliberate change each, and whether the checks caught them."""

from collections import Counter

from efxcheck.checks.mutant_check import CORRECT, FATES, OPEN, UNCHANGED, fate
from efxcheck.checks.results import Entry, Mutants
from efxcheck.report.markdown import page, paragraphs, table

INTRODUCTION = (
    "Each gadget's file is altered in one place and checked like the original. Only a wrong answer shows that "
    "the comparison of optima bites; the two other ways to be caught are easier. A mutant that is not caught "
    "must have its promise proved for all numbers. Slack in one constant says nothing about "
    "changing two at once, and a mutant of Lemma 15 is judged as that lemma alone, not by "
    "what the gap gadgets need of it."
)


def mutants(entries: list[Entry[Mutants]]) -> str:
    """Return the page: a table of totals, and then a section for each gadget."""
    return page("# Would the suite notice?", INTRODUCTION, _totals(entries), *map(_section, entries))


def _totals(entries: list[Entry[Mutants]]) -> str:
    rows = []
    for entry in entries:
        fates = Counter(fate(mutant) for mutant in entry.details.mutants)
        rows.append([entry.paper, entry.cases, *(fates[name] for name in FATES)])
    return table(["gadget", "mutants", *FATES], rows)


def _section(entry: Entry[Mutants]) -> str:
    caught, not_caught, unchanged = [], [], []
    for mutant in entry.details.mutants:
        if fate(mutant) == UNCHANGED:
            unchanged.append(f"{mutant.kind}, {mutant.change}")
        elif fate(mutant) in (CORRECT, OPEN):
            not_caught.append([mutant.kind, mutant.change, mutant.proof or "**unexplained**"])
        else:
            smallest = mutant.source.in_words() if mutant.source else None
            caught.append([mutant.kind, mutant.change, mutant.failure, smallest])

    gadget = entry.details.gadget
    blocks = [
        f"## Mutants of {entry.paper}",
        f"`{gadget}`, with ρ = 2." if "rho" in gadget else f"`{gadget}`.",
        table(["fault", "change", "caught as", "smallest instance"], caught),
    ]
    if not_caught:
        blocks.append("These are still correct, so the constant or guard has slack:")
        blocks.append(table(["fault", "change", "promise proved by Z3 for"], not_caught))
    if unchanged:
        blocks.append(f"These change nothing, on any instance tried: {'; '.join(unchanged)}.")
    return paragraphs(*blocks)
