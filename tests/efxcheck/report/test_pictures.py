import pytest

from efxcheck.report import pictures
from efxcheck.report.drawing.canvas import canvas


def empty_figure():
    figure, _ = canvas(width=1, height=1)
    return figure


def broken_figure():
    raise ValueError("no room")


def test_a_figure_has_the_same_bytes_every_time():
    assert pictures.picture(empty_figure) == pictures.picture(empty_figure)


def test_a_page_in_a_subfolder_links_up_to_its_figure(blank_figures):
    files = {}
    assert pictures.image(empty_figure, "Nothing", "figures/a.svg", files, "../") == "![Nothing](../figures/a.svg)"
    assert list(files) == ["figures/a.svg"]


def test_a_figure_on_a_second_page_is_not_drawn_again():
    files = {"figures/a.svg": "<svg/>"}
    assert pictures.image(broken_figure, "Nothing", "figures/a.svg", files) == "![Nothing](figures/a.svg)"


def test_a_figure_that_fails_leaves_a_note_and_no_file():
    files = {}
    with pytest.warns(UserWarning, match="no room"):
        assert "could not be drawn" in pictures.image(broken_figure, "Nothing", "figures/a.svg", files)
    assert files == {}
