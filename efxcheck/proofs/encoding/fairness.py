"""The fairness rules for values that differ by agent, as formulas. They restate `problems/rules.py`.

Every rule compares what an agent has with something else: another agent's bundle, or the n-th part of everything. The
agent must not be behind, or else must catch up when one item, or any item, is set aside.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from efxcheck.proofs.encoding.allocation import SymbolicAllocation
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.values import Truth, Value

# `values[j][i]` is what item i is worth to agent j. A negative value makes a chore.
Values = Sequence[Sequence[Value]]


class _Remedy(NamedTuple):
    """If an item is `available`, setting it aside lets an agent `gain` this much, which may be negative."""

    available: Truth
    gain: Value


class _Shortfall(NamedTuple):
    """By how much an agent is `behind`, and the remedies among the other side's items and among its own."""

    behind: Value
    theirs: list[_Remedy]
    own: list[_Remedy]


def is_fair(rule: str, values: Values, allocation: SymbolicAllocation) -> Truth:
    """Return the condition that an allocation meets one of the named rules."""
    if rule == "none":
        return True
    if rule in ("prop", "prop1"):
        shortfalls = _against_proportion(values, allocation)
    elif rule in ("ef", "ef1", "efx", "efx-positive"):
        shortfalls = _against_each_other(values, allocation, by_own_values=True)
    elif rule in ("eq1", "eqx"):
        shortfalls = _against_each_other(values, allocation, by_own_values=False)
    else:
        raise NotSymbolic(f"there is no formula for the rule {rule}")
    context = allocation.context
    return context.all(context.any([each.behind <= 0, _is_excused(context, rule, each)]) for each in shortfalls)


def _against_proportion(values: Values, allocation: SymbolicAllocation) -> Iterator[_Shortfall]:
    """Compare each agent's bundle with the n-th part of everything. Both sides are multiplied by n, to stay whole."""
    n = len(values)
    worths = [allocation.sums(row) for row in values]
    for i, row in enumerate(values):
        items = list(zip(allocation.holds[i], row, strict=True))
        yield _Shortfall(
            behind=sum(row) - n * worths[i][i],
            theirs=[_Remedy(allocation.context.not_(held), n * value) for held, value in items],
            own=[_Remedy(held, -n * value) for held, value in items],
        )


def _against_each_other(values: Values, allocation: SymbolicAllocation, by_own_values: bool) -> Iterator[_Shortfall]:
    """Compare each agent i with each other agent j. For envy, i values j's bundle; for equitability, j does."""
    worths = [allocation.sums(row) for row in values]
    for i, j in permutations(range(len(values)), 2):
        judge = i if by_own_values else j
        yield _Shortfall(
            behind=worths[judge][j] - worths[i][i],
            theirs=[_Remedy(held, value) for held, value in zip(allocation.holds[j], values[judge], strict=True)],
            own=[_Remedy(held, -value) for held, value in zip(allocation.holds[i], values[i], strict=True)],
        )


def _is_excused(context: Context, rule: str, shortfall: _Shortfall) -> Truth:
    """Return the condition that the rule allows a shortfall that is above 0."""
    behind, theirs, own = shortfall
    if rule in ("ef1", "prop1", "eq1"):
        return context.any(context.all([available, gain >= behind]) for available, gain in (*theirs, *own))
    if rule in ("efx", "efx-positive", "eqx"):
        # Every good of theirs and every chore of one's own must close the gap. Only EFx counts a worthless good.
        counted = [(available, gain >= 0 if rule == "efx" else gain > 0, gain) for available, gain in theirs]
        counted += [(available, gain > 0, gain) for available, gain in own]
        return context.all(
            context.implies(context.all([available, counts]), gain >= behind) for available, counts, gain in counted
        )
    return False
