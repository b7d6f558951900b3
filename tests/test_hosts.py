"""efxcheck inside somebody's program: from threads, after a fork, and with unusual settings."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from hypothesis import configuration
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers

from efxcheck import MinCostEFx, Partition, Refusal, check, lookup, solve
from efxcheck.generators import strategies
from solvers import sat

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")


def printed(script):
    """The words that a script prints in a process of its own, so that a crash or a hang costs only this test."""
    done = subprocess.run(
        [sys.executable, "-W", "ignore::DeprecationWarning", "-c", script], capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


@needs_fork
def test_a_fork_waits_for_what_a_time_out_left_behind():
    """A child that was forked while the thread held the lock would hang, until its alarm gave it another status."""
    script = """
import os, signal, threading, time
from solvers import waiting
library = threading.Lock()
def load():
    with library:
        time.sleep(0.5)
try:
    waiting.until(time.monotonic() + 0.1, load)
except TimeoutError:
    if os.fork() == 0:
        signal.alarm(10)
        waiting.until(float("inf"), library.acquire)
        os._exit(0)
    print(os.wait()[1])
"""
    assert printed(script) == ["0"]


@needs_fork
def test_a_fork_waits_for_our_own_locks():
    script = """
import os, signal, threading, time
from problems.locks import fork_safe_lock
lock, held = fork_safe_lock(), threading.Event()
def hold():
    with lock:
        held.set()
        time.sleep(0.3)
threading.Thread(target=hold).start()
held.wait()
if os.fork() == 0:
    signal.alarm(10)
    with lock:
        os._exit(0)
print(os.wait()[1])
"""
    assert printed(script) == ["0"]


@pytest.mark.large_processes
def test_proofs_in_several_threads_at_once():
    script = """
from concurrent.futures import ThreadPoolExecutor
from efxcheck import lookup
from efxcheck.checks import proving
def prove(count):
    return proving.attempt(lookup("bin-packing-to-efx"), None, count, 2).holds
with ThreadPoolExecutor(4) as threads:
    print(*threads.map(prove, [0, 0, 3, 3]))
"""
    assert printed(script) == ["True"] * 4


@needs_fork
def test_a_pause_uses_up_no_patience():
    """The process is stopped for longer than `until` waits for a library that is stuck."""
    script = """
import os, signal, subprocess, time
from solvers import waiting
def work():
    subprocess.Popen(["sh", "-c", f"kill -STOP {os.getpid()}; sleep 2; kill -CONT {os.getpid()}"]).wait()
    time.sleep(0.1)
    return "finished"
print(waiting.until(float("inf"), work, patience=1.5))
"""
    assert printed(script) == ["finished"]


SMALL = MinCostEFx([3, 1, 0], [[0, 0, 0], [3, 1, 3]])


@pytest.fixture
def start_up_file(tmp_path, monkeypatch):
    """A function that takes some code, which each new CP-SAT process then runs as it starts."""
    started = []
    monkeypatch.setattr(sat, "_idle", started)
    monkeypatch.syspath_prepend(tmp_path)
    yield (tmp_path / "sitecustomize.py").write_text
    for worker in started:
        worker.close()


def test_cp_sat_works_beside_chatter_and_a_path_that_is_not_text(start_up_file, tmp_path):
    start_up_file("print('Welcome'); print('to the cluster', end='')")
    sys.path.append(tmp_path)
    outcome = check(lookup("partition-to-efx"), Partition([3, 1, 2]), enumerate_up_to=100)
    assert outcome.cross_checked_by == ("branch-and-bound", "cp-sat")


def test_a_dead_cp_sat_ends_the_run(start_up_file, cli, tmp_path):
    start_up_file("import os, sys; print('no licence', file=sys.stderr, flush=True); os._exit(7)")
    with pytest.raises(Refusal, match="no licence"):
        solve(SMALL, "cp-sat")
    done = cli("verify", "theorem-1-printed", "--profile", "quick")
    assert (done.returncode, done.stdout) == (4, "")
    assert "the cross-check by cp-sat could not be had" in done.stderr
    assert not (tmp_path / "reports").exists()


def test_the_automatic_choice_says_that_it_lost_cp_sat(start_up_file):
    start_up_file("import os; os._exit(7)")
    few_huge_values = MinCostEFx.with_factors([2**31] * 21, [0, 1, 2])
    with pytest.warns(RuntimeWarning, match="without cp-sat.*exit status was 7"):
        assert solve(few_huge_values).cost == 21 * 2**31


def hypothesis_state():
    """The two things in Hypothesis that a draw of ours replaces for a while."""
    return providers._get_local_constants, configuration.storage_directory(intent_to_write=False).path


def test_overlapping_draws_leave_hypothesis_as_it_was():
    """The second draw starts after the first and ends after it, so simply restoring what each found would fail."""
    before = hypothesis_state()
    first_started, second_started, first_ended = Event(), Event(), Event()

    def draw(announce, wait_for):
        def condition(_):
            announce.set()
            return wait_for.wait(60)

        strategies.smallest_wanted(st.just(0), condition, 1, 0)

    def first():
        draw(announce=first_started, wait_for=second_started)
        first_ended.set()

    with ThreadPoolExecutor(1) as threads:
        threads.submit(first)
        first_started.wait(60)
        draw(announce=second_started, wait_for=first_ended)
    assert hypothesis_state() == before


def test_the_loss_of_a_private_part_of_hypothesis_is_loud(monkeypatch):
    monkeypatch.delattr(providers, "_get_local_constants")
    with pytest.raises(RuntimeError, match=r"constraints\.txt"):
        strategies.smallest_wanted(st.integers(), bool, 1, 0)
