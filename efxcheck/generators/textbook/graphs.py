"""Instances of Vertex Cover. The size is the number of vertices. A graph has an edge, and no loop or repeated edge.

k is the size of the least cover, or one below it. Those are the two values at which a wrong gadget is likely to show.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from random import Random

import networkx as nx

from efxcheck.generators.textbook.drawing import Arguments, Generators, coin, first_wanted

# For a larger graph, a greedy cover stands in for the least one.
MOST_VERTICES_SEARCHED = 40


def _least_cover(graph: nx.Graph[int]) -> int:
    """The size of the least cover. What a cover leaves out is a clique of the complement."""
    if len(graph) <= MOST_VERTICES_SEARCHED:
        _, left_out = nx.max_weight_clique(nx.complement(graph), weight=None)
        return len(graph) - int(left_out)
    cover: set[int] = set()
    for vertex in sorted(graph, key=lambda vertex: len(graph[vertex])):
        if vertex not in cover:
            cover.update(graph[vertex])
    return len(cover)


def _instance(rng: Random, graph: nx.Graph[int], *, yes: bool) -> Arguments:
    """Number the vertices at random, and set k for the answer that is aimed at."""
    new = rng.sample(range(len(graph)), len(graph))
    edges = sorted(sorted((new[u], new[v])) for u, v in graph.edges)
    least = _least_cover(graph)
    return len(graph), edges, least if yes else least - 1


def _is_no_star(graph: nx.Graph[int]) -> bool:
    """One vertex covers a star, so its no-instance would have k = 0."""
    return max(len(graph[vertex]) for vertex in graph) < graph.number_of_edges()


def _random_graph(rng: Random, size: int) -> nx.Graph[int]:
    vertices = max(size, 2)
    most_edges = min(vertices * (vertices - 1) // 2, 2 * vertices)

    def draw() -> nx.Graph[int]:
        graph: nx.Graph[int] = nx.gnm_random_graph(vertices, rng.randint(vertices // 2, most_edges), seed=rng)
        return graph

    return first_wanted(draw, _is_no_star) if vertices > 3 else draw()


def _uniform(rng: Random, size: int) -> Arguments:
    return _instance(rng, _random_graph(rng, size), yes=coin(rng))


def _planted(rng: Random, size: int) -> Arguments:
    """Every edge has an end among k vertices. A smaller cover may do too."""
    vertices = max(size, 2)
    cover = rng.sample(range(vertices), rng.randint(max(vertices // 3, 1), 2 * vertices // 3))
    edges = set()
    for _ in range(rng.randint(vertices, 2 * vertices)):
        end = rng.choice(cover)
        other = (end + rng.randrange(1, vertices)) % vertices
        edges.add((min(end, other), max(end, other)))
    return vertices, sorted(edges), len(cover)


def _near_miss(rng: Random, size: int) -> Arguments:
    return _instance(rng, _random_graph(rng, size), yes=False)


def _connected(rng: Random, size: int) -> Arguments:
    """A tree, and a few more edges."""
    vertices = max(size, 3)
    graph: nx.Graph[int] = nx.Graph()
    for vertex in range(1, vertices):
        graph.add_edge(vertex, rng.randrange(vertex))
    for _ in range(rng.randint(1, vertices)):
        graph.add_edge(*rng.sample(range(vertices), 2))
    return _instance(rng, graph, yes=coin(rng))


def _subcubic(rng: Random, size: int) -> Arguments:
    vertices = max(size, 3)
    graph: nx.Graph[int] = nx.empty_graph(vertices)
    for _ in range(rng.randint(vertices, 3 * vertices)):
        u, v = rng.sample(range(vertices), 2)
        if len(graph[u]) < 3 and len(graph[v]) < 3:
            graph.add_edge(u, v)
    return _instance(rng, graph, yes=coin(rng))


def _cubic(rng: Random, size: int) -> Arguments:
    """A cubic graph has an even number of vertices, so an odd size is raised."""
    vertices = max(size + size % 2, 4)
    return _instance(rng, nx.random_regular_graph(3, vertices, seed=rng), yes=coin(rng))


def _every_small() -> Iterator[Arguments]:
    for vertices in range(1, 5):
        pairs = list(combinations(range(vertices), 2))
        for count in range(len(pairs) + 1):
            for edges in combinations(pairs, count):
                for k in range(vertices + 1):
                    yield vertices, edges, k


GENERATORS = Generators(
    families={
        "uniform": _uniform,
        "planted": _planted,
        "near-miss": _near_miss,
        "connected": _connected,
        "subcubic": _subcubic,
        "cubic": _cubic,
    },
    sizes=range(2, 13),
    every_small=_every_small,
    every_small_in_words="every graph on 1 to 4 vertices, with every k from 0 to the number of vertices",
)
