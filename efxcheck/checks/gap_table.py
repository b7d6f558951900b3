"""Exact optima of yes- and no-instances side by side."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import median_low
from typing import Any

from efxcheck.checks import coverage, evidence
from efxcheck.checks.check import Outcome, check, covers
from efxcheck.checks.claim import Conclusion, Key, Method, Run
from efxcheck.checks.results import GapRow, GapRows, Gaps, Violation, Worst
from efxcheck.generators import seeded
from efxcheck.generators.supply import supply
from efxcheck.profiles import PROFILES, Profile
from problems import LEAST, Exact, Problem, Record, Source
from problems.formats.records import instance_of
from reductions import Bounds, Reduction
from solvers import Decision, solve

WORK_LIMIT = 60.0


@dataclass(frozen=True)
class Row:
    """Instances of `count` numbers: random ones with one total or, with `top`, every multiset up to it."""

    label: str
    reduction: Reduction
    count: int
    top: int = 0


@dataclass(frozen=True)
class GapTable(Method[GapRow]):
    """`sharper` is a second no-case bound, on the source of the last stage.

    `stream` replaces the claim's id in the seeds.
    """

    shard_type = GapRow

    rows: Callable[[Profile], Sequence[Row]]
    kind: str
    sharper: Callable[[Any], Fraction] | None = None
    stream: str = ""

    def shards(self, profile: Profile) -> list[Key]:
        return [(index,) for index in range(len(self.rows(profile)))]

    def _sources(self, run: Run, row: Row) -> Iterator[Problem]:
        kind = row.reduction.source
        if row.top and issubclass(kind, Source):
            yield from (source for source in kind.small(row.count, row.top) if source.total % 2 == 0)
            return
        rng = seeded(run.seed, self.stream or run.claim, row.count)
        samples = max(run.profile.gap_samples // max(row.count // 10, 1), 1)
        wanted = {"yes": -(-samples // 4), "no": samples}
        seen = set()
        for source in supply(kind, run.profile).comparable(rng, row.count, 50 * samples):
            if (mark := coverage.mark(source)) in seen:
                continue
            seen.add(mark)
            answer = getattr(solve(source, work_limit=1), "answer", "")
            if wanted.get(answer) and covers(row.reduction, source):
                wanted[answer] -= 1
                yield source
            if not any(wanted.values()):
                return

    def run(self, run: Run, key: Key) -> GapRow:
        row = self.rows(run.profile)[key[0]]
        optima: dict[str, list[Exact]] = {"yes": [], "no": []}
        worst: tuple[Fraction, Exact, Bounds, Outcome] | None = None
        found = GapRow(row.label, row.count, row.top, 0, None, 0, 0, None, None)
        for source in self._sources(run, row):
            if found.undecided > 1 and self.stream:
                break
            outcome = check(
                row.reduction, source, work_limit=run.profile.gadget_work if self.stream else WORK_LIMIT, optimum=True
            )
            result, bounds = outcome.result, outcome.bounds
            if outcome.failure and not found.failure:
                found.failure = source.to_record()
            if result is None or isinstance(result, Decision) or bounds is None or outcome.guarded:
                continue
            if result.status != "optimal" or result.value is None:
                found.undecided += result.bound is not None
                found.infeasible += result.bound is None and outcome.source_answer == "no"
                continue
            optima[outcome.source_answer].append(result.value)
            # By the ratio to the yes-case bound; where that is no positive number, by the distance.
            rank = bounds.sense * Fraction(result.value - bounds.yes) / (bounds.yes if bounds.yes > 0 else 1)
            if outcome.source_answer == "no" and (worst is None or rank < worst[0]):
                worst = rank, result.value, bounds, outcome
        found.yes_cases, found.no_cases = len(optima["yes"]), len(optima["no"]) + found.infeasible
        found.yes_optimum = (max if row.reduction.sense == LEAST else min)(optima["yes"], default=None)
        if worst:
            _, optimum, bounds, outcome = worst
            assert outcome.reduced is not None
            found.no_optima = [min(optima["no"]), median_low(optima["no"]), max(optima["no"])]
            source = outcome.source
            numbers = sorted(source.numbers) if isinstance(source, Source) and 0 < row.count <= 40 else None
            found.worst = Worst(
                numbers, optimum, bounds, self.sharper(outcome.reduced.steps[-1].source) if self.sharper else None
            )
        return found

    def examine(self, case: Record) -> Violation | None:
        row = next((r for p in PROFILES.values() for r in self.rows(p) if r.label == case.get("row")), None)
        if row is None:
            return None
        source = instance_of(row.reduction.source, case)
        return evidence.of_outcome(check(row.reduction, source, work_limit=WORK_LIMIT, optimum=True))

    def conclude(self, run: Run, shards: list[GapRow]) -> Conclusion:
        count = sum(row.yes_cases + row.no_cases for row in shards)
        complete = all(row.no_cases and row.yes_cases and not row.undecided for row in shards)
        sizes = sorted({row.count for row in shards if row.yes_cases + row.no_cases})
        ends = " to ".join(dict.fromkeys(f"{size:,}" for size in sizes[:1] + sizes[-1:]))
        scope = "no instance" if not sizes else f"exact optima at {ends} numbers" if sizes[0] else "exact optima"
        scope += "" if complete else "; not every row has an exact yes- and no-instance"
        result = Conclusion(
            "tested" if complete else "undecided", scope, count, Gaps(GapRows(self.kind, shards), count)
        )
        for row in shards:
            if row.failure:
                case = row.failure | {"row": row.label}
                result.refute(case, self.examine(case), run.claim)
                break
        return result
