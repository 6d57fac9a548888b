"""Copies of edits that are not in their page's file, kept where only this user writes, for after a crash."""

import json
import os
import stat
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from platformdirs import user_state_path

from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.formats.xml import parse_xml
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.files import digest_of, read_bytes, real_path, remove_drafts, signature, write_atomically
from scriven.workspace.storage.locks import Lock

VERSION = 1
_FORMAT = "scriven-rescue"


class Rescue:
    """One page's rescue copy. It is locked while its session lives, so that no other session takes it over."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = Lock(path, "a session")

    @classmethod
    def of(cls, source: PageSource, before: Page, after: Page, old: "Rescue | None" = None) -> "Rescue":
        """Store a page before and after its unsaved edits, in place of an older copy."""
        data = _content(source, before, after).encode()
        if old is not None:
            with suppress(FileError):
                write_atomically(old.path, data)
                return old
        rescue = cls._new(_new_name(source), data)
        if old is not None:
            old.remove()
        return rescue

    @classmethod
    def joint(cls, pages: Iterable[tuple[PageSource, Page, Page, "Rescue | None"]]) -> "Rescue":
        """The copies of several pages in one file, so that a crash leaves all of them or none.

        Each page is given as for `of`. `waiting` takes apart one that its session has left.
        """
        copies = {
            old.path.name if old else _new_name(source): _content(source, before, after)
            for source, before, after, old in pages
        }
        stored = {"format": _FORMAT, "version": VERSION, "copies": copies}
        return cls._new(f"{os.urandom(4).hex()}.joint", json.dumps(stored).encode())

    @classmethod
    def _new(cls, name: str, data: bytes) -> "Rescue":
        failure = FileError(name, "there is no folder for a rescue copy")
        for folder in private_folders(make=True):
            rescue = None
            try:
                rescue = cls(folder / name)
                write_atomically(rescue.path, data)
                return rescue
            except FileError as error:
                failure = error
                if rescue is not None:
                    rescue.release()
        raise failure

    def read(self) -> tuple[Page, Page]:
        """The page before and after the edits."""
        try:
            stored = json.loads(read_bytes(self.path))
            if (stored["format"], stored["version"]) != (_FORMAT, VERSION):
                raise FileError(self.path, "this rescue copy needs a newer Scriven")
            before, after = (Page(parse_xml(page["xml"].encode(), self.path)) for page in stored["pages"])
            before.rows, after.rows = (dict(page["rows"]) for page in stored["pages"])
        except (ValueError, KeyError, TypeError, AttributeError, Refused) as error:
            raise FileError(self.path, f"this rescue copy is damaged ({error})") from error
        return before, after

    def remove(self) -> None:
        with suppress(OSError):
            self.path.unlink()
        remove_drafts(self.path)
        self.release()

    def release(self) -> None:
        self._lock.release()


def waiting(sources: Sequence[PageSource]) -> dict[int, list[Path]]:
    """This user's rescue copies of these pages, by page number, oldest first."""
    for joint in [path for folder in private_folders() for path in folder.glob("*.joint")]:
        with suppress(FileError, ValueError, KeyError, TypeError, AttributeError):  # in use, or damaged
            _take_apart(Rescue(joint))
    copies: dict[str, list[Path]] = {}
    for path in sorted((path for folder in private_folders() for path in folder.glob("*.json")), key=_age):
        copies.setdefault(path.name.partition("-")[0], []).append(path)
    found = {}
    for number, source in enumerate(sources if copies else ()):
        if (alike := copies.get(_name_key(source))) and (own := [p for p in alike if p.name.startswith(_key(source))]):
            found[number] = own
    return found


def private_folders(*, make: bool = False) -> Iterator[Path]:
    """The state folder, then a temporary one, since the home may be on the very disk that is full."""
    temporary = Path(os.environ.get("TMPDIR") or "/tmp")
    for folder in (user_state_path("scriven") / "rescue", temporary / f"scriven-rescue-{os.getuid()}"):
        try:
            if make:
                folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            status = folder.lstat()
        except OSError:
            continue
        if status.st_uid == os.getuid() and stat.S_ISDIR(status.st_mode):
            yield folder


def _content(source: PageSource, before: Page, after: Page) -> str:
    versions = [{"xml": page.to_bytes().decode(), "rows": page.rows} for page in (before, after)]
    return json.dumps({"format": _FORMAT, "version": VERSION, "record": str(source.record), "pages": versions})


def _take_apart(joint: Rescue) -> None:
    try:
        stored = json.loads(read_bytes(joint.path))
        if (stored["format"], stored["version"]) == (_FORMAT, VERSION):
            for name, content in stored["copies"].items():
                write_atomically(joint.path.with_name(name), content.encode())
            joint.remove()
    finally:
        joint.release()


def _new_name(source: PageSource) -> str:
    return f"{_key(source)}-{os.urandom(4).hex()}.json"


def _key(source: PageSource) -> str:
    return f"{_name_key(source)}-{digest_of(real_path(source.record))}"


def _name_key(source: PageSource) -> str:
    """Tells most pages apart without a look at their files."""
    return digest_of(source.stem.rpartition("/")[2])


def _age(path: Path) -> int:
    return (signature(path) or (0, 0, 0))[1]
