"""The commands that take instances: solve, reduce, check and generate."""

from itertools import islice
from pathlib import Path
from typing import Any

from efxcheck.checks import check as checking
from efxcheck.checks import codec
from efxcheck.checks.walkthrough import walkthrough
from efxcheck.cli.console import FAILED, OK, UNDECIDED, Reading, emit, read, say, warn, worst
from efxcheck.generators import seeded, sources
from efxcheck.generators.allocations import Shape
from problems import PROBLEMS, InputError, Instance, MinCostEFx, Record, Source, limits
from problems.formats import Entry
from problems.formats.records import problem_name, to_record
from reductions import Reduction, lookup
from solvers import Allocation, Decision, Refusal
from solvers import solve as solve_instance

PLOT_KINDS = ("svg", "png", "pdf")


def _summary(result: Record) -> str:
    if "answer" in result:
        parts = f", parts {result['parts']}" if result["parts"] else ""
        return f"{result['answer']}{parts} ({result['solver']})"
    bound = "" if result["status"] == "optimal" else f", lower bound {result['lower_bound']}"
    return f"{result['status']}, cost {result['cost']}{bound} ({result['solver']})"


def _under(place: str, instance: Instance, fairness: str) -> MinCostEFx:
    if not isinstance(instance, MinCostEFx):
        raise InputError(f"{place}: --fairness: applies to mincost-efx, not {instance.problem}")
    return instance.under(fairness.lower())


def _plot_kind(plot: Path, instances: list[Any]) -> str:
    kind = plot.suffix.lower().removeprefix(".")
    if kind not in PLOT_KINDS:
        raise InputError(f"--plot: {plot} must end in one of .{', .'.join(PLOT_KINDS)}")
    if len(instances) != 1 or not isinstance(instances[0], MinCostEFx):
        raise InputError("--plot: draws one allocation, so it takes exactly one mincost-efx instance")
    if not plot.parent.is_dir():
        raise InputError(f"--plot: the folder {plot.parent} does not exist")
    return kind


def solve(
    files: list[str],
    reading: Reading,
    solver: str,
    seconds: float | None,
    as_json: bool,
    plot: Path | None,
    fairness: str | None,
) -> int:
    entries = [entry for path in files for entry in read(path, reading)]
    if fairness:
        entries = [Entry(place, _under(place, instance, fairness)) for place, instance in entries]
    kind = plot and _plot_kind(plot, [entry.instance for entry in entries])
    statuses = []
    for place, instance in entries:
        try:
            result: Allocation | Decision = solve_instance(instance, solver.lower(), seconds)
        except Refusal as refusal:
            warn(f"{place}: {refusal}")
            statuses.append(UNDECIDED)
            if as_json:
                emit({"status": "refused", "answer": "unknown", "solver": solver, "reason": str(refusal)})
            continue
        record = result.to_record()
        statuses.append(UNDECIDED if record.get("status") == "bounded" or record.get("answer") == "unknown" else OK)
        if as_json:
            emit(record)
        else:
            say(f"{place}: {_summary(record)}")
        if isinstance(result, Allocation) and not as_json:
            for (agent, items), bundle in zip(result.named_bundles.items(), result.bundles, strict=True):
                name = agent if result.instance.agent_names else f"agent {agent}"
                say(f"  {name}: {', '.join(map(str, items)) or 'nothing'} (value {result.instance.worth(bundle)})")
        if plot and kind and isinstance(result, Allocation):
            from efxcheck.report import figures

            title = f"{result.status}: cost {result.cost}" if result.cost < 10**12 else result.status
            plot.write_bytes(figures.encoded(figures.stacks(result.instance, result.bundles, title), kind))
    return worst(statuses)


def _sources(name: str, rho: str | None, path: str, reading: Reading) -> tuple[Reduction, list[Any]]:
    reduction = lookup(name, rho)
    if reading.problem is not None and problem_name(reading.problem) != reduction.source.problem:
        raise InputError(f"--problem: {reduction.name} takes {reduction.source.problem}")
    return reduction, read(path, reading._replace(problem=reduction.source.problem))


def reduce(name: str, rho: str | None, path: str, reading: Reading) -> int:
    reduction, entries = _sources(name, rho, path, reading)
    statuses = []
    for place, source in entries:
        try:
            reduced = reduction.reduce(source)
        except InputError as error:
            warn(f"{place}: {checking.MALFORMED}: {error}")
            statuses.append(FAILED)
            continue
        record = to_record(reduced.target)
        if promise := reduced.promise():
            record |= {key: codec.exact(bound) for key, bound in promise.named().items()}
        emit(record | ({"guard": reduced.guard.reason} if reduced.guard else {}))
    return worst(statuses)


def _short(record: Record) -> str:
    text = ", ".join(f"{key} {value}" for key, value in record.items() if key != "problem")
    return f"{record['problem']}: {text if len(text) <= 300 else text[:300] + '…'}"


def _narrate(place: str, steps: Record) -> None:
    say(place, f"  source     {_short(steps['source'])}")
    say(f"  answer     {steps['source_answer']}" + (f", parts {steps['parts']}" if steps["parts"] else ""))
    if steps["guard"]:
        say(f"  guard      {steps['guard']}, so a fixed no-instance stands in")
    say(*(f"  via        {_short(record)}" for record in steps["between"]))
    if steps["target"]:
        say(f"  target     {_short(steps['target'])}")
    if "yes_at_most" in steps:
        say(f"  promise    at most {steps['yes_at_most']} for a yes, at least {steps['no_at_least']} for a no")
    if steps["result"]:
        say(f"  solved     {_summary(steps['result'])}, so {steps['target_answer']}")
    say(*(f"  {name:<10} {steps[name]}" for name in ("lifted", "extracted") if steps[name]))
    outcome = (
        f"FAILED, {steps['failure']}: {steps['detail']}"
        if steps["failure"]
        else "ok"
        if steps["decided"]
        else "undecided"
    )
    say(f"  result     {outcome}")


def check(name: str, rho: str | None, path: str, reading: Reading, seconds: float | None, as_json: bool) -> int:
    reduction, entries = _sources(name, rho, path, reading)
    statuses = []
    for place, source in entries:
        outcome = checking.check(reduction, source, seconds)
        if as_json:
            emit(codec.encode(walkthrough(outcome)))
        else:
            _narrate(place, codec.encode(walkthrough(outcome)))
        statuses.append(FAILED if outcome.failure else OK if outcome.decided else UNDECIDED)
    if len(entries) > 1:
        warn(f"{statuses.count(OK)} ok, {statuses.count(FAILED)} failed, {statuses.count(UNDECIDED)} undecided")
    return worst(statuses)


def generate(problem: str, family: str, size: int, count: int, seed: int, agents: int, top: int | None) -> int:
    kind, family = PROBLEMS[problem_name(problem)], family.lower()
    rng = seeded(seed, kind.problem, family, size)
    limits.require(size, limits.ITEMS, "items for --size")
    if issubclass(kind, Source):
        drawn = (sources.draw(kind, family, rng, size) for _ in range(count))
        instances: Any = kind.small(size, top or 6) if family == "small" else drawn
    elif family in ("uniform", "factors"):
        limits.require(size * agents, limits.CELLS, "pairs of an agent and an item")
        shape = Shape((agents, agents), (size, size), (0, top or 100), (0, top or 100), family == "factors")
        instances = (shape.draw(rng) for _ in range(count))
    else:
        raise InputError(f"family: {family!r} is none of uniform, factors")
    for instance in islice(instances, count):
        emit(to_record(instance))
    return OK
