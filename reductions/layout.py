"""Declaring a gadget, so that its construction, its witness maps and its proofs all follow from one description.

A *gadget* is the construction in a reduction. Its *witness maps* carry solutions across: `lift` from the source to the
target, and `extract` back.

A *layout* is a function of the source instance that says what each number becomes, and what is added. It returns a
`Layout` if the target is MinCost-EFx, and a `Renumbering` if it is another partition problem. It may read the source's
count, total, half, largest number, bins, capacity or epsilon, but never the list itself. That is what lets the prover
run it for a list of unknown length.

Do not rename the functions here, not even the private ones: a pickled gadget refers to them by name.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations, islice
from typing import Any, NamedTuple, TypeVar

from problems import EFX, Groups, InputError, MinCostEFx, RestrictedPartition, Source, Split
from problems.errors import Unsupported, wrong_type
from reductions.base import Declared, Reduction

# How many sets of agents `extract` tries as the holders of the parts.
MOST_OWNER_CHOICES = 1000

# The class of a layout's source.
S = TypeVar("S", bound=Source)


class Item(NamedTuple):
    """An item of a `Layout`: its `value`, and its `costs` to the agents, unless the layout has factors.

    For an extra item, `owner` is the agent who gets it when the source is a yes-instance.
    """

    value: int
    costs: Sequence[int] = ()
    owner: int = 0


@dataclass(slots=True)
class Layout:
    """A MinCost-EFx instance: the item `each(number)` for each of the source's numbers, in order, then the `extras`.

    When the source is a yes-instance, part p of its solution goes to the agent `part_owners[p]`.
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
        """The number of factors. Without factors, it is the number of costs in the item that `each` makes of 1."""
        return len(self.factors or self.each(1).costs)


@dataclass(slots=True)
class Renumbering:
    """Another partition instance: each number turns into the one or more `each(number)`, which stay adjacent."""

    each: Callable[[int], Sequence[int]]
    epsilon: int | None = None


def gadget(layout: Callable[[S], Layout], **fields: Any) -> Reduction:
    """Return a reduction to MinCost-EFx whose `build`, `lift` and `extract` follow from a layout.

    `fields` are the other fields of `Reduction`. They may also hold a `lift` or an `extract` of one's own.

    >>> from problems import Partition
    >>> def layout(s):
    ...     return Layout(lambda x: Item(x, (0, x)), extras=[Item(0, (0, s.half + 1))], part_owners=(0, 1))
    >>> mine = gadget(layout, name="mine", source=Partition,
    ...               yes_at_most=lambda s: s.half, no_at_least=lambda s: s.half + 1)
    >>> mine.lift(Partition([3, 1, 2]), [[0], [1, 2]])
    [[0, 3], [1, 2]]
    """
    return Reduction(**laid_out(layout) | fields)


def renumbering(layout: Callable[[S], Renumbering], target: type[Split], **fields: Any) -> Reduction:
    """Return a reduction between partition problems as the paper defines them, which is with a total of 2T."""
    return Reduction(build=Declared(layout, partial(renumber, target)), target=target, even_total=True, **fields)


def laid_out(layout: Callable[[S], Layout]) -> dict[str, Any]:
    """Return the fields of a `Reduction` that follow from a layout."""
    return {
        "build": Declared(layout, construct),
        "lift": partial(_lift, layout),
        "extract": partial(_extract, layout),
    }


def is_derived(witness_map: object) -> bool:
    """Did we work this map out from a layout? Then nobody has claimed that it is right."""
    return isinstance(witness_map, partial) and witness_map.func in (_lift, _extract)


# The constructions.


def construct(plan: Layout, numbers: Sequence[int]) -> MinCostEFx:
    """Return the instance that a `Layout` describes, for these numbers."""
    if not isinstance(plan, Layout):
        raise wrong_type("layout", "a Layout", plan)
    items = [*map(plan.each, numbers), *plan.extras]
    for item in items:
        if not isinstance(item, Item):
            raise wrong_type("layout", "an Item", item)
    try:
        # Each item has a cost for each agent, and the instance wants them by agent.
        costs = None if plan.factors else list(zip(*[item.costs for item in items], strict=True))
    except ValueError:
        raise InputError("layout: its items do not all have the same number of costs") from None
    return MinCostEFx([item.value for item in items], costs, factors=plan.factors, fairness=plan.fairness)


