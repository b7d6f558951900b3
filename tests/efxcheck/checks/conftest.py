import pytest

from efxcheck.campaign.verification import verify
from efxcheck.checks.claim import Claim


@pytest.fixture
def verified():
    """Runs a method under the quick profile, for a made-up claim. Returns the claim's entry."""

    def entry_of(method, expected="tested"):
        claim = Claim(id="x", paper="Theorem 0", form="variant", expected=expected, statement="", method=method)
        results, _ = verify([claim])
        return results.claims[0]

    return entry_of
