"""What both kinds of proof say about the source: when a deal of its numbers solves it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from efxcheck.proofs.world import Term, World
from problems import Source, Split


class Share(NamedTuple):
    """Some of the source's numbers: how many, their sum and, where it matters, the least of them."""

    number_count: Any
    total: Any
    least: Any = None


def solves(world: World, kind: type[Source], source: Any, parts: Sequence[Share]) -> Term:
    """The source problem's definition."""
    return world.all(kind.solved_by(source, parts))


def reveals_solution(world: World, kind: type[Source], source: Any, shares: Sequence[Share]) -> Term:
    """A condition on any deal of the numbers which implies that the source is a yes-instance.

    For a partition, one share, or the largest number, against the rest solves it. For a packing, there are bins enough
    when each share takes one bin if it fits, and otherwise a bin for each of its items.
    """
    if issubclass(kind, Split):
        shares = [*shares, Share(1, source.largest)]
        rests = [Share(source.count - share.number_count, source.total - share.total) for share in shares]
        return world.any(solves(world, kind, source, pair) for pair in zip(shares, rests, strict=True))
    needed = sum(
        world.pick(share.total > 0, world.pick(share.total <= source.capacity, 1, share.number_count))
        for share in shares
    )
    return world.all([source.largest <= source.capacity, needed <= source.bins])
