"""Subset Sum."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from typing import TYPE_CHECKING, Self

from problems.bookkeeping import measures, textbook_shrinking
from problems.frozen import set_field
from problems.integers import whole, wholes
from problems.textbook.base import TextbookProblem, braced, is_choice

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True, repr=False)
class SubsetSum(TextbookProblem):
    """Do some of the `numbers` add up to the `goal`? None is negative. A witness lists their positions, from 0.

    >>> SubsetSum([3, 5, 9], goal=12).is_solution([0, 2])
    True
    """

    numbers: Sequence[int]
    goal: int

    def __post_init__(self) -> None:
        set_field(self, "numbers", wholes(self.numbers, "numbers"))
        set_field(self, "goal", whole(self.goal, "goal"))

    @property
    def count(self) -> int:
        """The length of the list."""
        return len(self.numbers)

    @property
    def total(self) -> int:
        """The sum of all the numbers."""
        return sum(self.numbers)

    @property
    def largest(self) -> int:
        """The largest of the numbers, or 0 if there are none."""
        return max(self.numbers, default=0)

    def is_solution(self, chosen: Sequence[int]) -> bool:
        """Are these different positions, whose numbers add up to the goal?"""
        return is_choice(chosen, self.count) and sum(self.numbers[i] for i in chosen) == self.goal

    def candidates(self) -> Iterator[list[int]]:
        """Yield every set of positions."""
        subsets = (combinations(range(self.count), length) for length in range(self.count + 1))
        return map(list, chain.from_iterable(subsets))

    # Bookkeeping. `Problem` and `TextbookProblem` say what each of these is for.

    problem = "subset-sum"
    record_keys = ("numbers", "goal")
    witness_form = "the positions of the chosen numbers"
    solver_names = ("subset-sum", "digits")
    second_opinions = ("subset-sum", "cp-sat")

    @classmethod
    def instances(cls) -> SearchStrategy[Self]:
        from problems.bookkeeping import strategies

        return strategies.subset_sums(cls)

    def candidates_within(self, most: int) -> bool:
        return self.count < most.bit_length()

    def named_sizes(self) -> dict[str, int]:
        return {"items": self.count}

    def case_key(self) -> str:
        return self._case_key_with(numbers=sorted(self.numbers))

    def size_key(self) -> tuple[object, ...]:
        return self.count, self.total, self.goal, self.numbers

    def extents(self) -> Iterator[tuple[str, int]]:
        yield from measures.list_extents(self.count, self.largest)
        yield "goals", self.goal

    def smaller_versions(self) -> Iterator[Self]:
        smaller = textbook_shrinking.smaller_sums(self.numbers, self.goal)
        return self._versions({"numbers": numbers, "goal": goal} for numbers, goal in smaller)

    def in_words(self) -> str:
        return f"{braced(self.numbers)} with the goal {self.goal}"

    def witness_in_words(self, chosen: Sequence[int]) -> str:
        if not chosen:
            return "the empty sum"
        terms = " + ".join(str(self.numbers[i]) for i in chosen)
        return f"the sum {terms}, at the positions {list(chosen)}"
