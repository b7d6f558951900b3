"""Proofs for any number of bins, where a layout has a few named agents and then one alike payer for each bin.

The payers are known by their total, by the poorest of them, and by one who may be any. Two rules
connect these, and the tests check both on real allocations: `summed` and `exchanged`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from efxcheck.proofs import facts
from efxcheck.proofs.built import Built
from efxcheck.proofs.following import Following
from efxcheck.proofs.formulas import Writer
from efxcheck.proofs.obligations import Obligation
from efxcheck.proofs.subset import Outside
from efxcheck.proofs.symbols import NotSymbolic, Run
from efxcheck.proofs.world import Term, World
from problems import MinCostEFx
from reductions import Reduction
from reductions.layout import Layout


def summed(world: World, payers: Any, total: Any, poorest: Any, one: Any) -> Term:
    """Each payer has at least the poorest one's value, and adding that up leaves room for any one of them."""
    return world.all([poorest >= 0, poorest <= one, one + (payers - 1) * poorest <= total])


def exchanged(world: World, source: Any, richest: Any, strays: Any, large_extras: Any) -> Term:
    """Then the source is a yes: every payer fits a bin, and each number that no payer has replaces a large extra."""
    return world.all([source.largest <= source.capacity, richest <= source.capacity, strays <= large_extras])


class AnyBins(Following):
    """In a branch's `target`, the last agent stands for all the payers."""

    def __init__(self, world: World, copy: Reduction) -> None:
        # `row += [1] * s.bins` changes a list that other names may share, and no real list can take that length.
        if places := world.copies.in_place_operators:
            raise Outside("a proof for any number of bins takes no `+=` or `*=`", places[0])
        world.length_unknown = "bins"
        bins = world.integer("bins")
        world.assume(bins >= 1)
        super().__init__(world, copy, bins)
        self.example = world.all([self.example, bins == 3])

    def _finish(self, built: Built, stage: Reduction, plan: Layout, number: Any) -> Built:
        factors: Any = plan.factors
        owners: Any = plan.part_owners
        if not (type(factors) is type(owners) is Run and isinstance(factors.first, list) and type(owners.first) is int):
            raise NotSymbolic("its layout does not end in one payer for each bin")
        bins = self.source.bins
        self.world.demands += [factors.length == bins, owners.length == bins, owners.first == len(factors.first)]
        built = super()._finish(built, stage, replace(plan, factors=[*factors.first, factors.entry]), number)
        if not all(type(part) is int for part in built.value) or built.value != (1, 0):
            raise NotSymbolic("it does not keep the sizes as values")
        return built

    def _part_owners(self, plan: Layout) -> list[int]:
        return []

    def _factors(self, target: MinCostEFx, source: Any) -> list[Any]:
        *named, payer = target.factors or ()
        return named + [payer] * int(source.bins)

    def _summary(self, writer: Writer, built: Built) -> str:
        return f"{super()._summary(writer, built)} The last factor is that of one agent for each bin."

    def _judge(self, built: Built, shares: Sequence[Any], owners: Sequence[Any], poorest: Any) -> tuple[Term, Any, Any]:
        """That no named agent is strongly envied; the cost; and each agent's value, the payers' together last."""
        world, target = self.world, built.target
        assert target is not None and target.factors is not None
        held = [
            [(owner == j, value) for owner, value in zip(owners, target.values[1:], strict=True)]
            for j in range(len(shares))
        ]
        worths = [
            share[1] + sum(world.pick(*extra) for extra in extras) for share, extras in zip(shares, held, strict=True)
        ]
        fair = [
            world.implies(has, world.all(worths[j] - value <= other for other in (*worths[:-1], poorest)))
            for j, (count, _, least) in enumerate(shares[:-1])
            for has, value in ((count >= 1, least), *held[j])
        ]
        return world.all(fair), sum(f * worth for f, worth in zip(target.factors, worths, strict=True)), worths

    def completeness(self) -> Obligation:
        """In a tight packing every bin is full, so each payer has the capacity. `least` is any payer's least size."""
        world, source, reached, ways = self.world, self.source, [], []
        least = world.integer("least")
        for path in self.paths:
            built, kept = path.result, path.result is None
            if built and built.target:
                shares = [(0, 0, 0)] * (built.target.agent_count - 1) + [(source.count, source.total, least)]
                fair, cost, worths = self._judge(built, shares, built.owners, source.capacity)
                unenvied = world.all(source.capacity - least <= worth for worth in worths[:-1])
                kept = world.all([fair, unenvied, cost <= built.bounds[0]])
                reached.append(path.when)
            ways.append(world.all([path.when, world.no(world.all([path.valid, kept]))]))
        self.hints += facts.multiples(world, [0, 1, source.bins], source.capacity)
        yes = world.all([source.largest <= source.capacity, least >= 0, least <= source.capacity])
        return self._obligation("completeness", reached, ways, yes)

    def soundness(self) -> Obligation:
        world, source, reached, ways = self.world, self.source, [], []
        poorest, richest = world.integer("poorest_payer"), world.integer("richest_payer")
        self.hints += facts.multiples(world, [0, 1, source.bins], source.capacity)
        self.hints += facts.multiples(world, [poorest, source.capacity], source.bins - 1)
        for path in self.paths:
            built, no, cheap = path.result, [path.when], False
            if built and built.target:
                shares, dealt = self._deal(built.target.agent_count)
                owners, payers = (
                    [world.integer(f"owner_of_extra_{k}") for k in range(len(built.owners))],
                    len(shares) - 1,
                )
                fair, cost, worths = self._judge(built, shares, owners, poorest)
                extras = zip(owners, built.target.values[1:], strict=True)
                large = sum(
                    world.pick(world.all([owner == payers, value >= source.capacity]), 1) for owner, value in extras
                )
                no += [dealt, *(world.all([owner >= 0, owner <= payers]) for owner in owners)]
                no.append(summed(world, source.bins, worths[-1], poorest, richest))
                no.append(world.no(exchanged(world, source, richest, source.count - shares[-1].number_count, large)))
                cheap = world.all([fair, world.any([cost < built.bounds[1], cost <= built.bounds[0]])])
                reached.append(world.all([*no, fair]))
            ways.append(world.all([*no, world.any([world.no(path.valid), cheap])]))
        return self._obligation("soundness", reached, ways)
