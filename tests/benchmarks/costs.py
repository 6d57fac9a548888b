"""The time and memory of a command with all its processes, and large folders to run it on."""

import os
import resource
import shutil
import subprocess
import tempfile
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from scriven.workspace.discovery.finding import find_pages
from tests.support.terminal import SCRIVEN


@dataclass
class Cost:
    wall: float = 0.0
    cpu: float = 0.0
    megabytes: float = 0.0
    """The peak of the processes' proportional set sizes together, so that shared memory counts once."""

    def __str__(self):
        return f"{self.wall:6.2f} s  {self.cpu:6.2f} CPU s  {self.megabytes:4.0f} MB"


@contextmanager
def watching(pid, cost, every=0.2):
    """Keep `cost.megabytes` up to date for a process and its descendants."""
    over = threading.Event()

    def watch():
        while not over.wait(every):
            with suppress(psutil.Error):
                family = [parent := psutil.Process(pid), *parent.children(recursive=True)]
                cost.megabytes = max(cost.megabytes, sum(member.memory_full_info().pss for member in family) / 1e6)

    (thread := threading.Thread(target=watch)).start()
    try:
        yield cost
    finally:
        over.set()
        thread.join()


def cost_of(*arguments):
    """Run `scriven` with these arguments."""
    cpu, start = _children_cpu(), time.monotonic()
    process = subprocess.Popen([*SCRIVEN, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    with watching(process.pid, Cost()) as cost:
        _, messages = process.communicate()
        cost.wall, cost.cpu = time.monotonic() - start, _children_cpu() - cpu
    if process.returncode:
        raise SystemExit(messages.decode())
    return cost


@contextmanager
def many_pages(patterns, count):
    """A scratch folder of so many pages, which are hard links to copies of those in `patterns`, in turn."""
    with tempfile.TemporaryDirectory() as scratch:
        copies = find_pages([Path(shutil.copytree(patterns, f"{scratch}/patterns"))])
        (folder := Path(scratch, "pages")).mkdir()
        for number in range(count):
            source = copies[number % len(copies)]
            for file in (source.record, source.image):
                os.link(file, f"{folder}/{number:06}{file.suffix}")
        yield folder


def _children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
