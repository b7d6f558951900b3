"""The order in which a task takes its instances: small ones first, and no larger ones than still finish."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest

from problems import Problem

# One miss may be bad luck, so it takes this many to close a rung.
MISSES_TO_CLOSE = 2


class Ladder:
    """Instances of one size share a *rung*. An instance that was too hard or too slow is a *miss*.

    A rung is closed once there were two misses on it or below it. Each answer has its own misses, since a yes is often
    found at once where a no takes a complete search. A source that could not be solved has the answer "unknown".

    >>> ladder = Ladder(rung_of=len)
    >>> list(ladder.climbs(["ccc", "a", "bb", "A", "CCC"]))
    ['a', 'bb', 'ccc', 'A', 'CCC']
    >>> ladder.miss("bb", "no"), ladder.miss("ccc", "no")
    (None, None)
    >>> ladder.is_open("bb", "no"), ladder.is_open("CCC", "no"), ladder.is_open("CCC", "yes")
    (True, False, True)
    """

    def __init__(self, rung_of: Callable[[Problem], int]) -> None:
        self._rung_of = rung_of
        self._missed_rungs: dict[str, list[int]] = defaultdict(list)

    def climbs(self, sources: Iterable[Problem]) -> Iterator[Problem]:
        """Yield one instance from each rung, the lowest first, and then start again from the bottom.

        So every size gets its turn early, however soon the work runs out.
        """
        rungs: dict[int, list[Problem]] = defaultdict(list)
        for source in sources:
            rungs[self._rung_of(source)].append(source)
        for climb in zip_longest(*(rungs[rung] for rung in sorted(rungs))):
            yield from (source for source in climb if source is not None)

    def miss(self, source: Problem, answer: str) -> None:
        """Record that an instance with this answer was too hard or too slow."""
        self._missed_rungs[answer].append(self._rung_of(source))

    def is_open(self, source: Problem, answer: str) -> bool:
        """Is an instance of this size, with this answer, still worth trying?"""
        if not self._missed_rungs[answer]:
            return True
        rung = self._rung_of(source)
        misses_so_low = [missed for missed in self._missed_rungs[answer] if missed <= rung]
        return len(misses_so_low) < MISSES_TO_CLOSE
