"""The command `solve`. It imports little, so that a small instance is answered at once."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from efxcheck.cli.console import emit, say, warn
from efxcheck.cli.inputs import expanded, overridden, read
from efxcheck.cli.statuses import OK, UNDECIDED, worst
from problems import FairDivision, Groups, InputError, MinCostEFx, Problem, Record, TextbookProblem
from problems.formats import Entry
from problems.formats.flags import GivenFlags
from solvers import Allocation, Decision, Optimum, Refusal, solve

PLOT_FORMATS = ("svg", "png", "pdf")
LONGEST_VALUE_IN_A_TITLE = 24


def read_all(
    files: Iterable[str],
    flags: GivenFlags,
    *,
    fairness: str | None,
    objective: str | None,
    efficiency: str | None = None,
) -> list[Entry]:
    """Return the instances in all the files, so that bad input shows before any time is spent on solving."""
    as_read = [entry for path in expanded(files) for entry in read(path, flags)]
    entries = []
    for place, instance in as_read:
        try:
            entries.append(Entry(place, overridden(instance, fairness, objective, efficiency)))
        except InputError as error:
            raise error.at(place) from None
    return entries


def solve_all(
    entries: list[Entry], *, solver: str, seconds: float | None, epsilon: str | None, as_json: bool, plot: Path | None
) -> int:
    """Solve each instance and print its result. The arguments are the command's options."""
    if plot:
        _require_drawable(plot, entries)
    statuses = []
    for place, instance in entries:
        try:
            result = solve(instance, solver.lower(), seconds, epsilon=epsilon)
        except Refusal as refusal:
            warn(f"{place}: {refusal}")
            if as_json:
                emit({"status": "refused", "answer": "unknown", "solver": solver, "reason": str(refusal)})
            statuses.append(UNDECIDED)
            continue
        statuses.append(OK if _is_as_asked(result) else UNDECIDED)
        if as_json:
            emit(result.to_record())
        else:
            say(f"{place}: {summary(instance, result.to_record())}")
        if isinstance(instance, MinCostEFx | FairDivision):
            if result.bundles is not None and not as_json:
                _print_bundles(instance, result.bundles)
            if plot:
                _draw(plot, instance, result)
    return worst(statuses)


def solution_in_words(instance: Problem, witness: Any, write: Callable[[object], str] = str) -> str | None:
    """Return a phrase such as "parts [[0], [1, 2]]" or "the cover {0, 2}", or None if there is no solution to show."""
    if isinstance(instance, TextbookProblem) and witness is not None:
        return write(instance.witness_in_words(witness))
    return f"parts {write(witness)}" if witness else None


def summary(instance: Problem, result: Record, write_parts: Callable[[object], str] = str) -> str:
    """Return one line for a result's record, such as "optimal, cost 5 (branch-and-bound)"."""
    if "answer" in result:
        phrases = [result["answer"]]
        if solution := solution_in_words(instance, result["parts"], write_parts):
            phrases.append(solution)
    else:
        keys = ["cost", "value"]
        if result["status"] not in ("optimal", "infeasible"):
            keys += ["lower_bound", "bound", "guarantee"]
        phrases = [result["status"]]
        phrases += [f"{key.replace('_', ' ')} {result[key]}" for key in keys if result.get(key) is not None]
    return f"{', '.join(phrases)} ({result['solver']})"


def _is_as_asked(result: Optimum | Decision) -> bool:
    """Is the question settled, or has an approximation reached the ratio that was asked for?"""
    if isinstance(result, Decision):
        return result.answer != "unknown"
    if result.status in ("optimal", "infeasible"):
        return True
    if isinstance(result, Allocation) and result.guarantee and result.wanted:
        return result.guarantee <= result.wanted
    return False


def _print_bundles(instance: MinCostEFx | FairDivision, bundles: Groups) -> None:
    values = instance.utilities(bundles) if isinstance(instance, FairDivision) else map(instance.worth, bundles)
    for (agent, items), value in zip(instance.named(bundles).items(), values, strict=True):
        name = agent if instance.agent_names else f"agent {agent}"
        contents = ", ".join(map(str, items)) or "nothing"
        say(f"  {name}: {contents} (value {value})")


def _format_of(plot: Path) -> str:
    return plot.suffix.lower().removeprefix(".")


def _require_drawable(plot: Path, entries: list[Entry]) -> None:
    if _format_of(plot) not in PLOT_FORMATS:
        raise InputError(f"--plot: {plot} must end in one of .{', .'.join(PLOT_FORMATS)}")
    if len(entries) != 1 or not isinstance(entries[0].instance, MinCostEFx | FairDivision):
        raise InputError("--plot: draws one allocation, so it takes exactly one mincost-efx or fair-division instance")
    if not plot.parent.is_dir():
        raise InputError(f"--plot: the folder {plot.parent} does not exist")


def _draw(plot: Path, instance: MinCostEFx | FairDivision, result: Optimum | Decision) -> None:
    # Most runs draw nothing, and should not wait for these.
    from efxcheck.report import markdown, pictures, worked

    if result.bundles is None:
        warn(f"{plot}: not drawn, since there is no fair allocation to show")
        return
    if isinstance(result, Decision):
        title = "a fair allocation"
    else:
        objective = instance.objective if isinstance(instance, FairDivision) else "cost"
        title = f"{result.status}: {objective} {markdown.label(result.value, LONGEST_VALUE_IN_A_TITLE)}"
    pictures.load(own_process=True)
    picture, lacks_letters = pictures.picture(worked.bundle_drawing(instance, result.bundles, title), _format_of(plot))
    plot.write_bytes(picture)
    if lacks_letters:
        warn(f"{plot}: note: the font lacks some letters of the names, so they show as boxes; an .svg file keeps them")
