"""Proofs for lists of every length.

The gadget's own layout runs on a summary of the source. A bundle is known only by how many of the
numbers it holds, their sum, the least of them, and which extras it has. Every real allocation has
such a summary, so if no summary breaks the promise, no allocation does.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, cast

from efxcheck.proofs import facts
from efxcheck.proofs.obligations import Findings, Obligation, refutation, satisfiable
from efxcheck.proofs.replica import Replica
from efxcheck.proofs.shares import Share, reveals_solution, solves
from efxcheck.proofs.smt import RESOURCE_LIMIT, Model
from efxcheck.proofs.summary import Summary, consistent
from efxcheck.proofs.symbols import NotSymbolic, polynomial
from efxcheck.proofs.world import Path, Term, World, value_in
from problems import EFX, InputError, MinCostEFx, Source, Split
from problems.integers import rational, whole
from reductions import Reduction
from reductions.base import exact
from reductions.layout import Layout, Renumbering, construct

NUMBER = "number"
REAL_COUNTS, LONGEST_SUSPECT = (4, 101, 1000), 2000


class Line(NamedTuple):
    """What a layout makes of a number: slope × number + offset."""

    slope: Any
    offset: Any

    def at(self, number: Any) -> Any:
        return self.slope * number + self.offset

    def over(self, share: Share) -> Any:
        return self.slope * share.total + self.offset * share.number_count


@dataclass
class Built:
    """The construction on one branch. `target` has one item that stands for all the numbers, then the extras."""

    current: Any
    guarded: bool = False
    value: Line = field(default=Line(1, 0))
    prices: list[Line] = field(default_factory=list)
    target: MinCostEFx | None = None
    owners: Sequence[Any] = ()
    part_owners: Sequence[int] = ()
    bounds: tuple[Any, Any] = (0, 0)


class _Proof:
    def __init__(self, world: World, copy: Reduction, bins: int) -> None:
        self.kind: type[Source] = cast(Any, copy.source)
        self.world, self.copy, self.smallest = world, copy, self.kind.least_number
        count, total, largest = map(world.integer, ("count", "total", "largest"))
        self.source: Any = Summary(self.kind, count, total, largest, bins, **world.parameters(self.kind.parameters))
        source, self.number = self.source, world.integer(NUMBER)
        world.assume(source.count >= 1, source.largest >= 1, source.largest <= source.total)
        world.assume(world.all(self.kind.in_range(source)), self.smallest <= self.number, self.number <= source.largest)
        self.paths = world.paths(self._construct)
        self.hints: list[Term] = []
        # One size at which the hypotheses hold shows that they can, and keeps that question easy.
        self.example = world.all([source.count == 6, source.total == 60])

    def _line(self, made: Any) -> Line:
        slope = polynomial(made)[0].get((NUMBER,), 0)
        if NUMBER in self.world.involved([offset := made - slope * self.number]):
            raise NotSymbolic("it is not linear in the number")
        return Line(slope, offset)

    def _construct(self) -> Built | None:
        source, number, built = self.source, self.number, Built(self.source)
        if not self.copy.covers(source):
            return None
        for stage in self.copy.stages:
            if stage.layout is None:
                raise NotSymbolic("it has no layout")
            if any(guard.fires(built.current) for guard in stage.guards):
                # Only the first stage's stand-in is checked, so no later guard may fire.
                self.world.demands.append(stage is self.copy.stages[0])
                return replace(built, guarded=True)
            plan = stage.layout(built.current)
            if type(plan) not in (Layout, Renumbering):
                raise NotSymbolic("its layout is of an unknown kind")
            # A second copy: what the layout made for itself must not change from one number to the next.
            plan = Replica().of(plan)
            if isinstance(plan, Layout):
                return self._finish(built, stage, plan, number)
            made, kind = plan.each(number), stage.target
            if len(made) != 1 or not issubclass(self.kind, Split) or not issubclass(kind, Split):
                raise NotSymbolic("it turns one number into several")
            number = whole(made[0], "numbers", 1)
            built.value = self._line(number)
            if built.value.slope != 1:
                raise NotSymbolic("it does more to a number than shift it")
            more = {name: rational(getattr(plan, name), name) for name in kind.parameters}
            total = built.value.over(Share(source.count, source.total))
            built.current = Summary(kind, source.count, total, built.value.at(source.largest), **more)
            self.world.demands += [self.world.all(kind.in_range(built.current)), total % 2 == 0]
        return built

    def _finish(self, built: Built, stage: Reduction, plan: Layout, number: Any) -> Built:
        target = built.target = construct(plan, [number])
        if target.fairness != EFX:
            raise NotSymbolic("the summary serves EFx only")
        built.value = self._line(target.values[0])
        if built.value.slope < 0:
            raise NotSymbolic("a larger number becomes a smaller value")
        built.prices = [] if target.factors else [self._line(row[0]) for row in target.costs]
        built.owners, built.part_owners = [extra.owner for extra in plan.extras], list(plan.part_owners)
        agents = range(target.agent_count)
        if len(built.part_owners) != self.source.part_count or len(set(built.part_owners)) < self.source.part_count:
            raise NotSymbolic("its layout does not give each part an agent of its own")
        owners = [*built.owners, *built.part_owners]
        exist = [self.world.any(owner == j for j in agents) for owner in owners]
        if any(found is False for found in exist):
            raise NotSymbolic(f"its layout names an owner who is none of the agents 0 to {agents[-1]}")
        self.world.demands += exist
        assert stage.yes_at_most and stage.no_at_least
        built.bounds = exact(stage.yes_at_most(built.current), "yes"), exact(stage.no_at_least(built.current), "no")
        return built

    def _deal(self, count: int) -> tuple[list[Share], Term]:
        names = ("count", "sum", "least")
        shares = [Share(*(self.world.integer(f"{name}_{j}") for name in names)) for j in range(count)]
        return shares, consistent(self.world, self.source, shares, self.smallest)

    def _hint(self, built: Built, shares: Sequence[Share]) -> None:
        """Facts about the products that these shares give rise to."""
        world, source = self.world, self.source
        counts, count, half = [share.number_count for share in shares], source.count, source.total // 2
        self.hints += facts.multiples(world, [0, 1, 2, count], half)
        if built.current is not source:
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
        """Whether these shares and owners of the extras are EFx, or solve the target, and what they cost."""
        world, target = self.world, built.target
        self._hint(built, shares)
        if target is None:
            parts = [Share(share.number_count, built.value.over(share)) for share in shares]
            return solves(world, cast(Any, self.copy.target), built.current, parts), 0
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

    def _obligation(self, direction: str, reached: list[Term], ways: list[Term], given: Term = True) -> Obligation:
        world, hints, self.hints = self.world, self.hints, []
        result, model, text = refutation(world, [*hints, given, world.any(ways)], RESOURCE_LIMIT, False)
        hypotheses = satisfiable(world, [*hints, given, world.any(reached)], RESOURCE_LIMIT // 10, self.example)
        return Obligation(direction, result, hypotheses, text, model)

    def completeness(self) -> Obligation:
        world, reached, ways = self.world, [], []
        parts, dealt = self._deal(self.source.part_count)
        for path in self.paths:
            built, kept = path.result, path.result is None
            if built and not built.guarded:
                given = dict(zip(built.part_owners, parts, strict=False))
                agents = range(built.target.agent_count if built.target else 0)
                fair, cost = self._judge(built, [given.get(j, Share(0, 0, 0)) for j in agents] or parts, built.owners)
                kept = world.all([fair, cost <= built.bounds[0]])
                reached.append(path.when)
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
            if built and not built.guarded:
                owners = [world.integer(f"owner_of_extra_{k}") for k in range(len(built.owners))]
                no += [world.all([owner >= 0, owner < len(shares)]) for owner in owners]
                fair, cost = self._judge(built, shares, owners)
                cheap = world.all([fair, world.any([cost < built.bounds[1], cost <= built.bounds[0]])])
                reached.append(world.all([*no, fair if built.target else True]))
            ways.append(world.all([*no, world.any([world.no(path.valid), cheap])]))
        return self._obligation("soundness", reached, ways)

    def realised(self, model: Model | None) -> Iterator[Any]:
        """Lists with a model's count and total: one that also has its largest number, and an even one."""
        count, total, largest = (int((model or {}).get(name, 0)) for name in ("count", "total", "largest"))
        for first in ([largest], []) if model and 0 < count <= LONGEST_SUSPECT else ():
            others, left = count - len(first), total - sum(first)
            more = {name: (model or {}).get(name, 0) for name in self.kind.parameters}
            with suppress(InputError):
                numbers = first + [(left + i) // others for i in range(others)]
                yield self.kind.of_numbers(numbers, self.source.part_count, **more)

    def _matches(self, path: Path[Built | None], real: Callable[[Model], Reduction], source: Any) -> bool:
        """If a real instance takes this branch, is the real target the one that the branch describes?"""
        built, names = path.result, [name for name in vars(self.source) if name != "half"]
        assert built is not None
        target = built.target
        rows = [] if target is None else [target.values, *(() if target.factors else target.costs)]
        fixed = [*(entry for row in rows for entry in row[1:]), *((target and target.factors) or ()), *built.bounds]
        lines = [built.value, *built.prices]
        pinned = [getattr(self.source, name) == getattr(source, name) for name in names]
        model = self.world.example([path.when, *pinned], [*fixed, *(line.offset for line in lines)])
        if not model:
            return True
        try:
            reduced = real(model).reduce(source)
            made: Any = reduced.target
            bounds = reduced.bounds() if target else (0, 0)
        except (Exception, SystemExit):
            return False
        rows = [made.numbers] if target is None else [made.values, *(() if made.factors else made.costs)]
        actual = [*(x for row in rows for x in row[source.count :]), *((target and made.factors) or ()), *bounds]
        lines = [Line(line.slope, value_in(model, line.offset)) for line in lines]
        return actual == [value_in(model, entry) for entry in fixed] and [
            list(row[: source.count]) for row in rows
        ] == [list(map(line.at, source.numbers)) for line in lines]

    def differing(self, real: Callable[[Model], Reduction]) -> list[Any]:
        """Real instances, long ones too, that the gadget does not build as its layout says."""
        parts = self.source.part_count
        lists = ([1 + i * i % 17 for i in range(-(-count // parts))] * parts for count in REAL_COUNTS)
        sources = [self.kind.of_numbers(numbers, parts) for numbers in lists]
        followed = [path for path in self.paths if path.result and not path.result.guarded]
        return [source for source in sources if not all(self._matches(path, real, source) for path in followed)]


def prove(world: World, copy: Reduction, real: Callable[[Model], Reduction], bins: int) -> Findings:
    """Both directions, short of the guards' stand-in. `copy` runs on unknowns, and `real(model)` on numbers."""
    proof = _Proof(world, copy, bins)
    if stopped := [path for path in proof.paths if path.error]:
        suspects = [source for path in stopped for source in proof.realised(world.example([path.when]))]
        return Findings([], stopped[0].error, suspects)
    if NUMBER in world.involved(path.when for path in proof.paths):
        raise NotSymbolic("its layout branches on a single number")
    found = [proof.completeness(), proof.soundness()]
    if all(obligation.result == "unsat" for obligation in found) and (differing := proof.differing(real)):
        return Findings([], NotSymbolic("its layout does not describe what it builds"), differing)
    return Findings(found, None, [source for obligation in found for source in proof.realised(obligation.model)])
