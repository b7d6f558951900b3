"""Observations 1 to 3: what EFx forces on the bundles when all agents have the same additive valuation.

Z3 proves each for any number of agents and items. For that, a bundle is reduced to three unknowns: its size, its value
and its least item. Each is also tested on all EFx allocations of small instances. An observation's bound is one
function, which both the proof and the test call, so they cannot be about different statements.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import TypeVar

from efxcheck.checks.argument import Argument, Lemma
from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import RAN, Property, drawn
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Shape
from efxcheck.proofs.encoding.bundles import Bundle
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.values import Truth, Value
from problems import EF1, Groups, MinCostEFx
from solvers.enumeration import fair_allocations

# A plain integer in a test, and an unknown in a proof.
Quantity = TypeVar("Quantity", int, Value)

SHAPE = Shape(agents=(2, 4), items=(1, 5), values=(0, 9))
MANY_AGENTS = Shape(agents=(4, 5), items=(2, 4), values=(0, 3))
TESTED_ON = f"all EFx allocations of random instances with {RAN}"
PROVED_FOR = "any number of agents and items, with identical valuations"


def _bundle_values(instance: MinCostEFx) -> list[list[int]]:
    """The values of the bundles, for each EFx allocation."""
    return [[instance.worth(bundle) for bundle in bundles] for bundles in fair_allocations(instance)]


def widest(top: Quantity) -> Quantity:
    """Observation 1: two bundles differ in value by no more than `top`, the value of the most valuable item."""
    return top


def widest_difference(instance: MinCostEFx) -> Measure:
    """The test of Observation 1: the most by which two bundles of one EFx allocation differ."""
    found = max(max(values) - min(values) for values in _bundle_values(instance))
    return Measure(row=(instance.agent_count,), observed=found, bound=widest(max(instance.values)))


def difference_lemmas(context: Context) -> Iterator[Lemma]:
    """The proof of Observation 1. By EFx, a bundle leads by at most its least item, which is at most the top one."""
    richer = Bundle.unknown(context, "a")
    poorer = Bundle.unknown(context, "b")
    top = context.integer("top")
    yield Lemma(
        about="any bundle exceeds any other by at most the most valuable item",
        hypotheses=[
            richer.is_possible(context),
            poorer.is_possible(context),
            richer.least <= top,
            richer.is_efx_against(poorer.worth),
        ],
        conclusion=richer.worth - poorer.worth <= widest(top),
    )


def floor_times_n(total: Quantity, top_items: Quantity) -> Quantity:
    """Observation 2: n times any bundle's value is at least v(M) less the n − 1 most valuable items."""
    return total - top_items


def poorest_bundle(instance: MinCostEFx) -> Measure:
    """The test of Observation 2. With fewer than n − 1 items, the missing ones count as 0."""
    n = instance.agent_count
    values = sorted(instance.values, reverse=True)
    promised = Fraction(floor_times_n(sum(values), sum(values[: n - 1])), n)
    poorest = min(min(bundle_values) for bundle_values in _bundle_values(instance))
    # This is a bound from below, so it is the promised value that must not exceed the one found.
    return Measure(row=(n,), observed=promised, bound=poorest)


def floor_lemmas(context: Context) -> Iterator[Lemma]:
    """The proof of Observation 2, which sums one agent's EFx inequalities over the other bundles.

    The invariant is about k of those bundles: `worths` is their total value, and `leasts` that of their least items.
    """
    own = Bundle.unknown(context, "own")
    other = Bundle.unknown(context, "other")
    k, worths, leasts, top_items = map(context.integer, ("k", "worths", "leasts", "top_items"))

    def invariant(k: Value, worths: Value, leasts: Value) -> Truth:
        return worths - leasts <= k * own.worth

    yield Lemma(
        about="by induction, k other bundles less their least items total at most k times one's own",
        hypotheses=[
            own.is_possible(context),
            other.is_possible(context),
            k >= 0,
            invariant(k, worths, leasts),
            other.is_efx_against(own.worth),
        ],
        conclusion=context.all([invariant(0, 0, 0), invariant(k + 1, worths + other.worth, leasts + other.least)]),
    )
    yield Lemma(
        about="with k = n − 1, and those items worth at most the n − 1 most valuable, the bound follows",
        hypotheses=[k >= 0, invariant(k, worths, leasts), leasts <= top_items],
        conclusion=(k + 1) * own.worth >= floor_times_n(own.worth + worths, top_items),
    )


def fewest_agents(items: Quantity) -> Quantity:
    """Observation 3: from this many agents on, an item of positive value has its bundle to itself."""
    return items


def _has_enough_agents(instance: MinCostEFx) -> bool:
    return instance.agent_count >= fewest_agents(instance.item_count)


@dataclass(frozen=True, order=True)
class _Holding:
    """In the allocation `bundles`, this agent holds `size` items."""

    size: int
    agent: int
    bundles: Groups


