"""Observation 3, Theorem 3 and Lemma 4 with valuations that differ by agent, as the paper words them."""

from collections.abc import Callable, Iterator
from random import Random
from typing import Any

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import RAN, Cases, Property
from efxcheck.checks.results import Violation
from problems import EFX, FairDivision, MinCostEFx
from solvers import agent_rules, enumeration, solve
from solvers.printed import kernel as printed


def divisions(count: int, agents: tuple[int, int], items: tuple[int, int]) -> Cases:
    def draw(rng: Random) -> Iterator[FairDivision]:
        for _ in range(count):
            n, m, zeros = rng.randint(*agents), rng.randint(*items), rng.choice((0.15, 0.4, 0.7))
            values = [[0 if rng.random() < zeros else rng.randint(1, 3) for _ in range(m)] for _ in range(n)]
            yield FairDivision(
                values, [[rng.randint(0, 9) for _ in range(m)] for _ in range(n)], fairness=EFX, objective="cost"
            )

    return draw


def _optimum(instance: FairDivision) -> Any:
    return getattr(solve(instance, "enumeration"), "value", None)


def _wanted(instance: FairDivision) -> list[int]:
    """The items that at least m agents value."""
    return [g for g in range(instance.item_count) if sum(row[g] > 0 for row in instance.values) >= instance.item_count]


def alone(instance: FairDivision) -> Violation | None:
    wanted = set(_wanted(instance))
    for bundles in enumeration.solutions(instance):
        for agent, bundle in enumerate(bundles):
            if len(bundle) > 1 and wanted.intersection(bundle):
                facts = solved(
                    instance, shown=bundles, agent=agent, promise=promise("bundle_size", len(bundle), "<=", 1)
                )
                return Violation(f"agent {agent} holds such an item among {len(bundle)}", facts)
    return None


def matches(instance: FairDivision) -> Violation | None:
    """The matching looks at costs alone, so any positive values will do for it."""
    cost, truth = solve(MinCostEFx([1] * instance.item_count, instance.costs), "matching").cost, _optimum(instance)
    if cost == truth:
        return None
    facts = solved(instance, promise=promise("optimum", truth, "==", cost))
    return Violation(f"the matching costs {cost}, but the optimum is {truth}", facts)


def _among(instance: FairDivision, agents: list[int]) -> FairDivision:
    rows = ([table[agent] for agent in agents] for table in (instance.values, instance.costs or ()))
    return FairDivision(*rows, fairness=EFX, objective="cost")


def _changed(instance: FairDivision, agents: list[int], trace: list[str] | None = None) -> Violation | None:
    smaller = _among(instance, agents)
    before, after = _optimum(instance), _optimum(smaller)
    if before == after:
        return None
    facts = solved(instance, reduced=smaller, agents=agents, trace=trace)
    facts.promise = promise("cost_after_reduction", after, "==", before)
    return Violation(f"the rules keep agents {agents}, and the optimum changes from {before} to {after}", facts)


def _readings(instance: FairDivision) -> list[list[int]]:
    return [printed.staying(instance.values, printed.additive(instance.costs or ()), among) for among in (False, True)]


def under_both_readings(instance: FairDivision) -> Violation | None:
    plain, valuers = _readings(instance)
    if len(plain) == instance.agent_count or not _changed(instance, valuers):
        return None
    other = _optimum(_among(instance, valuers))
    trace = [f"Keeping the cheapest of those who value an item leaves agents {valuers}, whose optimum is {other}."]
    return _changed(instance, plain, trace)


def all_wanted(instance: FairDivision) -> bool:
    """Reduction 1 fires for every item, so the fault of lemma-4-printed is not in play."""
    return all(sum(v > 0 for v in column) > instance.item_count for column in zip(*instance.values, strict=True))


def no_ties(instance: FairDivision) -> bool:
    mirrored = _readings(_among(instance, list(reversed(range(instance.agent_count)))))
    return [sorted(instance.agent_count - 1 - agent for agent in kept) for kept in mirrored] == _readings(instance)


def repaired(instance: FairDivision) -> Violation | None:
    return _changed(instance, agent_rules.kept_for_differing_values(instance.values, instance.costs or ()))


def _roomy(enough: Callable[[FairDivision], bool]) -> Callable[[FairDivision], bool]:
    return lambda instance: instance.agent_count >= instance.item_count > 0 and enough(instance)


CLAIMS = [
    Claim(
        id="observation-3-differing",
        paper="Observation 3",
        form="printed",
        expected="tested",
        statement="With differing values and n ≥ m, an item that m agents value is alone in every EFx allocation.",
        method=Property(
            test=alone,
            cases=divisions(120, (2, 4), (2, 3)),
            range=f"all EFx allocations, for {RAN}",
            applies=_roomy(lambda x: bool(_wanted(x))),
        ),
    ),
    Claim(
        id="theorem-3-differing",
        paper="Theorem 3",
        form="printed",
        expected="tested",
        statement="With differing values and n ≥ m, the matching is optimal if m agents value every item.",
        method=Property(
            test=matches,
            cases=divisions(150, (2, 5), (2, 3)),
            applies=_roomy(lambda x: len(_wanted(x)) == x.item_count),
        ),
        rests_on=("observation-3-differing",),
    ),
    Claim(
        id="lemma-4-differing-printed",
        paper="Lemma 4",
        form="printed",
        expected="refuted",
        statement="The two rules also keep the optimum when additive valuations differ.",
        method=Property(
            test=under_both_readings,
            cases=divisions(3000, (5, 6), (2, 2)),
            range=f"{RAN}; no ties, and more than m agents value each item",
            once=True,
            starts=1,
            applies=lambda x: x.item_count > 0 and all_wanted(x) and no_ties(x),
        ),
    ),
    Claim(
        id="lemma-4-differing-repaired",
        paper="Lemma 4",
        form="repaired",
        expected="tested",
        statement=(
            "With differing values, keeping each item's m cheapest agents, and up to m who value it, keeps the optimum."
        ),
        method=Property(
            test=repaired, cases=lambda rng: (*divisions(200, (4, 8), (2, 2))(rng), *divisions(15, (6, 8), (3, 3))(rng))
        ),
        repairs=("lemma-4-differing-printed",),
    ),
]
