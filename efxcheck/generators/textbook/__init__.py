"""Instances of the five textbook problems: random families, and every tiny instance.

A gadget's target is often several times as large as its source, so small no-instances matter most. A problem's
families give about as many of them as yes-instances, and most only just miss a solution. Other families serve the
restricted variants that papers start from.

Each problem has a module, whose functions return the arguments of its class. So a reader's subclass can be made too.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from random import Random

from efxcheck.generators.textbook import formulas, graphs, sums, triples
from efxcheck.generators.textbook.drawing import Family, Generators
from problems import ExactCover, Problem, SubsetSum, ThreeMatching, ThreeSat, VertexCover

GENERATORS: dict[type[Problem], Generators] = {
    SubsetSum: sums.GENERATORS,
    ThreeSat: formulas.GENERATORS,
    VertexCover: graphs.GENERATORS,
    ExactCover: triples.EXACT_COVER,
    ThreeMatching: triples.THREE_MATCHING,
}

# The report's words for the families that only these problems have.
FAMILY_WORDS = {
    "dense": "numbers so small that most goals can be reached",
    "one-flip": "unsatisfiable formulas with one literal negated, which often makes them satisfiable",
    "distinct-variables": "formulas with three different variables in each clause",
    "monotone": "formulas in which a clause negates all of its variables or none",
    "few-occurrences": "formulas in which each variable is in at most three clauses",
    "connected": "connected graphs",
    "subcubic": "graphs in which each vertex has at most three neighbours",
    "cubic": "graphs in which each vertex has exactly three neighbours",
    "hubs": "a few elements are in many triples",
    "at-most-three": "each element is in one, two or three triples",
    "two-or-three": "each element is in two or three triples",
    "exactly-three": "each element is in exactly three triples",
}
# Lists of numbers have families of these names too. These words fit any of the five problems.
SHARED_FAMILY_WORDS = {
    "small": "every tiny instance",
    "uniform": "random instances, with either answer",
    "planted": "instances built around a solution",
    "near-miss": "instances that just miss a solution",
    "parity": "even numbers, with an odd goal",
}


def _generators(kind: type[Problem]) -> Generators | None:
    for problem, generators in GENERATORS.items():
        if issubclass(kind, problem):
            return generators
    return None


def _draw(kind: Callable[..., Problem], family: Family, rng: Random, size: int) -> Problem:
    return kind(*family(rng, size))


def families_of(kind: type[Problem]) -> dict[str, Callable[[Random, int], Problem]]:
    """Return the random families of a textbook problem or of a subclass of one. Any other class has none.

    A family takes a random stream and a size from 1 up, and raises a size that is too small for it. The size counts
    the numbers of Subset Sum, the clauses of 3-SAT, the vertices of Vertex Cover, and the triples in a cover or a
    matching. If a subclass refuses what was drawn, its error is passed on.

    >>> families_of(VertexCover)["cubic"](Random(0), 1).vertices
    4
    """
    generators = _generators(kind)
    if generators is None:
        return {}
    return {name: partial(_draw, kind, family) for name, family in generators.families.items()}


def sizes_of(kind: type[Problem]) -> range:
    """Return the sizes that a gadget is worth testing on. Our solvers decide even the largest in milliseconds."""
    generators = _generators(kind)
    return range(0) if generators is None else generators.sizes


def every_small(kind: type[Problem]) -> Iterator[Problem]:
    """Yield the few hundred instances that `every_small_in_words` describes, the smallest first.

    What a reader's subclass refuses to be made from is no instance of it, and is left out.
    """
    generators = _generators(kind)
    make: Callable[..., Problem] = kind
    instances = []
    for arguments in () if generators is None else generators.every_small():
        with suppress(ValueError, AssertionError):
            instances.append(make(*arguments))
    yield from sorted(instances, key=kind.size_key)


def every_small_in_words(kind: type[Problem]) -> str:
    """Return the report's words for what `every_small` yields."""
    generators = _generators(kind)
    return "" if generators is None else generators.every_small_in_words
