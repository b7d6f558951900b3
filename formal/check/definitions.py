"""Definitions.v beside `problems/`: EFx, cost, and the inputs and solutions of the source problems."""

from fractions import Fraction
from random import Random

from efxcheck.paper.claims.small_epsilon import epsilon_bound
from formal.check import inputs
from formal.check.comparison import Case, Subjects, applied, together
from problems import (
    EFX,
    EqualCardinalityPartition,
    FairDivision,
    InputError,
    MinCostEFx,
    Partition,
    RestrictedPartition,
    Source,
    TightBinPacking,
)
from problems.witness import grouped
from solvers import solve


def instance_in_coq(instance: MinCostEFx) -> str:
    """The Coq expression for an instance."""
    if instance.factors is not None:
        return applied("with_factors", instance.values, instance.factors)
    return applied("with_costs", instance.agent_count, instance.values, applied("cell", instance.costs))


def packing_in_coq(source: TightBinPacking) -> str:
    """The Coq expression for a packing."""
    return applied("Build_packing", source.sizes, source.bins, source.capacity)


def _efx(rng: Random, instance: MinCostEFx) -> Case:
    owners = inputs.numbers(rng, instance.item_count, 0, instance.agent_count - 1)
    bundles = grouped(owners, instance.agent_count)
    arguments = (instance_in_coq(instance), applied("entry", owners))
    expression = together(applied("is_EFx", *arguments), applied("cost", *arguments))
    return Case(expression, (instance.is_fair(bundles), instance.cost(bundles)))


def _differing_efx(rng: Random) -> Case:
    n, m = rng.randint(1, 4), rng.randint(1, 6)
    values = inputs.table(rng, n, m, 3)
    owners = inputs.numbers(rng, m, 0, n - 1)
    expression = applied("is_EFx", applied("from_rows", values, []), applied("entry", owners))
    return Case(expression, FairDivision(values, fairness=EFX).is_fair(grouped(owners, n)))


def _attempt(rng: Random, source: Source) -> list[int]:
    """A part for each number. Few random partitions are solutions, so half of the time we take one, if there is any."""
    solution = solve(source).parts
    if solution is not None and rng.random() < 0.5:
        return inputs.owners(solution)
    return inputs.numbers(rng, source.count, 0, source.part_count - 1)


def _split(rng: Random, problem: type[Partition | EqualCardinalityPartition], test: str) -> Case:
    numbers = inputs.source_list(rng)
    # Some of these have equal sums and unequal sizes, on which the two problems disagree.
    owners = _attempt(rng, Partition(numbers))
    return Case(applied(test, numbers, applied("entry", owners)), problem(numbers).is_solution(grouped(owners, 2)))


def _weight_bound(rng: Random) -> Case:
    """Is every number below the mean plus ε, and is ε small? It is drawn so that it often meets a bound exactly."""
    numbers = inputs.source_list(rng)
    source = RestrictedPartition(numbers)
    excess = source.largest - Fraction(source.total, source.count)
    epsilon = rng.choice((excess, epsilon_bound(source))) + Fraction(rng.randint(-1, 1), 100)
    try:
        RestrictedPartition(numbers, epsilon)
        is_admitted = True
    except InputError:
        is_admitted = False
    expression = together(applied("is_restricted", numbers, epsilon), applied("is_small", numbers, epsilon))
    return Case(expression, (is_admitted, epsilon <= epsilon_bound(source)))


def _packing(rng: Random) -> Case:
    source = inputs.packing(rng)
    owners = _attempt(rng, source)
    expression = applied("is_packing", packing_in_coq(source), applied("entry", owners))
    return Case(expression, source.is_solution(grouped(owners, source.bins)))


SUBJECTS: Subjects = {
    "EFx and cost": lambda rng: _efx(rng, inputs.with_costs(rng, most_agents=4, most_items=6, most_value=4)),
    "EFx and cost, with factors": lambda rng: _efx(
        rng, inputs.with_factors(rng, most_agents=4, most_items=6, most_value=4)
    ),
    "EFx with differing valuations": _differing_efx,
    "Partition": lambda rng: _split(rng, Partition, "is_even_split"),
    "Equal-cardinality partition": lambda rng: _split(rng, EqualCardinalityPartition, "is_equal_split"),
    "the restricted problem's inputs": _weight_bound,
    "Tight bin packing": _packing,
}
