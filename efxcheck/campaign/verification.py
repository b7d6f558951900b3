"""The main job: run the tasks of some claims, and gather their verdicts.

A run has two rounds. First every task runs, and then each claim concludes from the results of its tasks.
Results always travel as JSON, even within one process. So a run gives the same bytes whether its tasks ran here,
on a cluster, or before a restart.
"""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from pathlib import Path

from efxcheck.campaign import entries
from efxcheck.campaign.executors import Executor, in_process
from efxcheck.campaign.resuming import Campaign, Task, code_fingerprint
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim, Run
from efxcheck.checks.results import FORMAT, AnyEntry, Checked, Entry, Files, Gaps, Results
from efxcheck.checks.tasks import TaskKey
from efxcheck.origins import readers_errors
from efxcheck.profiles import PROFILES
from problems import InputError, Record
from problems.digits import unlimited_digits

# Gives the claim with an id.
FindClaim = Callable[[str], Claim]


def tasks_of(claims: Sequence[Claim], profile: str) -> list[Task]:
    """Every task of these claims, under the profile with this name."""
    return [Task(claim.id, key) for claim in claims for key in claim.method.tasks(PROFILES[profile])]


@unlimited_digits()
def verify(
    claims: Sequence[Claim],
    profile: str = "quick",
    seed: int = 0,
    execute: Executor = in_process,
    catalogue: Catalogue | None = None,
    campaign: Campaign | None = None,
    advance: Callable[[int, int], None] = lambda done, total: None,
    effort: float = 1.0,
) -> tuple[Results, Files]:
    """Test the claims. Returns the content of results.json, and the certificates and proofs that go beside it.

    A claim that is derived from others, as a corollary is, must come after them in `claims`. Any executor but the
    default needs a `catalogue`.

    With a `campaign`, finished tasks are saved, and saved ones are not run again. `advance` is told how many
    steps are done, and how many there are. `effort` multiplies the work that a reader's gadget is allowed.
    """
    find = catalogue or {claim.id: claim for claim in claims}.__getitem__
    runs = {claim.id: Run(claim.id, PROFILES[profile], seed, effort) for claim in claims}
    tasks = tasks_of(claims, profile)
    steps = len(tasks) + len(claims)

    results = dict(_saved_results(tasks, campaign))
    waiting = _heavy_ones_first([task for task in tasks if task not in results], claims)
    advance(len(results), steps)
    for number, result in execute([partial(_run_task, find, runs[task.claim], task.key) for task in waiting]):
        results[waiting[number]] = result
        if campaign:
            campaign.save(waiting[number], result)
        advance(len(results), steps)

    results_of: dict[str, list[Record]] = {name: [] for name in runs}
    for task in tasks:
        results_of[task.claim].append(results[task])
    concluded: dict[int, _Concluded] = {}
    for number, found in execute([partial(_conclude, find, run, results_of[name]) for name, run in runs.items()]):
        concluded[number] = found
        advance(len(tasks) + len(concluded), steps)

    entry_of: dict[str, AnyEntry] = {}
    files: Files = {}
    for number, claim in enumerate(claims):
        entry_of[claim.id] = codec.decode(concluded[number].entry, Entry)
        files |= concluded[number].files
    for claim in claims:
        entries.settle(claim, entry_of)
    return _gathered(list(entry_of.values()), profile, seed, effort), files


def _saved_results(tasks: Sequence[Task], campaign: Campaign | None) -> Iterator[tuple[Task, Record]]:
    if campaign is None:
        return
    for task in tasks:
        result = campaign.load(task)
        if result is not None:
            yield task, result


def _heavy_ones_first(tasks: list[Task], claims: Sequence[Claim]) -> list[Task]:
    """Return the tasks with the heavy ones in front.

    A long task that started last would keep one worker busy while the others had nothing left to do.

    A proof needs much memory for a short time. If it runs early, the later tasks reuse that memory. If it ran late, it
    would add to all that the worker had gathered by then.
    """
    method_of = {claim.id: claim.method for claim in claims}
    heavy = [task for task in tasks if method_of[task.claim].is_heavy(task.key)]
    others = [task for task in tasks if not method_of[task.claim].is_heavy(task.key)]
    return heavy + others


def _gathered(found: list[AnyEntry], profile: str, seed: int, effort: float) -> Results:
    checks = sum(entry.details.end_to_end for entry in found if isinstance(entry.details, Checked | Gaps))
    return Results(format=FORMAT, seed=seed, profile=profile, end_to_end_checks=checks, claims=found, effort=effort)


# The rest of this file may run in a worker.


@dataclass(frozen=True)
class Catalogue:
    """Finds a claim by its id in another process. A claim holds lambdas, so it cannot be sent there itself.

    `load(*files)` lists the claims, and must be a function that the other process can import.
    `fingerprint` is the `code_fingerprint` of the process that started the run.
    """

    load: Callable[..., Sequence[Claim]]
    files: tuple[Path, ...]
    fingerprint: str

    def __call__(self, claim: str) -> Claim:
        return _prepare_worker(self)[claim]


@cache
def _prepare_worker(catalogue: Catalogue) -> dict[str, Claim]:
    """Load the claims and the libraries, once in each worker. Returns the claims by id."""
    if catalogue.fingerprint != code_fingerprint(*catalogue.files):
        raise InputError("a worker's code differs from this run's; install the same efxcheck on each")
    # joblib restarts a worker whose memory grows much after its first task, since it suspects a leak. Loading the
    # large libraries now keeps them out of that growth.
    for module in ("sympy", "z3", "solvers.cp_sat", "solvers.branch_and_bound"):
        import_module(module)
    claims = {claim.id: claim for claim in catalogue.load(*catalogue.files)}
    # All this lives as long as the worker, so the garbage collector need not look at it again.
    gc.freeze()
    return claims


@unlimited_digits()
@readers_errors()
def _run_task(find: FindClaim, run: Run, key: TaskKey) -> Record:
    return codec.encode(find(run.claim).method.run(run, key))


@dataclass
class _Concluded:
    """A claim's entry as JSON, and the files that go with it."""

    entry: Record
    files: Files


@unlimited_digits()
@readers_errors()
def _conclude(find: FindClaim, run: Run, results: list[Record]) -> _Concluded:
    claim = find(run.claim)
    decoded: list[object] = [codec.decode(result, claim.method.result_type) for result in results]
    entry, files = entries.entry(claim, run, decoded)
    return _Concluded(codec.encode(entry), files)
