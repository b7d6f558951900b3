"""Vertex Cover with CP-SAT."""

from problems import VertexCover
from solvers.budget import Budget
from solvers.progress import Progress
from solvers.textbook.choosing import Choice


def search(progress: Progress[VertexCover], budget: Budget) -> None:
    """Choose at most k vertices, with an end of each edge among them."""
    graph = progress.instance
    choice = Choice(graph.vertices, progress, budget)
    for u, v in graph.edges:
        choice.charge(terms=2)
        choice.model.add_bool_or([choice.chosen[u], choice.chosen[v]])
    if graph.k < graph.vertices:
        choice.model.add(sum(choice.chosen) <= graph.k)
    # That k is too small is a matter of counting, which clauses do badly. This puts the edges into the linear program.
    choice.decide(linearization_level=2)
