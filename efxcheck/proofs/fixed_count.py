"""Proofs for a fixed count of numbers and all their values: the real construction runs on unknowns."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from efxcheck.proofs.deal import Deal
from efxcheck.proofs.obligations import Findings, Obligation, refutation, satisfiable
from efxcheck.proofs.shares import Share, reveals_solution, solves
from efxcheck.proofs.smt import RESOURCE_LIMIT, Model
from efxcheck.proofs.symbols import NotSymbolic
from efxcheck.proofs.world import Term, World, value_in
from problems import EF1, EFX_POSITIVE, Groups, InputError, MinCostEFx, RestrictedPartition, Source, TightBinPacking
from problems.integers import holds
from reductions import Reduced, Reduction
from reductions.layout import Layout
from solvers import enumeration, solve

MAX_ALLOCATIONS = 150


class Built(NamedTuple):
    """The construction on one branch. `plan` is the last stage's layout, where that is to be followed."""

    reduced: Reduced
    at_most: Any
    at_least: Any
    plan: Any

    @property
    def numbers(self) -> list[Any]:
        target = self.reduced.target
        if not isinstance(target, MinCostEFx):
            return list(target.numbers)
        return [*target.values, *(price for row in target.costs for price in row), self.at_most, self.at_least]


def instance_from(kind: type[Source], count: int, bins: int, lookup: Callable[[str], Any]) -> Any:
    """A source whose numbers come from `lookup(name)`: unknowns, or a model's values for them."""
    numbers = [lookup(f"s{i}") for i in range(count)]
    if kind is TightBinPacking:
        return TightBinPacking(numbers, bins, lookup("capacity"))
    return RestrictedPartition(numbers, lookup("epsilon")) if kind is RestrictedPartition else kind(numbers)  # type: ignore[call-arg]


def _construct(reduction: Reduction, source: Any, declared: bool) -> Built | None:
    if not reduction.covers(source):
        return None
    reduced = reduction.reduce(source)
    for step in reduced.steps:
        if isinstance(step.target, Source) and not holds(step.target.total % step.target.part_count == 0):
            raise InputError("the new numbers have an odd total")
    last = reduced.steps[-1]
    plan = last.reduction.layout(last.source) if declared and last.reduction.layout else None
    return Built(reduced, *(reduced.bounds() if isinstance(reduced.target, MinCostEFx) else (0, 0)), plan)


