"""Text that is being typed and is not on its page yet. It is kept beside the rescue copies, for after a crash."""

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from scriven.errors import FileError
from scriven.formats.decoding import decode
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.files import digest_of, read_bytes, real_path, remove_drafts, write_atomically
from scriven.workspace.storage.locks import Lock, Locked
from scriven.workspace.storage.rescue import private_folders

VERSION = 1
_FORMAT = "scriven-typed-text"
_SUFFIX = ".typed"


class TypedText(NamedTuple):
    region: str
    """Its id; empty for the whole page."""
    plain: bool
    """Whether this is `PlainText`."""
    lines: list[str]
    """The ids of the lines that the rows go to."""
    before: list[str]
    """The text that each of those had; then the region's own, for a region."""
    drafts: list[str]
    """The ids of those whose text was a draft."""
    text: str
    cursor: int


class TypingFile:
    """It is locked while its session lives, so that no other session takes it over."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lent = path.with_suffix(".txt")
        """Where the text alone is, while another editor has it."""
        self._lock = Lock(path, "a session")

    @classmethod
    def new(cls, source: PageSource) -> "TypingFile":
        failure = FileError(source.record, "there is no folder in which to keep the text being typed")
        for folder in private_folders(make=True):
            try:
                return cls(folder / f"{_key(source)}-{os.urandom(4).hex()}{_SUFFIX}")
            except FileError as error:
                failure = error
        raise failure

    @classmethod
    def waiting(cls, source: PageSource) -> "TypingFile | None":
        """One that no living session has."""
        for path in (path for folder in private_folders() for path in folder.glob(f"{_key(source)}-*{_SUFFIX}")):
            with suppress(Locked):
                return cls(path)
        return None

    def write(self, typed: TypedText) -> None:
        """Cheap enough for every key: it outlasts the process, though not always the machine."""
        stored = {"format": _FORMAT, "version": VERSION, **typed._asdict()}
        write_atomically(self.path, json.dumps(stored).encode(), sync=False)

    def read(self) -> TypedText:
        """With whatever another editor had saved when the session ended. A damaged file is set aside."""
        try:
            stored = json.loads(read_bytes(self.path))
            if (stored["format"], stored["version"]) != (_FORMAT, VERSION):
                raise FileError(self.path, "this typed text needs a newer Scriven")
            typed = TypedText(*(stored[field] for field in TypedText._fields))
        except (ValueError, KeyError, TypeError) as error:
            aside = self.path.rename(self.path.with_suffix(".damaged"))
            raise FileError(aside, f"this copy of typed text is damaged ({error})") from error
        return typed._replace(text=self.read_lent()) if self.lent.exists() else typed

    def read_lent(self) -> str:
        """A file that cannot be decoded is set aside, so that nothing writes over it."""
        data = read_bytes(self.lent)
        try:
            text = decode(data, self.lent).text
        except FileError as error:
            aside = self.lent.rename(self.lent.with_suffix(f".{os.urandom(2).hex()}.txt"))
            raise FileError(aside, f"{error.cause}; save it as UTF-8") from error
        return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n")

    def remove(self) -> None:
        for path in (self.lent, self.path):
            with suppress(OSError):
                path.unlink()
        remove_drafts(self.path)
        self.release()

    def release(self) -> None:
        self._lock.release()


def _key(source: PageSource) -> str:
    return digest_of(real_path(source.record))
