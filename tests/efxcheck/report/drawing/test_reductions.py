from efxcheck.report.drawing import reduction_graph


def test_each_problem_is_named_once():
    [axes] = reduction_graph({("a", "b"): "Lemma 1", ("a", "mincost-efx"): "Theorem 2"}).axes
    words = [text.get_text() for text in axes.texts if text.get_text()]
    assert sorted(words) == ["Lemma 1", "Theorem 2", "a", "b", "mincost-efx"]
