"""Proofs for a fixed count of numbers and all their values: the real construction runs on unknowns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import z3

from efxcheck.engine.claim import Json
from efxcheck.proofs.shares import Share, reveals_solution, solves, well_formed
from efxcheck.proofs.smt import RESOURCE_LIMIT, ask, obligation, script
from efxcheck.proofs.symbols import NotSymbolic, Sym, Term, World
from problems import EF1, EFX_POSITIVE, Groups, MinCostEFx, RestrictedPartition, Source, TightBinPacking
from reductions import Reduced, Reduction
from reductions.layout import Layout
from solvers import enumeration, solve

# holds[j][i]: does group j hold item i?
Holds = list[list[Any]]
MAX_ALLOCATIONS = 150


def instance_from(kind: type[Source], count: int, bins: int, lookup: Any) -> Any:
    """A source whose numbers come from `lookup(name)`: unknowns, or a model's values for them."""
    numbers = [lookup(f"s{i}") for i in range(count)]
    if kind is TightBinPacking:
        return TightBinPacking(numbers, bins, lookup("capacity"))
    return RestrictedPartition(numbers, lookup("epsilon")) if kind is RestrictedPartition else kind(numbers)  # type: ignore[call-arg]


class _Proof:
    def __init__(self, world: World, reduction: Reduction, count: int, bins: int) -> None:
        self.world, self.reduction, self.kind = world, reduction, reduction.source
        self.declared = reduction.declared
        self.limit = RESOURCE_LIMIT if self.declared else RESOURCE_LIMIT // 5
        source = self.source = instance_from(
            self.kind, count, bins, lambda name: (world.real if name == "epsilon" else world.integer)(name)
        )
        world.assume(*(number >= (self.kind is not TightBinPacking) * 1 for number in source.numbers))
        if self.kind is TightBinPacking:
            world.assume(source.capacity >= 1, source.total == bins * source.capacity)
        elif self.kind is RestrictedPartition:
            world.assume(source.epsilon > 0, (source.largest - source.epsilon) * count < source.total)
        self.paths: list[tuple[Term, Any, Any, Any]] = [
            (when, *found) for when, found in world.paths(self._construct) if found
        ]

    def _construct(self) -> tuple[Reduced, Any, Any] | None:
        if not self.reduction.covers(self.source):
            return None
        reduced = self.reduction.reduce(self.source)
        return (reduced, *(reduced.bounds() if isinstance(reduced.target, MinCostEFx) else (0, 0)))

    def _deal(self, name: str, groups: int, items: int) -> tuple[Holds, list[Term]]:
        world = self.world
        holds = [[world.flag(f"{name}_{j}_has_{i}") for i in range(items)] for j in range(groups)]
        rules = [world.any(column) for column in zip(*holds, strict=True)]
        for j in range(groups):
            for k in range(j):
                rules += [world.no(world.all(both)) for both in zip(holds[j], holds[k], strict=True)]
        return holds, rules

    def _plain_sum(self, row: Sequence[Any], numbers: Sequence[Any]) -> Any:
        pairs = zip(row, numbers, strict=False)
        total = sum(n if held is True else self.world.pick(held, n) for held, n in pairs if held is not False)
        return total if isinstance(total, int) else self.world.define("sum", [total], lambda x: [x == total])

    def _portion(self, held: Any, number: Any) -> Any:
        """The number if held, else 0. Its range is obvious, but unsaid it costs a case for each subset."""
        world = self.world
        if isinstance(held, bool):
            return number if held else 0
        return world.define(
            "portion",
            [held, number],
            lambda x: [world.implies(held, x == number), world.any([held, x == 0]), x >= 0, x <= number],
        )

    def _sum(self, row: Sequence[Any], numbers: Sequence[Any]) -> Any:
        """What a group holds. An offset common to the numbers is taken out and counted, not summed."""
        world, source = self.world, self.source
        offsets = [z3.simplify(world.term(n - s), som=True) for n, s in zip(numbers, source.numbers, strict=False)]
        if len(offsets) < source.count or not all(offset.eq(offsets[0]) for offset in offsets):
            return self._plain_sum(row, numbers)
        if z3.is_int_value(offsets[0]) and offsets[0].as_long() == 0:
            shifted: Any = 0
        else:
            held, offset = self._plain_sum(row, [1] * source.count), Sym(world, offsets[0])
            shifted = world.define(
                "offsets",
                [held, offset],
                lambda x: [world.implies(held == k, x == k * offset) for k in range(source.count + 1)],
            )
            world.assume(held >= 0, held <= source.count)
        extras = self._plain_sum(row[source.count :], numbers[source.count :])
        return self._plain_sum([True] * source.count, list(map(self._portion, row, source.numbers))) + shifted + extras

    def _sums(self, holds: Holds, numbers: Sequence[Any], facts: list[Term]) -> list[Any]:
        """Each group's sum. That they add up follows from the deal, but saying so spares Z3 the cases."""
        sums = [self._sum(row, numbers) for row in holds]
        facts.append(self.world.term(sum(sums) == sum(numbers)))
        return sums

    def _shares(self, holds: Holds, numbers: Sequence[Any], facts: list[Term]) -> list[Share]:
        counts = self._sums(holds, [1] * len(numbers), facts)
        return list(map(Share, counts, self._sums(holds, numbers, facts)))

    def _judge(self, target: Any, holds: Holds, facts: list[Term]) -> tuple[Term, Any]:
        """Whether a deal of the target's items is fair, or solves it, and what it costs."""
        world = self.world
        if not isinstance(target, MinCostEFx):
            return solves(world, type(target), target, self._shares(holds, target.numbers, facts)), 0
        worths, fair = self._sums(holds, target.values, facts), []
        for j, row in enumerate(holds):
            others = worths[:j] + worths[j + 1 :]
            pairs = [(held, value) for held, value in zip(row, target.values, strict=True) if held is not False]
            cures = [(held, value, world.all(worths[j] - value <= o for o in others)) for held, value in pairs]
            if target.fairness == EF1:
                unenvied = world.all(worths[j] <= other for other in others)
                fair.append(world.any([unenvied, *(world.all([held, cure]) for held, _, cure in cures)]))
            else:
                counted = [world.all([h, v > 0]) if target.fairness == EFX_POSITIVE else h for h, v, _ in cures]
                fair += [world.implies(held, cure) for held, (_, _, cure) in zip(counted, cures, strict=True)]
        if target.factors:
            return world.all(fair), sum(f * worth for f, worth in zip(target.factors, worths, strict=True))
        return world.all(fair), sum(map(self._sum, holds, target.costs))

    def _malformed(self, reduced: Reduced) -> Term:
        sound = []
        for step in reduced.steps:
            target = step.target
            if isinstance(target, MinCostEFx):
                prices = target.factors or [price for row in target.costs for price in row]
                sound += [n >= 0 for n in (*target.values, *prices) if not isinstance(n, int)]
            else:
                sound.append(well_formed(self.world, type(target), target.numbers, target))
        return self.world.no(self.world.all(sound))

    def _lifted(self, reduced: Reduced, parts: Holds) -> Holds:
        """The yes-case allocation that the layout declares."""
        step = reduced.steps[-1]
        plan = step.reduction.layout(step.source) if step.reduction.layout else None
        if not isinstance(plan, Layout):
            return parts
        given = dict(zip(plan.part_owners, parts, strict=True))
        return [
            [*given.get(j, [False] * self.source.count), *(extra.owner == j for extra in plan.extras)]
            for j in range(plan.agent_count)
        ]

    def _concrete(self, model: Json) -> Any:
        """The construction on a model's numbers."""
        source = instance_from(self.kind, self.source.count, self.source.part_count, lambda n: model.get(n, 1))
        return self.reduction.reduce(source)

    def completeness(self) -> Json:
        """A layout says how a yes-instance is allocated. Otherwise, collect allocations until they cover all."""
        world, source = self.world, self.source
        parts, yes = self._deal("part", source.part_count, source.count)
        yes.append(solves(world, self.kind, source, self._shares(parts, source.numbers, yes)))
        hypotheses = world.all([*yes, world.any(when for when, reduced, *_ in self.paths if not reduced.guard)])
        missed: list[list[Term]] = [[] for _ in self.paths]

        def exclude(path: int, holds: Holds) -> None:
            _, reduced, at_most, _ = self.paths[path]
            fair, cost = self._judge(reduced.target, holds, missed[path])
            missed[path].append(world.no(world.all([fair, cost <= at_most])))

        def failure() -> Term:
            cases = zip(self.paths, missed, strict=True)
            ways = [world.all([when, world.any([self._malformed(r), world.all(m)])]) for (when, r, *_), m in cases]
            return world.all([*yes, world.any(ways)])

        for path, (_, reduced, *_) in enumerate(self.paths):
            if self.declared and not reduced.guard:
                exclude(path, self._lifted(reduced, parts))
        tried: list[Groups] = []
        while not self.declared:
            result, model = ask(script(world, [failure()]), self.limit)
            if result != "sat":
                break
            try:
                concrete = self._concrete(model)
            except Exception:
                break
            assert isinstance(concrete.target, MinCostEFx)
            best = solve(concrete.target, work_limit=1)
            if best.cost > concrete.bounds()[0] or best.bundles in tried:
                break
            if len(tried) == MAX_ALLOCATIONS:
                raise NotSymbolic(f"its yes-instances need more than {MAX_ALLOCATIONS} different allocations")
            tried.append(best.bundles)
            for path, (_, reduced, *_) in enumerate(self.paths):
                if reduced.target.is_allocation(best.bundles):
                    exclude(path, [[i in b for i in range(reduced.target.item_count)] for b in best.bundles])
        return obligation(world, "completeness", hypotheses, failure(), self.limit)

    def _is_no(self, holds: Holds, facts: list[Term]) -> Term:
        """That the source is a no-instance; for a layout, only the part of that which the deal touches."""
        world, source = self.world, self.source
        if self.declared:
            shares = self._shares(holds, source.numbers, facts)
            return world.no(reveals_solution(world, self.kind, source, shares))
        deals = (parts for parts in enumeration.groupings(source.count, source.part_count) if 0 in parts[0])
        splits = ([Share(len(part), sum(source.numbers[i] for i in part)) for part in parts] for parts in deals)
        return world.no(world.any(solves(world, self.kind, source, split) for split in splits))

    def soundness(self) -> Json:
        world, reached, ways = self.world, [], []
        for when, reduced, at_most, at_least in self.paths:
            target = reduced.target
            priced = isinstance(target, MinCostEFx)
            shape = (target.agent_count, target.item_count) if priced else (2, target.count)
            holds, facts = self._deal("bundle", *shape)
            if not (self.declared and reduced.guard):
                facts.append(self._is_no(holds, facts))
            fair, cost = self._judge(target, holds, facts)
            cheap = world.all([fair, world.any([cost < at_least, cost <= at_most])])
            ways.append(world.all([when, *facts, world.any([self._malformed(reduced), cheap])]))
            if not reduced.guard:
                reached.append(world.all([when, *facts, fair if priced else True]))
        return obligation(world, "soundness", world.any(reached), world.any(ways), self.limit)

    def confirm(self) -> None:
        """On each branch, the run on unknowns must match a run on real numbers.

        This catches code that treats the two differently, say by asking for a number's type.
        """
        world = self.world
        for when, reduced, *bounds in self.paths:
            result, model = ask(script(world, [when]), self.limit)
            if result != "sat":
                continue
            concrete = self._concrete(model)
            flat = [
                [*target.values, *(price for row in target.costs for price in row), *promised]
                for target, promised in ((reduced.target, bounds), (concrete.target, concrete.bounds()))
            ]
            pinned = [(world.real if n == "epsilon" else world.integer)(n) == v for n, v in model.items()]
            same = len(flat[0]) == len(flat[1]) and world.all(a == b for a, b in zip(*flat, strict=True))
            if ask(script(world, [when, world.all(pinned), world.no(same)]), self.limit)[0] != "unsat":
                raise NotSymbolic("it treats unknowns and real numbers differently")


def prove(world: World, reduction: Reduction, count: int, bins: int) -> list[Json]:
    proof = _Proof(world, reduction, count, bins)
    if not proof.declared:
        if reduction.target is not MinCostEFx:
            raise NotSymbolic("its target is not MinCost-EFx")
        proof.confirm()
    return [proof.completeness(), proof.soundness()]
