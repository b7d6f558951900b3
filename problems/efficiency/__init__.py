"""The two notions of efficiency of `FairDivision`. Both compare an allocation with all others, fair or not.

An allocation has the greatest *welfare* if no other has a greater total utility. It is *Pareto optimal* if no other
*dominates* it, that is, gives every agent at least as much utility and some agent more.

    owners.py    who may hold an item in an efficient allocation, which is all there is to welfare
    trades.py    the search for an allocation that dominates a given one
    weights.py   the weights that make that search short. Its answer does not depend on them
    halves.py    what takes over from that search where it is slow and the items are few
"""

from problems.efficiency.owners import NOTIONS, PARETO, WELFARE, possible_owners
from problems.efficiency.trades import Trade, improving_trade, is_pareto_optimal
from problems.rules import Values
from problems.witness import Groups

__all__ = ["NOTIONS", "PARETO", "WELFARE", "Trade", "improving_trade", "possible_owners", "satisfied"]


def satisfied(notion: str | None, values: Values, bundles: Groups) -> bool:
    """Is an allocation efficient by the notion of this name? With None, every allocation is.

    >>> [notion for notion in NOTIONS if satisfied(notion, [[3, 2], [1, 1]], [[0], [1]])]
    ['pareto']
    """
    if notion is None:
        return True
    if notion == PARETO:
        return is_pareto_optimal(values, bundles)
    welfare = sum(row[item] for row, bundle in zip(values, bundles, strict=True) for item in bundle)
    return welfare == sum(max(column) for column in zip(*values, strict=True))
