"""Unknowns compute as Python's own numbers do."""

import operator
from fractions import Fraction
from math import ceil, floor, trunc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from efxcheck.proofs.symbolic.context import Context
from efxcheck.proofs.symbolic.lengths import RepeatedList, UnknownRange
from efxcheck.proofs.symbolic.subset.bytecode import ATTRIBUTES
from efxcheck.proofs.symbolic.values import Condition, Number
from tests.efxcheck.proofs.judges import is_true

OPERATIONS = [
    *(operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod, operator.lt, operator.ne),
    lambda x, y: Fraction(1) * x / y,
    lambda x, y: (x - y) ** 0 + abs(x) ** 2,
    lambda x, y: ceil(Fraction(1, 7) * x) + floor(Fraction(1, 3) * y) + trunc(Fraction(1, 2) * x),
    lambda x, y: max(x, y) + (x < y),
    lambda x, y: (x < y) | (x > 2) & (y > 0),
    lambda x, y: -(x < y) + abs(x == y),
    lambda x, y: operator.sub(*divmod(x, y)),
]
NUMBERS = st.integers(-9, 9) | st.fractions(-4, 4, max_denominator=3)


def unknown_equal_to(context, name, value):
    unknown = context.integer(name) if type(value) is int else context.real(name)
    context.assume(unknown == value)
    return unknown


def python_type(value):
    """The type that an unknown stands for."""
    if type(value) is Condition:
        return bool
    if type(value) is Number:
        return int if value.integer else Fraction
    return type(value)


@given(NUMBERS, NUMBERS.filter(bool), st.sampled_from(["left", "right", "both"]))
def test_unknowns_compute_as_python_does_and_keep_their_type(left, right, unknown):
    context = Context()
    x = left if unknown == "right" else unknown_equal_to(context, "x", left)
    y = right if unknown == "left" else unknown_equal_to(context, "y", right)
    for operation in OPERATIONS:
        expected = operation(left, right)
        [path] = context.paths(lambda operation=operation: operation(x, y))
        assert is_true(context, path.result == expected)
        assert python_type(path.result) is type(expected)
    # The definitions that the operations added contradict nothing.
    assert not is_true(context, False)


@pytest.mark.parametrize(
    "value",
    [Context().integer("x"), Context().flag("x"), RepeatedList([], 0, 0), UnknownRange(0, 0)],
    ids=lambda value: type(value).__name__,
)
def test_a_gadget_can_read_none_of_an_unknowns_own_attributes(value):
    assert ATTRIBUTES.isdisjoint(dir(value))
