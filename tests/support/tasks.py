"""Batch tasks that worker processes can import."""

import os
import signal
import time

from scriven.errors import Refused
from scriven.workspace.running.batch import change_page


def misbehave(source):
    if source.stem == "p1":
        raise Refused("it will not do")
    if source.stem == "p2":
        return {}["nothing"]
    if source.stem == "p3" or (source.stem == "p4" and _first_time(source)):
        os.kill(os.getpid(), signal.SIGKILL)
    return source.stem


def sign(options, source, *, die_on=None):
    """Count in each page how often it has been done. The first worker to get the page `die_on` dies holding it."""

    def change(page):
        page.element.set("times", str(int(page.element.get("times", 0)) + 1))
        if source.stem == die_on and _first_time(source):
            os.kill(os.getpid(), signal.SIGKILL)
        time.sleep(0.02)

    change_page(source, options, change)
    return os.getpid()


def hold(options, source):
    """Leaves `STEM.held` once it has the page. Its lock shows a moment earlier, before it is sure to be removed."""
    change_page(source, options, lambda page: (source.record.with_suffix(".held").touch(), time.sleep(60)))


def blas_threads(source):
    import numpy  # noqa: F401
    from threadpoolctl import threadpool_info

    return {library["num_threads"] for library in threadpool_info()}


class Model:
    """Counts how often it is pickled."""

    pickled = 0

    def __getstate__(self):
        Model.pickled += 1
        return {}

    def __call__(self, source):
        source.record.with_suffix(".seen").touch()
        return source.stem


def _first_time(source):
    trace = source.record.with_suffix(".tried")
    first = not trace.exists()
    trace.touch()
    return first
