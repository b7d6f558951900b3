"""Our own format: an instance as one JSON object."""

from collections.abc import Mapping

from problems import PROBLEMS, InputError, Instance, Record, TightBinPacking, limits
from problems.errors import brief
from problems.formats.padding import tight
from problems.integers import whole, wholes

KNOWN = {"problem", *(key for kind in PROBLEMS.values() for key in (*kind.record_keys, *kind.optional_keys))}
WORDS = ("fairness", "objective")


def _slug(name: object) -> str:
    return "-".join(str(name).lower().replace("_", " ").split())


def problem_name(name: object) -> str:
    """A problem's name, whatever its letter case and spacing."""
    if not isinstance(name, str) or _slug(name) not in PROBLEMS:
        raise InputError(f"problem: {brief(name)} is none of {', '.join(PROBLEMS)}")
    return _slug(name)


def to_record(instance: Instance) -> Record:
    return instance.to_record()


def _length(value: object) -> int:
    return len(value) if isinstance(value, list | dict) else 0


def _within_limits(fields: Record) -> None:
    for key, limit, what in (
        *((key, limits.ITEMS, "items") for key in ("numbers", "sizes", "values")),
        *((key, limits.AGENTS, "agents") for key in ("costs", "factors")),
    ):
        limits.require(_length(fields.get(key)), limit, f"{what} in {key}")
    values = fields.get("values")
    rows = list(values.values()) if isinstance(values, dict) else values if isinstance(values, list) else []
    cells = sum(map(_length, rows)) or len(rows) * _length(fields.get("costs") or fields.get("factors"))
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
    for key in PROBLEMS[name].record_keys:
        if key not in fields:
            raise InputError(f"{key}: missing{hint}")
    _within_limits(fields)
    if padded:
        return tight(wholes(fields["sizes"], "sizes"), whole(fields["capacity"], "capacity", 1), bins)
    if "factors" in PROBLEMS[name].optional_keys and "costs" not in fields and "factors" not in fields:
        raise InputError(f"costs: missing, and so is factors{hint}")
    instance = PROBLEMS[name].from_fields(fields | {key: _slug(fields[key]) for key in WORDS if key in fields})
    limits.require(getattr(instance, "bins", 0), limits.AGENTS, "bins")
    return instance


def instance_of(kind: type[Instance], record: Record) -> Instance:
    """The instance of a known class in a JSON object. The class may be a reader's own."""
    if PROBLEMS.get(kind.problem) is kind:
        return from_record(record, kind.problem)
    if not isinstance(record, Mapping) or record.get("problem", kind.problem) != kind.problem:
        raise InputError(f"problem: expected an object for {kind.problem}")
    return kind.from_fields(record)
