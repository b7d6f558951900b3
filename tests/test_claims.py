"""One test a claim, named after the paper's result: `pytest -k theorem_9`."""

from functools import cache
from types import SimpleNamespace

import pytest

from efxcheck.campaign.entries import settle
from efxcheck.campaign.verification import verify
from efxcheck.checks.claim import Derived
from efxcheck.paper.claims import CLAIMS


@cache
def entry_of(name):
    """A claim's entry under the quick profile."""
    claim = CLAIMS[name]
    if not isinstance(claim.method, Derived):
        results, _ = verify([claim], "quick")
        return results.claims[0]
    # `verify` would run a corollary's premises again, so it is settled here from their cached entries.
    entries = {premise: entry_of(premise) for premise in claim.rests_on}
    entries[name] = SimpleNamespace(counterexample=None, missing=None)
    settle(claim, entries)
    return entries[name]


@pytest.mark.parametrize("name", CLAIMS, ids=lambda name: name.replace("-", "_"))
def test_claim(name):
    entry = entry_of(name)
    assert entry.verdict == CLAIMS[name].expected, entry.counterexample or entry.range
    assert not entry.missing
