"""Problems on a list of numbers that is to be grouped into parts. They are the built-in sources of reductions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, ClassVar, Protocol, Self

from problems.base import Exact
from problems.bookkeeping import generating, measures, shrinking
from problems.digits import spelt_out
from problems.errors import InputError
from problems.grouping import GroupingProblem
from problems.integers import maximum


class PartSummary(Protocol):
    """What the prover knows of one part: how many numbers it holds, and their sum."""

    number_count: int
    total: int


class NumberList(GroupingProblem):
    """A list of `numbers`, with their `total`, to be grouped into `part_count` parts.

    A witness lists the positions of the numbers in each part. A subclass defines `is_solution`, and states the same
    for the prover in `solved_by`. It inherits the families of instances, the shrinking and the proofs.
    """

    numbers: tuple[int, ...]
    total: int
    part_count: int

    # The least number that a list may hold, and whether the parts must hold equally many numbers.
    least_number: ClassVar[int] = 1
    equal_cardinality: ClassVar[bool] = False
    # The names and types of what an instance has beside its list and its number of parts.
    parameters: ClassVar[Mapping[str, type]] = {}

    @property
    def count(self) -> int:
        """The length of the list, which is the paper's m."""
        return len(self.numbers)

    @property
    def largest(self) -> int:
        """The largest of the numbers."""
        return maximum(self.numbers)

    def _count_groups_and_items(self) -> tuple[int, int]:
        return self.part_count, self.count

    # For the prover. Its `source` need not be an instance: it may be a summary, which has an instance's count,
    # total, largest number and parameters as unknowns, but no list. So each condition is returned, not tested.

    @classmethod
    def solved_by(cls, source: Any, parts: Sequence[Any]) -> list[bool]:
        """Return the conditions under which parts, each known only as a `PartSummary`, solve the source."""
        raise NotImplementedError

    @classmethod
    def in_range(cls, source: Any) -> list[bool]:
        """Return the conditions that a valid instance's count, total, largest number and parameters meet."""
        return []

    @classmethod
    def proof_sizes(cls, most: int) -> list[tuple[int, int]]:
        """Return the lengths and numbers of parts to attempt a proof for, if lists of `most` numbers are in reach."""
        return [(count, parts) for count in range(1, most + 1) for parts in (2, 3) if parts in cls.part_counts]

    # For generating instances.

    # The numbers of parts that generated instances have.
    part_counts: ClassVar[range] = range(2, 3)
    # The problem's own families of instances, if the general ones do not suit it.
    own_families: ClassVar[Mapping[str, generating.Family]] = {}

    @classmethod
    def of_numbers(cls, numbers: Sequence[int], parts: int = 2, **parameters: Any) -> Self:
        """Return the instance on these numbers. Parameters that are left out take their least values."""
        return cls(numbers, **parameters)  # type: ignore[call-arg]

    @classmethod
    def small(cls, count: int, top: int) -> Iterator[Self]:
        """Yield every instance with `count` numbers up to `top`, in sorted order."""
        for numbers, part_count in generating.small_lists(count, cls.least_number, top, cls.part_counts):
            yield cls.of_numbers(numbers, part_count)

    @classmethod
    def small_box(cls, count: int, top: int) -> tuple[int, int]:
        """Return the greatest length and the largest number for an exhaustive search of this problem.

        `count` and `top` are the two for Partition. A problem with more or fewer instances adjusts them.
        """
        return count, top

    # Bookkeeping. `Problem` and `GroupingProblem` say what each of these is for.

    __repr__ = spelt_out

    def all_numbers(self) -> list[Exact]:
        return list(self.numbers)

    def named_sizes(self) -> dict[str, int]:
        return {"items": self.count}

    def case_key(self) -> str:
        """Reorderings of the numbers are one case."""
        return repr((sorted(self.numbers), self.part_count, getattr(self, "epsilon", 0)))

    def size_key(self) -> tuple[object, ...]:
        return self.count, self.total, self.part_count, self.numbers

    def extents(self) -> Iterator[tuple[str, int]]:
        return measures.list_extents(self.count, self.largest)

    def smaller_versions(self) -> Iterator[Self]:
        for numbers in shrinking.smaller_lists(self.numbers, self.part_count):
            for part_count in range(1, self.part_count + 1):
                with suppress(InputError):
                    yield self.of_numbers(numbers, part_count)

    def in_words(self) -> str:
        return "{" + ", ".join(map(str, self.numbers)) + "}"
