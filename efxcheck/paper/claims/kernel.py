"""Corollary 2: the problem has a kernel whose size is polynomial in m.

Lemma 4 leaves few agents, and Theorem 14 then compresses the values and the costs to short numbers. This module tests
the compression, by enumeration before and after it. The proof offers two ways to compress the costs: agent by agent,
which can change the optimum, or all as one vector, which does not.
"""

from collections.abc import Iterator
from itertools import cycle, islice
from random import Random
from typing import TypedDict

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.property_check import RAN, Property, drawn
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.frank_tardos import THOUSAND_DIGITS, near_ties
from problems import MinCostEFx, Record
from solvers import kernel, solve
from solvers.enumeration import fair_allocations
from solvers.printed import kernel as printed

TINY = Shape(agents=(2, 3), items=(2, 3), values=(1, 4), costs=(0, 12))
LONG_RANGE = "2 or 3 agents, 1 to 4 items, numbers of up to 1,000 digits"


class Question(TypedDict):
    """An instance of the decision problem: is there an EFx allocation that costs at most the budget?"""

    instance: Record
    budget: int


def _optimum(instance: MinCostEFx) -> int:
    return solve(instance, "enumeration").cost


def _optimal_allocations(instance: MinCostEFx) -> list[list[list[int]]]:
    optimum = _optimum(instance)
    return [list(map(list, bundles)) for bundles in fair_allocations(instance) if instance.cost(bundles) == optimum]


def keeps_an_optimum(instance: MinCostEFx) -> Violation | None:
    """The test of compression agent by agent, in its weakest reading.

    It is a violation only if none of the allocations that are optimal after compression was optimal before.
    """
    compressed = printed.compressed(instance)
    best = min(_optimal_allocations(compressed), key=instance.cost)
    true_cost = instance.cost(best)
    before = solve(instance, "enumeration")
    if true_cost == before.cost:
        return None
    evidence = solved(
        instance,
        before,
        reduced=compressed,
        agents=list(range(instance.agent_count)),
        shown=best,
        promise=promise("cost_after_reduction", true_cost, "==", before.cost),
    )
    summary = f"the best allocation after compression really costs {true_cost}, but the optimum is {before.cost}"
    return Violation(summary, evidence)


def long_instances(rng: Random) -> Iterator[MinCostEFx]:
    """Small instances whose numbers nearly tie, and have in turn up to 2, 20 and 1,000 digits."""
    for top in islice(cycle((100, 10**20, THOUSAND_DIGITS)), 40):
        n, m = rng.randint(2, 3), rng.randint(1, 4)
        costs = near_ties(rng, n * m, top)
        values = near_ties(rng, m, top)
        yield MinCostEFx(values, [costs[j * m : (j + 1) * m] for j in range(n)])


def keeps_everything(instance: MinCostEFx) -> Violation | None:
    """The test of our repair, which compresses all costs as one vector.

    The EFx allocations and the optimal ones must stay the same. The solver `kernel`, which also drops agents as in the
    repaired Lemma 4, must find the optimum.
    """
    compressed = kernel.compressed(instance)
    if (
        list(fair_allocations(compressed)) == list(fair_allocations(instance))
        and _optimal_allocations(compressed) == _optimal_allocations(instance)
        and solve(instance, "kernel").cost == _optimum(instance)
    ):
        return None
    return Violation("the kernel has other EFx or optimal allocations", solved(instance, reduced=compressed))


def close_questions(rng: Random) -> Iterator[Question]:
    """Each instance with the two budgets between which the answer turns: the optimum, and one less."""
    for instance in islice(long_instances(rng), 24):
        optimum = _optimum(instance)
        for budget in (optimum, max(optimum - 1, 0)):
            yield Question(instance=instance.to_record(), budget=budget)


def keeps_the_answer(case: Question) -> Violation | None:
    """The test of the proof's other option, which compresses all costs and the budget as one vector."""
    instance = MinCostEFx.from_fields(case["instance"])
    compressed, compressed_budget = printed.compressed_with_budget(instance, case["budget"])
    yes_before = _optimum(instance) <= case["budget"]
    yes_after = _optimum(compressed) <= compressed_budget
    if yes_before == yes_after:
        return None
    return Violation(f"the answer for the budget {case['budget']} changes", solved(instance, reduced=compressed))


CLAIMS = [
    Claim(
        id="corollary-2-budget",
        paper="Corollary 2",
        form="printed",
        expected="tested",
        statement=(
            "For the decision problem, compressing all costs and the cost bound k as one vector keeps the answer."
        ),
        method=Property(test=keeps_the_answer, cases=close_questions, range=LONG_RANGE),
        rests_on=("theorem-14-signs",),
    ),
    Claim(
        id="corollary-2-printed",
        paper="Corollary 2",
        form="printed",
        expected="refuted",
        statement="Compressing each agent's costs on their own keeps comparisons of total cost.",
        method=Property(
            test=keeps_an_optimum, cases=drawn(1000, TINY), range=RAN, applies=lambda instance: 0 not in instance.values
        ),
    ),
    Claim(
        id="corollary-2-repaired",
        paper="Corollary 2",
        form="repaired",
        expected="tested",
        statement=(
            "Compress the values as one vector, and all agents' costs as another. The EFx allocations stay the same, "
            "and so do the optimal ones."
        ),
        method=Property(
            test=keeps_everything,
            cases=long_instances,
            range=LONG_RANGE,
        ),
        rests_on=(
            "corollary-2-budget",
            "lemma-4-repaired",
            "lemma-4-count-repaired",
            "theorem-14-signs",
            "theorem-14-size-repaired",
        ),
        repairs=("corollary-2-printed",),
    ),
]
