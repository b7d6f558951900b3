"""Would the suite notice? Every mutant of a gadget must be caught, or proved to be still correct."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from types import ModuleType

from efxcheck.engine.check import MALFORMED, NO_TO_YES, YES_TO_NO, check
from efxcheck.engine.claim import Conclusion, Json, Key, Method, Run
from efxcheck.engine.mutation import Mutant, mutants
from efxcheck.engine.profiles import PROFILES, Profile
from efxcheck.engine.reduction_check import ReductionCheck, source_of
from efxcheck.engine.shrink import size
from efxcheck.generators import seeded
from efxcheck.generators.sources import draw, small
from problems import SOURCES, MinCostEFx, Source
from problems.formats.records import to_record
from reductions import Reduction, chain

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
def _probes(problem: str) -> list[Source]:
    """Every small instance, smallest first, then larger random ones."""
    rng, kind = seeded("mutants"), next(kind for kind in SOURCES if kind.problem == problem)
    exhaustive = sorted(
        (s for count, top in enumerate((6, 6, 6, 6, 3, 3), 1) for s in small(kind, count, top)), key=size
    )
    families = ("planted", "near-miss", "parity", "unequal", "duplicates")
    # A few odd totals stand for the rest, since a guard turns them all away.
    trivial = {(s.count, s.total % 2, 2 * s.largest > s.total): s for s in reversed(exhaustive)}.values()
    exhaustive = [s for s in exhaustive if s.total % s.part_count == 0 or s in trivial]
    return exhaustive + [draw(kind, f, rng, count) for count in (4, 6, 8, 10) for f in families for _ in range(5)]


def _failures(reduction: Reduction) -> Iterator[Source]:
    return (source for source in _probes(reduction.source.problem) if check(reduction, source, work_limit=1).failure)


def _builds_alike(mutant: Reduction, original: Reduction) -> bool:
    """Are the targets and promises the same on every probe? Then the proof says nothing new."""

    def built(reduction: Reduction, source: Source) -> object:
        reduced = reduction.reduce(source)
        return reduced.target, isinstance(reduced.target, MinCostEFx) and reduced.bounds()

    return all(built(mutant, source) == built(original, source) for source in _probes(mutant.source.problem))


def fate(row: Json) -> str:
    """Which of `FATES` a mutant met."""
    if row["failure"]:
        return {YES_TO_NO: WRONG, NO_TO_YES: WRONG, MALFORMED: INVALID}.get(row["failure"], MAPS)
    return UNCHANGED if row.get("unchanged") else CORRECT if row["proof"] else OPEN


@dataclass(frozen=True)
class MutantCheck(Method):
    """The mutants of one module's reduction, each placed after `before`, as the gadget is used."""

    module: ModuleType
    before: tuple[Reduction, ...] = ()

    def shards(self, profile: Profile) -> list[Key]:
        return [(half,) for half in range(2)]

    def _judge(self, mutant: Mutant) -> Json:
        from efxcheck import proofs

        stage = mutant.make()
        row: Json = {
            "kind": mutant.kind,
            "change": mutant.change,
            "failure": None,
            "source": None,
            "proof": "",
        }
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
            shards = [proofs.attempt(whole, None, *step) for step in proofs.plan(whole, ("every",), PROFILES["quick"])]
            if all(map(proofs.holds, shards)):
                row["unchanged"] = _builds_alike(whole, chain(*self.before, self.module.reduction))
                return row | {"proof": (proofs.summarise("", shards)[0] or {})["scope"]}
            attempts = (
                proofs.attempt(whole, None, *step) for step in proofs.plan(whole, ("fixed",), PROFILES["standard"])
            )
            source = next((source_of(shard["failure"]) for shard in attempts if shard["failure"]), None)
            if source is None:
                return row
        source = ReductionCheck(reduction).smallest(source, random=False)
        return row | {"failure": check(reduction, source).failure, "source": to_record(source)}

    def run(self, run: Run, key: Key) -> Json:
        found = _mutants(self.module)
        middle = len(found) // 2
        return {"mutants": [self._judge(mutant) for mutant in (found[middle:] if key[0] else found[:middle])]}

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        rows = [row for shard in shards for row in shard["mutants"]]
        fates = Counter(map(fate, rows))
        open_, scope = fates[OPEN], ", ".join(f"{fates[name]} {name}" for name in FATES if fates[name])
        details = {"mutants": rows, "gadget": chain(*self.before, self.module.reduction).name}
        return Conclusion("undecided" if open_ else "tested", scope, len(rows), details)
