"""Our own upper bounds for factor costs, which the abstract promises and the paper does not give.

In the proofs, `best` are an optimum's bundles, poorest first, and τ is the poorest one's value.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import accumulate, pairwise, product
from random import Random
from typing import Any

from efxcheck.checks.argument import Argument, Lemma
from efxcheck.checks.claim import Claim, Scope
from efxcheck.checks.evidence import promise, solved
from efxcheck.checks.formula import Formula
from efxcheck.checks.property_check import RAN, Measure, Property, drawn, joined
from efxcheck.checks.results import Violation
from efxcheck.generators.allocations import Shape
from efxcheck.proofs import facts
from efxcheck.proofs.bundles import Bundle
from efxcheck.proofs.world import Term, World
from problems import MinCostEFx
from solvers import approximate, greedy, solve
from solvers.base import Budget, Progress

# The statements, their lemmas and their tests all take the bounds from here. The solvers have their own, which
# are held against these.
GREEDY = Formula("2 − 1/n")
SEARCH = Formula("2 − 2/n + 2/(K + 1)")
# On the way to SEARCH: the ratio for a given share, and the most that the share times K + 1 can be.
BY_SHARE, CROWDING = Formula("2 − (2 − share)/n"), Formula("2·n")
# SEARCH, for a K that brings its last term down to ε.
SCHEME = Formula("2 − 2/n + ε")
# A step that only compares two formulas is settled before Z3 sees it, and the reader should know.
IN_PYTHON = "(compared exactly in Python, so Z3 gets only the outcome)"

AGENTS, TOP = range(2, 6), 12
SCOPE = f"any number of items, and {AGENTS[0]} to {AGENTS[-1]} agents"
SMALL = Shape(agents=(1, 4), items=(1, 8), values=(0, 12), costs=(0, 3), factors=True)
# Small values alone would hide a fault that only many digits bring out.
LARGE = [replace(SMALL, agents=(2, 4), items=(4, 7), values=(1, top)) for top in (10**4, 10**9, 2**70)]


def _two_allocations(world: World, n: int) -> tuple[list[Bundle], list[Any], list[Term]]:
    """An EFx allocation, and the values of any allocation of the same items. Both come poorest first."""
    best, other = [Bundle.unknown(world, f"best{j}") for j in range(n)], [world.integer(f"other{j}") for j in range(n)]
    given = [rule for bundle in best for rule in (bundle.real(world), bundle.spares(best[0].worth))]
    given += [a <= b for worths in ([x.worth for x in best], [0, *other]) for a, b in pairwise(worths)]
    given.append(sum(other) == sum(bundle.worth for bundle in best))
    # The k richest bundles of any allocation are worth at least any k items, and a bundle of one is an item.
    for k in range(1, n):
        singles = world.all(bundle.size == 1 for bundle in best[-k:])
        given.append(world.implies(singles, sum(other[-k:]) >= sum(bundle.worth for bundle in best[-k:])))
    return best, other, given


def _mixes(world: World, n: int, ratio: Any) -> Lemma:
    """The dearest agent has the poorest bundle, so a factor is a sum of steps, each charged on some poorest few."""
    steps = [world.integer(f"step{k}") for k in range(n)]
    ours, best = ([world.integer(f"{name}{j}") for j in range(n)] for name in ("other", "worth"))
    sums = [(mine, ratio * theirs) for mine, theirs in zip(accumulate(ours), accumulate(best), strict=True)]
    given = [
        rule
        for step, pair in zip(steps, sums, strict=True)
        for rule in (step >= 0, pair[0] <= pair[1], facts.monotone(world, *pair, step))
    ]
    mine, theirs = (sum(sum(steps[j:]) * worth for j, worth in enumerate(worths)) for worths in (ours, best))
    return Lemma(
        f"n = {n}: a ratio that holds for the k poorest bundles, for every k, holds for the cost",
        given,
        mine <= ratio * theirs,
    )


def greedy_lemmas(world: World) -> Iterator[Lemma]:
    poorest, other = Bundle.unknown(world, "poorest"), Bundle.unknown(world, "other")
    item, cheap, dear = map(world.integer, ("item", "cheap", "dear"))
    given = [
        poorest.real(world),
        other.real(world),
        poorest.takes(world, item),
        poorest.worth <= other.worth,
        other.spares(poorest.worth),
    ]
    grown = poorest.plus(item)
    yield Lemma(
        "a smaller item for the poorest agent keeps EFx",
        given,
        world.all([grown.spares(other.worth), other.spares(grown.worth)]),
    )
    given = [
        poorest.worth <= other.worth,
        cheap <= dear,
        facts.monotone(world, poorest.worth, other.worth, dear - cheap),
    ]
    swap = dear * poorest.worth + cheap * other.worth <= cheap * poorest.worth + dear * other.worth
    yield Lemma("the richer of two bundles is better off with the cheaper agent", given, swap)
    for n in AGENTS:
        best, ours, given = _two_allocations(world, n)
        sums = zip(accumulate(ours), accumulate(bundle.worth for bundle in best), strict=True)
        ratio = GREEDY.at(n=n)
        within = world.all(mine <= ratio * theirs for mine, theirs in sums)
        yield Lemma(
            f"n = {n}: the k poorest bundles of any allocation are within {ratio} of an EFx one's", given, within
        )
        yield _mixes(world, n, ratio)
    reported = world.all(greedy.ratio(n) == GREEDY.at(n=n) for n in AGENTS)
    yield Lemma(f"the guarantee that the solver reports is {GREEDY} {IN_PYTHON}", [], reported)


def _from_share_to_k(world: World, n: int, share: Any) -> Lemma:
    """The last step, which gives the bound of the statement."""
    free = world.integer("free_items")
    # Only the branch on which K + 1 is no zero has a result.
    [stated] = [path.result for path in world.paths(lambda: SEARCH.at(n=n, K=free)) if not path.error]
    reached = BY_SHARE.at(n=n, share=share)
    given = [free >= 0, share * (free + 1) <= CROWDING.at(n=n), facts.cancelled(world, reached, stated, free + 1)]
    return Lemma(f"n = {n}: so {BY_SHARE} is at most {SEARCH}", given, reached <= stated)


def approximate_lemmas(world: World) -> Iterator[Lemma]:
    """`share` is min(s/τ, 1), where s is the largest item that the search does not place freely."""
    share, large = world.real("share"), world.integer("large_items")
    for n in AGENTS:
        best, ours, given = _two_allocations(world, n)
        tau, ratio = best[0].worth, BY_SHARE.at(n=n, share=share)
        # A bundle with a small item is worth at most τ + s; and at most 2τ, unless it is a single item above that.
        small = [world.flag(f"small{j}") for j in range(n)]
        given += [share >= 0, share <= 1, sum(world.pick(flag, 1) for flag in small) >= 2]
        given += [
            world.implies(flag, world.any([share == 1, b.least <= share * tau]))
            for flag, b in zip(small, best, strict=True)
        ]
        given += [facts.equal_multiples(world, share, 1, total) for total in accumulate(b.worth for b in best)]
        given += [facts.monotone(world, *pair, b.worth) for b in best for pair in ((0, share), (share, 1))]
        sums = zip(accumulate(ours), accumulate(bundle.worth for bundle in best), strict=True)
        about = f"n = {n}: if two bundles of the optimum hold small items, the k poorest are within {BY_SHARE}"
        yield Lemma(about, given, world.all(mine <= ratio * theirs for mine, theirs in sums), example=share == 1)
        yield _mixes(world, n, ratio)
        # Each of the K + 1 largest items is worth at least share × τ.
        counts, unit = [world.integer(f"large{j}") for j in range(n)], world.real("share_of_tau")
        given = [rule for b in best for rule in (b.real(world), b.spares(tau))] + [
            unit >= 0,
            unit <= tau,
            large == sum(counts),
        ]
        given += [
            world.all([k >= 0, k <= b.size, k * unit <= b.worth, facts.monotone(world, k, 1, unit)])
            for k, b in zip(counts, best, strict=True)
        ]
        given.append(facts.equal_multiples(world, large, sum(counts), unit))
        crowding = CROWDING.at(n=n)
        about = f"n = {n}: with K + 1 items that large, share ≤ {crowding}/(K + 1)"
        yield Lemma(about, given, large * unit <= crowding * tau)
        yield _from_share_to_k(world, n, share)
    reported = [approximate.ratio(n, share) == BY_SHARE.at(n=n, share=share) for n in AGENTS]
    reported += [approximate.crowding(n) == CROWDING.at(n=n) for n in AGENTS]
    yield Lemma(f"the solver works out its guarantee from these same bounds {IN_PYTHON}", [], world.all(reported))


def promised(n: int, epsilon: Fraction = approximate.EPSILON) -> Fraction:
    """What the solver `approximate` owes for this ε. It starts from greedy, so it is never worse."""
    return Fraction(min(SCHEME.at(n=n, ε=epsilon), GREEDY.at(n=n)) if n > 1 else 1)


def _observed(name: str, instance: MinCostEFx) -> Fraction:
    best = solve(instance).cost
    return Fraction(solve(instance, name).cost, best) if best else Fraction(1)


def climbing(name: str, steps: int, rng: Random) -> Iterator[MinCostEFx]:
    """A local search for the worst ratio, with factors of 0 or 1.

    It starts where each free agent can take two top items, or three halves, and the others share what is left:
    a few random items, or many of value 1, which no K places freely. The last entry counts those.
    """
    for n, paying, (fine, halves) in product(AGENTS, (1, 2), ((False, 0), (True, 0), (True, 1))):
        factors, worst = [0] * (n - paying) + [1] * paying, Fraction(0)
        rest = [0, paying * TOP] if fine else [*(rng.randint(1, TOP // 2) for _ in range(3 * paying)), 0]
        values = moved = [TOP] * 2 * (n - paying - halves) + [TOP // 2] * 3 * halves + rest
        for _ in range(steps // (6 if fine else 1) * (n > paying)):
            yield (instance := MinCostEFx.with_factors(sorted(filter(None, moved[:-1])) + [1] * moved[-1], factors))
            if (found := _observed(name, instance)) >= worst:
                values, worst = moved, found
            moved = list(values)
            for i in rng.sample(range(len(moved) - 1), rng.randint(1, 2)):
                moved[i] = max(rng.choice((moved[i] + rng.randint(-2, 2), rng.choice(moved[:-1]))), 1)


def measured(name: str, bound: Callable[[int], Fraction], instance: MinCostEFx) -> Measure:
    return Measure((instance.agent_count,), _observed(name, instance), bound(instance.agent_count))


def keep_their_word(instance: MinCostEFx) -> Violation | None:
    """Both solvers, and the search at every K. An allocation that is not EFx cannot be returned at all."""
    truth, n = solve(instance, "enumeration" if instance.candidates_within(300) else "auto"), instance.agent_count
    epsilon, found = Fraction(1, 20), []
    for result, stated in (
        (solve(instance, "greedy"), GREEDY.at(n=n)),
        (solve(instance, "approximate", epsilon=epsilon), promised(n, epsilon)),
    ):
        if result.guarantee is None or result.guarantee > stated:
            return Violation(f"{result.solver} guarantees {result.guarantee}, not {stated}", solved(instance, truth))
        found.append((result.solver, result.cost, result.lower_bound, result.guarantee))
    for free in range(instance.item_count):
        greedy.start(progress := Progress(instance))
        approximate.with_free_items(progress, free, Budget())
        # With one agent the formula can fall below 1, though there is only one allocation.
        stated = max(min(SEARCH.at(n=n, K=free), GREEDY.at(n=n)), Fraction(1))
        found.append((f"the search with K = {free}", progress.cost or 0, 0, stated))
    for who, cost, lower, ratio in found:
        if not lower <= truth.cost <= cost <= ratio * truth.cost:
            broken = promise("optimum", truth.cost, ">=", max(Fraction(lower), Fraction(cost) / ratio))
            return Violation(
                f"{who} gives {cost}, with the lower bound {lower} and the ratio {ratio}",
                solved(instance, truth, promise=broken),
            )
    return None


def _ratio_claim(name: str, statement: str, lemmas: Any, bound: Callable[[int], Fraction], steps: int) -> Claim:
    cases, columns = partial(climbing, name, steps), ("agents", "worst ratio found", "guarantee")
    test = Property(
        test=partial(measured, name, bound),
        cases=cases,
        range=f"a search for the worst case, over {RAN}",
        columns=columns,
        shrunk=False,
    )
    method = Argument(lemmas=lemmas, scope=SCOPE, test=test)
    return Claim(
        id=f"abstract-{name}-ratio",
        paper="Abstract",
        form="variant",
        expected="proved",
        statement=statement,
        method=method,
        scope=Scope(proof=SCOPE),
    )


CLAIMS = [
    _ratio_claim(
        "greedy",
        f"With factor costs, largest-first greedy is EFx and costs at most {GREEDY} times the optimum.",
        greedy_lemmas,
        lambda n: GREEDY.at(n=n),
        24,
    ),
    _ratio_claim(
        "approximate",
        f"Also trying all ways to place the K largest items, with the rest in one bundle, gives {SEARCH}.",
        approximate_lemmas,
        promised,
        6,
    ),
    Claim(
        id="abstract-algorithms",
        paper="Abstract",
        form="variant",
        expected="tested",
        statement=(
            "Solvers greedy and approximate return EFx allocations, with valid lower bounds and guarantees, at every K."
        ),
        method=Property(test=keep_their_word, cases=joined(drawn(60, SMALL), drawn(24, *LARGE))),
    ),
]
