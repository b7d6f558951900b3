import json
import operator
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor, trunc
from pathlib import Path

import cvc5
import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st

from efxcheck import Item, Partition, gadget, lookup
from efxcheck.checks import proving
from efxcheck.checks.mutation import mutants
from efxcheck.proofs import facts, stand_ins, summary
from efxcheck.proofs.shares import Share, reveals_solution
from efxcheck.proofs.summary import Summary, consistent
from efxcheck.proofs.symbols import Condition, Number
from efxcheck.proofs.world import World
from problems.witness import grouped
from reductions import partition_to_efx
from solvers import solve
from tests import programs
from tests.strategies import packings, splits

REPORTS = Path(__file__).parents[3] / "reports"
ENTRIES = json.loads((REPORTS / "results.json").read_text())["claims"]
PROVED, ARGUED = ([entry for entry in ENTRIES if entry.get(key)] for key in ("proof", "lemmas"))
GADGET = lookup("partition-to-efx")
FIELDS = {
    name: getattr(GADGET, name) for name in ("name", "source", "guards", "fixed_no", "yes_at_most", "no_at_least")
}


def ask_cvc5(text):
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


@pytest.mark.parametrize("large", [False, pytest.param(True, marks=pytest.mark.slow)])
@pytest.mark.parametrize("entry", PROVED, ids=lambda entry: entry["id"])
def test_cvc5_agrees_on_every_saved_obligation(entry, large):
    assert entry["proof"]["obligations"]
    for row in entry["proof"]["obligations"]:
        count, bins = (0 if row[key] == "every" else row[key] for key in ("count", "bins"))
        if large == (count + bins > 5 or bins > 3 if bins else count > 8):
            assert ask_cvc5((REPORTS / row["file"]).read_text()) == row["result"] == "unsat", row["file"]


@pytest.mark.parametrize("entry", ARGUED, ids=lambda entry: entry["id"])
def test_cvc5_agrees_on_every_step_of_an_argument(entry):
    assert {ask_cvc5((REPORTS / row["file"]).read_text()) for row in entry["lemmas"]} == {"unsat"}


def is_true(world, condition):
    return world.solver.ask(world.script([world.no(condition)]))[0] == "unsat"


@given(splits(8) | packings(), st.integers(1, 4), st.data())
def test_real_deals_satisfy_the_summary(source, agents, data):
    owners = data.draw(st.lists(st.integers(0, agents - 1), min_size=source.count, max_size=source.count))
    held = [[source.numbers[i] for i in bundle] for bundle in grouped(owners, agents)]
    shares = [Share(len(numbers), sum(numbers), min(numbers, default=0)) for numbers in held]
    world, smallest = World(), int(source.problem != "tight-bin-packing")
    assert is_true(
        world, consistent(world, Summary(Partition, source.count, source.total, source.largest), shares, smallest)
    )
    assert not is_true(
        world, consistent(world, Summary(Partition, source.count, source.total + 1, source.largest), shares, smallest)
    )
    if is_true(world, reveals_solution(world, type(source), source, shares)):
        assert solve(source).answer == "yes"


def test_a_false_fact_cannot_be_added():
    world = World()
    a, b, factor = map(world.integer, "abf")
    assert is_true(world, facts.greater_multiple(world, a, b, factor))
    with pytest.raises(facts.FalseFact):
        facts.greater_multiple(world, a * Fraction(1, 2), b, factor)


def test_a_false_summary_fails_its_induction(monkeypatch):
    honest = summary._consistent
    monkeypatch.setattr(summary, "_consistent", lambda w, *given: w.all([honest(w, *given), given[3][0][0] <= 99]))
    with pytest.raises(facts.FalseFact):
        facts.require(summary._induction.__wrapped__(1), [0, 0, 0], [(0, 0, 0)] * 2, 0)


OPERATIONS = [
    *(operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod, operator.lt, operator.ne),
    lambda x, y: Fraction(1) * x / y,
    lambda x, y: (x - y) ** 0 + abs(x) ** 2,
    lambda x, y: ceil(Fraction(1, 7) * x) + floor(Fraction(1, 3) * y) + trunc(Fraction(1, 2) * x),
    lambda x, y: max(x, y) + (x < y),
    lambda x, y: (x < y) | (x > 2) & (y > 0),
    lambda x, y: -(x < y) + abs(x == y),
]
NUMBERS = st.integers(-9, 9) | st.fractions(-4, 4, max_denominator=3)


@given(NUMBERS, NUMBERS.filter(bool), st.sampled_from(["left", "right", "both"]))
def test_unknowns_compute_as_python_does_and_keep_their_sort(a, b, unknown):
    world = World()
    x, y = ((world.integer if type(v) is int else world.real)(name) for name, v in (("x", a), ("y", b)))
    world.assume(x == a, y == b)
    x, y = (a if unknown == "right" else x), (b if unknown == "left" else y)
    for operation in OPERATIONS:
        [path], expected = world.paths(lambda operation=operation: operation(x, y)), operation(a, b)
        result = path.result
        assert is_true(world, result == expected)
        sort = (
            bool
            if type(result) is Condition
            else (Fraction, int)[result.integer]
            if type(result) is Number
            else type(result)
        )
        assert sort is type(expected)
    assert not is_true(world, False)


def test_a_rerun_that_takes_other_decisions_is_an_error():
    world, calls = World(), []
    x = world.integer("x")
    paths = world.paths(lambda: calls.append(1) or (len(calls) == 1 and bool(x > 0)))
    assert "same way twice" in str(paths[-1].error)


