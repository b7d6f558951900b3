"""Partition, and its two relatives in which the parts must also hold equally many numbers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import ClassVar

from problems.base import Record
from problems.errors import InputError, brief
from problems.frozen import set_field
from problems.integers import holds, rational, wholes
from problems.lists import NumberList, PartSummary
from problems.witness import Groups, is_grouping


@dataclass(frozen=True, init=False, repr=False)
class Split(NumberList):
    """Positive numbers (the paper's S) to be split into two parts of equal sum. An odd total is a no-instance."""

    numbers: tuple[int, ...]
    total: int = field(repr=False, compare=False)
    part_count = 2

    def __init__(self, numbers: Iterable[int]) -> None:
        checked = wholes(numbers, "numbers", least=1)
        if not checked:
            raise InputError("numbers: the list is empty")
        set_field(self, "numbers", checked)
        set_field(self, "total", sum(checked))

    @property
    def half(self) -> int:
        """Half of the total, rounded down, which is the paper's T."""
        return self.total // 2

    def is_solution(self, parts: Groups) -> bool:
        """Do two parts hold all the numbers, with equal sums and, where the problem asks for it, equal sizes?"""
        if not is_grouping(parts, 2, self.count):
            return False
        first, second = ([self.numbers[i] for i in part] for part in parts)
        if self.equal_cardinality and len(first) != len(second):
            return False
        return sum(first) == sum(second)

    @classmethod
    def solved_by(cls, source: Split, parts: Sequence[PartSummary]) -> list[bool]:
        """Each part sums to T and, where the problem asks for it, the two have equal sizes."""
        first, second = parts
        same_size = first.number_count == second.number_count if cls.equal_cardinality else True
        return [first.total == source.half, second.total == source.half, same_size]

    def target_defect(self) -> str | None:
        """The paper's problems are defined with a total of 2T, so its reductions may not produce an odd one."""
        return None if holds(self.total % 2 == 0) else f"the new numbers have the odd total {brief(self.total)}"

    # Bookkeeping. `Problem` says what each of these is for.

    solver_names = ("subset-sum",)
    record_keys: ClassVar[tuple[str, ...]] = ("numbers",)

    def to_record(self) -> Record:
        return {"problem": self.problem, "numbers": list(self.numbers)}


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

    epsilon: Fraction
    equal_cardinality = True

    def __init__(self, numbers: Iterable[int], epsilon: Fraction | int | str | None = None) -> None:
        super().__init__(numbers)
        # This is m times the amount by which the largest number exceeds the mean.
        excess = self.largest * self.count - self.total
        slack = Fraction(1, self.count) * (excess + 1) if epsilon is None else rational(epsilon, "epsilon")
        set_field(self, "epsilon", slack)
        if not holds(slack > 0):
            raise InputError("epsilon: must be positive")
        if not holds(excess < slack * self.count):
            raise InputError(
                f"numbers[{self.numbers.index(self.largest)}]: {brief(self.largest)} breaks the weight "
                "bound: every number must be below the mean plus epsilon"
            )

    @classmethod
    def in_range(cls, source: RestrictedPartition) -> list[bool]:
        """ε is positive, and the largest number is below the mean plus ε."""
        return [source.epsilon > 0, (source.largest - source.epsilon) * source.count < source.total]

    # Bookkeeping. `Problem` and `NumberList` say what each of these is for.

    problem = "restricted-partition"
    parameters: ClassVar[Mapping[str, type]] = {"epsilon": Fraction}
    record_keys = ("numbers", "epsilon")

    def to_record(self) -> Record:
        return super().to_record() | {"epsilon": str(self.epsilon)}

    def in_words(self) -> str:
        return f"{super().in_words()} with ε = {self.epsilon}"
