"""Any small graph, drawn as circles and lines, with some of its vertices marked.

The layout uses no randomness, and depends only on the order of the vertices and on the edges.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable
from itertools import combinations
from math import cos, dist, pi, sin
from typing import TYPE_CHECKING, Any

import networkx as nx

from efxcheck.report.drawing.canvas import BLUE, GREY, INK, RED, Point
from efxcheck.report.markdown import label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Lengths are in inches.
EDGE_LENGTH = 0.8
RADIUS = 0.14
MARGIN = 0.4
LETTER_WIDTH = 0.075
# Components stand side by side until a row is this wide.
ROW_WIDTH = 7.0
POINTS_PER_INCH = 72
# A longer name does not fit into its circle, and stands above it.
LONGEST_NAME_INSIDE = 3
# How often the vertices are moved off each other and off the edges that pass by.
CLEARING_ROUNDS = 30

Places = dict[Hashable, Point]


def marked_graph(graph: nx.Graph[Any], marked: Collection[Hashable], title: str, *, is_cover: bool) -> Figure:
    """Draw a graph with the `marked` vertices filled. If they are meant as a cover, an edge that they miss is red."""
    from matplotlib.figure import Figure
    from matplotlib.patches import Circle

    places = layout(graph)
    width = max(LETTER_WIDTH * len(title) + MARGIN, *(x + MARGIN for x, _ in places.values()))
    height = max(y for _, y in places.values()) + MARGIN
    figure = Figure((width, height + MARGIN), facecolor="white")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, -MARGIN))
    axes.axis("off")
    axes.text(MARGIN - RADIUS, -MARGIN / 3, title, color=INK)

    for u, v in graph.edges:
        is_missed = is_cover and u not in marked and v not in marked
        _draw_edge(axes, places[u], places[v], RED if is_missed else GREY, directed=graph.is_directed())
    for vertex, (x, y) in places.items():
        is_marked = vertex in marked
        axes.add_patch(Circle((x, y), RADIUS, facecolor=BLUE if is_marked else "white", edgecolor=INK, zorder=2))
        name = label(vertex)
        if len(name) <= LONGEST_NAME_INSIDE:
            axes.text(x, y, name, ha="center", va="center_baseline", color="white" if is_marked else INK, size=8)
        else:
            ground = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 0.5}
            axes.text(x, y - 1.2 * RADIUS, name, ha="center", va="bottom", color=INK, size=8, bbox=ground)
    return figure


def _draw_edge(axes: Axes, start: Point, end: Point, colour: str, *, directed: bool) -> None:
    from matplotlib.patches import Circle, FancyArrowPatch

    if start == end:
        x, y = start
        axes.add_patch(Circle((x + RADIUS, y + RADIUS), 0.8 * RADIUS, fill=False, edgecolor=colour))
    elif directed:
        gap = RADIUS * POINTS_PER_INCH
        axes.add_patch(
            FancyArrowPatch(start, end, arrowstyle="-|>", mutation_scale=10, shrinkA=gap, shrinkB=gap, color=colour)
        )
    else:
        axes.plot([start[0], end[0]], [start[1], end[1]], color=colour, linewidth=1, zorder=1)


def layout(graph: nx.Graph[Hashable]) -> Places:
    """Return each vertex's distance from the left and from the top. The components stand in rows, the largest first."""
    vertices = list(graph)
    # Sets of integers keep their order from run to run, as sets of names do not.
    numbered = nx.Graph(nx.convert_node_labels_to_integers(graph).to_undirected())
    numbered.remove_edges_from(list(nx.selfloop_edges(numbered)))
    places: Places = {}
    left = top = bottom = MARGIN
    for component in sorted(nx.connected_components(numbered), key=len, reverse=True):
        part = _one_component(numbered, sorted(component))
        width = max(x for x, _ in part.values())
        if left > MARGIN and left + width > ROW_WIDTH:
            left, top = MARGIN, bottom + EDGE_LENGTH
        for number, (x, y) in part.items():
            places[vertices[number]] = (round(left + x, 3), round(top + y, 3))
            bottom = max(bottom, top + y)
        left += width + EDGE_LENGTH
    return places


def _one_component(graph: nx.Graph[int], vertices: list[int]) -> dict[int, Point]:
    """Lay a connected graph out from (0, 0), so that distances on the page follow those in the graph."""
    if len(vertices) == 1:
        return {vertices[0]: (0, 0)}
    component = graph.subgraph(vertices)
    angles = {vertex: 2 * pi * i / len(vertices) for i, vertex in enumerate(vertices)}
    circle = {vertex: (cos(angle), sin(angle)) for vertex, angle in angles.items()}
    found = nx.kamada_kawai_layout(component, pos=circle, weight=None)
    mean_length = sum(dist(found[u], found[v]) for u, v in component.edges) / component.number_of_edges()
    # A denser graph needs longer edges, to leave room between them.
    density = component.number_of_edges() / len(vertices)
    scale = EDGE_LENGTH * max(1, density / 1.5) / mean_length
    places = {vertex: complex(*found[vertex]) * scale for vertex in vertices}
    for _ in range(CLEARING_ROUNDS):
        _clear(places, list(component.edges))
    least_x = min(place.real for place in places.values())
    least_y = min(place.imag for place in places.values())
    return {vertex: (place.real - least_x, place.imag - least_y) for vertex, place in places.items()}


def _clear(places: dict[int, complex], edges: list[tuple[int, int]]) -> None:
    """Move each vertex a step away from any vertex or edge that is too near. A point (x, y) is the number x + iy.

    An edge that runs behind a vertex would look like two edges that end there.
    """
    step = RADIUS / 3
    for u, v in combinations(places, 2):
        apart = places[u] - places[v]
        if abs(apart) < 3 * RADIUS:
            push = step * apart / abs(apart) if apart else step
            places[u] += push
            places[v] -= push
    for u, v in edges:
        along = places[v] - places[u]
        for vertex in places:
            if vertex in (u, v) or not along:
                continue
            # In these coordinates the edge runs from 0 to 1, and the imaginary part is the distance to its side.
            relative = (places[vertex] - places[u]) / along
            if 0 < relative.real < 1 and abs(relative.imag * along) < 1.5 * RADIUS:
                sideways = 1j if relative.imag >= 0 else -1j
                places[vertex] += step * sideways * along / abs(along)
