import json
import operator
from dataclasses import replace
from fractions import Fraction
from math import ceil
from pathlib import Path

import cvc5
import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st

from efxcheck import Partition, lookup, proofs
from efxcheck.engine.mutation import mutants
from efxcheck.proofs import smt
from efxcheck.proofs.every_count import Summary, consistent
from efxcheck.proofs.shares import Share, reveals_solution
from efxcheck.proofs.symbols import World, scaling_facts
from problems.witness import grouped
from reductions import partition_to_efx
from solvers import solve
from tests.strategies import packings, splits

REPORTS = Path(__file__).parents[3] / "reports"
PROVED = [entry for entry in json.loads((REPORTS / "results.json").read_text())["claims"] if entry.get("proof")]
GADGET = lookup("partition-to-efx")


def ask_cvc5(text):
    solver = cvc5.Solver(cvc5.TermManager())
    # Its default simplifications undo the names that make these formulas easy.
    solver.setOption("simplification", "none")
    solver.setOption("decision", "internal")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


@pytest.mark.parametrize("entry", PROVED, ids=lambda entry: entry["id"])
def test_cvc5_agrees_on_every_saved_obligation(entry):
    assert entry["proof"]["obligations"]
    for row in entry["proof"]["obligations"]:
        assert ask_cvc5((REPORTS / row["file"]).read_text()) == row["result"] == "unsat", row["file"]


def is_true(world, condition):
    return smt.ask(smt.script(world, [world.no(condition)]))[0] == "unsat"


@given(splits(8) | packings(), st.integers(1, 4), st.data())
def test_real_deals_satisfy_the_summary(source, agents, data):
    owners = data.draw(st.lists(st.integers(0, agents - 1), min_size=source.count, max_size=source.count))
    held = [[source.numbers[i] for i in bundle] for bundle in grouped(owners, agents)]
    shares = [Share(len(numbers), sum(numbers), min(numbers, default=0)) for numbers in held]
    world, smallest = World(), int(source.problem != "tight-bin-packing")
    assert is_true(world, consistent(world, Summary(source.count, source.total, source.largest), shares, smallest))
    assert not is_true(
        world, consistent(world, Summary(source.count, source.total + 1, source.largest), shares, smallest)
    )
    if is_true(world, reveals_solution(world, type(source), source, shares)):
        assert solve(source).answer == "yes"


def test_the_facts_about_multiples_are_true():
    world = World()
    a, b, factor = map(world.integer, "abf")
    assert all(is_true(world, fact) for fact in scaling_facts(world, [a, b], factor))


@given(st.integers(-9, 9), st.integers(1, 6))
def test_unknowns_compute_as_python_does(a, b):
    operations = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]
    operations += [
        lambda x, y: abs(x) ** 2,
        lambda x, y: ceil(Fraction(1, 2) * x / y),
        lambda x, y: max(x, y) + (x < y),
    ]
    world = World()
    x = world.integer("x")
    world.assume(x == a)
    for operation in operations:
        [(_, result)] = world.paths(lambda operation=operation: operation(x, b))
        assert is_true(world, result == operation(a, b))
    assert not is_true(world, False)


@pytest.mark.parametrize("count", [0, 1])
def test_a_changed_constant_changes_the_proof(count):
    cheaper = next(m for m in mutants(partition_to_efx) if m.change.endswith("s.half + 0), owner=0)`")).make()
    right, wrong = (proofs.attempt(gadget, None, count, 2) for gadget in (GADGET, cheaper))
    assert [o["result"] for o in right["obligations"]] == ["unsat", "unsat"]
    assert [o["result"] for o in wrong["obligations"]] == ["unsat", "sat"]
    assert ask_cvc5(wrong["obligations"][1]["text"]) == "sat"


@pytest.mark.parametrize("name", ["rho-gap", "four-thirds-gap", "equal-partition-to-restricted-as-printed"])
def test_what_fails_as_printed_cannot_be_proved(name):
    assert not proofs.holds(proofs.attempt(lookup(name), None, 0, 2))
    assert proofs.attempt(lookup(name), None, 6, 2)["failure"]


def test_no_caught_mutant_is_proved():
    """The proofs and the tests are independent, so each checks the other."""
    from efxcheck.claims.mutants import CHECKS
    from reductions import chain

    entries = {e["paper"]: e for e in json.loads((REPORTS / "results.json").read_text())["claims"] if "mutants" in e}
    for paper, check in CHECKS.items():
        for mutant, row in zip(mutants(check.module), entries[paper]["mutants"], strict=True):
            if row["failure"] in ("yes-to-no", "no-to-yes", "malformed-target") and paper != "Textbook":
                shard = proofs.attempt(chain(*check.before, mutant.make()), None, 0, row["source"].get("bins", 2))
                assert not proofs.holds(shard), mutant.change


def test_unknown_is_not_proved(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    shards = [proofs.attempt(GADGET, None, count, 2) for count in (0, 1, 2)]
    assert proofs.summarise("x", shards)[0]["scope"] == ""


def test_nothing_is_proved_vacuously():
    only_yes = replace(
        GADGET, build=lambda s: GADGET.build(s), applies=lambda s: s.count == 2 and s.numbers[0] == s.numbers[1]
    )
    shards = [proofs.attempt(only_yes, None, count, 2) for count in (1, 2, 3)]
    assert all(map(proofs.holds, shards))
    assert proofs.summarise("x", shards)[0]["scope"] == ""


def test_a_replaced_construction_does_not_inherit_the_proof():
    assert proofs.attempt(replace(GADGET, build=lambda s: GADGET.build(s)), None, 0, 2)["obstacle"]


def test_code_that_spots_unknowns_is_not_proved():
    def build(s):
        return GADGET.build(s if not isinstance(s.half, int) else Partition([*s.numbers, 2]))

    shard = proofs.attempt(replace(GADGET, build=build), None, 2, 2)
    assert "differently" in shard["obstacle"]
