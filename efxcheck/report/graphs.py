"""The graphs in an instance, as figures: that of a Vertex Cover, and any networkx graph in a reader's own problem.

A reader's instance is often known only by its record, so its graphs are taken from there.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import fields, is_dataclass
from functools import partial
from typing import Any

import networkx as nx

from efxcheck.checks.results import Files
from efxcheck.report import drawing, pictures
from efxcheck.report.markdown import counted, escape, paragraphs
from problems import Problem, Recorded, VertexCover, plain

# A larger graph could not be read on a page, so it is only summed up.
MOST_VERTICES = 60
MOST_EDGES = 200


def _is_stored_graph(value: object) -> bool:
    return isinstance(value, dict) and len(value) == 1 and set(value) <= set(plain.GRAPHS)


def _graph_fields(instance: Problem) -> dict[str, nx.Graph[Hashable]]:
    """The graphs in the fields of a reader's own problem, by the names of the fields."""
    held: dict[str, Any] = {}
    if isinstance(instance, Recorded):
        held = {field: plain.restored(value) for field, value in instance.record.items() if _is_stored_graph(value)}
    elif is_dataclass(instance):
        held = {field.name: getattr(instance, field.name, None) for field in fields(instance) if field.init}
    return {field: value for field, value in held.items() if type(value) in (nx.Graph, nx.DiGraph)}


def _is_drawable(vertices: int, edges: int) -> bool:
    return 0 < vertices <= MOST_VERTICES and edges <= MOST_EDGES


def _summed_up(vertices: int, edges: int) -> str:
    nouns = "1 vertex" if vertices == 1 else f"{vertices:,} vertices"
    words = f"a graph with {nouns} and {counted(edges, 'edge')}"
    return words if vertices == 0 or _is_drawable(vertices, edges) else f"{words} (too large to draw)"


def has_graph(instance: Problem) -> bool:
    """Is this a Vertex Cover, or has it a networkx graph in a field?"""
    return isinstance(instance, VertexCover) or bool(_graph_fields(instance))


def in_words(instance: Problem) -> str:
    """Return an instance as a phrase in Markdown. A graph is only summed up, since `figures` shows it."""
    if isinstance(instance, VertexCover):
        return f"{_summed_up(instance.vertices, len(instance.edges))}, with k = {instance.k}"
    graphs = _graph_fields(instance)
    if not graphs:
        return escape(instance.in_words())
    phrases = []
    for field, value in instance.to_record().items():
        if field in graphs:
            summary = _summed_up(len(graphs[field]), graphs[field].number_of_edges())
            phrases.append(summary if field == "graph" else f"{field}: {summary}")
        elif field != "problem":
            phrases.append(f"{field} = {value}")
    return escape(", ".join(phrases))


def _vertices_named_by(witness: object, graph: nx.Graph[Hashable]) -> set[Hashable]:
    """The vertices that a stored witness lists, or none if it is anything but a list of some different vertices."""
    # A list with an entry for every vertex is more likely an order or a colouring.
    if not isinstance(witness, list) or len(witness) == len(graph):
        return set()
    # A stored witness has lists for tuples, and True must not pass for the vertex 1, so these are compared as text.
    vertices = {repr(plain.shown(vertex)): vertex for vertex in graph}
    named = set(map(repr, witness))
    if len(named) < len(witness) or not named <= set(vertices):
        return set()
    return {vertices[text] for text in named}


def _attributes(graph: nx.Graph[Hashable]) -> str | None:
    """List the weights and other data of a graph's vertices and edges, which the figure lacks."""
    lines = [f"vertex {vertex} has {data}" for vertex, data in graph.nodes(data=True) if data]
    lines += [f"the edge from {u} to {v} has {data}" for u, v, data in graph.edges(data=True) if data]
    return escape(f"In this graph, {'; '.join(lines)}.") if lines else None


def figures(instance: Problem, witness: object, *, subject: str, name: str, files: Files, up: str = "") -> str:
    """Draw an instance's graphs into `files`, as figures/NAME.svg, and return the Markdown that shows them.

    `witness` is a solution or a would-be solution, in its stored form, or None. The `subject`, such as "The source",
    titles each figure. An instance without a graph gives the empty text.
    """
    if isinstance(instance, VertexCover):
        return _cover_figure(instance, witness, subject, f"figures/{name}.svg", files, up)
    graphs = _graph_fields(instance)
    blocks: list[str | None] = []
    for index, (field, graph) in enumerate(graphs.items()):
        if not _is_drawable(len(graph), graph.number_of_edges()):
            continue
        # Of several graphs, it is not known which one a witness speaks of.
        marked = _vertices_named_by(witness, graph) if len(graphs) == 1 else set()
        title = subject if len(graphs) == 1 else f"{subject}: {field}"
        if marked:
            title += ", with the vertices that the witness lists in blue"
        draw = partial(drawing.marked_graph, graph, marked, title, is_cover=False)
        path = f"figures/{name}.svg" if len(graphs) == 1 else f"figures/{name}-{index}.svg"
        blocks += [pictures.image(draw, escape(title), path, files, up), _attributes(graph)]
    return paragraphs(*blocks)


def _cover_figure(instance: VertexCover, witness: object, subject: str, path: str, files: Files, up: str) -> str:
    if not _is_drawable(instance.vertices, len(instance.edges)):
        return ""
    title = subject
    if isinstance(witness, list):
        is_solution = instance.is_solution(witness)
        title += ", with its cover in blue" if is_solution else ", with the proposed cover in blue"
        if any(u not in witness and v not in witness for u, v in instance.edges):
            title += " and what it misses in red"
        draw = partial(drawing.marked_graph, instance.graph, witness, title, is_cover=True)
    else:
        draw = partial(drawing.marked_graph, instance.graph, [], title, is_cover=False)
    return pictures.image(draw, title, path, files, up)
