import signal
import subprocess
import sys
import time
from random import Random

import pytest

from efxcheck import InputError, MinCostEFx, Partition, Refusal, TightBinPacking, check, lookup, solve
from efxcheck.generators.allocations import Shape
from efxcheck.generators.sources import pieces
from solvers import SolverFault, even_shares, sat
from solvers.printed import type_dp, value_dp
from solvers.progress import Progress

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


def interrupted(script):
    """What the script writes to standard error, if it gets Ctrl-C soon after its first line of output."""
    if sys.platform == "win32":
        pytest.skip("Ctrl-C cannot be sent to one process")
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            return process.communicate(timeout=60)[1]
        finally:
            process.kill()


@pytest.mark.parametrize("name", ["branch-and-bound", "levels", "cp-sat"])
def test_ctrl_c_gets_through_native_code(name):
    script = (
        f"from efxcheck import *\nx = {HARD}\nsolve(x, '{name}', work_limit=0.1)\nprint(flush=True)\nsolve(x, '{name}')"
    )
    assert b"KeyboardInterrupt" in interrupted(script)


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


FEW_HUGE = MinCostEFx.with_factors([1, 0, 0, 0, *[2**43] * 5, *[2**44] * 2, *[2**44 + 1] * 3], [0, 2, 1])


def test_cp_sat_on_a_few_huge_values():
    assert solve(FEW_HUGE, "cp-sat", 30).cost == solve(FEW_HUGE, "branch-and-bound").cost == 114349209288708


@pytest.mark.parametrize("limit", [{"time_limit": 1}, {"work_limit": 1}])
def test_a_cp_sat_that_never_answers_is_ended(limit, monkeypatch):
    started = []

    def silent(worker, question):
        started.append(worker.process)
        worker.process.wait()

    monkeypatch.setattr(sat._Worker, "ask", silent)
    monkeypatch.setattr(sat, "STUCK", 0.1)
    try:
        assert solve(FEW_HUGE, "cp-sat", **limit).status == "bounded"
    except Refusal as refusal:
        assert "work_limit" in limit and "stuck" in str(refusal)
    assert [process.poll() is None for process in started] == [False]


def test_the_cp_sat_process_ends_with_its_parent():
    worker = sat._Worker()
    worker.process.stdin.close()
    assert worker.process.wait(60) == 0
    worker.close()


def test_ctrl_c_gets_through_z3():
    script = """
from itertools import combinations
from efxcheck.proofs import smt
sorts = {f"x{k}": "Int" for k in range(25)}
rules = [f"(<= 1 {x} 24)" for x in sorts] + [f"(not (= {a} {b}))" for a, b in combinations(sorts, 2)]
session, smt.LAST_RESORT_SECONDS = smt.Session(), 600
session.ask(smt.script(sorts, [], True))
print(flush=True)
session.ask(smt.script(sorts, rules, True), 4 * 10**9)
"""
    assert b"KeyboardInterrupt" in interrupted(script)


def test_thousands_of_agents():
    values, n = [2**49, *range(14)], 9001
    assert solve(MinCostEFx(values, [[0] * 15] + [[1] * 15] * (n - 1)), time_limit=30).cost == 14
    assert solve(MinCostEFx.with_factors([min(v, 10) for v in values], [0] * (n - 1) + [1]), time_limit=30).cost == 0


def test_levels_take_nine_digits():
    rng = Random(0)
    instance = MinCostEFx.with_factors([rng.randrange(10**8, 10**9) for _ in range(45)], [0, 1, 2, 3, 5])
    result = solve(instance, "levels", work_limit=0.2)
    assert 0.9 * result.cost < result.lower_bound <= result.cost


@pytest.mark.parametrize("rule", ["efx", "efx-positive", "ef1"])
def test_where_every_exact_method_declines_the_work_goes_into_local_search(rule, monkeypatch):
    def decline(progress, budget):
        raise Refusal("its tables would not fit")

    for name in ("branch_and_bound", "levels", "cp_sat"):
        monkeypatch.setattr(f"solvers.{name}.search", decline)
    instance = Shape((5, 5), (40, 40), (0, 30), (0, 99)).draw(Random(1)).under(rule)
    unlimited, limited = solve(instance), solve(instance, work_limit=0.02)
    assert (unlimited.solver, limited.solver, limited.work >= 0.02) == ("greedy", "local-search", True)
    assert instance.is_fair(limited.bundles)
    assert limited.lower_bound <= limited.cost < unlimited.cost


def test_a_method_keeps_its_turns_after_the_others_have_declined(monkeypatch):
    def decline(progress, budget):
        raise Refusal("its tables would not fit")

    def slow(progress, budget, search=even_shares.search):
        budget.charge(200)
        search(progress, budget)

    for name in ("branch_and_bound", "levels", "cp_sat"):
        monkeypatch.setattr(f"solvers.{name}.search", decline)
    monkeypatch.setattr(even_shares, "search", slow)
    result = solve(lookup("bin-packing-to-efx").build(TightBinPacking([3, 3, 2, 2, 2] * 2, 4, 6)))
    assert (result.status, result.solver, result.cost) == ("optimal", "even-shares", 24)
