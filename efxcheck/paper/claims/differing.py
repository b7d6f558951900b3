"""Observation 3, Theorem 3 and Lemma 4 for additive valuations that differ from agent to agent.

The paper's problem has one valuation for all, but it words the first two results by how many agents value an item, and
it remarks that the lemma carries over. So we test all three on instances of `FairDivision`, against enumeration.
`observations.py`, `matching.py` and `agents.py` say what they state.
"""

from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import RAN, Cases, Property, joined
from efxcheck.checks.results import Violation
from problems import EFX, Exact, FairDivision, MinCostEFx
from solvers import Decision, agent_rules, enumeration, solve
from solvers.printed import kernel as printed

# Each instance draws one of these as the chance that an agent does not value an item.
CHANCES_OF_ZERO = (0.15, 0.4, 0.7)


def divisions(count: int, *, agents: tuple[int, int], items: tuple[int, int]) -> Cases:
    """`count` random instances that ask for the cheapest EFx allocation. The two ranges include their ends."""

    def draw(rng: Random) -> Iterator[FairDivision]:
        for _ in range(count):
            n, m = rng.randint(*agents), rng.randint(*items)
            chance = rng.choice(CHANCES_OF_ZERO)
            values = [[0 if rng.random() < chance else rng.randint(1, 3) for _ in range(m)] for _ in range(n)]
            costs = [[rng.randint(0, 9) for _ in range(m)] for _ in range(n)]
            yield FairDivision(values, costs, fairness=EFX, objective="cost")

    return draw


def _costs(instance: FairDivision) -> Sequence[Sequence[Exact]]:
    return instance.costs or ()


def _optimum(instance: FairDivision) -> Exact | None:
    """The least cost of an EFx allocation, or None if there is no such allocation."""
    result = solve(instance, "enumeration")
    return None if isinstance(result, Decision) else result.value


def _valuer_count(instance: FairDivision, item: int) -> int:
    return len([row for row in instance.values if row[item] > 0])


def valuers_needed(instance: FairDivision) -> int:
    """Observation 3 and Theorem 3 are about items that at least this many agents value: m."""
    return instance.item_count


def _wanted_items(instance: FairDivision) -> set[int]:
    return {item for item in range(instance.item_count) if _valuer_count(instance, item) >= valuers_needed(instance)}


def observation_3_applies(instance: FairDivision) -> bool:
    """Is n ≥ m, and do enough agents value some item?"""
    return instance.agent_count >= instance.item_count and bool(_wanted_items(instance))


def wanted_items_are_alone(instance: FairDivision) -> Violation | None:
    """The test of Observation 3: in no EFx allocation does an item that enough agents value have company."""
    wanted = _wanted_items(instance)
    for bundles in enumeration.solutions(instance):
        for agent, bundle in enumerate(bundles):
            if len(bundle) > 1 and wanted.intersection(bundle):
                broken = promise("bundle_size", len(bundle), "<=", 1)
                evidence = solved(instance, shown=bundles, agent=agent, promise=broken)
                return Violation(f"agent {agent} holds such an item among {len(bundle)}", evidence)
    return None


def theorem_3_applies(instance: FairDivision) -> bool:
    """Is n ≥ m, and do enough agents value every item?"""
    return instance.agent_count >= instance.item_count > 0 and len(_wanted_items(instance)) == instance.item_count


def matching_is_optimal(instance: FairDivision) -> Violation | None:
    """The test of Theorem 3. The matching looks at costs alone, so it may be given any positive values."""
    cost = solve(MinCostEFx([1] * instance.item_count, instance.costs), "matching").cost
    optimum = _optimum(instance)
    if cost == optimum:
        return None
    evidence = solved(instance, promise=promise("optimum", optimum, "==", cost))
    return Violation(f"the matching costs {cost}, but the optimum is {optimum}", evidence)


def _among(instance: FairDivision, agents: Sequence[int]) -> FairDivision:
    """The instance with these agents only, in this order."""
    values = [instance.values[agent] for agent in agents]
    costs = [_costs(instance)[agent] for agent in agents]
    return FairDivision(values, costs, fairness=EFX, objective="cost")


