"""Testing a reduction on every family, and proving it where its construction allows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from math import comb
from typing import Any

from efxcheck.engine import evidence
from efxcheck.engine.check import Outcome, check, covers
from efxcheck.engine.claim import Conclusion, Json, Key, Method, Run, Violation
from efxcheck.engine.profiles import PROFILES, Profile
from efxcheck.engine.shrink import size, smallest_source
from efxcheck.engine.walkthrough import describe, walkthrough
from efxcheck.generators import seeded
from efxcheck.generators.sources import FAMILIES, MOST_BINS, draw, small
from problems import InputError, Partition, Source, TightBinPacking
from problems.formats.records import from_record, to_record
from reductions import Reduction

WORK_LIMIT, LONG_WORK_LIMIT = 20.0, 0.3
MOST_HUGE, LONGEST = 8, 64
SMALL_SHARD = 4000
# Huge numbers take the uncompiled path and long lists a real search, so they get fewer cases.
RARITY, MOST_LONG = {"huge": 4, "long": 8}, 40
COLUMNS = ("yes", "no", "guarded", "enumerated", "undecided")


def source_of(record: Json) -> Source:
    source = from_record(record)
    if not isinstance(source, Source):
        raise InputError(f"case: expected a source instance, got {source.problem}")
    return source


@dataclass(frozen=True)
class ReductionCheck(Method):
    """`proofs` lists the kinds to attempt: "fixed" count, "every" count.

    `for_all` makes the reduction from a parameter above 1, which the proofs leave unknown.
    A `light` check runs one short shard a family.
    """

    reduction: Reduction
    proofs: tuple[str, ...] = ()
    for_all: Callable[[Any], Reduction] | None = None
    light: bool = False
    domain: str = ""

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
        return keys + [("proof", *step) for step in plan(self.reduction, self.proofs, profile)]

    def _sources(self, run: Run, key: Key) -> Iterator[Source]:
        kind, family, profile = self.reduction.source, key[0], run.profile
        if family == "small":
            yield from islice(small(kind, key[1], self._small(profile)[1]), key[2], None, key[3])
            return
        rng, step = seeded(run.seed, run.claim, *key), 1 if kind in (Partition, TightBinPacking) else 2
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
        counts: Counter[str] = Counter()
        failure = None
        # Enumeration costs as much as a thousand other checks, so each shard has a quota.
        smallest = key[0] == "small" and key[1] <= 6
        quota = 1 if self.light else run.profile.enumerated_cases if smallest else 2
        # Nobody has vouched for a reader's `extract`, and only enumeration meets all the ties.
        quota *= 2 if smallest and self.reduction.stages[-1].layout is None else 1
        work = LONG_WORK_LIMIT if key[0] == "long" else WORK_LIMIT
        for source in self._sources(run, key):
            if not covers(self.reduction, source):
                continue
            limit = run.profile.enumerated if counts["enumerated"] < quota else 0
            outcome = check(self.reduction, source, work_limit=work, enumerate_up_to=limit)
            counts[outcome.source_answer if outcome.decided else "undecided"] += 1
            counts["guarded"] += bool(outcome.reduced and outcome.reduced.guard)
            counts["enumerated"] += outcome.enumerated
            if outcome.failure:
                failure = to_record(source)
            if outcome.failure or counts["undecided"] >= 3:
                break
        return {"family": key[0], "counts": {name: counts[name] for name in COLUMNS}, "failure": failure}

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

    def conclude(self, run: Run, shards: list[Json]) -> Conclusion:
        from efxcheck.proofs import summarise

        families: dict[str, Counter[str]] = {}
        for shard in shards:
            if "family" in shard:
                families.setdefault(shard["family"], Counter()).update(shard["counts"])
        totals = {name: sum(counts[name] for counts in families.values()) for name in COLUMNS}
        proof, files = summarise(run.claim, [shard for shard in shards if "obligations" in shard])
        most, top = self._small(run.profile)
        scope = (
            f"every multiset of up to {most} numbers to {top}, and random ones of up to "
            f"{run.profile.most_numbers} numbers, {MOST_HUGE} as large as 2^63, or {LONGEST} small ones"
        )
        scope += f", in up to {MOST_BINS} bins" if self.reduction.source is TightBinPacking else ""
        scope += f"; {self.domain}" if self.domain else ""
        details = {
            "reduction": describe(self.reduction),
            "families": [{"family": name, **{c: counts[c] for c in COLUMNS}} for name, counts in families.items()],
            "examples": [] if self.light else self._examples(),
            "end_to_end": totals["yes"] + totals["no"],
            "proof": proof,
        }
        result = Conclusion("tested", scope, totals["yes"] + totals["no"], details, files=files)

        failures = [(source_of(s["failure"]), s.get("family") != "small") for s in shards if s["failure"]]
        if failures:
            case = to_record(self.smallest(*min(failures, key=lambda found: size(found[0]))))
            violation = self.examine(case)
            if violation is None:
                raise InputError(f"{self.reduction.name} failed once on {case} and then passed: it is not repeatable")
            result.verdict, result.counterexample = "refuted", (case, violation)
        elif totals["yes"] == 0 or totals["no"] == totals["guarded"]:
            result.verdict = "undecided"
            result.range = f"not tested: no {'no' if totals['yes'] else 'yes'}-instance reached the construction"
        elif totals["undecided"] > families["long"]["undecided"]:
            result.verdict = "undecided"
            result.range = f"{totals['undecided']} cases reached the work limit; {scope}"
        else:
            if totals["undecided"]:
                result.range += f"; {totals['undecided']} long lists reached the work limit and are not counted"
            if proof and proof["scope"]:
                result.verdict, result.range = "proved", f"proved for {proof['scope']}; tested on {result.range}"
        return result
