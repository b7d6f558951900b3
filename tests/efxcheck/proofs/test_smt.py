"""A session asks Z3 each question once, and shares nothing with another session."""

import pytest
import z3

from efxcheck.proofs import smt

SORTS = {"x": "Int", "y": "Int"}
POSSIBLE = smt.script(SORTS, ["(< x y)"], linear=True)
IMPOSSIBLE = smt.script(SORTS, ["(< x y)", "(< y x)"], linear=True)


@pytest.fixture
def seen_by_z3(monkeypatch):
    """The scripts that Z3 has read."""
    seen = []
    honest = z3.Solver.from_string

    def from_string(solver, text):
        seen.append(text)
        honest(solver, text)

    monkeypatch.setattr(z3.Solver, "from_string", from_string)
    return seen


def test_a_question_is_asked_once_even_after_the_context_is_freed(seen_by_z3):
    session = smt.Session()
    for _ in range(2):
        assert session.ask(POSSIBLE).result == "sat"
        assert session.ask(IMPOSSIBLE).result == "unsat"
        session.close()
    assert seen_by_z3 == [POSSIBLE, IMPOSSIBLE]


@pytest.mark.parametrize("options", [{"limit": 1000}, {"with_model": False}])
def test_other_options_make_another_question(seen_by_z3, options):
    session = smt.Session()
    session.ask(POSSIBLE)
    session.ask(POSSIBLE, **options)
    assert seen_by_z3 == [POSSIBLE, POSSIBLE]


def test_another_session_asks_again(seen_by_z3):
    smt.Session().ask(POSSIBLE)
    smt.Session().ask(POSSIBLE)
    assert seen_by_z3 == [POSSIBLE, POSSIBLE]
