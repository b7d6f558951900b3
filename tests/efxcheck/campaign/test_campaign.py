"""The same seed gives the same bytes, however the work is spread or interrupted."""

import os
import re
import signal
import subprocess
import sys
import time

import psutil
import pytest

from efxcheck import InputError
from efxcheck.campaign.executors import executor
from efxcheck.campaign.resuming import Campaign, code_fingerprint
from efxcheck.campaign.verification import Catalogue, verify
from efxcheck.paper.claims import select

SOME = ["lemma-15-repaired", "theorem-13-printed", "lemma-4-printed", "--profile", "quick", "--html"]


def tree(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_jobs_and_hash_seed_do_not_change_a_byte(cli, tmp_path):
    assert cli("verify", *SOME, "--jobs", 1, "--out", "a", PYTHONHASHSEED="1").returncode == 0
    assert cli("verify", *SOME, "--jobs", 2, "--out", "b", PYTHONHASHSEED="2").returncode == 0
    assert tree(tmp_path / "a") == tree(tmp_path / "b")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "b"]


@pytest.mark.parametrize("stop", ["kill"] + ["ctrl-c"] * (sys.platform != "win32"))
def test_a_stopped_run_keeps_the_old_reports_and_resumes(cli, tmp_path, stop):
    assert cli("verify", "example-1", "--out", "out").returncode == 0
    before = tree(tmp_path / "out")
    command = [sys.executable, "-m", "efxcheck", "verify", *SOME, "--jobs", "2", "--out", "out"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as process:
        while len(list(tmp_path.glob(".out.campaign/*/*.json"))) < 5 and process.poll() is None:
            time.sleep(0.01)
        workers = psutil.Process(process.pid).children(recursive=True)
        process.kill() if stop == "kill" else process.send_signal(signal.SIGINT)
    assert process.returncode != 0
    assert workers
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in psutil.wait_procs(workers, 5)[1])
    assert tree(tmp_path / "out") == before

    assert "resuming" in cli("verify", *SOME, "--out", "out").stderr
    cli("verify", *SOME, "--out", "fresh")
    assert tree(tmp_path / "out") == tree(tmp_path / "fresh")


def test_saved_shards_are_used_and_damaged_ones_redone(tmp_path):
    campaign, claims = Campaign(tmp_path / "out", "quick", 0, "code"), select(["observation-3-differing"])
    first = verify(claims, campaign=campaign)
    [path] = campaign.folder.iterdir()
    path.write_text(re.sub('"met": "[^"]*"', f'"met": "{"".join(str(k) * 12 for k in range(7))}"', path.read_text()))
    assert verify(claims, campaign=campaign)[0].claims[0].cases == 7
    path.write_text('{"form')
    assert verify(claims, campaign=campaign) == first
    path.write_text('{"format": 9}')
    with pytest.raises(InputError, match="version 9 is unknown"):
        verify(claims, campaign=campaign)


def test_a_dask_cluster_survives_a_killed_worker():
    from distributed import Client, LocalCluster

    claims, killed = select(["textbook-equal-partition", "lemma-4-printed"]), []
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        workers = list(client.run(os.getpid).values())

        def kill_one(done, total):
            if done >= 5 and not killed:
                killed.append(workers[0])
                psutil.Process(workers[0]).kill()

        with executor(1, cluster.scheduler_address) as execute:
            spread = verify(claims, "quick", 0, execute, Catalogue(select, (), code_fingerprint()), advance=kill_one)
    assert killed
    assert spread == verify(claims, "quick", 0)
