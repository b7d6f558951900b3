"""Theorems 8 and 13 as our corrected paper has them: from any restricted instance with ε ≤ 2T/m².

The proofs in `reductions.py` cover only the outputs of Lemma 15, which is all that hardness needs. The corrected text
says more, since it also admits lists of odd length and lists with a tiny number, so that is tested here.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from random import Random

from efxcheck.checks import evidence
from efxcheck.checks.check import check
from efxcheck.checks.claim import Claim
from efxcheck.checks.property_check import Property
from efxcheck.checks.results import Violation
from efxcheck.paper.claims.common import id_for
from problems import RestrictedPartition
from reductions import Reduction, four_thirds_gap, rho_gap

LISTS_PER_TASK = 600


def epsilon_bound(source: RestrictedPartition) -> Fraction:
    """The most that our repair lets ε be."""
    return Fraction(source.total, source.count**2)


def is_admitted(reduction: Reduction, source: RestrictedPartition) -> bool:
    """Is this an instance of the repaired problem, and is a gap promised for it?

    An instance's ε is the least multiple of 1/m that fits. Theorem 13 promises no gap on the shortest lists, which its
    repaired proof decides directly.
    """
    if source.total % 2 != 0 or source.epsilon > epsilon_bound(source):
        return False
    yes_at_most, no_at_least = reduction.reduce(source).bounds()
    return no_at_least > yes_at_most


def lists_near_the_bound(rng: Random) -> Iterator[RestrictedPartition]:
    """Lists in which most numbers are near one top value, and some fall far below it. Many have too large an ε."""
    for _ in range(LISTS_PER_TASK):
        m = rng.randint(1, 9)
        top = rng.randint(3, 40)
        lowest_by_number = [rng.choice((1, top - 2, top - 2, top)) for _ in range(m)]
        yield RestrictedPartition([rng.randint(lowest, top) for lowest in lowest_by_number])


def keeps_its_promise(reduction: Reduction, source: RestrictedPartition) -> Violation | None:
    """Solve the source and its target exactly, and compare the two."""
    return evidence.of_outcome(check(reduction, source, optimum=True))


def _claim(paper: str, reduction: Reduction) -> Claim:
    return Claim(
        id=id_for(paper, "small-epsilon"),
        paper=paper,
        form="repaired",
        expected="tested",
        statement=(
            "The construction keeps its promise on every restricted instance with ε ≤ 2T/m² whose bound for a no is "
            "above its bound for a yes."
        ),
        method=Property(
            test=partial(keeps_its_promise, reduction),
            cases=lists_near_the_bound,
            applies=partial(is_admitted, reduction),
        ),
    )


CLAIMS = [_claim("Theorem 8", rho_gap.reduction), _claim("Theorem 13", four_thirds_gap.reduction)]
