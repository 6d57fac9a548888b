"""Where each reviewer last was in a collection, kept in the user's own state folder."""

import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_state_path

from scriven.errors import FileError
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.files import digest_of, real_path, write_atomically

VERSION = 1


class Place(NamedTuple):
    page: int
    """Its number in the sources."""
    line: str = ""
    """The line's id."""
    mode: str = ""


def remember(sources: Sequence[PageSource], reviewer: str, place: Place) -> None:
    """Cheap enough for every move, and it never fails: a place is only a convenience."""
    stored = {"version": VERSION, "stem": sources[place.page].stem, **place._asdict()}
    with suppress(FileError):
        write_atomically(_file(sources, reviewer), json.dumps(stored).encode(), sync=False)


def recall(sources: Sequence[PageSource], reviewer: str) -> Place | None:
    """The last place, if its page is among these. Pages may have come or gone since."""
    with suppress(OSError, ValueError, KeyError, TypeError, IndexError):
        stored = json.loads(_file(sources, reviewer).read_bytes())
        if stored["version"] == VERSION:
            page = stored["page"]
            if not 0 <= page < len(sources) or sources[page].stem != stored["stem"]:
                page = [source.stem for source in sources].index(stored["stem"])
            return Place(page, str(stored["line"]), str(stored["mode"]))
    return None


def _file(sources: Sequence[PageSource], reviewer: str) -> Path:
    return user_state_path("scriven") / "places" / f"{digest_of((str(real_path(sources[0].root)), reviewer))}.json"
