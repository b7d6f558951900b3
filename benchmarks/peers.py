"""The model a researcher would write: a Boolean for each agent and item, and the poorest bundle's value."""

import numpy as np
from ortools.sat.python import cp_model
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import lil_array

from problems import MinCostEFx
from problems.witness import grouped

# What stands for the cost when rounding has led HiGHS to an allocation that is not EFx.
NOT_FAIR = -1


def cp_sat(instance: MinCostEFx, seconds: float, named: bool) -> int | None:
    """The optimum by CP-SAT, or None at the time limit.

    No bundle is worth less than `poorest`, and none is worth more once an item is removed. In the `named` model,
    each bundle's value is a variable too, and `poorest` is known to be at most their mean.
    """
    values, agents = instance.values, range(instance.agent_count)
    model = cp_model.CpModel()
    poorest = model.new_int_var(0, sum(values) // len(agents) if named else sum(values), "poorest")
    gets = [[model.new_bool_var("") for _ in values] for _ in agents]
    for item in range(len(values)):
        model.add_exactly_one(gets[agent][item] for agent in agents)
    for row in gets:
        load = cp_model.LinearExpr.weighted_sum(row, values)
        if named:
            worth = model.new_int_var(0, sum(values), "")
            model.add(worth == load)
            load = worth
        model.add(load >= poorest)
        for held, value in zip(row, values, strict=True):
            model.add(load - value <= poorest).only_enforce_if(held)
    cost = cp_model.LinearExpr.weighted_sum(
        [held for row in gets for held in row], [price for row in instance.costs for price in row]
    )
    model.minimize(cost)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    return int(solver.value(cost)) if solver.solve(model) == cp_model.OPTIMAL else None


def direct_highs(instance: MinCostEFx, seconds: float) -> int | None:
    """The same model with big-M conditions, in floating point.

    Returns the cost of HiGHS's allocation, or None at the time limit, or `NOT_FAIR`. The columns are the Booleans,
    agent by agent, and then `poorest`. The rows give each item one owner, put each bundle at or above `poorest`,
    and state EFx for each agent and item.
    """
    values, m, n = np.array(instance.values, float), instance.item_count, instance.agent_count
    big = values.sum()
    matrix = lil_array((m + n + n * m, n * m + 1))
    low = np.concatenate([np.ones(m), np.zeros(n), np.full(n * m, -np.inf)])
    high = np.concatenate([np.ones(m), np.full(n, np.inf), np.tile(values + big, n)])
    for agent in range(n):
        own = slice(agent * m, (agent + 1) * m)
        matrix[m + agent, own] = values
        for item in range(m):
            row = m + n + agent * m + item
            matrix[item, agent * m + item] = 1
            matrix[row, own] = values
            matrix[row, agent * m + item] += big
    matrix[m:, -1] = -1
    result = milp(
        np.append(np.array(instance.costs, float), 0),
        constraints=LinearConstraint(matrix.tocsr(), low, high),
        integrality=np.ones(n * m + 1),
        bounds=Bounds(0, np.append(np.ones(n * m), big)),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if result.status != 0:
        return None
    bundles = grouped(result.x[:-1].reshape(n, m).argmax(axis=0).tolist(), n)
    return instance.cost(bundles) if instance.is_fair(bundles) else NOT_FAIR
