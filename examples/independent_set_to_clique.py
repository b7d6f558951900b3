"""Two problems of one's own, on networkx: a graph's independent sets are the cliques of its complement."""

from dataclasses import dataclass
from itertools import combinations

import networkx as nx
from hypothesis import strategies as st

from efxcheck import Problem, Reduction


@dataclass(frozen=True)
class IndependentSet(Problem):
    graph: nx.Graph
    k: int

    @classmethod
    def instances(cls):
        graphs = st.builds(nx.gnm_random_graph, st.integers(1, 8), st.integers(0, 16), seed=st.integers(0, 99))
        return st.builds(cls, graphs, st.integers(1, 6))

    def candidates(self):
        return combinations(self.graph, self.k)

    def is_solution(self, nodes):
        return len(set(nodes)) == self.k and not any(self.graph.has_edge(*pair) for pair in combinations(nodes, 2))


@dataclass(frozen=True)
class Clique(Problem):
    graph: nx.Graph
    k: int

    def candidates(self):
        return combinations(self.graph, self.k)

    def is_solution(self, nodes):
        return len(set(nodes)) == self.k and all(self.graph.has_edge(*pair) for pair in combinations(nodes, 2))


reduction = Reduction(
    name="independent-set-to-clique",
    source=IndependentSet,
    target=Clique,
    build=lambda s: Clique(nx.complement(s.graph), s.k),
    lift=lambda s, nodes: nodes,
    extract=lambda s, nodes: nodes,
)
