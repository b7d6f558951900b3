import pytest

from efxcheck import MinCostEFx
from efxcheck.report import worked

pytestmark = pytest.mark.usefixtures("blank_figures")


@pytest.mark.parametrize(
    ("bundles", "judgement"),
    [([[0], [1, 2]], "is EFx."), ([[0, 1], [2]], "agent 0 still has 3, and agent 1 has only 1")],
)
def test_an_allocation_is_judged(bundles, judgement):
    instance = MinCostEFx.with_factors([3, 2, 1], [0, 1])
    assert judgement in worked.allocation(instance, bundles, subject="This", name="a", files={}, up="")


def test_a_counterexample_has_its_source_its_figure_and_its_certificate(entries):
    files = {}
    text = worked.counterexample(entries["theorem-8-printed"], files, "../")
    assert "{1, 1, 1, 3}" in text
    assert "(../counterexamples/theorem-8-printed.json)" in text
    assert list(files) == ["figures/theorem-8-printed.svg"]


def test_an_example_names_the_bound_for_its_own_answer(entries):
    yes, no = entries["theorem-8-repaired"].details.examples
    assert "at most 1." in worked.example(yes, "yes", {}, "")
    assert "at least 2." in worked.example(no, "no", {}, "")
