"""Vertex Cover."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from math import comb
from typing import TYPE_CHECKING, Self

from problems.arguments import tuples
from problems.bookkeeping import textbook_shrinking
from problems.frozen import set_field
from problems.integers import whole
from problems.textbook.base import TextbookProblem, braced, counted, is_choice

if TYPE_CHECKING:
    import networkx as nx
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True, repr=False)
class VertexCover(TextbookProblem):
    """Do at most `k` vertices touch all the `edges`?

    `vertices` is their count, and they are numbered from 0. An edge may be repeated, or be a loop. A witness lists the
    vertices of the cover.

    >>> path = VertexCover(3, [(0, 1), (1, 2)], k=1)
    >>> path.is_solution([1]), path.is_solution([0, 2]), path.graph.degree[1]
    (True, False, 2)
    """

    vertices: int
    edges: Sequence[Sequence[int]]
    k: int

    def __post_init__(self) -> None:
        set_field(self, "vertices", whole(self.vertices, "vertices"))
        edges = [
            tuples.indices(edge, f"edges[{i}]", length=2, below=self.vertices, noun="vertices")
            for i, edge in enumerate(tuples.members(self.edges, "edges"))
        ]
        set_field(self, "edges", tuple(edges))
        set_field(self, "k", whole(self.k, "k"))

    @property
    def graph(self) -> nx.Graph[int]:
        """A new networkx graph with these vertices and edges, which the caller may change."""
        import networkx as nx

        graph: nx.Graph[int] = nx.Graph()
        graph.add_nodes_from(range(self.vertices))
        graph.add_edges_from((u, v) for u, v in self.edges)
        return graph

    def is_solution(self, cover: Sequence[int]) -> bool:
        """Are these at most k different vertices, with an end of every edge among them?"""
        chosen = set(cover)
        touches_all = all(u in chosen or v in chosen for u, v in self.edges)
        return touches_all and len(cover) <= self.k and is_choice(cover, self.vertices)

    def candidates(self) -> Iterator[list[int]]:
        """Yield every set of at most k vertices."""
        subsets = (combinations(range(self.vertices), length) for length in range(min(self.k, self.vertices) + 1))
        return map(list, chain.from_iterable(subsets))

    # Bookkeeping. `Problem` and `TextbookProblem` say what each of these is for.

    problem = "vertex-cover"
    record_keys = ("vertices", "edges", "k")
    witness_form = "the vertices of the cover"

    @classmethod
    def instances(cls) -> SearchStrategy[Self]:
        from problems.bookkeeping import strategies

        return strategies.graphs(cls)

    def candidates_within(self, most: int) -> bool:
        subsets = 0
        for length in range(min(self.k, self.vertices) + 1):
            subsets += comb(self.vertices, length)
            if subsets > most:
                return False
        return True

    def case_key(self) -> str:
        return self._case_key_with(edges=sorted(map(sorted, self.edges)))

    def size_key(self) -> tuple[object, ...]:
        return self.vertices + len(self.edges), self.vertices, self.k, self.edges

    def extents(self) -> Iterator[tuple[str, int]]:
        yield "vertices", self.vertices
        yield "edges", len(self.edges)
        yield "k", self.k

    def smaller_versions(self) -> Iterator[Self]:
        smaller = textbook_shrinking.smaller_graphs(self.vertices, self.edges, self.k)
        return self._versions({"vertices": vertices, "edges": edges, "k": k} for vertices, edges, k in smaller)

    def in_words(self) -> str:
        edges = "the edges " + braced(f"{u}–{v}" for u, v in self.edges) if self.edges else "no edges"
        return f"the graph with {counted(self.vertices, 'vertex', 'vertices')} and {edges}, with k = {self.k}"

    def witness_in_words(self, cover: Sequence[int]) -> str:
        return f"the cover {braced(cover)}" if cover else "the empty cover"
