from fractions import Fraction

import pytest

from efxcheck import FairDivision, Partition, Reduction, Unsupported, check
from efxcheck.checks import floats

EPS = 0.1


def with_bound(bound, extra=0):
    return Reduction(
        "g",
        Partition,
        lambda s: FairDivision([[*s.numbers, extra]] * 2, objective="utilitarian"),
        target=FairDivision,
        yes_at_least=bound,
        no_at_most=bound,
    )


@pytest.mark.parametrize(
    ("bound", "remedy"),
    [
        (lambda s: s.total + 4 * EPS, "Fraction(1, 10) for EPS = 0.1"),
        (lambda s: s.total + 1 / 3, "Fraction(1, 3) for 0.333"),
        (lambda s: s.total + 2**-30, "Fraction(1, 1073741824) for"),
        (lambda s: s.total / 2, "Fraction(a, b) or a // b"),
    ],
)
def test_a_float_that_is_too_large_is_traced_to_the_code(bound, remedy):
    with pytest.raises(Unsupported) as raised:
        check(with_bound(bound), Partition([2**60] * 2))
    assert remedy in str(raised.value)


@pytest.mark.parametrize(
    ("bound", "extra", "found"),
    [
        (lambda s: 3 * EPS, 0, "yes_at_least is the float 0.30000000000000004"),
        (lambda s: 1, 1 / 3, "values[0][2] is the float 0.3333333333333333"),
        (lambda s: s.total / 2, 0.1, None),
        (lambda s: Fraction(1, 3), Fraction(1, 10**30), None),
    ],
)
def test_only_a_float_with_many_digits_counts_as_rounded(bound, extra, found):
    assert floats.rounded_float(with_bound(bound, extra), Partition([1, 2])) == found
