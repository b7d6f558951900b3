"""Each example is one allocation that tells two rules apart."""

import pytest

from problems.rules import satisfied

FIRST_TWO_AND_LAST = [[0, 1], [2]]


@pytest.mark.parametrize(
    ("accepting", "refusing", "values"),
    [
        pytest.param("none", "ef1", [[1, 1, 0], [1, 1, 0]], id="two goods of envy"),
        pytest.param("ef1", "efx-positive", [[5, 1, 2], [5, 1, 2]], id="only the larger good ends the envy"),
        pytest.param("efx-positive", "efx", [[5, 0, 2], [5, 0, 2]], id="a worthless good ends no envy"),
        pytest.param("efx", "ef", [[2, 2, 3], [2, 2, 3]], id="either good ends the envy"),
        pytest.param("ef1", "efx", [[-5, -1, -2], [0, 0, 0]], id="only the larger chore ends the envy"),
        pytest.param("efx", "ef", [[-2, -2, -3], [0, 0, 0]], id="either chore ends the envy"),
        pytest.param("prop1", "prop", [[1, 1, 0], [1, 1, 0]], id="one more good makes half"),
        pytest.param("eq1", "eqx", [[5, 1, 0], [0, 0, 2]], id="only the larger good evens the utilities"),
        pytest.param("ef", "eq1", [[9, 9, 0], [0, 0, 1]], id="no envy, but unequal utilities"),
        pytest.param("eqx", "efx", [[5, 0, 0], [5, 0, 2]], id="eqx does not count a worthless good"),
    ],
)
def test_one_rule_accepts_what_another_does_not(accepting, refusing, values):
    assert satisfied(accepting, values, FIRST_TWO_AND_LAST)
    assert not satisfied(refusing, values, FIRST_TWO_AND_LAST)
