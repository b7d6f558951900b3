"""A source and a target of one's own, on networkx: a graph's independent sets are the cliques of its complement.

A problem is a frozen dataclass that lists its possible solutions and tests one. efxcheck solves it by trying them all.

    efxcheck verify --profile quick --gadget examples/independent_set_to_clique.py
"""

from dataclasses import dataclass
from itertools import combinations

import networkx as nx
from hypothesis import strategies as st

from efxcheck import Problem, Reduction


@dataclass(frozen=True)
class IndependentSet(Problem):
    """Has the graph k nodes of which no two are adjacent?"""

    graph: nx.Graph
    k: int

    @classmethod
    def instances(cls):
        """Return a Hypothesis strategy for the instances to test. Only a source needs one."""
        node_counts = st.integers(1, 8)
        edge_counts = st.integers(0, 16)
        graphs = st.builds(nx.gnm_random_graph, node_counts, edge_counts, seed=st.integers(0, 99))
        return st.builds(cls, graphs, st.integers(1, 6))

    def candidates(self):
        """Return every possible solution: each choice of k nodes."""
        return combinations(self.graph, self.k)

    def is_solution(self, nodes):
        """Test any nodes, and not only a candidate: a faulty `extract` could return too few."""
        return len(set(nodes)) == self.k and not any(self.graph.has_edge(*pair) for pair in combinations(nodes, 2))


@dataclass(frozen=True)
class Clique(Problem):
    """Has the graph k nodes of which every two are adjacent?"""

    graph: nx.Graph
    k: int

    def candidates(self):
        """Return every possible solution: each choice of k nodes."""
        return combinations(self.graph, self.k)

    def is_solution(self, nodes):
        """Are these k different nodes, with an edge between every two?"""
        return len(set(nodes)) == self.k and all(self.graph.has_edge(*pair) for pair in combinations(nodes, 2))


reduction = Reduction(
    name="independent-set-to-clique",
    source=IndependentSet,
    target=Clique,
    build=lambda s: Clique(nx.complement(s.graph), s.k),
    # These carry a solution to the target and back. Here the same nodes solve both.
    lift=lambda s, nodes: nodes,
    extract=lambda s, nodes: nodes,
)
