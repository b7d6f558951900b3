from efxcheck.report.drawing.graph import layered


def test_edges_run_to_the_right_and_no_two_boxes_meet():
    edges = {("a", "b"): False, ("b", "c"): False, ("a", "c"): True, ("d", "c"): False, ("x", "y"): False}
    [axes] = layered(edges, dict.fromkeys("abcdxy", "white")).axes
    places = {text.get_text(): text.get_position() for text in axes.texts}
    column = {name: x for name, (x, _) in places.items()}
    assert all(column[start] < column[end] for start, end in edges)
    assert len(set(places.values())) == 6
