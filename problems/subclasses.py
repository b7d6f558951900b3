"""What a reader's subclass of one of our problems changes.

Our solvers and formulas restate our own definitions, so they say nothing about a subclass that has another. What a
subclass has changed is judged by name, in three steps, each narrower than the last:

    additions     all that it has from outside our classes
    overridden    those additions that our code could run or read
    redefined     those of them that could change what solves an instance

The solvers get a finished instance, and need to know only what was redefined. The prover also makes instances, of
unknown numbers, so it must keep clear of all that was overridden.
"""

from dataclasses import fields

from problems import PROBLEMS, Split, TextbookProblem

OUR_CLASSES = frozenset(base for kind in PROBLEMS.values() for base in kind.__mro__)
# Overriding these changes how an instance is made, stored or shown, but not what solves it. Any other name of ours
# counts as part of the definition.
HARMLESS = frozenset(
    {
        *("of_numbers", "with_factors", "under", "instances", "small", "small_box", "smaller_versions"),
        *("to_record", "from_fields", "record_keys", "optional_keys", "case_key", "size_key"),
        *("in_words", "extents", "named", "witness_in_words", "witness_form", "is_efficient"),
    }
)


def _is_special(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def additions(kind: type) -> dict[str, object]:
    """Return the methods and attributes that a class has from anywhere but our own classes, apart from its name.

    Python's own notes on a class, such as `__doc__`, are left out. Special methods, such as `__init__`, are not.
    """
    found = {}
    for base in reversed(kind.__mro__):
        if base in OUR_CLASSES:
            continue
        for name, value in vars(base).items():
            is_note = _is_special(name) and not callable(value)
            if name != "problem" and not is_note:
                found[name] = value
    return found


def overridden(kind: type) -> set[str]:
    """Return those of a class's additions that are special methods, or have a name that one of our bases uses."""
    our_names: set[str] = set()
    for base in OUR_CLASSES.intersection(kind.__mro__):
        our_names.update(vars(base))
        # A field without a default is only among the annotations.
        our_names.update(getattr(base, "__annotations__", ()))
    return {name for name in additions(kind) if name in our_names or _is_special(name)}


def redefined(kind: type) -> list[str]:
    """Return the parts of one of our definitions that a class overrides. A problem of the reader's own has none.

    >>> from problems import Partition
    >>> class Mine(Partition):
    ...     def mean(self): ...
    ...     def in_words(self): ...
    ...     def is_solution(self, parts): ...
    >>> sorted(additions(Mine)), sorted(overridden(Mine)), redefined(Mine)
    (['in_words', 'is_solution', 'mean'], ['in_words', 'is_solution'], ['is_solution'])
    """
    if kind in OUR_CLASSES or not issubclass(kind, (*PROBLEMS.values(), Split)):
        return []
    # Of the special methods, only this one can change what an existing attribute gives.
    return sorted(name for name in overridden(kind) - HARMLESS if not _is_special(name) or name == "__getattribute__")


def textbook_definition(kind: type) -> str | None:
    """Return the name of the textbook problem whose definition and fields a class has, or None if there is none.

    >>> from problems import VertexCover
    >>> class Cubic(VertexCover): ...
    >>> class Exactly(VertexCover):
    ...     def is_solution(self, cover): ...
    >>> textbook_definition(Cubic), textbook_definition(Exactly)
    ('vertex-cover', None)
    """
    if not issubclass(kind, TextbookProblem) or redefined(kind) or "to_record" in overridden(kind):
        return None
    for name, ours in PROBLEMS.items():
        if issubclass(kind, ours) and tuple(field.name for field in fields(kind)) == ours.record_keys:
            return name
    return None
