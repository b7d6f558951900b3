"""CP-SAT's process: it answers, or it is ended."""

import pytest

from efxcheck import MinCostEFx, Refusal, solve
from solvers import sat

FEW_HUGE = MinCostEFx.with_factors([1, 0, 0, 0] + [2**43] * 5 + [2**44] * 2 + [2**44 + 1] * 3, [0, 2, 1])


def test_a_few_huge_values_do_not_stall_it():
    assert solve(FEW_HUGE, "cp-sat", time_limit=30).cost == 114349209288708
    assert solve(FEW_HUGE, "branch-and-bound").cost == 114349209288708


@pytest.fixture
def silent_processes(monkeypatch):
    """No worker ever answers. The list fills with the processes that were asked."""
    asked = []

    def never_answer(worker, question):
        asked.append(worker.process)
        worker.process.wait()

    monkeypatch.setattr(sat._Worker, "ask", never_answer)
    monkeypatch.setattr(sat, "STUCK", 0.1)
    return asked


def test_a_silent_process_is_ended_at_the_time_limit(silent_processes):
    assert solve(FEW_HUGE, "cp-sat", time_limit=1).status == "bounded"
    [process] = silent_processes
    assert process.poll() is not None


def test_under_a_work_limit_a_silent_process_is_reported_as_stuck(silent_processes):
    with pytest.raises(Refusal, match="stuck"):
        solve(FEW_HUGE, "cp-sat", work_limit=1)
    [process] = silent_processes
    assert process.poll() is not None


def test_the_process_ends_with_its_parent():
    worker = sat._Worker()
    worker.process.stdin.close()
    assert worker.process.wait(60) == 0
    worker.close()
