"""The steps of our proof of the ratio 4/3 + ε, each tested on planted EFx allocations.

The steps have the numbers that reports/our-results.md gives them, and `opening.py` defines their terms. Three
wrong placements go through the same tests, and are refuted. `four_thirds_ratio.py` goes on to the whole algorithm.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import accumulate
from random import Random

from efxcheck.checks.claim import Claim
from efxcheck.checks.evidence import promise
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import Cases, Property
from efxcheck.checks.results import Evidence, Verdict, Violation
from efxcheck.generators import planted
from efxcheck.generators.planted import AGENTS, Planted
from efxcheck.paper.claims.approximation import CROWDING
from efxcheck.paper.claims.opening import GiftsToLeastDemands, NoneOpened, Opening, TooManyOpened
from solvers.four_thirds import algorithm
from solvers.greedy import richer_to_cheaper

FOUR_THIRDS = Fraction(4, 3)
CASES_PER_TASK = 500
PLANTED = f"planted EFx allocations with {AGENTS[0]} to {AGENTS[-1]} agents"
Step = Callable[[Opening], Violation | Measure | None]


def _evidence(opening: Opening, quantity: str, actual: int, relation: str, bound: int | Fraction) -> Evidence:
    """X and the placement, from which `recheck.py` can work out the quantity again."""
    broken = promise(quantity, actual, relation, bound)
    return Evidence(instance=opening.instance, shown=opening.X, placement=opening.placement(), promise=broken)


def _poorest_totals(worths: list[int]) -> list[int]:
    """P(1) to P(n), where P(k) is the total of the k poorest bundles."""
    return list(accumulate(sorted(worths)))


def fill_nearly_reaches_tau(opening: Opening) -> Violation | None:
    """Step 1: after the fill, every bundle is worth at least τ − s."""
    poorest = min(opening.filled().worths)
    if poorest >= opening.tau - opening.s:
        return None
    evidence = _evidence(opening, "poorest_after_fill", poorest, ">=", opening.tau - opening.s)
    return Violation(f"the fill leaves a bundle at {poorest}, below τ − s = {opening.tau - opening.s}", evidence)


def fill_meets_tight_needs(opening: Opening) -> Violation | None:
    """Step 2: after the fill, every bundle reaches the need of each tight bundle that was not opened."""
    poorest = min(opening.filled().worths)
    need = max((opening.need(j) for j in opening.tight if j not in opening.opened), default=0)
    if poorest >= need:
        return None
    evidence = _evidence(opening, "poorest_after_fill", poorest, ">=", need)
    return Violation(f"the fill leaves a bundle at {poorest}, and an unopened tight bundle needs {need}", evidence)


def _loss_allowed(opening: Opening, j: int, poorest_after_fill: int) -> int:
    if j in opening.sandy:
        return 2 * opening.s
    if j in opening.opened:
        return opening.tau + opening.s
    if opening.need(j) > poorest_after_fill:
        return opening.p * opening.s
    return 0


def few_bundles_lose(opening: Opening) -> Violation | None:
    """Step 3: no bundle ends further below its value in X than its kind allows."""
    poorest_after_fill = min(opening.filled().worths)
    for j, final_worth in enumerate(opening.settled().worths):
        loss = opening.worths[j] - final_worth
        allowed = _loss_allowed(opening, j, poorest_after_fill)
        if loss > allowed:
            return Violation(f"bundle {j} loses {loss}, and may lose {allowed}")
    return None


def poorest_totals_within(ratio: Fraction, opening: Opening) -> Violation | Measure:
    """Step 4: for every k, P(k) is at most `ratio` times that of X, plus n²s."""
    error = opening.n**2 * opening.s
    totals = zip(_poorest_totals(opening.settled().worths), _poorest_totals(opening.worths), strict=True)
    worst = Fraction(0)
    for k, (ours, of_x) in enumerate(totals, 1):
        bound = ratio * of_x + error
        if ours > bound:
            evidence = _evidence(opening, "poorest_total_after_settling", ours, "<=", bound)
            evidence.k = k
            return Violation(f"P({k}) ends at {ours}, above {ratio} · {of_x} + n²s = {bound}", evidence)
        worst = max(worst, Fraction(ours - error, of_x))
    return Measure(row=(opening.n,), observed=worst, bound=ratio)


def cost_within(opening: Opening) -> Violation | None:
    """The first half of step 5: what holds for every P(k) holds for the cost, however X's bundles are handed out."""
    instance = opening.instance
    ours = instance.cost(richer_to_cheaper(instance, opening.settled().groups()))
    of_x = instance.cost(richer_to_cheaper(instance, opening.X))
    ratio = FOUR_THIRDS + Fraction(opening.n**2 * opening.s, opening.tau)
    if ours <= ratio * of_x:
        return None
    return Violation(f"the result costs {ours}, above {ratio} times {of_x}")


def small_items_are_small(opening: Opening) -> Violation | None:
    """The second half of step 5: s/τ ≤ 2n/(K + 1). This tries every K from 2n on, and not only the planted one."""
    descending = sorted(opening.values, reverse=True)
    crowding = CROWDING.at(n=opening.n)
    for K in range(2 * opening.n, len(descending)):
        s = descending[K]
        if (K + 1) * s > crowding * opening.tau:
            return Violation(f"for K = {K}, s/τ is {Fraction(s, opening.tau)}")
    return None


def has_over_2n_items(case: Planted) -> bool:
    """With fewer, no item is small once K ≥ 2n, and there is nothing to test."""
    return len(case["instance"]["values"]) > 2 * len(case["bundles"])


