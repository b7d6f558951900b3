"""The command solve. It imports little, so that a small instance is answered at once."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from efxcheck.cli.console import OK, UNDECIDED, Reading, emit, expanded, read, say, warn, worst
from problems import PROBLEMS, FairDivision, Groups, InputError, Instance, MinCostEFx, Record
from problems.formats import Entry
from solvers import Allocation, Decision, Optimum, Refusal
from solvers import solve as solve_instance

PLOT_KINDS = ("svg", "png", "pdf")


def summary(result: Record, write: Callable[[Any], str] = str) -> str:
    if "answer" in result:
        parts = f", parts {write(result['parts'])}" if result["parts"] else ""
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


def changed(instance: Instance, **changes: str | None) -> Instance:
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
    from efxcheck.report import markdown, pictures, worked

    if result.bundles is None:
        warn(f"{plot}: not drawn, since there is no fair allocation to show")
        return
    title = "a fair allocation"
    if not isinstance(result, Decision):
        title = f"{result.status}: {getattr(instance, 'objective', 'cost')} {markdown.label(result.value, 24)}"
    pictures.load(own_process=True)
    picture, boxes = pictures.encoded(worked.drawing(instance, result.bundles, title), kind)
    plot.write_bytes(picture)
    if boxes:
        warn(f"{plot}: note: the font lacks some letters of the names, so they show as boxes; an .svg file keeps them")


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
    entries = [entry for path in expanded(files) for entry in read(path, reading)]
    for index, (place, instance) in enumerate(entries):
        try:
            entries[index] = Entry(place, changed(instance, fairness=fairness, objective=objective))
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
            say(f"{place}: {summary(record)}")
        if isinstance(instance, MinCostEFx | FairDivision):
            if result.bundles is not None and not as_json:
                _show(instance, result.bundles)
            if plot and kind:
                _draw(plot, kind, instance, result)
    return worst(statuses)
