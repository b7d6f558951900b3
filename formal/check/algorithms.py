"""The algorithms of constructions/ beside those of `solvers/`."""

from fractions import Fraction
from random import Random

from formal.check import inputs
from formal.check.comparison import Case, Subjects, applied, lowest_terms, together
from formal.check.definitions import instance_in_coq
from solvers import agent_rules, approximate, four_thirds, greedy, matching, solve, type_dp, value_dp
from solvers.budget import Budget
from solvers.four_thirds import algorithm
from solvers.progress import Progress


def _greedy(rng: Random) -> Case:
    instance = inputs.with_factors(rng, most_agents=5, most_items=10, most_value=12)
    allocation = applied("greedy", instance.values, instance.factors)
    return Case(applied("owners", instance.item_count, allocation), inputs.owners(greedy.allocation(instance)))


def _four_thirds(rng: Random) -> Case:
    """The cheapest candidate, and all of them in order."""
    instance = inputs.with_factors(rng, most_agents=4, most_items=12, most_value=12)
    # The theorem starts at K = 2n. With four agents, that would be too many candidates.
    K = rng.choice((rng.randint(0, 5), min(2 * instance.agent_count, 6)))
    candidates = list(algorithm.candidates(instance, K))
    cheapest = min(candidates, key=instance.cost)
    owners = applied("owners", instance.item_count)
    expression = together(
        applied(owners, applied("four_thirds", K, instance.values, instance.factors)),
        applied("map", owners, applied("candidates", K, instance.values, instance.factors)),
    )
    return Case(expression, (inputs.owners(cheapest), list(map(inputs.owners, candidates))))


def _approximate(rng: Random) -> Case:
    """Only the cost, since the solver searches by branch and bound, and may break a tie otherwise."""
    instance = inputs.with_factors(rng, most_agents=3, most_items=8, most_value=12)
    K = rng.randint(0, 4)
    progress = Progress(instance)
    progress.offer(greedy.allocation(instance))
    approximate.with_free_items(progress, K, Budget())
    allocation = applied("approximate", K, instance.values, instance.factors)
    return Case(applied("cost", instance_in_coq(instance), allocation), progress.cost)


def _guarantees(rng: Random) -> Case:
    """The ratios in the theorems, and the solvers' formulas for them."""
    n = rng.randint(2, 9)
    K = rng.randint(2 * n, 60)
    factors = [1] * n
    four_thirds_theorem = "four_thirds_two_agents" if n == 2 else "four_thirds_ratio"
    expression = together(
        applied("ratio_in greedy_ratio", factors),
        applied("ratio_for_K_in", applied(four_thirds_theorem, K), factors),
        applied("ratio_in", applied("approximate_ratio", K), factors),
    )
    sigma = Fraction(approximate.crowding(n), K + 1)
    ratios = (greedy.ratio(n), four_thirds.ratio(n, K), approximate.ratio(n, sigma))
    return Case(expression, tuple(map(lowest_terms, ratios)))


def _kept_agents(rng: Random) -> Case:
    instance = inputs.with_costs(rng, most_agents=14, most_items=4, most_value=2)
    return Case(applied("kept", instance_in_coq(instance)), agent_rules.kept_agents(instance))


def _kept_for_differing(rng: Random) -> Case:
    n, m = rng.randint(1, 14), rng.randint(0, 3)
    values, costs = inputs.table(rng, n, m, 1), inputs.table(rng, n, m, 9)
    expression = applied("kept_for_differing", applied("from_rows", values, costs))
    return Case(expression, agent_rules.kept_for_differing_values(values, costs))


def _edges(rng: Random) -> Case:
    instance = inputs.with_costs(rng, most_agents=8, most_items=4, most_value=2)
    return Case(applied("edges", instance_in_coq(instance)), matching.edges(instance))


def _finite_entries(row: value_dp.Row | type_dp.Row) -> list[tuple[list[int], int]]:
    return [(list(vector), row[vector].cost) for vector in sorted(row)]


def _value_table(rng: Random) -> Case:
    """The result, and the whole last row for one guess."""
    instance = inputs.with_costs(rng, most_agents=3, most_items=5, most_value=4)
    n, values, total = instance.agent_count, instance.values, sum(instance.values)
    tau = rng.randint(0, total // n)
    last_row = value_dp.table(instance, tau, Budget())[-1]
    costs = applied("cell", instance.costs)
    row = applied("value_table", values, costs, tau, applied("rev", applied("largest_first", values)))
    expression = together(applied("value_dp", n, values, costs), applied("finite_entries", row, [total] * n))
    return Case(expression, (solve(instance, "value-dp").cost, _finite_entries(last_row)))


def _type_table(rng: Random) -> Case:
    """The result, and the whole last row for one guess."""
    instance = inputs.with_factors(rng, most_agents=4, most_items=7, most_value=4)
    values, factors = instance.values, instance.factors
    types = type_dp.Types(instance)
    agent, designated = rng.choice(list(type_dp.guesses(types)))
    last_row = type_dp.table(types, agent, designated, Budget())[-1]
    served = applied("rev", applied("others", factors, agent))
    row = applied("type_table", applied("types", values), factors, agent, designated, served)
    expression = together(applied("type_dp", values, factors), applied("finite_entries", row, types.rest(designated)))
    return Case(expression, (solve(instance, "type-dp").cost, _finite_entries(last_row)))


SUBJECTS: Subjects = {
    "greedy": _greedy,
    "four-thirds": _four_thirds,
    "approximate": _approximate,
    "the three solvers' guarantees": _guarantees,
    "Lemma 4's agents": _kept_agents,
    "Lemma 4's agents, with differing valuations": _kept_for_differing,
    "Theorem 5's table": _value_table,
    "Theorem 11's table": _type_table,
    "Theorem 3's graph": _edges,
}
