"""A child process at the far end of a pipe, which ends when its parent does, however that ends.

The processes of `multiprocessing` outlive a killed parent, and run the user's script again when they start afresh.
"""

import gc
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import NoReturn

from scriven.workspace.running.cores import use_one_thread

_WATCH_EVERY, _REAP_EVERY = 0.2, 0.002  # seconds
_START = "import sys; sys.path[:] = sys.argv[4:]; from {} import resume; resume(*map(int, sys.argv[1:4]))"


class Process:
    """Runs `serve` on its end of the pipe, and raises OSError if it cannot start.

    A `detached` process is a fresh interpreter that has no part in the terminal. Any other is forked where that is
    safe, and then closes its copies of its `siblings`' pipes. `serve` must be picklable.
    """

    def __init__(
        self, serve: Callable[[Connection], object], *, detached: bool = False, siblings: Sequence["Process"] = ()
    ) -> None:
        self.pipe, far_end = Pipe()
        self._status: int | None = None
        self._reaping = threading.Lock()
        parent = os.getpid()
        with far_end:
            if detached or not _can_fork():
                self._id = _spawn(far_end, parent, detached)
            elif child := os.fork():
                self._id = child
                return
            else:
                for process in (self, *siblings):
                    process.pipe.close()  # or the parent's closing it would not end the pipe
                _live(serve, far_end, parent)
        with suppress(ConnectionError):  # it has died, which the first reading shows
            self.pipe.send(serve)

    def interrupt(self) -> None:
        """Ask it to exit, which lets it remove its draft and its lock."""
        with self._reaping, suppress(ProcessLookupError):
            if self._status is None:
                os.kill(self._id, signal.SIGTERM)

    def end(self, grace: float = 0) -> str:
        """Kill it unless it ends within so many seconds. Returns how it ended, in words. Any thread may call this."""
        deadline = time.monotonic() + grace
        with self._reaping, suppress(ChildProcessError, ProcessLookupError):  # where SIGCHLD is ignored, none is kept
            while self._status is None:
                if is_late := time.monotonic() >= deadline:
                    os.kill(self._id, signal.SIGKILL)
                ended, status = os.waitpid(self._id, 0 if is_late else os.WNOHANG)
                if ended:
                    self._status = os.waitstatus_to_exitcode(status)
                else:
                    time.sleep(_REAP_EVERY)
        code = self._status or 0
        return (signal.strsignal(-code) or f"signal {-code}").lower() if code < 0 else f"exit status {code}"


def resume(handle: int, parent: int, detached: int) -> NoReturn:
    """Where a fresh interpreter starts."""
    if detached:
        os.setsid()  # conda's builds of Python cannot ask `posix_spawn` for this
    _live(lambda pipe: pipe.recv()(pipe), Connection(handle), parent)


def _can_fork() -> bool:
    """A fork starts at once, with the modules and the model already loaded, but is safe only without other threads."""
    try:
        return sum(1 for _ in Path("/proc/self/task").iterdir()) == 1
    except OSError:
        return False


def _spawn(pipe: Connection, parent: int, detached: bool) -> int:
    handle = 3 if pipe.fileno() != 3 else 4  # a copy under another number stays open in the new program
    silenced = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_RDWR, 0) for stream in ((0, 1, 2) if detached else (0,))]
    return os.posix_spawn(
        sys.executable,
        [sys.executable, "-P", "-c", _START.format(__name__), *map(str, (handle, parent, int(detached), *sys.path))],
        os.environ,
        file_actions=[(os.POSIX_SPAWN_DUP2, pipe.fileno(), handle), *silenced],
        setsigmask=[signal.SIGINT],
    )


def _live(serve: Callable[[Connection], object], pipe: Connection, parent: int) -> NoReturn:
    status = 1
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl+C too, and stops us
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        gc.freeze()  # collecting the parent's objects would copy their memory
        use_one_thread()
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
        with suppress(EOFError, ConnectionError):
            serve(pipe)
        status = 0
    except SystemExit as asked:
        status = asked.code if isinstance(asked.code, int) else 1
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(status)  # a forked process must never return into its parent's code


def _end_with(parent: int) -> None:
    """An orphan would keep its page locked against the run that resumes the work."""
    while os.getppid() == parent:
        time.sleep(_WATCH_EVERY)
    signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
