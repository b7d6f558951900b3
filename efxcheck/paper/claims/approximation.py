"""Our own approximation ratios for factor costs, which the abstract promises and the paper does not give.

The solver `greedy` gives each item, largest first, to the poorest agent. The solver `approximate` also tries every way
to place the K largest items, with all others, the small items, in one bundle.

Each ratio is written once, here. `ratio_lemmas.py` proves them, and `ratios.py` states and tests them. The solvers work
out their guarantees from formulas of their own, which both modules hold against these.
"""

from fractions import Fraction

from efxcheck.checks.formula import Formula

# The ratio of `greedy`.
GREEDY = Formula("2 − 1/n")
# The ratio of `approximate`, for a given K.
SEARCH = Formula("2 − 2/n + 2/(K + 1)")
# SEARCH, for a K that brings its last term down to ε.
SCHEME = Formula("2 − 2/n + ε")

# Two bounds on the way to SEARCH. Both speak of σ = min(s/τ, 1), where s is the value of the largest small item and τ
# that of an optimum's poorest bundle. The first is the ratio for a given σ.
BY_SIGMA = Formula("2 − (2 − σ)/n")
# The second is the most that σ·(K + 1) can be.
CROWDING = Formula("2·n")

# The numbers of agents for which Z3 proves the ratios, and for which we search for their worst cases.
AGENTS = range(2, 6)


def best_ratio(n: int) -> Fraction:
    """For a fixed n, the ratio that `four-thirds` comes as close to as desired, and that hardness forbids to beat."""
    return Fraction(4, 3) if n >= 3 else Fraction(1)
