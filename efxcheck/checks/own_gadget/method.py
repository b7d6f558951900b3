"""The method for the claim that a reader's gadget keeps its promise.

It is `ReductionCheck`, with limits on every step that runs the reader's code. Its verdict is the first that fits:

- refuted, if any task found an instance on which the gadget fails;
- undecided, if a call of the reader's code had to be stopped, or too few instances with some answer were decided;
- proved, if the attempts add up to a proof;
- tested.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from math import ceil, inf
from typing import TypeVar

from efxcheck.checks import coverage, proving
from efxcheck.checks.check import check, covers
from efxcheck.checks.claim import Conclusion, Run
from efxcheck.checks.failing_sources import SHORT_WORK_LIMIT, WORK_LIMIT, fails_like, smallest_failure, violation_on
from efxcheck.checks.family_task import FamilyKey, RandomKey, nontrivial_answer
from efxcheck.checks.own_gadget import allowance, growth, shortfall, slips
from efxcheck.checks.own_gadget.tasks import ENOUGH, WORK_FACTOR, GadgetTask, Search, climb_family
from efxcheck.checks.own_gadget.trial import Trial
from efxcheck.checks.own_gadget.watchdog import Watchdog
from efxcheck.checks.reduction_check import ANSWERS, ProofKey, ReductionCheck, TallyOrAttempt
from efxcheck.checks.results import Account, Checked, Violation, Walkthrough
from efxcheck.checks.tally import Log, Miss, Tally
from efxcheck.checks.tasks import TaskKey
from efxcheck.checks.walkthrough import walkthrough
from efxcheck.generators import seeded
from efxcheck.generators.supply import LEAST_PER_ANSWER, supply
from efxcheck.profiles import Profile
from problems import Problem, Record, Source
from problems.formats.records import instance_of
from reductions import Reduction

Result = TypeVar("Result")

# In units of `Allowance.stuck`: the time that the reader's code gets in a proof, in shrinking a counterexample, and for
# the report's examples or its notes on a counterexample.
TIME_FOR_A_PROOF = 6
TIME_FOR_SHRINKING = 2
TIME_FOR_THE_REPORT = 1
# The solver work for shrinking a counterexample.
WORK_FOR_SHRINKING = 10.0
# A stored case may come from a run of any effort, so it is examined with more work, up to this many times over.
MOST_RAISES = 4
# A task holds all its instances at once, so no effort gives it more than this many times the usual number.
MOST_TIMES_THE_CASES = 20
# For each answer, the worked example is sought among this many simple instances.
EXAMPLES_TRIED = 2


@dataclass
class Probe:
    """The probe of `growth.py`, which a process runs once for each effort. The gadget's two claims share it."""

    reduction: Reduction
    _reach: dict[float, growth.Reach] = field(default_factory=dict)

    def reach(self, run: Run) -> growth.Reach:
        """Return how large the sources may be. The first call probes the gadget."""
        if run.effort not in self._reach:
            sources = supply(self.reduction.source, run.profile)
            self._reach[run.effort] = growth.probe(self.reduction, sources, allowance.for_family(run))
        return self._reach[run.effort]

    def give_up(self, run: Run, stuck: Miss) -> None:
        """Record that a call was stuck, so that the tasks still to come do not each wait for it again."""
        self._reach[run.effort] = growth.Reach(fatal=stuck)


