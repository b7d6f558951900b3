import pytest

from efxcheck import FairDivision
from efxcheck.generators import seeded
from efxcheck.generators.allocations import Box, Shape, drawn, points
from efxcheck.profiles import PROFILES


def test_a_tempting_instance_has_one_free_allocation_and_it_is_unfair():
    instance = Shape(agents=(3, 3), items=(6, 6), values=(1, 6), costs=(1, 3), tempting=True).draw(seeded(0))
    free = [[item for item, cost in enumerate(row) if cost == 0] for row in instance.costs]
    assert instance.is_allocation(free)
    assert not instance.is_fair(free)


def test_a_box_has_every_instance_once():
    box = Box(agents=1, items=(1, 2), values=1, prices=1)
    # There are four kinds of item, and so ten multisets of two.
    assert len(list(box.instances(PROFILES["quick"]))) == 4
    assert len(set(box.instances(PROFILES["standard"]))) == 4 + 10


def test_an_agent_spends_all_its_points():
    assert sum(points(seeded(0), items=7, total=1000)) == 1000


@pytest.mark.parametrize(("family", "least", "greatest"), [("uniform", 0, 2), ("chores", -2, 0), ("mixed", -2, 2)])
def test_the_signs_of_the_values(family, least, greatest):
    [values] = drawn(FairDivision, family, seeded(0), agents=1, items=50, top=2, priced=False).values
    assert (min(values), max(values)) == (least, greatest)
