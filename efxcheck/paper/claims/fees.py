"""Lemma 4 and Theorem 5 for costs that are not additive.

The paper lets a cost be any function of the bundle, but Lemma 4 ranks agents by single items and pairs, and Theorem 5
adds costs item by item. A very simple such function defeats both: a flat fee for any bundle that is not empty.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise
from efxcheck.checks.property_check import Cases, Property
from efxcheck.checks.results import Evidence, Violation
from problems import Groups, MinCostEFx, Problem
from problems.bookkeeping.shrinking import lowered
from solvers import enumeration, solve
from solvers.printed import kernel as printed

CHANCE_OF_A_FEE = 0.3


@dataclass(frozen=True)
class WithFees(Problem):
    """An instance of MinCost-EFx in which agent j also pays `fees[j]` if it gets anything at all."""

    problem = "mincost-efx-with-fees"

    values: tuple[int, ...]
    costs: tuple[tuple[int, ...], ...]
    fees: tuple[int, ...]

    @property
    def agents(self) -> range:
        """The agents' numbers."""
        return range(len(self.fees))

    def without_fees(self) -> MinCostEFx:
        """The additive part of the instance. It has the same EFx allocations."""
        return MinCostEFx(self.values, self.costs)

    def price(self, agent: int, items: Sequence[int]) -> int:
        """What an agent pays for a bundle."""
        if not items:
            return 0
        return self.fees[agent] + sum(self.costs[agent][item] for item in items)

    def cost(self, bundles: Groups) -> int:
        """What all agents together pay for an allocation."""
        return sum(self.price(agent, bundle) for agent, bundle in enumerate(bundles))

    def best(self) -> tuple[int, Groups]:
        """The optimum, and an EFx allocation that attains it, by enumeration."""
        return min((self.cost(bundles), bundles) for bundles in enumeration.fair_allocations(self.without_fees()))

    def among(self, agents: Sequence[int]) -> WithFees:
        """The instance with these agents only, in this order."""
        return WithFees(self.values, tuple(self.costs[j] for j in agents), tuple(self.fees[j] for j in agents))

    def size_key(self) -> tuple[object, ...]:
        """Counterexamples with fewer items and agents come first, and then those with smaller numbers."""
        total = sum(self.values) + sum(self.fees) + sum(map(sum, self.costs))
        return len(self.values) + len(self.fees), total

    def smaller_versions(self) -> Iterator[WithFees]:
        """The steps by which a counterexample shrinks: one agent less, a lower fee, or a smaller additive part."""
        if len(self.agents) > 1:
            for dropped in self.agents:
                yield self.among([agent for agent in self.agents if agent != dropped])
        for fees in lowered(self.fees):
            yield replace(self, fees=tuple(fees))
        for smaller in self.without_fees().smaller_versions():
            if smaller.agent_count == len(self.agents):
                yield WithFees(smaller.values, smaller.costs, self.fees)

    def extents(self) -> Iterator[tuple[str, int]]:
        """The sizes and numbers from which the report words the range that was tested."""
        yield from self.without_fees().extents()
        for fee in self.fees:
            yield "fees", fee


def with_fees(count: int, *, agents: tuple[int, int], items: int, top_value: int) -> Cases:
    """`count` random instances in which each agent pays either one flat fee, or the same rate for every item."""

    def draw(rng: Random) -> Iterator[WithFees]:
        for _ in range(count):
            costs, fees = [], []
            for _agent in range(rng.randint(*agents)):
                if rng.random() < CHANCE_OF_A_FEE:
                    costs.append((0,) * items)
                    fees.append(rng.randint(1, 9))
                else:
                    costs.append((rng.randint(1, 3),) * items)
                    fees.append(0)
            values = tuple(rng.randint(0, top_value) for _ in range(items))
            yield WithFees(values, tuple(costs), tuple(fees))

    return draw


def _kept_agents(instance: WithFees) -> list[int]:
    """The agents that the printed rules keep, when they see the true cost of each item and each pair."""
    return printed.staying([instance.values] * len(instance.agents), instance.price)


def _a_tie_decides(instance: WithFees, kept: list[int]) -> bool:
    """Would the rules keep other agents than these if ties went the other way?"""
    # The rules break a tie by the agents' order, so reversing the agents turns every tie round.
    backwards = instance.agents[::-1]
    return sorted(backwards[agent] for agent in _kept_agents(instance.among(backwards))) != kept


def rules_keep_optimum(instance: WithFees) -> Violation | None:
    """The test of Lemma 4: a violation if the optimum rises once the rules have dropped some agents.

    A case in which a tie decides who stays is passed over, since the paper does not say how ties are broken.
    """
    agents = _kept_agents(instance)
    if len(agents) == len(instance.agents) or _a_tie_decides(instance, agents):
        return None
    smaller = instance.among(agents)
    before, bundles = instance.best()
    after, _ = smaller.best()
    if after == before:
        return None
    evidence = Evidence(
        instance=instance,
        allocation=bundles,
        optimum=before,
        reduced=smaller,
        agents=agents,
        promise=promise("cost_after_reduction", after, "==", before),
    )
    return Violation(f"the rules keep agents {agents}, and the optimum rises from {before} to {after}", evidence)


def table_finds_optimum(instance: WithFees) -> Violation | None:
    """The test of Theorem 5, whose table adds up what each item costs on its own.

    It runs the repaired table, so that the fault in the printed EFx test is not in play.
    """
    items = range(len(instance.values))
    single_costs = [[instance.price(agent, [item]) for item in items] for agent in instance.agents]
    returned = solve(MinCostEFx(instance.values, single_costs), "value-dp").cost
    optimum, bundles = instance.best()
    if returned == optimum:
        return None
    broken = promise("optimum", optimum, "==", returned)
    evidence = Evidence(instance=instance, allocation=bundles, optimum=optimum, promise=broken)
    return Violation(f"the table returns {returned}, but the optimum is {optimum}", evidence)


CLAIMS = [
    Claim(
        id="lemma-4-additivity-printed",
        paper="Lemma 4",
        form="printed",
        expected="refuted",
        statement="The two rules keep the optimum for any cost functions on bundles.",
        method=Property(
            test=rules_keep_optimum,
            # With worthless items every allocation is EFx, so a failure is about the costs alone.
            cases=with_fees(2000, agents=(4, 5), items=3, top_value=0),
            once=True,
            starts=2,
            kind=WithFees,
        ),
    ),
    Claim(
        id="theorem-5-additivity-printed",
        paper="Theorem 5",
        form="printed",
        expected="refuted",
        statement="A table that adds costs item by item finds the optimum for any cost functions on bundles.",
        method=Property(
            test=table_finds_optimum,
            cases=with_fees(200, agents=(2, 2), items=3, top_value=2),
            once=True,
            kind=WithFees,
            # One agent is enough to fail, but the counterexample shows more if there is a choice of agents.
            sought=lambda instance: len(instance.agents) > 1,
        ),
    ),
]
