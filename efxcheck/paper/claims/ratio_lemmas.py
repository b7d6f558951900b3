"""The proofs of our ratios in `approximation.py`, as lemmas for Z3. reports/our-results.md has them in prose.

A cheapest allocation gives richer bundles to cheaper agents. With P(k) for the total value of its k poorest bundles,
its cost is then a sum of the P(k) with weights that are not negative. So it is enough to bound each P(k) of our
allocation by the ratio times that of an optimum, which, being EFx, is nearly even.

Below, `best` are an optimum's bundles and `ours` the values of another allocation's, both poorest first. τ is the value
of `best[0]`. Each of the `facts` is a rule about products that Z3 proves first and would not find by itself.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import cast

from efxcheck.checks.argument import Lemma
from efxcheck.paper.claims import approximation
from efxcheck.paper.claims.approximation import AGENTS
from efxcheck.proofs.encoding import facts
from efxcheck.proofs.encoding.bundles import Bundle
from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.values import Number, Truth, Value
from solvers import approximate, greedy

# A step that only compares two formulas is settled before Z3 sees it, and the reader should know.
IN_PYTHON = "(compared exactly in Python, so Z3 gets only the outcome)"


class TwoAllocations:
    """An EFx allocation `best`, and the values `ours` of any allocation of the same items, as unknowns."""

    def __init__(self, context: Context, n: int) -> None:
        self.context = context
        self.best = [Bundle.unknown(context, f"best{j}") for j in range(n)]
        self.best_values = [bundle.worth for bundle in self.best]
        self.ours = [context.integer(f"other{j}") for j in range(n)]
        self.tau = self.best[0].worth

    def best_is_efx(self) -> list[Truth]:
        """Each of `best` is a bundle, and is worth at most τ without its least item."""
        return [
            rule for bundle in self.best for rule in (bundle.is_possible(self.context), bundle.is_efx_against(self.tau))
        ]

    def hypotheses(self) -> list[Truth]:
        """All that the proofs know of the two allocations."""
        known = self.best_is_efx()
        known += [poorer <= richer for poorer, richer in pairwise(self.best_values)]
        from_zero: list[Value] = [0, *self.ours]
        known += [poorer <= richer for poorer, richer in pairwise(from_zero)]
        known.append(sum(self.ours) == sum(self.best_values))
        # The k richest bundles of any allocation are worth at least any k items, and a bundle of one is an item.
        for k in range(1, len(self.best)):
            single_items = self.context.all(bundle.size == 1 for bundle in self.best[-k:])
            known.append(self.context.implies(single_items, sum(self.ours[-k:]) >= sum(self.best_values[-k:])))
        return known

    def poorest_within(self, ratio: Value) -> Truth:
        """For every k, our P(k) is at most `ratio` times that of `best`."""
        totals = zip(accumulate(self.ours), accumulate(self.best_values), strict=True)
        return self.context.all(our_total <= ratio * best_total for our_total, best_total in totals)


def _from_poorest_to_cost(context: Context, n: int, ratio: Value) -> Lemma:
    """A ratio that holds for every P(k) holds for the cost.

    The factors fall from the poorest bundle to the richest. So the factor of bundle j is a sum of `steps`, from the
    j-th on, that are not negative, and each step is charged on one P(k).
    """
    steps = [context.integer(f"step{k}") for k in range(n)]
    ours = [context.integer(f"other{j}") for j in range(n)]
    best = [context.integer(f"worth{j}") for j in range(n)]

    def cost(values: Sequence[Number]) -> Value:
        total: Value = 0
        for j, value in enumerate(values):
            total += sum(steps[j:]) * value
        return total

    hypotheses = []
    for step, our_total, best_total in zip(steps, accumulate(ours), accumulate(best), strict=True):
        allowed = ratio * best_total
        hypotheses += [step >= 0, our_total <= allowed, facts.monotone(context, our_total, allowed, step)]
    return Lemma(
        about=f"n = {n}: a ratio that holds for the k poorest bundles, for every k, holds for the cost",
        hypotheses=hypotheses,
        conclusion=cost(ours) <= ratio * cost(best),
    )


def greedy_lemmas(context: Context) -> Iterator[Lemma]:
    """The proof of `GREEDY`. Greedy is EFx, and the ratio holds whenever richer bundles go to cheaper agents."""
    poorest = Bundle.unknown(context, "poorest")
    other = Bundle.unknown(context, "other")
    item, cheap, dear = map(context.integer, ("item", "cheap", "dear"))
    grown = poorest.plus(item)
    yield Lemma(
        about="a smaller item for the poorest agent keeps EFx",
        hypotheses=[
            poorest.is_possible(context),
            other.is_possible(context),
            poorest.may_take(context, item),
            poorest.worth <= other.worth,
            other.is_efx_against(poorest.worth),
        ],
        conclusion=context.all([grown.is_efx_against(other.worth), other.is_efx_against(grown.worth)]),
    )
    yield Lemma(
        about="the richer of two bundles should go to the cheaper agent",
        hypotheses=[
            poorest.worth <= other.worth,
            cheap <= dear,
            facts.monotone(context, poorest.worth, other.worth, dear - cheap),
        ],
        conclusion=dear * poorest.worth + cheap * other.worth <= cheap * poorest.worth + dear * other.worth,
    )
    for n in AGENTS:
        pair = TwoAllocations(context, n)
        ratio = approximation.GREEDY.at(n=n)
        yield Lemma(
            about=f"n = {n}: the k poorest bundles of any allocation are within {ratio} of an EFx one's",
            hypotheses=pair.hypotheses(),
            conclusion=pair.poorest_within(ratio),
        )
        yield _from_poorest_to_cost(context, n, ratio)
    yield Lemma(
        about=f"the guarantee that the solver reports is {approximation.GREEDY} {IN_PYTHON}",
        hypotheses=[],
        conclusion=context.all(greedy.ratio(n) == approximation.GREEDY.at(n=n) for n in AGENTS),
    )


def _missed_optimum_is_even(context: Context, n: int, sigma: Number) -> Lemma:
    """If the search misses the optimum, two of its bundles hold small items, and that improves greedy's ratio.

    By EFx, a bundle with a small item is worth at most τ + s. That is (1 + σ)τ, unless σ was cut off at 1.
    """
    pair = TwoAllocations(context, n)
    has_small_item = [context.flag(f"small{j}") for j in range(n)]
    hypotheses = pair.hypotheses()
    hypotheses += [sigma >= 0, sigma <= 1, sum(context.pick(flag, 1) for flag in has_small_item) >= 2]
    for flag, bundle in zip(has_small_item, pair.best, strict=True):
        hypotheses.append(context.implies(flag, context.any([sigma == 1, bundle.least <= sigma * pair.tau])))
    for total in accumulate(pair.best_values):
        hypotheses.append(facts.equal_multiples(context, sigma, 1, total))
    for value in pair.best_values:
        hypotheses += [facts.monotone(context, 0, sigma, value), facts.monotone(context, sigma, 1, value)]
    return Lemma(
        about=(
            f"n = {n}: if two bundles of the optimum hold an item outside the K largest, the k poorest bundles "
            f"are within {approximation.BY_SIGMA}"
        ),
        hypotheses=hypotheses,
        conclusion=pair.poorest_within(approximation.BY_SIGMA.at(n=n, σ=sigma)),
        example=sigma == 1,
    )


def _sigma_is_small(context: Context, n: int) -> Lemma:
    """Each of the K + 1 largest items is worth at least στ, and an EFx allocation has room for only so many of them.

    `large` is K + 1, and bundle j of the optimum holds `held[j]` of those items.
    """
    pair = TwoAllocations(context, n)
    large = context.integer("large_items")
    held = [context.integer(f"large{j}") for j in range(n)]
    sigma_tau = context.real("sigma_tau")
    hypotheses = pair.best_is_efx()
    hypotheses += [sigma_tau >= 0, sigma_tau <= pair.tau, large == sum(held)]
    for count, bundle in zip(held, pair.best, strict=True):
        fits = [count >= 0, count <= bundle.size, count * sigma_tau <= bundle.worth]
        hypotheses.append(context.all([*fits, facts.monotone(context, count, 1, sigma_tau)]))
    hypotheses.append(facts.equal_multiples(context, large, sum(held), sigma_tau))
    crowding = approximation.CROWDING.at(n=n)
    return Lemma(
        about=f"n = {n}: the K + 1 largest items are each worth at least στ, so σ ≤ {crowding}/(K + 1)",
        hypotheses=hypotheses,
        conclusion=large * sigma_tau <= crowding * pair.tau,
    )


def _from_sigma_to_k(context: Context, n: int, sigma: Number) -> Lemma:
    """The bound on σ turns the ratio in σ into the ratio in K, which is the one that the claim states."""
    K = context.integer("free_items")
    # Dividing by K + 1 branches on whether that is 0, and only the other branch has a result.
    paths = context.paths(lambda: approximation.SEARCH.at(n=n, K=K))
    [stated] = [path.result for path in paths if path.result is not None]
    reached = approximation.BY_SIGMA.at(n=n, σ=sigma)
    return Lemma(
        about=f"n = {n}: so {approximation.BY_SIGMA} is at most {approximation.SEARCH}",
        hypotheses=[
            K >= 0,
            sigma * (K + 1) <= approximation.CROWDING.at(n=n),
            facts.cancelled(context, reached, stated, K + 1),
        ],
        conclusion=reached <= stated,
    )


def approximate_lemmas(context: Context) -> Iterator[Lemma]:
    """The proof of `SEARCH`, by way of σ = min(s/τ, 1), where s is the value of the largest small item."""
    sigma = context.real("sigma")
    for n in AGENTS:
        yield _missed_optimum_is_even(context, n, sigma)
        yield _from_poorest_to_cost(context, n, approximation.BY_SIGMA.at(n=n, σ=sigma))
        yield _sigma_is_small(context, n)
        yield _from_sigma_to_k(context, n, sigma)
    # The solver is written for fractions, and an unknown computes as one does.
    as_fraction = cast(Fraction, sigma)
    same_ratio = [approximate.ratio(n, as_fraction) == approximation.BY_SIGMA.at(n=n, σ=sigma) for n in AGENTS]
    same_crowding = [approximate.crowding(n) == approximation.CROWDING.at(n=n) for n in AGENTS]
    yield Lemma(
        about=f"the solver works out its guarantee from these same bounds {IN_PYTHON}",
        hypotheses=[],
        conclusion=context.all([*same_ratio, *same_crowding]),
    )
