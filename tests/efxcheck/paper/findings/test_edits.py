import pytest

from efxcheck.paper.findings.edits import applied, edit_at
from problems import InputError

LINES = ["one\n", "two\n", "three\n"]


@pytest.mark.parametrize(
    ("edits", "text"),
    [
        ({"line 1": "a\nb"}, "a\nb\ntwo\nthree\n"),
        ({"lines 2 to 3": "a"}, "one\na\n"),
        ({"line 2": ""}, "one\nthree\n"),
        ({"after line 3": "a"}, "one\ntwo\nthree\na\n"),
        ({"line 3, columns 2 to 5": "o"}, "one\ntwo\nto\n"),
        ({"line 1, column 3": "", "line 1, column 1": "up"}, "upn\ntwo\nthree\n"),
        ({"line 2": "b", "after line 1": "a", "line 1, column 3": "!"}, "on!\na\nb\nthree\n"),
        ({"after line 1": "b", "line 1": "a"}, "a\nb\ntwo\nthree\n"),
    ],
)
def test_edits_name_places_of_the_unchanged_text(edits, text):
    assert applied([edit_at(place, latex) for place, latex in edits.items()], LINES) == text


@pytest.mark.parametrize(
    "places",
    [
        ("lines 1 to 2", "line 2"),
        ("lines 1 to 2", "after line 1"),
        ("after line 1", "after line 1"),
        ("line 2", "line 2, column 2"),
        ("line 3, columns 1 to 2", "line 3, columns 2 to 3"),
    ],
)
def test_edits_that_overlap_are_refused(places):
    with pytest.raises(InputError, match="overlap"):
        applied([edit_at(place, "x") for place in places], LINES)


@pytest.mark.parametrize("place", ["line 4", "after line 4", "line 1, column 4", "lines 3 to 4"])
def test_a_place_beyond_the_text_is_refused(place):
    with pytest.raises(InputError, match="the paper has no line"):
        applied([edit_at(place, "x")], LINES)


@pytest.mark.parametrize("place", ["", "line 0", "line 1-3", "7", "line 1, column 0", "before line 2"])
def test_an_unknown_place_is_refused(place):
    with pytest.raises(InputError, match="such as 'line 7'"):
        edit_at(place, "x")
