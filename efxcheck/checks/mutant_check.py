"""Would the suite notice? Every mutant of a gadget must be caught, or proved to be still correct."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from types import ModuleType
from typing import Any, cast

from efxcheck.checks import proving
from efxcheck.checks.check import check
from efxcheck.checks.claim import Conclusion, Key, Method, Run
from efxcheck.checks.failures import MALFORMED, NO_TO_YES, YES_TO_NO
from efxcheck.checks.mutation import Mutant, mutants
from efxcheck.checks.reduction_check import ReductionCheck
from efxcheck.checks.results import MutantRow, Mutants
from efxcheck.generators import seeded
from efxcheck.generators.sources import draw
from efxcheck.profiles import PROFILES, Profile
from problems import Problem, Source
from problems.formats.records import instance_of
from reductions import Reduction, chain
from reductions.layout import held_by_owners, is_derived

_mutants = cache(mutants)
FATES = WRONG, INVALID, MAPS, CORRECT, UNCHANGED, OPEN = (
    "gave a wrong answer",
    "built no valid instance",
    "broke only a witness map or the size",
    "were proved still correct",
    "changed nothing",
    "are unexplained",
)


@cache
def _probes(kind: Any) -> list[Source]:
    """Every small instance, smallest first, then larger random ones."""
    rng = seeded("mutants")
    exhaustive = sorted(
        (s for count, top in enumerate((6, 6, 6, 6, 3, 3), 1) for s in kind.small(count, top)), key=kind.size_key
    )
    families = ("planted", "near-miss", "parity", "unequal", "duplicates")
    # A few odd totals stand for the rest, since a guard turns them all away.
    trivial = {(s.count, s.total % 2, 2 * s.largest > s.total): s for s in reversed(exhaustive)}.values()
    exhaustive = [s for s in exhaustive if s.total % s.part_count == 0 or s in trivial]
    return exhaustive + [draw(kind, f, rng, count) for count in (4, 6, 8, 10) for f in families for _ in range(5)]


def _with_the_papers_maps(reduction: Reduction) -> Reduction:
    """A derived map's failure is only noted. These count as the gadget's own, so a mutant that breaks one is caught."""
    lift = reduction.lift
    if lift and is_derived(lift):
        reduction = replace(reduction, lift=lambda source, parts: lift(source, parts))
    if reduction.layout and is_derived(reduction.extract):
        reduction = replace(reduction, extract=partial(held_by_owners, reduction.layout))
    return reduction


def _failures(reduction: Reduction) -> Iterator[Problem]:
    return (source for source in _probes(cast(Any, reduction.source)) if check(reduction, source, work_limit=1).failure)


def _builds_alike(mutant: Reduction, original: Reduction) -> bool:
    """Are the targets and promises the same on every probe? Then the proof says nothing new."""

    def built(reduction: Reduction, source: Source) -> object:
        reduced = reduction.reduce(source)
        return reduced.target, reduced.promise()

    return all(built(mutant, source) == built(original, source) for source in _probes(cast(Any, mutant.source)))


def fate(row: MutantRow) -> str:
    """Which of `FATES` a mutant met."""
    if row.failure:
        return {YES_TO_NO: WRONG, NO_TO_YES: WRONG, MALFORMED: INVALID}.get(row.failure, MAPS)
    return UNCHANGED if row.unchanged else CORRECT if row.proof else OPEN


@dataclass(frozen=True)
class MutantCheck(Method[Mutants]):
    """The mutants of one module's reduction, each placed after `before`, as the gadget is used."""

    shard_type = Mutants

    module: ModuleType
    before: tuple[Reduction, ...] = ()

    def shards(self, profile: Profile) -> list[Key]:
        return [(half,) for half in range(2)]

    def _judge(self, mutant: Mutant) -> MutantRow:
        stage, row = _with_the_papers_maps(mutant.make()), MutantRow(mutant.kind, mutant.change, None, None, "")
        reduction = whole = chain(*self.before, stage)
        source = next(_failures(whole), None)
        if source and mutant.kind != "witness map broken":
            # A wrong optimum says more than a witness or a size that no longer fits.
            bare = chain(*self.before, replace(stage, lift=None, extract=None, size={}))
            if graver := next(_failures(bare), None):
                reduction, source = bare, graver
        if source is None and mutant.kind == "witness map broken":
            # The proofs are about the promise alone, so they cannot excuse this.
            return row
        if source is None:
            every: list[proving.Attempt] = []
            for step in proving.plan(whole, ("every",), PROFILES["quick"]):
                # One proof for any number of bins makes the others needless.
                every += (
                    [] if every and every[0].holds and every[0].bins == 0 else [proving.attempt(whole, None, *step)]
                )
            if proving.scope(every):
                unchanged = _builds_alike(whole, chain(*self.before, self.module.reduction))
                return replace(row, proof=proving.scope(every), unchanged=unchanged)
            steps = proving.plan(whole, ("fixed",), PROFILES["standard"])
            failures = (proving.attempt(whole, None, *step).failure for step in steps)
            source = next((instance_of(whole.source, failure) for failure in failures if failure), None)
            if source is None:
                return row
        source = ReductionCheck(reduction).smallest(source, random=False)
        return replace(row, failure=check(reduction, source).failure, source=source)

    def run(self, run: Run, key: Key) -> Mutants:
        found = _mutants(self.module)
        middle, gadget = len(found) // 2, chain(*self.before, self.module.reduction)
        return Mutants(list(map(self._judge, found[middle:] if key[0] else found[:middle])), gadget.name)

    def conclude(self, run: Run, shards: list[Mutants]) -> Conclusion:
        rows = [row for shard in shards for row in shard.mutants]
        fates = Counter(map(fate, rows))
        scope = ", ".join(f"{fates[name]} {name}" for name in FATES if fates[name])
        return Conclusion("undecided" if fates[OPEN] else "tested", scope, len(rows), Mutants(rows, shards[0].gadget))
