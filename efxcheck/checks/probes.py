"""The probes: a fixed list of source instances on which every mutant of a gadget is checked."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from efxcheck.checks.check import Effort, check_solved, ruled_out, solve_source
from efxcheck.generators import seeded
from efxcheck.generators.sources import draw
from problems import Source
from reductions import Reduction
from solvers import Decision

# For each length, the largest number in the lists of which all are probes.
LARGEST_BY_LENGTH = {1: 6, 2: 6, 3: 6, 4: 6, 5: 3, 6: 3}
# The random probes: so many for each length and family.
RANDOM_LENGTHS = (4, 6, 8, 10)
RANDOM_FAMILIES = ("planted", "near-miss", "parity", "unequal", "duplicates")
DRAWS = 5
EFFORT = Effort(work_limit=1)


@dataclass(frozen=True)
class Probe:
    """A source instance, at this `place` in the list. No mutant changes its answer, so it is solved only once."""

    place: int
    source: Source
    decision: Decision


@cache
def probes(kind: type[Source]) -> list[Probe]:
    """The probes for one source problem: small lists, the smallest first, and then longer random ones."""
    sources = _small_lists(kind)
    # The run's seed plays no part, so every run judges the mutants alike.
    rng = seeded("mutants")
    for length in RANDOM_LENGTHS:
        for family in RANDOM_FAMILIES:
            sources += [draw(kind, family, rng, length) for _ in range(DRAWS)]
    return [Probe(place, source, solve_source(source, EFFORT)) for place, source in enumerate(sources)]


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


def _probes_of(reduction: Reduction) -> list[Probe]:
    kind: type = reduction.source
    return probes(kind)


def first_failure(reduction: Reduction, start: int = 0) -> Probe | None:
    """The first probe, from the place `start` on, on which the reduction fails its check."""
    fixed_no_passed = False
    for probe in _probes_of(reduction)[start:]:
        # A no-instance that a guard rules out is replaced by the fixed no-instance, and the rest of its check
        # sees only that one. So once one such probe has passed, all have. A yes-instance is always checked.
        trivial = probe.decision.answer == "no" and ruled_out(reduction, probe.source)
        if trivial and fixed_no_passed:
            continue
        if check_solved(reduction, probe.source, probe.decision, EFFORT).failure:
            return probe
        if trivial:
            fixed_no_passed = True
    return None


def builds_alike(mutant: Reduction, original: Reduction) -> bool:
    """Do the two give the same target and the same promise on every probe?"""
    for probe in _probes_of(original):
        ours, theirs = mutant.reduce(probe.source), original.reduce(probe.source)
        if ours.target != theirs.target or ours.promise() != theirs.promise():
            return False
    return True
