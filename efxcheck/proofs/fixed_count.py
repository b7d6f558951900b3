"""Proofs for a fixed count of numbers and all their values: the real construction runs on unknowns."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice, pairwise
from typing import Any, NamedTuple, cast

from efxcheck.proofs.deal import Deal
from efxcheck.proofs.formulas import Formulas, Writer, columns_of, other_unknowns
from efxcheck.proofs.obligations import Findings, Obligation, refutation, satisfiable
from efxcheck.proofs.real_runs import LARGE, on_every_side
from efxcheck.proofs.shares import Share, reveals_solution, solves
from efxcheck.proofs.smt import RESOURCE_LIMIT, Model
from efxcheck.proofs.symbols import NotSymbolic
from efxcheck.proofs.world import Path, Term, World, value_in
from problems import LEAST, Dealing, Groups, InputError, Source
from problems.witness import deals_out
from reductions import Bounds, Reduced, Reduction
from reductions.layout import Layout
from solvers import Decision, solve

MAX_ALLOCATIONS, MOST_SUSPECTS = 150, 8


class Built(NamedTuple):
    """The construction on one branch. `plan` is the last stage's layout, where that is to be followed."""

    reduced: Reduced
    target: Dealing
    bounds: Bounds
    plan: Any

    @property
    def numbers(self) -> list[Any]:
        return [*self.target.all_numbers(), self.bounds.yes, self.bounds.no]

    @property
    def form(self) -> tuple[Any, ...]:
        """All else that the proof takes from it."""
        rule, objective = (getattr(self.target, name, None) for name in ("fairness", "objective"))
        return type(self.target), self.target.deal_shape, rule, objective, self.reduced.guard is None


def _construct(reduction: Reduction, source: Any, declared: bool) -> Built | None:
    if not reduction.covers(source):
        return None
    reduced = reduction.reduce(source)
    for step in reduced.steps:
        if defect := step.defect():
            raise InputError(defect)
    if not isinstance(reduced.target, Dealing):
        raise NotSymbolic("its target is a problem of its own")
    last = reduced.steps[-1]
    plan = last.reduction.layout(last.source) if declared and last.reduction.layout else None
    # Without an objective every solution scores 0, and so is within the yes-case bound.
    return Built(reduced, reduced.target, reduced.promise() or Bounds(LEAST, 0, 0), plan)


