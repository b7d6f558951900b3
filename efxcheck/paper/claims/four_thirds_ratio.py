"""Our ratio 4/3 + ε for factor costs: the whole algorithm against exact optima, and the theorem that it all adds up to.

`four_thirds_steps.py` tests the steps of the proof. The verdict is `tested`, since `verify` does not run the proof in
formal/proofs/four_thirds/.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random

from efxcheck.checks.claim import Claim, Derived
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Property, drawn, joined
from efxcheck.checks.results import Violation
from efxcheck.generators.planted import even_pieces
from efxcheck.paper.claims import approximation, four_thirds_steps, ratios
from efxcheck.paper.claims.approximation import best_ratio
from efxcheck.paper.claims.ratios import Answer, broken_word, true_optimum
from problems import MinCostEFx
from solvers import four_thirds, guarantees, solve
from solvers.four_thirds import algorithm

# The solver's default, so that the report can set this algorithm beside `approximate`.
EPSILON = guarantees.EPSILON
TINY_EPSILON = Fraction(1, 1000)
# The limits of `pairs_beside_sand`, within which all placements take a tenth of a second at most.
MOST_FREE_AGENTS = 3
MOST_LARGE_ITEMS = 8
# The value of the largest small item there.
S = 3


def cheapest_candidate(instance: MinCostEFx, K: int) -> int:
    """The cost of the algorithm's result for this K."""
    return min(map(instance.objective_value, algorithm.candidates(instance, K)))


def _sand(rng: Random, total: int) -> list[int]:
    """Small items of the values 2 and 3, with this total."""
    threes = rng.choice([count for count in range(total // 3 + 1) if (total - 3 * count) % 2 == 0])
    return [3] * threes + [2] * ((total - 3 * threes) // 2)


def pairs_beside_sand(rng: Random) -> Iterator[MinCostEFx]:
    """Instances on which few items are large, so that all their placements can be tried, and yet n²s ≤ ετ.

    A *free* agent has the factor 0, and could take two items worth τ. The one or two *paying* agents have the factor 1,
    and could then have exactly τ each. That is either all *sand*, which means small items, or a little sand beside one
    or two middling items. Greedy misses this allocation, and the fill may miss it too.
    """
    for n, paying, middling in product(approximation.AGENTS, (1, 2), (0, 1, 2)):
        free = n - paying
        if not 1 <= free <= MOST_FREE_AGENTS or 2 * free + middling * paying > MOST_LARGE_ITEMS:
            continue
        tau = int(n**2 * S / EPSILON) + rng.randrange(6)
        values = [tau, tau] * free
        for _ in range(paying):
            sand = tau if middling == 0 else rng.randint(2, 12)
            values += _sand(rng, sand) + even_pieces(tau - sand, middling)
        yield MinCostEFx.with_factors(values, [0] * free + [1] * paying)


def ratio_to_the_optimum(instance: MinCostEFx) -> Measure:
    """The algorithm's cost over the optimum, for the least K at which the error term n²s/τ is at most ε."""
    n = instance.agent_count
    optimum = solve(instance)
    tau = min(map(instance.worth, optimum.bundles))
    K = len([value for value in instance.values if n**2 * value > EPSILON * tau])
    ratio = Fraction(cheapest_candidate(instance, K), optimum.cost)
    return Measure(row=(n,), observed=ratio, bound=best_ratio(n) + EPSILON)


def reported_bounds_hold(instance: MinCostEFx) -> Violation | None:
    """The test of what the solver reports, and of the guarantee that it works out for each K."""
    truth = true_optimum(instance)
    result = solve(instance, "four-thirds", epsilon=TINY_EPSILON)
    stated = best_ratio(instance.agent_count) + TINY_EPSILON
    if result.guarantee is None or result.guarantee > stated:
        broken = promise("guarantee", result.guarantee, "<=", stated)
        evidence = solved(instance, truth, promise=broken)
        return Violation(f"four-thirds guarantees {result.guarantee}, not {stated}", evidence)
    answers = [Answer(who="four-thirds", cost=result.cost, lower_bound=result.lower_bound, ratio=result.guarantee)]
    for K in range(instance.item_count + 1):
        ratio = four_thirds.guarantee_for(instance, K)
        answers.append(Answer(who=f"K = {K}", cost=cheapest_candidate(instance, K), lower_bound=0, ratio=ratio))
    return broken_word(instance, truth, answers)


STEPS = tuple(claim.id for claim in four_thirds_steps.CLAIMS if claim.expected == "tested")
CLAIMS = [
    Claim(
        id="four-thirds-optima",
        paper="Ours",
        form="variant",
        expected="tested",
        statement=(
            f"Once K is so large that n²s/τ ≤ {EPSILON}, the algorithm is within 4/3 + {EPSILON} of the exact optimum, "
            f"and within 1 + {EPSILON} for two agents."
        ),
        method=Property(
            test=ratio_to_the_optimum,
            cases=pairs_beside_sand,
            columns=("agents", "worst ratio found", "guarantee"),
            shrunk=False,
        ),
    ),
    Claim(
        id="four-thirds-solver",
        paper="Ours",
        form="variant",
        expected="tested",
        statement=(
            "Our solver four-thirds returns an EFx allocation and reaches the ratio asked for. The lower bound and "
            "the ratio that it reports are valid, and so is the ratio that it works out for each K."
        ),
        method=Property(test=reported_bounds_hold, cases=joined(drawn(60, ratios.SMALL), drawn(24, *ratios.LARGE))),
    ),
    Claim(
        id="four-thirds-theorem",
        paper="Ours",
        form="variant",
        expected="tested",
        statement=(
            "With factor costs and K ≥ 2n, the cheapest result of filling and settling each placement of the K largest "
            "items is EFx, and costs at most 4/3 + 2n³/(K + 1) times the optimum."
        ),
        method=Derived(),
        rests_on=(*STEPS, "four-thirds-optima", "four-thirds-solver"),
    ),
    Claim(
        id="four-thirds-tight",
        paper="Ours",
        form="variant",
        expected="assumed",
        statement=(
            "For every fixed number of agents from three on, polynomial time reaches every ratio above 4/3. Unless "
            "P = NP, it reaches none below."
        ),
        method=Derived(),
        rests_on=(
            "four-thirds-theorem",
            "theorem-13-repaired",
            "theorem-13-more-agents",
            "cited-equal-partition",
            "cited-p-np",
        ),
    ),
]
