"""Programs and files of each release keep working. The folders beside this file are frozen: never regenerate them."""

import doctest
import pickle
from dataclasses import fields
from pathlib import Path

import pytest

from efxcheck import Decision, check, solve
from tests.released.objects import MAKERS

HERE = Path(__file__).parent
each_release = pytest.mark.parametrize("release", MAKERS)


def stored_and_fresh(release, kind):
    """Pair each object of one kind that a release pickled with the same object as it is made today."""
    stored = pickle.loads((HERE / release / "objects.pickle").read_bytes())[kind]
    fresh = MAKERS[release]()[kind]
    assert stored.keys() == fresh.keys()
    return [(stored[name], fresh[name]) for name in fresh]


@each_release
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_released_program_prints_what_it_did(release, monkeypatch):
    monkeypatch.chdir(HERE / release)
    failed, attempted = doctest.testfile("program.txt", module_relative=False, encoding="utf-8")
    assert failed == 0
    assert attempted > 15


@each_release
def test_pickled_instances_load_whole(release):
    for stored, fresh in stored_and_fresh(release, "instances"):
        assert stored == fresh
        assert stored.deal_shape == stored.grouping_shape == fresh.grouping_shape
        assert solve(stored) == solve(fresh)


@each_release
def test_pickled_results_load_whole(release):
    for stored, fresh in stored_and_fresh(release, "results"):
        assert all(hasattr(stored, field.name) for field in fields(fresh))
        assert (stored, repr(stored), stored.to_record()) == (fresh, repr(fresh), fresh.to_record())
        assert stored._repr_html_()
        assert pickle.loads(pickle.dumps(stored)) == fresh


@each_release
def test_pickled_outcomes_load_whole(release):
    for stored, fresh in stored_and_fresh(release, "outcomes"):
        assert all(hasattr(stored, field.name) for field in fields(fresh))
        for name in ("source", "source_answer", "target_answer", "bounds", "failure", "guarded"):
            assert getattr(stored, name) == getattr(fresh, name)
        assert stored.reduced.target == fresh.reduced.target
        assert stored._repr_html_()
        step = stored.reduced.steps[0]
        assert check(step.reduction, step.source).failure is None


class Annotated(Decision):
    pass


def test_a_subclass_of_a_result_keeps_its_own_attributes():
    result = Annotated("no")
    result.comment = "checked"
    assert pickle.loads(pickle.dumps(result)).comment == "checked"
