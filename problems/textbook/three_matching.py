"""3-Dimensional Matching."""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, Self

from problems.arguments import tuples
from problems.bookkeeping import textbook_shrinking
from problems.errors import Unsupported
from problems.frozen import set_field
from problems.integers import whole
from problems.textbook.base import TextbookProblem, choices_within, counted, is_choice

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True, repr=False)
class ThreeMatching(TextbookProblem):
    """Do some of the `triples` hold every element of each of three sets exactly once?

    Each set is `range(size)`, and a triple has an element of the first, of the second and of the third, in that order.
    A witness lists the positions of the chosen triples, from 0.

    >>> ThreeMatching(2, [(0, 0, 1), (0, 1, 1), (1, 0, 0)]).is_solution([1, 2])
    True
    """

    size: int
    triples: Sequence[Sequence[int]]

    def __post_init__(self) -> None:
        set_field(self, "size", whole(self.size, "size"))
        triples = []
        for i, given in enumerate(tuples.members(self.triples, "triples")):
            if isinstance(given, Set):
                raise Unsupported(f"triples[{i}]: a set has no first, second and third element; pass a tuple")
            triples.append(tuples.indices(given, f"triples[{i}]", length=3, below=self.size, noun="elements"))
        set_field(self, "triples", tuple(triples))

    def is_solution(self, chosen: Sequence[int]) -> bool:
        """Are these `size` different positions, of whose triples no two agree in any place?"""
        if len(chosen) != self.size or not is_choice(chosen, len(self.triples)):
            return False
        return all(len({self.triples[i][place] for i in chosen}) == self.size for place in range(3))

    def candidates(self) -> Iterator[list[int]]:
        """Yield every choice of `size` triples."""
        return map(list, combinations(range(len(self.triples)), self.size))

    # Bookkeeping. `Problem` and `TextbookProblem` say what each of these is for.

    problem = "3-matching"
    record_keys = ("size", "triples")
    witness_form = "the positions of the chosen triples"

    @classmethod
    def instances(cls) -> SearchStrategy[Self]:
        from problems.bookkeeping import strategies

        return strategies.matchings(cls)

    def candidates_within(self, most: int) -> bool:
        return choices_within(len(self.triples), self.size, most)

    def case_key(self) -> str:
        return self._case_key_with(triples=sorted(map(tuple, self.triples)))

    def size_key(self) -> tuple[object, ...]:
        return 3 * self.size + len(self.triples), self.size, self.triples

    def extents(self) -> Iterator[tuple[str, int]]:
        yield "elements in each set", self.size
        yield "triples", len(self.triples)

    def smaller_versions(self) -> Iterator[Self]:
        smaller = textbook_shrinking.smaller_matchings(self.size, self.triples)
        return self._versions({"size": size, "triples": triples} for size, triples in smaller)

    def in_words(self) -> str:
        triples = "the triples " + ", ".join(map(str, self.triples)) if self.triples else "no triples"
        return f"{triples} on three sets of {counted(self.size, 'element', 'elements')}"

    def witness_in_words(self, chosen: Sequence[int]) -> str:
        if not chosen:
            return "the empty matching"
        return f"the matching {', '.join(str(self.triples[i]) for i in chosen)}, at the positions {list(chosen)}"