def _optimum_changes(instance: FairDivision, agents: list[int], trace: list[str] | None = None) -> Violation | None:
    """A violation, unless these agents reach the same optimum as all agents."""
    smaller = _among(instance, agents)
    before, after = _optimum(instance), _optimum(smaller)
    if before == after:
        return None
    broken = promise("cost_after_reduction", after, "==", before)
    evidence = solved(instance, reduced=smaller, agents=agents, trace=trace, promise=broken)
    return Violation(f"the rules keep agents {agents}, and the optimum changes from {before} to {after}", evidence)


class Kept(NamedTuple):
    """The agents that the printed rules keep, under the two readings of an item's cheapest agents in Reduction 1."""

    cheapest_of_all: list[int]
    cheapest_of_valuers: list[int]


def _kept(instance: FairDivision) -> Kept:
    price = printed.additive(_costs(instance))
    return Kept(
        cheapest_of_all=printed.staying(instance.values, price, among_valuers=False),
        cheapest_of_valuers=printed.staying(instance.values, price, among_valuers=True),
    )


def keeps_optimum_in_some_reading(instance: FairDivision) -> Violation | None:
    """The test of the remark after Lemma 4. It is a violation only if the optimum changes under both readings."""
    kept = _kept(instance)
    valuers = kept.cheapest_of_valuers
    if len(kept.cheapest_of_all) == instance.agent_count or not _optimum_changes(instance, valuers):
        return None
    other = _optimum(_among(instance, valuers))
    trace = [f"Keeping the cheapest of those who value an item leaves agents {valuers}, whose optimum is {other}."]
    return _optimum_changes(instance, kept.cheapest_of_all, trace)


def isolates_the_remark(instance: FairDivision) -> bool:
    """Would a failure here be the remark's own, and not that of a worthless item or of how we break ties?

    Reduction 1 must fire on every item, and the rules must keep the same agents when their order is reversed.
    """
    m = instance.item_count
    if m == 0 or any(_valuer_count(instance, item) <= m for item in range(m)):
        return False
    last = instance.agent_count - 1
    mirrored = _kept(_among(instance, range(last, -1, -1)))
    return [sorted(last - agent for agent in agents) for agents in mirrored] == list(_kept(instance))


def repair_keeps_optimum(instance: FairDivision) -> Violation | None:
    """The test of our rule, which keeps for each item its m cheapest agents and m who value it, or all if fewer."""
    return _optimum_changes(instance, agent_rules.kept_for_differing_values(instance.values, _costs(instance)))


CLAIMS = [
    Claim(
        id="observation-3-differing",
        paper="Observation 3",
        form="printed",
        expected="tested",
        statement=(
            "With differing valuations and n ≥ m, an item that at least m agents value is alone in its bundle in "
            "every EFx allocation."
        ),
        method=Property(
            test=wanted_items_are_alone,
            cases=divisions(120, agents=(2, 4), items=(2, 3)),
            range=f"all EFx allocations, for {RAN}",
            applies=observation_3_applies,
        ),
    ),
    Claim(
        id="theorem-3-differing",
        paper="Theorem 3",
        form="printed",
        expected="tested",
        statement="With differing valuations and n ≥ m, the matching is optimal if at least m agents value every item.",
        method=Property(
            test=matching_is_optimal,
            cases=divisions(150, agents=(2, 5), items=(2, 3)),
            applies=theorem_3_applies,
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
            test=keeps_optimum_in_some_reading,
            cases=divisions(3000, agents=(5, 6), items=(2, 2)),
            range=f"{RAN}; no tie decides who stays, and more than m agents value each item",
            once=True,
            starts=1,
            applies=isolates_the_remark,
        ),
    ),
    Claim(
        id="lemma-4-differing-repaired",
        paper="Lemma 4",
        form="repaired",
        expected="tested",
        statement=(
            "With differing valuations, retain for each item its m cheapest agents, and m agents who value it, or all "
            "of those if they are fewer. This leaves the optimum unchanged."
        ),
        method=Property(
            test=repair_keeps_optimum,
            cases=joined(divisions(200, agents=(4, 8), items=(2, 2)), divisions(15, agents=(6, 8), items=(3, 3))),
        ),
        repairs=("lemma-4-differing-printed",),
    ),
]
