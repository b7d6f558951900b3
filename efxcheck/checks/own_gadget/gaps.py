"""The gap table of a reader's gadget, within the limits that its other tasks have."""

from __future__ import annotations

from dataclasses import dataclass

from efxcheck.checks.check import Effort, check_solved, solve_source
from efxcheck.checks.claim import Conclusion, Run
from efxcheck.checks.gap_table import GapTable, Row, Samples
from efxcheck.checks.own_gadget import allowance, shortfall, slips
from efxcheck.checks.own_gadget.method import Probe
from efxcheck.checks.own_gadget.watchdog import Watchdog
from efxcheck.checks.results import GapRow
from problems.formats.records import instance_of

# A row gives up once this many of its instances were too hard.
MOST_UNDECIDED = 2


@dataclass(frozen=True, kw_only=True)
class GadgetGaps(GapTable):
    """A `GapTable` whose rows may end early, and may be empty."""

    probe: Probe

    def _fill(self, run: Run, row: Row, samples: Samples) -> None:
        reach = self.probe.reach(run)
        if reach.fatal:
            return
        limits = allowance.for_family(run)
        watchdog = Watchdog(row.reduction, stuck=limits.stuck, most_seconds=limits.most_seconds)
        effort = Effort(work_limit=limits.work / 2, optimum=True, limits_memory=True)
        source = None
        with watchdog.watching():
            for source in filter(reach.admits, self._sources(run, row)):
                try:
                    outcome = check_solved(row.reduction, source, solve_source(source, effort), effort)
                    watchdog.raise_if_stopped()
                    samples.add(outcome)
                except MemoryError:
                    samples.undecided += 1
                if samples.undecided >= MOST_UNDECIDED or watchdog.seconds.total() > limits.seconds:
                    break
        if watchdog.stopped_in and watchdog.was_stuck:
            stuck = shortfall.stuck(watchdog.stopped_in, source, limits)
            samples.stopped = stuck.cause
            self.probe.give_up(run, stuck)

    def conclude(self, run: Run, results: list[GapRow]) -> Conclusion:
        conclusion = super().conclude(run, results)
        reduction = self.probe.reduction
        if conclusion.counterexample:
            source = instance_of(reduction.source, conclusion.counterexample.case)
            # The main claim judges rows of unequal length, since it has seen many more instances.
            slips.require_no_slip(reduction, source, passed_elsewhere=True)
        elif stopped := next((row.stopped for row in results if row.stopped), None):
            conclusion.verdict, conclusion.range = "undecided", stopped
        return conclusion
