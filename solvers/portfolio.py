"""`solve`, the one entry point: it checks the arguments, starts a record, follows a plan and returns the result."""

from __future__ import annotations

from fractions import Fraction
from math import inf
from typing import Literal, overload

from problems import FairDivision, InputError, MinCostEFx, Problem, Source
from problems.errors import Unsupported, brief
from problems.subclasses import redefined
from solvers import catalogue, greedy, own_decide, plans
from solvers.base import Allocation, Decision, Division, Optimum
from solvers.budget import Budget
from solvers.division import scores
from solvers.errors import Breakdown, Refusal, SolverFault
from solvers.progress import P, Progress
from solvers.turns import Plan, Settled, Turn, take_turns

AUTO = "auto"
# A string is a decimal or a fraction, such as "0.1" or "1/3".
Epsilon = Fraction | float | str | None
# From this many pairs of an agent and an item, even the greedy allocation takes a noticeable time.
LARGE = 20_000


@overload
def solve(
    instance: MinCostEFx,
    solver: str = ...,
    time_limit: float | None = ...,
    work_limit: float | None = ...,
    epsilon: Epsilon = ...,
) -> Allocation: ...
@overload
def solve(
    instance: Source,
    solver: str = ...,
    time_limit: float | None = ...,
    work_limit: float | None = ...,
    epsilon: Epsilon = ...,
) -> Decision: ...
@overload
def solve(
    instance: Problem,
    solver: str = ...,
    time_limit: float | None = ...,
    work_limit: float | None = ...,
    epsilon: Epsilon = ...,
) -> Optimum | Decision: ...
def solve(
    instance: Problem,
    solver: str = AUTO,
    time_limit: float | None = None,
    work_limit: float | None = None,
    epsilon: Epsilon = None,
) -> Optimum | Decision:
    """Solve an instance of any of the problems exactly. Every witness is checked against the definition.

    Returns an `Allocation` for MinCost-EFx, a `Division` for a fair division with an objective, and otherwise a
    `Decision`. If a limit comes first, the result says so.

    `solver` is `auto` or a name in `SOLVERS`; a named one that does not apply raises `Refusal`. `time_limit` is in
    seconds. `work_limit` is in counted steps, scaled to about seconds, and so gives the same result on every machine.
    `epsilon` is for the solvers `approximate` and `four-thirds`.

    >>> result = solve(MinCostEFx(values=[3, 1, 0], costs=[[0, 0, 0], [3, 1, 3]]))
    >>> result.status, result.cost, result.bundles
    ('optimal', 3, [[1, 2], [0]])
    """
    return solve_until(None, instance, solver, time_limit, work_limit, epsilon)


def solve_until(
    settled: Settled | None,
    instance: Problem,
    solver: str,
    seconds: float | None,
    work: float | None,
    epsilon: Epsilon = None,
) -> Optimum | Decision:
    """As `solve`, but it may stop once `settled(value, bound)` says that the caller's question has its answer."""
    _check_arguments(instance, solver, seconds, work, epsilon)
    asks_own_method = solver == AUTO and own_decide.is_offered(instance)
    if overridden := redefined(type(instance)):
        solver = _solver_for_subclass(instance, solver, overridden[0])
    budget = Budget(seconds, work)
    if asks_own_method:
        decision = own_decide.decision(instance, budget)
        if decision is not None:
            return decision
    try:
        if isinstance(instance, MinCostEFx):
            return _allocation(instance, solver, budget, settled, epsilon)
        if isinstance(instance, FairDivision):
            return _division(instance, solver, budget, settled)
        return decide(instance, budget, solver)
    except Breakdown:
        raise
    except Refusal as refusal:
        raise Refusal(f"{solver} does not apply: {refusal}") from None


def _check_arguments(instance: object, solver: str, seconds: object, work: object, epsilon: object) -> None:
    if not isinstance(instance, Problem):
        raise InputError(f"instance: expected an instance of one of the problems, got {brief(instance)}")
    for name, limit in (("time_limit", seconds), ("work_limit", work)):
        if limit is not None and not (isinstance(limit, (int, float)) and limit >= 0):
            raise InputError(f"{name}: expected a number that is at least 0, got {brief(limit)}")
    if epsilon is not None and solver not in catalogue.WITH_EPSILON:
        raise InputError(f"epsilon: only the solvers {' and '.join(catalogue.WITH_EPSILON)} take it")
    if solver == AUTO:
        return
    if solver not in catalogue.SOLVERS:
        raise InputError(f"solver: {brief(solver)} is none of {AUTO}, {', '.join(catalogue.SOLVERS)}")
    if not isinstance(instance, catalogue.SOLVERS[solver]):
        raise Refusal(f"{solver} does not apply: it does not solve {instance.problem}")


