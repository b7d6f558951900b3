"""Our own format: an instance as one JSON object, which is called its record."""

from collections.abc import Mapping

from problems import PROBLEMS, InputError, Instance, Record, TextbookProblem, TightBinPacking, limits
from problems.errors import brief
from problems.formats.padding import tight
from problems.integers import whole, wholes

KNOWN_KEYS = {"problem", *(key for kind in PROBLEMS.values() for key in (*kind.record_keys, *kind.optional_keys))}
# The value of each of these keys is a name, which may be written in any letter case.
KEYS_OF_NAMES = ("fairness", "objective", "efficiency")
MOST_UNKNOWN_KEYS_SHOWN = 5
# The keys of the textbook problems that count things, and those that list them.
COUNT_KEYS = ("variables", "vertices", "elements", "size")
LIST_KEYS = ("clauses", "edges", "triples")


def _slug(name: object) -> str:
    """Write a name in lower case, with hyphens in place of spaces and underscores."""
    return "-".join(str(name).lower().replace("_", " ").split())


def problem_name(name: object) -> str:
    """Return the key in `PROBLEMS` that a user means, whatever the letter case and spacing.

    >>> problem_name("Tight bin_packing")
    'tight-bin-packing'
    """
    if not isinstance(name, str) or _slug(name) not in PROBLEMS:
        raise InputError(f"problem: {brief(name)} is none of {', '.join(PROBLEMS)}")
    return _slug(name)


def to_record(instance: Instance) -> Record:
    """Return the JSON object from which `from_record` makes this instance again."""
    return instance.to_record()


def from_record(record: object, problem: str | None = None, bins: int | None = None) -> Instance:
    """Return the instance that a JSON object describes.

    If a `problem` is given, the object must be of it, and need not name it. With `bins`, a bin packing gets as many
    more items of size 1 as it takes to fill that many bins. The other problems ignore `bins`.

    >>> from_record({"problem": "partition", "numbers": [3, 1, 2]})
    Partition(numbers=(3, 1, 2))
    """
    fields = _fields_of(record)
    kind = _problem_of(fields, problem)
    is_padded = bins is not None and kind is TightBinPacking
    if is_padded:
        fields["bins"] = bins
    for key in kind.record_keys:
        if key not in fields:
            raise InputError(f"{key}: missing{_unknown_keys(fields, kind)}")
    _require_within_limits(fields)
    if issubclass(kind, TextbookProblem):
        _require_counts_within_limits(fields, kind)
    if is_padded:
        return tight(wholes(fields["sizes"], "sizes"), whole(fields["capacity"], "capacity", 1), bins)
    if "factors" in kind.optional_keys and "costs" not in fields and "factors" not in fields:
        raise InputError(f"costs: missing, and so is factors{_unknown_keys(fields, kind)}")
    names = {key: _slug(fields[key]) for key in KEYS_OF_NAMES if key in fields}
    instance = kind.from_fields(fields | names)
    limits.require(getattr(instance, "bins", 0), limits.AGENTS, "bins")
    return instance


def instance_of(kind: type[Instance], record: object) -> Instance:
    """Return the instance of a known class that a JSON object describes. The class may be a user's own."""
    if PROBLEMS.get(kind.problem) is kind:
        return from_record(record, kind.problem)
    if not isinstance(record, Mapping) or record.get("problem", kind.problem) != kind.problem:
        raise InputError(f"problem: expected an object for {kind.problem}")
    return kind.from_fields(record)


def _fields_of(record: object) -> Record:
    """Return the record with its keys spelt as ours are, and without those whose value is null."""
    if not isinstance(record, Mapping):
        raise InputError(f"expected an object, got {brief(record)}")
    fields: Record = {}
    for written, value in record.items():
        key = _slug(written).replace("-", "_")
        if key in fields and key in KNOWN_KEYS:
            raise InputError(f"{key}: given twice")
        if value is not None:
            fields[key] = value
    return fields


def _unknown_keys(fields: Record, kind: type[Instance] | None = None) -> str:
    """Return the hint that follows a complaint about a missing key, since that key may just be misspelt."""
    known = KNOWN_KEYS if kind is None else {"problem", *kind.record_keys, *kind.optional_keys}
    unknown = [brief(key) for key in fields if key not in known]
    if not unknown:
        return ""
    return f" (keys not understood: {', '.join(unknown[:MOST_UNKNOWN_KEYS_SHOWN])})"


def _problem_of(fields: Record, expected: str | None) -> type[Instance]:
    if "problem" not in fields and expected is None:
        raise InputError(f"problem: missing{_unknown_keys(fields)}; add the key or pass --problem")
    name = problem_name(fields.get("problem", expected))
    if expected is not None and name != expected:
        raise InputError(f"problem: expected {expected}, got {name}")
    return PROBLEMS[name]


def _entries(value: object) -> list[object]:
    """Return the entries of a list, or of an object that is keyed by names. Anything else has none."""
    if isinstance(value, dict):
        return list(value.values())
    return value if isinstance(value, list) else []


def _require_counts_within_limits(fields: Record, kind: type[TextbookProblem]) -> None:
    """A few digits can ask for more vertices or variables than any solver could hold."""
    for key in kind.record_keys:
        if key in COUNT_KEYS:
            limits.require(whole(fields[key], key), limits.ITEMS, f"for {key}")
        elif key in LIST_KEYS:
            limits.require(len(_entries(fields[key])), limits.ITEMS, key)


def _require_within_limits(fields: Record) -> None:
    for key in ("numbers", "sizes", "values"):
        limits.require(len(_entries(fields.get(key))), limits.ITEMS, f"items in {key}")
    for key in ("costs", "factors"):
        limits.require(len(_entries(fields.get(key))), limits.AGENTS, f"agents in {key}")
    values = _entries(fields.get("values"))
    # A fair division has a row of values for each agent.
    pairs = sum(len(row) for row in values if isinstance(row, list | dict))
    if pairs == 0:
        # MinCost-EFx has one value for each item, and its agents are in the costs or the factors.
        agents = _entries(fields.get("costs") or fields.get("factors"))
        pairs = len(values) * len(agents)
    limits.require(pairs, limits.CELLS, "pairs of an agent and an item")
