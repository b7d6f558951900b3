"""Steps of Theorem 13's proof, on the outputs of the guarded Lemma 15, and its gadget under EF1."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import Measure, Property
from efxcheck.checks.results import Violation
from efxcheck.paper.claims.gaps import FOUR_THIRDS
from problems import EF1, EqualCardinalityPartition, MinCostEFx, Source
from solvers import solve

EPSILON = Fraction(1, 10)


def _through(source: Source) -> tuple[Any, MinCostEFx]:
    """The shifted numbers and the gadget."""
    reduced = FOUR_THIRDS.reduce(source)
    assert isinstance(reduced.target, MinCostEFx)
    return reduced.steps[-1].source, reduced.target


def _plain_no(source: Source) -> bool:
    return not FOUR_THIRDS.reduce(source).guard and solve(source).answer == "no"


def no_instances(rng: Random) -> Iterator[Source]:
    return (source for count in (4, 6) for source in EqualCardinalityPartition.small(count, 5))


def inference(source: Source) -> Violation | None:
    """Every allocation with the two large items apart that Observation 1 allows, whether or not it is EFx."""
    shifted, target = _through(source)
    bound, m = Fraction(4, 3) * shifted.half + Fraction(2 * shifted.half, shifted.count) + shifted.epsilon, source.count
    for bundles in target.candidates():
        worths = list(map(target.worth, bundles))
        apart = not any(m in bundle and m + 1 in bundle for bundle in bundles)
        if apart and max(worths) - min(worths) <= max(target.values) and worths[0] > bound:
            facts = solved(
                target, shown=bundles, agent=0, promise=promise("value_under_observation_1", worths[0], "<=", bound)
            )
            summary = f"bundles worth {worths} satisfy Observation 1, yet the first is above 4T/3 + 2T/m + ε′ = {bound}"
            return Violation(summary, replace(facts, source=source, source_answer="no"))
    return None


def short_list(source: Source) -> Violation | None:
    shifted, target = _through(source)
    result, needed = solve(target), (Fraction(4, 3) - EPSILON) * 2 * shifted.half
    if result.cost >= needed:
        return None
    facts = solved(
        target, result, source=source, source_answer="no", promise=promise("optimum", result.cost, ">=", needed)
    )
    return Violation(f"the gap is only {Fraction(result.cost, 2 * shifted.half)}, below 4/3 − {EPSILON}", facts)


def gap_under_ef1(source: Source) -> Measure:
    shifted, target = _through(source)
    return Measure(
        (source.count,), Fraction(solve(target.under(EF1)).cost, 2 * shifted.half), 1 + Fraction(1, source.count**2)
    )


def more_agents(source: Source) -> Violation | None:
    """Each further agent is free, and comes with an item worth more than all of the gadget's."""
    target = _through(source)[1]
    huge, cost = sum(target.values) + 1, solve(target).cost
    for more in (1, 2):
        padded = MinCostEFx.with_factors([*target.values, *[huge] * more], [*(target.factors or ()), *[0] * more])
        if (result := solve(padded)).cost != cost:
            facts = solved(padded, result, source=source, source_answer=solve(source).answer)
            facts.promise = promise("optimum", result.cost, "==", cost)
            return Violation(f"with {more} more, the optimum changes from {cost} to {result.cost}", facts)
    return None


CLAIMS = [
    Claim(
        id="theorem-13-more-agents",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement="One or two more free agents, each with a huge item, leave the gadget's optimum as it is.",
        method=Property(test=more_agents, cases=lambda rng: EqualCardinalityPartition.small(4, 5), once=True),
    ),
    Claim(
        id="theorem-13-inference-printed",
        paper="Theorem 13",
        form="printed",
        expected="refuted",
        statement="With the two large items apart, Observation 1 gives v(X₁) ≤ 4T/3 + 2T/m + ε′.",
        method=Property(test=inference, cases=no_instances, once=True, starts=1, applies=_plain_no),
    ),
    Claim(
        id="theorem-13-short-printed",
        paper="Theorem 13",
        form="printed",
        expected="refuted",
        statement=f"The reduction's gap is at least 4/3 − ε on every no-instance, here for ε = {EPSILON}.",
        method=Property(test=short_list, cases=no_instances, once=True, starts=1, applies=_plain_no),
    ),
    Claim(
        id="theorem-13-ef1-gap",
        paper="Theorem 13",
        form="variant",
        expected="tested",
        statement="Under EF1 the gap collapses: on the no-instance {1, …, 1, 3} it is at most 1 + 1/m².",
        method=Property(
            test=gap_under_ef1,
            cases=lambda rng: (EqualCardinalityPartition([1] * (m - 1) + [3]) for m in (4, 6, 8, 10)),
            range="m = 4, 6, 8 and 10",
            columns=("m", "ratio under EF1", "1 + 1/m²"),
            once=True,
            shrunk=False,
        ),
    ),
]
