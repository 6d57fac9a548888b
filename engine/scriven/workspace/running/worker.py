"""A background process that runs functions one at a time, and ends when its owner does, however that ends."""

import itertools
import os
import pickle
import pkgutil
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, Any, TypeVar

from scriven.errors import ScrivenError, fault
from scriven.workspace.running.memory import keep_heap_small, trim_heap

T = TypeVar("T")
Progress = Callable[[str, float], None]


class Task:
    """A call of `module:function`. Naming it so spares the owner the time to import it."""

    def __init__(self, name: str, *arguments: object) -> None:
        self.name, self._arguments = name, arguments

    def __call__(self, **options: object) -> Any:
        return pkgutil.resolve_name(self.name)(*self._arguments, **options)


@dataclass(frozen=True)
class _Request:
    task: Callable[..., Any]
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
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self.pending = 0
        """Tasks whose answer has not been delivered."""
        threading.Thread(target=self._serve, daemon=True).start()

    def submit(
        self,
        task: Callable[..., T],
        done: Callable[[T], object],
        failed: Callable[[str], object],
        *,
        progress: Progress | None = None,
        urgent: bool = False,
    ) -> None:
        """Run a picklable task. Given `progress`, the task gets it as a keyword argument of that name."""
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
        process = self._process = self._process or subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(self._niceness)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={"OPENBLAS_NUM_THREADS": "1", "OPENCV_FOR_THREADS_NUM": "1", **os.environ},
            start_new_session=True,
        )
        assert process.stdin and process.stdout
        _send(process.stdin, pickle.dumps((request.task, request.progress is not None)))
        while (answer := pickle.load(process.stdout))[0] == "progress":
            if request.progress and not self._closed:
                self._deliver(lambda report=request.progress, state=answer[1]: report(*state))  # type: ignore[misc]
        return answer[0], answer[1]

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _work(niceness: int) -> None:
    os.nice(niceness)
    keep_heap_small()
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # the owner is gone

    def progress(stage: str, share: float) -> None:
        _send(answers, ("progress", (stage, share)))

    threading.Thread(target=listen, daemon=True).start()
    while True:
        try:
            task, reports = pickle.loads(tasks.get())
            answer = "done", task(progress=progress) if reports else task()
        except ScrivenError as error:
            answer = "failed", str(error)
        except Exception as error:
            answer = "failed", fault(error)
        _send(answers, answer)
        del answer
        trim_heap()


if __name__ == "__main__":
    _work(int(sys.argv[1]))