@pytest.mark.parametrize("count", [0, 1])
def test_a_changed_constant_changes_the_proof(count):
    cheaper = next(m for m in mutants(partition_to_efx) if m.change.endswith("s.half + 0), owner=0)`")).make()
    right, wrong = (proving.attempt(gadget, None, count, 2) for gadget in (GADGET, cheaper))
    assert [o.result for o in right.obligations] == ["unsat", "unsat"]
    assert [o.result for o in wrong.obligations] == ["unsat", "sat"]
    assert ask_cvc5(wrong.obligations[1].text) == "sat"


@pytest.mark.parametrize("name", ["rho-gap", "four-thirds-gap", "equal-partition-to-restricted-as-printed"])
def test_what_fails_as_printed_cannot_be_proved(name):
    assert not proving.attempt(lookup(name), None, 0, 2).holds
    assert proving.attempt(lookup(name), None, 6, 2).failure


def test_no_caught_mutant_is_proved():
    """The proofs and the tests are independent, so each checks the other."""
    from efxcheck.paper.claims.mutants import CHECKS
    from reductions import chain

    entries = {e["paper"]: e for e in ENTRIES if "mutants" in e}
    for paper, check in CHECKS.items():
        for mutant, row in zip(mutants(check.module), entries[paper]["mutants"], strict=True):
            if row["failure"] in ("yes-to-no", "no-to-yes", "malformed-target"):
                for bins in (row["source"]["bins"], 0) if "bins" in row["source"] else (2,):
                    assert not proving.attempt(chain(*check.before, mutant.make()), None, 0, bins).holds, mutant.change


def test_unknown_is_not_proved(monkeypatch):
    def scope():
        return proving.summarise("x", [proving.attempt(GADGET, None, count, 2) for count in (0, 1, 2)])[0].scope

    # This also proves the helping facts, which are remembered, so that only the gadget's own questions go unanswered.
    assert scope()
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    assert scope() == ""


def test_nothing_is_proved_vacuously():
    only_yes = replace(
        GADGET, build=lambda s: GADGET.build(s), applies=lambda s: s.count == 2 and s.numbers[0] == s.numbers[1]
    )
    shards = [proving.attempt(only_yes, None, count, 2) for count in (1, 2, 3)]
    assert all(shard.holds for shard in shards)
    assert proving.summarise("x", shards)[0].scope == ""


@pytest.mark.parametrize(
    ("name", "tried", "sizes"),
    [
        ("partition-to-efx", [(1, 2), (2, 2)], "up to 2 numbers"),
        ("partition-to-efx", [(0, 2), (1, 2)], "lists of any length"),
        ("bin-packing-to-efx", [(2, 2), (2, 3), (3, 2), (3, 3)], "up to 3 numbers in 2 or 3 bins"),
        ("bin-packing-to-efx", [(0, 1), (0, 2)], "lists of any length in up to 2 bins"),
        ("bin-packing-to-efx", [(0, 0)], "lists of any length in any number of bins"),
    ],
)
def test_the_headline_names_the_sizes_that_were_proved(name, tried, sizes):
    assert proving.sizes([proving.attempt(lookup(name), None, *size) for size in tried]) == sizes


def test_a_replaced_construction_does_not_inherit_the_proof():
    assert proving.attempt(replace(GADGET, build=lambda s: GADGET.build(s)), None, 0, 2).obstacle


@pytest.mark.parametrize("count", [0, 2])
def test_a_proof_is_held_against_real_runs(monkeypatch, count):
    """Here the prover follows another gadget than the one that runs."""
    other = gadget(lambda s: replace(GADGET.layout(s), each=lambda n: Item(n, (n // 5, n))), **FIELDS)
    monkeypatch.setattr("efxcheck.checks.proving.replica", lambda reduction, copies: GADGET)
    wrong = replace(other, yes_at_most=lambda s: s.half + 1) if count else other
    assert not proving.attempt(wrong, None, count, 2).holds


@pytest.mark.parametrize("seed", range(36))
def test_proved_never_meets_a_failing_instance(seed):
    assert "every count, fails" not in programs.outcome(seed)


HIDDEN = {
    "an equality": lambda s: 4 * s.total == 9 * s.largest + 1234,
    "an inequality": lambda s: s.largest > 10**9,
    "a remainder": lambda s: s.total % 1000 == 14,
}


@pytest.mark.parametrize("count", [0, 3])
@pytest.mark.parametrize("condition", HIDDEN.values(), ids=HIDDEN)
def test_a_comparison_that_nothing_branches_on_gets_a_real_run_on_each_side(monkeypatch, count, condition):
    """A hole is planted in the allowed subset: a function that does nothing with an unknown, but does with a bool."""

    def hole(flag):
        return 1 if flag is True else 0

    def layout(s):
        return replace(GADGET.layout(s), extras=[Item(0, (0, s.half + 1 + hole(condition(s))))])

    monkeypatch.setitem(stand_ins.FUNCTIONS, id(hole), hole)
    attempt = proving.attempt(gadget(layout, **FIELDS), None, count, 2)
    assert not attempt.holds
    assert "treats unknowns and real numbers differently" in attempt.obstacle or "does not describe" in attempt.obstacle


def test_a_side_too_long_to_run_costs_the_proof_for_every_count():
    def layout(s):
        return replace(GADGET.layout(s), extras=[Item(0, (0, s.half + 1 + (s.count > 10**9)))])

    assert "could not be given a real run" in proving.attempt(gadget(layout, **FIELDS), None, 0, 2).obstacle
