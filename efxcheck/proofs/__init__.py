"""Z3 proofs of a reduction's promise, from the same code that builds its instances."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from efxcheck.engine.check import blame, check
from efxcheck.engine.claim import Json, Key
from efxcheck.engine.profiles import Profile
from problems import InputError, TightBinPacking
from problems.formats.records import to_record
from reductions import Reduction

MOST_BINS = 5
UNDECLARED_COUNTS = 6


def plan(reduction: Reduction, kinds: tuple[str, ...], profile: Profile) -> list[Key]:
    """The (count, bins) pairs to attempt. A count of 0 stands for every count."""
    packing, last = reduction.source is TightBinPacking, reduction.stages[-1]
    two_agents = last.size.get("agents", "2") == "2" and not packing
    most = profile.proof_counts[not two_agents]
    if last.layout is None:
        # Without a declared allocation, the work doubles with each number.
        most = min(profile.proof_counts[0] - (2 if packing else 1), UNDECLARED_COUNTS)
    steps: list[Key] = []
    if "every" in kinds:
        steps += [(0, bins) for bins in (range(1, MOST_BINS + 1) if packing else [2])]
    if "fixed" in kinds:
        steps += [(count, bins) for count in range(1, most + 1) for bins in ((2, 3) if packing else (2,))]
    return steps


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Z3 orders terms by ids that it reuses, so a collection at a chance moment would change the text."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@_collector_paused()
def attempt(reduction: Reduction, for_all: Callable[[Any], Reduction] | None, count: int, bins: int) -> Json:
    """Both obligations for one size. A model counts as a failure only once the exact solvers confirm it."""
    from efxcheck.proofs import every_count, fixed_count
    from efxcheck.proofs.symbols import NotSymbolic, World

    world, general = World(), reduction
    shard: Json = {"count": count, "obligations": [], "obstacle": None, "failure": None}
    shard |= {"bins": bins if reduction.source is TightBinPacking else None, "all_rho": for_all is not None}
    try:
        if for_all:
            rho = world.real("rho")
            world.assume(rho > 1)
            [(_, general)] = world.paths(lambda: for_all(rho))
        found = fixed_count.prove(world, general, count, bins) if count else every_count.prove(world, general, bins)
    except NotSymbolic as obstacle:
        return shard | {"obstacle": str(obstacle)}
    except Exception as error:
        # Only a reader's own code may fail on unknowns; ours failing is a bug.
        if reduction.declared:
            raise
        return shard | {"obstacle": blame(error)}
    for obligation in found:
        model = obligation.pop("model")
        if count and obligation["result"] == "sat":
            with suppress(InputError):
                source = fixed_count.instance_from(reduction.source, count, bins, lambda n, m=model: m.get(n, 1))
                if check(reduction, source, work_limit=5).failure:
                    shard["failure"] = to_record(source)
    return shard | {"obligations": found}


def holds(shard: Json) -> bool:
    """Were both directions shown? For every count, the hypotheses must be satisfiable too."""
    allowed = ("sat", "unsat") if shard["count"] else ("sat",)
    found = shard["obligations"]
    return bool(found) and all(o["result"] == "unsat" and o["hypotheses"] in allowed for o in found)


def _scope(shards: list[Json]) -> str:
    """In words, the sizes for which everything was shown; nothing if that is only so vacuously."""
    every = [shard for shard in shards if shard["count"] == 0]
    fixed = [shard for shard in shards if shard["count"]]
    if any(o["result"] == "sat" for shard in fixed for o in shard["obligations"]):
        return ""
    if every and all(map(holds, every)):
        sizes = "every count" + (f" with 1 to {every[-1]['bins']} bins" if every[0]["bins"] else "")
    else:
        most = min((s["count"] - 1 for s in fixed if not holds(s)), default=fixed[-1]["count"] if fixed else 0)
        met = {
            o["direction"] for s in fixed if s["count"] <= most for o in s["obligations"] if o["hypotheses"] == "sat"
        }
        if len(met) < 2:
            return ""
        sizes = f"counts 1 to {most}" + (" with 2 or 3 bins" if fixed[0]["bins"] else "")
    return f"all numbers{' and all ρ' if shards[0]['all_rho'] else ''}, at {sizes}"


def summarise(claim: str, shards: list[Json]) -> tuple[Json | None, dict[str, str]]:
    """What was proved, for results.json, and the SMT-LIB files."""
    if not shards:
        return None, {}
    rows, files = [], {}
    for shard in shards:
        size = f"m{shard['count']}" if shard["count"] else "every-m"
        size += f"-bins{shard['bins']}" if shard["bins"] else ""
        for found in shard["obligations"]:
            name = f"proofs/{claim}/{size}-{found['direction']}.smt2"
            files[name] = f"; {claim}, {size}: unsat means that {found['direction']} holds.\n{found['text']}"
            row = {key: found[key] for key in ("direction", "result", "hypotheses")}
            rows.append({"count": shard["count"] or "every", "bins": shard["bins"], **row, "file": name})
    blocked = next((shard for shard in shards if shard["obstacle"]), None)
    obstacle = blocked and f"at {blocked['count'] or 'every'} numbers, {blocked['obstacle']}"
    return {"scope": _scope(shards), "obstacle": obstacle, "obligations": rows}, files
