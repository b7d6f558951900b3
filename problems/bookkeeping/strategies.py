"""Hypothesis strategies for small instances of the textbook problems. Each takes the class to make them of.

Hypothesis is slow to import, so this module is imported only when a strategy is asked for.
"""

from collections.abc import Callable
from itertools import combinations, product
from typing import TypeVar

from hypothesis import strategies as st

Made = TypeVar("Made")


def subset_sums(kind: Callable[..., Made]) -> st.SearchStrategy[Made]:
    """Up to six numbers, and a goal that is at most their total."""

    def with_goal(numbers: list[int]) -> st.SearchStrategy[Made]:
        return st.builds(kind, st.just(numbers), st.integers(1, sum(numbers)))

    return st.lists(st.integers(1, 20), min_size=1, max_size=6).flatmap(with_goal)


def formulas(kind: Callable[..., Made]) -> st.SearchStrategy[Made]:
    """Up to six clauses on up to three variables. Literals are often repeated, or so few could all be satisfied."""

    def filled(literals: list[int]) -> tuple[int, ...]:
        return tuple((literals * 3)[:3])

    def on(variables: int) -> st.SearchStrategy[Made]:
        literal = st.sampled_from([sign * variable for variable in range(1, variables + 1) for sign in (1, -1)])
        clause = st.lists(literal, min_size=1, max_size=3).map(filled)
        return st.builds(kind, st.just(variables), st.lists(clause, min_size=1, max_size=6, unique=True))

    return st.integers(1, 3).flatmap(on)


def graphs(kind: Callable[..., Made]) -> st.SearchStrategy[Made]:
    """A graph with an edge on up to seven vertices, and a k up to half of their number."""

    def on(vertices: int) -> st.SearchStrategy[Made]:
        edges = st.lists(st.sampled_from(list(combinations(range(vertices), 2))), min_size=1, unique=True)
        return st.builds(kind, st.just(vertices), edges, st.integers(1, vertices // 2))

    return st.integers(2, 7).flatmap(on)


def set_systems(kind: Callable[..., Made]) -> st.SearchStrategy[Made]:
    """Up to eight triples on up to nine elements."""

    def on(elements: int) -> st.SearchStrategy[Made]:
        triple = st.sampled_from(list(combinations(range(elements), 3)))
        return st.builds(kind, st.just(elements), st.lists(triple, min_size=elements // 3, max_size=8, unique=True))

    return st.sampled_from([3, 6, 9]).flatmap(on)


def matchings(kind: Callable[..., Made]) -> st.SearchStrategy[Made]:
    """Up to eight triples on sets of up to three elements."""

    def on(size: int) -> st.SearchStrategy[Made]:
        triple = st.sampled_from(list(product(range(size), repeat=3)))
        return st.builds(kind, st.just(size), st.lists(triple, min_size=size, max_size=8, unique=True))

    return st.integers(1, 3).flatmap(on)
