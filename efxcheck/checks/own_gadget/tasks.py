"""The two kinds of task that check a reader's gadget on instances.

One takes the instances of a family, as for the paper's gadgets, but climbs through their sizes within an allowance.
The other searches for enough instances with each answer, which is what a verdict needs. It costs little where they are
easy to come by, and otherwise gets most of the work.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, inf, log2

from efxcheck.checks.check import Effort, covers, ruled_out
from efxcheck.checks.family_task import FamilyTask
from efxcheck.checks.own_gadget import shortfall
from efxcheck.checks.own_gadget.allowance import Allowance
from efxcheck.checks.own_gadget.growth import Reach, WithNumbers
from efxcheck.checks.own_gadget.ladder import Ladder
from efxcheck.checks.own_gadget.trial import Trial
from efxcheck.checks.reduction_check import ANSWERS
from efxcheck.generators.supply import LEAST_PER_ANSWER, Supply
from problems import Problem
from solvers import Decision

# The name of the search among the families.
ENOUGH = "enough"
# Once no instance is left that might finish, the search multiplies the work for each by this factor.
WORK_FACTOR = 4
# It does so at most this often.
RAISES = 2
# While it has done less than this work, it takes twice as many instances as a test needs.
LITTLE_WORK = 1.0


@dataclass(frozen=True, kw_only=True)
class GadgetTask:
    """What both kinds of task have: the task of a family, with the limits within which it is done here."""

    family: FamilyTask
    sources: Supply
    allowance: Allowance
    reach: Reach

    def new_ladder(self) -> Ladder:
        """Return a ladder without misses."""
        return Ladder(self.rung)

    def rung(self, source: Problem) -> int:
        """Return a measure of how large the source's target is likely to be."""
        if isinstance(source, WithNumbers) and self.reach.largest < inf:
            # The target grows with the numbers, so they count, with two rungs for each doubling.
            return round(2 * log2(source.total + 1))
        return self.sources.rung(source)

    def effort(self, trial: Trial, work_limit: float) -> Effort:
        """Return the effort for the trial's next check."""
        return Effort(
            work_limit=work_limit,
            enumerate_up_to=self.family.enumeration_limit(trial.tally),
            optimum=True,
            limits_memory=True,
        )


def climb_family(task: GadgetTask, trial: Trial) -> None:
    """Check the instances of a family, until one fails or the allowance is spent."""
    applying = []
    for source in task.family.distinct_sources():
        trial.current = source
        if not task.reach.admits(source):
            trial.tally.whole = False
        elif covers(trial.reduction, source):
            applying.append(source)
        else:
            trial.tally.skipped = True

    ladder = task.new_ladder()
    work_limit = task.allowance.work_per_instance
    for source in ladder.climbs(applying):
        if trial.is_over:
            trial.tally.whole = False
            return
        # Where sources of this size could not be solved, there is no need to ask for the answer.
        if ladder.is_open(source, "unknown"):
            decision = trial.solve(source, work_limit)
            if ladder.is_open(source, decision.answer):
                trial.check(source, decision, task.effort(trial, work_limit), ladder)
                continue
        trial.tally.whole = False


class Search:
    """The search for `LEAST_PER_ANSWER` instances with each answer, among those that reach the construction.

    It starts from small instances. While an answer is scarce, it draws more, with an eye on that answer. Only then does
    it go back to those that were too hard, with more work for each.
    """

    def __init__(self, task: GadgetTask, trial: Trial) -> None:
        self.task = task
        self.trial = trial
        self.work_limit = task.allowance.work_per_instance
        self.ladder = task.new_ladder()
        # By the key of each case met: its answer, or None if it does not reach the construction.
        self.decisions: dict[str, Decision | None] = {}
        # The cases that are not yet decided, by their keys.
        self.waiting: dict[str, Problem] = {}
        self.decided: set[str] = set()

    def run(self) -> None:
        """Search until there are enough or nothing more can be done, and log what was met on the way."""
        sources, family = self.task.sources, self.task.family
        rng = family.rng()
        self._climb(sources.smallest(rng))
        for batch in range(ceil(sources.search_batches * self.task.allowance.effort)):
            if self._has_finished():
                break
            scarce = min(ANSWERS, key=self.trial.tally.count)
            self._climb(sources.search(batch, rng, family.constants, self.answer_of, scarce))
        for _ in range(RAISES):
            if self._has_finished():
                break
            self.work_limit *= WORK_FACTOR
            self.ladder = self.task.new_ladder()
            # A source that could not be solved gets the greater limit too.
            self.decisions = {key: found for key, found in self.decisions.items() if not _is_unknown(found)}
            self._climb(list(self.waiting.values()))
        self._log_scarcity()

    def answer_of(self, source: Problem) -> str | None:
        """Return the answer to an instance that reaches the construction, and None for any other."""
        decision = self._decision(source)
        return None if decision is None else decision.answer

    def _decision(self, source: Problem) -> Decision | None:
        key = source.case_key()
        # A gadget may refuse one order of a list and accept another, so a refusal is not final.
        if self.decisions.get(key) is None:
            self.trial.current = source
            reduction = self.trial.reduction
            if not self.task.reach.admits(source) or not covers(reduction, source) or ruled_out(reduction, source):
                self.decisions[key] = None
            elif self.trial.is_over or not self.ladder.is_open(source, "unknown"):
                return Decision("unknown")
            else:
                self.decisions[key] = self.trial.solve(source, self.work_limit)
        return self.decisions[key]

    def _has_finished(self) -> bool:
        return self.trial.is_over or min(map(self.trial.tally.count, ANSWERS)) >= LEAST_PER_ANSWER

    def _has_enough(self, answer: str) -> bool:
        wanted = 2 * LEAST_PER_ANSWER if self.trial.work < LITTLE_WORK else LEAST_PER_ANSWER
        return answer in ANSWERS and self.trial.tally.count(answer) >= wanted

    def _climb(self, sources: Iterable[Problem]) -> None:
        for source in self.ladder.climbs(sources):
            if self.trial.is_over or all(map(self._has_enough, ANSWERS)):
                return
            key = source.case_key()
            decision = self._decision(source)
            if decision is None or key in self.decided or self._has_enough(decision.answer):
                continue
            # The witness belongs to the instance that was solved, which may be another order of the same case.
            if decision.instance is not None:
                source = decision.instance
            self.waiting[key] = source
            if not self.ladder.is_open(source, decision.answer):
                continue
            if self.trial.check(source, decision, self.task.effort(self.trial, self.work_limit), self.ladder):
                self.decided.add(key)
                del self.waiting[key]

    def _log_scarcity(self) -> None:
        """Log each answer that too few of the instances even had, however easy they were."""
        answers: Counter[str] = Counter(found.answer for found in self.decisions.values() if found is not None)
        unsolved = [key for key in self.waiting if key not in self.decisions or _is_unknown(self.decisions[key])]
        for answer in ANSWERS:
            if answers[answer] + len(unsolved) < LEAST_PER_ANSWER and not self.trial.is_over:
                self.trial.log.scarce[answer] = shortfall.scarce(
                    self.trial.reduction,
                    answer,
                    drawn=len(self.decisions),
                    reached=answers.total(),
                    found=answers[answer],
                    allowance=self.task.allowance,
                )


def _is_unknown(decision: Decision | None) -> bool:
    return decision is not None and decision.answer == "unknown"
