"""Exact Cover by 3-Sets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, Self

from problems.arguments import tuples
from problems.bookkeeping import textbook_shrinking
from problems.errors import InputError, brief
from problems.frozen import set_field
from problems.integers import whole
from problems.textbook.base import TextbookProblem, braced, choices_within, counted, is_choice

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True, repr=False)
class ExactCover(TextbookProblem):
    """Do some of the `triples` hold every element exactly once?

    `elements` is their count, a multiple of 3, and they are numbered from 0. A triple is three different elements.
    A witness lists the positions of the chosen triples, from 0.

    >>> ExactCover(6, [(0, 1, 2), (2, 3, 4), (3, 4, 5)]).is_solution([0, 2])
    True
    """

    elements: int
    triples: Sequence[Sequence[int]]

    def __post_init__(self) -> None:
        set_field(self, "elements", whole(self.elements, "elements"))
        if self.elements % 3 != 0:
            raise InputError(f"elements: {brief(self.elements)} is no multiple of 3")
        triples = []
        for i, given in enumerate(tuples.members(self.triples, "triples")):
            triple = tuples.indices(given, f"triples[{i}]", length=3, below=self.elements, noun="elements")
            if len(set(triple)) < 3:
                raise InputError(f"triples[{i}]: it holds an element twice")
            triples.append(triple)
        set_field(self, "triples", tuple(triples))

    def is_solution(self, chosen: Sequence[int]) -> bool:
        """Are these different positions, whose triples hold every element exactly once?"""
        if not is_choice(chosen, len(self.triples)):
            return False
        held = [element for i in chosen for element in self.triples[i]]
        return len(held) == len(set(held)) == self.elements

    def candidates(self) -> Iterator[list[int]]:
        """Yield every choice of one triple for each three elements."""
        return map(list, combinations(range(len(self.triples)), self.elements // 3))

    # Bookkeeping. `Problem` and `TextbookProblem` say what each of these is for.

    problem = "exact-cover"
    record_keys = ("elements", "triples")
    witness_form = "the positions of the chosen triples"

    @classmethod
    def instances(cls) -> SearchStrategy[Self]:
        from problems.bookkeeping import strategies

        return strategies.set_systems(cls)

    def candidates_within(self, most: int) -> bool:
        return choices_within(len(self.triples), self.elements // 3, most)

    def case_key(self) -> str:
        return self._case_key_with(triples=sorted(map(sorted, self.triples)))

    def size_key(self) -> tuple[object, ...]:
        return self.elements + len(self.triples), self.elements, self.triples

    def extents(self) -> Iterator[tuple[str, int]]:
        yield "elements", self.elements
        yield "triples", len(self.triples)

    def smaller_versions(self) -> Iterator[Self]:
        smaller = textbook_shrinking.smaller_set_systems(self.elements, self.triples)
        return self._versions({"elements": elements, "triples": triples} for elements, triples in smaller)

    def in_words(self) -> str:
        triples = "the triples " + ", ".join(map(braced, self.triples)) if self.triples else "no triples"
        return f"{triples} on {counted(self.elements, 'element', 'elements')}"

    def witness_in_words(self, chosen: Sequence[int]) -> str:
        if not chosen:
            return "the empty cover"
        return f"the cover {', '.join(braced(self.triples[i]) for i in chosen)}, at the positions {list(chosen)}"
