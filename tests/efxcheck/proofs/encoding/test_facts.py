"""A fact is proved before it is added."""

from fractions import Fraction

import pytest

from efxcheck.proofs.encoding import facts
from efxcheck.proofs.symbolic.context import Context
from tests.efxcheck.proofs.judges import is_true


def test_a_fact_about_integers_cannot_be_added_for_fractions():
    context = Context()
    more, less, factor = map(context.integer, ("more", "less", "factor"))
    assert is_true(context, facts.greater_multiple(context, more, less, factor))
    with pytest.raises(facts.FalseFact):
        facts.greater_multiple(context, more * Fraction(1, 2), less, factor)
