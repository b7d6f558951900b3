"""Testing a reduction on every family, and proving it where its construction allows."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from math import inf

from efxcheck.checks import coverage, evidence, proving
from efxcheck.checks.check import Outcome, check, covers, ruled_out
from efxcheck.checks.claim import Conclusion, Key, Method, Run, Scope
from efxcheck.checks.results import Checked, Family, Violation, Walkthrough
from efxcheck.checks.shrink import smallest_source
from efxcheck.checks.walkthrough import describe, walkthrough
from efxcheck.generators import seeded
from efxcheck.generators.supply import FLOOR, supply
from efxcheck.profiles import PROFILES, Profile
from efxcheck.proofs import reach
from problems import Problem, Record
from problems.formats.records import instance_of
from problems.plain import shortened
from reductions import Reduction
from solvers import Decision, solve
from solvers.waiting import Stalled

WORK_LIMIT, LONG_WORK_LIMIT = 20.0, 0.3
COLUMNS = ("yes", "no", "guarded", "enumerated", "undecided")
# In these families an instance may be of any difficulty, so one that is too hard is left out.
OPEN_ENDED = ("long", "constants", "searched")
_exactly = partial(check, optimum=True)


@dataclass
class Tally:
    """One shard of a family. `met` has the marks of its cases, column by column."""

    family: str
    met: dict[str, str]
    spans: coverage.Spans = field(default_factory=dict)
    whole: bool = True
    skipped: bool = False
    failure: Record | None = None
    derived_map_fault: str | None = None
    cross_checks: list[str] = field(default_factory=list)


@dataclass
class Shard:
    tally: Tally | None = None
    attempt: proving.Attempt | None = None


@dataclass(frozen=True)
class ReductionCheck(Method[Shard]):
    """`proofs` lists the kinds to attempt: "fixed" count, "every" count.

    `for_all` makes the reduction from a parameter above 1, which the proofs leave unknown.
    A `light` check runs one short shard a family. A reader's gadget has a `stream`, which replaces
    the claim's id in the seeds.
    """

    shard_type = Shard

    reduction: Reduction
    proofs: tuple[str, ...] = ()
    for_all: proving.ForAll = None
    light: bool = False
    domain: str = ""
    stream: str = ""

    @cached_property
    def _constants(self) -> list[int]:
        return reach.constants(self.reduction)

    def shards(self, profile: Profile) -> list[Key]:
        searched = bool(self.reduction.applies or self.stream)
        keys = supply(self.reduction.source, profile, self.light).keys(self._constants, searched)
        return keys + [("proof", *step) for step in proving.plan(self.reduction, self.proofs, profile)]

    def _label(self, source: Problem) -> str | None:
        """The answer to an instance that reaches the construction."""
        if not covers(self.reduction, source) or ruled_out(self.reduction, source):
            return None
        decision = solve(source, work_limit=LONG_WORK_LIMIT / 10)
        return decision.answer if isinstance(decision, Decision) else None

    def _enumerated(self, profile: Profile, key: Key) -> int:
        """Enumeration costs as much as a thousand other checks, so each shard has a quota."""
        smallest = key[0] == "drawn" or (key[0] == "small" and key[1] <= 6)
        quota = 1 if self.light else profile.enumerations_per_task if smallest else 2
        # Nobody has vouched for a reader's `extract`, and only enumeration meets all the ties.
        return quota * (2 if smallest and self.reduction.stages[-1].layout is None else 1)

    def _attempt(self, count: int, bins: int) -> proving.Attempt:
        try:
            return proving.attempt(self.reduction, self.for_all, count, bins)
        except Stalled as stalled:
            # The tests still stand, and the claim's scope says whether this proof was promised.
            return proving.unfinished(self.reduction, self.for_all, count, bins, str(stalled))

    def run(self, run: Run, key: Key) -> Shard:
        if key[0] == "proof":
            return Shard(attempt=self._attempt(*key[1:]))
        tally, met = Tally(key[0], {}), {name: list[str]() for name in COLUMNS}
        quota, work = self._enumerated(run.profile, key), LONG_WORK_LIMIT if key[0] in OPEN_ENDED else WORK_LIMIT
        work, allowance = (run.profile.gadget_work / 3, run.profile.gadget_work) if self.stream else (work, inf)
        sources, seen = supply(self.reduction.source, run.profile, self.light), set()
        stream = partial(seeded, run.seed, self.stream or run.claim, *key)
        for source in sources.sources(key, stream(), self._constants, self._label):
            if (text := repr(source.to_record())) in seen:
                continue
            seen.add(text)
            if not covers(self.reduction, source):
                tally.skipped = True
                continue
            limit = run.profile.enumeration_limit if len(met["enumerated"]) < quota else 0
            outcome = _exactly(self.reduction, source, work_limit=work, enumerate_up_to=limit)
            decided, mark = outcome.decided and outcome.source_answer != "unknown", coverage.mark(source)
            columns = [outcome.source_answer if decided else "undecided"] + ["enumerated"] * outcome.enumerated
            for column in columns + ["guarded"] * (decided and outcome.guarded):
                met[column].append(mark)
            if decided:
                coverage.include(tally.spans, source)
            if outcome.derived_map_faults and not outcome.failure and not tally.derived_map_fault:
                tally.derived_map_fault = f"on {shortened(source.in_words())}, {outcome.derived_map_faults[0]}"
            tally.cross_checks += [name for name in outcome.cross_checked_by if name not in tally.cross_checks]
            allowance -= outcome.work
            tally.whole = tally.whole and decided and not outcome.failure and allowance > 0
            if outcome.failure:
                tally.failure = sources.shrunk(source, key, stream(), self._fails_like(outcome, work)).to_record()
            if outcome.failure or len(met["undecided"]) >= 3 or allowance <= 0:
                break
        return Shard(replace(tally, met={name: "".join(found) for name, found in met.items()}))

    def _fails_like(self, first: Outcome, work: float) -> Callable[[Problem], bool]:
        limit = PROFILES["standard"].enumeration_limit if first.enumerated else 0

        def fails(option: Problem) -> bool:
            outcome = _exactly(self.reduction, option, None, work, limit) if covers(self.reduction, option) else None
            return bool(outcome and (outcome.failure, outcome.guarded) == (first.failure, first.guarded))

        return fails

    def outcome(self, source: Problem) -> Outcome | None:
        if not covers(self.reduction, source):
            return None
        return _exactly(
            self.reduction, source, work_limit=WORK_LIMIT, enumerate_up_to=PROFILES["deep"].enumeration_limit
        )

    def examine(self, case: Record) -> Violation | None:
        outcome = self.outcome(instance_of(self.reduction.source, case))
        return evidence.of_outcome(outcome) if outcome else None

    def smallest(self, source: Problem, random: bool = True) -> Problem:
        """The smallest instance found that fails under the same name."""
        first = _exactly(self.reduction, source, work_limit=WORK_LIMIT)
        if first.reduced and first.reduced.steps[0].guard:
            # The fault may be the stand-in's, and then the stand-in is the honest example.
            stand_in = first.reduced.steps[0].source
            if not ruled_out(self.reduction, stand_in) and self.examine(stand_in.to_record()):
                return self.smallest(stand_in, random)
        if first.failure is None:
            first = _exactly(self.reduction, source, None, WORK_LIMIT, PROFILES["standard"].enumeration_limit)
        return smallest_source(source, self._fails_like(first, LONG_WORK_LIMIT), random) if first.failure else source

    def _examples(self, run: Run) -> list[Walkthrough]:
        """A worked yes-instance and no-instance that no guard turns away."""
        found: dict[str, Walkthrough] = {}
        for source in supply(self.reduction.source, run.profile).plain(seeded(run.seed, "examples")):
            if (answer := self._label(source)) in ("yes", "no") and answer not in found:
                outcome = _exactly(self.reduction, source, work_limit=LONG_WORK_LIMIT)
                if not outcome.guarded and outcome.decided and not outcome.failure:
                    found[outcome.source_answer] = walkthrough(outcome)
            if len(found) == 2:
                break
        return [found[answer] for answer in ("yes", "no") if answer in found]

    def _range(self, profile: Profile, tallies: list[Tally]) -> str:
        """The cases that ran, in words."""
        scope = coverage.in_words(tally.spans for tally in tallies)
        exhaustive = [tally for tally in tallies if tally.family == "small"]
        if all(tally.whole for tally in exhaustive) and any(tally.spans for tally in exhaustive):
            scope += f", among them {supply(self.reduction.source, profile, self.light).exhaustive()}"
            scope += " that it applies to" if any(tally.skipped for tally in exhaustive) else ""
        return scope + (f"; {self.domain}" if self.domain else "")

    def conclude(self, run: Run, shards: list[Shard]) -> Conclusion:
        tallies = [shard.tally for shard in shards if shard.tally]
        attempts = [shard.attempt for shard in shards if shard.attempt]
        families = _distinct(tallies)
        yes, no, guarded, _, undecided = (sum(getattr(row, name) for row in families) for name in COLUMNS)
        proof, files = proving.summarise(run.claim, attempts)
        details = Checked(
            describe(self.reduction), families, [] if self.light else self._examples(run), yes + no, proof
        )
        details.derived_map_fault = next(filter(None, (tally.derived_map_fault for tally in tallies)), None)
        scope = self._range(run.profile, tallies)
        result = Conclusion("tested", scope, yes + no, details, files=files)
        cross_checks = dict.fromkeys(name for tally in tallies for name in tally.cross_checks)
        result.scope = Scope(proof.sizes if proof else "", tuple(cross_checks))
        result.lost = [found.in_words() for found in attempts if not found.holds]
        if details.derived_map_fault:
            result.lost.append(f"a witness map: {details.derived_map_fault}")

        failed = [(t.failure, t.family != "small") for t in tallies] + [(a.failure, True) for a in attempts]
        if failures := [(instance_of(self.reduction.source, case), random) for case, random in failed if case]:
            case = self.smallest(*min(failures, key=lambda found: found[0].size_key())).to_record()
            result.refute(case, self.examine(case), self.reduction.name)
            details.proof = proof and replace(proof, scope="", sizes="", formulas=None)
        elif min(yes, no - guarded) < FLOOR:
            result.verdict = "undecided"
            result.range = (
                f"only {yes:,} distinct yes-instances and {no - guarded:,} no-instances reached the "
                f"construction, and a test takes {FLOOR} of each; {scope}"
            )
        elif any(row.undecided for row in families if row.family not in OPEN_ENDED) and not self.stream:
            result.verdict = "undecided"
            result.range = f"{undecided} cases reached the work limit; {scope}"
        else:
            if undecided:
                result.range += f"; not counted, since they reached the work limit: {undecided}"
            if proof and proof.scope:
                result.verdict, result.range = "proved", f"proved for {proof.scope}; tested on {result.range}"
        return result


def _distinct(tallies: list[Tally]) -> list[Family]:
    """Each family's counts. A case that several met is counted for the first."""
    families = {tally.family: dict.fromkeys(COLUMNS, 0) for tally in tallies}
    for column in COLUMNS:
        seen: set[str] = set()
        for tally in tallies:
            before = len(seen)
            seen |= coverage.marks(tally.met[column])
            families[tally.family][column] += len(seen) - before
    return [Family(name, **counts) for name, counts in families.items()]
