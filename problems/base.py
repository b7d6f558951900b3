"""What the rest of efxcheck asks of a problem."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass, fields, is_dataclass
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, Self

from problems import plain
from problems.errors import InputError, Unsupported

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

# An object of JSON.
Record = dict[str, Any]
# A number that is free of rounding.
Exact = int | Fraction
# The two senses of an objective. Multiplied by its sense, any objective is to be made small.
LEAST, GREATEST = 1, -1


class Problem:
    """The base of every problem. Its objects are the problem's instances.

    A subclass is a frozen dataclass with `candidates` and `is_solution`. To be the source of a reduction it also needs
    `instances`. The other methods have defaults that work from the fields. A *witness* is a proposed solution, in
    whatever form the subclass chooses.

    Where there are too many candidates, a subclass may add a method `decide(self)`, which returns a witness or None.

    >>> @dataclass(frozen=True)
    ... class HasDivisor(Problem):
    ...     number: int
    ...     def candidates(self):
    ...         return range(2, self.number)
    ...     def is_solution(self, witness):
    ...         return self.number % witness == 0
    >>> HasDivisor(91).is_solution(7), HasDivisor(91).to_record()
    (True, {'problem': 'has-divisor', 'number': 91})
    """

    # The problem's name in files and reports. Unless it is given, it follows from the name of the class.
    problem: ClassVar[str]
    # The solvers to try in turn, and those that must agree with enumeration on small instances.
    solver_names: ClassVar[tuple[str, ...]] = ("enumeration",)
    second_opinions: ClassVar[tuple[str, ...]] = ()
    # The keys that a file must have, and those that it may. Without any, they are the dataclass's fields.
    record_keys: ClassVar[tuple[str, ...]] = ()
    optional_keys: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        if "problem" not in vars(cls):
            cls.problem = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", cls.__name__).lower()

    # The definition.

    def candidates(self) -> Iterable[Any]:
        """Return every possible witness, for enumeration to try."""
        raise Unsupported(f"{type(self).__name__} has no `candidates`")

    def is_solution(self, witness: Any) -> bool:
        """Does this witness solve the instance?"""
        raise Unsupported(f"{type(self).__name__} has no `is_solution`")

    @property
    def objective_sense(self) -> int | None:
        """`LEAST` or `GREATEST`, or None where the question is only whether a solution exists."""
        return None

    def objective_value(self, witness: Any) -> Exact:
        """Return the objective's value for a solution."""
        raise Unsupported(f"{type(self).__name__} has no objective")

    # For checking a reduction.

    @classmethod
    def instances(cls) -> SearchStrategy[Problem]:
        """Return a Hypothesis strategy that draws instances."""
        raise Unsupported(f"{cls.__name__} has no `instances`, which a source needs")

    def candidates_within(self, most: int) -> bool:
        """Are there at most `most` candidates?"""
        return sum(1 for _ in islice(self.candidates(), most + 1)) <= most

    def as_witness(self, returned: Any, name: str) -> Any:
        """Turn what a gadget's witness map `name` returned into the form that `is_solution` takes."""
        return returned

    def target_defect(self) -> str | None:
        """Say why a gadget may not produce this instance, although a file may hold it. None means that it may."""
        return None

    def named_sizes(self) -> dict[str, int]:
        """Return the sizes for which a reduction can declare a formula, such as "items"."""
        return {}

    # For storing and showing an instance.

    def to_record(self) -> Record:
        """Return the instance as JSON, with the problem's name under "problem"."""
        if not is_dataclass(self):
            raise Unsupported(f"{type(self).__name__} must be a dataclass, so that it can be stored by its fields")
        record: Record = {"problem": self.problem}
        for field in fields(self):
            if field.init:
                record[field.name] = plain.stored(getattr(self, field.name), field.name)
        return record

    @classmethod
    def from_fields(cls, given: Mapping[str, object]) -> Self:
        """Return the instance that a record describes, or raise `InputError`."""
        if cls.record_keys:
            return cls(**{key: given[key] for key in (*cls.record_keys, *cls.optional_keys) if key in given})
        names = [field.name for field in fields(cls) if field.init]  # type: ignore[arg-type]
        try:
            return cls(**{name: plain.restored(given[name]) for name in names if name in given})
        except (TypeError, ValueError) as error:
            raise InputError(f"{cls.problem}: {error}") from None

    def in_words(self) -> str:
        """Return the instance as a short phrase for a report."""
        return ", ".join(f"{key} {value}" for key, value in self.to_record().items() if key != "problem")

    # For counting the cases of a run, and for shrinking a counterexample.

    def case_key(self) -> str:
        """Return text that is the same for two instances just if they count as one case."""
        return json.dumps(self.to_record(), sort_keys=True)

    def extents(self) -> Iterator[tuple[str, int]]:
        """Yield named quantities. Their least and greatest values over a run describe the range that it covered."""
        for field in fields(self):  # type: ignore[arg-type]
            value = getattr(self, field.name)
            if type(value) is int:
                yield field.name, value
            elif isinstance(value, Sized) and not isinstance(value, str):
                yield f"length of {field.name}", len(value)

    def size_key(self) -> tuple[object, ...]:
        """Return a key that sorts smaller instances first."""
        text = self.case_key()
        return len(text), text

    def smaller_versions(self) -> Iterator[Self]:
        """Yield instances that are one step down from this one."""
        return iter(())


@dataclass(frozen=True)
class Recorded(Problem):
    """An instance known only by its record, since its class or its rule is in somebody's gadget file."""

    record: Record

    def to_record(self) -> Record:
        return self.record
