"""The same work as `pool`, on a Dask cluster whose workers see our files at the same paths."""

import pickle
import time
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError
from importlib.metadata import version
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from scriven.errors import ScrivenError
from scriven.workspace.running.pool import AHEAD, Lost

S = TypeVar("S")
T = TypeVar("T")

_CONNECT_WITHIN = 10.0
_WORKERS_WITHIN = 120.0
"""Seconds that a cluster may be without workers: enough for one that starts them on demand."""
_LOOK_EVERY = 2.0


def spread(function: Callable[[S], T], items: Sequence[S], address: str) -> Generator[T | Lost, None, None]:
    """Each item's result, in order. Dask gives a dead worker's items to the others."""
    with _connect(address) as client:
        cluster = _Cluster(client, address)
        # A task, not scattered data: the scheduler can then make it again if every copy dies with its worker.
        shared = client.submit(_load, pickle.dumps(function), version("scriven"), pure=False)
        running: dict[Any, int] = {}
        results: dict[int, T | Lost] = {}
        issued = 0
        for due in range(len(items)):
            while issued < min(len(items), due + AHEAD * max(cluster.threads(), 1)):
                future = client.submit(_call, shared, pickle.dumps(items[issued]), pure=False)
                future.add_done_callback(cluster.finished.put)
                running[future], issued = issued, issued + 1
            while due not in results:  # each is fetched as it comes, before it can be lost with its worker
                future, result = cluster.next_result()
                results[running.pop(future)] = result
            yield results.pop(due)


class _Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self.finished: SimpleQueue[Any] = SimpleQueue()
        self._client = client
        self._address = address
        self._threads = 0
        self._next_look = 0.0

    def threads(self) -> int:
        if time.monotonic() >= self._next_look:
            try:
                self._threads = sum(self._client.nthreads().values())
            except (OSError, AttributeError) as error:  # a closed client has no scheduler to ask
                raise self._gone() from error
            self._next_look = time.monotonic() + _LOOK_EVERY
        return self._threads

    def next_result(self) -> tuple[Any, Any]:
        """The next future to finish, and its result."""
        from distributed import KilledWorker

        last_staffed, future = time.monotonic(), None
        while time.monotonic() - last_staffed < _WORKERS_WITHIN:
            try:
                future = future or self.finished.get(timeout=_LOOK_EVERY)
                return future, future.result(_LOOK_EVERY)
            except (Empty, TimeoutError):
                if self.threads():
                    last_staffed = time.monotonic()
            except KilledWorker:
                return future, Lost("on several of the cluster's workers")
            except (CancelledError, OSError) as error:
                raise self._gone() from error
            except Exception as error:
                raise ScrivenError(f"{self._address}: its workers cannot run this job: {error}") from error
        raise ScrivenError(f"{self._address}: the cluster has had no worker for {_WORKERS_WITHIN:.0f} seconds")

    def _gone(self) -> ScrivenError:
        return ScrivenError(f"{self._address}: the scheduler has gone; run the command again to resume")


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError as error:
        raise ScrivenError("--scheduler needs Dask: in Scriven's clone, run pip install '.[cluster]'") from error
    client: Callable[..., Any] = distributed.Client
    try:
        return client(address, timeout=_CONNECT_WITHIN, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ScrivenError(f"{address}: no Dask scheduler answers there ({error})") from error


def _load(function: bytes, release: str) -> Any:
    if version("scriven") != release:
        raise ScrivenError(f"they have Scriven {version('scriven')}, and this is {release}")
    return pickle.loads(function)


def _call(function: Callable[[Any], T], item: bytes) -> T:
    """Items travel as bytes, since Dask would take a dataclass apart and read its deferred fields."""
    return function(pickle.loads(item))
