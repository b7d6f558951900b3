"""The textbook reduction from 3-SAT to Vertex Cover, with a solution carried both ways.

Each variable becomes an edge between its two literals, and each clause a triangle whose corners are joined to its three
literals. A cover needs one end of each such edge and two corners of each triangle, and k allows no more. The third
corner's edge must then be covered by its literal. So the literals in the cover satisfy every clause.

    efxcheck verify --profile quick --gadget examples/sat_to_vertex_cover.py
"""

from itertools import combinations

from efxcheck import Reduction, ThreeSat, VertexCover


def vertex_of(literal):
    """The literals 1, −1, 2, −2, … are the vertices 0, 1, 2, 3, …"""
    return 2 * literal - 2 if literal > 0 else -2 * literal - 1


def corners_of(s, j):
    """The three vertices of clause j, which come after those of the literals."""
    first = 2 * s.variables + 3 * j
    return [first, first + 1, first + 2]


def build(s):
    """Return the graph, with k = n + 2m for n variables and m clauses."""
    n, m = s.variables, len(s.clauses)
    edges = [(vertex_of(variable), vertex_of(-variable)) for variable in range(1, n + 1)]
    for j, clause in enumerate(s.clauses):
        corners = corners_of(s, j)
        edges += combinations(corners, 2)
        edges += zip(corners, map(vertex_of, clause), strict=True)
    return VertexCover(vertices=2 * n + 3 * m, edges=edges, k=n + 2 * m)


def lift(s, values):
    """Take the true literals, and all of each triangle but one corner whose literal is true."""
    true_literals = [variable if value else -variable for variable, value in enumerate(values, start=1)]
    cover = {vertex_of(literal) for literal in true_literals}
    for j, clause in enumerate(s.clauses):
        corners = corners_of(s, j)
        spared = next(corner for corner, literal in zip(corners, clause, strict=True) if literal in true_literals)
        cover.update(corner for corner in corners if corner != spared)
    return cover


def extract(s, cover):
    """A variable is true if its own vertex is in the cover."""
    return [vertex_of(variable) in cover for variable in range(1, s.variables + 1)]


reduction = Reduction(
    name="sat-to-vertex-cover",
    source=ThreeSat,
    target=VertexCover,
    build=build,
    lift=lift,
    extract=extract,
)
