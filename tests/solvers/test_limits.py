import signal
import subprocess
import sys
import time
from random import Random

import pytest

from efxcheck import InputError, MinCostEFx, Partition, Refusal, TightBinPacking, check, lookup, solve
from efxcheck.generators.allocations import Shape
from efxcheck.generators.sources import pieces
from solvers import SolverFault
from solvers.base import Progress
from solvers.printed import type_dp, value_dp

HARD = "MinCostEFx.with_factors([10**6 + 7919 * i**3 % 99991 * 9 for i in range(60)], [0, 1, 2, 3, 4, 5, 6])"


@pytest.mark.parametrize("name", ["auto", "enumeration", "branch-and-bound", "levels", "cp-sat", "type-dp"])
@pytest.mark.parametrize("work", [0, 1e-4, 3e-3])
def test_a_limit_leaves_a_fair_allocation_and_a_valid_bound(name, work):
    instance = Shape((5, 5), (14, 14), (1, 9), (0, 9), factors=True).draw(Random(2))
    result = solve(instance, name, work_limit=work)
    assert instance.is_fair(result.bundles)
    assert result.lower_bound <= solve(instance).cost <= result.cost
    assert (result.status == "optimal") == (result.lower_bound == result.cost)


@pytest.mark.parametrize("name", ["auto", "branch-and-bound", "levels", "cp-sat"])
def test_the_clock_stops_a_hopeless_search(name):
    assert solve(eval(HARD), name, time_limit=0.2).status == "bounded"


@pytest.mark.parametrize("name", ["branch-and-bound", "levels", "cp-sat"])
def test_ctrl_c_gets_through_native_code(name):
    script = f"from efxcheck import *\nx = {HARD}\nsolve(x, '{name}', 0.1)\nprint(flush=True)\nsolve(x, '{name}')"
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            assert b"KeyboardInterrupt" in process.communicate(timeout=60)[1]
        finally:
            process.kill()


def test_a_time_out_is_never_a_no():
    rng = Random(0)
    planted = Partition(pieces(rng, 2**90, 35) + pieces(rng, 2**90, 35))
    assert solve(planted, time_limit=0.05).answer == "unknown"
    assert solve(TightBinPacking([2, 1, 3], 2, 3), time_limit=0).answer == "unknown"
    outcome = check(lookup("partition-to-efx"), Partition([4, 5, 6, 7, 8]), time_limit=0)
    assert (outcome.source_answer, outcome.decided, outcome.failure) == ("unknown", False, None)


@pytest.mark.parametrize(
    ("name", "instance", "reason"),
    [
        ("matching", MinCostEFx([1, 0], [[1, 1]] * 3), "no item worth 0"),
        ("type-dp", MinCostEFx([1, 1], [[1, 2]]), "factor costs"),
        ("type-dp", MinCostEFx.with_factors(range(40), [1, 2]), "would not fit"),
        ("value-dp", MinCostEFx.with_factors(range(1000, 1040), [1, 2, 3]), "would not fit"),
        ("value-dp", MinCostEFx([1], [[1]], fairness="ef1"), "efx only"),
        ("levels", MinCostEFx([1], [[1]], fairness="efx-positive"), "efx only"),
        ("cp-sat", MinCostEFx([2**53], [[1]]), "2\\^50"),
        ("cp-sat", Partition([1, 1]), "does not solve partition"),
    ],
)
def test_refusals_say_why(name, instance, reason):
    with pytest.raises(Refusal, match=reason):
        solve(instance, name)


def test_the_wrong_versions_are_wrong_and_not_on_offer():
    rows = [[0, 0, 1, 1, 1, 1], [1, 1, 0, 1, 0, 1], [1, 1, 1, 0, 1, 0]]
    instance = MinCostEFx([1, 1, 2, 2, 2, 3], rows)
    assert (value_dp.result(instance)[0], solve(instance, "value-dp").cost) == (0, 1)
    relief = MinCostEFx.with_factors([15] * 8 + [10] * 3, [0, 1, 1, 2])
    assert (type_dp.result(relief), solve(relief, "type-dp").cost) == (0, 135)
    with pytest.raises(InputError, match="is none of"):
        solve(instance, "printed.value-dp")


def test_a_false_witness_is_never_passed_on():
    progress = Progress(MinCostEFx.with_factors([1, 0], [0, 1]))
    for bundles, cost in (([[0, 1], []], 0), ([[0], [1]], 1)):
        with pytest.raises(SolverFault):
            progress.offer(bundles, cost)


def test_many_agents_go_to_the_matching():
    costs = [[10**20 + (agent != 2 * item) for item in range(200)] for agent in range(400)]
    result = solve(MinCostEFx(range(1, 201), costs))
    assert (result.solver, result.cost) == ("matching", 200 * 10**20)


def test_a_planted_packing_of_triples_is_found_on_both_sides():
    rng = Random(3)
    sizes = [250 + piece for _ in range(15) for piece in pieces(rng, 250, 3)]
    outcome = check(lookup("bin-packing-to-efx"), TightBinPacking(sizes, 15, 1000), work_limit=60)
    assert (outcome.source_answer, outcome.target_answer, outcome.failure) == ("yes", "yes", None)
