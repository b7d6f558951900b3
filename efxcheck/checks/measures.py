"""Quantities that a claim bounds, and how close the cases came to the bound."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from efxcheck.checks import coverage
from efxcheck.checks.results import MeasureTable


class Measure(NamedTuple):
    """A quantity `observed` on one case, which must not exceed its `bound`.

    `row` holds the sizes of the case, such as (n, m). The report keeps the tightest case of each row.
    """

    row: tuple[int, ...]
    observed: int | Fraction
    bound: int | Fraction


@dataclass
class Tightest:
    """The measure that came closest to its bound, among some cases of one row. `met` has the marks of them all."""

    row: list[int]
    met: str
    observed: Fraction
    bound: Fraction

    @classmethod
    def of(cls, measure: Measure, mark: str) -> Tightest:
        """The measure of one case, which has this mark."""
        return cls(row=list(measure.row), met=mark, observed=Fraction(measure.observed), bound=Fraction(measure.bound))

    @property
    def tightness(self) -> Fraction:
        """The fraction of its bound that the quantity reached."""
        return self.observed / self.bound if self.bound else Fraction(0)


def merged(measures: Iterable[Tightest]) -> list[Tightest]:
    """Merge the measures of each row into one, and sort the rows. Of equally tight ones, the first is kept."""
    by_row: dict[tuple[int, ...], list[Tightest]] = {}
    for measure in measures:
        by_row.setdefault(tuple(measure.row), []).append(measure)
    rows = []
    for row in sorted(by_row):
        tightest = max(by_row[row], key=lambda measure: measure.tightness)
        rows.append(replace(tightest, met="".join(measure.met for measure in by_row[row])))
    return rows


def table(columns: Sequence[str], measures: Iterable[Tightest]) -> MeasureTable:
    """The report's table of these measures."""
    rows: list[list[int | str]] = []
    for measure in merged(measures):
        cases = len(coverage.marks(measure.met))
        rows.append([*measure.row, cases, str(measure.observed), str(measure.bound), str(measure.tightness)])
    return MeasureTable(list(columns), rows)
