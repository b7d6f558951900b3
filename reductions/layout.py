"""Declarations from which instances, witness maps and proofs all derive.

A layout says what each number becomes and what is added. It reads the source's count, total,
half, largest number, bins, capacity or epsilon, never the list itself. That is what lets a
prover run it with the count unknown.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations, islice
from typing import Any, NamedTuple

from problems import EFX, Groups, InputError, MinCostEFx, RestrictedPartition, Source, Split
from problems.errors import Unsupported, wrong_type
from reductions.base import Declared, Reduction

MOST_OWNER_CHOICES = 1000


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

    def __post_init__(self) -> None:
        # A generator could be read only once, and the maps read each of these again.
        for name in ("extras", "part_owners", "factors"):
            if isinstance(getattr(self, name), Iterator):
                setattr(self, name, list(getattr(self, name)))

    @property
    def agent_count(self) -> int:
        return len(self.factors or self.each(1).costs)


@dataclass(slots=True)
class Renumbering:
    """Another partition instance: each number turns into one or more, which stay adjacent."""

    each: Callable[[int], Sequence[int]]
    epsilon: int | None = None


Declare = Callable[[Any], Layout]


def construct(plan: Layout, numbers: Sequence[int]) -> MinCostEFx:
    if not isinstance(plan, Layout):
        raise wrong_type("layout", "a Layout", plan)
    items = [*map(plan.each, numbers), *plan.extras]
    for item in items:
        if not isinstance(item, Item):
            raise wrong_type("layout", "an Item", item)
    try:
        costs = None if plan.factors else list(zip(*[item.costs for item in items], strict=True))
    except ValueError:
        raise InputError("layout: its items do not all have the same number of costs") from None
    return MinCostEFx([item.value for item in items], costs, factors=plan.factors, fairness=plan.fairness)


def renumber(target: type[Split], plan: Renumbering, numbers: Sequence[int]) -> Split:
    made = [new for number in numbers for new in plan.each(number)]
    return RestrictedPartition(made, plan.epsilon) if target is RestrictedPartition else target(made)


def _require_owners(owners: Sequence[int], agent_count: int) -> None:
    """Naming an agent who does not exist is a slip in the layout, and says nothing about the promise."""
    for owner in owners:
        if not -agent_count <= owner < agent_count:
            raise Unsupported(f"layout: the owner {owner} is none of its {agent_count} agents")


def _lift(layout: Declare, source: Source, parts: Groups) -> Groups:
    plan = layout(source)
    # `each` is owed only numbers of the instance.
    bundles: list[list[int]] = [[] for _ in plan.factors or plan.each(source.numbers[0]).costs]
    if len(plan.part_owners) != len(parts):
        raise Unsupported(f"part_owners: names {len(plan.part_owners)} agents for {len(parts)} parts")
    _require_owners([*plan.part_owners, *(extra.owner for extra in plan.extras)], len(bundles))
    extras = [(extra.owner, [index]) for index, extra in enumerate(plan.extras, source.count)]
    for agent, items in (*zip(plan.part_owners, parts, strict=True), *extras):
        bundles[agent] += items
    return bundles


def _parts_held_by(owners: Sequence[int], plan: Layout, source: Source, bundles: Groups) -> Groups:
    _require_owners(owners, len(bundles))
    count = source.count
    parts = [[item for item in bundles[agent] if item < count] for agent in owners]
    # A number worth as much as an extra can have traded places with it (Theorem 10's exchange).
    strays = sorted(set(range(count)).difference(*parts))
    for part, agent in zip(parts, owners, strict=True):
        for value in [plan.extras[item - count].value for item in bundles[agent] if item >= count]:
            twin = next((i for i in strays if plan.each(source.numbers[i]).value == value), None)
            if twin is not None:
                strays.remove(twin)
                part.append(twin)
    return parts


def held_by_owners(layout: Declare, source: Source, bundles: Groups) -> Groups:
    """The way back as the paper's proofs have it: each part is what its owner holds."""
    plan = layout(source)
    return _parts_held_by(plan.part_owners, plan, source, bundles)


def _extract(layout: Declare, source: Source, bundles: Groups) -> Groups:
    """The numbers that the part owners hold or, if those are no solution, that some other agents hold.

    A cheap allocation need not be the declared one: agents who are alike, for one, can swap their bundles.
    """
    plan = layout(source)
    declared = _parts_held_by(plan.part_owners, plan, source, bundles)
    if source.is_solution(declared):
        return declared
    choices = islice(combinations(range(len(bundles)), len(plan.part_owners)), MOST_OWNER_CHOICES)
    others = (_parts_held_by(owners, plan, source, bundles) for owners in choices)
    return next(filter(source.is_solution, others), declared)


def is_derived(witness_map: object) -> bool:
    """Did we work this map out from a layout? Then nobody has claimed that it is right."""
    return isinstance(witness_map, partial) and witness_map.func in (_lift, _extract)


def laid_out(layout: Declare) -> dict[str, Any]:
    """The fields of a `Reduction` that follow from a layout."""
    return {
        "build": Declared(layout, construct),
        "lift": partial(_lift, layout),
        "extract": partial(_extract, layout),
    }


def gadget(layout: Declare, **fields: Any) -> Reduction:
    """A reduction to MinCost-EFx, with `build`, `lift` and `extract` from a layout. `fields` are the others."""
    return Reduction(**laid_out(layout) | fields)


def renumbering(layout: Callable[[Any], Renumbering], target: type[Split], **fields: Any) -> Reduction:
    """A reduction between partition problems as the paper defines them, with a total of 2T."""
    return Reduction(build=Declared(layout, partial(renumber, target)), target=target, even_total=True, **fields)
