"""Checking instances of a reader's gadget within an allowance, and keeping the accounts of one task."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from efxcheck.checks import closest, coverage
from efxcheck.checks.check import Effort, Outcome, check_solved, solve_source
from efxcheck.checks.own_gadget import shortfall
from efxcheck.checks.own_gadget.allowance import Allowance
from efxcheck.checks.own_gadget.ladder import Ladder
from efxcheck.checks.own_gadget.watchdog import Watchdog
from efxcheck.checks.tally import Log, Miss, Tally
from problems import Problem
from reductions import Reduction
from reductions.base import MAPS
from solvers import Decision, every_candidate, own_decide
from solvers.budget import Budget

# Comparing a `decide` with enumeration gets as much work again as this many instances may use.
INSTANCES_FOR_COMPARING = 4
# One comparison may use this part of what is left of that.
SHARE_OF_ONE_COMPARISON = 1 / 2


class Trial:
    """One task at work. It fills in its `tally`, and the `log` there, until it `is_over`."""

    def __init__(self, reduction: Reduction, family: str, allowance: Allowance) -> None:
        self.reduction = reduction
        self.allowance = allowance
        self.log = Log()
        self.tally = Tally.empty(family)
        self.tally.log = self.log
        self.failed: Outcome | None = None
        # The instance that the reader's code was last given.
        self.current: Problem | None = None
        # The solver work done so far.
        self.work = 0.0
        self._enumeration_budget = Budget(work=allowance.work_per_instance * INSTANCES_FOR_COMPARING)
        self._seconds_in_checks: Counter[str] = Counter()
        self._watchdog = Watchdog(reduction, stuck=allowance.stuck, most_seconds=allowance.most_seconds)

    @contextmanager
    def watched(self) -> Iterator[None]:
        """The block in which the task runs. If the reader's code has to be stopped, it ends, and the log says so."""
        with self._watchdog.watching():
            yield
        if call := self._watchdog.stopped_in:
            self.tally.whole = False
            if self._watchdog.was_stuck:
                self.log.fatal = shortfall.stuck(call, self.current, self.allowance)
            else:
                self.log.cut_short = shortfall.out_of_time(self._watchdog.seconds, self.allowance)

    @property
    def is_over(self) -> bool:
        """Has the gadget failed, or is the work or the time used up?"""
        return self.failed is not None or self.work >= self.allowance.work or self.log.cut_short is not None

    def solve(self, source: Problem, work_limit: float) -> Decision:
        """Return the source's own answer."""
        with self._timing(source):
            decision = solve_source(source, Effort(work_limit=work_limit))
        self.work += decision.work
        return decision

    def check(self, source: Problem, decision: Decision, effort: Effort, ladder: Ladder) -> bool:
        """Check one solved instance, and tell the ladder if it was a miss. Was the instance decided?"""
        outcome = Outcome(source, decision)
        miss: Miss | None = None
        with self._timing(source) as seconds:
            if decision.answer != "unknown":
                try:
                    outcome = check_solved(self.reduction, source, decision, effort)
                except MemoryError:
                    miss = shortfall.too_large(source)
        if outcome.result is not None:
            self.work += outcome.result.work

        if miss is None and not outcome.decided:
            miss = shortfall.out_of_work(outcome, self.allowance)
        elif miss is None and self._was_slow(seconds, effort):
            miss = shortfall.slow(seconds, source, self.allowance)
        if miss:
            ladder.miss(source, decision.answer)
            self.log.misses[decision.answer] = miss
        self._count(outcome)
        return outcome.decided

    def _was_slow(self, seconds: Counter[str], effort: Effort) -> bool:
        """The time of `decide` stands in for work. Code that a solver calls, such as `is_solution`, is work already."""
        assert effort.work_limit is not None
        in_maps = sum(seconds[name] for name in MAPS)
        return in_maps > self.allowance.slow or seconds[own_decide.NAME] > self.allowance.slow + effort.work_limit

    @contextmanager
    def _timing(self, source: Problem) -> Iterator[Counter[str]]:
        """Yield a count that is filled in when the block ends: the seconds of the reader's functions within it."""
        self.current = source
        before = self._watchdog.seconds
        seconds: Counter[str] = Counter()
        yield seconds
        self._watchdog.raise_if_stopped()
        seconds += self._watchdog.seconds - before
        self._seconds_in_checks += seconds
        if self._seconds_in_checks.total() > self.allowance.seconds:
            self.log.cut_short = shortfall.out_of_time(self._seconds_in_checks, self.allowance)

    def _count(self, outcome: Outcome) -> None:
        self.tally.add(outcome)
        if outcome.failure:
            self.failed = outcome
            return
        if not outcome.decided:
            return
        if no_instance := closest.as_worst(outcome):
            self.tally.closest = closest.merged([self.tally.closest, closest.closest_of([no_instance])])
        if not outcome.guarded:
            if outcome.source_answer not in self.log.first_decided:
                self.log.first_decided[outcome.source_answer] = outcome.source.to_record()
            coverage.include(self.log.spans.setdefault(outcome.source_answer, {}), outcome.source)
        self._count_own_answers(outcome)

    def _count_own_answers(self, outcome: Outcome) -> None:
        """Record what a reader's `decide` did for this case. Some of its answers "no" get a longer comparison first."""
        own_answers = outcome.own_answers()
        for answer in own_answers:
            assert answer.instance is not None
            method = own_decide.method_name(answer.instance)
            if method not in self.log.own_methods:
                self.log.own_methods.append(method)
            work = self._enumeration_budget.work * SHARE_OF_ONE_COMPARISON
            most = int(work / every_candidate.work_per_candidate(answer.instance))
            if answer.on_trust and own_decide.is_enumerable(answer.instance, most):
                with self._timing(outcome.source):
                    own_decide.compare_with_enumeration(answer, self._enumeration_budget.allowance(work))
        if any(answer.on_trust for answer in own_answers):
            self.log.on_trust += coverage.mark(outcome.source)
        elif any(answer.answer == "no" for answer in own_answers):
            self.log.confirmed += coverage.mark(outcome.source)
