"""Proofs for lists of every length.

The gadget's own layout runs on a summary of the source. A bundle is known only by how many of the
numbers it holds, their sum, the least of them, and which extras it has. Every real allocation has
such a summary, so if no summary breaks the promise, no allocation does.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Any, cast

from efxcheck.proofs import facts
from efxcheck.proofs.built import Built
from efxcheck.proofs.following import Following
from efxcheck.proofs.obligations import Obligation
from efxcheck.proofs.shares import Share, reveals_solution, solves
from efxcheck.proofs.world import Term


class EveryCount(Following):
    def _hint(self, built: Built, shares: Sequence[Share]) -> None:
        """Facts about the products that these shares give rise to."""
        world, source = self.world, self.source
        counts, count, half = [share.number_count for share in shares], source.count, source.total // 2
        self.hints += facts.multiples(world, [0, 1, 2, count], half)
        if built.current is not source and built.current.largest is not None:
            self.hints += facts.multiples(world, [count, 2 * (count // 2)], built.current.largest - source.largest)
            self.hints += facts.multiples(world, [source.largest, half], count)
        for line in (built.value, *built.prices):
            if not isinstance(line.offset, int):
                self.hints += facts.multiples(world, [0, *counts], line.offset)
                self.hints += facts.multiples(world, [count, sum(counts)], line.offset)
                for held in counts if line is built.value else ():
                    self.hints += facts.multiples(world, [held, count - held, count // 2], line.offset)
        # The weight bound is stated multiplied out, and a promise may state it as a ratio.
        if hasattr(built.current, "epsilon"):
            excess = built.current.largest - built.current.epsilon
            self.hints += [facts.monotone(world, ratio, excess, divisor) for ratio, divisor in world.ratios.values()]

    def _judge(self, built: Built, shares: list[Share], owners: Sequence[Any]) -> tuple[Term, Any]:
        """Whether these shares and owners of the extras are EFx, and what they cost."""
        world, target = self.world, built.target
        self._hint(built, shares)
        assert target is not None
        worths, removable, cost = [], [], 0
        for j, share in enumerate(shares):
            held = [owner == j for owner in owners]
            worths.append(built.value.over(share) + sum(map(world.pick, held, target.values[1:])))
            removable.append([(share.number_count >= 1, built.value.at(share.least))])
            removable[j] += zip(held, target.values[1:], strict=True)
            if target.factors:
                cost += target.factors[j] * worths[j]
            else:
                cost += built.prices[j].over(share) + sum(map(world.pick, held, target.costs[j][1:]))
        fair = [
            world.implies(has, world.all(worth - value <= other for k, other in enumerate(worths) if k != j))
            for j, worth in enumerate(worths)
            for has, value in removable[j]
        ]
        return world.all(fair), cost

    def _splits(self, built: Built, deals: Sequence[Sequence[Share]]) -> Term:
        """Whether the target list is solved when the k-th images of the numbers are dealt as `deals[k]`."""
        self._hint(built, deals[0])
        sides = [list(zip(built.images, side, strict=True)) for side in zip(*deals, strict=True)]
        parts = [Share(sum(s.number_count for _, s in side), sum(line.over(s) for line, s in side)) for side in sides]
        return solves(self.world, cast(Any, self.copy.target), built.current, parts)

    def completeness(self) -> Obligation:
        world, reached, ways = self.world, [], []
        parts, dealt = self._deal(self.source.part_count)
        for path in self.paths:
            built, kept = path.result, path.result is None
            if built and not built.guarded and built.target:
                given = dict(zip(built.part_owners, parts, strict=True))
                shares = [given.get(j, Share(0, 0, 0)) for j in range(built.target.agent_count)]
                fair, cost = self._judge(built, shares, built.owners)
                kept = world.all([fair, cost <= built.bounds[0]])
            elif built and not built.guarded:
                # Each further image of a number goes with the first, or each to the other side.
                others = product((parts, parts[::-1]), repeat=len(built.images) - 1)
                kept = world.any(self._splits(built, [parts, *deals]) for deals in others)
            reached += [path.when] * bool(built and not built.guarded)
            ways.append(world.all([path.when, world.no(world.all([path.valid, kept]))]))
        yes = world.all([dealt, solves(world, self.kind, self.source, parts)])
        return self._obligation("completeness", reached, ways, yes)

    def soundness(self) -> Obligation:
        world, reached, ways = self.world, [], []
        for path in self.paths:
            built = path.result
            shares, dealt = self._deal(built.target.agent_count if built and built.target else 2)
            no = [path.when, dealt, world.no(reveals_solution(world, self.kind, self.source, shares))]
            cheap = False
            if built and not built.guarded and not built.target:
                more = [self._deal(2, f"_{k}") for k in range(1, len(built.images))]
                no += [
                    world.all([dealt, world.no(reveals_solution(world, self.kind, self.source, s))])
                    for s, dealt in more
                ]
                cheap = self._splits(built, [shares, *(deal for deal, _ in more)])
                reached.append(world.all(no))
            elif built and not built.guarded:
                owners = [world.integer(f"owner_of_extra_{k}") for k in range(len(built.owners))]
                no += [world.all([owner >= 0, owner < len(shares)]) for owner in owners]
                fair, cost = self._judge(built, shares, owners)
                cheap = world.all([fair, world.any([cost < built.bounds[1], cost <= built.bounds[0]])])
                reached.append(world.all([*no, fair]))
            ways.append(world.all([*no, world.any([world.no(path.valid), cheap])]))
        return self._obligation("soundness", reached, ways)
