"""Single sentences inside the proofs of the reductions, and Corollary 4's parameter."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import Cases, Measure, Property
from efxcheck.checks.results import Evidence, Violation
from efxcheck.generators.sources import draw
from problems import EqualCardinalityPartition, MinCostEFx, RestrictedPartition, Source, TightBinPacking
from reductions import bin_packing_to_efx, equal_partition_to_restricted, rho_gap
from solvers import solve
from solvers.enumeration import fair_allocations


def every(kind: type[Source], most: int, top: int) -> Cases:
    return lambda rng: (source for count in range(1, most + 1) for source in kind.small(count, top))


def _about(source: Source, facts: Evidence) -> Evidence:
    return replace(facts, source=source, source_answer=solve(source).answer)


def _even(source: Source) -> bool:
    """An even count and total, so that a failure is not that of a missing parity guard."""
    return source.count % 2 == 0 and source.total % 2 == 0


def weight_bound(source: EqualCardinalityPartition) -> Violation | None:
    plan = equal_partition_to_restricted.layout(source)
    shifted = [new for number in source.numbers for new in plan.each(number)]
    mean = Fraction(sum(shifted), len(shifted))
    if max(shifted) < mean + (plan.epsilon or 0):
        return None
    facts = Evidence(shifted=shifted, promise=promise("largest_less_mean", max(shifted) - mean, "<", plan.epsilon))
    summary = (
        f"the new numbers are {shifted}, and {max(shifted)} is not below their mean {mean} plus ε = {plan.epsilon}"
    )
    return Violation(summary, _about(source, facts))


def third_bundle(as_printed: bool, source: RestrictedPartition) -> Violation | None:
    """Theorem 8's soundness, in the case that the third agent holds more than T."""
    reduced = rho_gap.reduction.reduce(source)
    target, rho = reduced.target, reduced.bounds()[1]
    assert isinstance(target, MinCostEFx)
    for bundles in fair_allocations(target):
        held = bundles[2]
        if target.worth(held) <= source.half:
            continue
        price = max((target.costs[2][item] for item in held if item != target.item_count - 1), default=0)
        if as_printed and len(held) < 2:
            broken = promise("bundle_size", len(held), ">=", 2)
            summary = f"the third agent holds {target.worth(held)}, above T = {source.half}, in a single item"
        elif not as_printed and price < rho:
            broken = promise("dearest_other_item", price, ">=", rho)
            summary = f"the third agent holds more than T = {source.half}, but no item other than x* that costs ρ"
        else:
            continue
        return Violation(summary, _about(source, solved(target, shown=bundles, agent=2, promise=broken)))
    return None


def bundles_fit(first: int, source: TightBinPacking) -> Violation | None:
    """Theorem 10's completeness: bundles from index `first` on (from 0) are worth at most B.

    The same sentence says that the first is worth 2B, and the next one that the others are worth exactly B.
    """
    parts = solve(source).parts or []
    reduced = bin_packing_to_efx.reduction.reduce(source)
    target, bundles = reduced.target, reduced.lift(parts)
    assert isinstance(target, MinCostEFx)
    for agent in range(first, len(bundles)):
        if (worth := target.worth(bundles[agent])) > source.capacity:
            facts = solved(
                target, shown=bundles, agent=agent, promise=promise("bundle_value", worth, "<=", source.capacity)
            )
            summary = f"in the proof's own allocation, agent {agent} holds {worth}, above B = {source.capacity}"
            return Violation(summary, _about(source, facts))
    worths = list(map(target.worth, bundles))
    if not target.is_allocation(bundles) or worths != [2 * source.capacity] + [source.capacity] * source.bins:
        return Violation(f"the proof's own bundles are worth {worths}", _about(source, solved(target)))
    return None


def packings(rng: Random) -> Iterator[Source]:
    yield from every(TightBinPacking, 4, 4)(rng)
    for bins in (5, 10, 50):
        for _ in range(5):
            sizes = list(draw(TightBinPacking, "uniform", rng, 4 * bins).numbers)
            sizes[0] += -sum(sizes) % bins
            yield TightBinPacking(sizes, bins, sum(sizes) // bins)


def parameter(source: TightBinPacking) -> Measure | Violation:
    """Unary hardness also needs the numbers to stay small, so that is checked alongside."""
    target = bin_packing_to_efx.reduction.build(source)
    assert isinstance(target, MinCostEFx)
    if max(target.values) > max(source.largest, source.capacity) or max(target.factors or ()) > 1:
        return Violation("the gadget's numbers exceed the source's", _about(source, Evidence()))
    return Measure((source.bins,), target.agent_count, source.bins + 1)


def on_no_instances(as_printed: bool) -> Property:
    return Property(
        test=partial(third_bundle, as_printed),
        cases=every(RestrictedPartition, 4, 5),
        range="all EFx allocations, for no-instances of 2 or 4 numbers to 5",
        once=True,
        applies=lambda source: _even(source) and solve(source).answer == "no",
    )


def on_yes_packings(first: int) -> Property:
    return Property(
        test=partial(bundles_fit, first),
        cases=every(TightBinPacking, 5, 4),
        range="yes-instances of up to 5 sizes to 4",
        once=True,
        applies=lambda source: solve(source).answer == "yes",
    )


CLAIMS = [
    Claim(
        id="lemma-15-weight-printed",
        paper="Lemma 15",
        form="printed",
        expected="refuted",
        statement="Every shifted number is below the new mean plus T.",
        method=Property(
            test=weight_bound,
            cases=every(EqualCardinalityPartition, 4, 12),
            range="2 or 4 numbers to 12",
            once=True,
            applies=_even,
        ),
    ),
    Claim(
        id="theorem-8-bundle-printed",
        paper="Theorem 8",
        form="printed",
        expected="refuted",
        statement="If the third agent's bundle is worth more than T, it has at least two items.",
        method=on_no_instances(True),
    ),
    Claim(
        id="theorem-8-bundle-repaired",
        paper="Theorem 8",
        form="repaired",
        expected="tested",
        statement="A third bundle worth more than T has an item other than x*, which costs ρ.",
        method=on_no_instances(False),
        repairs=("theorem-8-bundle-printed",),
    ),
    Claim(
        id="theorem-10-index-printed",
        paper="Theorem 10",
        form="printed",
        expected="refuted",
        statement="In the yes-case allocation, v(X_i) ≤ B for i from 1 to n + 1.",
        method=on_yes_packings(0),
    ),
    Claim(
        id="theorem-10-index-repaired",
        paper="Theorem 10",
        form="repaired",
        expected="tested",
        statement="In the yes-case allocation, v(X₁) = 2B, and v(X_i) = B for i from 2 to n + 1.",
        method=on_yes_packings(1),
        repairs=("theorem-10-index-printed",),
    ),
    Claim(
        id="corollary-4-parameter",
        paper="Corollary 4",
        form="printed",
        expected="tested",
        statement="A packing into k bins becomes an instance with k + 1 agents and no larger numbers.",
        method=Property(
            test=parameter, cases=packings, range="1 to 50 bins", columns=("bins k", "agents", "k + 1"), once=True
        ),
    ),
]
