"""Running OR-Tools CP-SAT on one core, in a process of its own: it does not always stop when it is told to."""

import atexit
import json
import os
import subprocess
import sys
from contextlib import suppress
from math import inf, isfinite
from pathlib import Path
from time import monotonic
from typing import Any

from ortools.sat.python import cp_model, cp_model_helper

from problems.locks import fork_safe_lock
from solvers import waiting
from solvers.base import Budget, Refusal, SolverFault

# CP-SAT reasons on integers, but reports bounds and tests its gap in doubles. Below this, both are exact.
EXACT_BELOW = 2**50
# Our units of work in one of CP-SAT's.
WORK_UNIT = 1.5
# How long it may overrun a deadline, and the seconds that a unit of work may take before it counts as stuck.
GRACE, STUCK = 0.3, 40
# Its newer propagator can climb a wide domain one unit at a time, and looks at no limit while it does.
WIDE = 2**31


class _Worker:
    """A process that answers one model after another. A forked copy of this program starts its own."""

    def __init__(self) -> None:
        self.owner, script = os.getpid(), str(Path(__file__).with_name("sat_worker.py"))
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            [sys.executable, "-P", script], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment
        )

    def ask(self, question: bytes) -> Any:
        assert self.process.stdin and self.process.stdout
        with suppress(OSError, ValueError):
            self.process.stdin.write(question + b"\n")
            self.process.stdin.flush()
            return json.loads(self.process.stdout.readline())
        return None

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                assert pipe
                pipe.close()


_idle: list[_Worker] = []
_lock = fork_safe_lock()


@atexit.register
def _close_all() -> None:
    for worker in _idle:
        if worker.owner == os.getpid():
            worker.close()


def _answer(question: dict[str, str], deadline: float) -> Any:
    """None if the process gave up or died."""
    with _lock:
        ready = [worker for worker in _idle if worker.owner == os.getpid() and worker.process.poll() is None]
        worker = ready[0] if ready else _Worker()
        _idle[:] = [other for other in _idle if other is not worker]
    answer = None
    try:
        answer = waiting.until(
            deadline, lambda: worker.ask(json.dumps(question).encode()), worker.process.kill, holds_locks=False
        )
    finally:
        worker.close() if answer is None else _idle.append(worker)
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
            patience = monotonic() + STUCK * (budget.work + 0.25)
        settings = " ".join(f"{name}: {str(value).lower()}" for name, value in parameters.items())
        try:
            answer = _answer({"model": text, "parameters": settings}, min(budget.deadline + GRACE, patience))
        except TimeoutError:
            if budget.spent:
                raise
            answer = None
        if answer is None:
            raise Refusal("CP-SAT got stuck, ran out of memory or could not be started")
        status = getattr(cp_model_helper.CpSolverStatus, answer["status"])
        if status == cp_model.MODEL_INVALID:
            if "overflow" in (cause := model.validate()).lower():
                raise Refusal("its sums could overflow 64 bits")
            raise SolverFault(f"CP-SAT rejected the model: {cause[:300]}")
        budget.spend(answer["time"] * WORK_UNIT)
        self.solution: list[int] = answer["solution"]
        self.found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        self.complete = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        # A bound on an objective that cannot be negative.
        self.lower_bound = max(int(answer["bound"]), 0) if self.found and isfinite(answer["bound"]) else 0

    def value(self, expression: Any) -> int:
        if isinstance(expression, int):
            return expression
        flat = cp_model_helper.FlatIntExpr(expression)
        return flat.offset + sum(k * self.solution[x.index] for k, x in zip(flat.coeffs, flat.vars, strict=True))
