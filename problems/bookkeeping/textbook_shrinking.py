"""The fields of instances of the textbook problems that are one step smaller than a given one, the boldest first.

No step leads to an instance that a paper would set aside without a word: one with no numbers, clauses, vertices or
triples, with a number or a goal of 0, or with k above the number of vertices. A gadget that crashes on such an instance
would otherwise have its real fault shrunk into that one.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import gcd

from problems.bookkeeping.shrinking import lowered, without

# The edges of a graph, the clauses of a formula, or the triples of a cover or a matching.
Tuples = Sequence[Sequence[int]]


def _fewer(entries: Tuples) -> Iterator[Tuples]:
    """Yield each half of the entries, and then all but each one. There is always an entry left."""
    if len(entries) > 1:
        middle = len(entries) // 2
        yield entries[:middle]
        yield entries[middle:]
        for i in range(len(entries)):
            yield without(entries, i)


def _closing_up(number: int, gone: Sequence[int]) -> int:
    """Return the new number of a vertex or an element, once those that are `gone` have left no gaps."""
    return number - len([other for other in gone if other < number])


def _deleting(entries: Tuples, gone: Sequence[int]) -> Tuples:
    """Return the edges or sets that hold nothing that is `gone`, renumbered."""
    return [[_closing_up(number, gone) for number in entry] for entry in entries if set(entry).isdisjoint(gone)]


def smaller_sums(numbers: Sequence[int], goal: int) -> Iterator[tuple[Sequence[int], int]]:
    """Yield the numbers and the goal of smaller instances of Subset Sum."""
    for fewer, lower_goal in _sums_of_any_sign(numbers, goal):
        if fewer and min(fewer) > 0 and lower_goal > 0:
            yield fewer, lower_goal


def _sums_of_any_sign(numbers: Sequence[int], goal: int) -> Iterator[tuple[Sequence[int], int]]:
    for i, number in enumerate(numbers):
        # The number is left out for good, or chosen for good.
        yield without(numbers, i), goal
        yield without(numbers, i), goal - number
    for divisor in (max(gcd(*numbers), 1), max(min(numbers, default=1), 1), 2):
        yield [number // divisor for number in numbers], goal // divisor
    for lower in lowered(numbers):
        yield lower, goal
        yield lower, goal - sum(numbers) + sum(lower)
    for [lower_goal] in lowered([goal]):
        yield numbers, lower_goal
    yield sorted(numbers), goal


def smaller_formulas(variables: int, clauses: Tuples) -> Iterator[tuple[int, Tuples]]:
    """Yield the number of variables and the clauses of smaller instances of 3-SAT."""
    for fewer in _fewer(clauses):
        yield variables, fewer
    for variable in range(1, variables + 1):
        for literal in (variable, -variable):
            if rest := _with_true(clauses, literal):
                yield variables - 1, _without_variable(rest, variable)
    for kept, merged in combinations(range(1, variables + 1), 2):
        for literal in (kept, -kept):
            new = {merged: literal, -merged: -literal}
            renamed = [[new.get(old, old) for old in clause] for clause in clauses]
            yield variables - 1, _without_variable(renamed, merged)
    yield variables, sorted(map(sorted, clauses))


def _with_true(clauses: Tuples, literal: int) -> Tuples | None:
    """Return what is left to satisfy once the literal is true, or None if it leaves a clause with no literal."""
    left = []
    for clause in clauses:
        if literal not in clause:
            others = [other for other in clause if other != -literal]
            if not others:
                return None
            left.append([other if other != -literal else others[0] for other in clause])
    return left


def _without_variable(clauses: Tuples, gone: int) -> Tuples:
    """Renumber the variables above one that no clause holds."""

    def renumbered(literal: int) -> int:
        variable = _closing_up(abs(literal), [gone])
        return variable if literal > 0 else -variable

    return [list(map(renumbered, clause)) for clause in clauses]


def smaller_graphs(vertices: int, edges: Tuples, k: int) -> Iterator[tuple[int, Tuples, int]]:
    """Yield the vertex count, the edges and k of smaller instances of Vertex Cover."""
    # A step lowers the size of the least cover by one at most, so one of these two keeps the answer.
    bounds = (k, k - 1) if k > 0 else (k,)
    if vertices > 1:
        for vertex in range(vertices):
            for bound in bounds:
                yield vertices - 1, _deleting(edges, [vertex]), min(bound, vertices - 1)
    for i in range(len(edges)):
        for bound in bounds:
            yield vertices, without(edges, i), bound
    for bound in range(min(k, vertices + 1)):
        yield vertices, edges, bound
    yield vertices, sorted(map(sorted, edges)), k


def smaller_set_systems(elements: int, triples: Tuples) -> Iterator[tuple[int, Tuples]]:
    """Yield the number of elements and the triples of smaller instances of Exact Cover."""
    # A triple is chosen for good, or else the three elements go that the fewest triples hold.
    for gone in (*triples, _rarest([element for triple in triples for element in triple], elements)[:3]):
        if rest := _deleting(triples, gone):
            yield elements - 3, rest
    for fewer in _fewer(triples):
        yield elements, fewer
    yield elements, sorted(map(sorted, triples))


def smaller_matchings(size: int, triples: Tuples) -> Iterator[tuple[int, Tuples]]:
    """Yield the size and the triples of smaller instances of 3-Dimensional Matching."""
    if not triples:
        return
    # A triple is chosen for good, or else each set loses the element that the fewest triples hold.
    rarest = [_rarest(column, size)[0] for column in zip(*triples, strict=True)]
    for gone in (*triples, rarest):
        rest = [
            [_closing_up(triple[place], [gone[place]]) for place in range(3)]
            for triple in triples
            if all(triple[place] != gone[place] for place in range(3))
        ]
        if rest:
            yield size - 1, rest
    for fewer in _fewer(triples):
        yield size, fewer
    yield size, sorted(map(tuple, triples))


def _rarest(occurrences: Sequence[int], count: int) -> list[int]:
    """Return the numbers below `count`, with those that occur least often first."""
    return sorted(range(count), key=occurrences.count)
