"""Observations 1 to 3. Each bound is one function, which both the proof and the test call."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from efxcheck.checks.argument import Argument, Lemma
from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import RAN, Measure, Property, drawn
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Shape
from efxcheck.proofs.bundles import Bundle
from efxcheck.proofs.world import World
from problems import EF1, MinCostEFx
from solvers.enumeration import fair_allocations

SHAPE = Shape(agents=(2, 4), items=(1, 5), values=(0, 9))
ROOMY = Shape(agents=(4, 5), items=(2, 4), values=(0, 3))
SCOPE, ANY = (
    f"all EFx allocations of random instances with {RAN}",
    "any number of agents and items, with identical values",
)


def widest(top: Any) -> Any:
    return top


def floor_times_n(total: Any, top_items: Any) -> Any:
    return total - top_items


def fewest_agents(items: Any) -> Any:
    return items


def _worths(instance: MinCostEFx) -> list[list[int]]:
    return [[instance.worth(bundle) for bundle in bundles] for bundles in fair_allocations(instance)]


def spread(instance: MinCostEFx) -> Measure:
    found = max(max(worths) - min(worths) for worths in _worths(instance))
    return Measure((instance.agent_count,), found, widest(max(instance.values)))


def spread_lemmas(world: World) -> Iterator[Lemma]:
    a, b, top = Bundle.unknown(world, "a"), Bundle.unknown(world, "b"), world.integer("top")
    given = [a.real(world), b.real(world), a.least <= top, a.spares(b.worth)]
    yield Lemma("any bundle leads any other by at most the top item", given, a.worth - b.worth <= widest(top))


def floor(instance: MinCostEFx) -> Measure:
    """With fewer than n - 1 items, the missing ones count as 0."""
    n, values = instance.agent_count, sorted(instance.values, reverse=True)
    promised = Fraction(floor_times_n(sum(values), sum(values[: n - 1])), n)
    return Measure((n,), promised, min(map(min, _worths(instance))))


def floor_lemmas(world: World) -> Iterator[Lemma]:
    own, other = Bundle.unknown(world, "own"), Bundle.unknown(world, "other")
    k, worths, leasts, top_items = map(world.integer, ("k", "worths", "leasts", "top_items"))

    def so_far(k: Any, worths: Any, leasts: Any) -> Any:
        """k other bundles, less their least items, total at most k times one's own."""
        return worths - leasts <= k * own.worth

    given = [own.real(world), other.real(world), k >= 0, so_far(k, worths, leasts), other.spares(own.worth)]
    step = world.all([so_far(0, 0, 0), so_far(k + 1, worths + other.worth, leasts + other.least)])
    yield Lemma("by induction, k other bundles less their least items total at most k times one's own", given, step)
    conclusion = (k + 1) * own.worth >= floor_times_n(own.worth + worths, top_items)
    given = [k >= 0, so_far(k, worths, leasts), leasts <= top_items]
    yield Lemma("with k = n − 1, and those items at most the top n − 1, the floor follows", given, conclusion)


def _company(instance: MinCostEFx) -> tuple[int, int, list[Any]]:
    """The size of the largest fair bundle with a valuable item, its owner, and the allocation."""
    found = (
        (len(b), j, list(bundles))
        for bundles in fair_allocations(instance)
        for j, b in enumerate(bundles)
        if instance.worth(b)
    )
    return max(found, default=(0, 0, []))


def company(instance: MinCostEFx) -> Measure:
    return Measure((instance.item_count,), _company(instance)[0], 1)


def company_lemmas(world: World) -> Iterator[Lemma]:
    shared, other = Bundle.unknown(world, "shared"), Bundle.unknown(world, "other")
    k, items, n, m = map(world.integer, ("k", "items", "n", "m"))
    given = [
        shared.real(world),
        shared.size >= 2,
        shared.worth > 0,
        other.real(world),
        shared.spares(other.worth),
        items >= k,
    ]
    about = "by induction, if a valuable item has company, k other bundles hold k items or more"
    yield Lemma(about, given, items + other.size >= k + 1)
    given = [shared.size >= 2, items >= n - 1, m == shared.size + items]
    yield Lemma("with k = n − 1, there are then more items than agents", given, n < fewest_agents(m))


def company_under_ef1(instance: MinCostEFx) -> Violation | None:
    size, agent, bundles = _company(instance)
    facts = solved(instance, shown=bundles, agent=agent, promise=promise("bundle_size", size, "<=", 1))
    return Violation(f"agent {agent} holds a valuable item among {size}", facts) if size > 1 else None


def _roomy(instance: MinCostEFx) -> bool:
    return bool(instance.agent_count >= fewest_agents(instance.item_count))


CLAIMS = [
    Claim(
        id="observation-1-printed",
        paper="Observation 1",
        form="printed",
        expected="proved",
        statement="In an EFx allocation, two bundles differ by at most the most valuable item.",
        method=Argument(
            lemmas=spread_lemmas,
            scope=ANY,
            test=Property(
                test=spread, cases=drawn(120, SHAPE), range=SCOPE, columns=("agents", "widest difference", "top item")
            ),
        ),
        scope=Scope(proof=ANY),
    ),
    Claim(
        id="observation-2-printed",
        paper="Observation 2",
        form="printed",
        expected="proved",
        statement="Every bundle is worth at least an n-th of what is left without the n − 1 top items.",
        method=Argument(
            lemmas=floor_lemmas,
            scope=ANY,
            test=Property(
                test=floor, cases=drawn(120, SHAPE), range=SCOPE, columns=("agents", "promised floor", "poorest bundle")
            ),
        ),
        scope=Scope(proof=ANY),
    ),
    Claim(
        id="observation-3-printed",
        paper="Observation 3",
        form="printed",
        expected="proved",
        statement=(
            "With identical values and at least as many agents as items, an item of positive value is alone in its "
            "bundle."
        ),
        method=Argument(
            lemmas=company_lemmas,
            scope=ANY,
            test=Property(
                test=company,
                cases=drawn(100, ROOMY),
                range=SCOPE,
                columns=("items", "largest such bundle", "bound"),
                applies=_roomy,
            ),
        ),
        scope=Scope(proof=ANY),
    ),
    Claim(
        id="observation-3-ef1",
        paper="Observation 3",
        form="variant",
        expected="refuted",
        statement="The observation holds under EF1 too.",
        method=Property(
            test=company_under_ef1,
            cases=lambda rng: (
                Shape(agents=(2, 3), items=(2, 3), values=(0, 2), costs=(0, 0)).draw(rng).under(EF1) for _ in range(30)
            ),
            once=True,
            applies=lambda instance: _roomy(instance) and instance.fairness == EF1,
        ),
    ),
]
