"""The one entry point. It picks methods from the instance alone, and by work done, never by the clock."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import count
from math import inf
from types import ModuleType
from typing import Any, Literal, overload

from problems import FairDivision, InputError, Instance, MinCostEFx, Problem, Source, Split, TightBinPacking
from problems.errors import Unsupported, brief
from problems.subclasses import redefined
from solvers import greedy, waiting
from solvers.base import Allocation, Breakdown, Budget, Decision, Division, Optimum, Progress, Refusal, SolverFault
from solvers.division.best import Best

# Each name is a module of this package, imported on first use, with `search` or `decide` in it.
# For a fair division it is a module of `division`, with `divide`.
SOLVERS: dict[str, tuple[type, ...]] = {
    "enumeration": (Problem,),
    "branch-and-bound": (MinCostEFx, FairDivision),
    "two-agents": (MinCostEFx,),
    "levels": (MinCostEFx,),
    "even-shares": (MinCostEFx,),
    "cp-sat": (MinCostEFx, FairDivision),
    "matching": (MinCostEFx,),
    "value-dp": (MinCostEFx,),
    "type-dp": (MinCostEFx,),
    "kernel": (MinCostEFx,),
    "greedy": (MinCostEFx,),
    "approximate": (MinCostEFx,),
    "subset-sum": (Split,),
    "bin-completion": (TightBinPacking,),
    "re-split": (TightBinPacking,),
    "prices": (TightBinPacking,),
    "arc-flow": (TightBinPacking,),
}
RIVALS = frozenset({"levels", "cp-sat"})
# The methods that take turns for as long as any of them has work left.
IN_TURNS = RIVALS | {"even-shares", "branch-and-bound"}
# These load large libraries, which a time limit must not wait for.
HEAVY = frozenset({"levels", "cp-sat", "division.cp-sat", "matching", "prices", "arc-flow"})
# A question that is settled ends the search only after this much work, so small instances still get their optimum.
COURTESY = 0.3
Plan = Iterator[tuple[str, float]]
Settled = Callable[[Any, Any], bool] | None
_modules: dict[str, ModuleType] = {}


def _module(name: str, budget: Budget) -> ModuleType:
    if name not in _modules:
        load = partial(import_module, "solvers." + name.replace("-", "_"))
        _modules[name] = waiting.until(budget.deadline, load) if name in HEAVY and budget.deadline < inf else load()
    return _modules[name]


def _go_on_without(method: str, refusal: Refusal) -> None:
    """The automatic choice expects a method to decline, but not to break down."""
    if isinstance(refusal, Breakdown):
        warnings.warn(f"the search goes on without {method}: {refusal}", RuntimeWarning, stacklevel=1)


def _kind_count(instance: MinCostEFx) -> int:
    return len(set(instance.values if instance.factors else zip(instance.values, *instance.costs, strict=True)))


def _allocation_plan(instance: MinCostEFx) -> Plan:
    """Methods in turn with the work each may do. Allowances grow, so each gets its chance."""
    m, n = len(instance.values), instance.agent_count
    if n == 2 and 10 < m <= 32:
        yield "two-agents", inf
    if n > 12:
        yield "matching", inf
    # CP-SAT sees many copies of a few items as a handful of counts. With huge values, search rarely beats it.
    few_kinds = m >= 20 and m >= 20 * _kind_count(instance)
    if few_kinds and n > 2 and max(instance.values) >= 2**31:
        yield "cp-sat", 0.1
    # With few agents, few sets of loads can occur, and the memo soon makes up for weaker bounds.
    yield "branch-and-bound", 0.025 if n <= 3 else 0.005
    yield "two-agents", inf
    if m > 30:
        yield "even-shares", 0.3
    if few_kinds:
        yield "cp-sat", 1.0
    for turn in count():
        work = 0.1 * 5**turn
        yield from (("levels", work), ("even-shares", 1000 * work), ("cp-sat", work / 2), ("branch-and-bound", work))


def _plan(instance: Problem) -> Plan:
    if isinstance(instance, FairDivision):
        for work in [] if callable(instance.fairness) else (0.05 * 4**turn for turn in range(40)):
            # Up to about twenty items the search wins nearly always, and CP-SAT is for the rest.
            yield from (("branch-and-bound", work * (40 if instance.item_count <= 20 else 1)), ("cp-sat", 2 * work))
        yield "enumeration", inf
    else:
        first, *others = instance.solver_names
        # The first is quick on small instances, and takes over again if the others decline.
        yield from [(first, 0.02)] * bool(others) + [(name, inf) for name in (*others, first)]


def _optimise(instance: MinCostEFx, solver: str, budget: Budget, epsilon: Any, settled: Settled) -> Allocation:
    progress, name, chosen = Progress(instance.factored()), "greedy", solver != "auto"
    if solver == "approximate":
        progress.wanted = _module(solver, budget).wanted(instance.agent_count, epsilon)
    # On a large instance even the fallback takes a while, so it must not be left until the time is up.
    large = budget.deadline < inf and len(instance.values) * instance.agent_count > 20_000
    if started := large and solver not in ("greedy", "approximate"):
        greedy.start(progress)
    # The methods that declined, or that have done all that they can.
    finished: set[str] = set()
    for method, work in [(solver, inf)] if chosen else _allocation_plan(progress.instance):
        if method in finished:
            continue
        if started and budget.spent and not chosen:
            break
        # The last method left need not take turns.
        share = budget if method == "branch-and-bound" and finished >= RIVALS else budget.share(work)
        try:
            _module(method, budget).search(progress, share)
            name = method
            if method == "even-shares" and not share.spent and "branch-and-bound" in finished:
                finished.add(method)
        except TimeoutError:
            pass
        except Refusal as refusal:
            if chosen:
                raise
            _go_on_without(method, refusal)
            finished.add(method)
        if progress.closed or budget.spent:
            break
        if settled and budget.used > COURTESY and settled(progress.cost, progress.lower_bound):
            break
        if finished >= IN_TURNS:
            # Local search has no end of its own, so it runs only where a limit gives it one.
            if budget.limited:
                name = "local-search"
                _module(name, budget).search(progress, budget)
            break
    if not (progress.closed or progress.guarantee or started):
        greedy.start(progress)
    cost, bound = progress.cost, progress.lower_bound
    assert cost is not None and progress.bundles is not None
    if bound > cost:
        raise SolverFault(f"the lower bound exceeds an allocation's cost for {instance}")
    status: Literal["optimal", "bounded"] = "optimal" if bound == cost else "bounded"
    ratios = progress.guarantee, progress.wanted
    return Allocation(status, cost, bound, progress.bundles, name, instance, budget.used, *ratios)


def _divide(instance: FairDivision, plan: Plan, budget: Budget, chosen: bool, settled: Settled) -> Optimum | Decision:
    best, name = Best(instance), "none"
    if not chosen:
        best.try_an_item_each(budget)
    if best.closed:
        return best.result("counting", budget.used)
    refused: set[str] = set()
    for method, work in (turn for turn in plan if turn[0] not in refused):
        try:
            # The last method left need not take turns.
            _module(f"division.{method}", budget).divide(best, budget if refused else budget.share(work))
            name = method
        except TimeoutError:
            pass
        except Refusal as refusal:
            if chosen:
                raise
            _go_on_without(method, refusal)
            refused.add(method)
        if best.closed or budget.spent:
            break
        so_far = best.result(name, budget.used)
        if settled and budget.used > COURTESY and isinstance(so_far, Division) and settled(so_far.value, so_far.bound):
            break
    result = best.result(name, budget.used)
    result.instance = instance
    return result


def decide(instance: Problem, budget: Budget, solver: str = "auto") -> Decision:
    for method, work in _plan(instance) if solver == "auto" else [(solver, inf)]:
        try:
            decision: Decision = _module(method, budget).decide(instance, budget.share(work))
        except TimeoutError:
            decision = Decision("unknown")
        except Refusal as refusal:
            if solver != "auto":
                raise
            _go_on_without(method, refusal)
            decision = Decision("unknown")
        decision.solver, decision.work, decision.instance = method, budget.used, instance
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
    return solve_until(None, instance, solver, time_limit, work_limit, epsilon)


def _by_own_definition(instance: Problem, solver: str, names: list[str]) -> str:
    """The solver for a subclass that overrides these names. Only enumeration asks the subclass itself."""
    change = f"{type(instance).__name__} overrides `{names[0]}`"
    if isinstance(instance, MinCostEFx | FairDivision):
        raise Unsupported(
            f"{change}, which no solver would follow; for a rule of your own, "
            "pass a function as the `fairness` of a FairDivision, or derive the class from Problem"
        )
    if solver not in ("auto", "enumeration"):
        raise Refusal(f"{solver} does not apply: {change}, which only enumeration follows")
    return "enumeration"


def solve_until(
    settled: Settled, instance: Instance, solver: str, seconds: float | None, work: float | None, epsilon: Any = None
) -> Optimum | Decision:
    """As `solve`, but it may stop once `settled(value, bound)` says that the caller's question has its answer."""
    if not isinstance(instance, Instance):
        raise InputError(f"instance: expected an instance of one of the problems, got {brief(instance)}")
    for field, limit in (("time_limit", seconds), ("work_limit", work)):
        if limit is not None and not (isinstance(limit, (int, float)) and limit >= 0):
            raise InputError(f"{field}: expected a number that is at least 0, got {brief(limit)}")
    if epsilon is not None and solver != "approximate":
        raise InputError("epsilon: only the solver approximate takes it")
    if solver != "auto":
        if solver not in SOLVERS:
            raise InputError(f"solver: {brief(solver)} is none of auto, {', '.join(SOLVERS)}")
        if not isinstance(instance, SOLVERS[solver]):
            raise Refusal(f"{solver} does not apply: it does not solve {instance.problem}")
    if names := redefined(type(instance)):
        solver = _by_own_definition(instance, solver, names)
    budget = Budget(seconds, work)
    try:
        if isinstance(instance, MinCostEFx):
            return _optimise(instance, solver, budget, epsilon, settled)
        if isinstance(instance, FairDivision):
            plan = _plan(instance) if solver == "auto" else iter([(solver, inf)])
            return _divide(instance, plan, budget, solver != "auto", settled)
        return decide(instance, budget, solver)
    except Breakdown:
        raise
    except Refusal as refusal:
        raise Refusal(f"{solver} does not apply: {refusal}") from None
