import pytest
from markdown_it import MarkdownIt

from efxcheck import FairDivision, MinCostEFx
from efxcheck.report.instances import instance_table


@pytest.mark.parametrize(
    "name", ["<script>x</script>", "a|b", "[x](y)", "*a* _b_ `c`", "&amp; $x$ \\", "![i](j)", "__a__", "_a_b_"]
)
def test_names_render_as_they_stand(name):
    tokens = MarkdownIt().enable("table").parse(instance_table(MinCostEFx([1], [[1]], item_names=[name])))
    _corner, heading, *_ = (token for token in tokens if token.type == "inline")
    assert [(child.type, child.content) for child in heading.children] == [("text", name)]


def test_cost_factors_are_multiplied_out():
    assert "| cost to agent 1 (factor 3) | 3 | 6 |" in instance_table(MinCostEFx.with_factors([1, 2], [0, 3]))


def test_a_fair_division_has_each_agents_values_and_its_rule():
    text = instance_table(FairDivision({"Ann": [1, 2], "Bo": [4, -1]}, fairness="ef1"))
    assert "| value to Bo | 4 | -1 |" in text
    assert "`ef1`" in text


def test_a_table_names_the_efficiency_that_is_asked():
    assert "only if it is also Pareto optimal" in instance_table(FairDivision([[1]], efficiency="pareto"))
    assert "also" not in instance_table(FairDivision([[1]]))
