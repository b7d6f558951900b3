"""What a reader's subclass of one of our problems changes.

Our solvers and formulas restate our own definitions, so they say nothing about a subclass that has another.
The solvers get a finished instance, and need to know only what was `redefined`. The prover also makes instances,
of unknown numbers, so it must keep clear of all that was `overridden`.
"""

from typing import Any

from problems import PROBLEMS, Split

OUR_CLASSES = frozenset(base for kind in PROBLEMS.values() for base in kind.__mro__)
# Overriding these changes how an instance is made, stored or shown, but not what solves it. Any other name of ours
# counts as part of the definition.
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
    """The methods and attributes that a class has from anywhere but our own classes, apart from its name.

    Python's own notes on a class, such as `__doc__`, are left out. Special methods, such as `__init__`, are not.
    """
    return {
        name: value
        for base in reversed(kind.__mro__)
        if base not in OUR_CLASSES
        for name, value in vars(base).items()
        if name != "problem" and (callable(value) or not _is_special(name))
    }


def overridden(kind: type) -> set[str]:
    """Those of a class's additions that our own code could run or read."""
    ours = [base for base in kind.__mro__ if base in OUR_CLASSES]
    names = {name for base in ours for name in (*vars(base), *getattr(base, "__annotations__", ()))}
    return {name for name in additions(kind) if name in names or _is_special(name)}


def redefined(kind: type) -> list[str]:
    """The parts of one of our problems' definitions that a class overrides. A problem of the reader's own has none."""
    if kind in OUR_CLASSES or not issubclass(kind, (*PROBLEMS.values(), Split)):
        return []
    # Of the special methods, only this one can change what an existing attribute gives.
    return sorted(name for name in overridden(kind) - HARMLESS if not _is_special(name) or name == "__getattribute__")
