from dataclasses import dataclass, replace

import pytest
from hypothesis import strategies as st

from efxcheck import Partition, Problem, Unsupported, VertexCover
from efxcheck.generators import list_supply, seeded
from efxcheck.generators.supply import supply
from efxcheck.profiles import PROFILES

QUICK = PROFILES["quick"]


@dataclass(frozen=True)
class Number(Problem):
    number: int

    @classmethod
    def instances(cls):
        return st.integers(0, 999).map(cls)


def no_label(source):
    return None


def test_the_tasks_of_the_exhaustive_family_have_each_list_once(monkeypatch):
    monkeypatch.setattr(list_supply, "SMALL_CASES_PER_TASK", 10)
    lists = supply(Partition, QUICK)
    keys = [key for key in lists.keys([], searched=False) if key[:2] == ("small", 3)]
    found = [source.numbers for key in keys for source in lists.sources(key, seeded(0), [], no_label)]
    assert len(keys) > 1
    assert sorted(found) == [source.numbers for source in Partition.small(3, QUICK.exhaustive_largest)]


def test_even_a_light_supply_has_one_of_the_longest_lists():
    sources = supply(Partition, QUICK, light=True).sources(("long", 0), seeded(0), [], no_label)
    assert max(source.count for source in sources) >= 60


def test_a_readers_own_problem_is_shrunk_by_its_strategy():
    numbers = supply(Number, replace(QUICK, cases_per_task=20))
    assert numbers.shrunk(Number(900), ("drawn", 0), seeded(0), lambda source: source.number > 77) == Number(78)


def test_a_textbook_problem_has_its_own_families_unless_a_subclass_brings_instances():
    class Cubic(VertexCover):
        @classmethod
        def instances(cls):
            return st.just(cls(2, [(0, 1)], 1))

    assert ("cubic", 0) in supply(VertexCover, QUICK).keys([], searched=True)
    assert supply(Cubic, QUICK).keys([], searched=True) == [("drawn", 0)]


def test_what_a_subclass_refuses_is_left_out():
    class Sparse(VertexCover):
        def __post_init__(self):
            super().__post_init__()
            assert len(self.edges) < 4

    drawn = list(supply(Sparse, QUICK).sources(("uniform", 0), seeded(0), [], no_label))
    assert 0 < len(drawn) < QUICK.cases_per_task


def test_a_subclass_with_another_field_needs_its_own_instances():
    @dataclass(frozen=True)
    class Weighted(VertexCover):
        weights: tuple

    with pytest.raises(Unsupported, match="Weighted cannot be made from vertices, edges, k alone"):
        supply(Weighted, QUICK)


class WithoutDecorator(Problem):
    def instances(cls):
        return st.just(cls())


class WithoutChoices(Problem):
    @classmethod
    def instances(cls):
        return st.integers(0, 1).flatmap(lambda count: st.sampled_from([cls()] * count))


@pytest.mark.parametrize(("kind", "words"), [(WithoutDecorator, "@classmethod"), (WithoutChoices, "length-zero")])
def test_a_slip_in_a_strategy_is_bad_input(kind, words):
    with pytest.raises(Unsupported, match=f"{kind.__name__}.instances: .*{words}"):
        supply(kind, QUICK).smallest(seeded(0))
