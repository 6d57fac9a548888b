"""The scans of the pages near the reviewer."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import TypeAlias

from scriven.document.marks import Tone
from scriven.errors import ScrivenError
from scriven.geometry.turns import Turn
from scriven.imaging.arrays import Colour, Grey
from scriven.review.viewing import View
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.session import Session

_KEPT = 3  # this page, the last and the next
_Key: TypeAlias = tuple[int, bool, Tone | None]
"""A page, whether in colour, and the tone that a reviewer has given it."""


class Scans:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._loader = ThreadPoolExecutor(1)
        self._loads: dict[_Key, Future[Grey]] = {}

    def grey(self, number: int) -> Grey:
        """Raises FileError if the scan cannot be read."""
        return self._get((number, False, self._session.page(number).marks.tone), Scan.grey)

    def colour(self, number: int) -> Colour:
        return self._get((number, True, None), Scan.colour)

    def turn(self, number: int) -> Turn:
        """What stands the page upright."""
        height, width = self.grey(number).shape
        return Turn(self._session.page(number).turn, (width, height))

    def key(self, number: int) -> tuple[int, View]:
        """For keeping pictures of a page: it changes with how the scan is seen."""
        return number, View.of(self._session.page(number))

    def is_ready(self, number: int) -> bool:
        load = self._loads.get((number, False, None))
        return load is not None and load.done() and load.exception() is None

    def prefetch(self, number: int) -> None:
        if (number, False, None) not in self._loads:
            source = self._session.sources[number]
            self._keep((number, False, None), self._loader.submit(partial(_unmarked_grey, source)))

    def close(self) -> None:
        self._loader.shutdown(wait=False, cancel_futures=True)

    def _get(self, key: _Key, read: Callable[[Scan], Grey]) -> Grey:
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

    def _keep(self, key: _Key, load: Future[Grey]) -> None:
        self._loads[key] = load
        for old in list(self._loads)[: -_KEPT - key[1]]:
            self._loads.pop(old).cancel()


def _unmarked_grey(source: PageSource) -> Grey:
    page = read_page(source)
    if page.marks.tone:
        page.marks.tone = None
    return Scan(source, page).grey()
