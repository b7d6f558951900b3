"""How much a task of a reader's gadget may use. `--effort` multiplies all of it.

Solver work is counted in steps, so a limit on it gives the same result on every machine. The reader's own code can only
be timed. Its limits are far above what ordinary code needs, and the report says when one was reached.
"""

from dataclasses import dataclass

from efxcheck.checks.claim import Run

# One instance may use this part of a family's work, so that a few hard ones leave something for the rest.
SHARE_OF_ONE_INSTANCE = 1 / 6
# The search for enough instances has much more work, since the verdict depends on it. An easy gadget uses little of it.
SEARCH_WORK = 40.0
FIRST_WORK_PER_SEARCHED = 0.25
# In seconds: the gadget's maps are slow if they take longer on one instance, and stuck if one call takes longer.
SLOW = 0.25
STUCK = 10.0


@dataclass(frozen=True, kw_only=True)
class Allowance:
    """The solver `work` of one task, and the part of it that each side of one instance may use."""

    work: float
    work_per_instance: float
    effort: float

    @property
    def seconds(self) -> float:
        """The time for the reader's code. A solver may run that code, and a unit of its work takes about a second."""
        return self.effort + 1.5 * self.work

    @property
    def most_seconds(self) -> float:
        """When the watchdog steps in. `seconds` is checked between instances, so this is for one that overruns."""
        return self.seconds + 2 * self.stuck

    @property
    def slow(self) -> float:
        """The seconds from which the gadget's maps count as slow on an instance."""
        return SLOW * self.effort

    @property
    def stuck(self) -> float:
        """The seconds after which one call is stopped."""
        return STUCK * max(self.effort, 1)


def for_family(run: Run) -> Allowance:
    """Return the allowance for one task of a family, or for one row of a gap table."""
    work = run.profile.gadget_work * run.effort
    return Allowance(work=work, work_per_instance=work * SHARE_OF_ONE_INSTANCE, effort=run.effort)


def for_search(run: Run) -> Allowance:
    """Return the allowance of the search for enough instances. It is the same under every profile."""
    return Allowance(
        work=SEARCH_WORK * run.effort, work_per_instance=FIRST_WORK_PER_SEARCHED * run.effort, effort=run.effort
    )
