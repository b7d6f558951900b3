"""The process that `sat` starts. It reads a model from each line of its input, and writes a line of answer.

It uses the binding beneath OR-Tools' public `cp_model`, which starts in a sixth of the time, and short time limits
need that. So pyproject.toml bounds the version, and if the binding changes, `sat` reports how this process ended.
"""

import json
import os
import signal
import sys
from queue import SimpleQueue
from threading import Event, Thread

import psutil
from ortools.sat.python import cp_model_helper as sat

MOST_BYTES, POLL = 900 * 2**20, 0.1


def _read(questions: SimpleQueue[bytes]) -> None:
    """The input ends when the parent does, however that happens."""
    for line in sys.stdin.buffer:
        questions.put(line)
    os._exit(0)


def _watch(busy: Event) -> None:
    process, pause = psutil.Process(), Event()
    while busy.wait() and not pause.wait(POLL):
        if process.memory_info().rss > MOST_BYTES:
            print(f"it needed more than {MOST_BYTES >> 20} MB of memory", file=sys.stderr, flush=True)
            os._exit(1)


def _solved(question: dict[str, str]) -> dict[str, object]:
    model, parameters, solver = sat.CpModelProto(), sat.SatParameters(), sat.SolveWrapper()
    if not (model.parse_text_format(question["model"]) and parameters.parse_text_format(question["parameters"])):
        return {"status": "MODEL_INVALID"}
    solver.set_parameters(parameters)
    found = solver.solve(model)  # type: ignore[no-untyped-call]
    figures = {"bound": found.best_objective_bound, "time": found.deterministic_time}
    return {"status": found.status.name, "solution": list(found.solution), **figures}


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    questions, busy = SimpleQueue[bytes](), Event()
    Thread(target=_read, args=(questions,), daemon=True).start()
    Thread(target=_watch, args=(busy,), daemon=True).start()
    while line := questions.get():
        busy.set()
        print(sys.argv[1], json.dumps(_solved(json.loads(line))), flush=True)
        busy.clear()


if __name__ == "__main__":
    main()
