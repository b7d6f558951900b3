"""From a command's arguments to instances. Each comes as an `Entry`, whose place is what the output calls it."""

import glob
import os
from collections.abc import Iterable

from efxcheck.cli.console import warn
from problems import PROBLEMS, InputError, Instance, Problem
from problems.formats import Entry, read_entries
from problems.formats.flags import Flags, GivenFlags
from problems.formats.json_text import parse_json
from problems.formats.notes import collecting
from problems.formats.records import instance_of
from problems.formats.text import file_name, read_text


def expanded(patterns: Iterable[str]) -> list[str]:
    """Return the paths with their wildcards expanded, since Windows leaves that to the program."""
    paths = []
    for pattern in patterns:
        if os.path.exists(pattern):
            paths.append(pattern)
        else:
            # A pattern that matches nothing stays, to be reported as missing.
            paths += sorted(glob.glob(pattern)) or [pattern]
    return paths


def read(path: str, flags: GivenFlags) -> list[Entry]:
    """Return a file's instances. Notes on the reading are printed only if it succeeds."""
    with collecting() as notes:
        entries = read_entries(path, **flags)
    name = file_name(path)
    for note in notes:
        warn(f"{name}: note: {note}")
    if len(entries) == 1:
        return [Entry(name, entries[0].instance)]
    return [Entry(f"{name}, {place}", instance) for place, instance in entries]


def read_own_problem(path: str, kind: type[Problem], encoding: str | None) -> list[Entry]:
    """Return a file's instances of a problem that a gadget file defines. Each is a JSON object with its fields."""
    name = file_name(path)
    entries = []
    # This is what an error is about: the record that is being made an instance, or else the file.
    place = name
    try:
        for line, record in parse_json(read_text(path, Flags(encoding=encoding))):
            place = f"{name}, line {line}"
            entries.append(Entry(place, instance_of(kind, record)))
            place = name
    except InputError as error:
        raise error.at(place) from None
    if not entries:
        raise InputError(f"{name}: line 1: the file is empty")
    return entries


def overridden(
    instance: Instance, fairness: str | None, objective: str | None, efficiency: str | None = None
) -> Instance:
    """Return the instance with the changes that --fairness, --objective and --efficiency ask for."""
    given = {"fairness": fairness, "objective": objective, "efficiency": efficiency}
    changes = {key: value.lower() for key, value in given.items() if value}
    if not changes:
        return instance
    for key in changes:
        if key not in instance.optional_keys:
            problems_with_it = [name for name, kind in PROBLEMS.items() if key in kind.optional_keys]
            raise InputError(f"--{key}: applies to {' and '.join(problems_with_it)}, not {instance.problem}")
    record = instance.to_record() | changes
    if "objective" in changes and changes["objective"] != "cost":
        # Only the objective "cost" takes costs.
        record.pop("costs", None)
    return instance.from_fields(record)
