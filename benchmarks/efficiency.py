"""Fair and efficient allocations: every rule and objective on several kinds of values, and the targets of gadgets.

Times are CPU time, with that of CP-SAT's process.
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from random import Random
from statistics import median
from time import process_time

import psutil

from benchmarks.efficient_targets import GADGETS, KINDS
from benchmarks.timing import show
from problems import Exact, FairDivision
from problems.division import OBJECTIVES
from problems.rules import RULES
from solvers import Decision, solve

LIMIT = 5.0
PEER_LIMIT = 1.0
TARGETS_PER_GADGET = 40
COLD_PROGRAM = """
import json, sys
from efxcheck import FairDivision, solve
solve(FairDivision.from_fields(json.load(sys.stdin)), work_limit=float(sys.argv[1]))
"""


@dataclass
class _Run:
    """One solve. `outcome` is the answer, or the optimum, or "infeasible", and None if the limit came first."""

    instance: FairDivision
    seconds: float
    work: float
    outcome: str | Exact | None


def _workers_seconds() -> float:
    return sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children())


def _run(instance: FairDivision, solver: str = "auto", limit: float = LIMIT) -> _Run:
    workers_start = _workers_seconds()
    start = process_time()
    result = solve(instance, solver, work_limit=limit)
    seconds = process_time() - start + _workers_seconds() - workers_start
    outcome: str | Exact | None
    if isinstance(result, Decision):
        outcome = None if result.answer == "unknown" else result.answer
    else:
        outcome = {"optimal": result.value, "infeasible": "infeasible"}.get(result.status)
    return _Run(instance, seconds, result.work, outcome)


def _cold_seconds(instance: FairDivision) -> float:
    """The time of a new process that imports the package and solves the instance."""
    before = psutil.Process().cpu_times()
    record = json.dumps(instance.to_record())
    subprocess.run([sys.executable, "-c", COLD_PROGRAM, str(LIMIT)], input=record, text=True, check=True)
    after = psutil.Process().cpu_times()
    return float(after.children_user + after.children_system - before.children_user - before.children_system)


def _instances(kind: str, agents: int, items: int, notion: str) -> Iterator[FairDivision]:
    """An instance for each rule and each objective, or none."""
    for rule, objective in product(RULES, (None, *OBJECTIVES)):
        rng = Random(f"{kind}/{rule}/{objective}")
        values = KINDS[kind](rng, agents, items)
        if objective == "nash" and min(map(min, values)) < 0:
            continue
        costs = [[rng.randint(0, 100) for _ in row] for row in values] if objective == "cost" else None
        yield FairDivision(values, costs, fairness=rule, objective=objective, efficiency=notion)


def _peer(runs: list[_Run]) -> str:
    """How enumeration does on the same instances. The benchmark stops if it finds another answer."""
    peers = [_run(run.instance, "enumeration", PEER_LIMIT) for run in runs]
    for run, peer in zip(runs, peers, strict=True):
        if None not in (run.outcome, peer.outcome) and run.outcome != peer.outcome:
            raise AssertionError(f"enumeration disagrees on {run.instance}")
    return f"{_closed(peers)}, {_median(peers)}"


def _closed(runs: list[_Run]) -> str:
    return f"{len([run for run in runs if run.outcome is not None])} of {len(runs)}"


def _median(runs: list[_Run]) -> str:
    return f"{median(run.seconds for run in runs) * 1000:.0f} ms"


def _kind_row(kind: str, agents: int, items: int, notion: str) -> list[str]:
    runs = [_run(instance) for instance in _instances(kind, agents, items, notion)]
    slowest = max(runs, key=lambda run: run.seconds)
    # A cold process has to load numba for a long search, which may be among the quickest once it is compiled.
    cold = max(_cold_seconds(run.instance) for run in sorted(runs, key=lambda run: run.seconds)[-3:])
    which = f"{slowest.instance.fairness}, {slowest.instance.objective or 'no objective'}"
    return [kind, _closed(runs), _median(runs), f"{slowest.seconds:.2f} s ({which})", f"{cold:.2f} s", _peer(runs[::8])]


def _gadget_row(name: str) -> list[str]:
    runs = [_run(GADGETS[name](Random(seed))) for seed in range(TARGETS_PER_GADGET)]
    agents, items = zip(*(run.instance.grouping_shape for run in runs), strict=True)
    row = [name, f"{min(agents)} to {max(agents)}", f"{min(items)} to {max(items)}", _closed(runs)]
    for answer in ("yes", "no"):
        works = [run.work for run in runs if run.outcome == answer]
        row.append(f"{len(works)}: {median(works):.3f}, {max(works):.3f}" if works else "none")
    return [*row, f"{sum(run.seconds for run in runs) / sum(run.work for run in runs):.1f}"]


def efficiency() -> None:
    """Print a table for each size and notion, and one for the gadgets."""
    # These load both solvers, so that no timed call has to.
    for solver in ("branch-and-bound", "cp-sat"):
        solve(FairDivision([[1, 2], [2, 3]], fairness="ef1", efficiency="pareto"), solver)
    headers = ["values", "closed", "median", "slowest", "cold", "enumeration: closed in 1 s, median"]
    for agents, items, notion in ((3, 12, "pareto"), (3, 12, "welfare"), (5, 18, "welfare")):
        show(f"{agents} agents, {items} items, {notion}", headers, [_kind_row(k, agents, items, notion) for k in KINDS])
    headers = ["target", "agents", "items", "closed", "yes: median and most work", "no: the same", "seconds a unit"]
    show("Targets of gadgets", headers, map(_gadget_row, GADGETS))
