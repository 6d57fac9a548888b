"""The SQLite file behind word search. It is a cache: deleting it loses only time.

`entries` holds what the XML says. `sketches` and `looks` hold one method's descriptors of the ink, under a key that
changes with the page's shapes, its scan and the model.
"""

import os
import sqlite3
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from scriven.errors import FileError
from scriven.imaging.arrays import Ints
from scriven.review.catalogue import Entry
from scriven.spotting.descriptors import Descriptor, Sketched
from scriven.spotting.keys import search_key
from scriven.workspace.discovery.sources import STATE_FOLDER
from scriven.workspace.indexes.index_file import writable_database

T = TypeVar("T")
VERSION = 2
"""Raise it when a column comes to mean something else, or any method's codes or sketches change."""

_PATIENCE = 30.0  # seconds to wait for another's transaction, which writes one page
_FIELDS = ", ".join(Entry._fields)
_TABLES = f"""
CREATE TABLE IF NOT EXISTS pages (
    page INTEGER PRIMARY KEY, name UNIQUE, files, stamp, shapes, text_lines, untranscribed
);
CREATE TABLE IF NOT EXISTS entries (page, number, key, {_FIELDS}, PRIMARY KEY (page, number));
CREATE INDEX IF NOT EXISTS keys ON entries (key, page, number) WHERE word != '';
CREATE INDEX IF NOT EXISTS lines ON entries (key) WHERE word = '';
CREATE TABLE IF NOT EXISTS sketches (page, method, key, body_height, slant, spans, codes, PRIMARY KEY (page, method));
CREATE TABLE IF NOT EXISTS looks (page, method, number, length, packed, track, PRIMARY KEY (page, method, number));
CREATE TABLE IF NOT EXISTS learnt (only INTEGER PRIMARY KEY, stamp);
"""
_NAME = f"search-{VERSION}-{zlib.crc32(_TABLES.encode()):08x}.sqlite"


class PageRow(NamedTuple):
    page: int
    files: bytes
    """The paths that the stamp is of, separated by null bytes."""
    stamp: str
    shapes: str
    text_lines: int
    untranscribed: bytes
    """For each entry, 1 if it has no text."""


class PageSketches(NamedTuple):
    body_height: float
    slant: float
    spans: Ints
    """For each sketch: its entry's number, its own length in frames, and its entry's."""
    codes: Ints


class Found(NamedTuple):
    page: int
    number: int
    entry: Entry


