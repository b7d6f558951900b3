"""The commands that take instances: solve, reduce, check and generate."""

from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Any

from efxcheck.checks import check as checking
from efxcheck.checks import codec
from efxcheck.checks.blaming import Blaming, Failed
from efxcheck.checks.walkthrough import walkthrough
from efxcheck.cli.console import FAILED, OK, UNDECIDED, Reading, emit, read, read_own, say, warn, worst
from efxcheck.generators import seeded, sources
from efxcheck.generators.allocations import FAMILIES, drawn
from efxcheck.origins import readers_errors
from problems import PROBLEMS, FairDivision, Groups, InputError, Instance, MinCostEFx, Record, Source, limits
from problems.formats import Entry
from problems.formats.records import problem_name, to_record
from reductions import Reduction, lookup
from solvers import Allocation, Decision, Optimum, Refusal
from solvers import solve as solve_instance

PLOT_KINDS = ("svg", "png", "pdf")


def _summary(result: Record) -> str:
    if "answer" in result:
        parts = f", parts {result['parts']}" if result["parts"] else ""
        return f"{result['answer']}{parts} ({result['solver']})"
    exact = result["status"] in ("optimal", "infeasible")
    names = (
        name
        for name in ("cost", "value", *(() if exact else ("lower_bound", "bound", "guarantee")))
        if result.get(name) is not None
    )
    return (
        ", ".join([result["status"], *(f"{n.replace('_', ' ')} {result[n]}" for n in names)]) + f" ({result['solver']})"
    )


def _changed(instance: Instance, **changes: str | None) -> Instance:
    """The instance with a rule or an objective from the command line."""
    given = {key: value.lower() for key, value in changes.items() if value}
    for key in given:
        if key not in instance.optional_keys:
            takers = (name for name, kind in PROBLEMS.items() if key in kind.optional_keys)
            raise InputError(f"--{key}: applies to {' and '.join(takers)}, not {instance.problem}")
    record = instance.to_record() | given if given else {}
    if given.get("objective", "cost") != "cost":
        record.pop("costs", None)
    return instance.from_fields(record) if given else instance


def _show(instance: MinCostEFx | FairDivision, bundles: Groups) -> None:
    worths = instance.utilities(bundles) if isinstance(instance, FairDivision) else map(instance.worth, bundles)
    for (agent, items), worth in zip(instance.named(bundles).items(), worths, strict=True):
        name = agent if instance.agent_names else f"agent {agent}"
        say(f"  {name}: {', '.join(map(str, items)) or 'nothing'} (value {worth})")


def _draw(plot: Path, kind: str, instance: MinCostEFx | FairDivision, result: Optimum | Decision) -> None:
    from efxcheck.report import figures, worked

    if result.bundles is None:
        warn(f"{plot}: not drawn, since there is no fair allocation to show")
        return
    title = "a fair allocation"
    if not isinstance(result, Decision):
        title = f"{result.status}: {getattr(instance, 'objective', 'cost')} {figures.label(result.value, 24)}"
    plot.write_bytes(figures.encoded(worked.drawing(instance, result.bundles, title), kind))


def _plot_kind(plot: Path, instances: list[Any]) -> str:
    kind = plot.suffix.lower().removeprefix(".")
    if kind not in PLOT_KINDS:
        raise InputError(f"--plot: {plot} must end in one of .{', .'.join(PLOT_KINDS)}")
    if len(instances) != 1 or not isinstance(instances[0], MinCostEFx | FairDivision):
        raise InputError("--plot: draws one allocation, so it takes exactly one mincost-efx or fair-division instance")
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
    objective: str | None = None,
    epsilon: str | None = None,
) -> int:
    entries = [entry for path in files for entry in read(path, reading)]
    for index, (place, instance) in enumerate(entries):
        try:
            entries[index] = Entry(place, _changed(instance, fairness=fairness, objective=objective))
        except InputError as error:
            raise error.at(place) from None
    kind = plot and _plot_kind(plot, [entry.instance for entry in entries])
    statuses = []
    for place, instance in entries:
        try:
            result = solve_instance(instance, solver.lower(), seconds, epsilon=epsilon)
        except Refusal as refusal:
            warn(f"{place}: {refusal}")
            statuses.append(UNDECIDED)
            if as_json:
                emit({"status": "refused", "answer": "unknown", "solver": solver, "reason": str(refusal)})
            continue
        record = result.to_record()
        as_asked = isinstance(result, Allocation) and result.guarantee and result.guarantee <= (result.wanted or 0)
        open_ = record.get("status", record.get("answer")) in ("bounded", "unknown")
        statuses.append(UNDECIDED if open_ and not as_asked else OK)
        if as_json:
            emit(record)
        else:
            say(f"{place}: {_summary(record)}")
        if isinstance(instance, MinCostEFx | FairDivision):
            if result.bundles is not None and not as_json:
                _show(instance, result.bundles)
            if plot and kind:
                _draw(plot, kind, instance, result)
    return worst(statuses)


def _sources(name: str, rho: str | None, path: str, reading: Reading) -> tuple[Reduction, list[Any]]:
    if name.endswith(".py") and rho is None:
        from efxcheck import gadgets

        reduction = gadgets.load(Path(name))
    else:
        reduction = lookup(name, rho)
    kind = reduction.source
    if PROBLEMS.get(kind.problem) is not kind:
        entries = read_own(path, kind, reading.encoding)
    elif reading.problem is not None and problem_name(reading.problem) != kind.problem:
        raise InputError(f"--problem: {reduction.name} takes {kind.problem}")
    else:
        entries = read(path, reading._replace(problem=kind.problem))
    for place, source in entries:
        if not checking.covers(reduction, source):
            raise InputError(f"{place}: {reduction.name} does not apply to this instance")
    return reduction, entries


@readers_errors()
def reduce(name: str, rho: str | None, path: str, reading: Reading) -> int:
    reduction, entries = _sources(name, rho, path, reading)
    statuses = []
    for place, source in entries:
        try:
            with Blaming(checking.MALFORMED, reduction):
                reduced = reduction.reduce(source)
                promise = reduced.promise()
        except Failed as failed:
            warn(f"{place}: {': '.join(failed.args)}")
            statuses.append(FAILED)
            continue
        record = to_record(reduced.target)
        if promise:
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
    if "yes_at_least" in steps:
        say(f"  promise    at least {steps['yes_at_least']} for a yes, at most {steps['no_at_most']} for a no")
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


@readers_errors()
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


def generate(
    problem: str,
    family: str,
    size: int,
    count: int,
    seed: int,
    agents: int,
    top: int | None,
    fairness: str | None = None,
    objective: str | None = None,
) -> int:
    kind, family = PROBLEMS[problem_name(problem)], family.lower()
    rng = seeded(seed, kind.problem, family, size)
    limits.require(size, limits.ITEMS, "items for --size")
    instances: Iterable[Instance]
    if issubclass(kind, Source):
        random = (sources.draw(kind, family, rng, size) for _ in range(count))
        instances = kind.small(size, top or kind.small_box(6, 6)[1]) if family == "small" else random
    elif family in FAMILIES[kind]:
        limits.require(size * agents, limits.CELLS, "pairs of an agent and an item")
        priced = (objective or "").lower() == "cost"
        instances = (drawn(kind, family, rng, agents, size, top, priced) for _ in range(count))
    else:
        raise InputError(f"family: {family!r} is none of {', '.join(FAMILIES[kind])}")
    for instance in islice(instances, count):
        emit(_changed(instance, fairness=fairness, objective=objective).to_record())
    return OK
