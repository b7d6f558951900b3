"""One test a claim, named after the paper's result: `pytest -k theorem_9`."""

from functools import cache

import pytest

from efxcheck.claims import CLAIMS, select
from efxcheck.engine.claim import Derived
from efxcheck.engine.results import settle
from efxcheck.verification import verify


@cache
def entry_of(name):
    claim = CLAIMS[name]
    if not isinstance(claim.method, Derived):
        return verify(select([name]), "quick")[0]["claims"][0]
    entries = {premise: entry_of(premise) for premise in claim.rests_on} | {name: {}}
    settle(claim, entries)
    return entries[name]


@pytest.mark.parametrize("name", CLAIMS, ids=lambda name: name.replace("-", "_"))
def test_claim(name):
    entry = entry_of(name)
    assert entry["verdict"] == CLAIMS[name].expected, entry.get("counterexample") or entry["range"]
