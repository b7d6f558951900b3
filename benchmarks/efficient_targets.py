"""Instances for "fair and efficient": tables of values of several kinds, and the targets of hardness gadgets."""

from collections.abc import Callable
from itertools import combinations
from random import Random

from efxcheck.generators.allocations import points
from problems import FairDivision

Table = list[list[int]]


def _drawn(low: int, high: int) -> Callable[[Random, int, int], Table]:
    return lambda rng, n, m: [[rng.randint(low, high) for _ in range(m)] for _ in range(n)]


def _alike(low: int, high: int, noise: int) -> Callable[[Random, int, int], Table]:
    """All agents have the same values from `low` to `high`, but for up to `noise` on each."""

    def table(rng: Random, n: int, m: int) -> Table:
        common = [rng.randint(low, high) for _ in range(m)]
        return [[value + rng.randint(0, noise) for value in common] for _ in range(n)]

    return table


def _scaled(rng: Random, n: int, m: int) -> Table:
    common = [rng.randint(1, 1000) for _ in range(m)]
    return [[(agent + 1) * value for value in common] for agent in range(n)]


def _one_prize(rng: Random, n: int, m: int) -> Table:
    """One item is worth more than all the rest, so no allocation is envy-free or proportional."""
    return [[100 * m, *(rng.randint(1, 100) for _ in range(m - 1))] for _ in range(n)]


KINDS: dict[str, Callable[[Random, int, int], Table]] = {
    "points": lambda rng, n, m: [points(rng, m, 1000) for _ in range(n)],
    "chores": _drawn(-100, -1),
    "mixed": _drawn(-100, 100),
    "binary": _drawn(0, 1),
    "values 1 to 3": _drawn(1, 3),
    "one prize": _one_prize,
    "identical": _alike(1, 1000, noise=0),
    "proportional": _scaled,
    "nearly identical": _alike(1, 1000, noise=1),
    "alike": _alike(1, 1000, noise=30),
    "alike chores": _alike(-1000, -50, noise=30),
    "alike, mixed": _alike(-1000, 1000, noise=3),
    "alike, near 2^63": _alike(2**62, 2**63, noise=1),
}


def _table(rows: list[dict[object, int]]) -> Table:
    """Each agent names the items that it values. Any other is worth 0 to it."""
    items = list(dict.fromkeys(item for row in rows for item in row))
    return [[row.get(item, 0) for item in items] for row in rows]


def from_satisfiability(variables: int, clauses: list[list[int]]) -> FairDivision:
    """An envy-free and Pareto optimal allocation exists just if the clauses can be satisfied.

    Each literal is an agent, who values an item for each of its occurrences at 1, and its variable's prize at the sum
    of those. The true literal takes the prize, so the false one must keep all of its occurrences. Each clause is an
    agent who needs one of its occurrences. A literal that does not occur gets an item of its own in their place.
    """
    rows: list[dict[object, int]] = []
    for variable in range(1, variables + 1):
        for literal in (variable, -variable):
            own: dict[object, int] = {(j, literal): 1 for j, clause in enumerate(clauses) if literal in clause}
            own = own or {literal: 1}
            rows.append({**own, f"prize {variable}": len(own)})
    for j, clause in enumerate(clauses):
        rows.append({(j, literal): 1 for literal in clause})
    return FairDivision(_table(rows), fairness="ef", efficiency="pareto")


