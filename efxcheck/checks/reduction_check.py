"""Testing a reduction on every family of instances, and proving it where its construction allows.

There are two kinds of task. One checks instances of a family (`family_task.py`), and the other attempts a proof
for one size (`proving.py`). The verdict is the first of these that fits:

- refuted, if any task found an instance on which the reduction fails;
- undecided, if too few instances reached the construction, or some that should be easy were too hard;
- proved, if the attempts add up to a proof;
- tested.

A reader's own gadget gets a subclass, which is in `own_gadget/`.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from efxcheck.checks import closest, coverage, proving
from efxcheck.checks.check import check
from efxcheck.checks.claim import Conclusion, Method, Run, Scope
from efxcheck.checks.failing_sources import SHORT_WORK_LIMIT, smallest_failure, violation_on
from efxcheck.checks.family_task import EXHAUSTIVE, OPEN_ENDED, FamilyKey, FamilyTask, family_key, nontrivial_answer
from efxcheck.checks.results import Checked, Violation, Walkthrough
from efxcheck.checks.tally import Tally, distinct_by_family
from efxcheck.checks.tasks import TaskKey
from efxcheck.checks.walkthrough import describe, walkthrough
from efxcheck.generators import seeded
from efxcheck.generators.supply import LEAST_PER_ANSWER, supply
from efxcheck.profiles import Profile
from efxcheck.proofs.symbolic.subset import reach
from problems import Problem, Record
from problems.formats.records import instance_of
from reductions import Reduction
from solvers.waiting import Stalled

ANSWERS = ("yes", "no")


@dataclass(frozen=True, kw_only=True)
class ProofKey(TaskKey):
    """The key of the attempt at a proof for lists of one `length`, in so many `bins`. For either, 0 means any."""

    name: str = "proof"
    length: int
    bins: int


@dataclass
class TallyOrAttempt:
    """The result of one task: a tally if it checked instances, and an attempt if it tried a proof."""

    tally: Tally | None = None
    attempt: proving.Attempt | None = None


@dataclass(frozen=True)
class ReductionCheck(Method[TallyOrAttempt]):
    """The method for a claim that a reduction keeps its promise."""

    result_type = TallyOrAttempt

    reduction: Reduction
    # The proofs to attempt: "fixed" for each of some lengths, "every" for lists of any length, and "any-bins"
    # where the proof for any number of bins needs no fallback.
    proofs: tuple[str, ...] = ()
    # Makes the reduction from a parameter above 1, such as ρ. The proofs then leave the parameter unknown.
    for_all: proving.ForAll = None
    # A light check runs one short task for each family, and gives no worked examples.
    light: bool = False
    # Words that are added to the range, such as a restriction on the instances.
    domain: str = ""
    # If it is given, it replaces the claim's id in the seeds.
    stream: str = ""

    @cached_property
    def _constants(self) -> list[int]:
        return reach.constants(self.reduction)

    def tasks(self, profile: Profile) -> list[TaskKey]:
        families = supply(self.reduction.source, profile, self.light).keys(self._constants, self._searches_lists())
        sizes = proving.plan(self.reduction, self.proofs, profile)
        return [*map(family_key, families), *(ProofKey(length=length, bins=bins) for length, bins in sizes)]

    def _searches_lists(self) -> bool:
        """The usual families may miss the instances that a reduction applies to, and then these are searched for."""
        return self.reduction.applies is not None

    def is_heavy(self, key: TaskKey) -> bool:
        return isinstance(key, ProofKey)

    def run(self, run: Run, key: TaskKey) -> TallyOrAttempt:
        if isinstance(key, ProofKey):
            return TallyOrAttempt(attempt=self._attempt(key))
        assert isinstance(key, FamilyKey)
        return TallyOrAttempt(tally=self._family_task(run, key).run())

    def _family_task(self, run: Run, key: FamilyKey) -> FamilyTask:
        return FamilyTask(
            reduction=self.reduction,
            key=key,
            profile=run.profile,
            seed=run.seed,
            stream=self.stream or run.claim,
            constants=self._constants,
            light=self.light,
        )

    def _attempt(self, key: ProofKey) -> proving.Attempt:
        try:
            return proving.attempt(self.reduction, self.for_all, key.length, key.bins)
        except Stalled as stalled:
            # The tests still stand, and the claim's scope says whether this proof was promised.
            return proving.unfinished(self.reduction, self.for_all, key.length, key.bins, str(stalled))

    def examine(self, case: Record) -> Violation | None:
        return violation_on(self.reduction, instance_of(self.reduction.source, case))

    def conclude(self, run: Run, results: list[TallyOrAttempt]) -> Conclusion:
        tallies = [result.tally for result in results if result.tally]
        attempts = [result.attempt for result in results if result.attempt]
        families = distinct_by_family(tallies)
        cases = sum(family.yes + family.no for family in families)
        proof, files = proving.summarise(run.claim, attempts)
        map_faults = [tally.derived_map_fault for tally in tallies if tally.derived_map_fault]
        cross_checks = dict.fromkeys(name for tally in tallies for name in tally.cross_checks)

        details = Checked(
            reduction=describe(self.reduction),
            families=families,
            examples=[] if self.light else self._worked_examples(run, tallies),
            end_to_end=cases,
            proof=proof,
            derived_map_fault=map_faults[0] if map_faults else None,
            closest=closest.merged(tally.closest for tally in tallies),
        )
        conclusion = Conclusion(
            verdict="tested",
            range=self._range_in_words(run.profile, tallies),
            cases=cases,
            details=details,
            files=files,
            scope=Scope(proof=proof.sizes if proof else "", cross_checks=tuple(cross_checks)),
            lost=[attempt.in_words() for attempt in attempts if not attempt.holds],
        )
        if details.derived_map_fault:
            conclusion.lost.append(f"a witness map: {details.derived_map_fault}")

        counterexample = self._counterexample(run, tallies, attempts)
        if counterexample is None:
            self._weigh_evidence(conclusion, details, tallies)
            return conclusion
        conclusion.refute(counterexample, self.examine(counterexample), self.reduction.name)
        if proof:
            # Whatever single obligations held, a refuted reduction is proved for nothing.
            details.proof = replace(proof, scope="", sizes="", formulas=None)
        return conclusion

    def _counterexample(self, run: Run, tallies: list[Tally], attempts: list[proving.Attempt]) -> Record | None:
        """The smallest failure that any task found, shrunk further. None if nothing failed."""
        failures: list[_Failure] = []
        for tally in tallies:
            if tally.failure:
                source = instance_of(self.reduction.source, tally.failure)
                failures.append(_Failure(source, random=tally.family != EXHAUSTIVE))
        for attempt in attempts:
            if attempt.failure:
                failures.append(_Failure(instance_of(self.reduction.source, attempt.failure), random=True))
        if not failures:
            return None
        smallest = min(failures, key=lambda failure: failure.source.size_key())
        return self._smallest_failure(run, smallest.source, smallest.random).to_record()

    def _smallest_failure(self, run: Run, source: Problem, random: bool) -> Problem:
        return smallest_failure(self.reduction, source, random)

    def _weigh_evidence(self, conclusion: Conclusion, details: Checked, tallies: list[Tally]) -> None:
        """Where nothing failed, lower "tested" to "undecided", or raise it to "proved"."""
        families = details.families
        if too_few := self._too_few(details):
            conclusion.verdict = "undecided"
            conclusion.range = f"{too_few}; {conclusion.range}"
        elif any(family.undecided for family in families if family.family not in OPEN_ENDED):
            undecided = sum(family.undecided for family in families)
            conclusion.verdict = "undecided"
            conclusion.range = f"{undecided} instances reached the work limit; {conclusion.range}"
        else:
            self._raise_to_proved(conclusion, details)

    def _too_few(self, details: Checked) -> str | None:
        """Say so if too few instances with some answer were decided to make a test."""
        yes, no = details.yes_cases, details.nontrivial_no_cases
        if min(yes, no) >= LEAST_PER_ANSWER:
            return None
        return (
            f"only {yes:,} distinct yes-instances and {no:,} non-trivial no-instances were checked, "
            f"and a test needs {LEAST_PER_ANSWER} of each"
        )

    def _raise_to_proved(self, conclusion: Conclusion, details: Checked) -> None:
        """Finish the conclusion of a reduction that has passed its tests. It is "proved" if there is a proof."""
        if undecided := sum(family.undecided for family in details.families):
            conclusion.range += f"; instances left out because they reached the work limit: {undecided}"
        if details.proof and details.proof.scope:
            conclusion.verdict = "proved"
            conclusion.range = f"proved for {proving.proved_for(details.proof)}; tested on {conclusion.range}"

    def _range_in_words(self, profile: Profile, tallies: list[Tally]) -> str:
        """The instances that ran. The exhaustive family is named only if all of it was decided."""
        words = coverage.in_words(tally.spans for tally in tallies)
        exhaustive = [tally for tally in tallies if tally.family == EXHAUSTIVE]
        if all(tally.whole for tally in exhaustive) and any(tally.spans for tally in exhaustive):
            words += f", among them {supply(self.reduction.source, profile, self.light).exhaustive()}"
            if any(tally.skipped for tally in exhaustive):
                words += " that the reduction applies to"
        if self.domain:
            words += f"; {self.domain}"
        return words

    def _worked_examples(self, run: Run, tallies: list[Tally]) -> list[Walkthrough]:
        """A simple yes-instance and a simple no-instance that is not trivial, each through the reduction and back."""
        examples: dict[str, Walkthrough] = {}
        for source in supply(self.reduction.source, run.profile).plain(seeded(run.seed, "examples")):
            answer = nontrivial_answer(self.reduction, source)
            if answer in ANSWERS and answer not in examples:
                outcome = check(self.reduction, source, work_limit=SHORT_WORK_LIMIT, optimum=True)
                if outcome.decided and not outcome.guarded and not outcome.failure:
                    examples[outcome.source_answer] = walkthrough(outcome)
            if len(examples) == len(ANSWERS):
                break
        return [examples[answer] for answer in ANSWERS if answer in examples]


@dataclass(frozen=True)
class _Failure:
    """An instance on which the reduction failed. It is `random` unless it came from the exhaustive family."""

    source: Problem
    random: bool
