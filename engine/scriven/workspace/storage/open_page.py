"""A page that is open for editing: its lock, its unsaved edits, and what to do when the file changes under it."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import chain, count, dropwhile
from pathlib import Path

from scriven.document.edits import Edit
from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.workspace.discovery.pairing import POINTS_ENDING
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage import files, merging, side_file
from scriven.workspace.storage.access import is_read_only
from scriven.workspace.storage.files import Signature, signature, write_atomically
from scriven.workspace.storage.loading import find_image, image_name_from, read_page
from scriven.workspace.storage.locks import Lock
from scriven.workspace.storage.rescue import Rescue, private_folders

ENGINE = "engine"
"""The label of edits that no person made, and that can be worked out again."""
_SAVE_TRIES = 3


class _Overtaken(FileError):
    """Another program wrote the file while we were saving it."""


class OpenPage:
    """`page` is replaced when another program changes the file, so ask for it afresh."""

    def __init__(self, source: PageSource) -> None:
        self.source = source
        self.unsaved: list[Edit] = []
        self.points_error: FileError | None = None
        """Why the points file cannot be read. It is then never written."""
        self._lock: Lock | None = None
        self._saved: list[Edit] = []
        """Since the page was locked. A program that knows no locks may write an older version over them."""
        self._rescue: Rescue | None = None
        self._stored: Page | None = None
        """The page without its unsaved edits, once a rescue copy has needed it."""
        self._rescued: list[Edit] = []
        """The unsaved edits that the rescue copy has."""
        self._elsewhere: list[Edit] = []
        """The unsaved edits that a copy in another folder has."""
        self.page, self.seen = self._read()

    @property
    def is_locked(self) -> bool:
        return self._lock is not None

    @property
    def has_unsaved_work(self) -> bool:
        """Whether a person's edit is neither in the page's file nor in a copy that they asked for."""
        edits = self.unsaved
        if edits[: len(self._elsewhere)] == self._elsewhere:
            edits = edits[len(self._elsewhere) :]
        return any(edit.label != ENGINE for edit in edits)

    @property
    def unwritable(self) -> str | None:
        """Why a save would fail, as far as can be told without trying."""
        record = files.real_path(self.source.record)
        if not os.access(record.parent, os.W_OK):
            return "the folder is read-only"
        return f"{record.name} is read-only" if is_read_only(record) else None

    def lock(self, holder: str) -> None:
        """Become the page's one writer. Raises `Locked`, naming whoever is."""
        if self._lock is not None and not self._lock.is_held:
            self.unlock()
        if self._lock is None:
            self._lock = lock_page(self.source, holder)

    def unlock(self) -> None:
        if self._lock is not None:
            self._lock.release()
            self._lock = None
        self._saved.clear()

    def edit(self, label: str, change: Callable[[Page], object]) -> Edit:
        edit = self.page.edit(label, change)
        if edit.rows and self.points_error:
            self.page.apply(edit.reversed())
            raise Refused(str(self.points_error))
        if edit:
            self.unsaved.append(edit)
        return edit

    def refresh(self) -> str | None:
        """Take in another program's changes, keeping our edits. Returns what to tell the user, if anything."""
        now = self._signatures()
        if now == self.seen:
            return None
        if self.seen[0] is not None and now[0] is None:
            if not self._saved:
                return None  # the next save brings it back
            self._unsave()
            return f"{self.source.record.name} was removed by someone else; saving brings it back with your edits"
        try:
            theirs, seen = self._read()
        except FileError:
            self._unsave()
            raise
        if self.points_error and any(edit.rows for edit in self._saved + self.unsaved):
            self._unsave()
            raise self.points_error
        edits = self._saved + self.unsaved
        work = list(dropwhile(lambda edit: edit.label == ENGINE, edits))
        outcome = merging.changes(merging.without(self.page, work), self.page, "merge") if work else []
        kept = merging.held_by(theirs, outcome)
        applied = merging.merge(self.page, edits, theirs, "merge" if work else ENGINE) if edits else []
        notice = f"{self.source.record.name} was changed by someone else, and has been read again"
        if not merging.has_all(theirs, outcome):
            notice += self._keep_aside(self.page)
        elif work:
            notice += "; your edits are kept"
        self.page, self.seen, self._saved, self.unsaved, self._stored = theirs, seen, kept, applied, None
        return notice

    def save(self) -> str | None:
        """Write the unsaved edits. After a `FileError` they are still here, for another try."""
        notice = None
        for tries_left in reversed(range(_SAVE_TRIES)):
            notice = self.refresh() or notice
            try:
                self._write()
                break
            except _Overtaken:
                if not tries_left:
                    raise
        self._saved += self.unsaved
        self.unsaved, self._stored, self._elsewhere = [], None, []
        self.keep_safe()
        return notice

    def save_copy(self, path: Path) -> None:
        """Write a copy that still finds its image, with its points beside it."""
        copy = merging.copy_of(self.page)
        with suppress(FileError):
            copy.set_image_name(image_name_from(path.parent, find_image(self.source, copy)))
        write_copy(copy, path, path.with_suffix(POINTS_ENDING), like=None)

    def save_elsewhere(self, folder: Path) -> Path:
        """Write a copy under a name that no file has, after which its edits count as safe."""
        stem = folder.expanduser().absolute() / self.source.stem
        names = (Path(f"{stem}{f'-{number}' if number > 1 else ''}.xml") for number in count(1))
        path = next(name for name in names if not os.path.lexists(name))
        self.save_copy(path)
        self._elsewhere = list(self.unsaved)
        self.keep_safe()
        return path

    def keep_safe(self) -> None:
        """Bring the rescue copy up to date, or remove it if no work is unsaved."""
        if not self.has_unsaved_work:
            if self._rescue is not None:
                self._rescue.remove()
            self._rescue, self._rescued = None, []
        elif self._rescued != self.unsaved:
            self._rescue = Rescue.of(*self.for_rescue())
            self._rescued = list(self.unsaved)

    def for_rescue(self) -> tuple[PageSource, Page, Page, Rescue | None]:
        """The page without its unsaved edits and with them, and the copy that it has so far."""
        self._stored = self._stored or merging.without(self.page, self.unsaved)
        return self.source, self._stored, self.page, self._rescue

    def recover(self, path: Path) -> str:
        """Take over the edits in a dead session's rescue copy. Returns what to tell the user."""
        rescue = Rescue(path)
        try:
            before, after = rescue.read()
            edits = merging.changes(before, after, "recovered")
            if not merging.has_all(self.page, edits):
                self._make_way(before, after)
            self.unsaved += merging.apply_where_possible(edits, self.page)
            clash = "" if merging.has_all(self.page, edits) else self._keep_aside(after)
            self.keep_safe()
        except BaseException:
            rescue.release()
            raise
        rescue.remove()
        return f"unsaved edits to {self.source.record.name} have been recovered{clash}"

    def discard(self) -> None:
        """Give up the unsaved edits."""
        for edit in reversed(self.unsaved):
            self.page.apply(edit.reversed())
        self.unsaved, self._stored, self._elsewhere = [], None, []
        self.keep_safe()

    def close(self) -> None:
        """Let go of the page. A rescue copy stays, for the next session."""
        self.unlock()
        if self._rescue is not None:
            self._rescue.release()
        self._rescue, self._rescued = None, []

    def _make_way(self, before: Page, after: Page) -> None:
        """Undo what batch commands have done since `before`, where it would bar the edits that lead to `after`."""
        from scriven.review.engine_work import is_only_placed, take_back_engine_work  # slow to import, and rare

        if is_only_placed(self.page, before, after):
            back = [edit for edit in merging.changes(self.page, before, ENGINE) if edit.patches]
            self.unsaved += merging.apply_where_possible(back, self.page)
        self.edit(ENGINE, lambda page: take_back_engine_work(page, before, after))

    def _unsave(self) -> None:
        """The file is gone or unreadable, so what we saved in it counts as unsaved, and gets a rescue copy."""
        if self._saved:
            self.unsaved, self._saved, self._stored = self._saved + self.unsaved, [], None

    def _write(self) -> None:
        record, points = self.source.record, self.source.points_file
        rows_changed = any(edit.rows for edit in self.unsaved)
        if rows_changed and is_read_only(record):
            raise FileError(record, "cannot write it: the file is read-only")
        if any(edit.patches for edit in self.unsaved) or (self.unsaved and signature(record) is None):
            self._keep_original()
            self.page.stamp()
            data = self.page.to_bytes()
            self.seen = write_atomically(record, data, like=record.parent, last_check=self._unchanged), self.seen[1]
        if rows_changed:
            data = side_file.format_rows(self.page.rows)
            self.seen = self.seen[0], write_atomically(points, data, like=record, last_check=self._unchanged)

    def _unchanged(self) -> None:
        if any(now not in (None, seen) for now, seen in zip(self._signatures(), self.seen, strict=True)):
            raise _Overtaken(self.source.record, "another program keeps writing it")

    def _signatures(self) -> tuple[Signature, Signature]:
        return files.fresh_signature(self.source.record), files.fresh_signature(self.source.points_file)

    def _read(self) -> tuple[Page, tuple[Signature, Signature]]:
        seen = self._signatures()  # taken first, so that a write during the reading is noticed later
        page = read_page(self.source)
        try:
            page.rows, self.points_error = side_file.read_rows(self.source.points_file), None
        except FileError as error:
            self.points_error = error
        return page, seen

    def _keep_original(self) -> None:
        record = self.source.record
        with suppress(FileError, OSError):  # a courtesy that must not stand in the way of a save
            if record.exists() and not (copy := files.state_folder(record.parent, "originals") / record.name).exists():
                write_atomically(copy, files.read_bytes(record), like=record)

    def _keep_aside(self, ours: Page) -> str:
        """Write our version of a page that both sides changed, and say where."""
        record, date = self.source.record, time.strftime("%Y%m%d-%H%M%S")
        failure = None
        for folder in chain([record.parent], private_folders(make=True)):
            suffixes = (f".conflict-{date}-{number}" for number in count(1))
            suffix = next(end for end in suffixes if signature(folder / f"{record.name}{end}") is None)
            copy, points = (folder / f"{path.name}{suffix}" for path in (record, self.source.points_file))
            try:
                write_copy(ours, copy, points, like=record if signature(record) else None)
            except FileError as error:
                failure = error
            else:
                where = copy.name if folder == record.parent else copy
                return f"; where both changed the same line, theirs stands and yours is kept in {where}"
        raise FileError(record, f"someone else changed it, and your version cannot be kept aside: {failure}")


def lock_page(source: PageSource, holder: str) -> Lock:
    """Lock a page, and clear away what a holder that was killed has left."""
    lock = Lock(source.record, holder)
    if lock.was_abandoned:
        files.remove_drafts(source.record)
        files.remove_drafts(source.points_file)
    return lock


def write_copy(page: Page, record: Path, points: Path, like: Path | None) -> None:
    """The record goes last, so that where it is new, the copy is whole."""
    if page.rows or signature(points):
        write_atomically(points, side_file.format_rows(page.rows), like=like)
    write_atomically(record, page.to_bytes(), like=like)