def from_exact_cover(elements: int, triples: list[tuple[int, ...]]) -> FairDivision:
    """An envy-free and Pareto optimal allocation exists just if some of the triples cover each element once.

    Each triple is an agent. There are tokens worth 3 for all but a cover's worth of them, and an agent without a token
    needs all three of its elements.
    """
    tokens: dict[object, int] = {f"token {k}": 3 for k in range(len(triples) - elements // 3)}
    rows = [{**dict.fromkeys(range(elements), 0), **dict.fromkeys(triple, 1), **tokens} for triple in triples]
    return FairDivision(_table(rows), fairness="ef", efficiency="pareto")


def from_vertex_cover(vertices: int, edges: list[tuple[int, int]], k: int) -> FairDivision:
    """An envy-free and Pareto optimal allocation exists just if k vertices cover all the edges.

    Each vertex is an agent, who values its edges at 1 and has an item of its own that brings the sum up to a token's
    value. There are k tokens, so the other vertices need all of their edges, and must be independent. One more agent
    takes the edges that are left, and has an item that keeps it from envy.
    """
    rows: list[dict[object, int]] = [{**dict.fromkeys(edges, 1), "own": len(edges)}]
    tokens: dict[object, int] = {f"token {token}": vertices for token in range(k)}
    for vertex in range(vertices):
        own: dict[object, int] = {edge: 1 for edge in edges if vertex in edge}
        rows.append({**own, vertex: vertices - len(own), **tokens})
    return FairDivision(_table(rows), fairness="ef", efficiency="pareto")


def from_three_partition(numbers: list[int], rule: str) -> FairDivision:
    """An allocation that is EQ1, or EQx, and Pareto optimal exists just if the numbers fill the bins evenly.

    There is an agent for each bin. One more agent alone values two items at a bin's capacity each, so it gets both.
    """
    bins = len(numbers) // 3
    capacity = sum(numbers) // bins
    rows = [[*numbers, 0, 0]] * bins + [[0] * len(numbers) + [capacity, capacity]]
    return FairDivision(rows, fairness=rule, efficiency="pareto")


def from_partition(numbers: list[int]) -> FairDivision:
    """An EF1 allocation of the greatest welfare exists just if the numbers can be split evenly.

    Agent 0 values two extra items most, so it gets both. The two others then need half of the numbers each.
    """
    half = sum(numbers) // 2
    rows = [[0] * len(numbers) + [half + 1, half + 1]] + [[*numbers, half, half]] * 2
    return FairDivision(rows, fairness="ef1", efficiency="welfare")


def _satisfiability(rng: Random) -> FairDivision:
    variables = rng.randint(3, 4)
    # So few clauses of three literals are always satisfiable, so most have two.
    sizes = rng.choices([2, 2, 2, 2, 3], k=15 - 2 * variables)
    clauses = [[v * rng.choice([1, -1]) for v in rng.sample(range(1, variables + 1), size)] for size in sizes]
    return from_satisfiability(variables, clauses)


def _exact_cover(rng: Random) -> FairDivision:
    elements = rng.choice([9, 12])
    return from_exact_cover(elements, rng.sample(list(combinations(range(elements), 3)), rng.randint(10, 15)))


def _vertex_cover(rng: Random) -> FairDivision:
    vertices = rng.randint(8, 12)
    edges = rng.sample(list(combinations(range(vertices), 2)), 2 * vertices)
    return from_vertex_cover(vertices, edges, vertices // 2 + rng.randint(0, 1))


def _three_partition(rng: Random) -> FairDivision:
    bins = rng.randint(5, 7)
    while sum(numbers := [rng.randint(26, 42) for _ in range(3 * bins)]) != 100 * bins:
        pass
    return from_three_partition(numbers, rng.choice(["eq1", "eqx"]))


def _partition(rng: Random) -> FairDivision:
    count = rng.randint(10, 18)
    numbers = [rng.randint(1, 2**count // 2) for _ in range(count)]
    numbers[0] += sum(numbers) % 2
    return from_partition(numbers)


GADGETS: dict[str, Callable[[Random], FairDivision]] = {
    "EF and Pareto, from SAT": _satisfiability,
    "EF and Pareto, from Exact Cover": _exact_cover,
    "EF and Pareto, from Vertex Cover": _vertex_cover,
    "EQ1 or EQx and Pareto, from 3-Partition": _three_partition,
    "EF1 and welfare, from Partition": _partition,
}
