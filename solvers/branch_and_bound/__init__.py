"""Depth-first branch and bound over the items, largest first.

An allocation is fair exactly when some level is at most every bundle's value and at least every
bundle's value less the item that the rule removes. In descending order each new item is its
bundle's least, so every placement just lifts a `floor` under that level.

The same code runs on lists in plain Python, which takes numbers of any size, and compiled on arrays.
All of its state is in one of them, so it can stop after a slice of work and resume, which lets time
limits and Ctrl-C through.
"""

from collections import Counter
from itertools import chain

from problems import FAIRNESS_RULES, MinCostEFx
from problems.witness import grouped
from solvers.branch_and_bound.state import BEST, OWNERS, SORTED_ABOVE, UP_TO_ONE, WORK, size
from solvers.branch_and_bound.walk import explore
from solvers.budget import Budget
from solvers.compiled import Array, Kernel, no_memo, packed, zeros
from solvers.errors import Refusal
from solvers.memo import grown
from solvers.progress import Progress

STEP, SLOW_STEP = 1.2e-8, 1.5e-6
FIRST_SLICE, MOST_SLOW_AGENTS = 1 << 14, 20_000
_kernel = Kernel(explore)


def _with_fewer_twins(progress: Progress[MinCostEFx], budget: Budget) -> bool:
    """Of agents with the same costs at most m hold anything, and one more stands for all who go empty."""
    instance, alike, kept = progress.instance, Counter[object](), []
    for agent, prices in enumerate(instance.factors or instance.costs):
        alike[prices] += 1
        kept += [agent] * (alike[prices] <= instance.item_count + 1)
    if len(kept) == instance.agent_count:
        return False
    inner = Progress(
        MinCostEFx(instance.values, [instance.costs[j] for j in kept], fairness=instance.fairness).factored()
    )
    search(inner, budget)
    if inner.witness is not None and inner.cost is not None:
        held = dict(zip(kept, inner.witness, strict=True))
        progress.offer([held.get(agent, []) for agent in range(instance.agent_count)], inner.cost)
    progress.raise_bound(inner.lower_bound)
    return True


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Exponential in the worst case. Takes every fairness rule and numbers of any size."""
    instance = progress.instance
    values, factors = instance.values, instance.factors
    rows = () if factors else instance.costs
    m, n, total = len(values), len(factors or rows), sum(values)
    if m == 0:
        progress.offer([[] for _ in range(n)], 0)
        return
    if n > 2 * m + 8 and _with_fewer_twins(progress, budget):
        return
    if m * n > 500_000:
        raise Refusal("its tables would not fit")
    order = None
    if m > SORTED_ABOVE:
        order = sorted(range(m), key=list(zip(values, *rows, strict=True)).__getitem__, reverse=True)
        values, rows = tuple([values[i] for i in order]), tuple(tuple([row[i] for i in order]) for row in rows)
    prices = factors or tuple(chain(*rows))
    dearest = (max(factors) * total if factors else sum(prices)) + 1
    ceiling = dearest if progress.cost is None else progress.cost
    fits = 8 * n * (total + dearest + (max(factors) if factors else 0)) < 2**63
    if n > MOST_SLOW_AGENTS and not fits:
        raise Refusal(f"with numbers beyond 64 bits it takes {MOST_SLOW_AGENTS:,} agents")
    rule, priced = FAIRNESS_RULES.index(instance.fairness), 1 if factors else 0
    given: Array = (m, n, rule, priced, ceiling, *values, *prices)
    compiled = fits and _kernel.worth_compiling(n * m * SLOW_STEP)
    state: Array = zeros(size(m, n, priced), compiled)
    given, memo = (packed(given), no_memo()) if compiled else (given, [])
    # Long numbers make each step slower in proportion.
    step = STEP if fits else SLOW_STEP * (1 + (total + dearest).bit_length() / 2000)
    steps, done = FIRST_SLICE if fits else 256, False
    try:
        while not (
            done := _kernel(budget, given, state, memo, steps) if compiled else explore(given, state, memo, steps)
        ):
            budget.spend(steps * step)
            if budget.spent:
                break
            steps = min(2 * steps, int(min(budget.work, 0.02) / step) + 1)
            if fits and not compiled and (compiled := _kernel.worth_compiling(steps * SLOW_STEP)):
                given, state, memo = packed(given), packed(state).copy(), packed(memo).copy()
            # Loads do not determine EF1's future, which also depends on each bundle's first item.
            if rule != UP_TO_ONE:
                memo = grown(memo, n, int(state[WORK]), compiled)
    except TimeoutError:
        pass
    found = state[: OWNERS + m].tolist() if compiled else state
    if fits and not compiled:
        _kernel.worth_compiling(found[WORK] * SLOW_STEP)
    if found[BEST] < ceiling:
        bundles = grouped(found[OWNERS : OWNERS + m], n)
        progress.offer([sorted(order[k] for k in bundle) for bundle in bundles] if order else bundles, found[BEST])
    if done:
        progress.close()
