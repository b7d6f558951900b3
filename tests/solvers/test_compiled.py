"""A search takes the same steps in plain Python, compiled, and if it changes from one to the other midway."""

from itertools import chain, repeat
from random import Random

import pytest

from efxcheck import FairDivision, MinCostEFx, solve
from solvers.compiled import CompiledFunction

rng = Random(0)
VALUES = [rng.randint(500, 999) for _ in range(24)]
ROWS = [[rng.randint(0, 99) for _ in VALUES] for _ in range(4)]


@pytest.mark.parametrize(
    ("instance", "work"),
    [
        (MinCostEFx(VALUES, [[cost + 100 * agent for cost in row] for agent, row in enumerate(ROWS)]), 0.0008),
        (MinCostEFx.with_factors(VALUES, [0, 1, 2, 3], fairness="ef1"), 0.0008),
        (FairDivision(ROWS, fairness="eqx", objective="nash"), 0.0004),
    ],
    ids=["matrix", "factors", "division"],
)
def test_the_result_does_not_depend_on_when_compiling_starts(instance, work, monkeypatch):
    def result_with(answers):
        monkeypatch.setattr(CompiledFunction, "worth_compiling", lambda self, seconds: next(answers))
        result = solve(instance, "branch-and-bound", work_limit=work)
        return result.status, result.bundles, result.work

    compiled = result_with(repeat(True))
    assert compiled[0] == "bounded", "the search must last for several slices"
    assert result_with(repeat(False)) == compiled
    assert result_with(chain([False, False], repeat(True))) == compiled
