"""The commands reduce and check."""

from pathlib import Path
from typing import Any

from efxcheck.checks import check as checking
from efxcheck.checks import codec
from efxcheck.checks.blaming import Blaming, Failed
from efxcheck.checks.walkthrough import walkthrough
from efxcheck.cli.console import FAILED, OK, UNDECIDED, Reading, emit, read, read_own, say, warn, worst
from efxcheck.cli.solving import summary
from efxcheck.origins import readers_errors
from problems import PROBLEMS, InputError, Record
from problems.formats.records import problem_name, to_record
from problems.plain import shortened
from reductions import Reduction, lookup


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
    fields = ", ".join(f"{key} {shortened(value)}" for key, value in record.items() if key != "problem")
    return f"{record['problem']}: {fields}"


def _narrate(place: str, steps: Record) -> None:
    """One line a step. Long lists are cut short here, and whole under --json."""
    say(place, f"  source     {_short(steps['source'])}")
    parts = f", parts {shortened(steps['parts'])}" if steps["parts"] else ""
    say(f"  answer     {steps['source_answer']}{parts}")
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
        say(f"  solved     {summary(steps['result'], shortened)}, so {steps['target_answer']}")
    say(*(f"  {name:<10} {shortened(steps[name])}" for name in ("lifted", "extracted") if steps[name]))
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
        for fault in outcome.derived_map_faults:
            warn(f"{place}: note: {fault}. efxcheck derived that map, so this is no fault in the promise")
        statuses.append(FAILED if outcome.failure else OK if outcome.decided else UNDECIDED)
    if len(entries) > 1:
        warn(f"{statuses.count(OK)} ok, {statuses.count(FAILED)} failed, {statuses.count(UNDECIDED)} undecided")
    return worst(statuses)
