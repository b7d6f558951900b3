"""Proofs for lists of every length.

The gadget's own layout runs on a summary of the source. A bundle is known only by how many of the
numbers it holds, their sum, the least of them, and which extras it has. Every real allocation has
such a summary, so if no summary breaks the promise, no allocation does.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import z3

from efxcheck.engine.claim import Json
from efxcheck.proofs.shares import Share, reveals_solution, solves, well_formed
from efxcheck.proofs.smt import obligation
from efxcheck.proofs.symbols import NotSymbolic, Term, World, scaling_facts
from problems import EFX, RestrictedPartition, TightBinPacking
from reductions import Reduction
from reductions.layout import Item, Layout
from solvers import solve


@dataclass
class Summary:
    """A source instance without its list, so that a layout which needs the list cannot run."""

    count: Any
    total: Any
    largest: Any
    epsilon: Any = None
    bins: int = 2
    capacity: Any = None

    @property
    def half(self) -> Any:
        return self.total // 2


def consistent(world: World, source: Summary, shares: Sequence[Share], smallest: int) -> Term:
    """What holds of every real deal of the numbers, each of which is at least `smallest`."""
    facts = [
        sum(s.number_count for s in shares) == source.count,
        sum(s.total for s in shares) == source.total,
    ]
    for count, total, least in shares:
        facts += [
            count >= 0,
            total >= smallest * count,
            world.implies(count == 0, total == 0),
            world.implies(count == 1, total == least),
            world.implies(count >= 1, world.all([least >= smallest, least <= source.largest])),
            *(world.implies(count >= k, total >= k * least) for k in (2, 3)),
        ]
    holders = [
        world.any(
            [
                world.all([count == 1, total == source.largest]),
                world.all([count >= 2, total >= source.largest + least]),
            ]
        )
        for count, total, least in shares
    ]
    return world.all([*facts, world.any(holders)])


class _Proof:
    def __init__(self, world: World, reduction: Reduction, bins: int) -> None:
        self.world, self.kind, self.last = world, reduction.source, reduction.stages[-1]
        self.smallest = 0 if self.kind is TightBinPacking else 1
        source = self.source = Summary(
            world.integer("count"), world.integer("total"), world.integer("largest"), bins=bins
        )
        world.assume(source.count >= 1, source.largest >= 1, source.largest <= source.total)
        if self.kind is TightBinPacking:
            source.capacity = world.integer("capacity")
            world.assume(source.total == bins * source.capacity)
        elif self.kind is RestrictedPartition:
            source.epsilon = world.real("epsilon")
            world.assume((source.largest - source.epsilon) * source.count < source.total, source.epsilon > 0)
        world.hints += scaling_facts(world, [0, 1, 2, source.count], source.half)

        self.guarded: list[Term] = []
        self.sound: list[Term] = []
        self.maps: list[Callable[[Any], Sequence[Any]]] = []
        self.plan: Layout | None = None
        self.current = source
        for stage in reduction.stages:
            if stage.layout is None or stage.applies:
                raise NotSymbolic("it has no layout for all instances")
            self.guarded.append(world.any(guard.fires(self.current) for guard in stage.guards))
            plan = stage.layout(self.current)
            if isinstance(plan, Layout):
                self.plan = plan
                continue
            self.maps.append(plan.each)
            shift = self._shift(self.renumbered)
            world.hints += scaling_facts(world, [source.count, 2 * (source.count // 2)], shift)
            world.hints += scaling_facts(world, [source.largest, source.half], source.count)
            self.current = Summary(
                source.count, source.total + source.count * shift, source.largest + shift, plan.epsilon
            )
            self.sound.append(well_formed(world, stage.target, [1 + shift], self.current))
        self.hints = world.hints
        # One size at which the hypotheses hold shows that they can, and keeps that question easy.
        self.example = world.all([source.count == 6, source.total == 60])

    def renumbered(self, number: Any) -> Any:
        for each in self.maps:
            if len(each(number)) != 1:
                raise NotSymbolic("it turns one number into several")
            number = each(number)[0]
        return number

    def _line(self, function: Callable[[Any], Any]) -> tuple[Any, Any]:
        """The slope and offset of a function of one number, if it simplifies to a line."""
        world, number = self.world, self.world.integer("number")
        offset = function(0)
        for slope in (1, 0, 2, -1, 3):
            if z3.simplify(world.term(function(number) - slope * number - offset), som=True).eq(world.term(0)):
                return slope, offset
        raise NotSymbolic("it is not linear in the number")

    def _shift(self, function: Callable[[Any], Any]) -> Any:
        slope, offset = self._line(function)
        if slope != 1:
            raise NotSymbolic("it does more to a number than shift it")
        return offset

    def _item(self, number: Any) -> Item:
        assert self.plan is not None
        return self.plan.each(self.renumbered(number))

    def _deal(self, count: int) -> tuple[list[Share], Term]:
        self.world.hints = list(self.hints)
        names = ("count", "sum", "least")
        shares = [Share(*(self.world.integer(f"{name}_{j}") for name in names)) for j in range(count)]
        return shares, consistent(self.world, self.source, shares, self.smallest)

    def _repeated(self, shares: Sequence[Share], amount: Any) -> list[Any]:
        """For each share, `amount` once for every number in it."""
        world, counts, whole = self.world, [share.number_count for share in shares], self.source.count
        if not isinstance(amount, int):
            world.hints += scaling_facts(world, [0, *counts], amount)
            for count in counts:
                world.hints += scaling_facts(world, [count, whole - count, whole // 2], amount)
            world.hints += scaling_facts(world, [whole, sum(counts)], amount)
        return [count * amount for count in counts]

    def _target_solved(self, shares: list[Share]) -> Term:
        gains = self._repeated(shares, self._shift(self.renumbered))
        parts = [Share(s.number_count, s.total + gain) for s, gain in zip(shares, gains, strict=True)]
        return solves(self.world, self.last.target, self.current, parts)

    def _allocation(self, plan: Layout, shares: list[Share], owners: list[Any]) -> tuple[Term, Any]:
        """Whether these shares and owners of the extras are EFx, and what they cost."""
        world, shift = self.world, self._shift(lambda number: self._item(number).value)
        if plan.fairness != EFX:
            raise NotSymbolic("the summary serves EFx only")
        worths, cost, fair, gains = [], 0, [], self._repeated(shares, shift)
        for j, share in enumerate(shares):
            held = [(owner == j, extra) for owner, extra in zip(owners, plan.extras, strict=True)]
            worth = share.total + gains[j] + sum(world.pick(h, x.value) for h, x in held)
            worths.append((worth, [(share.number_count >= 1, share.least + shift), *((h, x.value) for h, x in held)]))
            if plan.factors:
                cost += plan.factors[j] * worth
            else:
                slope, offset = self._line(lambda number, j=j: self._item(number).costs[j])  # type: ignore[misc]
                if not isinstance(offset, int):
                    world.hints += scaling_facts(world, [0, share.number_count], offset)
                cost += slope * share.total + offset * share.number_count
                cost += sum(world.pick(h, x.costs[j]) for h, x in held)
        for j, (worth, removable) in enumerate(worths):
            others = [other for k, (other, _) in enumerate(worths) if k != j]
            fair += [world.implies(h, world.all(worth - value <= o for o in others)) for h, value in removable]
        return world.all(fair), cost

    def _malformed(self) -> Term:
        sound = [*self.sound, *map(self.world.no, self.guarded[1:])]
        if self.plan:
            # Lines are non-negative throughout if they are at both ends.
            ends = [self._item(self.smallest), self._item(self.source.largest), *self.plan.extras]
            sound += [number >= 0 for item in ends for number in (item.value, *item.costs)]
            sound += [factor >= 0 for factor in self.plan.factors or ()]
        return self.world.no(self.world.all(sound))

    def completeness(self) -> Json:
        world, plan = self.world, self.plan
        parts, dealt = self._deal(self.source.bins)
        yes = world.all([dealt, solves(world, self.kind, self.source, parts)])
        if plan is None:
            kept = self._target_solved(parts)
        else:
            assert self.last.yes_at_most is not None
            given = dict(zip(plan.part_owners, parts, strict=True))
            shares = [given.get(j, Share(0, 0, 0)) for j in range(plan.agent_count)]
            fair, cost = self._allocation(plan, shares, [extra.owner for extra in plan.extras])
            kept = world.all([fair, cost <= self.last.yes_at_most(self.current)])
        failure = world.any([self.guarded[0], self._malformed(), world.no(kept)])
        return obligation(world, "completeness", world.all([yes, self.example]), world.all([yes, failure]), linear=True)

    def soundness(self) -> Json:
        world, plan = self.world, self.plan
        shares, dealt = self._deal(plan.agent_count if plan else 2)
        no = [
            dealt,
            world.no(self.guarded[0]),
            world.no(reveals_solution(world, self.kind, self.source, shares)),
        ]
        if plan is None:
            fair, cheap = world.term(True), self._target_solved(shares)
        else:
            assert self.last.yes_at_most is not None and self.last.no_at_least is not None
            owners = [world.integer(f"owner_of_extra_{k}") for k in range(len(plan.extras))]
            no += [world.all([owner >= 0, owner < len(shares)]) for owner in owners]
            fair, cost = self._allocation(plan, shares, owners)
            cheap = world.any([cost < self.last.no_at_least(self.current), cost <= self.last.yes_at_most(self.current)])
        for ratio, divisor in world.ratios if self.current.epsilon is not None else ():
            # The weight bound is stated multiplied out, and a promise may state it as a ratio.
            excess = self.current.largest - self.current.epsilon
            world.hints.append(
                world.implies(world.all([ratio <= excess, divisor > 0]), ratio * divisor <= excess * divisor)
            )
        failure = world.any([self._malformed(), world.all([fair, cheap])])
        return obligation(
            world, "soundness", world.all([*no, fair, self.example]), world.all([*no, failure]), linear=True
        )


def prove(world: World, reduction: Reduction, bins: int) -> list[Json]:
    """Both directions. A guarded instance is covered through its stand-in, which is checked here."""
    first = reduction.stages[0]
    if first.guards and first.fixed_no:
        turned_away = any(guard.fires(first.fixed_no) for guard in first.guards)
        if turned_away or solve(first.fixed_no).answer != "no":
            raise NotSymbolic("its fixed no-instance is not a no-instance that passes the guards")

    def both() -> list[Json]:
        proof = _Proof(world, reduction, bins)
        return [proof.completeness(), proof.soundness()]

    paths = world.paths(both)
    if len(paths) > 1:
        raise NotSymbolic("its layout branches")
    return paths[0][1]
