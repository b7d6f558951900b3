"""Single sentences in the proofs of Lemma 15, Theorems 8 and 10, and Corollary 4.

A reduction can be right although a sentence of its proof is wrong, so `reductions.py` would not notice these. Each test
builds the paper's construction for a small source, and checks the one sentence on it.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Cases, Property
from efxcheck.checks.results import Evidence, Violation
from efxcheck.generators.sources import draw
from problems import EqualCardinalityPartition, Groups, MinCostEFx, RestrictedPartition, Source, TightBinPacking
from reductions import bin_packing_to_efx, equal_partition_to_restricted, rho_gap
from solvers import solve
from solvers.enumeration import fair_allocations

# The paper's a₃ in Theorem 8, since we count agents from 0.
THIRD_AGENT = 2


def every_list(kind: type[Source], *, longest: int, top: int) -> Cases:
    """Every instance of a problem with up to `longest` numbers, none of them above `top`."""

    def instances(rng: Random) -> Iterator[Source]:
        for m in range(1, longest + 1):
            yield from kind.small(m, top)

    return instances


def _with_source(source: Source, evidence: Evidence) -> Evidence:
    return replace(evidence, source=source, source_answer=solve(source).answer)


def has_even_length_and_total(source: Source) -> bool:
    """Only such sources are tried, so that no failure can be put down to parity."""
    return source.count % 2 == 0 and source.total % 2 == 0


def weight_bound(source: EqualCardinalityPartition) -> Violation | None:
    """Lemma 15: each new number is below the new mean plus ε, as the restricted problem demands."""
    layout = equal_partition_to_restricted.layout(source)
    new_numbers = [new for number in source.numbers for new in layout.each(number)]
    mean = Fraction(sum(new_numbers), len(new_numbers))
    largest = max(new_numbers)
    if largest < mean + (layout.epsilon or 0):
        return None
    evidence = Evidence(shifted=new_numbers, promise=promise("largest_less_mean", largest - mean, "<", layout.epsilon))
    return Violation(
        f"the new numbers are {new_numbers}, and {largest} is not below their mean {mean} plus ε = {layout.epsilon}",
        _with_source(source, evidence),
    )


def _third_agent_above_half(source: RestrictedPartition, target: MinCostEFx) -> Iterator[Groups]:
    """The EFx allocations of Theorem 8's gadget in which the third agent's bundle is worth more than T."""
    return (bundles for bundles in fair_allocations(target) if target.worth(bundles[THIRD_AGENT]) > source.half)


def third_bundle_has_two_items(source: RestrictedPartition) -> Violation | None:
    """Theorem 8's soundness as printed: a third bundle that is worth more than T has at least two items."""
    target = rho_gap.reduction.reduce(source).target
    assert isinstance(target, MinCostEFx)
    for bundles in _third_agent_above_half(source, target):
        held = bundles[THIRD_AGENT]
        if len(held) < 2:
            broken = promise("bundle_size", len(held), ">=", 2)
            return Violation(
                f"the third agent holds {target.worth(held)}, above T = {source.half}, in a single item",
                _with_source(source, solved(target, shown=bundles, agent=THIRD_AGENT, promise=broken)),
            )
    return None


def third_bundle_costs_rho(source: RestrictedPartition) -> Violation | None:
    """The same step repaired: such a bundle has an item other than x*, the gadget's last, and that item costs ρ."""
    reduced = rho_gap.reduction.reduce(source)
    target = reduced.target
    assert isinstance(target, MinCostEFx)
    _, rho = reduced.bounds()
    x_star = target.item_count - 1
    for bundles in _third_agent_above_half(source, target):
        prices = [target.costs[THIRD_AGENT][item] for item in bundles[THIRD_AGENT] if item != x_star]
        dearest = max(prices, default=0)
        if dearest < rho:
            broken = promise("dearest_other_item", dearest, ">=", rho)
            return Violation(
                f"the third agent holds more than T = {source.half}, but no item other than x* that costs ρ",
                _with_source(source, solved(target, shown=bundles, agent=THIRD_AGENT, promise=broken)),
            )
    return None


def on_no_instances(test: Callable[[RestrictedPartition], Violation | None]) -> Property:
    """A test of Theorem 8's soundness, on all small no-instances."""
    return Property(
        test=test,
        cases=every_list(RestrictedPartition, longest=4, top=5),
        range="all EFx allocations, for no-instances of 2 or 4 numbers, each at most 5",
        once=True,
        applies=lambda source: has_even_length_and_total(source) and solve(source).answer == "no",
    )


