"""Neither what we do not support nor a bug of our own may become a verdict about a gadget."""

import operator
from dataclasses import replace

import pytest

from efxcheck import MinCostEFx, Partition, Unsupported, check, lookup

GADGET = lookup("partition-to-efx")
YES = Partition([1, 2, 3])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"build": lambda s: MinCostEFx([[1, 2], [2, 1]], [[0, 0], [0, 0]])}, "one valuation"),
        ({"build": lambda s: MinCostEFx([1], [[0]], fairness="mms")}, "mms"),
        ({"build": lambda s: MinCostEFx([1], [len])}, "expected a list"),
        ({"build": lambda s: MinCostEFx([1], [[s.total > 0]])}, "expected a number"),
        ({"build": lambda s: MinCostEFx([1], [[0]], budget=3)}, "budget.*MinCostEFx takes values, costs"),
        ({"build": lambda s: {"values": [1]}}, "returned dict"),
        ({"build": lambda s: MinCostEFx(s.weights, factors=[1])}, "weights.*A Partition has numbers, count"),
        ({"build": lambda s: __import__("no_such_library")}, "no_such_library"),
        ({"no_at_least": lambda s: float("inf")}, "inf"),
        ({"yes_at_most": lambda s: 2.0**60}, "too large to be exact"),
        ({"lift": lambda parts: parts}, "argument.*`lift` takes the source instance and a witness"),
        ({"lift": lambda s, parts: {"Ann": [0]}}, "list of lists.*got {'Ann'"),
        ({"extract": lambda s, bundles: [0, 0, 1]}, "list of lists"),
        ({"size": {"items": "k + 1"}}, "formula in m and n"),
        ({"size": {"goods": "m"}}, "none of items"),
    ],
)
def test_what_we_do_not_support_is_no_failure(change, words):
    with pytest.raises(Unsupported, match=words):
        check(replace(GADGET, **change), YES)


@pytest.mark.parametrize(
    "name", ["reductions.layout.MinCostEFx", "problems.MinCostEFx.is_solution", "reductions.sizes._compiled"]
)
def test_our_own_bug_is_no_failure(monkeypatch, name):
    # A built-in function raises TypeError without a frame of its own, so the error seems to come from our code.
    monkeypatch.setattr(name, operator.truediv)
    with pytest.raises(TypeError):
        check(GADGET, YES)