def _largest_valuable_bundle(instance: MinCostEFx) -> _Holding:
    """Among the bundles of positive value in all fair allocations, one with the most items."""
    holdings = (
        _Holding(len(bundle), agent, list(bundles))
        for bundles in fair_allocations(instance)
        for agent, bundle in enumerate(bundles)
        if instance.worth(bundle) > 0
    )
    return max(holdings, default=_Holding(size=0, agent=0, bundles=[]))


def valuable_bundle_size(instance: MinCostEFx) -> Measure:
    """The test of Observation 3: no bundle of positive value has more than one item."""
    return Measure(row=(instance.item_count,), observed=_largest_valuable_bundle(instance).size, bound=1)


def alone_lemmas(context: Context) -> Iterator[Lemma]:
    """The proof of Observation 3, by contraposition.

    Let the bundle `shared` have a valuable item and a second item. An agent with nothing would strongly envy it, so
    the other bundles hold an item each. `items` counts what k of them hold.
    """
    shared = Bundle.unknown(context, "shared")
    other = Bundle.unknown(context, "other")
    k, items, n, m = map(context.integer, ("k", "items", "n", "m"))
    yield Lemma(
        about="by induction, if a valuable item is not alone, any k other bundles hold k items or more",
        hypotheses=[
            shared.is_possible(context),
            shared.size >= 2,
            shared.worth > 0,
            other.is_possible(context),
            shared.is_efx_against(other.worth),
            items >= k,
        ],
        conclusion=items + other.size >= k + 1,
    )
    yield Lemma(
        about="with k = n − 1, there are then more items than agents",
        hypotheses=[shared.size >= 2, items >= n - 1, m == shared.size + items],
        conclusion=n < fewest_agents(m),
    )


def ef1_instances(rng: Random) -> Iterator[MinCostEFx]:
    """Tiny instances whose fairness rule is EF1."""
    shape = Shape(agents=(2, 3), items=(2, 3), values=(0, 2), costs=(0, 0))
    for _ in range(30):
        yield shape.draw(rng).under(EF1)


def alone_under_ef1(instance: MinCostEFx) -> Violation | None:
    """Observation 3 again, for the discussion's remark that most techniques carry over to EF1."""
    largest = _largest_valuable_bundle(instance)
    if largest.size <= 1:
        return None
    broken = promise("bundle_size", largest.size, "<=", 1)
    evidence = solved(instance, shown=largest.bundles, agent=largest.agent, promise=broken)
    return Violation(f"agent {largest.agent} holds a valuable item among {largest.size}", evidence)


CLAIMS = [
    Claim(
        id="observation-1-printed",
        paper="Observation 1",
        form="printed",
        expected="proved",
        statement="In an EFx allocation, the values of two bundles differ by at most that of the most valuable item.",
        method=Argument(
            lemmas=difference_lemmas,
            scope=PROVED_FOR,
            test=Property(
                test=widest_difference,
                cases=drawn(120, SHAPE),
                range=TESTED_ON,
                columns=("agents", "widest difference", "most valuable item"),
            ),
        ),
        scope=Scope(proof=PROVED_FOR),
    ),
    Claim(
        id="observation-2-printed",
        paper="Observation 2",
        form="printed",
        expected="proved",
        statement=(
            "Take the n − 1 most valuable items away from v(M), and divide by n. In an EFx allocation, every bundle "
            "is worth at least that much."
        ),
        method=Argument(
            lemmas=floor_lemmas,
            scope=PROVED_FOR,
            test=Property(
                test=poorest_bundle,
                cases=drawn(120, SHAPE),
                range=TESTED_ON,
                columns=("agents", "promised value", "poorest bundle"),
            ),
        ),
        scope=Scope(proof=PROVED_FOR),
    ),
    Claim(
        id="observation-3-printed",
        paper="Observation 3",
        form="printed",
        expected="proved",
        statement=(
            "With identical valuations and n ≥ m, an item of positive value is alone in its bundle in every EFx "
            "allocation."
        ),
        method=Argument(
            lemmas=alone_lemmas,
            scope=PROVED_FOR,
            test=Property(
                test=valuable_bundle_size,
                cases=drawn(100, MANY_AGENTS),
                range=TESTED_ON,
                columns=("items", "most items in a valuable bundle", "bound"),
                applies=_has_enough_agents,
            ),
        ),
        scope=Scope(proof=PROVED_FOR),
    ),
    Claim(
        id="observation-3-ef1",
        paper="Observation 3",
        form="variant",
        expected="refuted",
        statement="The observation holds under EF1 too.",
        method=Property(
            test=alone_under_ef1,
            cases=ef1_instances,
            once=True,
            applies=lambda instance: _has_enough_agents(instance) and instance.fairness == EF1,
        ),
    ),
]
