"""mutants.md: copies of the gadgets with one deliberate change each, and whether the checks caught them."""

from collections import Counter

from efxcheck.checks.mutant_check import CORRECT, FATES, OPEN, UNCHANGED, fate
from efxcheck.checks.results import Entry, Mutants
from efxcheck.report.markdown import bullets, page, paragraphs, table

INTRODUCTION = (
    "A *gadget* is the construction in a reduction, and its *promise* is what the reduction says about the instance "
    "that it builds. A *mutant* is a copy of a gadget's code with one deliberate change. Each mutant is checked like "
    "the original, and can be caught in three ways:",
    bullets(
        [
            "It gives a wrong answer. A yes-instance breaks the promise (`yes-to-no`), or a no-instance does "
            "(`no-to-yes`).",
            "It builds no valid instance (`malformed-target`).",
            "It breaks only a *witness map*, or its size is not the declared one (`size`). The witness maps carry a "
            "solution forward through the reduction (`bad-lift`) and back (`bad-extract`).",
        ]
    ),
    "Only a wrong answer shows that comparing optima finds faults. The other two ways are easier.",
    "A mutant that is not caught must have its promise proved for all numbers, by the SMT solver Z3. Or else it must "
    "build the same instance as the original on every input tried. Any other mutant is *unexplained*.",
    "That one change is harmless says nothing about two changes at once. A mutant of Lemma 15 is judged as that lemma "
    "alone, and not by what Theorems 8 and 13 need of it. *Textbook* is the standard reduction from Partition to "
    "Equal-cardinality partition, which is not in the paper.",
)


def mutants(entries: list[Entry[Mutants]]) -> str:
    """Return the page: a table of totals, and then a section for each gadget."""
    return page("# Would the checks notice a faulty gadget?", *INTRODUCTION, _totals(entries), *map(_section, entries))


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
    parameter = ", with ρ = 2" if "rho" in gadget else ""
    blocks = [
        f"## Mutants of {entry.paper}",
        f"The reduction checked is `{gadget}`{parameter}.",
        table(["kind of change", "change", "caught as", "smallest failing source"], caught),
    ]
    if not_caught:
        blocks.append("These are still correct, so the promise does not need that exact constant or test:")
        blocks.append(table(["kind of change", "change", "promise proved by Z3 for"], not_caught))
    if unchanged:
        blocks.append(f"These change nothing, on any instance tried: {'; '.join(unchanged)}.")
    return paragraphs(*blocks)
