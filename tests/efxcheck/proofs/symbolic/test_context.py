"""Following code down every path."""

import pytest

from efxcheck.proofs.symbolic.context import MAX_PATHS, Context
from efxcheck.proofs.symbolic.errors import TooManyPaths
from tests.efxcheck.proofs.judges import is_true


def test_the_paths_cover_every_input_and_leave_out_what_cannot_happen():
    context = Context()
    x = context.integer("x")

    def size():
        if x > 9:
            return "impossible" if x < 5 else "large"
        return "small" if x > 0 else "none"

    paths = context.paths(size)
    assert [path.result for path in paths] == ["large", "small", "none"]
    assert is_true(context, context.any(path.condition for path in paths))


@pytest.mark.parametrize(("cases", "complete"), [(MAX_PATHS, True), (MAX_PATHS + 1, False)])
def test_paths_that_were_not_followed_end_in_an_error(cases, complete):
    context = Context()
    x = context.integer("x")
    paths = context.paths(lambda: any(x == case for case in range(cases - 1)))
    assert isinstance(paths[-1].error, TooManyPaths) != complete


def test_a_rerun_that_takes_other_decisions_is_an_error():
    context = Context()
    x = context.integer("x")
    calls = []

    def branches_only_once():
        calls.append(None)
        return len(calls) == 1 and bool(x > 0)

    assert "same way twice" in str(context.paths(branches_only_once)[-1].error)


def test_a_branch_whose_other_side_nobody_would_follow_is_refused():
    with pytest.raises(AssertionError, match="outside"):
        bool(Context().integer("x") > 0)
