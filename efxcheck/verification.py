"""The main job: run the shards of some claims and gather their verdicts."""

from __future__ import annotations

import gc
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path

from efxcheck.engine import results, stored
from efxcheck.engine.campaign import Campaign, code_fingerprint
from efxcheck.engine.claim import Claim, Json, Key, Run
from efxcheck.engine.executors import Executor, in_process
from efxcheck.engine.profiles import PROFILES
from problems import InputError, MinCostEFx
from problems.digits import any_length
from solvers import solve


@cache
def _claims(gadget: str | None, fingerprint: str) -> dict[str, Claim]:
    if fingerprint != code_fingerprint(*([Path(gadget)] if gadget else [])):
        raise InputError("a worker's code differs from this run's; install the same efxcheck on each")
    # joblib takes growth after a worker's first task for a leak, so the libraries are loaded now.
    for module in ("sympy", "z3", "solvers.cp_sat"):
        import_module(module)
    solve(MinCostEFx([1], [[1]]))
    gc.freeze()
    if gadget:
        from efxcheck.gadgets import claims_for, load

        return {claim.id: claim for claim in claims_for(load(Path(gadget)))}
    from efxcheck.claims import CLAIMS

    return CLAIMS


@dataclass(frozen=True)
class Catalogue:
    """Finds a claim by its id in another process, where the claim itself cannot be sent."""

    gadget: str | None
    fingerprint: str

    def __call__(self, claim: str) -> Claim:
        return _claims(self.gadget, self.fingerprint)[claim]


@any_length()
def _run_shard(find: Callable[[str], Claim], run: Run, key: Key) -> Json:
    return stored.plain(find(run.claim).method.run(run, key))


@any_length()
def _conclude(find: Callable[[str], Claim], run: Run, shards: list[Json]) -> tuple[Json, results.Files]:
    return results.entry(find(run.claim), run, shards)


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
) -> tuple[Json, results.Files]:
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
    entries = {claim.id: concluded[number][0] for number, claim in enumerate(claims)}
    for claim in claims:
        results.settle(claim, entries)
    files = {name: text for number in sorted(concluded) for name, text in concluded[number][1].items()}
    document = {
        "format": stored.FORMAT,
        "seed": seed,
        "profile": profile,
        "end_to_end_checks": sum(entry.get("end_to_end", 0) for entry in entries.values()),
        "claims": list(entries.values()),
    }
    return document, files
