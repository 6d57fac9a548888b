"""A background process that runs functions one at a time."""

import itertools
import os
import pickle
import pkgutil
import queue
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection
from typing import Any, Generic, ParamSpec, TypeVar

from scriven.errors import ScrivenError, fault
from scriven.workspace.running.memory import keep_heap_small, trim_heap
from scriven.workspace.running.process import Process

P = ParamSpec("P")
T = TypeVar("T")
Progress = Callable[[str, float], None]


class Task(Generic[T]):
    """A call of a module's function, to be made in another process. The type checker holds it to the signature."""

    def __init__(self, function: Callable[P, T], *arguments: P.args, **options: P.kwargs) -> None:
        self.name, self._arguments, self._options = f"{function.__module__}:{function.__name__}", arguments, options

    def __call__(self, **options: object) -> T:
        function: Callable[..., T] = pkgutil.resolve_name(self.name)
        return function(*self._arguments, **self._options, **options)


@dataclass(frozen=True)
class _Request:
    task: Task[Any]
    done: Callable[[Any], object]
    failed: Callable[[str], object]
    progress: Progress | None


class Worker:
    """`deliver` is handed each callback from a thread of the worker's, and must run it in the owner's thread."""

    def __init__(self, deliver: Callable[[Callable[[], object]], object], niceness: int = 0) -> None:
        self._deliver = deliver
        self._niceness = niceness
        self._requests: queue.PriorityQueue[tuple[bool, int, _Request | None]] = queue.PriorityQueue()
        self._tickets = itertools.count()
        self._process: Process | None = None
        self._closed = False
        self.pending = 0
        """Tasks whose answer has not been delivered."""
        threading.Thread(target=self._serve, daemon=True).start()

    def submit(
        self,
        task: Task[T],
        done: Callable[[T], object],
        failed: Callable[[str], object],
        *,
        progress: Progress | None = None,
        urgent: bool = False,
    ) -> None:
        """Given `progress`, the task gets it as a keyword argument of that name."""
        self.pending += 1
        self._requests.put((not urgent, next(self._tickets), _Request(task, done, failed, progress)))

    def close(self) -> None:
        self._closed = True
        self._requests.put((False, -1, None))
        self._stop()

    def _serve(self) -> None:
        while request := self._requests.get()[2]:
            try:
                kind, value = self._ask(request)
            except (OSError, EOFError, ValueError, pickle.PickleError):
                self._stop()
                kind, value = "failed", "the background process ended unexpectedly; it may have run out of memory"
            except Exception as error:  # were this thread to end, every later task would wait for ever
                self._stop()
                kind, value = "failed", fault(error)
            if not self._closed:
                self._answer(request.done if kind == "done" else request.failed, value)
        self._stop()

    def _answer(self, callback: Callable[[Any], object], value: object) -> None:
        def answer() -> None:
            self.pending -= 1
            callback(value)

        self._deliver(answer)

    def _ask(self, request: _Request) -> tuple[str, Any]:
        process = self._process
        if process is None:
            process = self._process = Process(partial(_work, self._niceness), detached=True)
        process.pipe.send((request.task, request.progress is not None))
        while (answer := process.pipe.recv())[0] == "progress":
            if request.progress and not self._closed:
                self._deliver(lambda report=request.progress, state=answer[1]: report(*state))  # type: ignore[misc]
        return answer[0], answer[1]

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.end()


def _work(niceness: int, pipe: Connection) -> None:
    os.nice(niceness)
    keep_heap_small()

    def progress(stage: str, share: float) -> None:
        pipe.send(("progress", (stage, share)))

    while True:
        request = pipe.recv_bytes()
        try:
            task, reports = pickle.loads(request)
            answer = "done", task(progress=progress) if reports else task()
        except ScrivenError as error:
            answer = "failed", str(error)
        except Exception as error:
            answer = "failed", fault(error)
        pipe.send(answer)
        del request, answer
        trim_heap()
