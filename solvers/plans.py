"""The automatic choice of solver, as a table for each problem.

A plan looks at the instance alone and counts work, never the clock, so it makes the same choices on every machine.
A solver has a row only if it wins somewhere; docs/performance.md says where.
"""

from problems import FairDivision, MinCostEFx, Problem
from solvers.catalogue import LOCAL_SEARCH, find
from solvers.turns import Plan, Turn


def _few_kinds_of_item(instance: MinCostEFx) -> bool:
    """Are there twenty copies of an item on average? CP-SAT sees those as a handful of counts."""
    if instance.item_count < 20:
        return False
    if instance.factors is not None:
        kinds = len(set(instance.values))
    else:
        kinds = len(set(zip(instance.values, *instance.costs, strict=True)))
    return instance.item_count >= 20 * kinds


def _few_kinds_of_huge_item(instance: MinCostEFx) -> bool:
    """On these, no search of ours is likely to beat CP-SAT, so it goes first."""
    return _few_kinds_of_item(instance) and instance.agent_count > 2 and max(instance.values) >= 2**31


BRANCH_AND_BOUND = find("branch-and-bound", MinCostEFx)
TWO_AGENTS = find("two-agents", MinCostEFx)
MATCHING = find("matching", MinCostEFx)
LEVELS = find("levels", MinCostEFx)
EVEN_SHARES = find("even-shares", MinCostEFx)
CP_SAT = find("cp-sat", MinCostEFx)

MIN_COST_EFX = Plan[MinCostEFx](
    opening=(
        Turn(TWO_AGENTS, when=lambda instance: instance.agent_count == 2 and 10 < instance.item_count <= 32),
        Turn(MATCHING, when=lambda instance: instance.agent_count > 12),
        Turn(CP_SAT, work=0.1, when=_few_kinds_of_huge_item),
        # With few agents, few sets of bundle values can occur, and the search soon remembers them all.
        Turn(BRANCH_AND_BOUND, work=0.025, when=lambda instance: instance.agent_count <= 3),
        Turn(BRANCH_AND_BOUND, work=0.005, when=lambda instance: instance.agent_count > 3),
        Turn(TWO_AGENTS),
        Turn(EVEN_SHARES, work=0.3, when=lambda instance: instance.item_count > 30),
        Turn(CP_SAT, work=1.0, when=_few_kinds_of_item),
    ),
    each_round=(
        Turn(LEVELS, work=0.1),
        # It spends this much only where a packing is sure to settle the instance.
        Turn(EVEN_SHARES, work=100),
        Turn(CP_SAT, work=0.05),
        Turn(BRANCH_AND_BOUND, work=0.1),
    ),
    growth=5,
    last_resort=LOCAL_SEARCH,
)


def _has_built_in_rule(instance: FairDivision) -> bool:
    """A rule that is a function can be followed by enumeration alone."""
    return not callable(instance.fairness)


def _suits_nash_dp(instance: FairDivision) -> bool:
    """Is the greatest Nash welfare sought among all allocations? With two agents, the search is the quicker."""
    is_unconstrained = instance.fairness == "none" and instance.efficiency is None
    return instance.objective == "nash" and is_unconstrained and instance.agent_count > 2


NASH_DP = find("nash-dp", FairDivision)
DIVISION_SEARCH = find("branch-and-bound", FairDivision)
DIVISION_CP_SAT = find("cp-sat", FairDivision)

FAIR_DIVISION = Plan[FairDivision](
    opening=(
        # With few agents, the search often ends before the dynamic program has listed their utilities.
        Turn(DIVISION_SEARCH, work=0.02, when=lambda instance: _suits_nash_dp(instance) and instance.agent_count <= 5),
    ),
    each_round=(
        Turn(NASH_DP, work=1.0, when=_suits_nash_dp),
        # Up to about twenty items the search wins nearly always, and CP-SAT is for the rest.
        Turn(
            DIVISION_SEARCH, work=2.0, when=lambda instance: _has_built_in_rule(instance) and instance.item_count <= 20
        ),
        Turn(
            DIVISION_SEARCH, work=0.05, when=lambda instance: _has_built_in_rule(instance) and instance.item_count > 20
        ),
        Turn(DIVISION_CP_SAT, work=0.1, when=_has_built_in_rule),
    ),
    growth=4,
    last_resort=find("enumeration", FairDivision),
)


def for_existence(problem: type[Problem]) -> Plan[Problem]:
    """The plan for a problem that asks whether a solution exists, from the `solver_names` that it declares.

    The first solver is the quickest on small instances, so it gets a short turn. It takes over again if the
    others decline or give up.
    """
    first, *others = (find(name, problem) for name in problem.solver_names)
    if not others:
        return Plan(opening=[Turn(first)])
    return Plan(opening=[Turn(first, work=0.02), *(Turn(solver) for solver in others)], last_resort=first)
