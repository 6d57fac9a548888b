import math
import os
import queue
import select
import subprocess
import sys

import pytest

from scriven.workspace.running.worker import Task, Worker


@pytest.fixture
def ask():
    deliveries = queue.Queue()
    worker = Worker(deliveries.put)

    def ask(task):
        answers = []
        worker.submit(task, answers.append, lambda cause: answers.append(f"failed: {cause}"))
        deliveries.get(timeout=60)()
        return answers[0]

    yield ask
    worker.close()


def test_a_worker_answers_and_outlives_faults_and_its_own_death(ask):
    first = ask(Task(os.getpid))
    assert first != os.getpid()
    assert ask(Task(math.sqrt, -1)).startswith("failed: a fault in Scriven (ValueError")
    assert ask(Task(print, (n for n in ()))).startswith("failed: a fault in Scriven (TypeError")
    assert "ended unexpectedly" in ask(Task(os._exit, 1))
    assert ask(Task(os.getpid)) not in (first, os.getpid())


def test_a_busy_worker_ends_when_its_owner_is_killed(tmp_path):
    """The worker holds a pipe open, which reaches its end only when the worker does."""
    os.mkfifo(pipe := tmp_path / "pipe")
    owner = f"""
import os, time
from scriven.workspace.running.worker import Task, Worker
worker = Worker(print)
worker.submit(Task(os.open, {str(pipe)!r}, {os.O_WRONLY}), print, print)
worker.submit(Task(time.sleep, 600), print, print)
time.sleep(600)
"""
    with subprocess.Popen([sys.executable, "-c", owner]) as process, pipe.open("rb") as held:
        process.kill()
        assert select.select([held], [], [], 60)[0] == [held]
        assert held.read() == b""