def bundles_fit(source: TightBinPacking, *, first_agent: int) -> Violation | None:
    """Theorem 10's forward direction: in the allocation made from a packing, the bundles are worth at most B.

    The paper says so from its first agent on, our agent 0, and the repair from the second. The proof also says that
    the first bundle is worth 2B and each other exactly B, so that is checked as well.
    """
    reduced = bin_packing_to_efx.reduction.reduce(source)
    target = reduced.target
    assert isinstance(target, MinCostEFx)
    bundles = reduced.lift(solve(source).parts or [])
    worths = [target.worth(bundle) for bundle in bundles]
    B = source.capacity
    for agent in range(first_agent, len(bundles)):
        if worths[agent] > B:
            broken = promise("bundle_value", worths[agent], "<=", B)
            return Violation(
                f"in the proof's own allocation, agent {agent} holds {worths[agent]}, above B = {B}",
                _with_source(source, solved(target, shown=bundles, agent=agent, promise=broken)),
            )
    if not target.is_allocation(bundles) or worths != [2 * B] + [B] * source.bins:
        return Violation(f"the proof's own bundles are worth {worths}", _with_source(source, solved(target)))
    return None


def on_yes_instances(test: Callable[[TightBinPacking], Violation | None]) -> Property:
    """A test of Theorem 10's forward direction, on all small yes-instances."""
    return Property(
        test=test,
        cases=every_list(TightBinPacking, longest=5, top=4),
        range="yes-instances of up to 5 items, each of size at most 4",
        once=True,
        applies=lambda source: solve(source).answer == "yes",
    )


def packings(rng: Random) -> Iterator[Source]:
    """All tiny instances of bin packing, and random ones with many bins."""
    yield from every_list(TightBinPacking, longest=4, top=4)(rng)
    for bins in (5, 10, 50):
        for _ in range(5):
            sizes = list(draw(TightBinPacking, "uniform", rng, 4 * bins).numbers)
            # The problem is tight, so the total must be a multiple of the number of bins.
            sizes[0] += -sum(sizes) % bins
            yield TightBinPacking(sizes, bins, sum(sizes) // bins)


def keeps_the_parameter(source: TightBinPacking) -> Measure | Violation:
    """Corollary 4: k bins become k + 1 agents. Hardness in unary also needs the numbers to stay small."""
    target = bin_packing_to_efx.reduction.build(source)
    assert isinstance(target, MinCostEFx)
    if max(target.values) > max(source.largest, source.capacity) or max(target.factors or ()) > 1:
        return Violation("the gadget's numbers exceed the source's", _with_source(source, Evidence()))
    return Measure(row=(source.bins,), observed=target.agent_count, bound=source.bins + 1)


CLAIMS = [
    Claim(
        id="lemma-15-weight-printed",
        paper="Lemma 15",
        form="printed",
        expected="refuted",
        statement="Every shifted number is below the new mean plus T.",
        method=Property(
            test=weight_bound,
            cases=every_list(EqualCardinalityPartition, longest=4, top=12),
            range="lists of 2 or 4 numbers, each at most 12",
            once=True,
            applies=has_even_length_and_total,
        ),
    ),
    Claim(
        id="theorem-8-bundle-printed",
        paper="Theorem 8",
        form="printed",
        expected="refuted",
        statement="If the third agent's bundle is worth more than T, it has at least two items.",
        method=on_no_instances(third_bundle_has_two_items),
    ),
    Claim(
        id="theorem-8-bundle-repaired",
        paper="Theorem 8",
        form="repaired",
        expected="tested",
        statement=(
            "If the third agent's bundle is worth more than T, it has an item other than x*, and that item costs ρ."
        ),
        method=on_no_instances(third_bundle_costs_rho),
        repairs=("theorem-8-bundle-printed",),
    ),
    Claim(
        id="theorem-10-index-printed",
        paper="Theorem 10",
        form="printed",
        expected="refuted",
        statement="In the yes-case allocation, v(X_i) ≤ B for i from 1 to n + 1.",
        method=on_yes_instances(partial(bundles_fit, first_agent=0)),
    ),
    Claim(
        id="theorem-10-index-repaired",
        paper="Theorem 10",
        form="repaired",
        expected="tested",
        statement="In the allocation made from a packing, v(X₁) = 2B, and v(X_i) = B for i from 2 to n + 1.",
        method=on_yes_instances(partial(bundles_fit, first_agent=1)),
        repairs=("theorem-10-index-printed",),
    ),
    Claim(
        id="corollary-4-parameter",
        paper="Corollary 4",
        form="printed",
        expected="tested",
        statement=(
            "An instance of bin packing with k bins becomes one with k + 1 agents, and its numbers grow no larger."
        ),
        method=Property(
            test=keeps_the_parameter,
            cases=packings,
            range="1 to 50 bins",
            columns=("bins k", "agents", "k + 1"),
            once=True,
        ),
    ),
]
