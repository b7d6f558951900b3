"""The commands `reduce` and `check`, which run one reduction on the instances in a file."""

from pathlib import Path

from efxcheck import recheck
from efxcheck.checks import check as checking
from efxcheck.checks import codec
from efxcheck.checks.blaming import Blaming
from efxcheck.checks.failures import MALFORMED, Failed
from efxcheck.checks.walkthrough import walkthrough
from efxcheck.cli.console import emit, say, warn
from efxcheck.cli.inputs import read, read_own_problem
from efxcheck.cli.solving import solution_in_words, summary
from efxcheck.cli.statuses import FAILED, OK, UNDECIDED, worst
from efxcheck.origins import readers_errors
from problems import PROBLEMS, InputError, Record
from problems.formats import Entry
from problems.formats.flags import GivenFlags
from problems.formats.records import problem_name
from problems.plain import shortened
from reductions import Reduction, lookup


@readers_errors()
def reduce(name: str, rho: str | None, path: str, flags: GivenFlags) -> int:
    """Print each instance's target as JSON, with the bounds that the reduction promises for it."""
    reduction = _reduction_called(name, rho)
    status = OK
    for place, source in _sources(reduction, path, flags):
        try:
            with Blaming(MALFORMED, reduction):
                reduced = reduction.reduce(source)
                promise = reduced.promise()
        except Failed as failed:
            warn(f"{place}: {': '.join(failed.args)}")
            status = FAILED
            continue
        record = reduced.target.to_record()
        if promise:
            record |= {key: codec.exact(bound) for key, bound in promise.named().items()}
        if reduced.guard:
            record |= {"guard": reduced.guard.reason}
        emit(record)
    return status


@readers_errors()
def check(name: str, rho: str | None, path: str, flags: GivenFlags, *, seconds: float | None, as_json: bool) -> int:
    """Take each instance through the reduction and back, and print the steps."""
    reduction = _reduction_called(name, rho)
    statuses = []
    for place, source in _sources(reduction, path, flags):
        outcome = checking.check(reduction, source, seconds)
        steps = _steps_of(outcome)
        if as_json:
            emit(steps)
        else:
            say(place)
            _print_steps(outcome, steps)
        for fault in outcome.derived_map_faults:
            warn(f"{place}: note: {fault}. efxcheck derived that map, so this is no fault in the promise")
        statuses.append(_status_of(outcome))
    if len(statuses) > 1:
        warn(f"{statuses.count(OK)} ok, {statuses.count(FAILED)} failed, {statuses.count(UNDECIDED)} undecided")
    return worst(statuses)


def _reduction_called(name: str, rho: str | None) -> Reduction:
    if name.endswith(".py") and rho is None:
        # This is slow to import, and only a gadget file needs it.
        from efxcheck import gadgets

        return gadgets.load(Path(name))
    return lookup(name, rho)


def _sources(reduction: Reduction, path: str, flags: GivenFlags) -> list[Entry]:
    """Read a file as instances of the reduction's source problem. The reduction must apply to all of them."""
    kind = reduction.source
    if PROBLEMS.get(kind.problem) is kind:
        named_problem = flags.get("problem")
        if named_problem is not None and problem_name(named_problem) != kind.problem:
            raise InputError(f"--problem: {reduction.name} takes {kind.problem}")
        entries = read(path, flags | {"problem": kind.problem})
    else:
        entries = read_own_problem(path, kind, flags.get("encoding"))
    for place, source in entries:
        if not checking.covers(reduction, source):
            raise InputError(f"{place}: {reduction.name} does not apply to this instance")
    return entries


def _steps_of(outcome: checking.Outcome) -> Record:
    """Return the steps of a check as JSON, with each instance as a file would hold it."""
    steps = codec.encode(walkthrough(outcome))
    for instance in (steps["source"], *steps["between"], steps["target"] or {}):
        instance.pop(recheck.BUILT_IN, None)
    return steps


def _status_of(outcome: checking.Outcome) -> int:
    if outcome.failure:
        return FAILED
    return OK if outcome.decided else UNDECIDED


def _print_step(name: str, text: str) -> None:
    say(f"  {name:<10} {text}")


def _in_one_line(instance: Record) -> str:
    fields = ", ".join(f"{key} {shortened(value)}" for key, value in instance.items() if key != "problem")
    return f"{instance['problem']}: {fields}"


def _print_steps(outcome: checking.Outcome, steps: Record) -> None:
    """Print a line for each step that was reached. `steps` is what --json prints, and here long lists are cut short."""
    _print_step("source", _in_one_line(steps["source"]))
    solution = solution_in_words(outcome.source, steps["parts"], shortened)
    _print_step("answer", f"{steps['source_answer']}, {solution}" if solution else steps["source_answer"])
    if steps["guard"]:
        _print_step("ruled out", f"{steps['guard']}, so the reduction uses a fixed no-instance instead")
    for instance in steps["between"]:
        _print_step("via", _in_one_line(instance))
    if steps["target"]:
        _print_step("target", _in_one_line(steps["target"]))
    if "yes_at_most" in steps:
        _print_step("promise", f"at most {steps['yes_at_most']} for a yes, at least {steps['no_at_least']} for a no")
    if "yes_at_least" in steps:
        _print_step("promise", f"at least {steps['yes_at_least']} for a yes, at most {steps['no_at_most']} for a no")
    if outcome.reduced and steps["result"]:
        solved = summary(outcome.reduced.target, steps["result"], shortened)
        _print_step("solved", f"{solved}, so {steps['target_answer']}")
    for witness in ("lifted", "extracted"):
        if steps[witness] is not None:
            _print_step(witness, shortened(steps[witness]))
    if steps["failure"]:
        _print_step("result", f"FAILED, {steps['failure']}: {steps['detail']}")
    else:
        _print_step("result", "ok" if steps["decided"] else "undecided")