class _Proof:
    def __init__(
        self, world: World, copy: Reduction, real: Callable[[Model], Reduction], count: int, bins: int, declared: bool
    ) -> None:
        self.world, self.real, self.kind, self.declared = world, real, copy.source, declared
        self.limit = RESOURCE_LIMIT if declared else RESOURCE_LIMIT // 5
        self.source = world.admitting(
            lambda: instance_from(
                self.kind, count, bins, lambda n: (world.real if n == "epsilon" else world.integer)(n)
            )
        )
        self.paths = world.paths(lambda: _construct(copy, self.source, declared))
        self.built = [(path.when, path.result) for path in self.paths if path.result]
        self.malformed = world.any(world.all([path.when, world.no(path.valid)]) for path in self.paths)

    def instances(self, *models: Model | None) -> list[Any]:
        found = []
        for model in filter(None, models):
            with suppress(InputError):
                found.append(instance_from(self.kind, self.source.count, self.source.part_count, model.__getitem__))
        return found

    def _satisfiable(self, hypotheses: list[Term]) -> str:
        small = self.world.all(number <= 6 for number in self.source.numbers)
        return satisfiable(self.world, hypotheses, self.limit, small)

    def _judge(self, target: Any, deal: Deal) -> tuple[Term, Any]:
        """Whether a deal of the target's items is fair, or solves it, and what it costs."""
        world = self.world
        if not isinstance(target, MinCostEFx):
            return solves(world, type(target), target, deal.shares(target.numbers)), 0
        worths, fair = deal.sums(target.values), []
        for j, row in enumerate(deal.holds):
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
        return world.all(fair), sum(deal.sums(row, [j])[0] for j, row in enumerate(target.costs))

    def _misses(self, built: Built, holders: list[list[Term]], facts: list[Term]) -> Term:
        """That this is no allocation within the yes-case bound."""
        deal = Deal(self.world, holders, self.source.count)
        fair, cost = self._judge(built.reduced.target, deal)
        facts += deal.facts
        return self.world.no(self.world.all([deal.proper, fair, cost <= built.at_most]))

    def _lifted(self, built: Built, parts: list[list[Term]]) -> list[list[Term]]:
        """The yes-case allocation that the layout declares. An owner who does not exist leaves it improper."""
        target, plan = built.reduced.target, built.plan
        if not isinstance(target, MinCostEFx):
            if target.count != self.source.count or target.part_count != len(parts):
                raise NotSymbolic("it turns one number into several")
            return parts
        if not isinstance(plan, Layout) or target.item_count != self.source.count + len(plan.extras):
            raise NotSymbolic("it turns one number into several")
        owned = list(zip(plan.part_owners, parts, strict=False))
        return [
            [self.world.any(self.world.all([o == j, part[i]]) for o, part in owned) for i in range(self.source.count)]
            + [extra.owner == j for extra in plan.extras]
            for j in range(target.agent_count)
        ]

    def _solved(self, model: Model) -> Groups | None:
        """An allocation within the bound for a model's instance, if the real gadget has one."""
        with suppress(Exception):
            reduced = self.real(model).reduce(*self.instances(model))
            assert isinstance(reduced.target, MinCostEFx)
            best = solve(reduced.target, work_limit=1)
            return best.bundles if best.cost <= reduced.bounds()[0] else None
        return None

    def completeness(self) -> Obligation:
        """A layout says how a yes-instance is allocated. Otherwise, collect allocations until they cover all."""
        world, source = self.world, self.source
        parts = Deal.unknown(world, "part", source.part_count, source.count, source.count)
        yes = [parts.proper, solves(world, self.kind, source, parts.shares(source.numbers)), *parts.facts]
        missed = [[when] for when, _ in self.built]
        for ways, (_, built) in zip(missed, self.built, strict=True):
            if self.declared and not built.reduced.guard:
                ways.append(self._misses(built, self._lifted(built, parts.holds), yes))
        tried: list[Groups] = []
        while True:
            failure = world.any([self.malformed, *map(world.all, missed)])
            result, model, text = refutation(world, [*yes, failure], self.limit, True)
            bundles = None if self.declared or result != "sat" else self._solved(model)
            if bundles is None or bundles in tried:
                break
            if len(tried) == MAX_ALLOCATIONS:
                raise NotSymbolic(f"its yes-instances need more than {MAX_ALLOCATIONS} different allocations")
            tried.append(bundles)
            for ways, (_, built) in zip(missed, self.built, strict=True):
                target = built.reduced.target
                if isinstance(target, MinCostEFx) and target.is_allocation(bundles):
                    ways.append(self._misses(built, [[i in b for i in range(target.item_count)] for b in bundles], yes))
        reached = world.any(when for when, built in self.built if not built.reduced.guard)
        return Obligation("completeness", result, self._satisfiable([*yes, reached]), text, model)

    def _is_no(self, deal: Deal) -> Term:
        """That the source is a no-instance; for a layout, only the part of that which the deal touches."""
        world, source = self.world, self.source
        if self.declared:
            return world.no(reveals_solution(world, self.kind, source, deal.shares(source.numbers)))
        deals = (parts for parts in enumeration.groupings(source.count, source.part_count) if 0 in parts[0])
        splits = ([Share(len(part), sum(source.numbers[i] for i in part)) for part in parts] for parts in deals)
        return world.no(world.any(solves(world, self.kind, source, split) for split in splits))

    def soundness(self) -> Obligation:
        world, given, reached, ways = self.world, [], [], [self.malformed]
        for when, (reduced, at_most, at_least, _) in self.built:
            target = reduced.target
            priced = isinstance(target, MinCostEFx)
            shape = (target.agent_count, target.item_count) if isinstance(target, MinCostEFx) else (2, target.count)
            deal = Deal.unknown(world, "bundle_{}x{}".format(*shape), *shape, self.source.count)
            no = world.all([when, True if self.declared and reduced.guard else self._is_no(deal)])
            fair, cost = self._judge(target, deal)
            given += [deal.proper, *deal.facts]
            ways.append(world.all([no, fair, world.any([cost < at_least, cost <= at_most])]))
            if not reduced.guard:
                reached.append(world.all([no, fair if priced else True]))
        result, model, text = refutation(world, [*given, world.any(ways)], self.limit, True)
        return Obligation("soundness", result, self._satisfiable([*given, world.any(reached)]), text, model)

    def differing(self) -> list[Any]:
        """Instances, one a branch at most, on which the real gadget does not do what its copy did on unknowns."""
        found = []
        for path in self.paths:
            numbers = path.result.numbers if path.result else []
            model = self.world.example([path.when, path.valid], numbers) or {}
            for source in self.instances(model):
                try:
                    real = _construct(self.real(model), source, False)
                except (Exception, SystemExit):
                    found.append(source)
                    continue
                if (real.numbers if real else []) != [value_in(model, number) for number in numbers]:
                    found.append(source)
        return found


def prove(
    world: World, copy: Reduction, real: Callable[[Model], Reduction], count: int, bins: int, declared: bool
) -> Findings:
    """`copy` runs on unknowns, and `real(model)` on numbers. With `declared`, the layout's allocation is used."""
    if not declared and copy.target is not MinCostEFx:
        raise NotSymbolic("its target is not MinCost-EFx")
    proof = _Proof(world, copy, real, count, bins, declared)
    if stopped := [path for path in proof.paths if path.error]:
        return Findings([], stopped[0].error, proof.instances(*(world.example([path.when]) for path in stopped)))
    if differing := proof.differing():
        return Findings([], NotSymbolic("it treats unknowns and real numbers differently"), differing)
    found = [proof.completeness(), proof.soundness()]
    return Findings(found, None, proof.instances(*(obligation.model for obligation in found)))
