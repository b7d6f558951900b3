"""The abstract's promise that factor costs can be approximated better, as claims about our two algorithms.

`approximation.py` has their ratios, and `ratio_lemmas.py` the proofs. Here the solvers themselves are run against exact
optima: on random instances, and in a local search for the instance on which they do worst.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import product
from random import Random

from efxcheck.checks.argument import Argument
from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import RAN, Property, drawn, joined
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Shape
from efxcheck.paper.claims.approximation import AGENTS, GREEDY, SCHEME, SEARCH
from efxcheck.paper.claims.ratio_lemmas import approximate_lemmas, greedy_lemmas
from problems import MinCostEFx
from solvers import Allocation, approximate, greedy, guarantees, solve
from solvers.budget import Budget
from solvers.progress import Progress

PROVED_FOR = f"any number of items, and {AGENTS[0]} to {AGENTS[-1]} agents"
SMALL = Shape(agents=(1, 4), items=(1, 8), values=(0, 12), costs=(0, 3), factors=True)
# Small values alone would hide a fault that only many digits bring out.
LARGE = [replace(SMALL, agents=(2, 4), items=(4, 7), values=(1, top)) for top in (10**4, 10**9, 2**70)]
# Up to this many allocations, the true optimum comes from enumeration, and beyond it from the automatic solver.
MOST_ENUMERATED = 300
TIGHT_EPSILON = Fraction(1, 20)
# The value of a large item where the search for the worst case starts.
TOP = 12
# Instances with many items of value 1 are slow to solve exactly, so the search takes this many times fewer steps there.
SLOWDOWN = 6


def greedy_guarantee(n: int) -> Fraction:
    """The ratio that the solver `greedy` owes."""
    return Fraction(GREEDY.at(n=n))


def approximate_guarantee(n: int, epsilon: Fraction = guarantees.EPSILON) -> Fraction:
    """The ratio that the solver `approximate` owes for this ε. It starts from greedy, so it is never worse."""
    if n == 1:
        return Fraction(1)
    return min(Fraction(SCHEME.at(n=n, ε=epsilon)), greedy_guarantee(n))


def _observed_ratio(solver_name: str, instance: MinCostEFx) -> Fraction:
    optimum = solve(instance).cost
    if optimum == 0:
        return Fraction(1)
    return Fraction(solve(instance, solver_name).cost, optimum)


@dataclass(frozen=True)
class Start:
    """A kind of instance from which the search for the worst case starts. Every cost factor is 0 or 1.

    Each free agent could take two large items, but `with_halves` of them take three of half that value instead. The
    other agents split the rest. With `unit_items`, that is many items of value 1, more than any K places one by one.
    Otherwise it is a few random items.
    """

    unit_items: bool
    with_halves: int


STARTS = (
    Start(unit_items=False, with_halves=0),
    Start(unit_items=True, with_halves=0),
    Start(unit_items=True, with_halves=1),
)


def _neighbour(rng: Random, values: list[int]) -> list[int]:
    """The values with one or two of them changed: by a little, or to another one's."""
    changed = list(values)
    for i in rng.sample(range(len(changed)), rng.randint(1, 2)):
        nudged = changed[i] + rng.randint(-2, 2)
        copied = rng.choice(changed)
        changed[i] = max(rng.choice((nudged, copied)), 1)
    return changed


def _climb(
    solver_name: str, rng: Random, *, values: list[int], fixed_values: list[int], factors: list[int], steps: int
) -> Iterator[MinCostEFx]:
    """Every instance that one local search visits. It changes `values`, in which a 0 is an item not yet in use.

    The invariant: `values` has the worst ratio so far, and the next candidate is a neighbour of it.
    """
    worst = Fraction(0)
    candidate = values
    for _ in range(steps):
        in_use = sorted(value for value in candidate if value > 0)
        instance = MinCostEFx.with_factors(in_use + fixed_values, factors)
        yield instance
        ratio = _observed_ratio(solver_name, instance)
        if ratio >= worst:
            values = candidate
            worst = ratio
        candidate = _neighbour(rng, values)


