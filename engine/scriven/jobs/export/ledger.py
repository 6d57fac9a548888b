"""Which files of a folder an export wrote. Each is noted before it appears, so a killed export forgets none."""

import json
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from scriven.errors import FileError
from scriven.workspace.discovery.sources import STATE_FOLDER
from scriven.workspace.storage.files import read_bytes, state_folder, write_atomically

_VERSION = 1
_RECORD, _JOURNAL = "exported.json", "exported.jsonl"
_UNREADABLE = (FileError, ValueError, KeyError, TypeError, AttributeError)


class Entry(NamedTuple):
    format: str
    page: str
    """Empty for a file that speaks of all pages."""
    state: tuple[int, ...]
    scan: str = ""
    """What a picture in a split was cut from."""


class Ledger:
    """The record of finished exports, and the journal of one that is running or was cut short."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._journal = folder / STATE_FOLDER / _JOURNAL
        self.entries: dict[str, Entry] = {}
        with suppress(*_UNREADABLE):  # without a readable record, no file counts as ours
            self.entries = _parsed(read_bytes(folder / STATE_FOLDER / _RECORD))
        for row in read_bytes(self._journal).splitlines() if self._journal.is_file() else ():
            with suppress(*_UNREADABLE):  # a row that a kill or a full disk tore
                noted = _parsed(row).items()
                self.entries |= {name: entry for name, entry in noted if entry.state == state_of_file(folder / name)}
        self._by_page: dict[str, list[str]] = defaultdict(list)
        self._by_scan: dict[str, list[str]] = defaultdict(list)
        for name, entry in self.entries.items():
            self._by_page[entry.page].append(name)
            if entry.scan:
                self._by_scan[entry.scan].append(name)

    def is_ours(self, name: str) -> bool:
        """Whether the file is still as an export wrote it."""
        return name in self.entries and self.entries[name].state == state_of_file(self._folder / name)

    def earlier(self, page: str, scan: str = "") -> dict[str, Entry]:
        """What earlier exports wrote for this page or from this scan."""
        names = (*self._by_page.get(page, ()), *self._by_scan.get(scan, ()))
        return {name: self.entries[name] for name in names if name in self.entries}

    def begin(self) -> bool:
        """Start the journal. True if the export before this one was cut short."""
        cut_short = self._journal.exists()
        with suppress(OSError):  # the first file's note says why
            self._journal.touch()
        return cut_short

    def announce(self, name: str, entry: Entry) -> None:
        """Note a file that is about to appear. Raises OSError."""
        with self._journal.open("ab") as journal:
            journal.write(b"\n" + _formatted({name: entry}))

    def save(self) -> None:
        write_atomically(state_folder(self._folder) / _RECORD, _formatted(self.entries))
        with suppress(OSError):
            self._journal.unlink()


def state_of_file(path: Path) -> tuple[int, ...]:
    """Its size and time; empty where there is no file."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_size, status.st_mtime_ns


def _formatted(entries: dict[str, Entry]) -> bytes:
    files = {name: [entry.format, entry.page, *entry.state] for name, entry in entries.items()}
    scans = {name: entry.scan for name, entry in entries.items() if entry.scan}
    return json.dumps({"version": _VERSION, "files": files, "scans": scans}).encode()


def _parsed(data: bytes) -> dict[str, Entry]:
    record = json.loads(data)
    if record["version"] != _VERSION:
        return {}
    scans = record.get("scans", {})
    return {
        name: Entry(str(row[0]), str(row[1]), tuple(row[2:]), str(scans.get(name, "")))
        for name, row in record["files"].items()
        if len(row) == 4 and not name.startswith("/") and ".." not in name.split("/")
    }
