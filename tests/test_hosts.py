"""efxcheck inside somebody's program: from threads, after a fork, and with unusual settings."""

import os
import subprocess
import sys

import pytest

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
