"""Edges, clauses and triples as programs pass them, and the witnesses of the textbook problems."""

from collections.abc import Iterable, Mapping, Set
from numbers import Integral

from problems.errors import InputError, Unsupported, brief
from problems.integers import exact, listed, wholes


def members(given: object, field: str) -> tuple[object, ...]:
    """Return the entries of a list or a set. The edges of a networkx graph are a set, though a mapping too."""
    return tuple(given) if isinstance(given, Set) else listed(given, field)


def indices(given: object, field: str, *, length: int, below: int, noun: str) -> tuple[int, ...]:
    """Read `length` numbers from 0 to `below` − 1. The `noun` says what they number, as "vertices" does.

    >>> indices([0, 3], "edges[5]", length=2, below=3, noun="vertices")
    Traceback (most recent call last):
    problems.errors.InputError: edges[5][1]: 3 is out of range: the vertices are numbered from 0 to 2
    """
    numbers = wholes(given, field)
    if len(numbers) != length:
        raise InputError(f"{field}: expected {length} {noun}, got {len(numbers)}")
    for i, number in enumerate(numbers):
        if number >= below:
            numbering = f"the {noun} are numbered from 0 to {brief(below - 1)}" if below else f"there are no {noun}"
            raise InputError(f"{field}[{i}]: {brief(number)} is out of range: {numbering}")
    return numbers


def clause(given: object, field: str, variables: int) -> tuple[int, ...]:
    """Read three literals, each from ±1 to ±`variables`."""
    entries = listed(given, field)
    if len(entries) < 3:
        # Many books allow a shorter clause, so a gadget that makes one need not be wrong.
        raise Unsupported(f"{field}: expected 3 literals, got {len(entries)}; repeat a literal to fill a short clause")
    if len(entries) > 3:
        raise InputError(f"{field}: expected 3 literals, got {len(entries)}")
    return tuple(_literal(entry, f"{field}[{i}]", variables) for i, entry in enumerate(entries))


def _literal(given: object, field: str, variables: int) -> int:
    number = exact(given, field)
    literal = int(number)
    if literal != number or not 1 <= abs(literal) <= variables:
        numbering = (
            f"the variables are numbered from 1 to {brief(variables)}" if variables else "there are no variables"
        )
        raise InputError(f"{field}: {brief(given)} is no literal: {numbering}")
    return literal


def _returned_entries(returned: object, name: str, form: str) -> list[object]:
    if returned is None:
        raise InputError(f"{name}: returned nothing")
    is_dict = isinstance(returned, Mapping) and not isinstance(returned, Set)
    if is_dict or isinstance(returned, str | bytes) or not isinstance(returned, Iterable):
        raise Unsupported(f"{name}: expected {form}, got a value of the type {type(returned).__name__}")
    return list(returned)


def positions(returned: object, name: str, form: str) -> list[int]:
    """Read what the witness map `name` returned as a sorted list of integers. `form` says what it should list.

    A truth value is refused, since a list of them marks positions and does not name them.
    """
    numbers = []
    for entry in _returned_entries(returned, name, form):
        if isinstance(entry, bool) or not isinstance(entry, Integral):
            raise Unsupported(f"{name}: expected {form}, but an entry is {brief(entry)}")
        numbers.append(int(entry))
    return sorted(numbers)


def truth_values(returned: object, name: str, form: str, variables: int) -> list[bool]:
    """Read what the witness map `name` returned as a list of truth values. 0 and 1 stand for false and true.

    >>> truth_values({2: 0, 1: True}, "extract", "an assignment", variables=2)
    [True, False]
    """
    if isinstance(returned, Set):
        raise Unsupported(f"{name}: expected {form}, got a set")
    if isinstance(returned, Mapping):
        if set(returned) != set(range(1, variables + 1)):
            raise Unsupported(f"{name}: expected {form}, but the keys are not the variables 1 to {variables}")
        returned = [returned[variable] for variable in range(1, variables + 1)]
    values = _returned_entries(returned, name, form)
    for value in values:
        # numpy's truth values are no `bool`, but they are equal to one.
        if isinstance(value, Iterable) or value not in (False, True):
            raise Unsupported(f"{name}: expected {form}, but an entry is {brief(value)}")
    return [bool(value) for value in values]
