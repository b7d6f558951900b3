"""A reader's `decide` refutes a gadget only where nothing shows the method wrong, and the failure then says so."""

from dataclasses import dataclass, replace

import pytest

from efxcheck import Partition, Problem, Reduction, Unsupported, check

YES = Partition([1, 1])


@dataclass(frozen=True)
class Needle(Problem):
    """Its one solution is the last candidate, if it has any. Its `decide` always says that it has none."""

    haystack: int
    exists: bool

    def candidates(self):
        return range(self.haystack)

    def is_solution(self, place):
        return self.exists and place == self.haystack - 1

    def decide(self):
        return None


def to(target):
    return Reduction("g", Partition, lambda s: target, target=Needle)


def test_a_wrong_no_is_found_by_a_longer_enumeration():
    with pytest.raises(Unsupported, match=r"Needle.decide is wrong .* but 4999 is a solution"):
        check(to(Needle(5000, exists=True)), YES)


def test_a_wrong_no_beyond_enumeration_is_found_by_the_lift():
    lifting = replace(to(Needle(10**12, exists=True)), lift=lambda s, parts: 10**12 - 1)
    with pytest.raises(Unsupported, match="but `lift` gives the solution 999999999999"):
        check(lifting, YES, work_limit=0.01)


@pytest.mark.parametrize(("haystack", "rests"), [(2000, False), (10**12, True)])
def test_a_failure_says_if_it_rests_on_the_method(haystack, rests):
    outcome = check(to(Needle(haystack, exists=False)), YES, work_limit=0.02)
    assert outcome.failure == "yes-to-no"
    assert ("rests on a no from Needle.decide" in outcome.detail) == rests


def test_a_cross_check_blames_the_method_and_not_our_solvers():
    with pytest.raises(Unsupported, match=r"Needle.decide is wrong"):
        check(to(Needle(5000, exists=True)), Partition([1, 2]), enumerate_up_to=7000)


def test_a_wrong_no_about_the_source_is_found_by_the_extract():
    class Drawn(Needle):
        @classmethod
        def instances(cls):
            raise NotImplementedError

    reduction = Reduction("g", Drawn, lambda s: YES, target=Partition, extract=lambda s, parts: s.haystack - 1)
    with pytest.raises(Unsupported, match="but `extract` gives the solution"):
        check(reduction, Drawn(10**12, exists=True), work_limit=0.01)


def test_an_instance_that_is_false_as_a_truth_value_is_doubted_like_any_other():
    class Empty(Needle):
        def __len__(self):
            return 0

    assert "rests on a no" in check(to(Empty(10**12, exists=False)), YES, work_limit=0.01).detail
