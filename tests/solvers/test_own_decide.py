"""A reader's problem that brings its own `decide`."""

import threading
from dataclasses import dataclass
from math import isqrt

import pytest

from efxcheck import FairDivision, Problem, Unsupported, solve
from solvers import own_decide

LARGE_PRIME = 2**31 - 1


@dataclass(frozen=True)
class Composite(Problem):
    number: int

    def candidates(self):
        return range(2, self.number)

    def is_solution(self, divisor):
        return self.number % divisor == 0

    def decide(self):
        return next((divisor for divisor in range(2, isqrt(self.number) + 1) if self.number % divisor == 0), None)


def deciding_by(function):
    return type("Composite", (Composite,), {"decide": function})


@pytest.mark.parametrize(
    ("number", "answer", "on_trust"),
    [(91, "yes", False), (97, "no", False), (LARGE_PRIME + 2, "yes", False), (LARGE_PRIME, "no", True)],
)
@pytest.mark.parametrize("work_limit", [None, 0.1])
def test_only_a_no_beyond_enumeration_is_on_trust(number, answer, on_trust, work_limit):
    result = solve(Composite(number), work_limit=work_limit)
    assert (result.answer, result.solver, result.on_trust) == (answer, "decide", on_trust)


@pytest.mark.parametrize(
    ("decide", "number", "words"),
    [
        (lambda self: None, 91, "returned None, but 7 is a solution"),
        (lambda self: 2, LARGE_PRIME, "returned 2, which `is_solution` rejects"),
        (lambda self: 1, 97, "returned 1, but none of the `candidates` is a solution"),
    ],
)
def test_a_wrong_answer_is_bad_input(decide, number, words):
    with pytest.raises(Unsupported, match=f"Composite.decide is wrong on number {number}: it {words}"):
        solve(deciding_by(decide)(number))


def test_a_witness_that_is_false_as_a_truth_value_is_a_witness():
    @dataclass(frozen=True)
    class Nothing(Problem):
        def is_solution(self, chosen):
            return chosen == ()

        def decide(self):
            return ()

    assert solve(Nothing()).answer == "yes"


def test_enumeration_can_still_be_asked_for():
    assert solve(deciding_by(lambda self: None)(91), "enumeration").parts == 7


@pytest.mark.parametrize("decide", [lambda self: True, lambda self: solve(self), lambda self: solve(self).answer])
def test_a_method_that_gives_a_bare_answer_is_passed_over(decide):
    with pytest.warns(RuntimeWarning, match="must return a witness or None"):
        assert solve(deciding_by(decide)(97), work_limit=1).answer == "no"


@pytest.mark.parametrize("decide", [3, lambda self, rule: None])
def test_another_use_of_the_name_is_ignored(decide):
    assert solve(deciding_by(decide)(91)).solver == "enumeration"


@pytest.mark.parametrize("limit", [{"time_limit": 0.05}, {"work_limit": 0.05}])
def test_a_method_that_never_returns_is_stopped(monkeypatch, limit):
    monkeypatch.setattr(own_decide, "GRACE", 0)
    stopped = threading.Event()

    def endless(self):
        try:
            while True:
                pass
        finally:
            stopped.set()

    assert solve(deciding_by(endless)(91), **limit).answer == "unknown"
    assert stopped.wait(60)


def test_a_division_without_an_objective_may_decide_itself():
    class AllToOne(FairDivision):
        def decide(self):
            return [list(range(self.item_count)), []]

    assert solve(AllToOne([[1] * 40, [0] * 40], fairness=lambda values, bundles: True)).solver == "decide"
    assert solve(AllToOne([[1, 1], [1, 1]], objective="nash")).value == 1


def test_a_witness_that_is_an_iterator_outlasts_its_check():
    @dataclass(frozen=True)
    class Pair(Problem):
        def is_solution(self, chosen):
            return sum(chosen) == 3

        def decide(self):
            return iter([1, 2])

    assert solve(Pair()).parts == (1, 2)
