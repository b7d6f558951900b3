"""Single steps in the proof of Theorem 13, and two variations on its gadget.

The gadget has an item for each of the m numbers, two large items worth T, and three agents with the factors 0, 1 and 1.
A yes-instance costs 2T, and a no-instance should cost nearly 4/3 of that. Every test here first sends its source
through the repaired Lemma 15, so that no failure can be put down to a large ε′.
"""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Property
from efxcheck.checks.results import Violation
from efxcheck.paper.claims.gaps import FOUR_THIRDS
from problems import EF1, EqualCardinalityPartition, MinCostEFx, RestrictedPartition, Source
from solvers import solve

# The theorem's ε, for the test of short lists.
EPSILON = Fraction(1, 10)
# The gadget is tried with up to this many further agents.
MOST_ADDED = 5


def _reduce(source: Source) -> tuple[RestrictedPartition, MinCostEFx]:
    """What Lemma 15 makes of the source, and the gadget for that."""
    reduced = FOUR_THIRDS.reduce(source)
    restricted = reduced.steps[-1].source
    assert isinstance(restricted, RestrictedPartition) and isinstance(reduced.target, MinCostEFx)
    return restricted, reduced.target


def _is_nontrivial_no(source: Source) -> bool:
    """Is this a no-instance that reaches the gadget? One that a guard recognises, by its odd total say, does not."""
    return not FOUR_THIRDS.reduce(source).guard and solve(source).answer == "no"


def short_lists(rng: Random) -> Iterator[Source]:
    """Every list of 4 or 6 numbers up to 5."""
    for m in (4, 6):
        yield from EqualCardinalityPartition.small(m, 5)


def follows_from_observation_1(source: Source) -> Violation | None:
    """The test of the step that bounds v(X₁) by Observation 1, once the two large items are known to be apart.

    Observation 1 bounds the difference between two bundles by the largest item, which is worth T. The paper's step
    uses the next largest in its place. This tries every allocation that meets the two premises, EFx or not. So it
    tests the inference, and not its conclusion.
    """
    restricted, target = _reduce(source)
    m, T = restricted.count, restricted.half
    bound = Fraction(4, 3) * T + Fraction(2 * T, m) + restricted.epsilon
    large_items = {m, m + 1}
    for bundles in target.candidates():
        worths = [target.worth(bundle) for bundle in bundles]
        apart = not any(large_items.issubset(bundle) for bundle in bundles)
        meets_observation_1 = max(worths) - min(worths) <= max(target.values)
        if apart and meets_observation_1 and worths[0] > bound:
            broken = promise("value_under_observation_1", worths[0], "<=", bound)
            return Violation(
                f"bundles worth {worths} satisfy Observation 1, yet the first is above 4T/3 + 2T/m + ε′ = {bound}",
                solved(target, source=source, source_answer="no", shown=bundles, agent=0, promise=broken),
            )
    return None


def reaches_the_gap(source: Source) -> Violation | None:
    """A violation if a no-instance costs less than 4/3 − ε times what a yes-instance would."""
    restricted, target = _reduce(source)
    yes_cost = 2 * restricted.half
    needed = (Fraction(4, 3) - EPSILON) * yes_cost
    result = solve(target)
    if result.cost >= needed:
        return None
    broken = promise("optimum", result.cost, ">=", needed)
    evidence = solved(target, result, source=source, source_answer="no", promise=broken)
    return Violation(f"the gap is only {Fraction(result.cost, yes_cost)}, below 4/3 − {EPSILON}", evidence)


def ones_and_a_three(rng: Random) -> Iterator[Source]:
    """The no-instances {1, …, 1, 3}, which miss an even split as narrowly as possible."""
    for m in (4, 6, 8, 10):
        yield EqualCardinalityPartition([1] * (m - 1) + [3])


def gap_under_ef1(source: Source) -> Measure:
    """A no-instance's optimum under EF1 over the yes-case cost, against a bound that tends to 1."""
    restricted, target = _reduce(source)
    m = source.count
    ratio = Fraction(solve(target.under(EF1)).cost, 2 * restricted.half)
    return Measure(row=(m,), observed=ratio, bound=1 + Fraction(1, m**2))


def huge_value(target: MinCostEFx) -> int:
    """More than all of the gadget's items together. By EFx, an item of this value has its bundle to itself."""
    return sum(target.values) + 1


def with_more_agents(target: MinCostEFx, added: int) -> MinCostEFx:
    """Our extension to more than three agents: add agents with factor 0, and a huge item for each."""
    assert target.factors is not None
    values = [*target.values] + [huge_value(target)] * added
    factors = [*target.factors] + [0] * added
    return MinCostEFx.with_factors(values, factors)


def more_agents(source: Source) -> Violation | None:
    """The test of that extension: the optimum stays the same."""
    _, target = _reduce(source)
    optimum = solve(target).cost
    for added in range(1, MOST_ADDED + 1):
        padded = with_more_agents(target, added)
        result = solve(padded)
        if result.cost != optimum:
            broken = promise("optimum", result.cost, "==", optimum)
            evidence = solved(padded, result, source=source, source_answer=solve(source).answer, promise=broken)
            return Violation(f"with {added} more, the optimum changes from {optimum} to {result.cost}", evidence)
    return None


CLAIMS = [
    Claim(
        id="theorem-13-more-agents",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement=(
            f"Add up to {MOST_ADDED} agents with cost factor 0, and for each an item worth more than all the original "
            "items together. The optimum of the constructed instance stays the same."
        ),
        method=Property(test=more_agents, cases=lambda rng: EqualCardinalityPartition.small(4, 5), once=True),
    ),
    Claim(
        id="theorem-13-inference-printed",
        paper="Theorem 13",
        form="printed",
        expected="refuted",
        statement="With the two large items apart, Observation 1 gives v(X₁) ≤ 4T/3 + 2T/m + ε′.",
        method=Property(
            test=follows_from_observation_1, cases=short_lists, once=True, starts=1, applies=_is_nontrivial_no
        ),
    ),
    Claim(
        id="theorem-13-short-printed",
        paper="Theorem 13",
        form="printed",
        expected="refuted",
        statement=f"The reduction's gap is at least 4/3 − ε on every no-instance, here for ε = {EPSILON}.",
        method=Property(test=reaches_the_gap, cases=short_lists, once=True, starts=1, applies=_is_nontrivial_no),
    ),
    Claim(
        id="theorem-13-ef1-gap",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement="Under EF1 the gap collapses: the no-instance {1, …, 1, 3} costs at most 1 + 1/m² times 2T.",
        method=Property(
            test=gap_under_ef1,
            cases=ones_and_a_three,
            range="m = 4, 6, 8 and 10",
            columns=("m", "ratio under EF1", "1 + 1/m²"),
            once=True,
            shrunk=False,
        ),
    ),
]