class SearchFile:
    def __init__(self, path: Path) -> None:
        self._database = sqlite3.connect(path, timeout=_PATIENCE)
        self._database.executescript(f"PRAGMA page_size = 16384; PRAGMA synchronous = OFF; {_TABLES}")

    def close(self) -> None:
        self._database.close()

    def pages(self) -> dict[str, PageRow]:
        rows = self._database.execute(f"SELECT name, {', '.join(PageRow._fields)} FROM pages")
        return {os.fsdecode(name): PageRow(*row) for name, *row in rows}

    def store_page(self, name: str, files: bytes, stamp: str, shapes: str, entries: Sequence[Entry]) -> PageRow:
        untranscribed = bytes(not entry.text for entry in entries)
        values = files, stamp, shapes, sum(bool(entry.text) and not entry.word for entry in entries), untranscribed
        with self._database as database:
            database.execute("INSERT OR IGNORE INTO pages (name) VALUES (?)", [os.fsencode(name)])
            (page,) = database.execute("SELECT page FROM pages WHERE name = ?", [os.fsencode(name)]).fetchone()
            database.execute("REPLACE INTO pages VALUES (?, ?, ?, ?, ?, ?, ?)", [page, os.fsencode(name), *values])
            database.execute("DELETE FROM entries WHERE page = ?", [page])
            rows = ((page, number, search_key(entry.text), *entry) for number, entry in enumerate(entries))
            database.executemany(f"INSERT INTO entries VALUES (?, ?, ?{', ?' * len(Entry._fields)})", rows)
        return PageRow(page, *values)

    def entry(self, page: int, number: int) -> Entry | None:
        return next((found.entry for found in self._entries("page = ? AND number = ?", page, number)), None)

    def word(self, page: int, name: str) -> Found | None:
        return next(self._entries("page = ? AND word = ? AND word != ''", page, name), None)

    def words_of(self, page: int, line: str) -> list[Entry]:
        return [found.entry for found in self._entries("page = ? AND line = ? AND word != ''", page, line)]

    def words_with(self, key: str) -> Iterator[Found]:
        return self._entries("key = ? AND word != ''", key)

    def lines_with(self, key: str) -> Iterator[Found]:
        return self._entries("rowid IN (SELECT rowid FROM entries WHERE word = '' AND instr(key, ?))", key)

    def doubtful_words(self) -> Iterator[Found]:
        """The most doubtful first."""
        return self._entries("doubt > 0 ORDER BY doubt DESC, page, number")

    def italic_words(self) -> Iterator[Found]:
        """The least certain first."""
        return self._entries("italic > 0 ORDER BY italic, page, number")

    def word_keys(self) -> Iterator[tuple[str, int, int]]:
        """The key, page and number of every word with text, in the order of their keys."""
        return self._database.execute(
            "SELECT key, page, number FROM entries WHERE word != '' AND key != '' ORDER BY key"
        )

    def sketch_keys(self, method: str) -> dict[int, str]:
        return dict(self._database.execute("SELECT page, key FROM sketches WHERE method = ?", [method]))

    def sketches(self, page: int, method: str) -> PageSketches | None:
        query = "SELECT body_height, slant, spans, codes FROM sketches WHERE page = ? AND method = ? AND length(spans)"
        if (row := self._database.execute(query, [page, method]).fetchone()) is None:
            return None
        spans = np.frombuffer(row[2], "<i4").reshape(-1, 3)
        return PageSketches(row[0], row[1], spans, np.frombuffer(row[3], np.int8).reshape(len(spans), -1))

    def descriptor(self, page: int, method: str, number: int) -> Descriptor | None:
        query = "SELECT length, packed, track FROM looks WHERE page = ? AND method = ? AND number = ?"
        row = self._database.execute(query, [page, method, number]).fetchone()
        return row and Descriptor(*row)

    def store_descriptors(
        self, page: int, method: str, key: str, size_and_slant: Iterable[float], descriptors: Mapping[int, Sketched]
    ) -> None:
        spans = [
            (number, length, found.descriptor.length)
            for number, found in descriptors.items()
            for length in found.lengths
        ]
        blobs = np.array(spans, "<i4").tobytes(), b"".join(found.sketches.tobytes() for found in descriptors.values())
        rows = (
            (page, method, at, s.descriptor.length, s.descriptor.packed, s.descriptor.track)
            for at, s in descriptors.items()
        )
        with self._database as database:
            database.execute(
                "REPLACE INTO sketches VALUES (?, ?, ?, ?, ?, ?, ?)", [page, method, key, *size_and_slant, *blobs]
            )
            database.execute("DELETE FROM looks WHERE page = ? AND method = ?", [page, method])
            database.executemany("INSERT INTO looks VALUES (?, ?, ?, ?, ?, ?)", rows)

    def learnt(self) -> str:
        """The stamp of the pages and their model when that was last found to be up to date."""
        return str(next(self._database.execute("SELECT stamp FROM learnt"), [""])[0])

    def store_learnt(self, stamp: str) -> None:
        with self._database as database:
            database.execute("REPLACE INTO learnt VALUES (1, ?)", [stamp])

    def _entries(self, condition: str, *values: object) -> Iterator[Found]:
        rows = self._database.execute(f"SELECT page, number, {_FIELDS} FROM entries WHERE {condition}", values)
        return (Found(page, number, Entry(*fields)) for page, number, *fields in rows)


def using_search_file(root: Path, use: Callable[[SearchFile], T]) -> T:
    """Run something on a folder's file. A damaged file is made anew, and it is run again."""
    path = _place(root)
    try:
        try:
            with closing(SearchFile(path)) as file:
                return use(file)
        except sqlite3.DatabaseError as error:
            if getattr(error, "sqlite_errorcode", 0) & 0xFF not in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                raise
        path.unlink(missing_ok=True)
        with closing(SearchFile(_place(root))) as file:
            return use(file)
    except sqlite3.Error as error:
        raise FileError(path, f"cannot use this search index: {error}. It is safe to delete") from error


def _place(root: Path) -> Path:
    try:
        return writable_database(root, _NAME)
    except OSError as error:
        raise FileError(root / STATE_FOLDER / _NAME, f"cannot make this search index: {error.strerror}") from error
