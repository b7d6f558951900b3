"""The process that `sat.py` starts. It reads a `Question` from each line of its input, and writes an `Answer` line.

Its argument is the mark with which each answer starts. Two threads end it: one when its parent is gone, and one when
it takes too much memory.

It uses the binding beneath OR-Tools' public `cp_model`, which starts in a sixth of the time, and short time limits
need that. So pyproject.toml bounds the version, and if the binding changes, `sat.py` reports how this process ended.
"""

import json
import os
import signal
import sys
import time
from queue import SimpleQueue
from threading import Event, Thread
from typing import TypedDict

import psutil
from ortools.sat.python import cp_model_helper

MEGABYTE = 2**20
MOST_BYTES = 900 * MEGABYTE
SECONDS_BETWEEN_CHECKS = 0.1


class Question(TypedDict):
    """A model and the solver's parameters, both in the text format of protocol buffers."""

    model: str
    parameters: str


class Answer(TypedDict):
    """CP-SAT's status by name, a value for each variable, its bound on the objective, and its deterministic time."""

    status: str
    solution: list[int]
    bound: float
    time: float


def _read_input(questions: SimpleQueue[bytes]) -> None:
    """Pass on each line, then end the process. The input ends when the parent does, however that happens."""
    for line in sys.stdin.buffer:
        questions.put(line)
    os._exit(0)


def _watch_memory(busy: Event) -> None:
    """End the process if it grows too large while it is `busy`."""
    process = psutil.Process()
    while True:
        busy.wait()
        time.sleep(SECONDS_BETWEEN_CHECKS)
        if process.memory_info().rss > MOST_BYTES:
            print(f"it needed more than {MOST_BYTES // MEGABYTE} MB of memory", file=sys.stderr, flush=True)
            os._exit(1)


def _solve(question: Question) -> Answer:
    model = cp_model_helper.CpModelProto()
    parameters = cp_model_helper.SatParameters()
    if not (model.parse_text_format(question["model"]) and parameters.parse_text_format(question["parameters"])):
        return Answer(status="MODEL_INVALID", solution=[], bound=0.0, time=0.0)
    solver = cp_model_helper.SolveWrapper()
    solver.set_parameters(parameters)
    response = solver.solve(model)  # type: ignore[no-untyped-call]
    return Answer(
        status=response.status.name,
        solution=list(response.solution),
        bound=response.best_objective_bound,
        time=response.deterministic_time,
    )


def main() -> None:
    """Answer questions until the process is ended."""
    mark = sys.argv[1]
    # Ctrl-C reaches the parent too, which then ends this process.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    questions: SimpleQueue[bytes] = SimpleQueue()
    busy = Event()
    Thread(target=_read_input, args=(questions,), daemon=True).start()
    Thread(target=_watch_memory, args=(busy,), daemon=True).start()
    while True:
        question = json.loads(questions.get())
        busy.set()
        print(mark, json.dumps(_solve(question)), flush=True)
        busy.clear()


if __name__ == "__main__":
    main()
