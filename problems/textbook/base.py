"""What the five textbook problems share."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar, Self

from problems import plain
from problems.arguments.tuples import positions
from problems.base import Problem, Record
from problems.digits import spelt_out
from problems.errors import InputError


@dataclass(frozen=True, repr=False)
class TextbookProblem(Problem):
    """A yes-or-no problem whose fields are its arguments and its JSON keys. They are held as integers and tuples."""

    # What a witness lists, for the error about one of another form.
    witness_form: ClassVar[str]
    solver_names: ClassVar[tuple[str, ...]] = ("few-candidates", "cp-sat", "enumeration")
    second_opinions: ClassVar[tuple[str, ...]] = ("cp-sat",)

    __repr__ = spelt_out

    def as_witness(self, returned: object, name: str) -> list[Any]:
        """Turn what the witness map `name` returned into a list of Python integers, or raise `InputError`."""
        return positions(returned, name, self.witness_form)

    def witness_in_words(self, witness: Sequence[Any]) -> str:
        """Return a solution as a short phrase, such as "the cover {0, 2}"."""
        raise NotImplementedError

    @classmethod
    def from_fields(cls, given: Mapping[str, object]) -> Self:
        """Return the instance that a record describes. It holds any fields that a reader's subclass adds, too."""
        ours = {key: given[key] for key in cls.record_keys if key in given}
        added = [field.name for field in fields(cls) if field.init and field.name not in cls.record_keys]
        try:
            return cls(**ours, **{name: plain.restored(given[name]) for name in added if name in given})
        except InputError:
            raise
        except (TypeError, ValueError) as error:
            raise InputError(f"{cls.problem}: {error}") from None

    def _case_key_with(self, **in_order: object) -> str:
        """Return the record as text, with these fields in place of those whose order does not matter."""
        return json.dumps(self.to_record() | in_order)

    def _versions(self, changes: Iterable[Record]) -> Iterator[Self]:
        """Yield a copy for each change of fields, unless a reader's subclass refuses it."""
        for changed in changes:
            with suppress(ValueError, AssertionError):
                yield replace(self, **changed)


def is_choice(chosen: Sequence[int], count: int) -> bool:
    """Are these different numbers from 0 to `count` − 1?

    >>> is_choice([2, 0], 3), is_choice([2, 2], 3), is_choice([-1], 3)
    (True, False, False)
    """
    return all(type(i) is int and 0 <= i < count for i in chosen) and len(set(chosen)) == len(chosen)


def choices_within(count: int, chosen: int, most: int) -> bool:
    """Are there at most `most` ways to choose `chosen` out of `count` things? A huge number is never worked out.

    >>> choices_within(5, 2, 10), choices_within(5, 2, 9), choices_within(10**9, 10**8, 1000)
    (True, False, False)
    """
    if chosen > count:
        return True
    ways = 1
    # Up to the middle of a row of Pascal's triangle the entries grow, so the first that is too large settles it.
    for i in range(min(chosen, count - chosen)):
        ways = ways * (count - i) // (i + 1)
        if ways > most:
            return False
    return ways <= most


def braced(entries: Iterable[object]) -> str:
    """Return entries as a person writes a set, as in "{0, 2}"."""
    return "{" + ", ".join(map(str, entries)) + "}"


def counted(count: int, one: str, several: str) -> str:
    """Return a count with its noun, as in "1 vertex" or "2 vertices"."""
    return f"1 {one}" if count == 1 else f"{count:,} {several}"
