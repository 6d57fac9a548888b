"""Worker processes that may die. Each has one item at a time, so a death is laid at the right item's door.

`ProcessPoolExecutor` gives up all work when one process dies.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from scriven.errors import ScrivenError
from scriven.workspace.running.process import Process

S = TypeVar("S")
T = TypeVar("T")

AHEAD = 8
"""Items a worker may be ahead of the result that is due. It bounds the results held in memory."""
_GRACE = 3.0
"""Seconds for a stopped worker to remove its draft and its lock."""


@dataclass(frozen=True)
class Lost:
    """Stands for the result of an item whose worker died on it, and again on a second try."""

    cause: str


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


class _Worker(Process):
    def __init__(self, function: Callable[[Any], object], others: Sequence["_Worker"]) -> None:
        self.number: int | None = None
        """Of the item that it is working on."""
        self.has_started = False
        try:
            super().__init__(partial(_serve, function), siblings=others)
        except OSError as error:
            raise ScrivenError(f"cannot start a worker process: {error.strerror}; try fewer --jobs") from error

    def give(self, number: int, item: object) -> None:
        self.number = number
        with suppress(OSError):  # it has died, which the next reading shows
            self.pipe.send(item)

    def loss(self) -> Lost:
        self.pipe.close()
        cause = self.end(_GRACE)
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
            worker.interrupt()
    for worker in workers:
        worker.end(_GRACE)


def _serve(function: Callable[[Any], object], pipe: Connection) -> None:
    pipe.send(None)  # it has started
    while True:
        pipe.send(function(pipe.recv()))
