"""A graph in an instance is drawn, and not printed as brackets."""

from copy import deepcopy
from dataclasses import dataclass
from itertools import combinations
from math import dist

import networkx as nx
import pytest
from matplotlib.colors import to_hex

from efxcheck import Problem, Reduction, VertexCover, check, solve
from efxcheck.checks import codec
from efxcheck.checks.results import Evidence, Walkthrough
from efxcheck.checks.walkthrough import walkthrough
from efxcheck.report import graphs, notebook, worked
from efxcheck.report.drawing import canvas, marked_graph, vertices

pytestmark = pytest.mark.usefixtures("blank_figures")
PATH = VertexCover(3, [(0, 1), (1, 2)], 1)


@dataclass(frozen=True)
class IndependentSet(Problem):
    graph: nx.Graph
    k: int

    def candidates(self):
        return combinations(self.graph, self.k)

    def is_solution(self, nodes):
        return not self.graph.subgraph(nodes).edges


def test_a_stored_example_draws_our_graph_and_a_readers():
    reduction = Reduction(
        name="complement",
        source=VertexCover,
        target=IndependentSet,
        build=lambda s: IndependentSet(s.graph, s.vertices - s.k),
    )
    steps = codec.decode(codec.encode(walkthrough(check(reduction, PATH))), Walkthrough)
    files = {}
    text = worked.example(steps, "a", files, "")
    assert "The source is a graph with 3 vertices and 2 edges, with k = 1." in text
    assert "![The source, with its cover in blue](figures/a-source.svg)" in text
    assert "![The target, with the vertices that the witness lists in blue](figures/a.svg)" in text
    assert "Graph" not in text
    assert len(files) == 2


@pytest.mark.parametrize(
    ("lifted", "title"),
    [(None, "with its cover in blue"), ([0, 7], "with the proposed cover in blue and what it misses in red")],
)
def test_a_counterexample_marks_the_cover_that_it_is_about(entries, lifted, title):
    entry = deepcopy(entries["theorem-8-printed"])
    entry.counterexample.evidence = Evidence(target=PATH, lifted=lifted)
    assert f"![The target, {title}]" in worked.counterexample(entry, {})


def test_a_large_graph_is_summed_up():
    large = VertexCover(100, nx.path_graph(100).edges, 50)
    assert graphs.in_words(large) == "a graph with 100 vertices and 99 edges (too large to draw), with k = 50"
    assert graphs.figures(large, None, subject="It", name="a", files={}) == ""


def test_weights_are_listed_beside_the_figure():
    instance = IndependentSet(nx.Graph([("a", "b", {"weight": 2})]), 1)
    assert "from a to b has {'weight': 2}" in graphs.figures(instance, None, subject="It", name="a", files={})


def test_a_notebook_draws_a_cover():
    assert 'alt="The graph, with its cover in blue"' in notebook.html(solve(PATH))


def test_the_marked_vertices_are_blue_and_a_missed_edge_is_red():
    [axes] = marked_graph(PATH.graph, [0], "A path", is_cover=True).axes
    assert [to_hex(circle.get_facecolor()) for circle in axes.patches] == [canvas.BLUE, "#ffffff", "#ffffff"]
    assert [line.get_color() for line in axes.lines] == [canvas.GREY, canvas.RED]


def test_the_layout_repeats_and_keeps_vertices_apart():
    graph = nx.union(nx.complete_bipartite_graph(2, 9), nx.empty_graph("abc"))
    places = vertices.layout(graph)
    assert places == vertices.layout(graph.copy())
    assert min(dist(*pair) for pair in combinations(places.values(), 2)) > 2 * vertices.RADIUS
