"""The two notions of efficiency as formulas. They restate `problems/efficiency/`."""

from itertools import permutations, product

from efxcheck.proofs.encoding.allocation import SymbolicAllocation
from efxcheck.proofs.encoding.fairness import Values
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.values import Truth
from problems.efficiency import PARETO, WELFARE
from problems.witness import grouped

# The formula for Pareto optimality has a part for each allocation that could dominate.
MOST_RIVALS = 256


def is_efficient(notion: str | None, values: Values, allocation: SymbolicAllocation) -> Truth:
    """Return the condition that an allocation is efficient by the named notion. With None, every allocation is."""
    if notion is None:
        return True
    if notion == WELFARE:
        return _has_greatest_welfare(values, allocation)
    if notion == PARETO:
        return _is_pareto_optimal(values, allocation)
    raise NotSymbolic(f"there is no formula for the efficiency {notion}")


def _has_greatest_welfare(values: Values, allocation: SymbolicAllocation) -> Truth:
    """Whoever holds an item values it at least as much as every other agent does."""
    context = allocation.context
    conditions = []
    for i, j in permutations(range(len(values)), 2):
        for held, own, other in zip(allocation.holds[i], values[i], values[j], strict=True):
            conditions.append(context.implies(held, own >= other))
    return context.all(conditions)


def _is_pareto_optimal(values: Values, allocation: SymbolicAllocation) -> Truth:
    """Against each of the n^m allocations, some agent would lose, or none would gain."""
    context = allocation.context
    n, m = len(values), len(values[0])
    if n**m > MOST_RIVALS:
        raise NotSymbolic(f"a proof takes Pareto optimality only for targets of up to {MOST_RIVALS} allocations")
    utilities = [allocation.sums(row)[j] for j, row in enumerate(values)]
    conditions = []
    for owners in product(range(n), repeat=m):
        rival = [sum(row[item] for item in bundle) for row, bundle in zip(values, grouped(owners, n), strict=True)]
        somebody_loses = context.any(there < here for there, here in zip(rival, utilities, strict=True))
        conditions.append(context.any([somebody_loses, sum(rival) <= sum(utilities)]))
    return context.all(conditions)
