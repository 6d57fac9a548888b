"""A real Dask scheduler and worker processes, on loopback."""

import socket
import subprocess
import sys
from functools import partial

import pytest

from scriven.errors import ScrivenError
from scriven.workspace.running import cluster
from scriven.workspace.running.batch import BatchOptions, run
from tests.support import tasks
from tests.support.folders import small_folder
from tests.support.pages import load

distributed = pytest.importorskip("distributed")


@pytest.fixture
def scheduler():
    with distributed.LocalCluster(
        n_workers=0, host="127.0.0.1", scheduler_port=0, dashboard_address="127.0.0.1:0", silence_logs=50
    ) as local:
        yield local


@pytest.fixture
def address(scheduler, request, tmp_path):
    """Of a scheduler with two workers that nobody restarts."""
    command = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler.scheduler_address, "--no-nanny"]
    command += ["--nthreads=1", "--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    command += [f"--local-directory={tmp_path}/dask"]
    workers = [subprocess.Popen(command, cwd=request.config.rootpath) for _ in range(2)]
    try:
        scheduler.wait_for_workers(2, timeout=120)
        yield scheduler.scheduler_address
    finally:
        for worker in workers:
            worker.kill()
            worker.wait()


def test_a_run_outlives_a_worker_killed_midway(address, tmp_path):
    sources = small_folder(tmp_path / "pages", 40)
    options = BatchOptions(scheduler=address)
    outcomes = list(run(partial(tasks.sign, options, die_on="p20"), sources, options))
    assert [(outcome.source, outcome.error) for outcome in outcomes] == [(source, None) for source in sources]
    assert len({outcome.result for outcome in outcomes[:20]}) == 2
    assert len({outcome.result for outcome in outcomes[-5:]}) == 1
    assert all("times" in load(source.record).element.attrib for source in sources)

    tasks.Model.pickled = 0
    assert [outcome.result for outcome in run(tasks.Model(), sources, options)] == [page.stem for page in sources]
    assert tasks.Model.pickled == 1
    assert "will not do" in next(run(tasks.misbehave, sources[1:2], options)).error


def test_a_cluster_without_workers_is_given_up(scheduler, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_WORKERS_WITHIN", 0.1)
    monkeypatch.setattr(cluster, "_LOOK_EVERY", 0.05)
    with pytest.raises(ScrivenError, match="no worker"):
        list(run(tasks.Model(), small_folder(tmp_path), BatchOptions(scheduler=scheduler.scheduler_address)))


def test_an_address_where_nothing_listens_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_WITHIN", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(ScrivenError, match=f"{address}: no Dask scheduler answers"):
            list(run(tasks.Model(), small_folder(tmp_path), BatchOptions(scheduler=address)))


def test_without_dask_the_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ScrivenError, match=r"pip install .*\[cluster\]"):
        list(run(tasks.Model(), small_folder(tmp_path), BatchOptions(scheduler="unused")))
