"""What a reader's subclass of one of our problems changes.

Our solvers and formulas restate our own definitions, so they say nothing about a subclass that has another.
A name that is not known to be harmless counts as part of the definition.
"""

from typing import Any

from problems import PROBLEMS

OUR_CLASSES = frozenset(base for kind in PROBLEMS.values() for base in kind.__mro__)
# Overriding these changes how an instance is made, stored or shown, but not what solves it.
HARMLESS = frozenset(
    {
        *("of_numbers", "with_factors", "under", "instances", "small", "small_box", "smaller_versions"),
        *("to_record", "from_fields", "record_keys", "optional_keys", "case_key", "size_key"),
        *("in_words", "extents", "named"),
    }
)


def _is_special(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def additions(kind: type) -> dict[str, Any]:
    """The methods and attributes that a class has from anywhere but our own classes, apart from its name."""
    return {
        name: value
        for base in reversed(kind.__mro__)
        if base not in OUR_CLASSES
        for name, value in vars(base).items()
        if name != "problem" and (callable(value) or not _is_special(name))
    }


def redefined(kind: type) -> list[str]:
    """The parts of one of our problems' definitions that a class overrides. A problem of the reader's own has none."""
    if kind in OUR_CLASSES or not issubclass(kind, tuple(PROBLEMS.values())):
        return []
    ours = [base for base in kind.__mro__ if base in OUR_CLASSES]
    names = {name for base in ours for name in (*vars(base), *getattr(base, "__annotations__", ()))}
    defining = {name for name in names - HARMLESS if not _is_special(name)} | {"__getattribute__"}
    return sorted(defining.intersection(additions(kind)))
