"""What the rest of efxcheck asks of a problem."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass, fields, is_dataclass
from fractions import Fraction
from itertools import islice
from typing import Any, ClassVar, Self

from problems import plain
from problems.errors import InputError, Unsupported

Record = dict[str, Any]
Exact = int | Fraction
# Multiplied by its sense, any objective is to be made small.
LEAST, GREATEST = 1, -1


class Problem:
    """The base of every instance. A subclass is a dataclass with `candidates` and `is_solution`.

    A source also needs `instances`. The other methods have defaults that work from the fields.
    """

    problem: ClassVar[str]
    # The solvers to try in turn, and those that must agree with enumeration on small instances.
    solver_names: ClassVar[tuple[str, ...]] = ("enumeration",)
    second_opinions: ClassVar[tuple[str, ...]] = ()
    # The keys that a file must have, and those that it may.
    record_keys: ClassVar[tuple[str, ...]] = ()
    optional_keys: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        if "problem" not in vars(cls):
            cls.problem = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", cls.__name__).lower()

    @classmethod
    def instances(cls) -> Any:
        """A Hypothesis strategy for instances."""
        raise Unsupported(f"{cls.__name__} has no `instances`, which a source needs")

    def candidates(self) -> Iterable[Any]:
        """Every possible witness."""
        raise Unsupported(f"{type(self).__name__} has no `candidates`")

    def is_solution(self, witness: Any) -> bool:
        raise Unsupported(f"{type(self).__name__} has no `is_solution`")

    @property
    def objective_sense(self) -> int | None:
        """`LEAST` or `GREATEST`, or None where the question is only whether a solution exists."""
        return None

    def objective_value(self, witness: Any) -> Exact:
        raise Unsupported(f"{type(self).__name__} has no objective")

    def candidates_within(self, most: int) -> bool:
        return sum(1 for _ in islice(self.candidates(), most + 1)) <= most

    def as_witness(self, returned: Any, name: str) -> Any:
        """What a gadget's map returned, in the form that `is_solution` takes."""
        return returned

    def target_defect(self) -> str | None:
        """Why a gadget may not produce this instance, although a file may hold it."""
        return None

    def named_sizes(self) -> dict[str, int]:
        """The sizes that a reduction can declare."""
        return {}

    def to_record(self) -> Record:
        """The instance as JSON."""
        if not is_dataclass(self):
            raise Unsupported(f"{type(self).__name__} must be a dataclass, so that it can be stored by its fields")
        stored = {
            field.name: plain.stored(getattr(self, field.name), field.name) for field in fields(self) if field.init
        }
        return {"problem": self.problem} | stored

    @classmethod
    def from_fields(cls, given: Mapping[str, Any]) -> Self:
        """The instance that a record describes."""
        if cls.record_keys:
            return cls(**{key: given[key] for key in (*cls.record_keys, *cls.optional_keys) if key in given})
        names = [field.name for field in fields(cls) if field.init]  # type: ignore[arg-type]
        try:
            return cls(**{name: plain.restored(given[name]) for name in names if name in given})
        except (TypeError, ValueError) as error:
            raise InputError(f"{cls.problem}: {error}") from None

    def case_key(self) -> str:
        """The same for two instances that count as one case."""
        return json.dumps(self.to_record(), sort_keys=True)

    def size_key(self) -> tuple[Any, ...]:
        """The order in which instances count as smaller."""
        return len(text := self.case_key()), text

    def smaller_versions(self) -> Iterator[Self]:
        """Instances one step down from this one, for shrinking."""
        return iter(())

    def extents(self) -> Iterator[tuple[str, int]]:
        """Quantities whose spans describe a range of instances."""
        for field in fields(self):  # type: ignore[arg-type]
            value = getattr(self, field.name)
            if type(value) is int:
                yield field.name, value
            elif isinstance(value, Sized) and not isinstance(value, str):
                yield f"length of {field.name}", len(value)

    def in_words(self) -> str:
        return ", ".join(f"{key} {value}" for key, value in self.to_record().items() if key != "problem")


@dataclass(frozen=True)
class Recorded(Problem):
    """An instance known only by its record, since its class or its rule is in somebody's gadget file."""

    record: Record

    def to_record(self) -> Record:
        return self.record
