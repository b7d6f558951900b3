"""Testing a statement on many cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from efxcheck.engine import coverage
from efxcheck.engine.claim import Conclusion, Json, Key, Method, Run, Violation
from efxcheck.engine.evidence import promise
from efxcheck.engine.profiles import Profile
from efxcheck.engine.shrink import descend, size
from efxcheck.generators import seeded
from efxcheck.generators.allocations import Shape
from problems import Instance
from problems.formats.records import from_record, to_record


class Measure(NamedTuple):
    """A quantity that must not exceed its bound. The report keeps the tightest case of each `row`."""

    row: tuple[int, ...]
    observed: int | Fraction
    bound: int | Fraction


RAN = "<ran>"
Cases = Callable[[Random], Iterable[Any]]


def drawn(count: int, *shapes: Shape) -> Cases:
    return lambda rng: (shapes[i % len(shapes)].draw(rng) for i in range(count))


def _tightness(observed: str, bound: str) -> Fraction:
    return Fraction(observed) / Fraction(bound) if Fraction(bound) else Fraction(0)


@dataclass(frozen=True)
class Property(Method):
    """`test` returns a violation, a measure, or None. A case is an instance or a JSON object.

    Cases outside `applies` are neither tested nor counted, and one that recurs counts once.
    In `range`, `RAN` stands for the sizes and numbers of the instances that ran.
    `columns` heads the table of measures: the row's entries, the quantity, the bound.
    With `once`, larger profiles add no rounds. A failing shard goes on until it has `starts`
    failures, since shrinking from several ends lower than from one. A bound on growth is not `shrunk`.
    """

    test: Callable[[Any], Violation | Measure | None]
    cases: Cases
    range: str = RAN
    columns: tuple[str, ...] = ()
    once: bool = False
    starts: int = 4
    shrunk: bool = True
    applies: Callable[[Any], bool] = lambda case: True

    def shards(self, profile: Profile) -> list[Key]:
        return [(index,) for index in range(1 if self.once else profile.rounds)]

    def _tested(self, case: Any) -> Violation | Measure | None:
        found = self.test(case) if self.applies(case) else None
        if isinstance(found, Measure) and found.observed > found.bound:
            name = self.columns[-2]
            summary = f"{name}: {found.observed}, above {found.bound}"
            return Violation(summary, {"promise": promise(name, found.observed, "<=", found.bound)})
        return found

    def _fails(self, case: Any) -> bool:
        return isinstance(self._tested(case), Violation)

    def run(self, run: Run, key: Key) -> Json:
        met: dict[str, None] = {}
        spans: coverage.Spans = {}
        failures, measures = [], []
        for case in filter(self.applies, self.cases(seeded(run.seed, run.claim, *key))):
            if (mark := coverage.mark(case)) in met:
                continue
            met[mark] = None
            coverage.include(spans, case)
            found = self._tested(case)
            if isinstance(found, Measure):
                measures.append([list(found.row), mark, str(found.observed), str(found.bound)])
            elif found and isinstance(case, Instance) and self.shrunk:
                failures.append(to_record(descend(case, self._fails)))
                if len(failures) == self.starts:
                    break
            elif found:
                failures.append(to_record(case) if isinstance(case, Instance) else case)
                break
        return {"met": "".join(met), "spans": spans, "failures": failures, "measures": list(_tightest(measures))}

    def examine(self, case: Json) -> Violation | None:
        found = self._tested(from_record(case) if "problem" in case else case)
        return found if isinstance(found, Violation) else None

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        count = len(coverage.marks("".join(shard["met"] for shard in shards)))
        scope = self.range.replace(RAN, coverage.of_allocations(coverage.merged(shards)))
        result = Conclusion("tested" if count else "undecided", scope, count)
        if self.columns:
            measures = _tightest(measure for shard in shards for measure in shard["measures"])
            rows = [[*row, len(coverage.marks(met)), *pair, str(_tightness(*pair))] for row, met, *pair in measures]
            result.details["measures"] = {"columns": list(self.columns), "rows": rows}
        failures = [case for shard in shards for case in shard["failures"]]
        if failures:
            case = min(failures, key=lambda found: size(from_record(found)) if "problem" in found else ())
            violation = self.examine(case)
            assert violation is not None, f"{run.claim} failed once on {case} and then passed"
            result.refute(case, violation, run.claim)
        return result


def _tightest(measures: Iterable[list[Any]]) -> Iterator[list[Any]]:
    """For each row, the marks of its cases and the pair closest to its bound."""
    kept: dict[tuple[int, ...], list[Any]] = {}
    for row, met, *pair in measures:
        entry = kept.setdefault(tuple(row), [row, "", *pair])
        entry[1] += met
        if _tightness(*pair) > _tightness(*entry[2:]):
            entry[2:] = pair
    return (kept[row] for row in sorted(kept))
