"""Many agents: Theorem 3 and Lemma 4."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import RAN, Measure, Property, drawn
from efxcheck.checks.results import Evidence, Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.common import also_large, lines_of, wrong_solver
from problems import MinCostEFx
from solvers import agent_rules, solve
from solvers.printed import kernel as printed

Rule = Callable[[MinCostEFx], list[int]]
ROOMY = Shape(agents=(4, 6), items=(1, 4), values=(1, 5), costs=(0, 9))
CROWDED = Shape(agents=(2, 7), items=(1, 3), values=(0, 2), costs=(0, 4))
POSITIVE = Shape(agents=(2, 7), items=(1, 3), values=(1, 4), costs=(0, 4))


def roomy(instance: MinCostEFx) -> bool:
    return instance.agent_count >= instance.item_count and all(instance.values)


def matching_steps(instance: MinCostEFx) -> Measure | Violation:
    from solvers import matching

    n, m = instance.agent_count, instance.item_count
    edges = sum(tail < m for tail, _ in matching.network(instance).edges)
    if edges > m**2:
        return Violation(f"the graph has {edges} edges", Evidence(promise=promise("edges", edges, "<=", m**2)))
    return Measure((n, m, edges), lines_of(matching.search, instance), 120 * (n * m + m**3))


def keeps_optimum(rule: Rule, instance: MinCostEFx) -> Violation | None:
    agents = rule(instance)
    smaller = agent_rules.restricted(instance, agents)
    before, after = solve(instance, "enumeration"), solve(smaller, "enumeration")
    if before.cost == after.cost:
        return None
    facts = solved(instance, before, reduced=smaller, agents=agents)
    facts.promise = promise("cost_after_reduction", after.cost, "==", before.cost)
    return Violation(f"the rules keep agents {agents}, and the optimum rises from {before.cost} to {after.cost}", facts)


def clear_cut(instance: MinCostEFx) -> bool:
    """No tie decides whom the printed rules keep."""
    mirrored = MinCostEFx(instance.values, instance.costs[::-1])
    other_ties = sorted(instance.agent_count - 1 - agent for agent in printed.kept_agents(mirrored))
    return other_ties == printed.kept_agents(instance)


def all_mentioned(instance: MinCostEFx) -> bool:
    """Some rule fires on every item, so a failure does not hang on how an item without a rule is read."""
    fired = printed.retained([instance.values] * instance.agent_count, printed.additive(instance.costs))
    return len({item for items in fired for item in items}) == instance.item_count


def keeps_few(instance: MinCostEFx) -> Violation | None:
    kept, bound = len(printed.kept_agents(instance)), instance.item_count**3
    facts = Evidence(instance=instance, promise=promise("agents_kept", kept, "<=", bound))
    return Violation(f"{kept} agents stay, and m³ is {bound}", facts) if kept > bound else None


def agent_count(rule: Rule, power: int, instance: MinCostEFx) -> Measure:
    m = instance.item_count
    return Measure((instance.agent_count, m), len(rule(instance)), m**power)


def crowds(rng: Random) -> Iterator[MinCostEFx]:
    """Far more agents than items, with one item of positive value so that a rule applies."""
    for m in (2, 3, 4, 6, 8):
        for _ in range(4):
            costs = [[rng.randint(0, 10**4) for _ in range(m)] for _ in range(300)]
            yield MinCostEFx([1, *(rng.choice((0, 0, 1)) for _ in range(m - 1))], costs)


def growing(rng: Random) -> Iterator[MinCostEFx]:
    sizes = (10, 5), (100, 5), (1000, 5), (20, 10), (40, 20), (60, 30)
    return (Shape(agents=(n, n), items=(m, m), values=(1, 9), costs=(0, 999)).draw(rng) for n, m in sizes)


CLAIMS = [
    Claim(
        id="theorem-3-printed",
        paper="Theorem 3",
        form="printed",
        expected="tested",
        statement=(
            "With n ≥ m and positive values, a minimum-cost matching on each item's m cheapest agents is optimal."
        ),
        method=Property(test=partial(wrong_solver, "matching"), cases=also_large(80, ROOMY), range=RAN, applies=roomy),
        rests_on=("observation-3-printed", "cited-flow"),
    ),
    Claim(
        id="theorem-3-time",
        paper="Theorem 3",
        form="printed",
        expected="tested",
        statement=(
            "The matching's graph has at most m² edges, and building and solving it takes polynomially many steps."
        ),
        method=Property(
            test=matching_steps,
            cases=growing,
            range="5 to 30 items, 10 to 1,000 agents",
            columns=("n", "m", "edges", "lines run", "120(nm + m³)"),
            once=True,
            shrunk=False,
        ),
    ),
    Claim(
        id="lemma-4-printed",
        paper="Lemma 4",
        form="printed",
        expected="refuted",
        statement="Keeping only the agents that Reduction 1 or 2 retains leaves the optimum unchanged.",
        method=Property(
            test=partial(keeps_optimum, printed.kept_agents),
            cases=drawn(2000, CROWDED),
            range=f"{RAN}; no ties, and a rule for every item",
            applies=clear_cut,
            sought=all_mentioned,
        ),
    ),
    Claim(
        id="lemma-4-positive-values",
        paper="Lemma 4",
        form="variant",
        expected="tested",
        statement="The printed rules keep the optimum when every value is positive.",
        method=Property(
            test=partial(keeps_optimum, printed.kept_agents),
            cases=drawn(200, POSITIVE),
            range=RAN,
            applies=lambda instance: all(instance.values),
        ),
    ),
    Claim(
        id="lemma-4-count",
        paper="Lemma 4",
        form="printed",
        expected="refuted",
        statement="The printed rules retain at most m³ agents.",
        method=Property(test=keeps_few, cases=drawn(100, CROWDED), once=True),
    ),
    Claim(
        id="lemma-4-count-positive",
        paper="Lemma 4",
        form="variant",
        expected="tested",
        statement="Once some item has value, the printed rules retain at most m³ agents.",
        method=Property(
            test=partial(agent_count, printed.kept_agents, 3),
            cases=crowds,
            range="300 agents, 2 to 8 items",
            columns=("n", "m", "agents kept", "m³"),
            once=True,
        ),
    ),
    Claim(
        id="lemma-4-repaired",
        paper="Lemma 4",
        form="repaired",
        expected="tested",
        statement="With identical values and additive costs, keeping every item's m cheapest agents keeps the optimum.",
        method=Property(test=partial(keeps_optimum, agent_rules.kept_agents), cases=also_large(300, CROWDED)),
        repairs=("lemma-4-printed", "lemma-4-additivity-printed"),
    ),
    Claim(
        id="lemma-4-count-repaired",
        paper="Lemma 4",
        form="repaired",
        expected="tested",
        statement="The repaired rule retains at most m² agents.",
        method=Property(
            test=partial(agent_count, agent_rules.kept_agents, 2),
            cases=crowds,
            range="300 agents, 2 to 8 items",
            columns=("n", "m", "agents kept", "m²"),
            once=True,
        ),
        repairs=("lemma-4-count",),
    ),
]
