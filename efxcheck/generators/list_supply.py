"""The supply of instances for a source problem that is about a list of numbers."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from math import comb
from random import Random
from typing import ClassVar

from efxcheck.generators import searching
from efxcheck.generators.constants import from_constants, notable
from efxcheck.generators.sources import draw, family_names, with_common_total
from efxcheck.generators.tasks import LEAST_PER_ANSWER, AnswerOf, Key
from efxcheck.profiles import Profile
from problems import InputError, Problem, Source

# The family "small" is cut into tasks of about this many lists.
SMALL_CASES_PER_TASK = 4000
# A light supply has these bounds on the family "small", and a fifth as many lists in a random task.
LIGHT_LENGTH = 6
LIGHT_TOP = 4
LIGHT_RARITY = 5
# Huge numbers take the uncompiled path and long lists take a real search, so a task has this many times fewer.
RARITY = {"huge": 4, "long": 8}
MOST_LONG_CASES = 40
# The lengths of random lists.
SHORTEST = 4
LONGEST_HUGE = 8
SHORTEST_LONG = 14
LONGEST_LONG = 64
# The limits of the family "searched": the lists that it tries, and the instances that it keeps for each answer.
SEARCH_TRIES = 20_000
MOST_SEARCHED = 500
# `smallest` has lists of these lengths, each with numbers up to its own bound, so that there are some hundreds of each.
SMALLEST_TOPS = {1: 26, 2: 14, 3: 10, 4: 8, 5: 6, 6: 6}
# The steps by which a probe raises the numbers' bits and a list's length, and the lists that it offers at each step.
PROBED_BITS = (*range(24), *range(24, 32, 2), *range(32, 65, 8))
PROBED_LENGTHS = (*range(2, 24), *range(24, 32, 2), *range(32, 65, 4))
LISTS_PER_STEP = 30


@dataclass(frozen=True)
class ListSupply:
    """The instances of the problem `kind` that a profile asks for.

    There are the random families of `sources`, and three more: "small" has every short list of small numbers,
    "constants" comes from the gadget's code, and "searched" from a search for lists that the gadget accepts.
    A `light` supply has one short task of each random family.
    """

    kind: type[Source]
    profile: Profile
    light: bool = False

    def _small_bounds(self) -> tuple[int, int]:
        """The greatest length and number in the family "small", before the problem adapts them with `small_box`."""
        if self.light:
            return LIGHT_LENGTH, LIGHT_TOP
        return self.profile.exhaustive_length, self.profile.exhaustive_largest

    def exhaustive(self) -> str:
        """Say in words what the family "small" covers."""
        longest, top = self.kind.small_box(*self._small_bounds())
        return f"every multiset of up to {longest} numbers to {top}"

    def keys(self, constants: Sequence[int], searched: bool) -> list[Key]:
        """Return the key of every task, given the gadget's constants and whether to search for lists too."""
        keys: list[Key] = []
        length, top = self._small_bounds()
        longest, _ = self.kind.small_box(length, top)
        for m in range(1, longest + 1):
            # There are at most this many multisets of m numbers from 0 to `top`.
            task_count = comb(m + top, m) // SMALL_CASES_PER_TASK + 1
            keys += [("small", m, index, task_count) for index in range(task_count)]
        task_count = 1 if self.light else self.profile.tasks_per_family
        keys += [(family, index) for family in family_names(self.kind) for index in range(task_count)]
        if notable(constants):
            keys.append(("constants", 0))
        if searched:
            keys.append(("searched", 0))
        return keys

    def sources(self, key: Key, rng: Random, constants: Sequence[int], answer_of: AnswerOf) -> Iterator[Problem]:
        """Yield the instances of the task with this key."""
        match key:
            case ("small", int(m), int(index), int(task_count)):
                _, top = self.kind.small_box(*self._small_bounds())
                # The tasks for one length take its lists in turn.
                yield from islice(self.kind.small(m, top), index, None, task_count)
            case ("constants", *_):
                yield from from_constants(self.kind, constants)
            case ("searched", *_):
                wanted = min(max(2 * LEAST_PER_ANSWER, self.profile.cases_per_task // 3), MOST_SEARCHED)
                yield from searching.admitted(self.kind, answer_of, rng, constants, wanted=wanted, tries=SEARCH_TRIES)
            case (family, *_):
                yield from self._random(str(family), rng)

    def _random(self, family: str, rng: Random) -> Iterator[Source]:
        cases = self.profile.cases_per_task // RARITY.get(family, 1)
        if self.light:
            cases //= LIGHT_RARITY
        if family == "long":
            cases = min(cases, MOST_LONG_CASES)
        # Two parts of equal length need a list of even length.
        step = 2 if self.kind.equal_cardinality else 1
        for index in range(cases):
            shortest, longest = self._lengths(family, index)
            yield draw(self.kind, family, rng, rng.randrange(shortest, longest + 1, step))

    def _lengths(self, family: str, index: int) -> tuple[int, int]:
        """The least and the greatest length of a task's list number `index`."""
        if family == "huge":
            return SHORTEST, LONGEST_HUGE
        if family != "long":
            return SHORTEST, self.profile.longest_random_list
        # Every third long list is among the longest, so that even a short run gets there.
        if index % 3 == 0:
            return LONGEST_LONG - 4, LONGEST_LONG
        return SHORTEST_LONG, LONGEST_LONG

    def shrunk(self, source: Problem, key: Key, rng: Random, fails: Callable[[Problem], bool]) -> Problem:
        """Return a failing instance as it is. Lists are shrunk after all tasks, and only the smallest that failed."""
        return source

    # For a reader's gadget, whose targets may be of any size.

    search_batches: ClassVar[int] = 2

    def rung(self, source: Problem) -> int:
        """Return a measure of the instance's size, which is the same for many instances."""
        assert isinstance(source, Source)
        return source.count

    def smallest(self, rng: Random) -> list[Problem]:
        """Return many of the smallest instances, in a random order."""
        sources: list[Problem] = []
        for length, top in SMALLEST_TOPS.items():
            _, adapted_top = self.kind.small_box(length, top)
            sources += self.kind.small(length, adapted_top)
        rng.shuffle(sources)
        return sources

    def search(
        self, batch: int, rng: Random, constants: Sequence[int], answer_of: AnswerOf, scarce: str
    ) -> list[Problem]:
        """Return one more batch of instances, with an eye on the `scarce` answer. This search finds that out itself."""
        wanted = 2 * LEAST_PER_ANSWER
        return list(searching.admitted(self.kind, answer_of, rng, constants, wanted=wanted, tries=SEARCH_TRIES))

    def growing_numbers(self, rng: Random) -> Iterator[Iterator[Source]]:
        """Yield steps of short lists. The numbers of each step are at least twice as large as those before."""
        simple = [source for source in islice(self.plain(rng), LISTS_PER_STEP) if isinstance(source, Source)]

        def step(factor: int) -> Iterator[Source]:
            lists = [[factor * number for number in source.numbers] for source in simple]
            # A gadget may not apply to lists with a common factor.
            lists += [[number + rng.randrange(factor) for number in numbers] for numbers in lists]
            for numbers in lists:
                with suppress(InputError):
                    yield self.kind.of_numbers(numbers)

        return (step(2**bits) for bits in PROBED_BITS)

    def growing_lengths(self, rng: Random) -> Iterator[Iterator[Source]]:
        """Yield steps of lists of small numbers. The lists of each step are longer than those before."""

        def step(length: int) -> Iterator[Source]:
            for _ in range(LISTS_PER_STEP):
                with suppress(InputError):
                    yield draw(self.kind, "long", rng, length)

        return map(step, PROBED_LENGTHS)

    # For the report.

    def plain(self, rng: Random) -> Iterator[Problem]:
        """Yield instances that make good worked examples, the simplest first."""
        _, top = self.kind.small_box(6, 6)
        for m in (4, 6):
            for source in sorted(self.kind.small(m, top), key=self.kind.size_key):
                if len(set(source.numbers)) > 2 and 0 not in source.numbers and source.part_count == 2:
                    yield source

    def comparable(self, rng: Random, count: int, tries: int) -> Iterator[Problem]:
        """Yield `tries` instances of `count` numbers with one total, for a row of a gap table."""
        for _ in range(tries):
            yield with_common_total(self.kind, rng, count)

    def gap_counts(self) -> list[int]:
        """Return the lengths of the lists in a gap table, one for each row."""
        # The problem with families of its own is 3-partition, whose lengths are multiples of 3.
        if self.kind.own_families:
            return [6, 9, 12]
        return [4, 6, 8, 10, 12]
