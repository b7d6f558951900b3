from typing import get_args

from efxcheck.checks.results import Verdict
from efxcheck.report import glossary


def test_every_verdict_is_defined():
    assert set(glossary.VERDICTS) == set(get_args(Verdict))


def test_the_glossary_links_to_the_verdicts_in_its_own_report():
    assert "(claims.md#the-verdicts)" in glossary.glossary("claims.md")
    assert glossary.verdicts().startswith("## The verdicts\n")
