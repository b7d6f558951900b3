"""The two obligations for lists of one length, and the attempt at a proof from start to end."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from efxcheck.proofs.encoding.allocation import SymbolicAllocation
from efxcheck.proofs.encoding.instances import encode
from efxcheck.proofs.encoding.sources import reveals_solution, solves
from efxcheck.proofs.encoding.summaries import Part
from efxcheck.proofs.kinds.fixed_length.construction import Construction, ListExecution
from efxcheck.proofs.kinds.fixed_length.cross_check import find_mismatch
from efxcheck.proofs.kinds.real_runs import RealGadget, on_every_side
from efxcheck.proofs.obligations import Findings, Obligation, Search, all_hold, exact_search, satisfiable
from efxcheck.proofs.smt import RESOURCE_LIMIT, Model
from efxcheck.proofs.symbolic.context import Context, Path
from efxcheck.proofs.symbolic.errors import NotSymbolic
from efxcheck.proofs.symbolic.values import Truth
from problems import Groups, Source
from problems.witness import is_grouping
from reductions import Reduction
from reductions.layout import Layout
from solvers import Decision, solve

MAX_ALLOCATIONS = 150
MOST_SUSPECTS = 8
# An instance whose numbers are at most this is tried first, to show that the hypotheses can hold.
SMALL_NUMBER = 6
# The paper's gadgets at 12 numbers take up to twice the usual limit, and need room above that.
LIMIT_WITH_LAYOUT = 4 * RESOURCE_LIMIT
LIMIT_WITHOUT_LAYOUT = RESOURCE_LIMIT // 5


def prove(
    context: Context, copy: Reduction, real: RealGadget, *, length: int, part_count: int, use_layout: bool
) -> Findings:
    """Attempt the proof for lists of `length` numbers. The checked `copy` runs on unknowns, and `real` on numbers.

    With `use_layout`, the questions are small: a yes-instance is allocated as the layout declares, and of a no-instance
    only `reveals_solution` is denied. Without it they are exact, but their size doubles with each number.
    """
    execution = ListExecution(context, copy, length, part_count, with_layout=use_layout)
    if stopped := [path for path in execution.paths if path.error]:
        return Findings(obstacle=stopped[0].error, suspects=_suspects(execution, stopped))
    stated = _Obligations(execution, real, use_layout)
    obligations = [stated.completeness(), stated.soundness()]
    if all_hold(obligations) and (mismatch := find_mismatch(execution, real)):
        return Findings(obstacle=NotSymbolic("it treats unknowns and real numbers differently"), suspects=[mismatch])
    suspects = execution.instances(obligation.search.model for obligation in obligations)
    return Findings(obligations, suspects=suspects, formulas=execution.formulas())


def _suspects(execution: ListExecution, stopped: Sequence[Path[object]]) -> list[Source]:
    """Where the code could not be followed to its end, return instances on each side of what it had compared."""
    context = execution.context
    models = [context.example([path.condition]) for path in stopped]
    with suppress(NotSymbolic):
        # The code may loop on a number, so no large numbers are asked for.
        for model in islice(on_every_side(context, stopped[0]), MOST_SUSPECTS):
            models.append(model)
    return execution.instances(models)


class _Obligations:
    """States the promise about the paths of one execution, all of which ran to their end."""

    def __init__(self, execution: ListExecution, real: RealGadget, use_layout: bool) -> None:
        self.execution = execution
        self.context = context = execution.context
        self.source = execution.source
        self.real = real
        self.use_layout = use_layout
        self.limit = LIMIT_WITH_LAYOUT if use_layout else LIMIT_WITHOUT_LAYOUT
        # The path condition and the construction of each path on which the gadget applies.
        self.branches = [(path.condition, path.result) for path in execution.paths if path.result]
        # A target that would fail its own validation, as with a negative cost, breaks both obligations.
        self.malformed = context.any(
            context.all([path.condition, context.not_(path.valid)]) for path in execution.paths
        )

    def _obligation(self, direction: str, search: Search, hypotheses: list[Truth]) -> Obligation:
        small = self.context.all(number <= SMALL_NUMBER for number in self.source.numbers)
        return Obligation(direction, search, satisfiable(self.context, hypotheses, self.limit, example=small))

    def completeness(self) -> Obligation:
        """Ask for a yes-instance that none of the allocations that we know solves within the yes-case bound.

        A layout declares one allocation that should always do. Otherwise we start with none, and whenever Z3 finds an
        instance, we solve its target and add that allocation. "unsat" then says that they cover every yes-instance.
        """
        context, source = self.context, self.source
        solution = SymbolicAllocation.unknown(context, "part", source.grouping_shape, source.count)
        is_solved = solves(context, self.execution.kind, source, solution.parts(source.numbers))
        given = [solution.is_proper(), is_solved, *solution.facts]
        # For each branch: that the instance takes it, and that each allocation tried there misses the bound.
        misses = [[condition] for condition, _ in self.branches]

        def try_allocation(branch: int, holds: Sequence[Sequence[Truth]]) -> None:
            _, construction = self.branches[branch]
            allocation = SymbolicAllocation(context, holds, source.count)
            misses[branch].append(context.not_(self._meets_yes_bound(construction, allocation)))
            given.extend(allocation.facts)

        for branch, (_, construction) in enumerate(self.branches):
            if self.use_layout and not construction.ruled_out:
                try_allocation(branch, self._declared_allocation(construction, solution))

        tried: list[Groups] = []
        while True:
            broken = context.any([self.malformed, *map(context.all, misses)])
            search = exact_search(context, [*given, broken], self.limit)
            if self.use_layout or search.result != "sat":
                break
            bundles = self._real_allocation(search.model)
            if bundles is None or bundles in tried:
                break
            if len(tried) == MAX_ALLOCATIONS:
                raise NotSymbolic(f"its yes-instances need more than {MAX_ALLOCATIONS} different allocations")
            tried.append(bundles)
            for branch, (_, construction) in enumerate(self.branches):
                groups, items = construction.target.grouping_shape
                if is_grouping(bundles, groups, items):
                    try_allocation(branch, [[i in bundle for i in range(items)] for bundle in bundles])

        reached = context.any(condition for condition, construction in self.branches if not construction.ruled_out)
        return self._obligation("completeness", search, [*given, reached])

    def _meets_yes_bound(self, construction: Construction, allocation: SymbolicAllocation) -> Truth:
        is_solution, objective = encode(construction.target, allocation)
        sense, yes, _ = construction.bounds
        return self.context.all([allocation.is_proper(), is_solution, sense * objective <= sense * yes])

    def _declared_allocation(
        self, construction: Construction, solution: SymbolicAllocation
    ) -> Sequence[Sequence[Truth]]:
        """Return who holds what in the layout's yes-case. An owner who does not exist leaves it improper."""
        context, m, layout = self.context, self.source.count, construction.layout
        agent_count, item_count = construction.target.grouping_shape
        if not isinstance(layout, Layout) and construction.target.grouping_shape == self.source.grouping_shape:
            # The numbers were only changed one by one, so the same parts should do.
            return solution.holds
        if not isinstance(layout, Layout) or item_count != m + len(layout.extras):
            raise NotSymbolic("it turns one number into several")
        owned = list(zip(layout.part_owners, solution.holds, strict=False))
        holds = []
        for j in range(agent_count):
            numbers = [context.any(context.all([owner == j, part[i]]) for owner, part in owned) for i in range(m)]
            holds.append([*numbers, *(extra.owner == j for extra in layout.extras)])
        return holds

    def _real_allocation(self, model: Model) -> Groups | None:
        """Return an allocation within the yes-case bound for a model's instance, if the real gadget has one.

        It is only a guess to be tried on unknowns, so no fault here can make a proof wrong.
        """
        with suppress(Exception):
            [source] = self.execution.instances([model])
            reduced = self.real(model).reduce(source)
            best = solve(reduced.target, work_limit=1)
            bounds = reduced.promise()
            if isinstance(best, Decision) or bounds is None:
                parts: Groups | None = getattr(best, "parts", None)
                return parts
            if best.value is not None and bounds.within(best.value):
                return best.bundles
        return None

    def soundness(self) -> Obligation:
        """Ask for a no-instance whose target has a solution that beats the no-case bound, or meets the yes-case one."""
        context = self.context
        given: list[Truth] = []
        breaches = [self.malformed]
        reached = []
        for condition, construction in self.branches:
            target = construction.target
            groups, items = target.grouping_shape
            name = f"bundle_{groups}x{items}"
            allocation = SymbolicAllocation.unknown(context, name, target.grouping_shape, self.source.count)
            if self.use_layout and construction.ruled_out:
                # The allocation is of the fixed no-instance's items, so it says nothing about the source's numbers.
                hypothesis = condition
            else:
                hypothesis = context.all([condition, self._is_no_instance(allocation)])
            is_solution, objective = encode(target, allocation)
            given += [allocation.is_proper(), *allocation.facts]
            sense, yes, no = construction.bounds
            too_good = context.any([sense * objective < sense * no, sense * objective <= sense * yes])
            breaches.append(context.all([hypothesis, is_solution, too_good]))
            if not construction.ruled_out:
                reached.append(context.all([hypothesis, is_solution]) if target.never_infeasible else hypothesis)
        search = exact_search(context, [*given, context.any(breaches)], self.limit)
        return self._obligation("soundness", search, [*given, context.any(reached)])

    def _is_no_instance(self, allocation: SymbolicAllocation) -> Truth:
        """Return a condition that every no-instance meets. Without a layout, no other instance does."""
        context, kind, source = self.context, self.execution.kind, self.source
        if self.use_layout:
            return context.not_(reveals_solution(context, kind, source, allocation.parts(source.numbers)))
        solved = []
        for groups in source.candidates():
            # The parts are interchangeable, so the first number may as well be in the first.
            if 0 in groups[0]:
                parts = [Part(len(group), sum(source.numbers[i] for i in group)) for group in groups]
                solved.append(solves(context, kind, source, parts))
        return context.not_(context.any(solved))
