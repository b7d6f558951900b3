"""Mutants: versions of a gadget with one fault each, such as an author could make by a slip."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations
from types import ModuleType

from efxcheck.checks.source_edits import edits
from problems import Groups, Source
from reductions import Reduction
from reductions.layout import Item, Layout, laid_out

COSTS_SWAPPED = "costs of two agents swapped"
GUARD_REMOVED = "trivial no-instances not ruled out"
MAP_BROKEN = "witness map broken"


@dataclass(frozen=True)
class Mutant:
    """A faulty gadget. `kind` and `change` describe the fault for the report, and `make` builds the reduction."""

    kind: str
    change: str
    make: Callable[[], Reduction]


def mutants(module: ModuleType) -> list[Mutant]:
    """Every mutant of the `reduction` that a module defines.

    >>> from reductions import partition_to_efx
    >>> mutants(partition_to_efx)[-1].change
    'extract misplaces item 0'
    """
    reduction: Reduction = module.reduction
    return [
        *(Mutant(edit.kind, edit.change, edit.reduction) for edit in edits(module)),
        *_with_costs_swapped(reduction),
        *_with_a_guard_removed(reduction),
        *_with_a_map_broken(reduction),
    ]


def _with_costs_swapped(reduction: Reduction) -> Iterator[Mutant]:
    """Each pair among the first three agents trades its costs."""
    if "agents" not in reduction.size:
        return
    n = 2 if reduction.size["agents"] == "2" else 3
    for i, j in combinations(range(n), 2):
        yield Mutant(COSTS_SWAPPED, f"agents {i} and {j}", partial(_swap_costs, reduction, i, j))


def _swap_costs(reduction: Reduction, i: int, j: int) -> Reduction:
    """The gadget with the costs or factors of agents i < j swapped, wherever it has an agent j."""
    original = reduction.layout
    assert original is not None

    def swapped(costs: Sequence[int]) -> list[int]:
        if len(costs) <= j:
            return list(costs)
        partner = {i: j, j: i}
        return [costs[partner.get(agent, agent)] for agent in range(len(costs))]

    def swapped_item(item: Item) -> Item:
        return item._replace(costs=swapped(item.costs))

    def layout(source: Source) -> Layout:
        plan: Layout = original(source)
        return replace(
            plan,
            each=lambda number: swapped_item(plan.each(number)),
            extras=[swapped_item(extra) for extra in plan.extras],
            factors=swapped(plan.factors) if plan.factors else None,
        )

    return replace(reduction, **laid_out(layout))


def _with_a_guard_removed(reduction: Reduction) -> Iterator[Mutant]:
    for guard in reduction.guards:
        others = tuple(other for other in reduction.guards if other is not guard)
        yield Mutant(GUARD_REMOVED, guard.reason, partial(replace, reduction, guards=others))


def _with_a_map_broken(reduction: Reduction) -> Iterator[Mutant]:
    faults = {"loses": _lose_item_0, "misplaces": _misplace_item_0}
    for verb, fault in faults.items():
        yield Mutant(MAP_BROKEN, f"lift {verb} item 0", partial(_break_lift, reduction, fault))
    for verb, fault in faults.items():
        yield Mutant(MAP_BROKEN, f"extract {verb} item 0", partial(_break_extract, reduction, fault))


def _break_lift(reduction: Reduction, fault: Callable[[Groups], Groups]) -> Reduction:
    lift = reduction.lift
    assert lift is not None
    return replace(reduction, lift=lambda source, parts: fault(lift(source, parts)))


def _break_extract(reduction: Reduction, fault: Callable[[Groups], Groups]) -> Reduction:
    extract = reduction.extract
    assert extract is not None
    return replace(reduction, extract=lambda source, bundles: fault(extract(source, bundles)))


def _lose_item_0(groups: Groups) -> Groups:
    return [[item for item in group if item != 0] for group in groups]


def _misplace_item_0(groups: Groups) -> Groups:
    """Move item 0 on to the next group."""
    holder = next(j for j, group in enumerate(groups) if 0 in group)
    moved = [list(group) for group in _lose_item_0(groups)]
    moved[(holder + 1) % len(moved)].append(0)
    return moved
