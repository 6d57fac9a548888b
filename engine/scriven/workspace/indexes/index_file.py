"""The SQLite file behind the index. It is only a cache, so no fault in it ever reaches the caller."""

import os
import sqlite3
import zlib
from collections.abc import Callable, Collection, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, TypeAlias

from platformdirs import user_cache_path

from scriven.errors import FileError
from scriven.review.summary import Summary
from scriven.workspace.discovery.sources import STATE_FOLDER
from scriven.workspace.storage.access import copy_access, is_read_only
from scriven.workspace.storage.files import digest_of, real_path, state_folder

VERSION = 2
"""Raise it when a column comes to mean something else, as when a threshold of doubt moves."""

Row: TypeAlias = tuple[Any, ...]
"""A value for each of `_COLUMNS`."""

_COLUMNS = ("name", "record", "stamp", "work", *Summary._fields)
_NAME = f"index-{VERSION}-{zlib.crc32(' '.join(_COLUMNS).encode()):08x}.sqlite"
"""Each format has its own file, so that two releases of Scriven can share a folder."""
_PATIENCE = 5.0
"""Seconds to wait for another's transaction, which takes milliseconds."""
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_FEW = 500
"""Up to this many rows are fetched by name; more, by reading the table through."""


class IndexFile:
    """The shared file in the root's state folder; where that is not ours to write, also one in the user's cache."""

    def __init__(self, root: Path) -> None:
        self._root = root

    def read(self, names: Collection[bytes]) -> dict[bytes, Row]:
        """At least the rows of these names, as far as there are any."""
        rows: dict[bytes, Row] = {}
        wanted = list(names) if len(names) <= _FEW else []
        query = "SELECT * FROM pages" + (f" WHERE name IN ({', '.join('?' * len(wanted))})" if wanted else "")
        shared = self._root / STATE_FOLDER / _NAME
        for path in [shared] if _can_share(self._root) else [shared, _private(self._root, _NAME)]:
            if os.access(path, os.R_OK):
                _attempt(path, lambda database: rows.update({row[0]: row for row in database.execute(query, wanted)}))
        return rows

    def write(self, rows: Sequence[Row]) -> None:
        def store(database: sqlite3.Connection) -> None:
            database.execute(f"CREATE TABLE IF NOT EXISTS pages ({', '.join(_COLUMNS)}, PRIMARY KEY (name))")
            database.executemany(f"REPLACE INTO pages VALUES ({', '.join('?' * len(_COLUMNS))})", rows)

        with suppress(OSError, FileError):
            for _ in range(2):  # a damaged file is gone after the first try
                path = writable_database(self._root, _NAME)
                if _attempt(path, store) or path.exists():
                    return


def writable_database(root: Path, name: str) -> Path:
    """A file for SQLite in the root's state folder, open to the whole team; else one in the user's cache."""
    if _can_share(root):
        path = state_folder(root) / name
    else:
        path = _private(root, name)
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    if is_read_only(path):  # made before the folder was shared
        data = path.read_bytes() if os.access(path, os.R_OK) else b""
        path.unlink()
        path.write_bytes(data)
        copy_access(path.parent, path)
    with suppress(FileExistsError):
        path.touch(exist_ok=False)
        copy_access(path.parent, path)  # SQLite gives its journal the same mode
    return path


def _can_share(root: Path) -> bool:
    folder = root / STATE_FOLDER
    return os.access(folder if os.access(folder, os.F_OK) else root, os.W_OK)


def _private(root: Path, name: str) -> Path:
    return user_cache_path("scriven") / digest_of(real_path(root)) / name


def _attempt(path: Path, use: Callable[[sqlite3.Connection], object]) -> bool:
    """Use the database in one transaction, with a rollback journal as NFS demands. A damaged file is removed."""
    address = f"{path.absolute().as_uri()}?mode=rw"
    try:
        with closing(sqlite3.connect(address, timeout=_PATIENCE, uri=True)) as database, database:
            use(database)
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF in _DAMAGE:
            with suppress(OSError):
                path.unlink()
        return False
    return True
