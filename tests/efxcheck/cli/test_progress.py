import queue

from efxcheck.cli import progress


def test_a_long_run_says_how_far_it_has_come_though_no_step_ends(monkeypatch):
    lines = queue.SimpleQueue()
    monkeypatch.setattr(progress, "INTERVAL", 0.01)
    monkeypatch.setattr(progress, "warn", lines.put)
    with progress.shown(in_lines=True) as advance:
        advance(3, 20)
        while "starting" in (line := lines.get(timeout=60)):
            pass
    assert line.endswith("3 of 20 steps are done")
