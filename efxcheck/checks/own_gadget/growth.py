"""A first probe of a reader's gadget: how large may a source be before the construction is too large or too slow?

Some families start at 64 numbers, or at numbers near 2^63. A construction that makes an item for each unit of a number
would never finish one of those. So it is first run on sources that grow in small steps, and no target is solved.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import inf

from efxcheck.checks import target_size
from efxcheck.checks.check import covers, ruled_out
from efxcheck.checks.own_gadget import shortfall
from efxcheck.checks.own_gadget.allowance import Allowance
from efxcheck.checks.own_gadget.watchdog import Watchdog
from efxcheck.checks.tally import Miss
from efxcheck.generators import seeded
from efxcheck.generators.supply import Supply
from problems import Problem, Source, SubsetSum
from reductions import Reduction

# The problems whose instances hold a list of numbers.
WithNumbers = Source | SubsetSum
# A target grows with the numbers if larger numbers alone give it this many more entries.
MOST_GROWTH = 2000
# The whole probe may take as long as this many slow calls.
MOST_SLOW_CALLS = 16


@dataclass(frozen=True, kw_only=True)
class Reach:
    """The lists that a gadget is given: at most `longest` numbers, each at most `largest`.

    `limit` says why there are no larger ones. If something was `fatal`, the gadget is given nothing at all.
    """

    largest: float = inf
    longest: float = inf
    limit: Miss | None = None
    fatal: Miss | None = None

    def in_words(self) -> str | None:
        """Return a sentence for the report, or None if there is no limit."""
        if self.limit is None:
            return None
        bounds = []
        if self.largest < inf:
            bounds.append(f"numbers up to {self.largest:,}")
        if self.longest < inf:
            bounds.append(f"lists of up to {self.longest:,} numbers")
        return f"The gadget got only {' and '.join(bounds)}, since {self.limit.cause}."

    def admits(self, source: Problem) -> bool:
        """May the gadget be given this instance?"""
        if not isinstance(source, WithNumbers):
            return True
        return source.largest <= self.largest and source.count <= self.longest


def probe(reduction: Reduction, sources: Supply, allowance: Allowance) -> Reach:
    """Build targets from ever larger numbers, and then from ever longer lists, until one is too large or too slow."""
    prober = _Prober(reduction, allowance)
    with prober.watchdog.watching():
        prober.grow_numbers(sources.growing_numbers(seeded("probe")))
        prober.grow_length(sources.growing_lengths(seeded("probe")))
    if call := prober.watchdog.stopped_in:
        return Reach(fatal=shortfall.stuck(call, prober.current, allowance))
    if 0 in (prober.reach.largest, prober.reach.longest):
        return Reach(fatal=prober.reach.limit)
    return prober.reach


class _Prober:
    """A probe at work. A *step* offers several instances of one size, since the gadget may not apply to all."""

    def __init__(self, reduction: Reduction, allowance: Allowance) -> None:
        self.reduction = reduction
        self.allowance = allowance
        self.watchdog = Watchdog(reduction, stuck=allowance.stuck, most_seconds=inf)
        self.reach = Reach()
        self.current: Problem | None = None
        # The entries of the first target.
        self._first_size: int | None = None
        self._longest_built = 0

    def grow_numbers(self, steps: Iterable[Iterable[Problem]]) -> None:
        """Lower the reach to the largest numbers that give no trouble."""
        largest = 0
        for source in self._one_from_each(steps):
            if limit := self._trouble_with(source, most_growth=MOST_GROWTH):
                self.reach = replace(self.reach, largest=largest, limit=limit)
                return
            largest = source.largest
            self._longest_built = max(self._longest_built, source.count)

    def grow_length(self, steps: Iterable[Iterable[Problem]]) -> None:
        """Lower the reach to the longest lists that give no trouble."""
        seconds_before = self.watchdog.seconds.total()
        for source in self._one_from_each(steps):
            if limit := self._trouble_with(source, most_growth=target_size.MOST_ENTRIES, since=seconds_before):
                self.reach = replace(self.reach, longest=self._longest_built, limit=self.reach.limit or limit)
                return
            self._longest_built = max(self._longest_built, source.count)

    def _one_from_each(self, steps: Iterable[Iterable[Problem]]) -> Iterator[WithNumbers]:
        """Yield from each step the first instance that reaches the construction, if it has one."""
        for step in steps:
            for source in filter(self.reach.admits, step):
                assert isinstance(source, WithNumbers)
                self.current = source
                if covers(self.reduction, source) and not ruled_out(self.reduction, source):
                    yield source
                    break

    def _trouble_with(self, source: Problem, most_growth: int, since: float = 0) -> Miss | None:
        try:
            size, seconds = self._build(source)
            if seconds.total() > self.allowance.slow:
                # The first call may have imported a library.
                size, seconds = self._build(source)
        except MemoryError:
            return shortfall.too_large(source)
        is_dragging = self.watchdog.seconds.total() - since > MOST_SLOW_CALLS * self.allowance.slow
        if seconds.total() > self.allowance.slow or (seconds and is_dragging):
            return shortfall.slow(seconds, source, self.allowance)
        if size is None:
            return None
        if self._first_size is None:
            self._first_size = size
        return shortfall.too_large(source) if size > self._first_size + most_growth else None

    def _build(self, source: Problem) -> tuple[int | None, Counter[str]]:
        """Return the entries of the target, or None if the gadget raises, and the seconds that its code took."""
        before = self.watchdog.seconds
        size = None
        try:
            with target_size.limited_memory():
                reduced = self.reduction.reduce(source)
                reduced.promise()
            size = target_size.entries(reduced.target)
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            # The tasks will meet any other fault again, and judge it.
            if target_size.is_too_long_a_list(error):
                raise MemoryError from None
        return size, self.watchdog.seconds - before
