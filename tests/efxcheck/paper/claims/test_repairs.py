"""Repairs that look right and are not, each on the instance that shows it, beside the repair that we advise."""

import pytest

from efxcheck import MinCostEFx, RestrictedPartition
from efxcheck.paper.claims import CLAIMS


@pytest.mark.parametrize(
    ("wrong", "right", "instance"),
    [
        # With the bound of the paper's comment, one item is designated and the other two cannot be given out.
        ("lemma-12-bound-restored", "lemma-12-repaired", MinCostEFx.with_factors([1, 1, 1], [1, 1])),
        # This has ε = 2T/m², so bounding ε does not spare Theorem 8's proof a change of its own.
        ("theorem-8-bundle-printed", "theorem-8-bundle-repaired", RestrictedPartition([3, 5], epsilon=2)),
    ],
)
def test_only_the_advised_repair_holds(wrong, right, instance):
    assert CLAIMS[wrong].method.examine(instance.to_record()) is not None
    assert CLAIMS[right].method.examine(instance.to_record()) is None
