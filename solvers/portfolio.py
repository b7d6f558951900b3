"""The one entry point. It picks methods from the instance alone, and by work done, never by the clock."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from importlib import import_module
from itertools import count
from math import inf
from types import ModuleType
from typing import Any, Literal, overload

from problems import FairDivision, InputError, Instance, MinCostEFx, Problem, Source, Split, TightBinPacking
from problems.errors import brief
from solvers import greedy
from solvers.base import Allocation, Budget, Decision, Optimum, Progress, Refusal, SolverFault
from solvers.division.best import Best

# Each name is a module of this package, imported on first use, with `search` or `decide` in it.
# For a fair division it is a module of `division`, with `divide`.
SOLVERS: dict[str, tuple[type, ...]] = {
    "enumeration": (Problem,),
    "branch-and-bound": (MinCostEFx, FairDivision),
    "levels": (MinCostEFx,),
    "cp-sat": (MinCostEFx, FairDivision),
    "matching": (MinCostEFx,),
    "value-dp": (MinCostEFx,),
    "type-dp": (MinCostEFx,),
    "kernel": (MinCostEFx,),
    "greedy": (MinCostEFx,),
    "approximate": (MinCostEFx,),
    "subset-sum": (Split,),
    "bin-completion": (TightBinPacking,),
    "arc-flow": (TightBinPacking,),
}
RIVALS = frozenset({"levels", "cp-sat"})
Plan = Iterator[tuple[str, float]]


@cache
def _module(name: str) -> ModuleType:
    return import_module("solvers." + name.replace("-", "_"))


def _plan(instance: Instance) -> Plan:
    """Methods in turn with the work each may do. Allowances grow, so each gets its chance."""
    if isinstance(instance, FairDivision):
        for work in [] if callable(instance.fairness) else (0.05 * 4**turn for turn in range(40)):
            # Up to about twenty items the search wins nearly always, and CP-SAT is for the rest.
            yield from (("branch-and-bound", work * (40 if instance.item_count <= 20 else 1)), ("cp-sat", 2 * work))
        yield "enumeration", inf
    elif not isinstance(instance, MinCostEFx):
        first, *others = instance.solver_names
        # The first is quick on small instances, and takes over again if the others decline.
        yield from [(first, 0.02)] * bool(others) + [(name, inf) for name in (*others, first)]
    else:
        if instance.agent_count > 12:
            yield "matching", inf
        # With few agents, few sets of loads can occur, and the memo soon makes up for weaker bounds.
        yield "branch-and-bound", 0.025 if instance.agent_count <= 3 else 0.005
        # CP-SAT sees many copies of a few items as a handful of counts.
        columns = instance.values if instance.factors else zip(instance.values, *instance.costs, strict=True)
        if instance.item_count >= 20 * len(set(columns)):
            yield "cp-sat", 1.0
        for turn in count():
            work = 0.1 * 5**turn
            yield from (("levels", work), ("cp-sat", work / 2), ("branch-and-bound", work))


def _optimise(instance: MinCostEFx, plan: Plan, budget: Budget, chosen: bool, wanted: Fraction | None) -> Allocation:
    progress, name = Progress(instance.factored(), wanted=wanted), "greedy"
    refused: set[str] = set()
    for method, work in plan:
        if method in refused:
            continue
        try:
            # The last method left need not take turns.
            _module(method).search(progress, budget if refused >= RIVALS else budget.share(work))
            name = method
        except Refusal:
            if chosen:
                raise
            refused.add(method)
        if progress.closed or budget.spent or refused >= RIVALS | {"branch-and-bound"}:
            break
    if not (progress.closed or progress.guarantee):
        greedy.start(progress)
    assert progress.cost is not None and progress.bundles is not None
    if progress.lower_bound > progress.cost:
        raise SolverFault(f"the lower bound exceeds an allocation's cost for {instance}")
    status: Literal["optimal", "bounded"] = "optimal" if progress.closed else "bounded"
    ratios = progress.guarantee, progress.wanted
    return Allocation(
        status, progress.cost, progress.lower_bound, progress.bundles, name, instance, budget.used, *ratios
    )


def _divide(instance: FairDivision, plan: Plan, budget: Budget, chosen: bool) -> Optimum | Decision:
    best, name = Best(instance), "none"
    refused: set[str] = set()
    for method, work in (turn for turn in plan if turn[0] not in refused):
        try:
            # The last method left need not take turns.
            _module(f"division.{method}").divide(best, budget if refused else budget.share(work))
            name = method
        except Refusal:
            if chosen:
                raise
            refused.add(method)
        if best.closed or budget.spent:
            break
    return best.result(name, budget.used)


def _decide(instance: Problem, plan: Plan, budget: Budget, chosen: bool) -> Decision:
    for method, work in plan:
        try:
            decision: Decision = _module(method).decide(instance, budget.share(work))
        except Refusal:
            if chosen:
                raise
            decision = Decision("unknown")
        decision.solver, decision.work = method, budget.used
        if decision.answer != "unknown" or budget.spent:
            break
    if decision.answer == "yes" and not instance.is_solution(decision.parts):
        raise SolverFault(f"{decision.parts} does not solve {instance}")
    return decision


@overload
def solve(
    instance: MinCostEFx,
    solver: str = ...,
    time_limit: float | None = ...,
    work_limit: float | None = ...,
    epsilon: Any = ...,
) -> Allocation: ...
@overload
def solve(
    instance: Source,
    solver: str = ...,
    time_limit: float | None = ...,
    work_limit: float | None = ...,
    epsilon: Any = ...,
) -> Decision: ...
@overload
def solve(
    instance: Problem,
    solver: str = ...,
    time_limit: float | None = ...,
    work_limit: float | None = ...,
    epsilon: Any = ...,
) -> Optimum | Decision: ...
def solve(
    instance: Instance,
    solver: str = "auto",
    time_limit: float | None = None,
    work_limit: float | None = None,
    epsilon: Any = None,
) -> Optimum | Decision:
    """Solve an instance of any of the problems exactly. Every witness is checked against the definition.

    `time_limit` is in seconds. `work_limit` is in counted steps, scaled to about seconds, and so
    gives the same result on every machine. A named solver that does not apply raises `Refusal`.
    `epsilon` is for the solver `approximate`.

    >>> result = solve(MinCostEFx(values=[3, 1, 0], costs=[[0, 0, 0], [3, 1, 3]]))
    >>> result.status, result.cost, result.bundles
    ('optimal', 3, [[1, 2], [0]])
    """
    if not isinstance(instance, Instance):
        raise InputError(f"instance: expected an instance of one of the problems, got {brief(instance)}")
    for field, limit in (("time_limit", time_limit), ("work_limit", work_limit)):
        if limit is not None and not (isinstance(limit, int | float) and limit >= 0):
            raise InputError(f"{field}: expected a number that is at least 0, got {brief(limit)}")
    if epsilon is not None and solver != "approximate":
        raise InputError("epsilon: only the solver approximate takes it")
    if solver == "auto":
        plan = _plan(instance)
    elif solver not in SOLVERS:
        raise InputError(f"solver: {brief(solver)} is none of auto, {', '.join(SOLVERS)}")
    elif not isinstance(instance, SOLVERS[solver]):
        raise Refusal(f"{solver} does not apply: it does not solve {instance.problem}")
    else:
        plan = iter([(solver, inf)])
    budget = Budget(time_limit, work_limit)
    try:
        if isinstance(instance, MinCostEFx):
            wanted = _module(solver).wanted(instance.agent_count, epsilon) if solver == "approximate" else None
            return _optimise(instance, plan, budget, solver != "auto", wanted)
        if isinstance(instance, FairDivision):
            return _divide(instance, plan, budget, chosen=solver != "auto")
        return _decide(instance, plan, budget, chosen=solver != "auto")
    except Refusal as refusal:
        raise Refusal(f"{solver} does not apply: {refusal}") from None
