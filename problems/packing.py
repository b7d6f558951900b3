"""Tight bin packing, in which the sizes total exactly what the bins hold."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

from problems.base import Record
from problems.errors import InputError, brief
from problems.frozen import set_field
from problems.integers import holds, whole, wholes
from problems.lists import NumberList, PartSummary
from problems.witness import Groups, is_grouping


@dataclass(frozen=True, init=False, repr=False)
class TightBinPacking(NumberList):
    """Do the sizes fit into `bins` bins (the paper's n) of `capacity` (B)? They must total exactly nB.

    As a `NumberList`, it also has its sizes as `numbers`, and its bins as `part_count`.

    >>> TightBinPacking([2, 1, 3], bins=2, capacity=3).is_solution([[0, 1], [2]])
    True
    """

    sizes: tuple[int, ...]
    bins: int
    capacity: int
    least_number = 0

    def __init__(self, sizes: Iterable[int], bins: int, capacity: int) -> None:
        sizes = wholes(sizes, "sizes")
        bins = whole(bins, "bins", least=1)
        capacity = whole(capacity, "capacity", least=1)
        total, room = sum(sizes), bins * capacity
        if not holds(total == room):
            raise InputError(
                f"sizes: they total {brief(total)}, but the bins hold {brief(room)} "
                f"(remainder {brief(total % capacity)} after {brief(total // capacity)} whole bins)"
            )
        set_field(self, "sizes", sizes)
        set_field(self, "bins", bins)
        set_field(self, "capacity", capacity)
        set_field(self, "numbers", sizes)
        set_field(self, "total", total)
        set_field(self, "part_count", bins)

    def is_solution(self, parts: Groups) -> bool:
        """Is every item in one bin, and no bin over capacity?"""
        if not is_grouping(parts, self.bins, self.count):
            return False
        return all(sum(self.sizes[i] for i in part) <= self.capacity for part in parts)

    @classmethod
    def solved_by(cls, source: TightBinPacking, parts: Sequence[PartSummary]) -> list[bool]:
        """No bin is over capacity."""
        return [part.total <= source.capacity for part in parts]

    @classmethod
    def in_range(cls, source: TightBinPacking) -> list[bool]:
        """The sizes total nB."""
        return [source.total == source.bins * source.capacity]

    # Bookkeeping. `Problem` and `NumberList` say what each of these is for.

    problem = "tight-bin-packing"
    solver_names = ("bin-completion", "re-split", "prices", "arc-flow")
    record_keys: ClassVar[tuple[str, ...]] = ("sizes", "bins", "capacity")
    part_counts = range(1, 5)
    parameters: ClassVar[Mapping[str, type]] = {"capacity": int}

    @classmethod
    def of_numbers(cls, numbers: Sequence[int], parts: int = 2, **parameters: int) -> Self:
        capacity = parameters["capacity"] if parameters else sum(numbers) // parts
        return cls(numbers, parts, capacity)

    @classmethod
    def small_box(cls, count: int, top: int) -> tuple[int, int]:
        """Sizes of 0, and several numbers of bins, make many more instances. So the lists are one shorter."""
        return count - 1, top

    def to_record(self) -> Record:
        return {"problem": self.problem, "sizes": list(self.sizes), "bins": self.bins, "capacity": self.capacity}

    def extents(self) -> Iterator[tuple[str, int]]:
        yield from super().extents()
        yield "bins", self.bins

    def in_words(self) -> str:
        bins = "1 bin" if self.bins == 1 else f"{self.bins} bins"
        return f"{super().in_words()} into {bins} of {self.capacity}"

    def __setstate__(self, state: dict[str, object]) -> None:
        """Load a pickle. Those of the release 6ddf76c lack what follows from the sizes and the bins."""
        for name, value in state.items():
            set_field(self, name, value)
        if "numbers" not in state:
            set_field(self, "numbers", self.sizes)
            set_field(self, "total", sum(self.sizes))
            set_field(self, "part_count", self.bins)
