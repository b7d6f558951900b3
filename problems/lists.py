"""Problems on a list of numbers that is to be dealt into parts. They are the built-in sources."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, combinations_with_replacement
from random import Random
from typing import Any, ClassVar, Self

from problems import FORWARDER_encodings  # FORWARDER
from problems.base import Exact
from problems.digits import spelt_out
from problems.errors import InputError
from problems.grouping import GroupingProblem
from problems.integers import maximum

WIDE = 2**30


class NumberList(GroupingProblem):
    least_number: ClassVar[int] = 1
    equal_cardinality: ClassVar[bool] = False
    # The numbers of parts that generated instances have, and what else an instance has beside its list.
    part_counts: ClassVar[range] = range(2, 3)
    parameters: ClassVar[Mapping[str, type]] = {}
    # Generators of its own, in place of the general ones: each makes about so many numbers.
    own_families: ClassVar[Mapping[str, Callable[[Random, int], list[int]]]] = {}

    numbers: tuple[int, ...]
    total: int
    part_count: int

    __repr__ = spelt_out

    @classmethod
    def of_numbers(cls, numbers: Sequence[int], parts: int = 2, **parameters: Any) -> Self:
        """The instance on these numbers. Parameters that are left out take their least values."""
        return cls(numbers, **parameters)  # type: ignore[call-arg]

    @classmethod
    def small_box(cls, count: int, top: int) -> tuple[int, int]:
        """How long and how large the lists of an exhaustive search can be, where a partition's are these."""
        return count, top

    @classmethod
    def small(cls, count: int, top: int) -> Iterator[Self]:
        """Every instance with `count` numbers up to `top`."""
        for numbers in combinations_with_replacement(range(cls.least_number, top + 1), count):
            total = sum(numbers)
            divides = (parts for parts in cls.part_counts if len(cls.part_counts) == 1 or total % parts == 0)
            yield from (cls.of_numbers(numbers, parts) for parts in divides if total)

    @classmethod
    def proof_sizes(cls, most: int) -> list[tuple[int, int]]:
        """The counts and numbers of parts to prove, where lists of `most` numbers are in reach."""
        return [(count, parts) for count in range(1, most + 1) for parts in (2, 3) if parts in cls.part_counts]

    @classmethod
    def solved_by(cls, source: Any, parts: Sequence[Any]) -> list[Any]:
        """The definition, as conditions on each part's `number_count` and `total`."""
        raise NotImplementedError

    @classmethod
    def in_range(cls, source: Any) -> list[Any]:
        """What an instance's count, total, largest number and parameters must satisfy."""
        return []

    @property
    def count(self) -> int:
        """The paper's m."""
        return len(self.numbers)

    @property
    def largest(self) -> int:
        return maximum(self.numbers)

    def _count_groups_and_items(self) -> tuple[int, int]:
        return self.part_count, self.count

    def all_numbers(self) -> list[Exact]:
        return list(self.numbers)

    judged = FORWARDER_encodings.of_list  # FORWARDER

    def named_sizes(self) -> dict[str, int]:
        return {"items": self.count}

    def case_key(self) -> str:
        """Reorderings of the numbers are one case."""
        return repr((sorted(self.numbers), self.part_count, getattr(self, "epsilon", 0)))

    def size_key(self) -> tuple[Any, ...]:
        return self.count, self.total, self.part_count, self.numbers

    def smaller_versions(self) -> Iterator[Self]:
        for numbers in _smaller_lists(self.numbers, self.part_count):
            for parts in range(1, self.part_count + 1):
                with suppress(InputError):
                    yield self.of_numbers(numbers, parts)

    def extents(self) -> Iterator[tuple[str, int]]:
        size = "wide" if self.largest >= WIDE else "narrow"
        yield from ((f"{size} count", self.count), (f"{size} top", self.largest))

    def in_words(self) -> str:
        return "{" + ", ".join(map(str, self.numbers)) + "}"


def lowered(numbers: Sequence[int], step: int = 1) -> Iterator[list[int]]:
    for i, number in enumerate(numbers):
        cut = number // step
        for _ in range(8):
            if cut:
                yield [*numbers[:i], number - cut * step, *numbers[i + 1 :]]
            cut = cut // 2 if cut < 64 else cut >> cut.bit_length() // 3


def _smaller_lists(numbers: Sequence[int], parts: int) -> Iterator[list[int]]:
    """Shorter or lower lists. Moves come in pairs too, since an answer often hangs on a balance."""
    yield sorted(numbers)
    for length in (len(numbers) // 2, len(numbers) - 1, len(numbers) - 2):
        yield from ([1] * length, [*numbers[:length]], [1] * (length - 1) + [2], [1] * (length - 1) + [3])
    yield from ([1] * len(numbers), [(number + 1) // 2 for number in numbers])
    yield [number - min(numbers) + 1 for number in numbers]
    firsts = [i for i, number in enumerate(numbers) if numbers[:i].count(number) < 2]
    yield from ([*numbers[:i], *numbers[i + 1 :]] for i in firsts)
    pairs = list(combinations(firsts, 2))
    for i, j in pairs:
        rest = [number for k, number in enumerate(numbers) if k not in (i, j)]
        yield from (rest, [*rest, numbers[i] + numbers[j]], [*rest, abs(numbers[i] - numbers[j])])
    yield from lowered(numbers, parts)
    yield from lowered(numbers)
    for i, j in pairs:
        for cut in sorted({min(numbers[i], numbers[j]) - 1, min(numbers[i], numbers[j]) // 2, 1}, reverse=True):
            yield [number - cut * (k in (i, j)) for k, number in enumerate(numbers)]
