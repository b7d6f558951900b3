"""Testing a statement on many cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import cycle, islice
from random import Random
from typing import Any

from efxcheck.checks import coverage, measures
from efxcheck.checks.claim import Conclusion, Method, Run
from efxcheck.checks.evidence import promise
from efxcheck.checks.measures import Measure, Tightest
from efxcheck.checks.results import Evidence, Measured, Violation
from efxcheck.checks.shrink import descend
from efxcheck.checks.tasks import Named, Numbered, TaskKey
from efxcheck.generators import seeded
from efxcheck.generators.allocations import Box, Shape
from efxcheck.profiles import Profile
from problems import Instance, Record
from problems.formats.records import from_record, instance_of

# In the `range` of a `Property`, this stands for the sizes and numbers of the instances that ran.
RAN = "<ran>"
# The task that tests every instance of the box.
BOX = Named("box")

# A case is an instance or a JSON object.
Case = Instance | Record
# Yields cases, given a stream of random numbers. Each property has its own class of cases, hence the `Any`.
Cases = Callable[[Random], Iterable[Any]]


def drawn(count: int, *shapes: Shape) -> Cases:
    """So many random instances, from each of the shapes in turn."""
    return lambda rng: (shape.draw(rng) for shape in islice(cycle(shapes), count))


def joined(*sources: Cases) -> Cases:
    """The cases of each source, one source after another."""
    return lambda rng: (case for source in sources for case in source(rng))


@dataclass
class Trials:
    """The result of one task. `met` has the marks of its cases, and `spans` their sizes; see `coverage.py`."""

    met: str
    spans: coverage.Spans
    failures: list[Record]
    measures: list[Tightest]


@dataclass(frozen=True)
class Property(Method[Trials]):
    """The method that tries a statement on many cases. It can refute a claim or test it, but never prove it."""

    result_type = Trials

    # The statement, on one case. It returns None if it holds, a `Violation` if not, or a `Measure` to be judged.
    test: Callable[[Any], Violation | Measure | None]
    # Each task draws these from a seed of its own. A case that recurs counts once.
    cases: Cases
    # The cases in words, for the report.
    range: str = RAN
    # The heads of the table of measures: the entries of a measure's `row`, then the quantity, then the bound.
    columns: tuple[str, ...] = ()
    # Is one task enough, whatever the profile?
    once: bool = False
    # A task goes on until it has this many failures, since shrinking from several ends lower than from one.
    starts: int = 4
    # Is a failing instance made smaller? That makes no sense for a bound on growth.
    shrunk: bool = True
    # The statement's hypothesis. Other cases are neither tested nor counted.
    applies: Callable[[Any], bool] = lambda case: True
    # The search and the shrinking keep to these cases, but a certificate is judged on any that `applies`.
    sought: Callable[[Any], bool] = lambda case: True
    # Every instance of the box is tested too.
    box: Box | None = None
    # The class of the instances, if it is none of the built-in problems.
    kind: type[Instance] | None = None

    def tasks(self, profile: Profile) -> list[TaskKey]:
        rounds = 1 if self.once else profile.tasks_per_property
        keys: list[TaskKey] = [Numbered(index) for index in range(rounds)]
        if self.box:
            keys.append(BOX)
        return keys

    def run(self, run: Run, key: TaskKey) -> Trials:
        met: dict[str, None] = {}  # A set that keeps its order.
        spans: coverage.Spans = {}
        failures: list[Record] = []
        measured: list[Tightest] = []
        for case in self._cases(run, key):
            mark = coverage.mark(case)
            if mark in met:
                continue
            met[mark] = None
            if key != BOX:
                # The box describes its own range.
                coverage.include(spans, case)

            found = self._judge(case)
            if isinstance(found, Measure):
                measured.append(Tightest.of(found, mark))
            elif found and isinstance(case, Instance) and self.shrunk:
                failures.append(descend(case, self._fails).to_record())
                if len(failures) == self.starts:
                    break
            elif found:
                failures.append(case.to_record() if isinstance(case, Instance) else case)
                break
        return Trials(met="".join(met), spans=spans, failures=failures, measures=measures.merged(measured))

    def _cases(self, run: Run, key: TaskKey) -> Iterator[Case]:
        cases: Iterable[Case]
        if self.box and key == BOX:
            cases = self.box.instances(run.profile)
        else:
            cases = self.cases(seeded(run.seed, run.claim, *key))
        return (case for case in cases if self.sought(case) and self.applies(case))

    def _judge(self, case: Case) -> Violation | Measure | None:
        """Test a case to which the statement applies. A measure above its bound is a violation."""
        found = self.test(case)
        if isinstance(found, Measure) and found.observed > found.bound:
            *_, quantity, _ = self.columns
            summary = f"{quantity}: {found.observed}, above {found.bound}"
            return Violation(summary, Evidence(promise=promise(quantity, found.observed, "<=", found.bound)))
        return found

    def _violation(self, case: Case) -> Violation | None:
        if not self.applies(case):
            return None
        found = self._judge(case)
        return found if isinstance(found, Violation) else None

    def _fails(self, case: Case) -> bool:
        return self.sought(case) and self._violation(case) is not None

    def _restored(self, record: Record) -> Case:
        """The case that was stored as this record."""
        if "problem" not in record:
            return record
        return instance_of(self.kind, record) if self.kind else from_record(record)

    def _size(self, record: Record) -> tuple[object, ...]:
        """The order of counterexamples. JSON objects have none, so the first is kept."""
        case = self._restored(record)
        return case.size_key() if isinstance(case, Instance) else ()

    def examine(self, case: Record) -> Violation | None:
        return self._violation(self._restored(case))

    def conclude(self, run: Run, results: list[Trials]) -> Conclusion:
        cases = len(coverage.marks("".join(trials.met for trials in results)))
        failures = [case for trials in results for case in trials.failures]
        words = self.range.replace(RAN, coverage.in_words(trials.spans for trials in results))
        # A failure may have cut the box short.
        if self.box and not failures:
            words += f"; and {self.box.in_words(run.profile)}"
        conclusion = Conclusion("tested" if cases else "undecided", words, cases)

        if self.columns:
            measured = [measure for trials in results for measure in trials.measures]
            conclusion.details = Measured(measures.table(self.columns, measured))
        if failures:
            smallest = min(failures, key=self._size)
            violation = self.examine(smallest)
            # A property is our own code, so this would be our bug and no bad input.
            assert violation is not None, f"{run.claim} failed once on {smallest} and then passed"
            conclusion.refute(smallest, violation, run.claim)
        return conclusion
