"""Exact optima of yes- and no-instances side by side."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import median_low
from typing import Any

from efxcheck.engine import coverage, evidence
from efxcheck.engine.check import Outcome, check, covers
from efxcheck.engine.claim import Conclusion, Json, Key, Method, Run, Violation
from efxcheck.engine.profiles import PROFILES, Profile
from efxcheck.engine.reduction_check import source_of
from efxcheck.generators import seeded
from efxcheck.generators.sources import small, with_common_total
from problems import Source
from problems.formats.records import to_record
from reductions import Reduction
from solvers import Allocation, solve

WORK_LIMIT = 60.0


@dataclass(frozen=True)
class Row:
    """Instances of `count` numbers: random ones with one total or, with `top`, every multiset up to it."""

    label: str
    reduction: Reduction
    count: int
    top: int = 0


@dataclass(frozen=True)
class GapTable(Method):
    """`sharper` is a second no-case bound, on the source of the last stage.

    `stream` replaces the claim's id in the seeds.
    """

    rows: Callable[[Profile], Sequence[Row]]
    kind: str
    sharper: Callable[[Any], Fraction] | None = None
    stream: str = ""

    def shards(self, profile: Profile) -> list[Key]:
        return [(index,) for index in range(len(self.rows(profile)))]

    def _sources(self, run: Run, row: Row) -> Iterator[Source]:
        kind = row.reduction.source
        if row.top:
            yield from (source for source in small(kind, row.count, row.top) if source.total % 2 == 0)
            return
        rng = seeded(run.seed, self.stream or run.claim, row.count)
        samples = max(run.profile.gap_samples // max(row.count // 10, 1), 1)
        wanted = {"yes": -(-samples // 4), "no": samples}
        seen = set()
        for _ in range(50 * samples):
            source = with_common_total(kind, rng, row.count)
            if (mark := coverage.mark(source)) in seen:
                continue
            seen.add(mark)
            answer = solve(source).answer
            if wanted[answer] and covers(row.reduction, source):
                wanted[answer] -= 1
                yield source
            if not any(wanted.values()):
                return

    def run(self, run: Run, key: Key) -> Json:
        row = self.rows(run.profile)[key[0]]
        optima: dict[str, list[int]] = {"yes": [], "no": []}
        worst: tuple[Fraction, int, Outcome] | None = None
        shard: Json = {
            "label": row.label,
            "count": row.count,
            "top": row.top,
            "undecided": 0,
            "failure": None,
        }
        for source in self._sources(run, row):
            outcome = check(row.reduction, source, work_limit=WORK_LIMIT)
            result = outcome.result
            if outcome.failure and not shard["failure"]:
                shard["failure"] = to_record(source)
            if not isinstance(result, Allocation) or (outcome.reduced and outcome.reduced.guard):
                continue
            if result.status != "optimal":
                shard["undecided"] += 1
                continue
            optima[outcome.source_answer].append(result.cost)
            rank = Fraction(result.cost) / (outcome.yes_at_most or 1)
            if outcome.source_answer == "no" and (worst is None or rank < worst[0]):
                worst = rank, result.cost, outcome
        shard |= {"yes_cases": len(optima["yes"]), "no_cases": len(optima["no"]), "worst": None}
        shard["yes_optimum"] = max(optima["yes"], default=None)
        if worst:
            _, cost, outcome = worst
            assert outcome.reduced is not None
            shard["no_optima"] = [min(optima["no"]), median_low(optima["no"]), max(optima["no"])]
            shard["worst"] = {
                "numbers": sorted(outcome.source.numbers) if row.count <= 40 else None,
                "optimum": cost,
                "yes_at_most": str(outcome.yes_at_most),
                "no_at_least": str(outcome.no_at_least),
                "sharper": str(self.sharper(outcome.reduced.steps[-1].source)) if self.sharper else None,
            }
        return shard

    def examine(self, case: Json) -> Violation | None:
        row = next((r for p in PROFILES.values() for r in self.rows(p) if r.label == case.get("row")), None)
        return evidence.of_outcome(check(row.reduction, source_of(case), work_limit=WORK_LIMIT)) if row else None

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        count = sum(shard["yes_cases"] + shard["no_cases"] for shard in shards)
        complete = all(shard["worst"] and shard["yes_cases"] and not shard["undecided"] for shard in shards)
        sizes = sorted({shard["count"] for shard in shards if shard["yes_cases"] + shard["no_cases"]})
        ends = " to ".join(dict.fromkeys(f"{size:,}" for size in sizes[:1] + sizes[-1:]))
        scope = f"exact optima at {ends} numbers" if sizes else "no instance"
        scope += "" if complete else "; not every row has an exact yes- and no-instance"
        details = {"gaps": {"kind": self.kind, "rows": shards}, "end_to_end": count}
        result = Conclusion("tested" if complete else "undecided", scope, count, details)
        if failed := next((shard for shard in shards if shard["failure"]), None):
            case = failed["failure"] | {"row": failed["label"]}
            result.refute(case, self.examine(case), run.claim)
        return result
