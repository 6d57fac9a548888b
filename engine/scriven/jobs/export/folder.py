"""The output folder. An export replaces only what an earlier export wrote and nobody has changed since."""

import os
import shutil
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import TypeAlias

from scriven.errors import FileError
from scriven.formats.datasets import SPLITS
from scriven.jobs.export.ledger import Entry, Ledger, state_of_file
from scriven.jobs.export.values import PICTURE_FORMATS
from scriven.workspace.discovery.sources import DERIVED_MARK, STATE_FOLDER
from scriven.workspace.storage.files import state_folder, write_atomically
from scriven.workspace.storage.locks import Lock, Locked, login_name

Content: TypeAlias = bytes | Path | Iterable[bytes]
_DRAFT_SUFFIX, _STREAM = ".export", ".stream"
_LOOK_EVERY = 0.2  # seconds
_NOT_OURS = "it is no earlier export, or has been edited: choose another folder, or add --force"


class OutputFolder:
    """What would put a picture in two splits goes before its successor comes, so an export may stop anywhere.

    Exports into one folder take turns. `tell` hears why this one waits.
    """

    def __init__(
        self,
        path: Path,
        format_name: str,
        inputs: Iterable[Path],
        roots: Collection[Path],
        tell: Callable[[str], None],
        *,
        force: bool,
    ) -> None:
        self.path, self._format, self._roots, self._force = path, format_name, roots, force
        self._inputs = {os.path.realpath(file) for file in inputs} if path.exists() else set()
        self._tell = tell
        self._lock: Lock | None = None
        if os.path.isdir(path / STATE_FOLDER):  # noqa: PTH112 (Path raises on a long name)
            with suppress(FileError):  # the first file says why
                self._take_turn()
        self._ledger = Ledger(path)
        self._written: dict[str, str] = {}
        self._begun = False
        self.displaced: set[str] = set()
        """The other formats that lost pictures, because their pages are now in another split."""

    def write(self, page: str, files: Mapping[str, Content], scan: str = "") -> None:
        """All the files of one page, or none if any may not be replaced. The empty page stands for all pages."""
        if files and not self._begun:
            self._plan(page, files, scan)  # a refusal leaves the folder untouched
            self._begin()
        wanted, rivals = self._plan(page, files, scan)
        self._clear_away(page, rivals, wanted)
        for name, content in files.items():
            if name in wanted or isinstance(content, bytes) or self._ledger.is_ours(name):
                self._put(name, content if name in wanted else None, Entry(self._format, page, (), scan))

    def close(self, renewed: Collection[str] | None) -> None:
        """Remove what this format earlier wrote for these pages (None: for any) and has not written again."""
        try:
            for name, entry in list(self._ledger.entries.items()):
                if entry.format == self._format and (renewed is None or entry.page in renewed):
                    with suppress(FileError):
                        self._remove_if_stale(name)
            if self._begun:
                self._ledger.save()
        finally:
            if self._lock is not None:
                self._lock.release()

    def _plan(self, page: str, files: Mapping[str, Content], scan: str) -> tuple[set[str], list[str]]:
        """The names to write, and the files that must go first. Raises FileError if one of either must stay."""
        wanted = {name for name, content in files.items() if self._needs_writing(name, content, page)}
        return wanted, self._rivals(page, files, scan)

    def _take_turn(self) -> None:
        for tries in count():
            try:
                self._lock = Lock(self.path / "export", f"an export by {login_name()}")
            except Locked as error:
                if not tries:
                    self._tell(f"{self.path}: waiting, as it is {error.cause}")
                time.sleep(_LOOK_EVERY)
            else:
                return

    def _begin(self) -> None:
        """Before the first file, lest a search for pages take the pictures of an unfinished export for scans."""
        with suppress(OSError):  # state_folder says why
            self.path.mkdir(parents=True, exist_ok=True)
        state, here = state_folder(self.path), self.path.resolve()
        if self._lock is None:
            self._take_turn()
            self._ledger = Ledger(self.path)  # another export may have had its turn meanwhile
        inside = any(root.resolve() in here.parents for root in self._roots)
        if inside and not any(Path(file).is_relative_to(here) for file in self._inputs):
            write_atomically(state / DERIVED_MARK, b"")
        for draft in self.path.rglob(f".*{_DRAFT_SUFFIX}") if self._ledger.begin() else ():
            if _is_abandoned(draft):
                with suppress(OSError):
                    draft.unlink()
        self._begun = True

    def _needs_writing(self, name: str, content: Content, page: str) -> bool:
        target = self.path / name
        if not os.path.lexists(target):
            return True
        if isinstance(content, Path) and state_of_file(content) == state_of_file(target):
            return False
        if self._is_input(name):
            raise FileError(target, "it is one of the pages' own files: export to another folder")
        if name in self._written:
            raise FileError(target, f"both {self._written[name]} and {page} would be written here")
        if _holds(target, content):
            return False
        if not self._force and not self._ledger.is_ours(name):
            raise FileError(target, _NOT_OURS)
        return True

    def _rivals(self, page: str, files: Mapping[str, Content], scan: str) -> list[str]:
        """The files that show the same page or scan in another split than these do."""
        split = _split_of(next(iter(files), ""))
        if not (page and split and self._format in PICTURE_FORMATS):
            return []
        earlier = self._ledger.earlier(page, scan)
        known = [name for name, entry in earlier.items() if entry.format in PICTURE_FORMATS]
        namesakes = {other + name.removeprefix(split): content for name, content in files.items() for other in SPLITS}
        elsewhere = (name for name in dict.fromkeys([*known, *namesakes]) if _split_of(name) not in ("", split))
        rivals = [name for name in elsewhere if name not in self._written and os.path.lexists(self.path / name)]
        for name in rivals:
            spare = self._force or self._ledger.is_ours(name) or _holds(self.path / name, namesakes.get(name))
            if self._is_input(name) or not spare:
                raise FileError(self.path / name, f"its page now belongs in {split}, but {_NOT_OURS}")
        return rivals

    def _clear_away(self, page: str, rivals: Collection[str], wanted: Collection[str]) -> None:
        """Old lists go before the pictures that they name, and before any new list that they could contradict."""
        formats = {self._ledger.entries[name].format for name in rivals if name in self._ledger.entries}
        self.displaced |= formats - {self._format}
        for name, entry in self._ledger.earlier("").items():
            if entry.format in formats or (not page and entry.format == self._format and name in wanted):
                self._remove_if_stale(name)
        for name in rivals:
            self._remove(name)

    def _put(self, name: str, content: Content | None, entry: Entry) -> None:
        """Without content, the file is already as it should be."""
        target = self.path / name
        kind = _STREAM if isinstance(content, Iterator) else ""  # other files may be written while it runs
        draft = target.with_name(f".{os.getpid()}{kind}{_DRAFT_SUFFIX}")
        try:
            if content is not None:
                target.parent.mkdir(parents=True, exist_ok=True)
                _fill(draft, content)
            entry = entry._replace(state=state_of_file(target if content is None else draft))
            if entry != self._ledger.entries.get(name):
                self._ledger.announce(name, entry)
            if content is not None:
                draft.replace(target)
        except OSError as error:
            raise FileError(target, f"cannot write it: {error.strerror}") from error
        finally:
            with suppress(OSError):
                draft.unlink()
        self._ledger.entries[name], self._written[name] = entry, entry.page

    def _remove_if_stale(self, name: str) -> None:
        if name not in self._written and self._ledger.is_ours(name) and not self._is_input(name):
            self._remove(name)

    def _remove(self, name: str) -> None:
        try:
            (self.path / name).unlink(missing_ok=True)
        except OSError as error:
            raise FileError(self.path / name, f"cannot remove this earlier export: {error.strerror}") from error
        self._ledger.entries.pop(name, None)

    def _is_input(self, name: str) -> bool:
        return os.path.realpath(self.path / name) in self._inputs


def _split_of(name: str) -> str:
    folder = name.rpartition("/")[0]
    return folder if folder in SPLITS else ""


def _holds(path: Path, content: Content | None) -> bool:
    with suppress(OSError):
        return isinstance(content, bytes) and path.stat().st_size == len(content) and path.read_bytes() == content
    return False


def _is_abandoned(draft: Path) -> bool:
    """Whether the process that it is named for has ended. It may be exporting into a folder inside this one."""
    number = draft.name[1:].removesuffix(_DRAFT_SUFFIX).removesuffix(_STREAM)
    if not (number.isdecimal() and len(number) < 10):
        return False
    try:
        os.kill(int(number), 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def _fill(path: Path, content: Content) -> None:
    path.unlink(missing_ok=True)
    if isinstance(content, Path):
        shutil.copyfile(content, path)
        os.utime(path, ns=(content.stat().st_mtime_ns,) * 2)
        return
    with path.open("wb") as file:
        file.writelines([content] if isinstance(content, bytes) else content)
