"""Each bound of branch and bound on its own: it never cuts off an optimum, and one step further it would."""

import pytest

from solvers.branch_and_bound import walk
from solvers.branch_and_bound.tables import NO_TWIN
from tests.solvers.small_instances import misses_an_optimum, never_compile, plus, solved


def zero(*arguments):
    return 0


def no_needs(tables, state):
    state.needs[:] = [0] * tables.n


# For each bound, a stand-in that cuts nothing.
SWITCHED_OFF = {
    "twin_was_tried": lambda tables, state, agent: False,
    "first_choice": zero,
    "need_of_cheapest_agent": zero,
    "note_swap_needs": no_needs,
    "floor_with_room": lambda tables, state, depth, floor, best_cost: floor,
    "floor_from_cheapest_agent": zero,
    "floor_from_need": zero,
    "cheapest_finish": zero,
    "least_surcharge": zero,
    "items_needed": zero,
}
# These bounds work on what another one gives them.
FED_BY = {"floor_from_cheapest_agent": "need_of_cheapest_agent", "floor_from_need": "note_swap_needs"}


def whatever_the_load(twin_was_tried):
    return lambda tables, state, agent: tables.twins[agent] != NO_TWIN


def whatever_the_item(first_choice):
    return lambda tables, depth, previous_choice: previous_choice


def higher_needs(note_swap_needs):
    def faulty(tables, state):
        note_swap_needs(tables, state)
        state.needs[:] = [need + 1 if need > 0 else 0 for need in state.needs]

    return faulty


def above_the_need(floor_from_need):
    return lambda tables, depth, need: need + 1


FAULTS = {
    "twin_was_tried": whatever_the_load,
    "first_choice": whatever_the_item,
    "need_of_cheapest_agent": plus(1),
    "note_swap_needs": higher_needs,
    "floor_with_room": plus(1),
    "floor_from_cheapest_agent": plus(1),
    "floor_from_need": above_the_need,
    "cheapest_finish": plus(1),
    "least_surcharge": plus(1),
    "items_needed": plus(1),
}


@pytest.mark.parametrize("name", SWITCHED_OFF)
def test_a_bound_is_valid_and_tight(name, monkeypatch):
    never_compile(monkeypatch)
    for other, stand_in in SWITCHED_OFF.items():
        if other not in (name, FED_BY.get(name)):
            monkeypatch.setattr(walk, other, stand_in)
    assert not misses_an_optimum("branch-and-bound", solved())

    monkeypatch.setattr(walk, name, FAULTS[name](getattr(walk, name)))
    assert misses_an_optimum("branch-and-bound", solved())
