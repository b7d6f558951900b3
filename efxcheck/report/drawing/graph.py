"""A graph without cycles, drawn as boxes in columns so that every edge runs from left to right.

This is the usual layered method: give each node a column, then order each column so that few edges cross.
Positions are counted in columns and rows, with row 0 at the top.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

import networkx as nx

from efxcheck.report.drawing.canvas import GREY, INK, Point, rectangle

if TYPE_CHECKING:
    from matplotlib.figure import Figure

COLUMN_INCHES = 2.55
ROW_INCHES = 0.3
BOX_WIDTH = 0.8
BOX_HALF_HEIGHT = 0.4
ROWS_BETWEEN_COMPONENTS = 1.6
SWEEPS = 3

Edge = tuple[str, str]


class Waypoint(NamedTuple):
    """Where an edge passes through a column. It takes a row as a box does, so that the edge runs behind no box."""

    edge: Edge
    column: int


Node = str | Waypoint


def layered(edges: Mapping[Edge, bool], colours: Mapping[str, str]) -> Figure:
    """Draw a graph. `edges` says for each edge whether it is dashed, and `colours` gives each node's colour.

    A node without an edge is not drawn.
    """
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.figure import Figure

    places: dict[Node, Point] = {}
    routes: dict[Edge, list[Node]] = {}
    height = 0.0
    # The components go one below the other.
    for nodes in nx.weakly_connected_components(nx.DiGraph(list(edges))):
        component = nx.DiGraph([(start, end) for start, end in edges if start in nodes])
        columns, new_routes = _columns_and_routes(component)
        rows = _rows(columns, new_routes)
        places |= {node: (columns[node], height + row) for node, row in rows.items()}
        routes |= new_routes
        height = height + max(rows.values()) + ROWS_BETWEEN_COMPONENTS

    width = max(x for x, _ in places.values()) + BOX_WIDTH + 0.1
    figure = Figure((width * COLUMN_INCHES, height * ROW_INCHES), facecolor="white")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-0.05, width - 0.05), ylim=(height - 0.8, -0.8))
    axes.axis("off")
    for dashed in (False, True):
        segments = []
        for edge, route in routes.items():
            if edges[edge] == dashed:
                segments += _segments([places[node] for node in route])
        axes.add_collection(LineCollection(segments, colors=GREY, linewidths=1, linestyles="--" if dashed else "-"))

    boxes = {name: places[name] for name in colours if name in places}
    corners = [rectangle(x, x + BOX_WIDTH, y - BOX_HALF_HEIGHT, y + BOX_HALF_HEIGHT) for x, y in boxes.values()]
    axes.add_collection(PolyCollection(corners, facecolors=[colours[name] for name in boxes], edgecolors=GREY))
    for name, (x, y) in boxes.items():
        axes.text(x + BOX_WIDTH / 2, y, name, ha="center", va="center", color=INK, size=8.5)
    return figure


def _columns_and_routes(graph: nx.DiGraph[str]) -> tuple[dict[Node, int], dict[Edge, list[Node]]]:
    """Give each node a column, and each edge a route: its start, a waypoint in each column that it skips, and its end.

    A node stands as far right as its successors allow, so that most edges are short.
    """
    right_to_left = list(nx.topological_generations(graph.reverse()))
    columns: dict[Node, int] = {}
    for column, nodes in enumerate(reversed(right_to_left)):
        columns |= dict.fromkeys(nodes, column)
    routes: dict[Edge, list[Node]] = {}
    for start, end in graph.edges:
        waypoints = [Waypoint((start, end), column) for column in range(columns[start] + 1, columns[end])]
        columns |= {waypoint: waypoint.column for waypoint in waypoints}
        routes[start, end] = [start, *waypoints, end]
    return columns, routes


def _rows(columns: dict[Node, int], routes: dict[Edge, list[Node]]) -> dict[Node, float]:
    """Give each node a row, so that few edges cross.

    A sweep goes through the columns from right to left and back, and sorts each by the mean row of a node's
    neighbours. From its first sorting on, a column has its nodes in distinct rows, centred beside the longest column.
    """
    neighbours: nx.Graph[Node] = nx.Graph()
    for route in routes.values():
        nx.add_path(neighbours, route)
    layers = [[node for node in neighbours if columns[node] == column] for column in range(max(columns.values()) + 1)]
    longest = max(len(layer) for layer in layers)
    rows = {node: float(row) for row, node in enumerate(neighbours)}
    for _ in range(SWEEPS):
        for layer in [*reversed(layers), *layers]:
            layer.sort(key=lambda node: fmean(rows[other] for other in neighbours[node]))
            first_row = (longest - len(layer)) / 2
            rows.update({node: first_row + offset for offset, node in enumerate(layer)})
    return rows


def _segments(route: list[Point]) -> list[list[Point]]:
    """The straight pieces of an edge, from the right side of its first box to the left side of its last."""
    sides = []
    for x, y in route:
        sides += [(x, y), (x + BOX_WIDTH, y)]
    # The first box's left side and the last box's right side are not on the edge.
    return [[start, end] for start, end in pairwise(sides[1:-1])]
