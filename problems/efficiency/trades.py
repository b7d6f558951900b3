"""Testing an allocation for Pareto optimality, by a search for a trade that improves it.

A *trade* moves some items to other owners. It is *improving* if no agent loses by it and some agent gains. The question
is coNP-complete, so the search takes exponential time at worst. Its memory stays small.

The search *settles* one item after another, by moving it or by leaving it where it is, and tries every way to do so.
The order is free, so it takes an item that could make up for somebody's loss. A branch ends if it has been seen
before, or for the reasons in `_is_hopeless` and `_next_item`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import lcm
from operator import attrgetter, mul

from problems.efficiency.halves import list_length, trade_by_halves
from problems.efficiency.owners import PARETO, possible_owners
from problems.efficiency.weights import Item, Meter, weights_for
from problems.rules import Values
from problems.witness import Groups

# The new owner of each item that moves.
Trade = dict[int, int]
# What a node of the search costs beyond a step for each agent.
STEPS_PER_NODE = 20
# Meeting in the middle may list this many utilities. The search first gets a node for each so many of them.
MOST_LISTED = 20_000
LISTED_PER_NODE = 40
# The search remembers nodes until they hold about this many numbers.
MOST_REMEMBERED = 1_000_000


@dataclass
class _Latest:
    """The values and the bundles that were last found to be Pareto optimal.

    A solver searches within its limits, and its witness is then checked by the definition, which has none. With this
    record the check does not run the same search again.
    """

    optimal: object = None


def _frozen(values: Values, bundles: Groups) -> object:
    return tuple(map(tuple, values)), tuple(map(tuple, bundles))


_latest = _Latest()


def is_pareto_optimal(values: Values, bundles: Groups) -> bool:
    """Is there no improving trade?"""
    return _latest.optimal == _frozen(values, bundles) or improving_trade(values, bundles) is None


def improving_trade(values: Values, bundles: Groups, meter: Meter = lambda steps: None) -> Trade | None:
    """Return an improving trade of the items in these bundles, or None if there is none.

    Here no single item can move, but the agents can swap:

    >>> improving_trade([[1, 2], [2, 1]], [[0], [1]]), improving_trade([[1, 2], [2, 1]], [[1], [0]])
    ({0: 1, 1: 0}, None)
    """
    meter(4 * len(values) * len(values[0]))
    unit = lcm(*{value.denominator for row in values for value in row})
    items = []
    for owner, bundle in enumerate(bundles):
        for number in bundle:
            column = [int(row[number] * unit) for row in values]
            # A dominated allocation is dominated by a Pareto optimal one, so no other owners need be tried.
            owners = possible_owners(PARETO, column)
            if owner not in owners:
                return {number: owners[0]}
            if len(owners) > 1 and any(column[agent] != 0 for agent in owners):
                items.append(Item(number, owner, {agent: column[agent] for agent in owners}))
    # In this order, the halves are the same for every allocation.
    items.sort(key=attrgetter("number"))
    trade = _trade_of(items, len(values), meter)
    if trade is None:
        _latest.optimal = _frozen(values, bundles)
    return trade


def _trade_of(items: Sequence[Item], agent_count: int, meter: Meter) -> Trade | None:
    """Run the search. If it is slow although the items are few, as where agents nearly agree, meet in the middle."""
    listed = agent_count * list_length(items)
    for count, node in enumerate(_Search(items, weights_for(items, agent_count, meter)).nodes()):
        meter(STEPS_PER_NODE + 2 * agent_count + len(node.settled) // 8)
        if min(node.change) >= 0 and max(node.change) > 0:
            return node.trade
        if listed <= min(MOST_LISTED, count * LISTED_PER_NODE):
            meter(2 * listed)
            return trade_by_halves(items, agent_count)
    return None


@dataclass(slots=True)
class _Node:
    """Some items are settled, and `trade` has those of them that move. The other items are open."""

    settled: frozenset[int]
    trade: Trade
    # For each agent: the change in its utility if no open item moves, and the least and the most that it can become.
    change: list[int]
    least: list[int]
    most: list[int]
    # The most that the weighted sum of the changes can become.
    most_profit: int


class _Search:
    """A depth-first search over the ways to settle these items. None is worth 0 to any of its possible owners."""

    def __init__(self, items: Sequence[Item], weights: list[int]) -> None:
        self.weights = weights
        self.least_weight = min(weights)
        self.items = sorted(items, key=lambda item: -abs(item.weighted(weights)))
        self.best_profits = {item.number: item.best_profit(weights) for item in items}
        # For each agent: the items whose moving could help it. Those are others' goods, and its own chores.
        self.helpful: list[list[Item]] = [[] for _ in weights]
        zeros = [0] * len(weights)
        self.root = _Node(frozenset(), {}, zeros, zeros.copy(), zeros.copy(), sum(self.best_profits.values()))
        for item in self.items:
            for agent, effect in _effects(item):
                if effect > 0:
                    self.helpful[agent].append(item)
                    self.root.most[agent] += effect
                else:
                    self.root.least[agent] += effect

    def nodes(self) -> Iterator[_Node]:
        """Yield the nodes, which include an improving trade if there is any. The caller must stop at the first."""
        # The path holds the nodes that are left to try at each depth. Python's own stack would be too short.
        path = [iter([self.root])]
        seen: set[tuple[frozenset[int], tuple[int, ...]]] = set()
        while path:
            node = next(path[-1], None)
            if node is None:
                path.pop()
                continue
            yield node
            if self._is_hopeless(node):
                continue
            # What can come of a node depends only on these two. Where values tie, many nodes have the same.
            outcome = node.settled, tuple(node.change)
            if outcome not in seen and (item := self._next_item(node)):
                path.append(self._children(node, item))
                if len(seen) * (len(self.items) + len(self.weights)) < MOST_REMEMBERED:
                    seen.add(outcome)

    def _is_hopeless(self, node: _Node) -> bool:
        """Must some agent lose, or can the weighted sum not rise as far as an improving trade would take it?

        In such a trade some agent gains at least 1, and every agent gains at least 0 and at least its `least`.
        """
        if min(node.most) < 0 or node.most_profit < self.least_weight:
            return True
        return node.most_profit < sum(map(mul, self.weights, [gain if gain > 0 else 0 for gain in node.least]))

    def _next_item(self, node: _Node) -> Item | None:
        """Return an open item to settle, at a node that is neither improving nor hopeless. None ends the branch."""
        losers = [agent for agent, change in enumerate(node.change) if change < 0]
        if losers:
            tightest = min(losers, key=node.most.__getitem__)
            return next(item for item in self.helpful[tightest] if item.number not in node.settled)
        if node.trade:
            # These moves change nobody's utility. An improving trade can do without them, and is found without them.
            return None
        return next(item for item in self.items if item.number not in node.settled and self.best_profits[item.number])

    def _children(self, node: _Node, item: Item) -> Iterator[_Node]:
        """Yield a node for each owner that the item may end with. Leaving it comes first, so that trades are short."""
        settled = node.settled | {item.number}
        least, most = node.least.copy(), node.most.copy()
        for agent, effect in _effects(item):
            if effect > 0:
                most[agent] -= effect
            else:
                least[agent] -= effect
        most_profit = node.most_profit - self.best_profits[item.number]
        yield _Node(settled, node.trade, node.change, least, most, most_profit)

        for taker, value in item.values.items():
            if taker == item.owner:
                continue
            profit = self.weights[taker] * value - item.weighted(self.weights)
            trade = node.trade | {item.number: taker}
            child = _Node(settled, trade, node.change.copy(), least.copy(), most.copy(), most_profit + profit)
            for changes in (child.change, child.least, child.most):
                changes[taker] += value
                changes[item.owner] -= item.values[item.owner]
            yield child


def _effects(item: Item) -> list[tuple[int, int]]:
    """Return what a move of this item can do to each agent: the owner loses it, and another may get it."""
    return [(agent, -value if agent == item.owner else value) for agent, value in item.values.items()]