def hard_instances(solver_name: str, rng: Random, *, steps: int) -> Iterator[MinCostEFx]:
    """The instances that local searches for a solver's worst ratio visit, with one or two agents of cost factor 1."""
    for n, paying, start in product(AGENTS, (1, 2), STARTS):
        free = n - paying
        values = [TOP, TOP] * (free - start.with_halves) + [TOP // 2] * 3 * start.with_halves
        if start.unit_items:
            values.append(0)
            fixed_values = [1] * (paying * TOP)
            steps_here = steps // SLOWDOWN
        else:
            values += [rng.randint(1, TOP // 2) for _ in range(3 * paying)]
            fixed_values = []
            steps_here = steps
        # Without a free agent, every allocation costs the same.
        if free > 0:
            factors = [0] * free + [1] * paying
            yield from _climb(
                solver_name, rng, values=values, fixed_values=fixed_values, factors=factors, steps=steps_here
            )


def worst_case_search(solver_name: str, guarantee: Callable[[int], Fraction], *, steps: int) -> Property:
    """The test beside a ratio's proof: on no instance of the search may the solver exceed its guarantee for that n."""

    def ratio(instance: MinCostEFx) -> Measure:
        n = instance.agent_count
        return Measure(row=(n,), observed=_observed_ratio(solver_name, instance), bound=guarantee(n))

    return Property(
        test=ratio,
        cases=partial(hard_instances, solver_name, steps=steps),
        range=f"a search for the worst case, over {RAN}",
        columns=("agents", "worst ratio found", "guarantee"),
        shrunk=False,
    )


@dataclass(frozen=True, kw_only=True)
class Answer:
    """What an algorithm says of an instance: the optimum is at least `lower_bound`, and `cost` is within `ratio`."""

    who: str
    cost: int
    lower_bound: int
    ratio: Fraction


def _answer_for_k(instance: MinCostEFx, K: int) -> Answer:
    """The better of greedy and the search that places the K largest items, with the ratio that we claim for it."""
    progress = Progress(instance)
    greedy.start(progress)
    approximate.with_free_items(progress, K, Budget())
    n = instance.agent_count
    # With one agent the formula can fall below 1, though there is only one allocation.
    ratio = max(min(Fraction(SEARCH.at(n=n, K=K)), greedy_guarantee(n)), Fraction(1))
    return Answer(who=f"the search with K = {K}", cost=progress.cost or 0, lower_bound=0, ratio=ratio)


def true_optimum(instance: MinCostEFx) -> Allocation:
    """An optimal allocation, by enumeration where that is quick."""
    return solve(instance, "enumeration" if instance.candidates_within(MOST_ENUMERATED) else "auto")


def broken_word(instance: MinCostEFx, truth: Allocation, answers: list[Answer]) -> Violation | None:
    """A violation for the first answer that the true optimum contradicts."""
    for answer in answers:
        if not answer.lower_bound <= truth.cost <= answer.cost <= answer.ratio * truth.cost:
            implied = max(Fraction(answer.lower_bound), answer.cost / answer.ratio)
            return Violation(
                f"{answer.who} gives {answer.cost}, with the lower bound {answer.lower_bound} and the ratio "
                f"{answer.ratio}",
                solved(instance, truth, promise=promise("optimum", truth.cost, ">=", implied)),
            )
    return None


def keep_their_word(instance: MinCostEFx) -> Violation | None:
    """The test of both solvers, and of the search at every K, against the true optimum.

    A solver must report a guarantee no weaker than ours, and must meet it. EFx needs no test here: every allocation
    that a solver offers is checked against the definition.
    """
    n = instance.agent_count
    truth = true_optimum(instance)
    answers = []
    for result, stated in (
        (solve(instance, "greedy"), greedy_guarantee(n)),
        (solve(instance, "approximate", epsilon=TIGHT_EPSILON), approximate_guarantee(n, TIGHT_EPSILON)),
    ):
        if result.guarantee is None or result.guarantee > stated:
            return Violation(f"{result.solver} guarantees {result.guarantee}, not {stated}", solved(instance, truth))
        answers.append(
            Answer(who=result.solver, cost=result.cost, lower_bound=result.lower_bound, ratio=result.guarantee)
        )
    answers += [_answer_for_k(instance, K) for K in range(instance.item_count)]
    return broken_word(instance, truth, answers)


CLAIMS = [
    Claim(
        id="abstract-greedy-ratio",
        paper="Abstract",
        form="variant",
        expected="proved",
        statement=(
            "With factor costs, give each item, largest first, to the poorest bundle, and the richer bundles to the "
            f"cheaper agents. This greedy allocation is EFx, and costs at most {GREEDY} times the optimum."
        ),
        method=Argument(
            lemmas=greedy_lemmas, scope=PROVED_FOR, test=worst_case_search("greedy", greedy_guarantee, steps=24)
        ),
        scope=Scope(proof=PROVED_FOR),
    ),
    Claim(
        id="abstract-approximate-ratio",
        paper="Abstract",
        form="variant",
        expected="proved",
        statement=(
            "With factor costs, also try every EFx allocation in which all but the K largest items are in one "
            f"bundle. For n ≥ 2, the best of these and the greedy allocation costs at most {SEARCH} times the optimum."
        ),
        method=Argument(
            lemmas=approximate_lemmas,
            scope=PROVED_FOR,
            test=worst_case_search("approximate", approximate_guarantee, steps=6),
        ),
        scope=Scope(proof=PROVED_FOR),
    ),
    Claim(
        id="abstract-algorithms",
        paper="Abstract",
        form="variant",
        expected="tested",
        statement=(
            "Our solvers greedy and approximate return EFx allocations. The lower bounds and ratios that they report "
            "are valid, and the ratio for K holds at every K."
        ),
        method=Property(test=keep_their_word, cases=joined(drawn(60, SMALL), drawn(24, *LARGE))),
    ),
]
