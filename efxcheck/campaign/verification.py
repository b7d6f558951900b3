"""The main job: run the shards of some claims and gather their verdicts."""

from __future__ import annotations

import gc
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path

from efxcheck.campaign import entries
from efxcheck.campaign.executors import Executor, in_process
from efxcheck.campaign.shards import Campaign, code_fingerprint
from efxcheck.checks import codec
from efxcheck.checks.claim import Claim, Key, Run
from efxcheck.checks.results import FORMAT, AnyEntry, Entry, Files, Results
from efxcheck.origins import readers_errors
from efxcheck.profiles import PROFILES
from problems import InputError, Record
from problems.digits import any_length


@dataclass(frozen=True)
class Catalogue:
    """Finds a claim by its id in another process, where the claim itself cannot be sent.

    `load(*files)` lists the claims. It must be a function that the other process can import.
    """

    load: Callable[..., Sequence[Claim]]
    files: tuple[Path, ...]
    fingerprint: str

    def __call__(self, claim: str) -> Claim:
        return _claims(self)[claim]


@cache
def _claims(catalogue: Catalogue) -> dict[str, Claim]:
    if catalogue.fingerprint != code_fingerprint(*catalogue.files):
        raise InputError("a worker's code differs from this run's; install the same efxcheck on each")
    # joblib takes growth after a worker's first task for a leak, so the libraries are loaded now.
    for module in ("sympy", "z3", "solvers.cp_sat", "solvers.branch_and_bound"):
        import_module(module)
    claims = {claim.id: claim for claim in catalogue.load(*catalogue.files)}
    gc.freeze()
    return claims


# What goes between processes, or into a campaign's files, is JSON.
@any_length()
@readers_errors()
def _run_shard(find: Callable[[str], Claim], run: Run, key: Key) -> Record:
    return codec.encode(find(run.claim).method.run(run, key))


@any_length()
@readers_errors()
def _conclude(find: Callable[[str], Claim], run: Run, shards: list[Record]) -> tuple[Record, Files]:
    claim = find(run.claim)
    entry, files = entries.entry(claim, run, [codec.decode(shard, claim.method.shard_type) for shard in shards])
    return codec.encode(entry), files


def shards_of(claims: Sequence[Claim], profile: str) -> list[tuple[str, Key]]:
    return [(claim.id, key) for claim in claims for key in claim.method.shards(PROFILES[profile])]


@any_length()
def verify(
    claims: Sequence[Claim],
    profile: str = "quick",
    seed: int = 0,
    execute: Executor = in_process,
    catalogue: Catalogue | None = None,
    campaign: Campaign | None = None,
    advance: Callable[[int, int], None] = lambda done, total: None,
) -> tuple[Results, Files]:
    """The content of results.json, and the certificates and proofs that go beside it.

    A derived claim's premises must come before it. Any executor but the default needs a `catalogue`.
    """
    find = catalogue or {claim.id: claim for claim in claims}.__getitem__
    runs = {claim.id: Run(claim.id, PROFILES[profile], seed) for claim in claims}
    wanted = shards_of(claims, profile)
    done = {shard: found for shard in wanted if campaign and (found := campaign.load(*shard)) is not None}
    missing, total = [shard for shard in wanted if shard not in done], len(wanted) + len(claims)
    advance(len(done), total)
    for number, found in execute(_run_shard, [(find, runs[claim], key) for claim, key in missing]):
        done[missing[number]] = found
        if campaign:
            campaign.save(*missing[number], found)
        advance(len(done), total)

    tasks = [(find, run, [done[shard] for shard in wanted if shard[0] == name]) for name, run in runs.items()]
    concluded = {}
    for number, pair in execute(_conclude, tasks):
        concluded[number] = pair
        advance(len(wanted) + len(concluded), total)
    found_by_id: dict[str, AnyEntry] = {c.id: codec.decode(concluded[k][0], Entry) for k, c in enumerate(claims)}
    for claim in claims:
        entries.settle(claim, found_by_id)
    files = {name: text for number in sorted(concluded) for name, text in concluded[number][1].items()}
    checks = sum(getattr(entry.details, "end_to_end", 0) for entry in found_by_id.values())
    return Results(FORMAT, seed, profile, checks, list(found_by_id.values())), files