def renumber(target: type[Split], plan: Renumbering, numbers: Sequence[int]) -> Split:
    """Return the instance of `target` that a `Renumbering` describes, for these numbers."""
    made = [new for number in numbers for new in plan.each(number)]
    return RestrictedPartition(made, plan.epsilon) if target is RestrictedPartition else target(made)


# The witness maps. In the target, the items 0 to m − 1 are the source's numbers, and item m + k is extra k.


def _lift(layout: Callable[[S], Layout], source: S, parts: Groups) -> Groups:
    """Return the allocation in which each part, and each extra, goes to its owner."""
    plan = layout(source)
    # `plan.agent_count` will not do: `each` need only take the instance's own numbers, and may give a generator.
    agent_count = len(list(plan.factors or plan.each(source.numbers[0]).costs))
    if len(plan.part_owners) != len(parts):
        raise Unsupported(f"part_owners: names {len(plan.part_owners)} agents for {len(parts)} parts")
    _require_owners([*plan.part_owners, *(extra.owner for extra in plan.extras)], agent_count)
    bundles: list[list[int]] = [[] for _ in range(agent_count)]
    for owner, part in zip(plan.part_owners, parts, strict=True):
        bundles[owner] += part
    for item, extra in enumerate(plan.extras, start=source.count):
        bundles[extra.owner].append(item)
    return bundles


def held_by_owners(layout: Callable[[S], Layout], source: S, bundles: Groups) -> Groups:
    """Return the parts as the paper's proofs read them off an allocation: each part is what its owner holds."""
    plan = layout(source)
    return _parts_held_by(plan.part_owners, plan, source, bundles)


def _extract(layout: Callable[[S], Layout], source: S, bundles: Groups) -> Groups:
    """Return the numbers that the part owners hold or, if those are no solution, that some other agents hold.

    A cheap allocation need not be the declared one. For example, agents who are alike can swap their bundles.
    """
    plan = layout(source)
    declared = _parts_held_by(plan.part_owners, plan, source, bundles)
    if source.is_solution(declared):
        return declared
    choices = combinations(range(len(bundles)), len(plan.part_owners))
    for owners in islice(choices, MOST_OWNER_CHOICES):
        parts = _parts_held_by(owners, plan, source, bundles)
        if source.is_solution(parts):
            return parts
    return declared


def _parts_held_by(owners: Sequence[int], plan: Layout, source: Source, bundles: Groups) -> Groups:
    """Return the source's numbers in the bundle of each of these agents.

    An extra can have traded places with a number of the same value, as in the exchange step of Theorem 10. So where
    one of the agents holds an extra, it takes such a number instead, if some other agent has one.
    """
    _require_owners(owners, len(bundles))
    m = source.count
    parts = [[item for item in bundles[owner] if item < m] for owner in owners]
    held_by_others = sorted(set(range(m)).difference(*parts))
    for part, owner in zip(parts, owners, strict=True):
        extras_held = [plan.extras[item - m] for item in bundles[owner] if item >= m]
        for extra in extras_held:
            same_value = (i for i in held_by_others if plan.each(source.numbers[i]).value == extra.value)
            traded = next(same_value, None)
            if traded is not None:
                held_by_others.remove(traded)
                part.append(traded)
    return parts


def _require_owners(owners: Sequence[int], agent_count: int) -> None:
    """Raise `Unsupported` if an owner is no agent. A negative owner counts from the last agent, as an index does.

    That is a slip in the layout, and says nothing about the gadget's promise, so it must not refute the gadget.
    """
    for owner in owners:
        if not -agent_count <= owner < agent_count:
            raise Unsupported(f"layout: the owner {owner} is none of its {agent_count} agents")
