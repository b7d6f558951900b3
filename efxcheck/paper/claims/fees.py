"""The paper lets a cost be any function of the bundle. Here an agent also pays a fee for a non-empty one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise
from efxcheck.checks.property_check import Cases, Property
from efxcheck.checks.results import Evidence, Violation
from problems import Groups, MinCostEFx, Problem
from problems.lists import lowered
from solvers import enumeration, solve
from solvers.printed import kernel as printed


@dataclass(frozen=True)
class WithFees(Problem):
    problem = "mincost-efx-with-fees"

    values: tuple[int, ...]
    costs: tuple[tuple[int, ...], ...]
    fees: tuple[int, ...]

    def price(self, agent: int, items: Sequence[int]) -> int:
        return sum(self.costs[agent][item] for item in items) + self.fees[agent] * bool(items)

    def best(self) -> tuple[int, Groups]:
        fair = enumeration.fair_allocations(MinCostEFx(self.values, self.costs))
        return min((sum(map(self.price, range(len(bundles)), bundles)), bundles) for bundles in fair)

    def among(self, agents: Sequence[int]) -> WithFees:
        return WithFees(self.values, tuple(self.costs[j] for j in agents), tuple(self.fees[j] for j in agents))

    def size_key(self) -> tuple[object, ...]:
        return len(self.values) + len(self.fees), sum(self.values) + sum(self.fees) + sum(map(sum, self.costs))

    def smaller_versions(self) -> Iterator[WithFees]:
        agents = range(len(self.fees))
        yield from (self.among([k for k in agents if k != j]) for j in agents if agents[1:])
        yield from (replace(self, fees=tuple(fees)) for fees in lowered(self.fees))
        for plain in MinCostEFx(self.values, self.costs).smaller_versions():
            if plain.agent_count == len(agents):
                yield WithFees(plain.values, plain.costs, self.fees)

    def extents(self) -> Iterator[tuple[str, int]]:
        yield from (*MinCostEFx(self.values, self.costs).extents(), *(("fees", fee) for fee in self.fees))


def with_fees(count: int, agents: tuple[int, int], items: int, top: int) -> Cases:
    """Each agent pays either for each item or one flat fee."""

    def draw(rng: Random) -> Iterator[WithFees]:
        for _ in range(count):
            rates = [
                (0, rng.randint(1, 9)) if rng.random() < 0.3 else (rng.randint(1, 3), 0)
                for _ in range(rng.randint(*agents))
            ]
            values = tuple(rng.randint(0, top) for _ in range(items))
            yield WithFees(values, tuple((rate,) * items for rate, _ in rates), tuple(fee for _, fee in rates))

    return draw


def _solved(instance: WithFees) -> Evidence:
    cost, bundles = instance.best()
    return Evidence(instance=instance, allocation=bundles, optimum=cost)


def agent_rules(instance: WithFees) -> Violation | None:
    """The rules run on the true cost of each item and each pair."""
    rows = [instance.values] * len(instance.fees)
    agents, last = printed.staying(rows, instance.price), len(rows) - 1
    mirrored = printed.staying(rows, lambda agent, items: instance.price(last - agent, items))
    if len(agents) > last or sorted(last - agent for agent in mirrored) != agents:
        return None
    facts, after = _solved(instance), instance.among(agents).best()[0]
    facts.reduced, facts.agents = instance.among(agents), agents
    facts.promise = promise("cost_after_reduction", after, "==", facts.optimum)
    summary = f"the rules keep agents {agents}, and the optimum rises from {facts.optimum} to {after}"
    return Violation(summary, facts) if after != facts.optimum else None


def value_table(instance: WithFees) -> Violation | None:
    """The table adds what each item costs on its own. This is the repaired one, so no other fault is in play."""
    singles = [[instance.price(j, [item]) for item in range(len(instance.values))] for j in range(len(instance.fees))]
    facts, returned = _solved(instance), solve(MinCostEFx(instance.values, singles), "value-dp").cost
    facts.promise = promise("optimum", facts.optimum, "==", returned)
    summary = f"the table returns {returned}, but the optimum is {facts.optimum}"
    return Violation(summary, facts) if returned != facts.optimum else None


CLAIMS = [
    Claim(
        id="lemma-4-additivity-printed",
        paper="Lemma 4",
        form="printed",
        expected="refuted",
        statement="The two rules keep the optimum for any cost functions on bundles.",
        method=Property(test=agent_rules, cases=with_fees(2000, (4, 5), 3, 0), once=True, starts=2, kind=WithFees),
    ),
    Claim(
        id="theorem-5-additivity-printed",
        paper="Theorem 5",
        form="printed",
        expected="refuted",
        statement="A table that adds costs item by item finds the optimum for any cost functions on bundles.",
        method=Property(
            test=value_table,
            cases=with_fees(200, (2, 2), 3, 2),
            once=True,
            kind=WithFees,
            sought=lambda x: len(x.fees) > 1,
        ),
    ),
]
