"""The built-in reductions, the graph that they form, and chains along it."""

from __future__ import annotations

import copyreg
from fractions import Fraction
from itertools import pairwise
from pickle import DEFAULT_PROTOCOL
from typing import TYPE_CHECKING, Any

from problems import InputError, Problem
from problems.digits import unlimited_digits
from problems.errors import brief
from problems.frozen import set_field
from reductions import (
    bin_packing_to_efx,
    equal_partition_to_efx,
    equal_partition_to_restricted,
    four_thirds_gap,
    partition_to_efx,
    partition_to_equal_partition,
    rho_gap,
)
from reductions.base import PROMISES, Bound, Guard, Reduction

if TYPE_CHECKING:
    import networkx as nx


def _with_recipe(reduction: Reduction, *arguments: object) -> Reduction:
    """Note on a built-in reduction the arguments with which `lookup` gives it again."""
    set_field(reduction, "recipe", arguments)
    return reduction


# Pickles refer to a guard by its position in `GUARDS`, so a new reduction goes at the end.
REDUCTIONS = {
    reduction.name: _with_recipe(reduction, reduction.name)
    for reduction in (
        partition_to_efx.reduction,
        equal_partition_to_efx.reduction,
        bin_packing_to_efx.reduction,
        equal_partition_to_restricted.reduction,
        equal_partition_to_restricted.printed,
        rho_gap.reduction,
        four_thirds_gap.reduction,
        partition_to_equal_partition.reduction,
    )
}
GUARDS = [guard for reduction in REDUCTIONS.values() for guard in reduction.guards]


def lookup(name: str, rho: Fraction | int | str | None = None) -> Reduction:
    """Return a built-in reduction by its name, or a chain by names joined with `+`. ρ is 2 unless it is given.

    >>> lookup("equal-partition-to-restricted+rho-gap", rho="3/2").source.problem
    'equal-cardinality-partition'
    """
    names = [part.strip().lower() for part in name.split("+")]
    for part in names:
        if part not in REDUCTIONS:
            raise InputError(f"reduction: {brief(part)} is none of {', '.join(REDUCTIONS)}")
    if rho is None:
        return chain(*(REDUCTIONS[part] for part in names))
    if "rho-gap" not in names:
        raise InputError(f"rho: only rho-gap takes it, not {name}")
    with unlimited_digits():
        gap = _with_recipe(rho_gap.with_rho(rho), "rho-gap", rho)
    return chain(*(gap if part == "rho-gap" else REDUCTIONS[part] for part in names))


def graph() -> nx.MultiDiGraph[str]:
    """Return a graph with a node for each problem, and an edge for each built-in reduction, keyed by its name."""
    import networkx as nx

    result: nx.MultiDiGraph[str] = nx.MultiDiGraph()
    for name, reduction in REDUCTIONS.items():
        result.add_edge(reduction.source.problem, reduction.target.problem, key=name)
    return result


def routes(source: str, target: str) -> list[str]:
    """Return the name of every chain of built-in reductions from one problem to another.

    >>> routes("tight-bin-packing", "mincost-efx")
    ['bin-packing-to-efx']
    """
    import networkx as nx

    paths = nx.all_simple_edge_paths(graph(), source, target)
    # An edge is its two ends and then its key, which is the name of a reduction.
    return sorted("+".join(edge[-1] for edge in path) for path in paths if path)


def chain(*reductions: Reduction) -> Reduction:
    """Return one reduction that applies these in turn.

    It applies where the first one does, and promises what the last one does. It has a witness map if all have it.
    """
    links = tuple(stage for reduction in reductions for stage in reduction.stages)
    if len(links) == 1:
        return links[0]
    for first, second in pairwise(links):
        _require_fit(first, second)

    def build(source: Problem) -> Problem:
        return whole.reduce(source).target

    def lift(source: Problem, witness: object) -> object:
        return whole.reduce(source).lift(witness)

    def extract(source: Problem, witness: object) -> object:
        return whole.reduce(source).extract(witness)

    def bound(side: int) -> Bound:
        return lambda source: whole.reduce(source).bounds()[side]

    promise: dict[str, Any] = {}
    if links[-1].sense is not None:
        promise = {name: bound(side) for side, name in enumerate(PROMISES[links[-1].sense])}
    whole: Reduction = Reduction(
        name="+".join(link.name for link in links),
        source=links[0].source,
        target=links[-1].target,
        applies=links[0].applies,
        build=build,
        lift=lift if all(link.lift for link in links) else None,
        extract=extract if all(link.extract for link in links) else None,
        **promise,
    )
    set_field(whole, "links", links)
    return whole


def _require_fit(first: Reduction, second: Reduction) -> None:
    """Raise `InputError` unless the second reduction takes what the first yields."""
    if first.target is second.source:
        return
    yielded, taken = first.target.problem, second.source.problem
    message = f"{first.name} yields {yielded}, but {second.name} takes {taken}"
    known = graph()
    if yielded in known and taken in known:
        bridges = routes(yielded, taken)
        if bridges:
            message += f"; put {bridges[0]} between them"
    raise InputError(message)


# Built-in reductions, built-in guards and chains hold local functions, which cannot be pickled. So a pickle holds a
# call of `lookup`, `built_in_guard` or `chain` instead, and those three must keep their names and this module.


def built_in_guard(number: int) -> Guard:
    """Return the guard that a pickle refers to."""
    return GUARDS[number]


def _pickle_guard(guard: Guard) -> str | tuple[Any, ...]:
    if guard in GUARDS:
        return built_in_guard, (GUARDS.index(guard),)
    return guard.__reduce_ex__(DEFAULT_PROTOCOL)


def _pickle_reduction(reduction: Reduction) -> str | tuple[Any, ...]:
    if reduction.recipe:
        return lookup, reduction.recipe
    if reduction.links:
        return chain, reduction.links
    return reduction.__reduce_ex__(DEFAULT_PROTOCOL)


copyreg.pickle(Guard, _pickle_guard)
copyreg.pickle(Reduction, _pickle_reduction)
