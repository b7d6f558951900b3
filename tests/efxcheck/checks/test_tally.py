from efxcheck.checks.tally import Tally, distinct_by_family


def test_an_instance_that_any_task_decided_is_not_undecided():
    first, second = Tally.empty("drawn"), Tally.empty("enough")
    first.met["undecided"] = "a" * 12 + "b" * 12
    second.met["no"] = "a" * 12
    assert [(row.no, row.undecided) for row in distinct_by_family([first, second])] == [(0, 1), (1, 0)]
