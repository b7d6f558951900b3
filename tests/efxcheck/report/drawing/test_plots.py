from efxcheck.report.drawing import ratios


def test_the_observed_gap_is_drawn_above_its_bounds(entries):
    [axes] = ratios(entries["theorem-13-gap"].details.gaps.rows, "m", "").axes
    observed, sharper, promised = (line.get_ydata() for line in axes.lines)
    assert all(observed >= sharper)
    assert all(sharper >= promised)
    assert axes.get_xscale() == "log"
