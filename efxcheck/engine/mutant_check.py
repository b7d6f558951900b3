"""Would the suite notice? Every mutant of a gadget must be caught, or proved to be still correct."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from types import ModuleType

from efxcheck.engine.check import check
from efxcheck.engine.claim import Conclusion, Json, Key, Method, Run
from efxcheck.engine.mutation import Mutant, mutants
from efxcheck.engine.profiles import PROFILES, Profile
from efxcheck.engine.reduction_check import ReductionCheck, source_of
from efxcheck.engine.shrink import size
from efxcheck.generators import seeded
from efxcheck.generators.sources import draw, small
from problems import SOURCES, Source
from problems.formats.records import to_record
from reductions import Reduction, chain

_mutants = cache(mutants)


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
        if source is None:
            shards = [proofs.attempt(whole, None, *step) for step in proofs.plan(whole, ("every",), PROFILES["quick"])]
            if all(map(proofs.holds, shards)):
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
        caught, proved = (sum(bool(row[name]) for row in rows) for name in ("failure", "proof"))
        open_ = len(rows) - caught - proved
        scope = f"{caught} caught, {proved} proved still correct, {open_} unexplained"
        details = {"mutants": rows, "gadget": chain(*self.before, self.module.reduction).name}
        return Conclusion("undecided" if open_ else "tested", scope, len(rows), details)
