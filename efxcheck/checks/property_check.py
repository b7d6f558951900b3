"""Testing a statement on many cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from efxcheck.checks import coverage
from efxcheck.checks.claim import Conclusion, Key, Method, Run
from efxcheck.checks.evidence import promise
from efxcheck.checks.results import Evidence, Measured, MeasureTable, Violation
from efxcheck.checks.shrink import descend
from efxcheck.generators import seeded
from efxcheck.generators.allocations import Box, Shape
from efxcheck.profiles import Profile
from problems import Instance, Record
from problems.formats.records import from_record, instance_of


class Measure(NamedTuple):
    """A quantity that must not exceed its bound. The report keeps the tightest case of each `row`."""

    row: tuple[int, ...]
    observed: int | Fraction
    bound: int | Fraction


RAN = "<ran>"
Cases = Callable[[Random], Iterable[Any]]


def drawn(count: int, *shapes: Shape) -> Cases:
    return lambda rng: (shapes[i % len(shapes)].draw(rng) for i in range(count))


def joined(*sources: Cases) -> Cases:
    return lambda rng: (case for source in sources for case in source(rng))


@dataclass
class Tightest:
    """A row of measures: the marks of its cases, and the pair that came closest to its bound."""

    row: list[int]
    met: str
    observed: Fraction
    bound: Fraction

    @property
    def tightness(self) -> Fraction:
        return self.observed / self.bound if self.bound else Fraction(0)


@dataclass
class Trials:
    met: str
    spans: coverage.Spans
    failures: list[Record]
    measures: list[Tightest]


@dataclass(frozen=True)
class Property(Method[Trials]):
    """`test` returns a violation, a measure, or None. A case is an instance or a JSON object.

    Cases outside `applies` are neither tested nor counted, and one that recurs counts once.
    The search also keeps to those that are `sought`, which a certificate need not be. Every instance of a
    `box` is tested too. `kind` is the class of the cases, if it is none of the built-in ones.
    In `range`, `RAN` stands for the sizes and numbers of the instances that ran.
    `columns` heads the table of measures: the row's entries, the quantity, the bound.
    With `once`, larger profiles add no rounds. A failing shard goes on until it has `starts`
    failures, since shrinking from several ends lower than from one. A bound on growth is not `shrunk`.
    """

    shard_type = Trials

    test: Callable[[Any], Violation | Measure | None]
    cases: Cases
    range: str = RAN
    columns: tuple[str, ...] = ()
    once: bool = False
    starts: int = 4
    shrunk: bool = True
    applies: Callable[[Any], bool] = lambda case: True
    sought: Callable[[Any], bool] = lambda case: True
    box: Box | None = None
    kind: type[Instance] | None = None

    def shards(self, profile: Profile) -> list[Key]:
        return [(index,) for index in range(1 if self.once else profile.tasks_per_property)] + [("box",)] * bool(
            self.box
        )

    def _tested(self, case: Any) -> Violation | Measure | None:
        found = self.test(case) if self.applies(case) else None
        if isinstance(found, Measure) and found.observed > found.bound:
            name = self.columns[-2]
            summary = f"{name}: {found.observed}, above {found.bound}"
            return Violation(summary, Evidence(promise=promise(name, found.observed, "<=", found.bound)))
        return found

    def _fails(self, case: Any) -> bool:
        return self.sought(case) and isinstance(self._tested(case), Violation)

    def run(self, run: Run, key: Key) -> Trials:
        met: dict[str, None] = {}
        spans: coverage.Spans = {}
        failures, measures = [], []
        boxed = self.box.instances(run.profile) if self.box and key == ("box",) else None
        for case in filter(self.applies, filter(self.sought, boxed or self.cases(seeded(run.seed, run.claim, *key)))):
            if (mark := coverage.mark(case)) in met:
                continue
            met[mark] = None
            coverage.include(spans, None if boxed else case)
            found = self._tested(case)
            if isinstance(found, Measure):
                measures.append(Tightest(list(found.row), mark, Fraction(found.observed), Fraction(found.bound)))
            elif found and isinstance(case, Instance) and self.shrunk:
                failures.append(descend(case, self._fails).to_record())
                if len(failures) == self.starts:
                    break
            elif found:
                failures.append(case.to_record() if isinstance(case, Instance) else case)
                break
        return Trials("".join(met), spans, failures, list(_tightest(measures)))

    def _instance(self, record: Record) -> Instance:
        return instance_of(self.kind, record) if self.kind else from_record(record)

    def examine(self, case: Record) -> Violation | None:
        found = self._tested(self._instance(case) if "problem" in case else case)
        return found if isinstance(found, Violation) else None

    def conclude(self, run: Run, shards: list[Trials]) -> Conclusion:
        count = len(coverage.marks("".join(shard.met for shard in shards)))
        scope = self.range.replace(RAN, coverage.in_words(shard.spans for shard in shards))
        if self.box and not any(shard.failures for shard in shards):
            scope += f"; and {self.box.in_words(run.profile)}"
        result = Conclusion("tested" if count else "undecided", scope, count)
        if self.columns:
            rows: list[list[int | str]] = [
                [*m.row, len(coverage.marks(m.met)), str(m.observed), str(m.bound), str(m.tightness)]
                for m in _tightest(measure for shard in shards for measure in shard.measures)
            ]
            result.details = Measured(MeasureTable(list(self.columns), rows))
        if failures := [case for shard in shards for case in shard.failures]:
            case = min(failures, key=lambda found: self._instance(found).size_key() if "problem" in found else ())
            violation = self.examine(case)
            assert violation is not None, f"{run.claim} failed once on {case} and then passed"
            result.refute(case, violation, run.claim)
        return result


def _tightest(measures: Iterable[Tightest]) -> Iterator[Tightest]:
    """One for each row."""
    kept: dict[tuple[int, ...], Tightest] = {}
    for measure in measures:
        before = kept.get(tuple(measure.row), replace(measure, met=""))
        closer = measure if measure.tightness > before.tightness else before
        kept[tuple(measure.row)] = replace(closer, met=before.met + measure.met)
    return (kept[row] for row in sorted(kept))