def _solver_for_subclass(instance: Problem, solver: str, overridden: str) -> str:
    """The solver for a subclass that overrides part of the definition. Only enumeration asks the subclass itself."""
    change = f"{type(instance).__name__} overrides `{overridden}`"
    if isinstance(instance, MinCostEFx | FairDivision):
        raise Unsupported(
            f"{change}, which no solver would follow; for a rule of your own, "
            "pass a function as the `fairness` of a FairDivision, or derive the class from Problem"
        )
    if solver not in (AUTO, "enumeration"):
        raise Refusal(f"{solver} does not apply: {change}, which only enumeration follows")
    return "enumeration"


def _plan(instance: P, solver: str, automatic: Plan[P]) -> Plan[P]:
    """The automatic plan, or a single turn for the solver that the caller named."""
    if solver == AUTO:
        return automatic
    return Plan(opening=[Turn(catalogue.find(solver, type(instance)))], automatic=False)


def _allocation(
    instance: MinCostEFx, solver: str, budget: Budget, settled: Settled | None, epsilon: Epsilon
) -> Allocation:
    """Solve MinCost-EFx. At any limit the result has a fair allocation, which is the greedy one at worst."""
    progress = Progress(instance.factored())
    if solver in catalogue.WITH_EPSILON:
        progress.wanted = catalogue.find(solver, MinCostEFx).load(budget).wanted(instance.agent_count, epsilon)

    # On a large instance the greedy allocation must not be left until the time is up.
    # The approximations begin with it anyway.
    is_large = instance.item_count * instance.agent_count > LARGE
    greedy_first = is_large and budget.deadline < inf and solver not in ("greedy", *catalogue.WITH_EPSILON)
    if greedy_first:
        greedy.start(progress)
    if greedy_first and solver == AUTO and budget.spent:
        last = None
    else:
        last = take_turns(_plan(instance, solver, plans.MIN_COST_EFX), progress, budget, settled)
    if not progress.closed and not greedy_first and progress.guarantee is None:
        greedy.start(progress)

    assert progress.cost is not None
    if progress.lower_bound > progress.cost:
        raise SolverFault(f"the lower bound exceeds an allocation's cost for {instance}")
    return Allocation(
        status="optimal" if progress.closed else "bounded",
        cost=progress.cost,
        lower_bound=progress.lower_bound,
        bundles=progress.witness,
        solver=last or "greedy",
        instance=instance,
        work=budget.used,
        guarantee=progress.guarantee,
        wanted=progress.wanted,
    )


def _division(instance: FairDivision, solver: str, budget: Budget, settled: Settled | None) -> Division | Decision:
    """Solve a fair division. Without an objective, the question is only whether a fair allocation exists."""
    progress = scores.first_progress(instance)
    plan = _plan(instance, solver, plans.FAIR_DIVISION)
    if instance.objective is None:
        last = take_turns(plan, progress, budget)
        return _decision(progress, last or "none", budget)
    if solver == AUTO:
        scores.try_an_item_each(progress, budget)
    last = "counting" if progress.closed else take_turns(plan, progress, budget, settled)

    status: Literal["optimal", "bounded", "infeasible", "unknown"]
    if progress.cost is None:
        status = "infeasible" if progress.closed else "unknown"
    else:
        status = "optimal" if progress.closed else "bounded"
    return Division(
        status=status,
        value=progress.value,
        bound=progress.value if progress.closed else progress.bound,
        bundles=progress.witness,
        solver=last or "none",
        instance=instance,
        work=budget.used,
    )


def decide(instance: Problem, budget: Budget, solver: str = AUTO) -> Decision:
    """Whether an instance has a solution, within a budget. A solver may call this for a problem within its own."""
    progress = Progress(instance, scale=0)
    plan = _plan(instance, solver, plans.for_existence(type(instance)))
    last = take_turns(plan, progress, budget)
    return _decision(progress, last or plan.opening[0].solver.name, budget)


def _decision(progress: Progress[P], solver: str, budget: Budget) -> Decision:
    answer: Literal["yes", "no", "unknown"]
    if progress.cost is not None:
        answer = "yes"
    elif progress.infeasible:
        answer = "no"
    else:
        answer = "unknown"
    return Decision(answer, parts=progress.witness, solver=solver, work=budget.used, instance=progress.instance)
