"""Solvers at their limits: of work, of time, of the user's patience, and of the instances that they take."""

import signal
import subprocess
import sys
import time
from random import Random

import pytest

from efxcheck import MinCostEFx, Partition, Refusal, TightBinPacking, check, lookup, solve
from efxcheck.generators.allocations import Shape
from efxcheck.generators.sources import pieces
from solvers import SolverFault, even_shares
from solvers.progress import Progress

HOPELESS = MinCostEFx.with_factors([10**6 + 7919 * i**3 % 99991 * 9 for i in range(60)], [0, 1, 2, 3, 4, 5, 6])


@pytest.mark.parametrize("name", ["auto", "enumeration", "branch-and-bound", "levels", "cp-sat", "type-dp"])
@pytest.mark.parametrize("work", [0, 1e-4, 3e-3])
def test_a_limit_leaves_a_fair_allocation_and_a_valid_bound(name, work):
    instance = Shape(agents=(5, 5), items=(14, 14), values=(1, 9), costs=(0, 9), factors=True).draw(Random(2))
    result = solve(instance, name, work_limit=work)
    assert instance.is_fair(result.bundles)
    assert result.lower_bound <= solve(instance).cost <= result.cost
    assert result.status == ("optimal" if result.lower_bound == result.cost else "bounded")


@pytest.mark.parametrize("name", ["auto", "branch-and-bound", "levels", "cp-sat"])
def test_the_clock_stops_a_hopeless_search(name):
    assert solve(HOPELESS, name, time_limit=0.2).status == "bounded"


def test_a_time_out_is_never_a_no():
    rng = Random(0)
    planted = Partition(pieces(rng, 2**90, 35) + pieces(rng, 2**90, 35))
    assert solve(planted, time_limit=0.05).answer == "unknown"
    assert solve(TightBinPacking([2, 1, 3], bins=2, capacity=3), time_limit=0).answer == "unknown"
    outcome = check(lookup("partition-to-efx"), Partition([4, 5, 6, 7, 8]), time_limit=0)
    assert (outcome.source_answer, outcome.decided, outcome.failure) == ("unknown", False, None)


def errors_after_ctrl_c(script):
    """What the script writes to standard error, if it gets Ctrl-C soon after its first line of output."""
    if sys.platform == "win32":
        pytest.skip("Ctrl-C cannot be sent to one process")
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=60)
            return errors
        finally:
            process.kill()


@pytest.mark.parametrize("name", ["branch-and-bound", "levels", "cp-sat"])
@pytest.mark.large_processes
def test_ctrl_c_gets_through_native_code(name):
    script = f"""
from efxcheck import MinCostEFx, solve
instance = {HOPELESS!r}
solve(instance, {name!r}, work_limit=0.1)
print("the solver is loaded", flush=True)
solve(instance, {name!r})
"""
    assert b"KeyboardInterrupt" in errors_after_ctrl_c(script)


def test_ctrl_c_gets_through_z3():
    """Z3 is asked to put 25 pigeons into 24 holes, which takes it very long."""
    script = """
from itertools import combinations
from efxcheck.proofs import smt
sorts = {f"x{k}": "Int" for k in range(25)}
rules = [f"(<= 1 {x} 24)" for x in sorts] + [f"(not (= {a} {b}))" for a, b in combinations(sorts, 2)]
smt.LAST_RESORT_SECONDS = 600
session = smt.Session()
session.ask(smt.script(sorts, [], True))
print("Z3 is loaded", flush=True)
session.ask(smt.script(sorts, rules, True), 4 * 10**9)
"""
    assert b"KeyboardInterrupt" in errors_after_ctrl_c(script)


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


@pytest.mark.parametrize(
    ("bundles", "claimed_cost"), [([[0, 1], []], 0), ([[0], [1]], 1)], ids=["not fair", "wrong cost"]
)
def test_a_false_witness_is_never_passed_on(bundles, claimed_cost):
    progress = Progress(MinCostEFx.with_factors([1, 0], [0, 1]))
    with pytest.raises(SolverFault):
        progress.offer(bundles, claimed_cost)


def test_many_agents_go_to_the_matching():
    costs = [[10**20 + 1] * 200 for _ in range(400)]
    for item in range(200):
        costs[2 * item][item] = 10**20
    result = solve(MinCostEFx(range(1, 201), costs))
    assert (result.solver, result.cost) == ("matching", 200 * 10**20)


def test_thousands_of_agents():
    one_is_free = MinCostEFx([2**49, *range(14)], [[0] * 15] + [[1] * 15] * 9000)
    assert solve(one_is_free, time_limit=30).cost == 14
    one_pays = MinCostEFx.with_factors([10, *range(11), 10, 10, 10], [0] * 9000 + [1])
    assert solve(one_pays, time_limit=30).cost == 0


def test_levels_take_nine_digits():
    rng = Random(0)
    instance = MinCostEFx.with_factors([rng.randrange(10**8, 10**9) for _ in range(45)], [0, 1, 2, 3, 5])
    result = solve(instance, "levels", work_limit=0.2)
    assert 0.9 * result.cost < result.lower_bound <= result.cost


@pytest.fixture
def exact_methods_decline(monkeypatch):
    def decline(progress, budget):
        raise Refusal("its tables would not fit")

    for module in ("branch_and_bound", "levels", "cp_sat"):
        monkeypatch.setattr(f"solvers.{module}.search", decline)


@pytest.mark.parametrize("rule", ["efx", "efx-positive", "ef1"])
def test_where_every_exact_method_declines_the_work_goes_into_local_search(rule, exact_methods_decline):
    instance = Shape(agents=(5, 5), items=(40, 40), values=(0, 30), costs=(0, 99)).draw(Random(1)).under(rule)
    unlimited = solve(instance)
    limited = solve(instance, work_limit=0.02)
    assert (unlimited.solver, limited.solver) == ("greedy", "local-search")
    assert limited.work >= 0.02
    assert instance.is_fair(limited.bundles)
    assert limited.lower_bound <= limited.cost < unlimited.cost


def test_a_method_keeps_its_turns_after_the_others_have_declined(exact_methods_decline, monkeypatch):
    search = even_shares.search

    def needs_a_long_turn(progress, budget):
        budget.charge(200)
        search(progress, budget)

    monkeypatch.setattr(even_shares, "search", needs_a_long_turn)
    result = solve(lookup("bin-packing-to-efx").build(TightBinPacking([3, 3, 2, 2, 2] * 2, bins=4, capacity=6)))
    assert (result.status, result.solver, result.cost) == ("optimal", "even-shares", 24)