@dataclass(frozen=True, kw_only=True)
class GadgetCheck(ReductionCheck):
    """See the module's docstring."""

    probe: Probe

    def tasks(self, profile: Profile) -> list[TaskKey]:
        return [*super().tasks(profile), RandomKey(ENOUGH, 0)]

    def _searches_lists(self) -> bool:
        return True

    def is_heavy(self, key: TaskKey) -> bool:
        return super().is_heavy(key) or key == RandomKey(ENOUGH, 0)

    def run(self, run: Run, key: TaskKey) -> TallyOrAttempt:
        if isinstance(key, ProofKey):
            return TallyOrAttempt(attempt=self._watched_attempt(run, key))
        assert isinstance(key, FamilyKey)
        is_search = key.family == ENOUGH
        # More effort also draws more instances, since an easy gadget gets through all the usual ones.
        cases = ceil(run.profile.cases_per_task * min(max(run.effort, 1), MOST_TIMES_THE_CASES))
        run = replace(run, profile=replace(run.profile, cases_per_task=cases))
        task = GadgetTask(
            family=self._family_task(run, key),
            sources=supply(self.reduction.source, run.profile),
            allowance=allowance.for_search(run) if is_search else allowance.for_family(run),
            reach=self.probe.reach(run),
        )
        trial = Trial(self.reduction, key.family, task.allowance)
        trial.log.limit = task.reach.in_words()
        if task.reach.fatal:
            trial.log.fatal = task.reach.fatal
            trial.tally.whole = False
            return TallyOrAttempt(tally=trial.tally)

        with trial.watched():
            if is_search:
                Search(task, trial).run()
            else:
                climb_family(task, trial)
        if trial.log.fatal:
            self.probe.give_up(run, trial.log.fatal)
        if trial.failed:
            trial.tally.whole = False
            trial.tally.failure = self._shrunk_in_task(run, task, trial).to_record()
        return TallyOrAttempt(tally=trial.tally)

    def _in_time(self, run: Run, calls: int, step: Callable[[], Result]) -> Result | None:
        """Return the result of a step, or None if the reader's code takes as long in it as so many stuck calls."""
        watchdog = Watchdog(self.reduction, stuck=inf, most_seconds=calls * allowance.for_family(run).stuck)
        result = None
        with watchdog.watching():
            result = step()
        return result if watchdog.stopped_in is None else None

    def _watched_attempt(self, run: Run, key: ProofKey) -> proving.Attempt:
        """The prover runs the gadget on whatever numbers Z3 picks, so a gadget that needs small ones gets no proof."""
        if not issubclass(self.reduction.source, Source):
            # The attempt runs none of the gadget, and only says why.
            return self._attempt(key)
        reach = self.probe.reach(run)
        if reach.fatal:
            obstacle = "it could not be run"
        elif reach.largest < inf:
            obstacle = "it could not be run on large numbers"
        elif attempt := self._in_time(run, TIME_FOR_A_PROOF, lambda: self._attempt(key)):
            return attempt
        else:
            obstacle = "its code took too long"
        return proving.unfinished(self.reduction, self.for_all, key.length, key.bins, obstacle)

    def _shrunk_in_task(self, run: Run, task: GadgetTask, trial: Trial) -> Problem:
        """Hypothesis shrinks only while it draws, so an instance of a reader's own problem is shrunk here."""
        assert trial.failed is not None
        source = trial.failed.source
        fails_alike = fails_like(
            self.reduction, trial.failed, task.allowance.work_per_instance, WORK_FOR_SHRINKING * run.effort
        )

        def fails(option: Problem) -> bool:
            return task.rung(option) <= task.rung(source) and fails_alike(option)

        shrink = partial(task.sources.shrunk, source, tuple(task.family.key), task.family.rng(), fails)
        smaller = self._in_time(run, TIME_FOR_SHRINKING, shrink)
        return source if smaller is None else smaller

    def _smallest_failure(self, run: Run, source: Problem, random: bool) -> Problem:
        shrink = partial(smallest_failure, self.reduction, source, random, WORK_FOR_SHRINKING * run.effort)
        smaller = self._in_time(run, TIME_FOR_SHRINKING, shrink)
        return source if smaller is None else smaller

    def examine(self, case: Record) -> Violation | None:
        source = instance_of(self.reduction.source, case)
        for raises in range(MOST_RAISES + 1):
            work_limit = WORK_LIMIT * WORK_FACTOR**raises
            violation = violation_on(self.reduction, source, work_limit)
            if violation or not covers(self.reduction, source):
                return violation
            if check(self.reduction, source, work_limit=work_limit).decided:
                break
        return None

    def conclude(self, run: Run, results: list[TallyOrAttempt]) -> Conclusion:
        conclusion = super().conclude(run, results)
        details = conclusion.details
        assert isinstance(details, Checked)
        if conclusion.counterexample:
            source = instance_of(self.reduction.source, conclusion.counterexample.case)
            tallies = [result.tally for result in results if result.tally]
            passed_elsewhere = any(log.first_decided for log in _logs(tallies))
            failure = conclusion.counterexample.evidence.failure

            def look_for_slips() -> list[str]:
                slips.require_no_slip(self.reduction, source, passed_elsewhere=passed_elsewhere)
                return list(slips.suspicions(self.reduction, source, failure))

            notes = self._in_time(run, TIME_FOR_THE_REPORT, look_for_slips)
            details.account = Account(tested_on=conclusion.range, notes=notes or [])
        return conclusion

    def _weigh_evidence(self, conclusion: Conclusion, details: Checked, tallies: list[Tally]) -> None:
        logs = _logs(tallies)
        decided = {"yes": details.yes_cases, "no": details.nontrivial_no_cases}
        lacking = [answer for answer in ANSWERS if decided[answer] < LEAST_PER_ANSWER]
        account = details.account = Account(tested_on=conclusion.range, notes=list(_notes(logs)))

        miss = next((log.fatal for log in logs if log.fatal), None)
        if miss is None and lacking:
            miss = shortfall.chief_cause(logs, sorted(lacking, key=decided.__getitem__))
        if miss is None:
            self._raise_to_proved(conclusion, details)
            return
        conclusion.verdict = "undecided"
        conclusion.range = f"{miss.cause}; {self._too_few(details) or 'the tests ended there'}; {conclusion.range}"
        details.account = replace(account, cause=miss.cause, advice=miss.advice)

    def _worked_examples(self, run: Run, tallies: list[Tally]) -> list[Walkthrough]:
        logs = _logs(tallies)
        if any(log.fatal for log in logs):
            return []
        reach = self.probe.reach(run)

        def examples() -> list[Walkthrough]:
            found = []
            for answer in ANSWERS:
                for source in self._simple_sources(run, reach, logs, answer):
                    outcome = check(self.reduction, source, work_limit=SHORT_WORK_LIMIT, optimum=True)
                    if outcome.decided and not outcome.guarded and not outcome.failure:
                        found.append(walkthrough(outcome))
                        break
            return found

        return self._in_time(run, TIME_FOR_THE_REPORT, examples) or []

    def _simple_sources(self, run: Run, reach: growth.Reach, logs: list[Log], answer: str) -> Iterator[Problem]:
        """Yield a few instances that would make a good example, and then those that the tasks decided first."""
        tried = 0
        for source in supply(self.reduction.source, run.profile).plain(seeded(run.seed, "examples")):
            if reach.admits(source) and nontrivial_answer(self.reduction, source) == answer:
                yield source
                tried += 1
                if tried == EXAMPLES_TRIED:
                    break
        decided = [log.first_decided[answer] for log in logs if answer in log.first_decided]
        sources = [instance_of(self.reduction.source, record) for record in decided]
        yield from sorted(sources, key=lambda source: source.size_key())[:EXAMPLES_TRIED]


