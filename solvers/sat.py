"""Running a model with OR-Tools CP-SAT, on one core and within a budget. Start with `Run`.

CP-SAT does not always stop when it is told to. So it runs in a *worker*, a process that can be killed, whose code is
`sat_worker.py`. A worker that answers is kept for the next model, since starting one takes longer than most models do.
"""

from __future__ import annotations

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
from typing import TYPE_CHECKING

from ortools.sat.python import cp_model

from problems.locks import fork_safe_lock
from solvers import waiting
from solvers.budget import Budget
from solvers.errors import Breakdown, Refusal, SolverFault

if TYPE_CHECKING:
    from solvers.sat_worker import Answer, Question

# CP-SAT reasons on integers, but reports bounds and tests its gap in doubles. Below this, both are exact.
EXACT_BELOW = 2**50
# Our work for a call itself, and for each unit of CP-SAT's deterministic time.
WORK_PER_CALL = 0.002
WORK_UNIT = 1.5
# The seconds by which it may overrun a deadline.
GRACE = 0.3
# It counts as stuck after this many seconds for each unit of work, with some work added for starting the process.
STUCK = 40
WORK_TO_START = 0.25
# Its newer propagator can climb a domain as wide as this one unit at a time, and looks at no limit while it does.
WIDE = 2**31
# The worker starts each answer with this, since Python's start-up files may print lines of their own.
MARK = b"efxcheck-answer:"


class _Worker:
    """A process that answers one model after another. Raises `Breakdown` if it cannot be started."""

    def __init__(self) -> None:
        # A forked copy of this program inherits the object, but must start a worker of its own.
        self.owner = os.getpid()
        script = Path(__file__).with_name("sat_worker.py")
        # Python ignores an entry of the path that is not text.
        path = os.pathsep.join(entry for entry in sys.path if isinstance(entry, str))
        try:
            self.errors = tempfile.TemporaryFile()  # noqa: SIM115
            self.process = subprocess.Popen(
                [sys.executable, "-P", str(script), MARK.decode()],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.errors,
                env=os.environ | {"PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
            )
        except OSError as error:
            raise Breakdown(f"CP-SAT's process could not be started: {error}") from None

    def ask(self, question: bytes) -> Answer:
        """The answer to one model. Raises `Breakdown` if the process ends without one."""
        assert self.process.stdin and self.process.stdout
        with suppress(OSError, ValueError):
            self.process.stdin.write(question + b"\n")
            self.process.stdin.flush()
            for line in self.process.stdout:
                _, mark, text = line.partition(MARK)
                if mark:
                    answer: Answer = json.loads(text)
                    return answer
        raise Breakdown(f"CP-SAT's process ended without an answer: {self._why_it_ended()}")

    def _why_it_ended(self) -> str:
        """The last line of its error output, or else its exit status."""
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        self.errors.seek(0)
        lines = self.errors.read().decode(errors="replace").strip().splitlines()
        return lines[-1] if lines else f"its exit status was {self.process.returncode}"

    def close(self) -> None:
        """End the process, whatever it is doing."""
        self.process.kill()
        self.process.wait()
        for stream in (self.process.stdin, self.process.stdout, self.errors):
            assert stream
            with suppress(OSError):
                stream.close()


# The workers that wait for a model. Threads may solve side by side, so each takes its worker off this list.
_idle: list[_Worker] = []
_lock = fork_safe_lock()


@atexit.register
def _close_all() -> None:
    for worker in _idle:
        if worker.owner == os.getpid():
            worker.close()


def _take_worker() -> _Worker:
    """An idle worker of this process that is still alive, or else a new one."""
    with _lock:
        for worker in _idle:
            if worker.owner == os.getpid() and worker.process.poll() is None:
                _idle.remove(worker)
                return worker
        return _Worker()


def _answer(question: Question, budget: Budget) -> Answer:
    """What a worker makes of a model. One that does not answer in time is ended."""
    worker = _take_worker()
    try:
        answer = waiting.until(
            budget.deadline + GRACE,
            partial(worker.ask, json.dumps(question).encode()),
            stop=worker.process.kill,
            patience=STUCK * (budget.work + WORK_TO_START),
            holds_locks=False,
        )
    except BaseException as error:
        worker.close()
        if isinstance(error, waiting.Stalled):
            raise Breakdown("CP-SAT got stuck") from None
        raise
    with _lock:
        _idle.append(worker)
    return answer


def _settings(budget: Budget, largest: int, parameters: dict[str, float]) -> str:
    """The caller's parameters and our own, in CP-SAT's text format."""
    settings = parameters | {"num_workers": 1, "catch_sigint_signal": False, "new_linear_propagation": largest < WIDE}
    if budget.deadline < inf:
        settings["max_time_in_seconds"] = max(budget.seconds, 0.0)
    if budget.work < inf:
        settings["max_deterministic_time"] = budget.work / WORK_UNIT
    return " ".join(f"{name}: {str(value).lower()}" for name, value in settings.items())


class Run:
    """One call of CP-SAT, and its outcome. `largest` is the largest number in the model, and `parameters` are CP-SAT's.

    `found` says that there is a solution to read, and `complete` that it is optimal or that none exists.
    `lower_bound` is valid for an objective that cannot be negative.

    Raises `TimeoutError` if the budget ends before an answer comes, `Refusal` if the numbers are too large, and
    `Breakdown` if the worker fails.
    """

    def __init__(self, model: cp_model.CpModel, budget: Budget, largest: int = 0, **parameters: float) -> None:
        budget.charge(WORK_PER_CALL)
        answer = _answer({"model": str(model.proto), "parameters": _settings(budget, largest, parameters)}, budget)
        if answer["status"] == "MODEL_INVALID":
            cause = model.validate()
            if "overflow" in cause.lower():
                raise Refusal("its sums could overflow 64 bits")
            raise SolverFault(f"CP-SAT rejected the model: {cause[:300]}")
        budget.spend(answer["time"] * WORK_UNIT)
        self._model = model
        self.solution = answer["solution"]
        self.found = answer["status"] in ("OPTIMAL", "FEASIBLE")
        self.complete = answer["status"] in ("OPTIMAL", "INFEASIBLE")
        self.lower_bound = 0
        if self.found and isfinite(answer["bound"]):
            self.lower_bound = max(int(answer["bound"]), 0)

    def value(self, variable: cp_model.IntVar) -> int:
        """The value of a variable in the solution."""
        return self.solution[variable.index]

    def objective_value(self) -> int:
        """What the solution makes of the expression to minimise, worked out in integers."""
        objective = self._model.proto.objective
        terms = zip(objective.coeffs, objective.vars, strict=True)
        return int(objective.offset) + sum(int(weight) * self.solution[index] for weight, index in terms)
