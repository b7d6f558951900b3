"""3-SAT."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Self

from problems.arguments import tuples
from problems.bookkeeping import textbook_shrinking
from problems.frozen import set_field
from problems.integers import whole
from problems.textbook.base import TextbookProblem, counted

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True, repr=False)
class ThreeSat(TextbookProblem):
    """Can the `variables` be set so that each of the `clauses` has a true literal?

    A clause is three literals, which need not differ. The literal 2 is the second variable, and −2 is its negation.
    A witness lists a truth value for each variable, so that of variable v is at position v − 1.

    >>> ThreeSat(2, [(1, 2, 2), (-1, -1, -1)]).is_solution([False, True])
    True
    """

    variables: int
    clauses: Sequence[Sequence[int]]

    def __post_init__(self) -> None:
        set_field(self, "variables", whole(self.variables, "variables"))
        given = enumerate(tuples.members(self.clauses, "clauses"))
        set_field(self, "clauses", tuple(tuples.clause(each, f"clauses[{i}]", self.variables) for i, each in given))

    def is_solution(self, values: Sequence[bool]) -> bool:
        """Is this a truth value for each variable, under which every clause has a true literal?"""
        if len(values) != self.variables or not all(isinstance(value, bool) for value in values):
            return False
        true_literals = {variable if value else -variable for variable, value in enumerate(values, start=1)}
        return not any(true_literals.isdisjoint(clause) for clause in self.clauses)

    def candidates(self) -> Iterator[list[bool]]:
        """Yield every assignment."""
        return map(list, product((False, True), repeat=self.variables))

    # Bookkeeping. `Problem` and `TextbookProblem` say what each of these is for.

    problem = "3-sat"
    record_keys = ("variables", "clauses")
    witness_form = "a truth value for each variable, as a list or as a dict"

    @classmethod
    def instances(cls) -> SearchStrategy[Self]:
        from problems.bookkeeping import strategies

        return strategies.formulas(cls)

    def as_witness(self, returned: object, name: str) -> list[bool]:
        return tuples.truth_values(returned, name, self.witness_form, self.variables)

    def candidates_within(self, most: int) -> bool:
        return self.variables < most.bit_length()

    def case_key(self) -> str:
        return self._case_key_with(clauses=sorted(map(sorted, self.clauses)))

    def size_key(self) -> tuple[object, ...]:
        return self.variables + len(self.clauses), self.variables, self.clauses

    def extents(self) -> Iterator[tuple[str, int]]:
        yield "variables", self.variables
        yield "clauses", len(self.clauses)

    def smaller_versions(self) -> Iterator[Self]:
        smaller = textbook_shrinking.smaller_formulas(self.variables, self.clauses)
        return self._versions({"variables": variables, "clauses": clauses} for variables, clauses in smaller)

    def in_words(self) -> str:
        formula = " ∧ ".join(map(_clause_in_words, self.clauses)) or "the empty formula"
        return f"{formula} on {counted(self.variables, 'variable', 'variables')}"

    def witness_in_words(self, values: Sequence[bool]) -> str:
        settings = [f"x{variable} = {str(value).lower()}" for variable, value in enumerate(values, start=1)]
        return f"the assignment {', '.join(settings)}" if settings else "the empty assignment"


def _clause_in_words(clause: Sequence[int]) -> str:
    literals = [f"x{literal}" if literal > 0 else f"¬x{-literal}" for literal in clause]
    return f"({' ∨ '.join(literals)})"
