import os
import signal
import subprocess
import sys
import time
from functools import partial

import pytest

from scriven.workspace.running import cores, pool, process
from scriven.workspace.running.batch import BatchOptions, run
from scriven.workspace.storage.locks import holder
from scriven.workspace.storage.session import Session
from tests.support import tasks
from tests.support.folders import small_folder
from tests.support.pages import load

TWO = BatchOptions(jobs=2)
HOLDING = """
import functools, pathlib, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job starts with it ignored
from scriven.workspace.running import batch
from scriven.workspace.discovery import finding
from tests.support import tasks
options = batch.BatchOptions(jobs=2)
try:
    list(batch.run(functools.partial(tasks.hold, options), finding.find_pages([pathlib.Path(sys.argv[1])]), options))
except KeyboardInterrupt:
    sys.exit(130)
"""


@pytest.fixture(params=["fork", "spawn"])
def start_method(request, monkeypatch):
    monkeypatch.setattr(process, "_can_fork", lambda: request.param == "fork")


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_no_page_stops_another(tmp_path, start_method):
    outcomes = list(run(tasks.misbehave, small_folder(tmp_path, 7), TWO))
    assert [outcome.result for outcome in outcomes] == ["p0", None, None, None, "p4", "p5", "p6"]
    assert outcomes[1].error == f"{tmp_path}/p1.xml: it will not do"
    assert "p2.xml: a fault in Scriven (KeyError at tasks.py" in outcomes[2].error
    assert "p3.xml: the process working on it died (killed" in outcomes[3].error


def test_a_dead_workers_page_is_done_once_by_another(tmp_path, start_method):
    sources = small_folder(tmp_path, 6)
    outcomes = list(run(partial(tasks.sign, TWO, die_on="p2"), sources, TWO))
    assert [outcome.error for outcome in outcomes] == [None] * 6
    assert [load(source.record).element.get("times") for source in sources] == ["1"] * 6


def test_a_model_goes_to_each_worker_once_and_workers_wait_for_the_reader(tmp_path, start_method):
    tasks.Model.pickled = 0
    outcomes = run(tasks.Model(), small_folder(tmp_path, 60), TWO)
    for done, outcome in enumerate(outcomes):
        assert outcome.result == f"p{done}"
        assert len(list(tmp_path.glob("*.seen"))) <= done + 2 * pool.AHEAD
    assert tasks.Model.pickled <= 2


def test_workers_use_one_blas_thread(tmp_path, start_method, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    assert all(outcome.result <= {1} for outcome in run(tasks.blas_threads, small_folder(tmp_path, 2), TWO))


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="this system has no affinity")
def test_only_the_cores_allowed_are_counted(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {3})
    assert cores.usable_cores() == 1


def test_a_page_in_use_is_reported_and_left(tmp_path):
    sources = small_folder(tmp_path, 2)
    (session := Session(sources, "ada")).take(0)
    first, second = run(partial(tasks.sign, TWO), sources, BatchOptions(jobs=1))
    assert "p0.xml: in use by ada" in first.error
    assert second.error is None
    assert "times" not in load(sources[0].record).element.attrib
    session.close()


@pytest.mark.parametrize("ending", ["ctrl+c", "kill"])
def test_workers_end_with_their_run(tmp_path, request, ending):
    sources = small_folder(tmp_path, 4)
    command = [sys.executable, "-c", HOLDING, tmp_path]
    with subprocess.Popen(command, cwd=request.config.rootpath, stderr=subprocess.PIPE, start_new_session=True) as job:
        wait_until(lambda: all(it.record.with_suffix(".held").exists() and holder(it.record) for it in sources[:2]))
        if ending == "ctrl+c":
            os.killpg(job.pid, signal.SIGINT)
        else:
            job.kill()
        assert job.communicate(timeout=30)[1] == b""
    assert not list(tmp_path.rglob("*.lock"))
