"""How long a solver may go on."""

from __future__ import annotations

from math import inf
from time import monotonic


class Budget:
    """A deadline, `seconds` from now, and an amount of `work`. Either is unlimited if it is left out.

    Work is counted in a solver's own steps, scaled so that one unit takes about a second. Unlike the clock, it runs
    out at the same point on every machine, so a choice that depends on it can be repeated.

    >>> budget = Budget(work=5)
    >>> turn = budget.allowance(2)
    >>> turn.spend(2)
    >>> turn.spent, budget.spent, budget.work
    (True, False, 3)
    """

    __slots__ = ("deadline", "parent", "used", "work")

    def __init__(self, seconds: float | None = None, work: float | None = None) -> None:
        self.deadline = inf if seconds is None else monotonic() + seconds
        # The work that is left, and the work that has been done.
        self.work = inf if work is None else work
        self.used = 0.0
        self.parent: Budget | None = None

    def allowance(self, work: float) -> Budget:
        """A part of this budget, with at most this much work. What is spent of it is spent here too."""
        part = Budget(None, min(work, self.work))
        part.deadline = self.deadline
        part.parent = self
        return part

    def spend(self, work: float) -> None:
        """Record work that was done."""
        self.work -= work
        self.used += work
        if self.parent is not None:
            self.parent.spend(work)

    def charge(self, work: float) -> None:
        """Record work that was done, and raise `TimeoutError` if nothing is left."""
        self.spend(work)
        if self.spent:
            raise TimeoutError

    @property
    def seconds(self) -> float:
        """The time left until the deadline."""
        return self.deadline - monotonic()

    @property
    def limited(self) -> bool:
        """Is there a limit of either kind?"""
        return self.deadline < inf or self.work < inf

    @property
    def spent(self) -> bool:
        """Has either limit been reached?"""
        return self.work <= 0 or monotonic() >= self.deadline
