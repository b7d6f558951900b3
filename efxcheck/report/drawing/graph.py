"""A drawing of a graph without cycles, in columns from left to right."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from statistics import fmean
from typing import Any

import networkx as nx
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from efxcheck.report.drawing.figures import GREY, INK

BOX, ROW_INCHES, COLUMN_INCHES = 0.8, 0.3, 2.55
Point = tuple[float, float]


def _columns(graph: nx.DiGraph[Any]) -> dict[Any, int]:
    """As far right as each node's successors allow, so that most arrows are short."""
    generations = list(nx.topological_generations(graph.reverse()))
    return {node: len(generations) - 1 - k for k, nodes in enumerate(generations) for node in nodes}


def _placed(graph: nx.DiGraph[Any], top: float) -> tuple[dict[Any, Point], dict[tuple[str, str], list[Any]]]:
    """One component. An arrow that skips a column gets a row of its own there, so it runs behind no box."""
    column, routes = _columns(graph), {}
    spaced: nx.Graph[Any] = nx.Graph()
    for start, end in graph.edges:
        between = {(start, end, x): x for x in range(column[start] + 1, column[end])}
        column |= between
        routes[start, end] = [start, *between, end]
        nx.add_path(spaced, routes[start, end])
    layers = [[node for node in spaced if column[node] == x] for x in range(max(column.values()) + 1)]
    height, row = max(map(len, layers)), {node: float(k) for k, node in enumerate(spaced)}
    for layer in [*layers[::-1], *layers] * 3:
        layer.sort(key=lambda node: fmean(row[other] for other in spaced[node]))
        row |= {node: k + (height - len(layer)) / 2 for k, node in enumerate(layer)}
    return {node: (column[node], top + row[node]) for node in spaced}, routes


def layered(edges: Mapping[tuple[str, str], bool], colours: Mapping[str, str]) -> Figure:
    """Each edge says whether it is dashed."""
    place: dict[Any, Point] = {}
    lines: dict[bool, list[list[Point]]] = {False: [], True: []}
    top = 0.0
    for nodes in nx.weakly_connected_components(nx.DiGraph(list(edges))):
        placed, routes = _placed(nx.DiGraph([edge for edge in edges if edge[0] in nodes]), top)
        place |= placed
        top = max(y for _, y in placed.values()) + 1.6
        for edge, route in routes.items():
            points = [(placed[node][0] + side, placed[node][1]) for node in route for side in (0, BOX)]
            lines[edges[edge]] += map(list, pairwise(points[1:-1]))
    width = max(x for x, _ in place.values()) + BOX + 0.1
    figure = Figure((width * COLUMN_INCHES, top * ROW_INCHES), facecolor="white")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-0.05, width - 0.05), ylim=(top - 0.8, -0.8))
    axes.axis("off")
    for dashed, segments in lines.items():
        axes.add_collection(LineCollection(segments, colors=GREY, linewidths=1, linestyles="--" if dashed else "-"))
    boxes = {name: place[name] for name in colours if name in place}
    corners = [[(x, y - 0.4), (x + BOX, y - 0.4), (x + BOX, y + 0.4), (x, y + 0.4)] for x, y in boxes.values()]
    axes.add_collection(PolyCollection(corners, facecolors=[colours[name] for name in boxes], edgecolors=GREY))
    for name, (x, y) in boxes.items():
        axes.text(x + BOX / 2, y, name, ha="center", va="center", color=INK, size=8.5)
    return figure
