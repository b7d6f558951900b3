"""What the user has said about a file. Each flag settles something that the file alone can leave in doubt."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypedDict

from problems import PROBLEMS, InputError, Source, TextbookProblem, TightBinPacking
from problems.errors import brief
from problems.formats.records import problem_name
from problems.integers import whole

FORMATS = ("json", "numbers", "bpplib", "orlib", "spliddit", "csv")


class GivenFlags(TypedDict, total=False):
    """The flags of docs/formats.md as a user gives them, on the command line or to `read_instances`."""

    format: str | None
    problem: str | None
    bins: int | None
    encoding: str | None
    sheet: str | None
    column: str | int | None
    items: str | None
    header: bool | str | None
    labels: bool | str | None
    totals: str | None
    hidden: str | None
    formulas: str | None


@dataclass(frozen=True)
class Flags:
    """The same flags once `checked_flags` has checked them. None stands for one that was not given."""

    format: str | None = None
    problem: str | None = None
    bins: int | None = None
    encoding: str | None = None
    sheet: str | None = None
    column: str | None = None
    items: str | None = None
    header: bool | None = None
    labels: bool | None = None
    totals: str | None = None
    hidden: str | None = None
    formulas: str | None = None

    @property
    def wants_list(self) -> bool:
        """Is the problem one on a list of numbers?"""
        return self.problem is not None and issubclass(PROBLEMS[self.problem], Source)

    @property
    def wants_json(self) -> bool:
        """Is the problem one that has no format but JSON?"""
        return self.problem is not None and issubclass(PROBLEMS[self.problem], TextbookProblem)

    @property
    def wants_packing(self) -> bool:
        """Is the problem bin packing?"""
        return self.problem == TightBinPacking.problem

    @property
    def least_number(self) -> int:
        """The least number that a list may hold. Only a packing admits 0."""
        return 0 if self.wants_packing else 1

    @property
    def implies_columns(self) -> bool:
        """Do the flags say that a list is one column among others?"""
        return self.column is not None or self.labels is True

    @property
    def about_shape(self) -> list[str]:
        """The flags that were given about a table's shape."""
        return [f"--{name}" for name in ("header", "labels", "totals") if getattr(self, name) is not None]


NO_FLAGS = Flags()


def _choice(flag: str, given: object, options: tuple[str, ...]) -> str | None:
    if given is None or given == "":
        return None
    word = str(given).strip().lower()
    if word not in options:
        raise InputError(f"--{flag}: {brief(given)} is none of {', '.join(options)}")
    return word


def _yes_or_no(flag: str, given: object) -> bool | None:
    if isinstance(given, bool):
        return given
    word = _choice(flag, given, ("yes", "no"))
    return None if word is None else word == "yes"


def checked_flags(given: GivenFlags) -> Flags:
    """Return the flags in their one spelling. Raise if a value is unknown, or if two flags do not go together."""
    problem = given.get("problem")
    bins = given.get("bins")
    column = given.get("column")
    flags = Flags(
        format=_choice("format", given.get("format"), FORMATS),
        problem=None if problem is None else problem_name(problem),
        bins=None if bins is None else whole(bins, "--bins", 1),
        encoding=given.get("encoding"),
        sheet=given.get("sheet"),
        column=None if column is None else str(column),
        items=_choice("items", given.get("items"), ("across", "down")),
        header=_yes_or_no("header", given.get("header")),
        labels=_yes_or_no("labels", given.get("labels")),
        totals=_choice("totals", given.get("totals"), ("row", "column", "both", "none")),
        hidden=_choice("hidden", given.get("hidden"), ("keep", "skip")),
        formulas=_choice("formulas", given.get("formulas"), ("stored",)),
    )
    if flags.items and flags.wants_list:
        raise InputError("--items: applies to a table of agents and items, not to a list")
    if flags.column is not None and not flags.wants_list:
        raise InputError("--column: picks the numbers of a plain list, so name its --problem too")
    return flags
