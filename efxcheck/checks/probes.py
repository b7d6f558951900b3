"""The probes: a fixed list of source instances on which every mutant of a gadget is checked."""

from __future__ import annotations

from functools import cache

from efxcheck.checks.check import check
from efxcheck.generators import seeded
from efxcheck.generators.sources import draw
from problems import Source
from reductions import Reduction

# For each length, the largest number in the lists of which all are probes.
LARGEST_BY_LENGTH = {1: 6, 2: 6, 3: 6, 4: 6, 5: 3, 6: 3}
# The random probes: so many for each length and family.
RANDOM_LENGTHS = (4, 6, 8, 10)
RANDOM_FAMILIES = ("planted", "near-miss", "parity", "unequal", "duplicates")
DRAWS = 5
# The solver work allowed for each side of a check.
WORK_LIMIT = 1


@cache
def probes(kind: type[Source]) -> list[Source]:
    """The probes for one source problem: small lists, the smallest first, and then longer random ones."""
    sources = _small_lists(kind)
    # The run's seed plays no part, so every run judges the mutants alike.
    rng = seeded("mutants")
    for length in RANDOM_LENGTHS:
        for family in RANDOM_FAMILIES:
            sources += [draw(kind, family, rng, length) for _ in range(DRAWS)]
    return sources


def _small_lists(kind: type[Source]) -> list[Source]:
    """Every small list whose total divides evenly, and a few of the others, which are all trivial no-instances."""
    lists = [source for length, largest in LARGEST_BY_LENGTH.items() for source in kind.small(length, largest)]
    lists.sort(key=kind.size_key)
    kept = []
    seen = set()
    for source in lists:
        # The guards read no more than this, so the first list with these traits stands for the rest.
        traits = (source.count, source.total % 2, 2 * source.largest > source.total)
        if source.total % source.part_count == 0 or traits not in seen:
            kept.append(source)
        seen.add(traits)
    return kept


def _probes_of(reduction: Reduction) -> list[Source]:
    kind: type = reduction.source
    return probes(kind)


def first_failure(reduction: Reduction) -> Source | None:
    """The first probe on which the reduction fails its check, if there is one."""
    for source in _probes_of(reduction):
        if check(reduction, source, work_limit=WORK_LIMIT).failure:
            return source
    return None


def builds_alike(mutant: Reduction, original: Reduction) -> bool:
    """Do the two give the same target and the same promise on every probe?"""
    for source in _probes_of(original):
        ours, theirs = mutant.reduce(source), original.reduce(source)
        if ours.target != theirs.target or ours.promise() != theirs.promise():
            return False
    return True
