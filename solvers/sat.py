"""Running OR-Tools CP-SAT on one core, in a process of its own: it does not always stop when it is told to."""

import atexit
import json
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from functools import partial
from math import inf, isfinite
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

from problems.locks import fork_safe_lock
from solvers import waiting
from solvers.budget import Budget
from solvers.errors import Breakdown, Refusal, SolverFault

# CP-SAT reasons on integers, but reports bounds and tests its gap in doubles. Below this, both are exact.
EXACT_BELOW = 2**50
# Our units of work in one of CP-SAT's.
WORK_UNIT = 1.5
# How long it may overrun a deadline, and the seconds that a unit of work may take before it counts as stuck.
GRACE, STUCK = 0.3, 40
# Its newer propagator can climb a wide domain one unit at a time, and looks at no limit while it does.
WIDE = 2**31
# The worker starts each answer with this, since Python's start-up files may print lines of their own.
MARK = b"efxcheck-answer:"
STATUSES = {
    status.name: status
    for status in (cp_model.UNKNOWN, cp_model.MODEL_INVALID, cp_model.FEASIBLE, cp_model.INFEASIBLE, cp_model.OPTIMAL)
}


class _Worker:
    """A process that answers one model after another. A forked copy of this program starts its own."""

    def __init__(self) -> None:
        self.owner, script = os.getpid(), str(Path(__file__).with_name("sat_worker.py"))
        # Python ignores an entry of the path that is not text.
        path = os.pathsep.join(entry for entry in sys.path if isinstance(entry, str))
        environment = os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"}
        command, pipe = [sys.executable, "-P", script, MARK.decode()], subprocess.PIPE
        try:
            self.errors = tempfile.TemporaryFile()  # noqa: SIM115
            self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=self.errors, env=environment)
        except OSError as error:
            raise Breakdown(f"CP-SAT's process could not be started: {error}") from None

    def ask(self, question: bytes) -> Any:
        """The answer to one model. Raises `Breakdown` if the process ends without one."""
        assert self.process.stdin and self.process.stdout
        with suppress(OSError, ValueError):
            self.process.stdin.write(question + b"\n")
            self.process.stdin.flush()
            for line in self.process.stdout:
                if MARK in line:
                    return json.loads(line.partition(MARK)[2])
        raise Breakdown(f"CP-SAT's process ended without an answer: {self._last_words()}")

    def _last_words(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        self.errors.seek(0)
        lines = self.errors.read().decode(errors="replace").strip().splitlines()
        return lines[-1] if lines else f"its exit status was {self.process.returncode}"

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for stream in (self.process.stdin, self.process.stdout, self.errors):
            with suppress(OSError):
                assert stream
                stream.close()


_idle: list[_Worker] = []
_lock = fork_safe_lock()


@atexit.register
def _close_all() -> None:
    for worker in _idle:
        if worker.owner == os.getpid():
            worker.close()


def _answer(question: dict[str, str], deadline: float, patience: float) -> Any:
    """What a worker makes of a model. One that answers is kept for the next, and any other is ended."""
    with _lock:
        ready = [worker for worker in _idle if worker.owner == os.getpid() and worker.process.poll() is None]
        worker = ready[0] if ready else _Worker()
        _idle[:] = [other for other in _idle if other is not worker]
    ask = partial(worker.ask, json.dumps(question).encode())
    try:
        answer = waiting.until(deadline, ask, worker.process.kill, patience, holds_locks=False)
    except BaseException as error:
        worker.close()
        if isinstance(error, waiting.Stalled):
            raise Breakdown("CP-SAT got stuck") from None
        raise
    with _lock:
        _idle.append(worker)
    return answer


class Run:
    """The outcome of one call. `complete` means optimal or infeasible. `largest` is the largest number in the model."""

    def __init__(self, model: cp_model.CpModel, budget: Budget, largest: int = 0, **parameters: Any) -> None:
        budget.charge(0.002)
        parameters |= {"num_workers": 1, "catch_sigint_signal": False, "new_linear_propagation": largest < WIDE}
        text, patience = str(model.proto), inf
        if isfinite(budget.seconds):
            parameters["max_time_in_seconds"] = max(budget.seconds, 0.0)
        if isfinite(budget.work):
            parameters["max_deterministic_time"] = budget.work / WORK_UNIT
            patience = STUCK * (budget.work + 0.25)
        settings = " ".join(f"{name}: {str(value).lower()}" for name, value in parameters.items())
        answer = _answer({"model": text, "parameters": settings}, budget.deadline + GRACE, patience)
        status = STATUSES[answer["status"]]
        if status == cp_model.MODEL_INVALID:
            if "overflow" in (cause := model.validate()).lower():
                raise Refusal("its sums could overflow 64 bits")
            raise SolverFault(f"CP-SAT rejected the model: {cause[:300]}")
        budget.spend(answer["time"] * WORK_UNIT)
        self.solution: list[int] = answer["solution"]
        self.found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        self.complete = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        self._model = model
        # A bound on an objective that cannot be negative.
        self.lower_bound = max(int(answer["bound"]), 0) if self.found and isfinite(answer["bound"]) else 0

    def value(self, variable: cp_model.IntVar) -> int:
        return self.solution[variable.index]

    def objective_value(self) -> int:
        """What the solution makes of the expression to minimise, worked out in integers."""
        objective = self._model.proto.objective
        terms = zip(objective.coeffs, objective.vars, strict=True)
        return int(objective.offset) + sum(int(weight) * self.solution[index] for weight, index in terms)
