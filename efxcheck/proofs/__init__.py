"""Z3 proofs of a reduction's promise, from the same code that builds its instances."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from efxcheck.engine.check import check, covers
from efxcheck.engine.claim import Json, Key
from efxcheck.engine.profiles import Profile
from efxcheck.origins import blame
from problems import MinCostEFx, TightBinPacking
from problems.formats.records import to_record
from reductions import Reduction

if TYPE_CHECKING:
    from efxcheck.proofs.obligations import Findings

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


def _findings(
    reduction: Reduction, for_all: Callable[[Any], Reduction] | None, count: int, bins: int, declared: bool
) -> "Findings":
    from efxcheck.proofs import every_count, fixed_count
    from efxcheck.proofs.obligations import Findings
    from efxcheck.proofs.replica import replica
    from efxcheck.proofs.symbols import NotSymbolic
    from efxcheck.proofs.world import World

    def real(model: Any) -> Reduction:
        return for_all(model["rho"]) if for_all else reduction

    world = World()
    try:
        copy = replica(world.admitting(lambda: for_all(world.real("rho"))) if for_all else reduction)
        if count:
            return fixed_count.prove(world, copy, real, count, bins, declared)
        first = reduction.stages[0]
        if first.guards and first.fixed_no:
            outcome = check(reduction, first.fixed_no, work_limit=5) if covers(reduction, first.fixed_no) else None
            sound = outcome and outcome.source_answer == "no" and outcome.decided and not outcome.failure
            if not (sound and outcome and outcome.reduced and not outcome.reduced.guard):
                raise NotSymbolic("its fixed no-instance is not a no-instance that passes the guards and the check")
        return every_count.prove(world, copy, real, bins)
    except NotSymbolic as obstacle:
        return Findings(obstacle=obstacle)
    finally:
        world.solver.close()


def attempt(reduction: Reduction, for_all: Callable[[Any], Reduction] | None, count: int, bins: int) -> Json:
    """Both obligations for one size. A model counts as a failure only once the exact solvers confirm it."""
    for declared in (True, False) if reduction.declared else (False,):
        found = _findings(reduction, for_all, count, bins, declared)
        suspects = (source for source in found.suspects if covers(reduction, source))
        failure = next((source for source in suspects if check(reduction, source, work_limit=1).failure), None)
        settled = found.obligations and all(obligation.result == "unsat" for obligation in found.obligations)
        # A layout's own allocation and the short test for a no may fall short where the full ones do not.
        if failure or settled or not 0 < count < UNDECLARED_COUNTS or reduction.target is not MinCostEFx:
            break
    return {
        "count": count,
        "bins": bins if reduction.source is TightBinPacking else None,
        "all_rho": for_all is not None,
        "obligations": [{k: v for k, v in vars(o).items() if k != "model"} for o in found.obligations],
        "obstacle": blame(found.obstacle) if found.obstacle else None,
        "failure": to_record(failure) if failure else None,
    }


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
    obstacle = blocked and blocked["obstacle"]
    return {"scope": _scope(shards), "obstacle": obstacle, "obligations": rows}, files
