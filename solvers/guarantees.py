"""What the approximations that take an ε share. A *guarantee* is a bound on the cost divided by the optimum."""

from fractions import Fraction

from problems import InputError, MinCostEFx
from problems.errors import brief
from problems.integers import rational
from solvers.budget import Budget
from solvers.progress import Progress

# The ε and the work of a caller who names none.
EPSILON = Fraction(1, 10)
DEFAULT_WORK = 10.0


def read_epsilon(epsilon: object) -> Fraction:
    """A caller's ε as a fraction above 0, or `EPSILON` if it is None."""
    if epsilon is None:
        return EPSILON
    fraction = rational(epsilon, "epsilon")
    if fraction <= 0:
        raise InputError(f"epsilon: must be above 0, got {brief(fraction)}")
    return fraction


def limited(budget: Budget) -> Budget:
    """The caller's budget, or `DEFAULT_WORK` if that has no limit. A small ε could otherwise take for ever."""
    return budget if budget.limited else budget.allowance(DEFAULT_WORK)


def tightened(guarantee: Fraction, progress: Progress[MinCostEFx]) -> Fraction:
    """The guarantee, or the ratio of the cost to the lower bound if that is better."""
    assert progress.cost is not None
    if progress.cost == 0:
        return Fraction(1)
    if progress.lower_bound == 0:
        return guarantee
    return min(guarantee, Fraction(progress.cost, progress.lower_bound))
