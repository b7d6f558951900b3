"""Remembered answers save work, and change nothing."""

import pytest
import z3

from efxcheck.proofs import smt

SORTS = {"x": "Int", "y": "Int"}
FIRST, SECOND, THIRD = (smt.script(SORTS, [f"(< {least} (+ x y))"], linear=True) for least in (1, 2, 3))


@pytest.fixture
def seen_by_z3(monkeypatch):
    """The scripts that Z3 has read since memory was emptied."""
    seen = []
    honest = z3.Solver.from_string

    def from_string(solver, text):
        seen.append(text)
        honest(solver, text)

    monkeypatch.setattr(smt, "_remembered", {})
    monkeypatch.setattr(z3.Solver, "from_string", from_string)
    return seen


def series(*texts, **options):
    session = smt.Session()
    with session.remembering():
        return [session.ask(text, **options) for text in texts]


def test_the_same_series_is_asked_once(seen_by_z3):
    assert series(FIRST, SECOND) == series(FIRST, SECOND)
    assert seen_by_z3 == [FIRST, SECOND]


@pytest.mark.parametrize("later", [(FIRST, THIRD), (SECOND,), (THIRD, SECOND)])
def test_z3_sees_all_of_a_series_that_differs_anywhere(seen_by_z3, later):
    series(FIRST, SECOND)
    seen_by_z3.clear()
    series(*later)
    assert seen_by_z3 == list(later)


@pytest.mark.parametrize("options", [{"limit": 1000}, {"with_model": False}])
def test_other_options_make_another_question(seen_by_z3, options):
    series(FIRST)
    series(FIRST, **options)
    assert seen_by_z3 == [FIRST, FIRST]


def test_a_question_outside_a_series_always_goes_to_z3(seen_by_z3):
    series(FIRST)
    smt.Session().ask(FIRST)
    assert seen_by_z3 == [FIRST, FIRST]


def test_memory_is_bounded(seen_by_z3, monkeypatch):
    monkeypatch.setattr(smt, "MOST_REMEMBERED", 2)
    series(FIRST, SECOND, THIRD)
    assert len(smt._remembered) <= 2
