"""A witness map is not proved, so it must leave alone what the proof was about."""

from dataclasses import replace

import pytest

from efxcheck.checks import proving
from tests.efxcheck.proofs.gadgets import PLAIN


@pytest.mark.parametrize("change", ["TABLE[0] = 0", "random.shuffle(TABLE)", "setitem(TABLE, 0, 0)", "log(s)"])
def test_a_witness_map_may_not_change_what_the_construction_reads(load, change):
    more = f"from operator import setitem\nlog = TABLE.append\ndef lift(s, parts):\n    {change}\nmaps = [lift]\n"
    reduction = load(PLAIN + more, "return TABLE[0]")
    [lift] = reduction.build.__globals__["maps"]
    assert "a witness map could change" in proving.attempt(replace(reduction, lift=lift), None, 2, 2).obstacle
