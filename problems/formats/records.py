"""Our own format: an instance as one JSON object."""

from collections.abc import Mapping
from typing import Any

from problems import (
    EFX,
    PROBLEMS,
    InputError,
    Instance,
    MinCostEFx,
    RestrictedPartition,
    TightBinPacking,
    limits,
)
from problems.errors import brief
from problems.formats.padding import tight
from problems.integers import whole, wholes

Record = dict[str, Any]
KEYS = {
    "partition": ("numbers",),
    "equal-cardinality-partition": ("numbers",),
    "restricted-partition": ("numbers", "epsilon"),
    "tight-bin-packing": ("sizes", "bins", "capacity"),
    "mincost-efx": ("values",),
}
OPTIONAL = ("costs", "factors", "fairness", "item_names", "agent_names")
KNOWN = {"problem", *OPTIONAL, *(key for keys in KEYS.values() for key in keys)}


def _slug(name: object) -> str:
    return "-".join(str(name).lower().replace("_", " ").split())


def problem_name(name: object) -> str:
    """A problem's name, whatever its letter case and spacing."""
    if not isinstance(name, str) or _slug(name) not in PROBLEMS:
        raise InputError(f"problem: {brief(name)} is none of {', '.join(PROBLEMS)}")
    return _slug(name)


def to_record(instance: Instance) -> Record:
    record: Record = {"problem": instance.problem}
    if isinstance(instance, MinCostEFx):
        record["values"] = list(instance.values)
        if instance.factors is None:
            record["costs"] = [list(row) for row in instance.costs]
        else:
            record["factors"] = list(instance.factors)
        if instance.fairness != EFX:
            record["fairness"] = instance.fairness
        for key, names in (("item_names", instance.item_names), ("agent_names", instance.agent_names)):
            if names:
                record[key] = list(names)
    elif isinstance(instance, TightBinPacking):
        record.update(sizes=list(instance.sizes), bins=instance.bins, capacity=instance.capacity)
    else:
        record["numbers"] = list(instance.numbers)
        if isinstance(instance, RestrictedPartition):
            record["epsilon"] = str(instance.epsilon)
    return record


def _length(value: object) -> int:
    return len(value) if isinstance(value, list | dict) else 0


def _within_limits(fields: Record) -> None:
    for key, limit, what in (
        *((key, limits.ITEMS, "items") for key in ("numbers", "sizes", "values")),
        *((key, limits.AGENTS, "agents") for key in ("costs", "factors")),
    ):
        limits.require(_length(fields.get(key)), limit, f"{what} in {key}")
    cells = _length(fields.get("values")) * _length(fields.get("costs") or fields.get("factors"))
    limits.require(cells, limits.CELLS, "pairs of an agent and an item")


def from_record(record: object, problem: str | None = None, bins: int | None = None) -> Instance:
    """The instance in a JSON object. `problem` stands in where it names none, and `bins` pads a packing."""
    if not isinstance(record, Mapping):
        raise InputError(f"expected an object, got {brief(record)}")
    fields: Record = {}
    for written, value in record.items():
        key = _slug(written).replace("-", "_")
        if key in fields and key in KNOWN:
            raise InputError(f"{key}: given twice")
        if value is not None:
            fields[key] = value
    unknown = ", ".join(map(brief, [key for key in fields if key not in KNOWN][:5]))
    hint = f" (keys not understood: {unknown})" if unknown else ""
    if "problem" not in fields and problem is None:
        raise InputError(f"problem: missing{hint}; add the key or pass --problem")
    name = problem_name(fields.get("problem", problem))
    if problem is not None and name != problem:
        raise InputError(f"problem: expected {problem}, got {name}")
    padded = bins is not None and name == TightBinPacking.problem
    if padded:
        fields["bins"] = bins
    for key in KEYS[name]:
        if key not in fields:
            raise InputError(f"{key}: missing{hint}")
    _within_limits(fields)
    if padded:
        return tight(wholes(fields["sizes"], "sizes"), whole(fields["capacity"], "capacity", 1), bins)
    arguments = {key: fields[key] for key in KEYS[name]}
    if name == MinCostEFx.problem:
        if "costs" not in fields and "factors" not in fields:
            raise InputError(f"costs: missing, and so is factors{hint}")
        arguments |= {key: fields[key] for key in OPTIONAL if key in fields}
        arguments["fairness"] = _slug(fields.get("fairness", EFX))
    instance = PROBLEMS[name](**arguments)
    if isinstance(instance, TightBinPacking):
        limits.require(instance.bins, limits.AGENTS, "bins")
    return instance