def poorest_has_nothing(rng: Random) -> Iterator[Planted]:
    """EFx allocations with τ = 0: some single items, and bundles that are empty or worthless. Here K is n."""
    for n in AGENTS:
        for _ in range(4):
            singles = [[rng.randint(1, 9)] for _ in range(rng.randrange(n))]
            worthless = [[0] * rng.randint(0, 3) for _ in range(n - len(singles))]
            case = planted.from_values(rng, singles + worthless, s=0)
            case["K"] = n
            yield case


def own_placement_is_enough(case: Planted) -> Violation | None:
    """Step 6: if τ is 0, then so is s, and X's own placement ends with X's values."""
    # Opening nothing is wrong when τ is positive, but it is what this step does.
    opening = NoneOpened(case)
    worths = opening.settled().worths
    if opening.s == 0 and worths == opening.worths:
        return None
    return Violation(f"s is {opening.s}, and the values {opening.worths} become {worths}")


def settling_gives_efx(case: Planted) -> Violation | None:
    """Settling must work from any start. So X is ignored here, and the items start out heaped in random bundles."""
    opening = Opening(case)
    # The start is drawn from the case itself, so that a failure can be repeated from the case alone.
    rng = Random(str(case["bundles"]))
    bundles_in_use = rng.randint(1, opening.n)
    start = {item: rng.randrange(bundles_in_use) for item in range(len(opening.values))}
    bundles = algorithm.Bundles(opening.values, opening.n, start)
    poorest_before = min(bundles.worths)
    algorithm.settle(bundles)
    if min(bundles.worths) >= poorest_before and opening.instance.is_solution(bundles.groups()):
        return None
    return Violation(f"from the start {start}, settling ends with {bundles.groups()}")


def _on_case(step: Step, placement: type[Opening], case: Planted) -> Violation | Measure | None:
    """Test a step on a case, after making sure that the case meets the hypotheses of the proof."""
    opening = placement(case)
    assert opening.instance.is_solution(opening.X) and opening.s < opening.tau, f"{case} was planted wrongly"
    return step(opening)


def _planted(rng: Random) -> Iterator[Planted]:
    return planted.with_hard_ones(rng, CASES_PER_TASK)


def _smallest_first(rng: Random) -> list[Planted]:
    """The same allocations for a wrong placement, in an order that makes its counterexample a small one."""
    return sorted(_planted(rng), key=lambda case: sum(case["instance"]["values"]))


def _claim(name: str, statement: str, method: Property, expected: Verdict = "tested") -> Claim:
    return Claim(
        id=f"four-thirds-{name}", paper="Ours", form="variant", expected=expected, statement=statement, method=method
    )


def _step(step: Step, cases: Cases = _planted, words: str = PLANTED, columns: tuple[str, ...] = ()) -> Property:
    return Property(test=partial(_on_case, step, Opening), cases=cases, range=words, columns=columns)


def _wrong(step: Step, placement: type[Opening]) -> Property:
    words = "planted EFx allocations, from the smallest on"
    return Property(test=partial(_on_case, step, placement), cases=_smallest_first, range=words, once=True)


RATIO_COLUMNS = ("n", "greatest (P(k) − n²s) ÷ X's P(k)", "ratio")
CLAIMS = [
    _claim(
        "settling",
        "From any allocation, settling gives an EFx one, and does not lower the poorest value.",
        Property(
            test=settling_gives_efx,
            cases=_planted,
            range=f"random allocations among {AGENTS[0]} to {AGENTS[-1]} agents",
        ),
    ),
    _claim("step-1", "After the fill, every bundle is worth at least τ − s.", _step(fill_nearly_reaches_tau)),
    _claim(
        "step-2",
        "After the fill, every bundle reaches the need of each tight bundle that was not opened.",
        _step(fill_meets_tight_needs),
    ),
    _claim(
        "step-3",
        "In the end, a sandy bundle has lost at most 2s, an opened one at most τ + s, and any other at most ps. One "
        "of the last kind has lost nothing if the fill met its need.",
        _step(few_bundles_lose),
    ),
    _claim(
        "step-4",
        "For every k, the result's P(k) is at most 4/3 of X's, plus n²s.",
        _step(partial(poorest_totals_within, FOUR_THIRDS), columns=RATIO_COLUMNS),
    ),
    _claim(
        "two-agents",
        "With two agents, the result's P(k) is at most X's, plus n²s.",
        _step(
            partial(poorest_totals_within, Fraction(1)),
            cases=partial(planted.allocations, count=CASES_PER_TASK, agents=range(2, 3)),
            words="planted EFx allocations with 2 agents",
        ),
    ),
    _claim("step-5-cost", "The result costs at most 4/3 + n²s/τ times as much as X.", _step(cost_within)),
    _claim(
        "step-5-size",
        "If K ≥ 2n, then s/τ is at most 2n/(K + 1).",
        replace(_step(small_items_are_small), applies=has_over_2n_items),
    ),
    _claim(
        "step-6",
        "If τ = 0 and K ≥ n, then s = 0, and X's own placement ends with X's values.",
        Property(test=own_placement_is_enough, cases=poorest_has_nothing, range=f"{PLANTED}, in which τ = 0"),
    ),
    _claim(
        "none-opened",
        "Step 2 also holds if no bundle is opened.",
        _wrong(fill_meets_tight_needs, NoneOpened),
        expected="refuted",
    ),
    _claim(
        "too-many-opened",
        "Step 4 also holds if up to p bundles are opened.",
        _wrong(partial(poorest_totals_within, FOUR_THIRDS), TooManyOpened),
        expected="refuted",
    ),
    _claim(
        "least-demands",
        "Step 2 also holds if the sandy bundles of least demand get the gifts.",
        _wrong(fill_meets_tight_needs, GiftsToLeastDemands),
        expected="refuted",
    ),
]
