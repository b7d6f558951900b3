from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from efxcheck import FairDivision, InputError, MinCostEFx, Partition, RestrictedPartition


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Partition([1, 0]), r"numbers\[1\]: 0 is below 1"),
        (lambda: Partition([1, -2]), r"numbers\[1\]: -2 is negative"),
        (lambda: Partition([True]), r"numbers\[0\]: expected a number"),
        (lambda: Partition(np.array([True])), r"numbers\[0\]: expected a number"),
        (lambda: Partition([1.5]), "not a whole number"),
        (lambda: Partition([float("nan")]), "not a number"),
        (lambda: Partition([2.0**60]), "too large to be exact"),
        (lambda: Partition(np.array([2**24 + 1], np.float32)), "too large to be exact"),
        (lambda: Partition("123"), "expected a list"),
    ],
)
def test_a_bad_number_is_refused_with_its_place_and_cause(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_arrays_become_exact_integers():
    instance = MinCostEFx(np.array([2**62, 2**62, 1]), np.array([[1.0, 2, 3], [2**40, 0, 0]]))
    assert instance.worth([0, 1]) == 2**63
    assert {type(price) for row in instance.costs for price in row} == {int}
    assert RestrictedPartition([1, 2], 0.6).epsilon == Fraction(3, 5)


@pytest.mark.parametrize("dtype", ["float16", "float32", "Float32", "float64"])
def test_a_narrow_float_is_the_decimal_that_it_prints_as(dtype):
    frame = pd.DataFrame([[0.1, 0.2, 0.3]] * 2, dtype=dtype)
    tenths = (Fraction(1, 10), Fraction(2, 10), Fraction(3, 10))
    for data in (frame, frame.astype({0: "float64"}).assign(x=0.1)[["x", 1, 2]], [frame.iloc[0], frame.iloc[1]]):
        assert FairDivision(data).values == (tenths, tenths)


def test_the_numbers_of_a_source_are_the_data():
    for data in (pd.DataFrame([[5, 9, 20]], columns=[1, 2, 3]), pd.DataFrame({7: [5, 9, 20]}), pd.Series([5, 9, 20])):
        assert Partition(data).numbers == (5, 9, 20)
