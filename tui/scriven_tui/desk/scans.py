"""The scans of the pages near the reviewer."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from scriven.errors import ScrivenError
from scriven.imaging.arrays import Colour, Grey
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.session import Session

_KEPT = 3  # this page, the last and the next


class Scans:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._loader = ThreadPoolExecutor(1)
        self._loads: dict[tuple[int, bool], Future[Grey]] = {}

    def grey(self, number: int) -> Grey:
        """Raises FileError if the scan cannot be read."""
        return self._get((number, False), Scan.grey)

    def colour(self, number: int) -> Colour:
        return self._get((number, True), Scan.colour)

    def is_ready(self, number: int) -> bool:
        load = self._loads.get((number, False))
        return load is not None and load.done() and load.exception() is None

    def prefetch(self, number: int) -> None:
        if (number, False) not in self._loads:
            source = self._session.sources[number]
            self._keep((number, False), self._loader.submit(lambda: Scan(source, read_page(source)).grey()))

    def close(self) -> None:
        self._loader.shutdown(wait=False, cancel_futures=True)

    def _get(self, key: tuple[int, bool], read: Callable[[Scan], Grey]) -> Grey:
        load = self._loads.pop(key, None)
        if load is not None and not load.cancel():
            with suppress(ScrivenError):  # try again: the file may have been put right
                image = load.result()
                self._keep(key, load)
                return image
        done: Future[Grey] = Future()
        done.set_result(read(Scan(self._session.sources[key[0]], self._session.page(key[0]))))
        self._keep(key, done)
        return done.result()

    def _keep(self, key: tuple[int, bool], load: Future[Grey]) -> None:
        self._loads[key] = load
        for old in list(self._loads)[: -_KEPT - key[1]]:
            self._loads.pop(old).cancel()
