from copy import copy

import pytest
from hypothesis import strategies as st

from efxcheck import InputError, Problem, Reduction


class WithoutInstances(Problem):
    pass


class ByClassMethod(Problem):
    @classmethod
    def instances(cls):
        return st.builds(cls)


class ByStaticMethod(Problem):
    @staticmethod
    def instances():
        return st.builds(ByStaticMethod)


@pytest.mark.parametrize("source", [ByClassMethod, ByStaticMethod])
def test_a_problem_with_instances_can_be_a_source(source):
    assert Reduction("same", source, copy, target=source).source is source


def test_a_problem_without_instances_cannot():
    with pytest.raises(InputError, match="WithoutInstances has no `instances`"):
        Reduction("same", WithoutInstances, copy, target=WithoutInstances)
