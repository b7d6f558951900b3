"""Declarations from which instances, witness maps and proofs all derive.

A layout says what each number becomes and what is added. It reads the source's count, total,
half, largest number, bins, capacity or epsilon, never the list itself. That is what lets a
prover run it with the count unknown.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from problems import EFX, Groups, MinCostEFx, RestrictedPartition, Source, Split
from reductions.base import Declared, Reduction


class Item(NamedTuple):
    """An item's value, its cost to each agent and, for an extra, who gets it in the yes-case."""

    value: int
    costs: Sequence[int] = ()
    owner: int = 0


@dataclass(slots=True)
class Layout:
    """A MinCost-EFx instance: an item for each number, in order, then the extras.

    In the yes-case, part p of the source's solution goes to agent `part_owners[p]`.
    """

    each: Callable[[int], Item]
    extras: Sequence[Item]
    part_owners: Sequence[int]
    factors: Sequence[int] | None = None
    fairness: str = EFX

    @property
    def agent_count(self) -> int:
        return len(self.factors or self.each(1).costs)


@dataclass(slots=True)
class Renumbering:
    """Another partition instance: each number turns into one or more, which stay adjacent."""

    each: Callable[[int], Sequence[int]]
    epsilon: int | None = None


Declare = Callable[[Any], Layout]


def _build(plan: Layout, source: Source) -> MinCostEFx:
    items = [*map(plan.each, source.numbers), *plan.extras]
    costs = None if plan.factors else list(zip(*[item.costs for item in items], strict=True))
    return MinCostEFx([item.value for item in items], costs, factors=plan.factors, fairness=plan.fairness)


def _lift(layout: Declare, source: Source, parts: Groups) -> Groups:
    plan = layout(source)
    bundles: list[list[int]] = [[] for _ in range(plan.agent_count)]
    for agent, part in zip(plan.part_owners, parts, strict=True):
        bundles[agent] += part
    for index, extra in enumerate(plan.extras, source.count):
        bundles[extra.owner].append(index)
    return bundles


def _extract(layout: Declare, source: Source, bundles: Groups) -> Groups:
    plan, count = layout(source), source.count
    parts = [[item for item in bundles[agent] if item < count] for agent in plan.part_owners]
    # A number worth as much as an extra can have traded places with it (Theorem 10's exchange).
    strays = sorted(set(range(count)).difference(*parts))
    for part, agent in zip(parts, plan.part_owners, strict=True):
        for value in [plan.extras[item - count].value for item in bundles[agent] if item >= count]:
            twin = next((i for i in strays if plan.each(source.numbers[i]).value == value), None)
            if twin is not None:
                strays.remove(twin)
                part.append(twin)
    return parts


def laid_out(layout: Declare) -> dict[str, Any]:
    """The fields of a `Reduction` that follow from a layout."""
    return {
        "build": Declared(layout, _build),
        "lift": partial(_lift, layout),
        "extract": partial(_extract, layout),
    }


def gadget(layout: Declare, **fields: Any) -> Reduction:
    """A reduction to MinCost-EFx."""
    return Reduction(**laid_out(layout), **fields)


def renumbering(layout: Callable[[Any], Renumbering], target: type[Split], **fields: Any) -> Reduction:
    """A reduction between partition problems."""

    def build(plan: Renumbering, source: Split) -> Split:
        numbers = [new for number in source.numbers for new in plan.each(number)]
        return RestrictedPartition(numbers, plan.epsilon) if target is RestrictedPartition else target(numbers)

    return Reduction(build=Declared(layout, build), target=target, **fields)
