"""The one loop of every solve: solvers take turns on the same record, as a plan says, until it is closed."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from math import inf
from typing import Generic

from problems import Exact
from solvers.budget import Budget
from solvers.catalogue import Solver
from solvers.errors import Breakdown, Refusal
from solvers.progress import P, Progress

# A caller's question about the optimum: do the best value so far and the bound already answer it?
Settled = Callable[[Exact | None, Exact], bool]
# A question that is settled ends the search only after this much work, so that small instances get their optimum.
WORK_BEFORE_SETTLING = 0.3


def _always(instance: object) -> bool:
    return True


@dataclass(frozen=True)
class Turn(Generic[P]):
    """A row of a plan: a solver, the work that it may do, and the instances on which it gets this turn."""

    solver: Solver
    work: float = inf
    when: Callable[[P], bool] = _always


@dataclass(frozen=True)
class Plan(Generic[P]):
    """The order in which solvers are tried.

    The turns of the `opening` come once. Those of `each_round` then repeat, with `growth` times as much work each
    time, so that whichever solver suits the instance gets enough in the end. The `last_resort` comes if they all
    decline. A plan is `automatic` unless the caller named its solver.
    """

    opening: Sequence[Turn[P]] = ()
    each_round: Sequence[Turn[P]] = ()
    growth: int = 1
    last_resort: Solver | None = None
    automatic: bool = True


@dataclass
class _Schedule(Generic[P]):
    """A plan at work on one instance. It skips the solvers that have `declined`."""

    plan: Plan[P]
    instance: P
    declined: set[str] = field(default_factory=set)
    # The solvers whose latest turn ended with work to spare.
    stopped_early: set[str] = field(default_factory=set)

    def __iter__(self) -> Iterator[tuple[Solver, float]]:
        """Each solver in its turn, with the work that it may do."""
        for turn in self.plan.opening:
            if turn.when(self.instance) and turn.solver.name not in self.declined:
                yield turn.solver, turn.work
        yield from self._rounds()
        if self.plan.last_resort is not None:
            yield self.plan.last_resort, inf

    def _rounds(self) -> Iterator[tuple[Solver, float]]:
        turns = [turn for turn in self.plan.each_round if turn.when(self.instance)]
        for number in count():
            for turn in turns:
                if turn.solver.name in self.declined:
                    continue
                complete = [other for other in self._left(turns) if other.complete]
                if complete == [turn.solver]:
                    # A search starts afresh at each turn, so the only one that can still finish is not interrupted.
                    yield turn.solver, inf
                else:
                    yield turn.solver, turn.work * self.plan.growth**number
            if not any(self._could_use_more_work(solver) for solver in self._left(turns)):
                return

    def _left(self, turns: list[Turn[P]]) -> list[Solver]:
        return [turn.solver for turn in turns if turn.solver.name not in self.declined]

    def _could_use_more_work(self, solver: Solver) -> bool:
        return solver.complete or solver.name not in self.stopped_early

    def note(self, solver: Solver, allowance: Budget) -> None:
        """Record how a turn ended."""
        if allowance.spent:
            self.stopped_early.discard(solver.name)
        else:
            self.stopped_early.add(solver.name)


def take_turns(plan: Plan[P], progress: Progress[P], budget: Budget, settled: Settled | None = None) -> str | None:
    """Improve `progress` until it is closed, the budget is spent, the question is `settled`, or the plan ends.

    Returns the name of the last solver whose turn came to an orderly end, if any did. An automatic plan goes on
    without a solver that declines, while the `Refusal` of a solver that the caller named is raised.
    """
    schedule = _Schedule(plan, progress.instance)
    last = None
    for solver, work in schedule:
        allowance = budget.allowance(work)
        try:
            solver.load(budget).search(progress, allowance)
            last = solver.name
        except TimeoutError:
            pass
        except Refusal as refusal:
            if not plan.automatic:
                raise
            if isinstance(refusal, Breakdown):
                warnings.warn(f"the search goes on without {solver.name}: {refusal}", RuntimeWarning, stacklevel=1)
            schedule.declined.add(solver.name)
        if progress.closed or budget.spent:
            break
        if settled is not None and budget.used > WORK_BEFORE_SETTLING and settled(progress.value, progress.bound):
            break
        schedule.note(solver, allowance)
    return last
