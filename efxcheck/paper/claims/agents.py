"""Lemma 4: all but m³ agents can be dropped without changing the optimum.

The paper's Reduction 1 keeps the m cheapest agents of each item that many agents value, and its Reduction 2 those of
each pair of items that few agents value. Our repair keeps the m cheapest agents of every item. A rule is tested by
enumerating the optimum before and after it, and by counting the agents that it keeps.

`differing.py` has the lemma for differing valuations, and `fees.py` for costs that are not additive.
"""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import RAN, Property, drawn
from efxcheck.checks.results import Evidence, Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.common import also_large
from problems import MinCostEFx
from solvers import agent_rules, solve
from solvers.enumeration import fair_allocations
from solvers.printed import kernel as printed

# A rule returns the agents that it keeps.
Rule = Callable[[MinCostEFx], list[int]]
FEW_ITEMS = Shape(agents=(2, 7), items=(1, 3), values=(0, 2), costs=(0, 4))
POSITIVE = Shape(agents=(2, 7), items=(1, 3), values=(1, 4), costs=(0, 4))
CROWD = 300


def keeps_optimum(rule: Rule, instance: MinCostEFx) -> Violation | None:
    """A violation, unless the agents that the rule keeps reach the same optimum as all agents."""
    agents = rule(instance)
    smaller = agent_rules.restricted(instance, agents)
    before = solve(instance, "enumeration")
    after = solve(smaller, "enumeration")
    if before.cost == after.cost:
        return None
    broken = promise("cost_after_reduction", after.cost, "==", before.cost)
    return Violation(
        f"the rules keep agents {agents}, and the optimum rises from {before.cost} to {after.cost}",
        solved(instance, before, reduced=smaller, agents=agents, promise=broken),
    )


def dropped_agents_envy_nobody(instance: MinCostEFx) -> Violation | None:
    """The converse, which the paper does not argue: EFx among the agents kept is EFx among all of them."""
    agents = agent_rules.kept_agents(instance)
    for bundles in fair_allocations(agent_rules.restricted(instance, agents)):
        bundle_of = dict(zip(agents, bundles, strict=True))
        among_all = [list(bundle_of.get(agent, [])) for agent in range(instance.agent_count)]
        if not instance.is_solution(among_all):
            summary = f"an allocation is EFx among the agents {agents}, but a dropped agent envies strongly"
            return Violation(summary, Evidence(instance=instance, agents=agents, shown=among_all))
    return None


def no_tie_decides(instance: MinCostEFx) -> bool:
    """Do the printed rules keep the same agents when ties go the other way? The paper does not say how they go."""
    last = instance.agent_count - 1
    mirrored = MinCostEFx(instance.values, instance.costs[::-1])
    return sorted(last - agent for agent in printed.kept_agents(mirrored)) == printed.kept_agents(instance)


def a_rule_for_every_item(instance: MinCostEFx) -> bool:
    """Does some rule fire on every item? Then a failure does not hang on how we treat an item without a rule."""
    fired = printed.retained([instance.values] * instance.agent_count, printed.additive(instance.costs))
    return len({item for items in fired for item in items}) == instance.item_count


def keeps_at_most_m_cubed(instance: MinCostEFx) -> Violation | None:
    """A violation if the printed rules keep more agents than the lemma allows."""
    kept = len(printed.kept_agents(instance))
    bound = instance.item_count**3
    if kept <= bound:
        return None
    evidence = Evidence(instance=instance, promise=promise("agents_kept", kept, "<=", bound))
    return Violation(f"{kept} agents stay, and m³ is {bound}", evidence)


def agents_kept(rule: Rule, instance: MinCostEFx, *, power: int) -> Measure:
    """How many agents the rule keeps, against m to the given power."""
    m = instance.item_count
    return Measure(row=(instance.agent_count, m), observed=len(rule(instance)), bound=m**power)


def crowds(rng: Random) -> Iterator[MinCostEFx]:
    """Instances with far more agents than items. The first item has a positive value, so that some rule applies."""
    for m in (2, 3, 4, 6, 8):
        for _ in range(4):
            costs = [[rng.randint(0, 10**4) for _ in range(m)] for _ in range(CROWD)]
            other_values = [rng.choice((0, 0, 1)) for _ in range(m - 1)]
            yield MinCostEFx([1, *other_values], costs)


CLAIMS = [
    Claim(
        id="lemma-4-printed",
        paper="Lemma 4",
        form="printed",
        expected="refuted",
        statement="Keeping only the agents that Reduction 1 or 2 retains leaves the optimum unchanged.",
        method=Property(
            test=partial(keeps_optimum, printed.kept_agents),
            cases=drawn(2000, FEW_ITEMS),
            range=f"{RAN}; no tie decides who stays, and Reduction 1 or 2 applies to every item",
            applies=no_tie_decides,
            sought=a_rule_for_every_item,
        ),
    ),
    Claim(
        id="lemma-4-positive-values",
        paper="Lemma 4",
        form="variant",
        expected="tested",
        statement="When every value is positive, Reductions 1 and 2 leave the optimum unchanged.",
        method=Property(
            test=partial(keeps_optimum, printed.kept_agents),
            cases=drawn(200, POSITIVE),
            range=RAN,
            applies=lambda instance: 0 not in instance.values,
        ),
    ),
    Claim(
        id="lemma-4-count",
        paper="Lemma 4",
        form="printed",
        expected="refuted",
        statement="The printed rules retain at most m³ agents.",
        method=Property(test=keeps_at_most_m_cubed, cases=drawn(100, FEW_ITEMS), once=True),
    ),
    Claim(
        id="lemma-4-count-positive",
        paper="Lemma 4",
        form="variant",
        expected="tested",
        statement="When some item has a positive value, Reductions 1 and 2 retain at most m³ agents.",
        method=Property(
            test=partial(agents_kept, printed.kept_agents, power=3),
            cases=crowds,
            range=f"{CROWD} agents, 2 to 8 items",
            columns=("n", "m", "agents kept", "m³"),
            once=True,
        ),
    ),
    Claim(
        id="lemma-4-converse",
        paper="Lemma 4",
        form="repaired",
        expected="tested",
        statement=(
            "Retain only the m cheapest agents of every item. An EFx allocation among them stays EFx when the other "
            "agents return with empty bundles."
        ),
        method=Property(
            test=dropped_agents_envy_nobody, cases=drawn(100, FEW_ITEMS), range=f"all EFx allocations, for {RAN}"
        ),
    ),
    Claim(
        id="lemma-4-repaired",
        paper="Lemma 4",
        form="repaired",
        expected="tested",
        statement=(
            "With identical valuations and additive costs, retaining only the m cheapest agents of every item leaves "
            "the optimum unchanged."
        ),
        method=Property(test=partial(keeps_optimum, agent_rules.kept_agents), cases=also_large(300, FEW_ITEMS)),
        rests_on=("lemma-4-converse",),
        repairs=("lemma-4-printed", "lemma-4-additivity-printed"),
    ),
    Claim(
        id="lemma-4-count-repaired",
        paper="Lemma 4",
        form="repaired",
        expected="tested",
        statement="Retaining only the m cheapest agents of every item leaves at most m² agents.",
        method=Property(
            test=partial(agents_kept, agent_rules.kept_agents, power=2),
            cases=crowds,
            range=f"{CROWD} agents, 2 to 8 items",
            columns=("n", "m", "agents kept", "m²"),
            once=True,
        ),
        repairs=("lemma-4-count",),
    ),
]