def _logs(tallies: list[Tally]) -> list[Log]:
    """Return the tasks' logs, with that of the search first."""
    in_order = sorted(tallies, key=lambda tally: tally.family != ENOUGH)
    return [tally.log for tally in in_order if tally.log]


def _notes(logs: list[Log]) -> Iterator[str]:
    """Yield a sentence for each thing that narrows the evidence."""
    if limit := next((log.limit for log in logs if log.limit), None):
        yield limit
    overall = coverage.in_words(spans for log in logs for spans in log.spans.values())
    for answer in ANSWERS:
        checked = coverage.in_words(log.spans[answer] for log in logs if answer in log.spans)
        was_decided = any(answer in log.spans for log in logs)
        if was_decided and checked != overall and any(answer in log.misses for log in logs):
            yield f"Some {answer}-instances met a limit. Those that were checked: {checked}."
    misses = [miss for log in logs for miss in (*log.misses.values(), log.cut_short) if miss]
    if slow := next((miss for miss in misses if miss.by_clock), None):
        yield f"A limit on time was reached, so another run may count other cases: {slow.cause}."
    methods = sorted({method for log in logs for method in log.own_methods})
    if methods:
        on_trust = coverage.marks("".join(log.on_trust for log in logs))
        confirmed = coverage.marks("".join(log.confirmed for log in logs))
        yield _about_own_methods(" and ".join(f"`{method}`" for method in methods), confirmed, on_trust - confirmed)


def _about_own_methods(methods: str, confirmed: set[str], on_trust: set[str]) -> str:
    checked = f"Every witness from {methods} was checked."
    if not on_trust and not confirmed:
        return checked
    if not on_trust:
        return f"{checked} Enumeration confirmed every “no”, in {len(confirmed):,} cases, so nothing rests on it."
    if not confirmed:
        return f"{checked} Enumeration could not confirm any “no”, so {len(on_trust):,} cases rest on {methods} alone."
    return (
        f"{checked} Enumeration confirmed its “no” in {len(confirmed):,} cases. "
        f"Another {len(on_trust):,} cases were too large for that, and rest on {methods} alone."
    )
