"""Lemma 6: the secondary table D′ can be filled in O(n(m + 1)(v(M) + 1)^n) steps.

D′[i, y] says whether the i least valuable items can be given out so that each agent j gets a value of at least y_j. We
compare every entry with enumeration, and count the steps of our implementation, `solvers.printed.covering`.
Theorem 5 has the same bound, so `value_table.py` takes it from here.
"""

from collections.abc import Iterator
from functools import partial
from random import Random

import numpy as np

from efxcheck.checks.claim import Claim
from efxcheck.checks.measures import Measure
from efxcheck.checks.property_check import RAN, Property, drawn
from efxcheck.checks.results import Violation
from efxcheck.checks.steps import cells_touched, lines_run
from efxcheck.generators.allocations import Shape
from problems import MinCostEFx
from solvers.enumeration import groupings
from solvers.printed import covering

# Small enough for a whole table to be enumerated.
SMALL_TABLES = Shape(agents=(1, 3), items=(1, 5), values=(0, 4))
TIME_BOUND = "n(m + 1)(v(M) + 1)^n"
# The constant that we allow in the O(·).
CONSTANT = 3


def entries_are_right(instance: MinCostEFx) -> Violation | None:
    """A violation if some row of D′ differs from what all allocations of its items give."""
    values = sorted(instance.values)
    n = instance.agent_count
    for i, row in enumerate(covering.table(values, n)):
        truth = np.zeros_like(row)
        for bundles in groupings(i, n):
            worths = [sum(values[item] for item in bundle) for bundle in bundles]
            # This allocation serves every y that asks no more than these values.
            truth[tuple(slice(worth + 1) for worth in worths)] = True
        if not np.array_equal(row, truth):
            return Violation(f"row {i} of D′ is wrong")
    return None


def growing(rng: Random) -> Iterator[MinCostEFx]:
    """Instances of growing size. With two agents the bound is at its tightest, so there the values grow most."""
    for n, m, top_value in (2, 8, 2), (2, 8, 8), (2, 8, 32), (2, 16, 4), (3, 6, 2), (3, 6, 6), (4, 6, 3):
        values = [rng.randint(1, top_value) for _ in range(m - 1)]
        costs = [[rng.randint(0, 5) for _ in range(m)] for _ in range(n)]
        yield MinCostEFx([*values, top_value], costs)


def against_time_bound(instance: MinCostEFx, steps: int) -> Measure:
    """A count of steps, against `TIME_BOUND` times our constant."""
    n, m = instance.agent_count, instance.item_count
    total = sum(instance.values)
    return Measure(row=(n, m, total), observed=steps, bound=CONSTANT * n * (m + 1) * (total + 1) ** n)


def running_time(instance: MinCostEFx) -> Measure:
    """The steps that D′ takes. One line of numpy computes many entries, so those count as well as the lines."""
    fill = partial(covering.table, instance.values, instance.agent_count)
    return against_time_bound(instance, cells_touched(fill) + lines_run(fill))


CLAIMS = [
    Claim(
        id="lemma-6-printed",
        paper="Lemma 6",
        form="printed",
        expected="tested",
        statement=(
            "In the secondary DP table, D′[i, y] is true exactly if the i least valuable items can give each agent j "
            "a value of at least y_j."
        ),
        method=Property(test=entries_are_right, cases=drawn(150, SMALL_TABLES), range=f"every entry, for {RAN}"),
    ),
    Claim(
        id="lemma-6-time",
        paper="Lemma 6",
        form="printed",
        expected="tested",
        statement=(
            f"The secondary DP table D′ can be filled in O({TIME_BOUND}) steps. Our code sets the entries below a "
            "true one in one sweep for each agent, a step that the paper's count leaves out."
        ),
        method=Property(
            test=running_time,
            cases=growing,
            range=RAN,
            columns=("n", "m", "v(M)", "entries computed and lines run", f"{CONSTANT}{TIME_BOUND}"),
            once=True,
            shrunk=False,
        ),
    ),
]
