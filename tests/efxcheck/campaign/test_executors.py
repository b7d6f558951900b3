"""The same seed gives the same bytes, however the work is spread."""

import os

import psutil
import pytest

from efxcheck.campaign.executors import executor
from efxcheck.campaign.resuming import code_fingerprint
from efxcheck.campaign.verification import Catalogue, verify
from efxcheck.paper.claims import select


@pytest.mark.large_processes
def test_jobs_and_hash_seed_do_not_change_a_byte(cli, tmp_path, short_run, files_in):
    assert cli(*short_run, "--jobs", 1, "--out", "a", PYTHONHASHSEED="1").returncode == 0
    assert cli(*short_run, "--jobs", 2, "--out", "b", PYTHONHASHSEED="2").returncode == 0
    assert files_in(tmp_path / "a") == files_in(tmp_path / "b")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "b"]


@pytest.mark.large_processes
def test_a_dask_cluster_survives_a_killed_worker():
    from distributed import Client, LocalCluster

    claims = select(["textbook-equal-partition", "lemma-4-printed"])
    catalogue = Catalogue(select, files=(), fingerprint=code_fingerprint())
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    killed = []
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        victim, _ = client.run(os.getpid).values()

        def kill_after_five_tasks(done, total):
            if done >= 5 and not killed:
                killed.append(victim)
                psutil.Process(victim).kill()

        with executor(1, cluster.scheduler_address) as execute:
            on_cluster = verify(claims, execute=execute, catalogue=catalogue, advance=kill_after_five_tasks)
    assert killed
    assert on_cluster == verify(claims)
