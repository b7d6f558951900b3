"""What must hold of every compiled search: it takes the same steps as in plain Python, and lets Ctrl-C through."""

import signal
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


@pytest.fixture
def ctrl_c_soon():
    """A function after which the process gets a `KeyboardInterrupt`, once it has computed for a few milliseconds."""
    if not hasattr(signal, "setitimer"):
        pytest.skip("there is no such timer here")
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    yield lambda: signal.setitimer(signal.ITIMER_VIRTUAL, 0.002)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    signal.signal(signal.SIGVTALRM, before)


@pytest.mark.parametrize(
    ("solver", "instance"),
    [
        ("branch-and-bound", MinCostEFx.with_factors(VALUES[:10], [0, 1, 2])),
        ("branch-and-bound", MinCostEFx.with_factors(VALUES, [0, 1, 2, 3])),
        ("branch-and-bound", FairDivision(ROWS, fairness="eqx", objective="nash")),
        ("two-agents", MinCostEFx(VALUES, ROWS[:2])),
        ("levels", MinCostEFx(VALUES, ROWS)),
    ],
    ids=["few items", "many items", "division", "two-agents", "levels"],
)
def test_ctrl_c_within_compiled_code_arrives_as_itself(solver, instance, ctrl_c_soon, monkeypatch):
    monkeypatch.setattr(CompiledFunction, "worth_compiling", lambda self, seconds: True)
    # This loads the compiled code.
    solve(instance, solver, work_limit=0.005)
    for _ in range(8):
        with pytest.raises(KeyboardInterrupt):
            ctrl_c_soon()
            for _ in range(10_000):
                solve(instance, solver, work_limit=0.005)
