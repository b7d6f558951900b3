"""constructions/Gadgets.v beside `reductions/`: the screening, every value and cost, and the promised bounds."""

from fractions import Fraction
from random import Random

from efxcheck.paper.claims.gap_steps import with_more_agents
from formal.check import inputs
from formal.check.comparison import Case, Subjects, applied, lowest_terms
from formal.check.definitions import packing_in_coq
from problems import EqualCardinalityPartition, MinCostEFx, Partition, RestrictedPartition
from reductions import (
    Reduced,
    bin_packing_to_efx,
    equal_partition_to_efx,
    equal_partition_to_restricted,
    four_thirds_gap,
    partition_to_efx,
    rho_gap,
)


def _promise(reduced: Reduced, added_agents: int = 0) -> tuple[object, ...]:
    """What Shown.v calls a promise: each agent's values, each agent's costs, and the bounds for a yes and a no."""
    target = reduced.target
    assert isinstance(target, MinCostEFx)
    if added_agents > 0:
        target = with_more_agents(target, added_agents)
    yes_at_most, no_at_least = reduced.bounds()
    values = [list(target.values)] * target.agent_count
    costs = [list(row) for row in target.costs]
    return values, costs, yes_at_most, lowest_terms(no_at_least)


def _restricted(rng: Random) -> RestrictedPartition:
    """A list with any ε that admits it. The construction is the same whether or not ε is small."""
    numbers = inputs.source_list(rng)
    return RestrictedPartition(numbers, RestrictedPartition(numbers).epsilon + Fraction(rng.randint(0, 4), 3))


def _theorem_1(rng: Random) -> Case:
    source = Partition(inputs.source_list(rng))
    reduced = partition_to_efx.reduction.reduce(source)
    return Case(applied("threshold_in theorem_1", source.numbers), _promise(reduced))


def _theorem_9(rng: Random) -> Case:
    source = EqualCardinalityPartition(inputs.source_list(rng))
    reduced = equal_partition_to_efx.reduction.reduce(source)
    return Case(applied("threshold_in theorem_9", source.numbers), _promise(reduced))


def _theorem_10(rng: Random) -> Case:
    source = inputs.packing(rng)
    reduced = bin_packing_to_efx.reduction.reduce(source)
    return Case(applied("threshold_in theorem_10", packing_in_coq(source)), _promise(reduced))


def _lemma_15(rng: Random) -> Case:
    source = EqualCardinalityPartition(inputs.source_list(rng))
    target = equal_partition_to_restricted.reduction.reduce(source).target
    assert isinstance(target, RestrictedPartition)
    return Case(applied("restricted_in lemma_15", source.numbers), (list(target.numbers), lowest_terms(target.epsilon)))


def _theorem_8(rng: Random) -> Case:
    source = _restricted(rng)
    rho = 1 + Fraction(rng.randint(1, 12), rng.randint(1, 3))
    reduced = rho_gap.with_rho(rho).reduce(source)
    return Case(applied("rho_gap_in theorem_8", rho, source.numbers), _promise(reduced))


def _theorem_13(rng: Random) -> Case:
    source = _restricted(rng)
    reduced = four_thirds_gap.reduction.reduce(source)
    return Case(applied("gap_in theorem_13", source.numbers, source.epsilon), _promise(reduced))


def _more_agents(rng: Random) -> Case:
    source = _restricted(rng)
    added = rng.randint(0, 3)
    reduced = four_thirds_gap.reduction.reduce(source)
    theorem = applied("theorem_13_more_agents", added)
    return Case(applied("gap_in", theorem, source.numbers, source.epsilon), _promise(reduced, added))


SUBJECTS: Subjects = {
    "Theorem 1's gadget": _theorem_1,
    "Theorem 9's gadget": _theorem_9,
    "Theorem 10's gadget": _theorem_10,
    "Lemma 15's shift": _lemma_15,
    "Theorem 8's gadget": _theorem_8,
    "Theorem 13's gadget": _theorem_13,
    "Theorem 13's gadget with more agents": _more_agents,
}
