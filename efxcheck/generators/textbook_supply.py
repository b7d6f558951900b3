"""The supply of instances for the five textbook problems, such as 3-SAT. `textbook/` has their families."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle, islice
from random import Random
from typing import ClassVar

from efxcheck.generators import textbook
from efxcheck.generators.list_supply import LISTS_PER_STEP, PROBED_BITS
from efxcheck.generators.tasks import AnswerOf, Key
from efxcheck.profiles import Profile
from problems import Problem, SubsetSum

# A batch of a search has this many instances of each family.
SEARCH_DRAWS = 24
# Worked examples are chosen from this many draws of each of the smallest few sizes.
EXAMPLE_DRAWS = 10
EXAMPLE_SIZES = slice(2, 5)


@dataclass(frozen=True)
class TextbookSupply:
    """The instances of the problem `kind` that a profile asks for. The methods are those of `ListSupply`."""

    kind: type[Problem]
    profile: Profile

    def exhaustive(self) -> str:
        """Say in words what the family "small" covers."""
        return textbook.every_small_in_words(self.kind)

    def keys(self, constants: Sequence[int], searched: bool) -> list[Key]:
        """Return the key of every task. The family "small" is one task, whose key names no length."""
        indices = range(self.profile.tasks_per_family)
        return [("small", 0, 0, 1), *((family, i) for family in textbook.families_of(self.kind) for i in indices)]

    def sources(self, key: Key, rng: Random, constants: Sequence[int], answer_of: AnswerOf) -> Iterator[Problem]:
        """Return the instances of the task with this key. A random family goes through its sizes in turn."""
        family, *_ = key
        if family == "small":
            return textbook.every_small(self.kind)
        return self._drawn(str(family), rng, textbook.sizes_of(self.kind), self.profile.cases_per_task)

    def _drawn(self, family: str, rng: Random, sizes: Iterable[int], count: int) -> Iterator[Problem]:
        draw = textbook.families_of(self.kind)[family]
        for size in islice(cycle(sizes), count):
            # What a reader's subclass refuses to be made from is no instance of it.
            with suppress(ValueError, AssertionError):
                yield draw(rng, size)

    def _of_every_family(self, rng: Random, sizes: Sequence[int], count: int) -> list[Problem]:
        families = textbook.families_of(self.kind)
        sources = [source for family in families for source in self._drawn(family, rng, sizes, count)]
        rng.shuffle(sources)
        return sources

    def shrunk(self, source: Problem, key: Key, rng: Random, fails: Callable[[Problem], bool]) -> Problem:
        """Return a failing instance as it is. It is shrunk after all tasks, by its `smaller_versions`."""
        return source

    search_batches: ClassVar[int] = 16

    def rung(self, source: Problem) -> int:
        """Return a measure of the instance's size."""
        size, *_ = source.size_key()
        return size if isinstance(size, int) else 0

    def smallest(self, rng: Random) -> list[Problem]:
        """Return many of the smallest instances, in a random order."""
        sizes = textbook.sizes_of(self.kind)
        return self._of_every_family(rng, sizes[: len(sizes) // 2], SEARCH_DRAWS)

    def search(
        self, batch: int, rng: Random, constants: Sequence[int], answer_of: AnswerOf, scarce: str
    ) -> list[Problem]:
        """Return one more batch of instances: first every tiny one, and then random ones of all sizes."""
        if batch == 0:
            return list(textbook.every_small(self.kind))
        return self._of_every_family(rng, textbook.sizes_of(self.kind), SEARCH_DRAWS)

    def growing_numbers(self, rng: Random) -> Iterator[Iterator[Problem]]:
        """Yield steps of Subset Sum with ever larger numbers. The other problems have no numbers."""
        simple = [source for source in self.plain(rng) if isinstance(source, SubsetSum)]
        # The probe starts from small numbers.
        simple = sorted(simple, key=lambda source: source.largest)[:LISTS_PER_STEP]

        def step(factor: int) -> Iterator[Problem]:
            for source in simple:
                with suppress(ValueError, AssertionError):
                    yield type(source)([factor * number for number in source.numbers], factor * source.goal)

        return (step(2**bits) for bits in PROBED_BITS)

    def growing_lengths(self, rng: Random) -> Iterator[Iterator[Problem]]:
        """Yield nothing, since every family starts small."""
        return iter(())

    def plain(self, rng: Random) -> Iterator[Problem]:
        """Return instances that make good worked examples, the simplest first."""
        sizes = textbook.sizes_of(self.kind)[EXAMPLE_SIZES]
        sources = [*self._drawn("planted", rng, sizes, EXAMPLE_DRAWS * len(sizes))]
        sources += self._drawn("near-miss", rng, sizes, EXAMPLE_DRAWS * len(sizes))
        return iter(sorted(sources, key=self.kind.size_key))

    def comparable(self, rng: Random, count: int, tries: int) -> Iterator[Problem]:
        """Return instances of the smaller sizes for the gap table, the smallest first."""
        return iter(sorted(self.smallest(rng)[:tries], key=self.kind.size_key))

    def gap_counts(self) -> list[int]:
        """Return the one row of the gap table. Its length 0 stands for instances of any size."""
        return [0]
