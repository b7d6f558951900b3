"""Tight bin packing."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

from problems.digits import spelt_out
from problems.errors import InputError, brief
from problems.integers import holds, maximum, whole, wholes
from problems.witness import Groups, deals_out


@dataclass(frozen=True, init=False)
class TightBinPacking:
    """Do the sizes fit into `bins` bins (the paper's n) of `capacity` (B)? They total exactly nB.

    >>> TightBinPacking([2, 1, 3], bins=2, capacity=3).is_solution([[0, 1], [2]])
    True
    """

    problem: ClassVar[str] = "tight-bin-packing"

    sizes: tuple[int, ...]
    bins: int
    capacity: int

    def __init__(self, sizes: Iterable[int], bins: int, capacity: int) -> None:
        self.__dict__.update(
            sizes=wholes(sizes, "sizes"), bins=whole(bins, "bins", 1), capacity=whole(capacity, "capacity", 1)
        )
        total, room = self.total, self.bins * self.capacity
        if not holds(total == room):
            raise InputError(
                f"sizes: they total {brief(total)}, but the bins hold {brief(room)} "
                f"(remainder {brief(total % self.capacity)} after {brief(total // self.capacity)} whole bins)"
            )

    __repr__ = spelt_out

    # The names that the partition problems use, so that one piece of code serves all sources.
    @property
    def numbers(self) -> tuple[int, ...]:
        return self.sizes

    @property
    def count(self) -> int:
        return len(self.sizes)

    @property
    def total(self) -> int:
        return sum(self.sizes)

    @property
    def largest(self) -> int:
        return maximum(self.sizes)

    @property
    def part_count(self) -> int:
        return self.bins

    def is_solution(self, parts: Groups) -> bool:
        """Is every item in one bin, and no bin over capacity?"""
        return deals_out(parts, self.bins, self.count) and all(
            sum(self.sizes[i] for i in part) <= self.capacity for part in parts
        )
