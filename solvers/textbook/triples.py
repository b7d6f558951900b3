"""Exact Cover and 3-Dimensional Matching with CP-SAT. A matching is an exact cover of its three sets together."""

from collections import defaultdict
from collections.abc import Sequence

from problems import ExactCover, ThreeMatching
from solvers.budget import Budget
from solvers.progress import Progress
from solvers.textbook.choosing import Choice


def _as_sets(instance: ExactCover | ThreeMatching) -> tuple[int, Sequence[Sequence[int]]]:
    """The number of elements, and the triples over them. A matching's three sets are numbered one after another."""
    if isinstance(instance, ExactCover):
        return instance.elements, instance.triples
    size = instance.size
    return 3 * size, [(first, size + second, 2 * size + third) for first, second, third in instance.triples]


def search(progress: Progress[ExactCover | ThreeMatching], budget: Budget) -> None:
    """Choose exactly one of the triples that hold each element."""
    elements, triples = _as_sets(progress.instance)
    choice = Choice(len(triples), progress, budget)
    holders = defaultdict(list)
    for triple, is_chosen in zip(triples, choice.chosen, strict=True):
        for element in triple:
            holders[element].append(is_chosen)
    if len(holders) < elements:
        # Some element is in no triple.
        progress.close()
        return
    for variables in holders.values():
        choice.charge(terms=len(variables))
        choice.model.add_exactly_one(variables)
    choice.decide()
