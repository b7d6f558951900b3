"""Small problems and gadgets, whose targets are as hard as a test needs."""

from dataclasses import dataclass

from hypothesis import strategies as st

from efxcheck import FairDivision, Partition, Problem, Reduction, gadgets
from efxcheck.campaign.verification import verify
from efxcheck.checks.claim import Run
from efxcheck.checks.family_task import RandomKey
from efxcheck.profiles import QUICK


@dataclass(frozen=True)
class Even(Problem):
    number: int

    @classmethod
    def instances(cls):
        return st.integers(0, 999).map(cls)

    def candidates(self):
        return [self.number // 2]

    def is_solution(self, half):
        return 2 * half == self.number


@dataclass(frozen=True)
class Haystack(Problem):
    """Its one solution, if it `exists`, is the first of so many candidates. So only a no is hard."""

    size: int
    exists: bool

    def candidates(self):
        return range(self.size)

    def is_solution(self, place):
        return self.exists and place == 0


class Searched(Haystack):
    def decide(self):
        return 0 if self.exists else None


def to_haystack(size, target=Haystack, source=Even):
    return Reduction("g", source, lambda s: target(size(s), s.number % 2 == 0), target=target)


def entry_of(reduction, effort=1.0):
    results, _ = verify(gadgets.claims_for(reduction), effort=effort)
    return results.decisive()


def tally_of(reduction, family, effort=1.0):
    check = gadgets.claims_for(reduction)[0].method
    return check.run(Run("g", QUICK, 0, effort), RandomKey(family, 0)).tally


@dataclass(frozen=True)
class Padded(Even):
    """Its JSON grows with its number, as that of a graph does with its size."""

    padding: str

    @classmethod
    def instances(cls):
        return st.integers(0, 999).map(lambda number: cls(number, "." * number))


def envy_free(build):
    return Reduction("g", Partition, build, target=FairDivision)
