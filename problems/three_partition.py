"""3-Partition, as a special case of tight bin packing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from problems.base import Record
from problems.bookkeeping import generating, shrinking
from problems.errors import InputError, brief
from problems.integers import holds, wholes
from problems.packing import TightBinPacking


@dataclass(frozen=True, init=False, repr=False)
class ThreePartition(TightBinPacking):
    """Can 3q numbers that total qB be split into q triples that each total B?

    Each number is strictly between B/4 and B/2, so a bin that is filled exactly holds three of them. That makes this
    a tight packing, in which q is `bins` and B is `capacity`. B follows from the numbers, and may be left out.

    >>> ThreePartition([6, 6, 8, 6, 7, 7])
    ThreePartition(sizes=(6, 6, 8, 6, 7, 7), bins=2, capacity=20)
    """

    least_number = 1

    def __init__(self, numbers: Iterable[int], capacity: int | None = None) -> None:
        checked = wholes(numbers, "numbers", least=1)
        if not checked or len(checked) % 3 != 0:
            raise InputError(f"numbers: there are {len(checked)}, which is no positive multiple of 3")
        triples, total = len(checked) // 3, sum(checked)
        if capacity is None:
            capacity = total // triples
        if not holds(total == triples * capacity):
            raise InputError(f"numbers: their total {brief(total)} is not {triples} times one sum B")
        for i, number in enumerate(checked):
            if not (holds(4 * number > capacity) and holds(2 * number < capacity)):
                raise InputError(
                    f"numbers[{i}]: {brief(number)} is not strictly between B/4 and B/2, for B = {brief(capacity)}"
                )
        super().__init__(checked, triples, capacity)

    # Bookkeeping. `Problem` and `NumberList` say what each of these is for.

    problem = "3-partition"
    record_keys = ("numbers",)
    own_families = generating.THREE_PARTITION_FAMILIES

    @classmethod
    def of_numbers(cls, numbers: Sequence[int], parts: int = 2, **parameters: int) -> Self:
        """The number of triples follows from the list, so `parts` is not used."""
        return cls(numbers, **parameters)

    @classmethod
    def small(cls, count: int, top: int) -> Iterator[Self]:
        return map(cls, generating.small_triples(count, top))

    @classmethod
    def small_box(cls, count: int, top: int) -> tuple[int, int]:
        """Return the greatest length and the largest number for an exhaustive search.

        Few lists are instances of this problem, so the search takes larger numbers, in at most two triples.
        """
        return min(count, 6), 2 * top + 4

    @classmethod
    def proof_sizes(cls, most: int) -> list[tuple[int, int]]:
        """Proofs are attempted for one triple and for two."""
        return [(3, 1), (6, 2)]

    def smaller_versions(self) -> Iterator[Self]:
        for numbers in shrinking.smaller_triples(self.numbers):
            with suppress(InputError):
                yield type(self)(numbers)

    def to_record(self) -> Record:
        return {"problem": self.problem, "numbers": list(self.numbers)}

    def in_words(self) -> str:
        numbers = ", ".join(map(str, self.numbers))
        return f"{{{numbers}}} with B = {self.capacity}"
