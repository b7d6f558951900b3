"""Testing a reduction on every family, and proving it where its construction allows."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from math import comb
from typing import Any

from efxcheck.engine import coverage, evidence
from efxcheck.engine.check import Outcome, check, covers, turned_away
from efxcheck.engine.claim import Conclusion, Json, Key, Method, Run, Violation
from efxcheck.engine.profiles import PROFILES, Profile
from efxcheck.engine.shrink import size, smallest_source
from efxcheck.engine.walkthrough import describe, walkthrough
from efxcheck.generators import seeded, special
from efxcheck.generators.sources import FAMILIES, draw, small
from problems import InputError, Partition, Source, TightBinPacking
from problems.formats.records import from_record, to_record
from reductions import Reduction
from solvers import solve

WORK_LIMIT, LONG_WORK_LIMIT = 20.0, 0.3
MOST_HUGE, LONGEST = 8, 64
SMALL_SHARD = 4000
# Huge numbers take the uncompiled path and long lists a real search, so they get fewer cases.
RARITY, MOST_LONG = {"huge": 4, "long": 8}, 40
COLUMNS = ("yes", "no", "guarded", "enumerated", "undecided")
# Fewer distinct yes-instances or unguarded no-instances than this are no test.
FLOOR = 25
SEARCH_TRIES = 20_000
# In these families an instance may be of any difficulty, so one that is too hard is left out.
OPEN_ENDED = ("long", "constants", "searched")


def source_of(record: Json) -> Source:
    source = from_record(record)
    if not isinstance(source, Source):
        raise InputError(f"case: expected a source instance, got {source.problem}")
    return source


@dataclass(frozen=True)
class ReductionCheck(Method):
    """`proofs` lists the kinds to attempt: "fixed" count, "every" count.

    `for_all` makes the reduction from a parameter above 1, which the proofs leave unknown.
    A `light` check runs one short shard a family. `stream` replaces the claim's id in the seeds.
    """

    reduction: Reduction
    proofs: tuple[str, ...] = ()
    for_all: Callable[[Any], Reduction] | None = None
    light: bool = False
    domain: str = ""
    stream: str = ""

    def _small(self, profile: Profile) -> tuple[int, int]:
        """The greatest count and number of the exhaustive family."""
        count, top = (6, 4) if self.light else (profile.small_count, profile.small_top)
        return (count - 1, top) if self.reduction.source is TightBinPacking else (count, top)

    def shards(self, profile: Profile) -> list[Key]:
        from efxcheck.proofs import plan

        most, top = self._small(profile)
        keys: list[Key] = []
        for count in range(1, most + 1):
            parts = comb(count + top, count) // SMALL_SHARD + 1
            keys += [("small", count, part, parts) for part in range(parts)]
        keys += [(family, index) for family in FAMILIES for index in range(1 if self.light else profile.shards)]
        keys += [("constants", 0)] * bool(special.notable(self._constants()))
        keys += [("searched", 0)] * bool(self.reduction.applies or self.stream)
        return keys + [("proof", *step) for step in plan(self.reduction, self.proofs, profile)]

    def _constants(self) -> list[int]:
        from efxcheck.proofs.reach import constants

        return constants(self.reduction)

    def _label(self, source: Source) -> str | None:
        """The answer to an instance that reaches the construction."""
        if not covers(self.reduction, source) or turned_away(self.reduction, source):
            return None
        return solve(source, work_limit=LONG_WORK_LIMIT / 10).answer

    def _sources(self, run: Run, key: Key) -> Iterator[Source]:
        kind, family, profile = self.reduction.source, key[0], run.profile
        if family == "small":
            yield from islice(small(kind, key[1], self._small(profile)[1]), key[2], None, key[3])
            return
        rng = seeded(run.seed, self.stream or run.claim, *key)
        if family == "constants":
            yield from special.from_constants(kind, self._constants())
            return
        if family == "searched":
            wanted = min(max(2 * FLOOR, profile.shard_cases // 3), 500)
            yield from special.admitted(kind, self._label, rng, self._constants(), wanted, SEARCH_TRIES)
            return
        step = 1 if kind in (Partition, TightBinPacking) else 2
        cases = profile.shard_cases // (5 if self.light else 1) // RARITY.get(family, 1)
        for index in range(min(cases, MOST_LONG) if family == "long" else cases):
            most = {"huge": MOST_HUGE, "long": LONGEST}.get(family, profile.most_numbers)
            # Every third long list is among the longest, so that even a short run gets there.
            least = 4 if family != "long" else 14 if index % 3 else most - 4
            count = rng.randrange(least, most + 1, step)
            yield draw(kind, family, rng, count)

    def run(self, run: Run, key: Key) -> Json:
        if key[0] == "proof":
            from efxcheck.proofs import attempt

            return attempt(self.reduction, self.for_all, *key[1:])
        met: dict[str, list[str]] = {name: [] for name in COLUMNS}
        spans: coverage.Spans = {}
        failure, skipped = None, False
        # Enumeration costs as much as a thousand other checks, so each shard has a quota.
        smallest = key[0] == "small" and key[1] <= 6
        quota = 1 if self.light else run.profile.enumerated_cases if smallest else 2
        # Nobody has vouched for a reader's `extract`, and only enumeration meets all the ties.
        quota *= 2 if smallest and self.reduction.stages[-1].layout is None else 1
        work = LONG_WORK_LIMIT if key[0] in OPEN_ENDED else WORK_LIMIT
        for source in dict.fromkeys(self._sources(run, key)):
            if not covers(self.reduction, source):
                skipped = True
                continue
            limit = run.profile.enumerated if len(met["enumerated"]) < quota else 0
            outcome = check(self.reduction, source, work_limit=work, enumerate_up_to=limit)
            decided = outcome.decided and outcome.source_answer != "unknown"
            columns = [outcome.source_answer if decided else "undecided"] + ["enumerated"] * outcome.enumerated
            columns += ["guarded"] * bool(decided and outcome.reduced and outcome.reduced.guard)
            for column in columns:
                met[column].append(coverage.mark(source))
            if decided:
                coverage.include(spans, source)
            if outcome.failure:
                failure = to_record(source)
            if outcome.failure or len(met["undecided"]) >= 3:
                break
        return {
            "family": key[0],
            "met": {name: "".join(found) for name, found in met.items()},
            "spans": spans,
            "whole": not (failure or met["undecided"]),
            "skipped": skipped,
            "failure": failure,
        }

    def outcome(self, source: Source) -> Outcome | None:
        if not covers(self.reduction, source):
            return None
        return check(self.reduction, source, work_limit=WORK_LIMIT, enumerate_up_to=PROFILES["deep"].enumerated)

    def examine(self, case: Json) -> Violation | None:
        outcome = self.outcome(source_of(case))
        return evidence.of_outcome(outcome) if outcome else None

    def smallest(self, source: Source, random: bool = True) -> Source:
        """The smallest instance found that fails under the same name."""
        first = check(self.reduction, source, work_limit=WORK_LIMIT)
        limit = 0 if first.failure else PROFILES["standard"].enumerated
        if first.reduced and first.reduced.steps[0].guard:
            # The fault may be the stand-in's, and then the stand-in is the honest example.
            stand_in = first.reduced.steps[0].source
            if self.examine(to_record(stand_in)):
                return self.smallest(stand_in, random)

        def symptom(option: Source, work: float) -> tuple[str | None, bool]:
            outcome = check(self.reduction, option, None, work, limit)
            return outcome.failure, bool(outcome.reduced and outcome.reduced.guard)

        wanted = symptom(source, WORK_LIMIT)
        if wanted[0] is None:
            return source
        return smallest_source(
            source,
            lambda option: covers(self.reduction, option) and symptom(option, LONG_WORK_LIMIT) == wanted,
            random,
        )

    def _examples(self) -> list[Json]:
        """A worked yes-instance and no-instance that no guard turns away."""
        found: dict[str, Json] = {}
        for source in (s for count in (4, 6) for s in sorted(small(self.reduction.source, count, 6), key=size)):
            plain = len(set(source.numbers)) > 2 and 0 not in source.numbers and source.part_count == 2
            if plain and covers(self.reduction, source):
                outcome = check(self.reduction, source, work_limit=LONG_WORK_LIMIT)
                if outcome.reduced and not outcome.reduced.guard and outcome.decided and not outcome.failure:
                    found.setdefault(outcome.source_answer, walkthrough(outcome))
            if len(found) == 2:
                break
        return [found[answer] for answer in ("yes", "no") if answer in found]

    def _range(self, profile: Profile, shards: list[Json]) -> str:
        """The cases that ran, in words."""
        scope = coverage.of_sources(coverage.merged(shards), self.reduction.source is TightBinPacking)
        exhaustive = [shard for shard in shards if shard["family"] == "small"]
        if all(shard["whole"] for shard in exhaustive) and any(shard["spans"] for shard in exhaustive):
            scope += ", among them every multiset of up to {} numbers to {}".format(*self._small(profile))
            scope += " that it applies to" if any(shard["skipped"] for shard in exhaustive) else ""
        return scope + (f"; {self.domain}" if self.domain else "")

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        from efxcheck.proofs import summarise

        tests = [shard for shard in shards if "family" in shard]
        families = _distinct(tests)
        totals = {name: sum(counts[name] for counts in families.values()) for name in COLUMNS}
        proof, files = summarise(run.claim, [shard for shard in shards if "obligations" in shard])
        scope, cases, unguarded = (
            self._range(run.profile, tests),
            totals["yes"] + totals["no"],
            totals["no"] - totals["guarded"],
        )
        details = {
            "reduction": describe(self.reduction),
            "families": [{"family": name, **counts} for name, counts in families.items()],
            "examples": [] if self.light else self._examples(),
            "end_to_end": cases,
            "proof": proof,
        }
        result = Conclusion("tested", scope, cases, details, files=files)

        failures = [(source_of(s["failure"]), s.get("family") != "small") for s in shards if s["failure"]]
        if failures:
            case = to_record(self.smallest(*min(failures, key=lambda found: size(found[0]))))
            result.refute(case, self.examine(case), self.reduction.name)
            details["proof"] = proof and proof | {"scope": ""}
        elif min(totals["yes"], unguarded) < FLOOR:
            result.verdict = "undecided"
            result.range = (
                f"only {totals['yes']:,} distinct yes-instances and {unguarded:,} no-instances reached the "
                f"construction, and a test takes {FLOOR} of each; {scope}"
            )
        elif any(counts["undecided"] for name, counts in families.items() if name not in OPEN_ENDED):
            result.verdict = "undecided"
            result.range = f"{totals['undecided']} cases reached the work limit; {scope}"
        else:
            if totals["undecided"]:
                result.range += f"; not counted, since they reached the work limit: {totals['undecided']}"
            if proof and proof["scope"]:
                result.verdict, result.range = "proved", f"proved for {proof['scope']}; tested on {result.range}"
        return result


def _distinct(shards: list[Json]) -> dict[str, dict[str, int]]:
    """Each family's counts. A case that several met is counted for the first."""
    families = {shard["family"]: dict.fromkeys(COLUMNS, 0) for shard in shards}
    for column in COLUMNS:
        seen: set[str] = set()
        for shard in shards:
            before = len(seen)
            seen |= coverage.marks(shard["met"][column])
            families[shard["family"]][column] += len(seen) - before
    return families
