"""Worker processes that may die. Each has one item at a time, so a death is laid at the right item's door.

`ProcessPoolExecutor` gives up all work when one process dies, and its workers outlive a killed parent.
"""

import gc
import math
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, TypeVar

from scriven.errors import ScrivenError

S = TypeVar("S")
T = TypeVar("T")

AHEAD = 8
"""Items a worker may be ahead of the result that is due. It bounds the results held in memory."""
_WATCH_EVERY = 0.2
_GRACE = 3.0
"""Seconds for a stopped worker to remove its draft and its lock."""


@dataclass(frozen=True)
class Lost:
    """Stands for the result of an item whose worker died on it, and again on a second try."""

    cause: str


def usable_cores() -> int:
    """Those that the process may run on, or fewer where a container rations CPU time."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = Path("/sys/fs/cgroup/cpu.max").read_text().split()
        cores = min(cores, math.ceil(int(quota) / int(period)))
    return cores


def spread(function: Callable[[S], T], items: Sequence[S], jobs: int) -> Generator[T | Lost, None, None]:
    """Each item's result, in order. The function goes to each worker once."""
    workers: list[_Worker] = []
    results: dict[int, T | Lost] = {}
    again: deque[int] = deque()
    retried: set[int] = set()
    issued = 0
    try:
        for due in range(len(items)):
            while True:
                while again or issued < min(len(items), due + AHEAD * jobs):
                    worker = next((worker for worker in workers if worker.number is None), None)
                    if worker is None and len(workers) == jobs:
                        break
                    if worker is None:
                        workers.append(worker := _Worker(function, workers))
                    number = again.popleft() if again else issued
                    issued = max(issued, number + 1)
                    worker.give(number, items[number])
                if due in results:
                    break
                for worker, number, result in _finished(workers):
                    if isinstance(result, Lost):
                        workers.remove(worker)
                    if isinstance(result, Lost) and number not in retried:
                        retried.add(number)
                        again.append(number)
                    else:
                        results[number] = result
            yield results.pop(due)
    finally:
        _stop(workers)


class _Worker:
    def __init__(self, function: Callable[[Any], object], others: Sequence["_Worker"]) -> None:
        self.number: int | None = None
        """Of the item that it is working on."""
        self.has_started = False
        self.pipe, far_end = multiprocessing.Pipe()
        if _can_fork():
            inherited = [self.pipe, *(other.pipe for other in others)]
            self.process: Any = multiprocessing.get_context("fork").Process(
                target=_serve, args=(function, far_end, inherited), daemon=True
            )
        else:
            self.process = multiprocessing.get_context("spawn").Process(
                target=_serve, args=(function, far_end, []), daemon=True
            )
        try:
            self.process.start()
        except OSError as error:
            raise ScrivenError(f"cannot start a worker process: {error.strerror}; try fewer --jobs") from error
        finally:
            far_end.close()

    def give(self, number: int, item: object) -> None:
        self.number = number
        with suppress(OSError):  # it has died, which the next reading shows
            self.pipe.send(item)

    def loss(self) -> Lost:
        _stop([self])
        code = self.process.exitcode
        cause = (signal.strsignal(-code) or f"signal {-code}").lower() if code < 0 else f"exit status {code}"
        if not self.has_started:
            raise ScrivenError(f"a worker process failed to start ({cause}); --jobs 1 needs none")
        return Lost(cause)


def _finished(workers: Sequence[_Worker]) -> Iterator[tuple[_Worker, int, Any]]:
    """Wait for news, and yield each worker that is done or dead, with its item's number and the result."""
    busy = {worker.pipe: (worker, worker.number) for worker in workers if worker.number is not None}
    ready = wait(list(busy))
    for worker, number in (pair for pipe, pair in busy.items() if pipe in ready):
        try:
            result = worker.pipe.recv()
        except (EOFError, OSError):
            yield worker, number, worker.loss()
            continue
        if worker.has_started:
            worker.number = None
            yield worker, number, result
        worker.has_started = True


def _stop(workers: Sequence[_Worker]) -> None:
    for worker in workers:
        worker.pipe.close()
        if worker.number is not None:
            worker.process.terminate()
    for worker in workers:
        worker.process.join(_GRACE)
        worker.process.kill()
        worker.process.join()


def _can_fork() -> bool:
    """A fork starts at once, with the modules and the model already loaded, but is safe only without other threads."""
    try:
        return sum(1 for _ in Path("/proc/self/task").iterdir()) == 1
    except OSError:
        return False


def _serve(function: Callable[[Any], object], pipe: Connection, inherited: Sequence[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl+C too, and stops us
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for other in inherited:
        other.close()  # or the parent's death would not end the pipe
    gc.freeze()  # collecting the parent's objects would copy their memory
    _use_one_thread()
    threading.Thread(target=_end_with_parent, args=(os.getppid(),), daemon=True).start()
    with suppress(EOFError, ConnectionError):
        pipe.send(None)
        while True:
            pipe.send(function(pipe.recv()))


def _end_with_parent(parent: int) -> None:
    """An orphan would keep its page locked against the run that resumes the work."""
    while os.getppid() == parent:
        time.sleep(_WATCH_EVERY)
    signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)


def _use_one_thread() -> None:
    """The cores are shared out by page already."""
    os.environ.update(dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"), "1"))
    if "numpy" in sys.modules:
        from threadpoolctl import threadpool_limits

        threadpool_limits(1)
    if "cv2" in sys.modules:
        sys.modules["cv2"].setNumThreads(1)
