"""A real Dask cluster on 127.0.0.1. Its workers run in another folder, so they see none of the study's files."""

import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import wecopt
from tests.helpers.faults import faulty_study, free_port, same_trials, start_run, wait_for_trials
from tests.helpers.support import ROOT
from wecopt.executors import time_limit
from wecopt.executors.cluster import Cluster

distributed = pytest.importorskip("distributed")


def start(folder, *arguments):
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("cluster"), free_port()
    address = f"tcp://127.0.0.1:{port}"
    processes = [start(folder, "scheduler", "--port", str(port), "--dashboard-address", "127.0.0.1:0")]
    worker = ["worker", address, "--nthreads", "1", "--no-nanny", "--dashboard-address", "127.0.0.1:0"]
    processes += [start(folder, *worker) for _ in range(2)]
    try:
        with distributed.Client(address, timeout=90) as client:
            client.wait_for_workers(2, timeout=90)
        yield SimpleNamespace(address=address, scheduler=processes[0], workers=processes[1:])
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_device_file_and_a_site_reach_the_workers(cluster):
    shutil.copy(ROOT / "studies" / "made-up-site.csv", "site.csv")
    study = faulty_study("pass", waves={"site": "site.csv"})
    calm = wecopt.run(study, "calm")
    wecopt.run(study, trials=1)
    for name in ("model.py", "site.csv"):
        Path(name).unlink()
    same_trials(wecopt.resume("faulty", trials=80, scheduler=cluster.address), calm)


def test_coefficients_reach_the_workers(cluster, cli):
    cli("init", "bem-body")
    calm = wecopt.run("bem-body.toml", "calm", trials=30)
    wecopt.run("bem-body.toml", trials=1)
    for path in Path().glob("*.*"):
        path.unlink()
    same_trials(wecopt.resume("bem-body", trials=30, scheduler=cluster.address), calm)


def test_a_model_that_hangs(cluster):
    """It hangs in the first trial, whose extra time for set-up is cut to a second. This model needs none."""

    def allow_for_set_up(seconds):
        time_limit._LONGEST = seconds

    study = faulty_study("if self.x == 0.5: time.sleep(600)", search={"method": "random", "trials": 12})
    with distributed.Client(cluster.address, set_as_default=False) as client:
        client.run(allow_for_set_up, 1.0)
        try:
            states = wecopt.run(study, scheduler=cluster.address, timeout=1).trials.state.tolist()
        finally:
            client.run(allow_for_set_up, time_limit._LONGEST)
    assert states == ["failed"] + ["complete"] * 11


def test_a_worker_with_another_release_is_refused(cluster, monkeypatch):
    monkeypatch.setattr("wecopt.executors.cluster.__version__", "0.0")
    with pytest.raises(wecopt.WecoptError, match=r"not 0\.0\. Install the same release"):
        wecopt.run(faulty_study("pass"), scheduler=cluster.address)


def test_a_scheduler_with_no_workers_is_pointed_out(cluster, monkeypatch):
    monkeypatch.setattr(distributed.Client, "nthreads", lambda self: {})
    with pytest.warns(wecopt.WecoptWarning, match="no workers yet"):
        Cluster(dict, cluster.address).close()


def test_losing_a_worker_and_then_the_scheduler(cluster):
    with start_run("results", "--scheduler", cluster.address) as run:
        count = wait_for_trials("results")
        cluster.workers[0].kill()
        wait_for_trials("results", beyond=count + 300)
        cluster.scheduler.kill()
        assert run.exit_code(90) == 2 and "Every finished trial is stored" in run.errors
        assert "Traceback" not in run.errors
    resumed = wecopt.resume("table1-b", more=20)
    same_trials(resumed, wecopt.run("table1-b", "calm", trials=len(resumed.trials)))


def test_no_scheduler(cli, monkeypatch):
    monkeypatch.setattr("wecopt.executors.cluster.CONNECT_SECONDS", 0.1)
    assert "dask scheduler" in cli("run", "table1-c", "--scheduler", f"tcp://127.0.0.1:{free_port()}", code=2).err


def test_a_cluster_needs_its_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(wecopt.WecoptError, match="its extra 'dask'"):
        Cluster(dict, f"tcp://127.0.0.1:{free_port()}")
