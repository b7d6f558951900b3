"""The loop in which solvers take turns, shown with solvers that only record what they were given."""

from math import inf
from types import SimpleNamespace
from typing import get_args, get_type_hints

import pytest

from problems import MinCostEFx
from solvers import Breakdown, Refusal
from solvers.budget import Budget
from solvers.catalogue import CATALOGUE, LOCAL_SEARCH
from solvers.progress import Progress
from solvers.turns import Plan, Turn, take_turns

INSTANCE = MinCostEFx.with_factors([2, 1], [1, 3])


class Scripted:
    """A solver that notes the work allowed at each of its turns in `log`, and then does what `act` says."""

    def __init__(self, name, log, act, complete=True):
        self.name, self.log, self.act, self.complete = name, log, act, complete

    def load(self, budget):
        return SimpleNamespace(search=self.search)

    def search(self, progress, budget):
        self.log.append((self.name, budget.work))
        self.act(progress, budget)


def decline(progress, budget):
    raise Refusal("too large")


def break_down(progress, budget):
    raise Breakdown("its process died")


def give_up(progress, budget):
    pass


def needs(work):
    """Finds the optimum if it is allowed this much work, and otherwise uses up what it has."""

    def act(progress, budget):
        if budget.work < work:
            budget.spend(budget.work)
        else:
            progress.offer([[0], [1]])
            progress.close()

    return act


def test_allowances_grow_until_a_solver_finishes():
    log = []
    slow, quick = Scripted("slow", log, needs(1000)), Scripted("quick", log, needs(15))
    progress = Progress(INSTANCE)
    last = take_turns(Plan(each_round=[Turn(slow, 1), Turn(quick, 2)], growth=10), progress, Budget())
    assert log == [("slow", 1), ("quick", 2), ("slow", 10), ("quick", 20)]
    assert (last, progress.cost, progress.closed) == ("quick", 5, True)


def test_a_turn_is_only_for_the_instances_that_it_names():
    log = []
    many = Turn(Scripted("many", log, needs(0)), when=lambda instance: instance.agent_count > 2)
    take_turns(Plan(opening=[many, Turn(Scripted("any", log, needs(0)))]), Progress(INSTANCE), Budget())
    assert log == [("any", inf)]


def test_the_only_solver_left_is_not_interrupted():
    log = []
    turns = [Turn(Scripted("declines", log, decline), 1), Turn(Scripted("left", log, needs(1000)), 1)]
    take_turns(Plan(each_round=turns, growth=2), Progress(INSTANCE), Budget())
    assert log == [("declines", 1), ("left", inf)]


def test_the_last_resort_comes_once_more_work_would_not_help():
    log = []
    turns = [Turn(Scripted("declines", log, decline), 1), Turn(Scripted("gives up", log, give_up, complete=False), 1)]
    plan = Plan(each_round=turns, growth=2, last_resort=Scripted("last", log, give_up))
    progress = Progress(INSTANCE)
    assert take_turns(plan, progress, Budget(work=50)) == "last"
    assert [name for name, _ in log] == ["declines", "gives up", "last"]
    assert not progress.closed


def test_a_named_solver_that_declines_is_an_error():
    plan = Plan(opening=[Turn(Scripted("named", [], decline))], automatic=False)
    with pytest.raises(Refusal, match="too large"):
        take_turns(plan, Progress(INSTANCE), Budget())


def test_a_breakdown_is_passed_over_with_a_warning():
    plan = Plan(opening=[Turn(Scripted("first", [], break_down)), Turn(Scripted("second", [], needs(0)))])
    with pytest.warns(RuntimeWarning, match="goes on without first: its process died"):
        assert take_turns(plan, Progress(INSTANCE), Budget()) == "second"


@pytest.mark.parametrize("solver", [*CATALOGUE, LOCAL_SEARCH], ids=lambda solver: solver.module)
def test_the_catalogue_says_what_each_search_takes(solver):
    annotation = get_type_hints(solver.load(Budget()).search)["progress"]
    [takes] = get_args(annotation)
    # One search may serve several problems, each with a line of its own.
    assert solver.takes in (get_args(takes) or (takes,))
