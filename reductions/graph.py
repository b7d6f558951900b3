"""The named reductions, the graph they form, and chains along it."""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from problems import InputError
from problems.digits import any_length
from problems.errors import brief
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


def _known_as(reduction: Reduction, *recipe: Any) -> Reduction:
    object.__setattr__(reduction, "recipe", recipe)
    return reduction


REDUCTIONS = {
    reduction.name: _known_as(reduction, reduction.name)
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


def built_in_guard(number: int) -> Guard:
    return GUARDS[number]


def graph() -> nx.MultiDiGraph[str]:
    """Problems as nodes; each reduction an edge, keyed by its name."""
    import networkx as nx

    result: nx.MultiDiGraph[str] = nx.MultiDiGraph()
    for name, reduction in REDUCTIONS.items():
        result.add_edge(reduction.source.problem, reduction.target.problem, key=name)
    return result


def routes(source: str, target: str) -> list[str]:
    """The name of every chain from one problem to another.

    >>> routes("tight-bin-packing", "mincost-efx")
    ['bin-packing-to-efx']
    """
    import networkx as nx

    paths = nx.all_simple_edge_paths(graph(), source, target)
    return sorted("+".join(edge[-1] for edge in path) for path in paths if path)


def chain(*reductions: Reduction) -> Reduction:
    """One reduction that applies these in turn, witness maps included."""
    links = tuple(stage for reduction in reductions for stage in reduction.stages)
    if len(links) == 1:
        return links[0]
    for first, second in pairwise(links):
        if first.target is not second.source:
            ends = first.target.problem, second.source.problem
            bridges = routes(*ends) if all(map(graph().has_node, ends)) else []
            raise InputError(
                f"{first.name} yields {first.target.problem}, but {second.name} takes {second.source.problem}"
                + (f"; put {bridges[0]} between them" if bridges else "")
            )

    def bound(side: int) -> Bound:
        return lambda s: whole.reduce(s).bounds()[side]

    promise: dict[str, Any] = {name: bound(side) for side, name in enumerate(PROMISES.get(links[-1].sense or 0, ()))}
    whole: Reduction = Reduction(
        name="+".join(link.name for link in links),
        source=links[0].source,
        target=links[-1].target,
        applies=links[0].applies,
        build=lambda s: whole.reduce(s).target,
        **promise,
        lift=(lambda s, parts: whole.reduce(s).lift(parts)) if all(x.lift for x in links) else None,
        extract=(lambda s, found: whole.reduce(s).extract(found)) if all(x.extract for x in links) else None,
    )
    object.__setattr__(whole, "links", links)
    return whole


def lookup(name: str, rho: Fraction | int | str | None = None) -> Reduction:
    """A reduction by name, or a chain of names joined with `+`. ρ is 2 unless given."""
    names = [part.strip().lower() for part in name.split("+")]
    for part in names:
        if part not in REDUCTIONS:
            raise InputError(f"reduction: {brief(part)} is none of {', '.join(REDUCTIONS)}")
    if rho is None:
        return chain(*(REDUCTIONS[part] for part in names))
    if "rho-gap" not in names:
        raise InputError(f"rho: only rho-gap takes it, not {name}")
    with any_length():
        gap = _known_as(rho_gap.with_rho(rho), "rho-gap", rho)
    return chain(*(gap if part == "rho-gap" else REDUCTIONS[part] for part in names))
