"""Exact optima of yes- and no-instances side by side, which show how wide a reduction's gap really is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import ceil
from statistics import median_low
from typing import Any

from efxcheck.checks import closest, coverage, evidence
from efxcheck.checks.check import Outcome, check, covers
from efxcheck.checks.claim import Conclusion, Method, Run
from efxcheck.checks.results import GapRow, GapRows, Gaps, Violation, Worst
from efxcheck.checks.tasks import Numbered, TaskKey
from efxcheck.generators import seeded
from efxcheck.generators.sources import near_packing
from efxcheck.generators.supply import supply
from efxcheck.profiles import PROFILES, Profile
from problems import LEAST, Exact, Problem, Record, Source
from problems.formats.records import instance_of
from reductions import Reduction
from solvers import Decision, Optimum, solve

# The solver work allowed for each side of a check, and for finding a drawn source's answer beforehand.
WORK_LIMIT = 60.0
ANSWER_WORK_LIMIT = 1
# The gap is measured on the no-instances, so a row has this many of them for each yes-instance.
NO_PER_YES = 4
# A row gives up after this many draws for each no-instance that it wants.
DRAWS_PER_SAMPLE = 50


@dataclass(frozen=True)
class Row:
    """One row to compute: lists of length `count`, put through `reduction`.

    They are random lists with a common total or, if `top` is given, every multiset of numbers up to it. If `bins`
    is given, they are packing instances with that many bins.
    """

    label: str
    reduction: Reduction
    count: int
    top: int = 0
    bins: int = 0


@dataclass
class Samples:
    """The instances of one row that have been checked so far. The fields are those of `GapRow`, or lead to them."""

    row: Row
    sharper: Callable[[Any], Fraction] | None
    yes_optima: list[Exact] = field(default_factory=list)
    no_instances: list[Worst] = field(default_factory=list)
    undecided: int = 0
    infeasible: int = 0
    failure: Record | None = None
    stopped: str | None = None

    def add(self, outcome: Outcome) -> None:
        """Count one more check."""
        if outcome.failure and self.failure is None:
            self.failure = outcome.source.to_record()
        result = outcome.result
        # A trivial no-instance would only show the optimum of the instance that replaces it.
        if not isinstance(result, Optimum) or outcome.guarded:
            return
        if no_instance := closest.as_worst(outcome):
            self.no_instances.append(self._with_sharper_bound(no_instance, outcome))
        elif result.status == "optimal" and outcome.source_answer == "yes":
            assert result.value is not None
            self.yes_optima.append(result.value)
        elif result.bound is not None:
            self.undecided += 1
        elif outcome.source_answer == "no":
            self.infeasible += 1

    def _with_sharper_bound(self, no_instance: Worst, outcome: Outcome) -> Worst:
        if self.sharper is None:
            return no_instance
        assert outcome.reduced is not None
        return replace(no_instance, sharper=self.sharper(outcome.reduced.steps[-1].source))

    def summary(self) -> GapRow:
        """Return the row as it is stored."""
        worst_of = max if self.row.reduction.sense == LEAST else min
        no_optima = [each.optimum for each in self.no_instances]
        return GapRow(
            label=self.row.label,
            count=self.row.count,
            top=self.row.top,
            undecided=self.undecided,
            failure=self.failure,
            yes_cases=len(self.yes_optima),
            no_cases=len(self.no_instances) + self.infeasible,
            worst=min(self.no_instances, key=lambda each: each.relative_margin, default=None),
            yes_optimum=worst_of(self.yes_optima, default=None),
            no_optima=[min(no_optima), median_low(no_optima), max(no_optima)] if no_optima else None,
            infeasible=self.infeasible,
            bins=self.row.bins,
            stopped=self.stopped,
        )


@dataclass(frozen=True)
class GapTable(Method[GapRow]):
    """The method that tabulates exact optima, with one task for each row. A broken promise refutes the claim."""

    result_type = GapRow

    rows: Callable[[Profile], Sequence[Row]]
    # Tells the report which columns to show.
    kind: str
    # A second no-case bound to show, as a function of the last stage's source.
    sharper: Callable[[Any], Fraction] | None = None
    # If it is given, it replaces the claim's id in the seeds.
    stream: str = ""

    def tasks(self, profile: Profile) -> list[TaskKey]:
        return [Numbered(index) for index in range(len(self.rows(profile)))]

    def run(self, run: Run, key: TaskKey) -> GapRow:
        assert isinstance(key, Numbered)
        row = self.rows(run.profile)[key.index]
        samples = Samples(row, self.sharper)
        self._fill(run, row, samples)
        return samples.summary()

    def _fill(self, run: Run, row: Row, samples: Samples) -> None:
        for source in self._sources(run, row):
            samples.add(check(row.reduction, source, work_limit=WORK_LIMIT, optimum=True))

    def _sources(self, run: Run, row: Row) -> Iterator[Problem]:
        kind = row.reduction.source
        if row.top and issubclass(kind, Source):
            return (source for source in kind.small(row.count, row.top) if source.total % 2 == 0)
        return self._random_sources(run, row)

    def _random_sources(self, run: Run, row: Row) -> Iterator[Problem]:
        """Draw distinct instances until the row has enough of each answer."""
        # Long lists are slow to solve, so the samples are divided by the number of tens in the length.
        tens = max(row.count // 10, 1)
        samples = max(run.profile.gap_samples // tens, 1)
        wanted = {"yes": ceil(samples / NO_PER_YES), "no": samples, "unknown": 0}
        rng = seeded(run.seed, self.stream or run.claim, row.count)
        draws = DRAWS_PER_SAMPLE * samples
        drawn: Iterator[Problem]
        if row.bins:
            drawn = (near_packing(rng, row.bins) for _ in range(draws))
        else:
            drawn = supply(row.reduction.source, run.profile).comparable(rng, row.count, draws)
        seen = set()
        for source in drawn:
            mark = coverage.mark(source)
            if mark in seen:
                continue
            seen.add(mark)
            decision = solve(source, work_limit=ANSWER_WORK_LIMIT)
            if isinstance(decision, Decision) and wanted[decision.answer] > 0 and covers(row.reduction, source):
                wanted[decision.answer] -= 1
                yield source
            if not any(wanted.values()):
                return

    def examine(self, case: Record) -> Violation | None:
        # A certificate names its row, but not the profile that had that row.
        for profile in PROFILES.values():
            for row in self.rows(profile):
                if row.label == case.get("row"):
                    source = instance_of(row.reduction.source, case)
                    return evidence.of_outcome(check(row.reduction, source, work_limit=WORK_LIMIT, optimum=True))
        return None

    def conclude(self, run: Run, results: list[GapRow]) -> Conclusion:
        cases = sum(row.yes_cases + row.no_cases for row in results)
        details = Gaps(GapRows(self.kind, results), end_to_end=cases)
        conclusion = Conclusion("tested", _range_in_words(results), cases, details)
        if not all(row.yes_cases and row.no_cases and not row.undecided for row in results):
            conclusion.verdict = "undecided"
            conclusion.range += "; some row lacks a yes- or a no-instance, or has one that reached the work limit"
        for row in results:
            if row.failure:
                case = row.failure | {"row": row.label}
                conclusion.refute(case, self.examine(case), run.claim)
                break
        return conclusion


def _range_in_words(rows: list[GapRow]) -> str:
    lengths = [row.count for row in rows if row.yes_cases or row.no_cases]
    if not lengths:
        return "no instance"
    shortest, longest = min(lengths), max(lengths)
    if shortest == 0:
        # The instances of a reader's own problem are not lists, and have no length.
        return "exact optima"
    span = f"{shortest:,}" if shortest == longest else f"{shortest:,} to {longest:,}"
    words = f"exact optima for lists of {span} numbers"
    bins = [row.bins for row in rows if row.bins]
    return f"{words}, in {min(bins)} to {max(bins)} bins" if bins else words
