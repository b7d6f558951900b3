"""Packings with known answers, for the tests of the solvers that pack."""

from collections import Counter
from functools import cache
from random import Random

import pytest

from efxcheck import TightBinPacking, solve


def padded(sizes, bins, capacity):
    """The tight instance in which items of size 1 take up the room that these sizes leave."""
    return TightBinPacking([*sizes, *[1] * (bins * capacity - sum(sizes))], bins, capacity)


def _nearly_full(rng):
    """Random sizes that leave at most 3 units of room in the fewest bins that could hold them."""
    while True:
        capacity = rng.choice((12, 30, 60))
        sizes = [rng.randint(max(capacity // 8, 2), capacity * 2 // 3) for _ in range(rng.randint(4, 16))]
        room = -sum(sizes) % capacity
        if room <= 3:
            return padded(sizes, (sum(sizes) + room) // capacity, capacity)


@cache
def answered():
    """300 pairs of an instance and its answer.

    They are beyond enumeration, so the answers come from bin completion. It does without `overfull`, which is among
    the things to be tested.
    """
    rng = Random(0)
    instances = [_nearly_full(rng) for _ in range(300)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("solvers.bin_completion.overfull", lambda instance: instance.largest > instance.capacity)
        answers = [solve(instance, "bin-completion").answer for instance in instances]
    tally = Counter(answers)
    assert tally["yes"] > 80 and tally["no"] > 80
    return list(zip(instances, answers, strict=True))