class _Proof:
    def __init__(
        self, world: World, copy: Reduction, real: Callable[[Model], Reduction], count: int, bins: int, declared: bool
    ) -> None:
        self.kind: type[Source] = cast(Any, copy.source)
        self.world, self.real, self.declared = world, real, declared
        # The paper's gadgets at 12 numbers take up to twice the usual limit, and need room above that.
        self.limit = 4 * RESOURCE_LIMIT if declared else RESOURCE_LIMIT // 5
        numbers = [world.integer(f"s{i}") for i in range(count)]
        self.source = world.admitting(
            lambda: self.kind.of_numbers(numbers, bins, **world.parameters(self.kind.parameters))
        )
        self.paths = world.paths(lambda: _construct(copy, self.source, declared))
        self.built = [(path.when, path.result) for path in self.paths if path.result]
        self.malformed = world.any(world.all([path.when, world.no(path.valid)]) for path in self.paths)

    def instances(self, *models: Model | None) -> list[Any]:
        found = []
        for model in filter(None, models):
            with suppress(InputError):
                numbers, more = [model[f"s{i}"] for i in range(self.source.count)], self.kind.parameters
                found.append(
                    self.kind.of_numbers(cast(Any, numbers), self.source.part_count, **{n: model[n] for n in more})
                )
        return found

    def _satisfiable(self, hypotheses: list[Term]) -> str:
        small = self.world.all(number <= 6 for number in self.source.numbers)
        return satisfiable(self.world, hypotheses, self.limit, small)

    def _misses(self, built: Built, holders: list[list[Term]], facts: list[Term]) -> Term:
        """That this is no allocation within the yes-case bound."""
        deal = Deal(self.world, holders, self.source.count)
        fair, score = built.target.judged(deal)
        facts += deal.facts
        sense, yes, _ = built.bounds
        return self.world.no(self.world.all([deal.proper, fair, sense * score <= sense * yes]))

    def _lifted(self, built: Built, parts: list[list[Term]]) -> list[list[Term]]:
        """The yes-case allocation that the layout declares. An owner who does not exist leaves it improper."""
        (groups, items), plan = built.target.deal_shape, built.plan
        if not isinstance(plan, Layout) and (groups, items) == self.source.deal_shape:
            return parts
        if not isinstance(plan, Layout) or items != self.source.count + len(plan.extras):
            raise NotSymbolic("it turns one number into several")
        owned = list(zip(plan.part_owners, parts, strict=False))
        return [
            [self.world.any(self.world.all([o == j, part[i]]) for o, part in owned) for i in range(self.source.count)]
            + [extra.owner == j for extra in plan.extras]
            for j in range(groups)
        ]

    def _solved(self, model: Model) -> Groups | None:
        """An allocation within the bound for a model's instance, if the real gadget has one."""
        with suppress(Exception):
            reduced = self.real(model).reduce(*self.instances(model))
            best, bounds = solve(reduced.target, work_limit=1), reduced.promise()
            if isinstance(best, Decision) or bounds is None:
                return cast(Groups | None, getattr(best, "parts", None))
            return best.bundles if best.value is not None and bounds.within(best.value) else None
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
                groups, items = built.target.deal_shape
                if deals_out(bundles, groups, items):
                    ways.append(self._misses(built, [[i in b for i in range(items)] for b in bundles], yes))
        reached = world.any(when for when, built in self.built if not built.reduced.guard)
        return Obligation("completeness", result, self._satisfiable([*yes, reached]), text, model)

    def _is_no(self, deal: Deal) -> Term:
        """That the source is a no-instance; for a layout, only the part of that which the deal touches."""
        world, source = self.world, self.source
        if self.declared:
            return world.no(reveals_solution(world, self.kind, source, deal.shares(source.numbers)))
        deals = (parts for parts in source.candidates() if 0 in parts[0])
        splits = ([Share(len(part), sum(source.numbers[i] for i in part)) for part in parts] for parts in deals)
        return world.no(world.any(solves(world, self.kind, source, split) for split in splits))

    def soundness(self) -> Obligation:
        world, given, reached, ways = self.world, [], [], [self.malformed]
        for when, (reduced, target, (sense, yes_bound, no_bound), _) in self.built:
            shape = target.deal_shape
            deal = Deal.unknown(world, "bundle_{}x{}".format(*shape), *shape, self.source.count)
            no = world.all([when, True if self.declared and reduced.guard else self._is_no(deal)])
            fair, score = target.judged(deal)
            given += [deal.proper, *deal.facts]
            ways.append(
                world.all([no, fair, world.any([sense * score < sense * no_bound, sense * score <= sense * yes_bound])])
            )
            if not reduced.guard:
                reached.append(world.all([no, fair if target.never_infeasible else True]))
        result, model, text = refutation(world, [*given, world.any(ways)], self.limit, True)
        return Obligation("soundness", result, self._satisfiable([*given, world.any(reached)]), text, model)

    def _runs(self, path: Path[Built | None]) -> Iterator[Model]:
        # Among small or equal numbers, different formulas often agree by chance, and a float can pass for exact.
        apart = self.world.all(later >= earlier + 3 for earlier, later in pairwise([LARGE, *self.source.numbers]))
        about = path.result.numbers if path.result else []
        return on_every_side(self.world, path, True, [apart, True], about)

    def _matches(self, built: Built | None, model: Model, source: Any) -> bool:
        try:
            real = _construct(self.real(model), source, False)
        except (Exception, SystemExit):
            return False
        if real is None or built is None:
            return real is built
        return real.form == built.form and real.numbers == [value_in(model, number) for number in built.numbers]

    def differing(self) -> list[Any]:
        """An instance on which the real gadget does not do what its copy did on unknowns, if one is met."""
        for path in self.paths:
            for model in self._runs(path):
                [source] = self.instances(model)
                if not self._matches(path.result, model, source):
                    return [source]
        return []

    def formulas(self) -> Formulas:
        count, others = self.source.count, other_unknowns(self.kind, self.source.part_count)
        writer = Writer(self.world, f"the source's {count} numbers, s0 to s{count - 1}{others}")
        for path in self.paths:
            if path.result is None:
                writer.does_not_apply(path.when)
            elif path.result.reduced.guard:
                writer.turns_away(path.when)
            else:
                target, promise = path.result.target, path.result.bounds
                summary = writer.summary_of(target, promise if target.objective_sense else None)
                writer.builds(path.when, summary, list(map(str, range(target.deal_shape[1]))), columns_of(target))
        return writer.formulas

    def suspects(self, stopped: list[Path[Built | None]]) -> list[Any]:
        """Where the code could not be followed to its end, instances on each side of what it had compared."""
        models = [self.world.example([path.when]) for path in stopped]
        with suppress(NotSymbolic):
            # The code may loop on a number, so these get no large ones unasked.
            for model in islice(on_every_side(self.world, stopped[0], True, [True], []), MOST_SUSPECTS):
                models.append(model)
        return self.instances(*models)


def prove(
    world: World, copy: Reduction, real: Callable[[Model], Reduction], count: int, bins: int, declared: bool
) -> Findings:
    """`copy` runs on unknowns, and `real(model)` on numbers. With `declared`, the layout's allocation is used."""
    proof = _Proof(world, copy, real, count, bins, declared)
    if stopped := [path for path in proof.paths if path.error]:
        return Findings([], stopped[0].error, proof.suspects(stopped))
    found = [proof.completeness(), proof.soundness()]
    if all(obligation.result == "unsat" for obligation in found) and (differing := proof.differing()):
        return Findings([], NotSymbolic("it treats unknowns and real numbers differently"), differing)
    return Findings(found, None, proof.instances(*(obligation.model for obligation in found)), proof.formulas())
