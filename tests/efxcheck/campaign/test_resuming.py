"""A run that was stopped goes on from its saved tasks, and gives the same bytes."""

import json
import signal
import subprocess
import sys
import time

import psutil
import pytest

from efxcheck import InputError
from efxcheck.campaign.resuming import Campaign, Task
from efxcheck.campaign.verification import tasks_of, verify
from efxcheck.checks.coverage import mark
from efxcheck.checks.tasks import Numbered
from efxcheck.paper.claims import select

NOT_ON_WINDOWS = pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")


@pytest.mark.parametrize(
    "stop",
    [
        pytest.param(lambda process: process.kill(), id="kill"),
        pytest.param(lambda process: process.send_signal(signal.SIGINT), id="ctrl-c", marks=NOT_ON_WINDOWS),
    ],
)
@pytest.mark.large_processes
def test_a_stopped_run_keeps_the_old_reports_and_resumes(cli, tmp_path, short_run, files_in, stop):
    assert cli("verify", "example-1", "--out", "out").returncode == 0
    old_report = files_in(tmp_path / "out")

    command = [sys.executable, "-m", "efxcheck", *short_run, "--jobs", "2", "--out", "out"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as process:
        while len(list(tmp_path.glob(".out.campaign/*/*.json"))) < 5 and process.poll() is None:
            time.sleep(0.01)
        workers = psutil.Process(process.pid).children(recursive=True)
        stop(process)
    assert process.returncode != 0
    assert workers
    _, remaining = psutil.wait_procs(workers, timeout=5)
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in remaining)
    assert files_in(tmp_path / "out") == old_report

    assert "resuming" in cli(*short_run, "--out", "out").stderr
    cli(*short_run, "--out", "fresh")
    assert files_in(tmp_path / "out") == files_in(tmp_path / "fresh")


def test_a_saved_task_is_used_and_a_damaged_one_redone(tmp_path):
    claims = select(["observation-3-differing"])
    campaign = Campaign(tmp_path / "out", profile="quick", seed=0, fingerprint="code")
    first = verify(claims, campaign=campaign)
    [path] = campaign.folder.iterdir()

    saved = json.loads(path.read_text())
    saved["shard"]["met"] = "".join(mark(case) for case in range(7))
    path.write_text(json.dumps(saved))
    results, _ = verify(claims, campaign=campaign)
    assert results.claims[0].cases == 7

    path.write_text('{"form')
    assert verify(claims, campaign=campaign) == first

    path.write_text('{"format": 9}')
    with pytest.raises(InputError, match="version 9 is unknown"):
        verify(claims, campaign=campaign)


@pytest.mark.parametrize(
    ("claim", "suffixes"),
    [
        ("theorem-1-printed", ["_small_3_0_1", "_planted_0", "_proof_0_2", "_proof_6_2"]),
        ("theorem-1-mutants", ["_0", "_1"]),
        ("theorem-11-repaired", ["_0", "_box"]),
    ],
)
def test_a_tasks_file_is_named_after_its_claim_and_key(tmp_path, claim, suffixes):
    """The same fields seed the task, so a change here would change the results too."""
    campaign = Campaign(tmp_path / "out", profile="quick", seed=0, fingerprint="code")
    for task in tasks_of(select([claim]), "quick"):
        campaign.save(task, {})
    for suffix in suffixes:
        assert (campaign.folder / f"{claim}{suffix}.json").exists()


def test_tasks_of_another_effort_are_not_resumed(tmp_path):
    task = Task("g", Numbered(0))
    Campaign(tmp_path / "out", "quick", 0, "code").save(task, {"yes": 1})
    assert Campaign(tmp_path / "out", "quick", 0, "code", effort=1.0).load(task) == {"yes": 1}
    assert Campaign(tmp_path / "out", "quick", 0, "code", effort=5.0).load(task) is None
