from copy import copy

import pytest
from hypothesis import strategies as st

from efxcheck import FairDivision, InputError, Partition, Problem, Reduction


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


def envy_free(s):
    return FairDivision([s.numbers] * 2, fairness="ef")


def test_a_target_that_was_left_out_is_named():
    with pytest.raises(InputError, match=r"^target: name the class that `build` returns"):
        Reduction("g", Partition, envy_free)


def test_a_target_of_another_class_gets_the_line_that_mends_it():
    reduction = Reduction("g", Partition, envy_free, yes_at_most=lambda s: 0, no_at_least=lambda s: 1)
    with pytest.raises(InputError, match="set target=FairDivision"):
        reduction.reduce(Partition([1, 1]))
