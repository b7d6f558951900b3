"""A solver that was stopped leaves a value and a bound. Only what follows from both may count."""

from types import SimpleNamespace

import pytest

from efxcheck.checks.comparison import compare_optimum
from efxcheck.checks.failures import Failed
from problems import GREATEST, LEAST
from reductions import Bounds


@pytest.fixture(params=[LEAST, GREATEST], ids=["least", "greatest"])
def compare(request):
    """Holds a result against the promise of at most 10 for a yes and at least 20 for a no, or its mirror image."""
    sign = request.param

    def mirrored(number):
        return None if number is None else sign * number

    def compared(source_answer, value, bound):
        result = SimpleNamespace(value=mirrored(value), bound=mirrored(bound), instance=None)
        return compare_optimum(source_answer, result, Bounds(sign, yes=mirrored(10), no=mirrored(20)))

    return compared


@pytest.mark.parametrize(
    ("source_answer", "value", "bound", "decided"),
    [
        ("yes", 10, 0, True),
        ("yes", 11, 10, False),
        ("no", 25, 20, True),
        ("no", 25, 19, False),
        ("no", None, None, True),
        ("unknown", 15, 15, False),
    ],
)
def test_a_promise_is_kept_or_left_open(compare, source_answer, value, bound, decided):
    assert compare(source_answer, value, bound) == decided


@pytest.mark.parametrize(
    ("source_answer", "value", "bound", "failure"),
    [("yes", 30, 11, "yes-to-no"), ("yes", None, None, "yes-to-no"), ("no", 19, 0, "no-to-yes")],
)
def test_a_promise_is_broken(compare, source_answer, value, bound, failure):
    with pytest.raises(Failed, match=failure):
        compare(source_answer, value, bound)
