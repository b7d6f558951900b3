import sys
from dataclasses import replace

import pytest

from efxcheck import MinCostEFx, Partition, check, lookup
from efxcheck.checks import target_size

UNARY = replace(lookup("partition-to-efx"), build=lambda s: MinCostEFx([1] * s.total, factors=[0, 1]))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits the memory")
def test_the_limit_on_memory_holds_within_its_block_alone(monkeypatch):
    monkeypatch.setattr(target_size, "MOST_BYTES", 2**27)
    with target_size.limited_memory(), pytest.raises(MemoryError):
        bytes(2 * target_size.MOST_BYTES)
    assert len(bytes(2 * target_size.MOST_BYTES)) > target_size.MOST_BYTES


def test_a_list_that_no_memory_could_hold_refutes_nothing():
    with pytest.raises(MemoryError):
        check(UNARY, Partition([2**63, 2**63]))


def test_a_vast_target_is_not_handed_to_a_solver():
    target_size.require_small(Partition([1] * 1000))
    with pytest.raises(MemoryError):
        target_size.require_small(Partition([1] * target_size.MOST_ENTRIES))
