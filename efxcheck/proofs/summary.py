"""A list of numbers of any length, known only by a few quantities, and what is true of any deal of it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any, NoReturn

from efxcheck.proofs import facts
from efxcheck.proofs.shares import Share
from efxcheck.proofs.symbols import NotSymbolic
from efxcheck.proofs.world import Term, World
from problems import Source, Split


class Summary:
    """A source instance without its list. It has just those other attributes that a real one has."""

    def __init__(self, kind: type[Source], count: Any, total: Any, largest: Any, parts: Any = 2, **more: Any) -> None:
        """`more` holds the problem's parameters."""
        self.count, self.total, self.largest, self.part_count = count, total, largest, parts
        vars(self).update({"half": total // 2} if issubclass(kind, Split) else {"bins": parts}, **more)

    def _whole(self, *_: Any) -> NoReturn:
        raise NotSymbolic("its layout reads the list of numbers")

    numbers = sizes = property(_whole)
    __eq__ = __hash__ = __repr__ = _whole


def _consistent(world: World, count: Any, total: Any, largest: Any, shares: Sequence[Any], smallest: int) -> Term:
    rules = [sum(share[0] for share in shares) == count, sum(share[1] for share in shares) == total]
    holders = []
    for held, worth, least in shares:
        rules += [
            held >= 0,
            worth >= smallest * held,
            world.implies(held == 0, worth == 0),
            world.implies(held == 1, worth == least),
            world.implies(held >= 1, world.all([least >= smallest, least <= largest])),
            *(world.implies(held >= k, worth >= k * least) for k in (2, 3)),
        ]
        holders += [world.all([held == 1, worth == largest]), world.all([held >= 2, worth >= largest + least])]
    return world.all([*rules, world.any(holders)])


@cache
def _induction(smallest: int) -> facts.Schema:
    def every_deal_is_consistent(world: World, whole: Sequence[Any], shares: Sequence[Any], new: Any) -> Term:
        """By induction: deal the largest number first, then any other. The shares are alike, so take the first."""
        (count, total, largest), (held, worth, least) = whole, shares[0]
        start = [(1, largest, largest), *((0, 0, share[2]) for share in shares[1:])]
        grown = [(held + 1, worth + new, world.pick(world.any([held == 0, new < least]), new, least)), *shares[1:]]
        before = [_consistent(world, count, total, largest, shares, smallest), smallest <= new, new <= largest]
        return world.all(
            [
                world.implies(largest >= 1, _consistent(world, 1, largest, largest, start, smallest)),
                world.implies(world.all(before), _consistent(world, count + 1, total + new, largest, grown, smallest)),
            ]
        )

    return every_deal_is_consistent


def consistent(world: World, source: Any, shares: Sequence[Share], smallest: int) -> Term:
    """What holds of every real deal of the numbers, each of which is at least `smallest`."""
    whole = source.count, source.total, source.largest
    facts.require(_induction(smallest), [0, 0, 0], [(0, 0, 0)] * len(shares), 0)
    return _consistent(world, *whole, shares, smallest)
