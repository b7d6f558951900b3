"""Partition and its two equal-cardinality relatives."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import ClassVar

from problems.digits import spelt_out
from problems.errors import InputError, brief
from problems.integers import holds, maximum, rational, wholes
from problems.witness import Groups, deals_out


@dataclass(frozen=True, init=False, repr=False)
class Split:
    """Positive numbers (the paper's S) to be split in two. An odd total is a no-instance."""

    problem: ClassVar[str]
    equal_cardinality: ClassVar[bool]
    part_count: ClassVar[int] = 2

    numbers: tuple[int, ...]
    total: int = field(repr=False, compare=False)

    def __init__(self, numbers: Iterable[int]) -> None:
        checked = wholes(numbers, "numbers", least=1)
        if not checked:
            raise InputError("numbers: the list is empty")
        self.__dict__.update(numbers=checked, total=sum(checked))

    __repr__ = spelt_out

    @property
    def count(self) -> int:
        """The paper's m."""
        return len(self.numbers)

    @property
    def half(self) -> int:
        """The paper's T."""
        return self.total // 2

    @property
    def largest(self) -> int:
        return maximum(self.numbers)

    def is_solution(self, parts: Groups) -> bool:
        """Do two parts hold all numbers, with equal sums and, where asked, equal sizes?"""
        if not deals_out(parts, 2, self.count):
            return False
        first, second = ([self.numbers[i] for i in part] for part in parts)
        return sum(first) == sum(second) and (len(first) == len(second) or not self.equal_cardinality)


class Partition(Split):
    """Can the numbers be split into two parts of equal sum?

    >>> Partition([3, 1, 2]).is_solution([[0], [1, 2]])
    True
    """

    problem = "partition"
    equal_cardinality = False


class EqualCardinalityPartition(Split):
    """Can the numbers be split into two parts of equal sum and equal size?

    >>> EqualCardinalityPartition([3, 1, 2]).is_solution([[0], [1, 2]])
    False
    """

    problem = "equal-cardinality-partition"
    equal_cardinality = True


@dataclass(frozen=True, init=False, repr=False)
class RestrictedPartition(Split):
    """Equal-cardinality partition with every number below the mean plus `epsilon`.

    Left out, `epsilon` is the least multiple of 1/m that admits the numbers.

    >>> RestrictedPartition([1, 1, 1, 3]).epsilon
    Fraction(7, 4)
    """

    problem = "restricted-partition"
    equal_cardinality = True

    epsilon: Fraction

    def __init__(self, numbers: Iterable[int], epsilon: Fraction | int | str | None = None) -> None:
        super().__init__(numbers)
        excess = self.largest * self.count - self.total
        slack = Fraction(1, self.count) * (excess + 1) if epsilon is None else rational(epsilon, "epsilon")
        self.__dict__["epsilon"] = slack
        if not holds(slack > 0):
            raise InputError("epsilon: must be positive")
        if not holds(excess < slack * self.count):
            raise InputError(
                f"numbers[{self.numbers.index(self.largest)}]: {brief(self.largest)} breaks the weight "
                "bound: every number must be below the mean plus epsilon"
            )
