"""Tight bin packing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from problems.base import Record
from problems.errors import InputError, brief
from problems.integers import holds, whole, wholes
from problems.lists import NumberList
from problems.witness import Groups, is_grouping


@dataclass(frozen=True, init=False, repr=False)
class TightBinPacking(NumberList):
    """Do the sizes fit into `bins` bins (the paper's n) of `capacity` (B)? They total exactly nB.

    >>> TightBinPacking([2, 1, 3], bins=2, capacity=3).is_solution([[0, 1], [2]])
    True
    """

    problem: ClassVar[str] = "tight-bin-packing"
    solver_names = ("bin-completion", "re-split", "prices", "arc-flow")
    record_keys: ClassVar[tuple[str, ...]] = ("sizes", "bins", "capacity")
    least_number = 0
    part_counts = range(1, 5)
    parameters: ClassVar[Mapping[str, type]] = {"capacity": int}

    sizes: tuple[int, ...]
    bins: int
    capacity: int

    def __init__(self, sizes: Iterable[int], bins: int, capacity: int) -> None:
        sizes, bins, capacity = wholes(sizes, "sizes"), whole(bins, "bins", 1), whole(capacity, "capacity", 1)
        total, room = sum(sizes), bins * capacity
        self.__dict__.update(sizes=sizes, bins=bins, capacity=capacity, numbers=sizes, total=total, part_count=bins)
        if not holds(total == room):
            raise InputError(
                f"sizes: they total {brief(total)}, but the bins hold {brief(room)} "
                f"(remainder {brief(total % self.capacity)} after {brief(total // self.capacity)} whole bins)"
            )

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Load a pickle. Those of 6ddf76c lack what follows from the sizes and the bins."""
        derived = {"numbers": state["sizes"], "total": sum(state["sizes"]), "part_count": state["bins"]}
        self.__dict__.update(derived | state)

    @classmethod
    def of_numbers(cls, numbers: Sequence[int], parts: int = 2, **parameters: Any) -> Self:
        return cls(numbers, parts, parameters["capacity"] if parameters else sum(numbers) // parts)

    @classmethod
    def small_box(cls, count: int, top: int) -> tuple[int, int]:
        """Sizes of 0, and several numbers of bins, make many more instances."""
        return count - 1, top

    @classmethod
    def solved_by(cls, source: Any, parts: Sequence[Any]) -> list[Any]:
        return [part.total <= source.capacity for part in parts]

    @classmethod
    def in_range(cls, source: Any) -> list[Any]:
        return [source.total == source.bins * source.capacity]

    def to_record(self) -> Record:
        return {"problem": self.problem, "sizes": list(self.sizes), "bins": self.bins, "capacity": self.capacity}

    def extents(self) -> Iterator[tuple[str, int]]:
        yield from (*super().extents(), ("bins", self.bins))

    def in_words(self) -> str:
        return f"{super().in_words()} into {self.bins} bin{'s' * (self.bins != 1)} of {self.capacity}"

    def is_solution(self, parts: Groups) -> bool:
        """Is every item in one bin, and no bin over capacity?"""
        return is_grouping(parts, self.bins, self.count) and all(
            sum(self.sizes[i] for i in part) <= self.capacity for part in parts
        )
