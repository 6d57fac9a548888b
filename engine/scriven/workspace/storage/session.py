"""One reviewer's hold on a collection: the open pages, autosave, and undo across pages."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from scriven.document.edits import Conflict, Edit
from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage import locks, rescue
from scriven.workspace.storage.locks import Lock, Locked
from scriven.workspace.storage.open_page import ENGINE, OpenPage

Change: TypeAlias = Callable[[Page], object]
_PAGES_KEPT = 6


@dataclass(frozen=True)
class Step:
    """One undoable step. `place` is wherever the app was when it was taken."""

    label: str
    edits: Mapping[int, Edit]
    place: object = None
    follows: "Step | None" = None
    """The step just before it, if the two are undone and redone as one."""


class Session:
    """Pages go by their number in `sources`. Only the page in hand, and any with unsaved edits, stay locked.

    Every change is in its page's file or in a rescue copy by the time its method returns, unless `rescue_error` is set.
    Rescue copies that a dead session left are taken up at once.
    """

    def __init__(self, sources: Sequence[PageSource], reviewer: str, *, autosave: bool = True) -> None:
        self.sources = sources
        self.reviewer = reviewer
        self.autosave = autosave
        self.read_only: str | None = None
        """Why the page in hand cannot be edited."""
        self.unwritable: str | None = None
        """Why edits to the page in hand are allowed, yet could not be saved."""
        self.save_error: FileError | None = None
        """Why some edits are not in their files."""
        self.rescue_error: FileError | None = None
        """Why some edits are in memory alone."""
        self.notices: list[str] = []
        """Things to tell the reviewer. The app takes them out."""
        self.on_saved: Callable[[PageSource, Page], None] = lambda source, page: None
        self._open: dict[int, OpenPage] = {}
        self._closed: dict[int, object] = {}
        self._in_hand: int | None = None
        self._gave_way = False
        """Whether another session of this reviewer has asked for the page in hand."""
        self._request: Lock | None = None
        self._changed_by_others: set[int] = set()
        self._done: list[Step] = []
        self._undone: list[Step] = []
        self._rescues = rescue.waiting(sources)
        for number in list(self._rescues):
            try:
                self._claim(number)
            except FileError as error:
                self.notices.append(f"unsaved edits are waiting in {self._rescues[number][0]}, as {error}")
        self._store()

    def page(self, number: int) -> Page:
        return self.opened(number).page

    def opened(self, number: int) -> OpenPage:
        opened = self._open.pop(number, None)
        if opened is None:
            opened = OpenPage(self.sources[number])
            if self._closed.pop(number, opened.seen) != opened.seen:
                self._changed_by_others.add(number)
        self._open[number] = opened
        idle = [other for other, page in self._open.items() if not page.has_unsaved_work and not page.is_locked]
        for other in idle[:-_PAGES_KEPT]:
            if other != self._in_hand:
                self._closed[other] = self._open.pop(other).seen
        return opened

    def take(self, number: int) -> None:
        """Make this the page in hand. Call it every second or two, to notice outside changes and freed locks.

        A page goes to whichever session of one reviewer came to it, or tried to change it, last.
        """
        if arriving := number != self._in_hand:
            self._in_hand, self._gave_way = number, False
            self._withdraw_request()
            self._release()
        self.read_only = self.unwritable = None
        opened = self.opened(number)
        record, edits = opened.source.record, list(opened.unsaved)
        self.unwritable = opened.unwritable
        if opened.is_locked and not opened.has_unsaved_work and locks.is_asked_for(record, self.reviewer):
            self._gave_way = True
            self._release()
        if self._gave_way and not opened.is_locked:
            self.read_only = f"in use by {name}" if (name := locks.holder(record)) else None
            self._refresh(number, opened)
            return
        try:
            self._claim(number, ask=arriving)
        except Locked as error:
            self.read_only = error.cause + ("; asking that session of yours for it" if self._request else "")
            self._refresh(number, opened)
        if opened.unsaved != edits:
            self._store()

    def change(
        self, label: str, changes: Mapping[int, Change], place: object = None, follows: Step | None = None
    ) -> bool:
        """Make one undoable step of changes to some pages, all or none. False if nothing changed.

        The pages are written in the order given. If the last step is the one that it `follows`, it is part of that.
        It is refused if the page in hand turns out to have changed, since the reviewer decided on the older version.
        """
        if self._in_hand is not None and self._in_hand in changes:
            shown, self._gave_way = self.page(self._in_hand), False
            if self._claim(self._in_hand, ask=True).page is not shown:
                self._store()
                news, self.notices[:] = "; ".join(self.notices), []
                raise Refused(f"not done, so look again: {news}")
        edits = self._each(changes, lambda opened, number: opened.edit(label, changes[number]))
        if edits:
            self._done.append(Step(label, edits, place, follows if follows is self.last_step else None))
            self._undone.clear()
        return bool(edits)

    def improve(self, number: int, change: Change) -> bool:
        """Apply the engine's work, which is no step of the reviewer's."""
        return bool(self._each([number], lambda opened, _: opened.edit(ENGINE, change)))

    def undo(self) -> Step:
        step = self._replay(self._done, self._undone, "undo")
        return self.undo() if step.follows else step

    def redo(self) -> Step:
        step = self._replay(self._undone, self._done, "redo")
        if self._undone and self._undone[-1].follows:
            self.redo()
        return step

    @property
    def last_step(self) -> Step | None:
        return self._done[-1] if self._done else None

    def has_done(self, step: Step) -> bool:
        """Whether it has never been undone."""
        return any(done is step for done in self._done)

    def free_page(self, number: int) -> Page:
        """The page as its file has it now. Raises FileError if it cannot be read, or if someone else has it."""
        opened = self.opened(number)
        if not opened.is_locked and (name := locks.holder(opened.source.record)):
            raise FileError(opened.source.record.name, f"in use by {name}")
        self._refresh(number, opened)
        return opened.page

    @property
    def unsaved(self) -> list[OpenPage]:
        """The pages with unsaved edits of the reviewer's. The engine's can be worked out again."""
        return [opened for opened in self._open.values() if opened.has_unsaved_work]

    def save(self) -> bool:
        """Write every page that has unsaved edits. False if one failed: see `save_error`."""
        self.save_error = None
        for number, opened in list(self._open.items()):
            if opened.unsaved:
                try:
                    opened.lock(self.reviewer)
                    self._note(number, opened.save())
                    self.on_saved(opened.source, opened.page)
                except FileError as error:
                    if opened.has_unsaved_work or (number == self._in_hand and not isinstance(error, Locked)):
                        self.save_error = error
        self._keep_safe()
        self._release()
        return self.save_error is None

    def save_elsewhere(self, folder: Path) -> list[Path]:
        """Write each unsaved page as `folder/STEM.xml`, over no other file. Its edits then need no rescue copy."""
        written = [opened.save_elsewhere(folder) for opened in self.unsaved]
        self.save_error = self.rescue_error = None
        self._release()
        return written

    def discard(self) -> None:
        """Give up all unsaved edits, with their rescue copies and the undo history."""
        for opened in self._open.values():
            opened.discard()
        self._done.clear()
        self._undone.clear()
        self.save_error = self.rescue_error = None
        self._release()

    def close(self) -> None:
        """Let go of every page. Unsaved edits stay in their rescue copies."""
        self._withdraw_request()
        for opened in self._open.values():
            opened.close()

    def _replay(self, source: list[Step], target: list[Step], verb: str) -> Step:
        if not source:
            raise Refused(f"nothing to {verb}")
        step = source[-1]

        def revert(opened: OpenPage, number: int) -> Edit:
            edit, strict = step.edits[number].reversed(), number in self._changed_by_others
            return opened.edit(step.label, lambda page: page.apply(edit, strict=strict))

        try:
            edits = self._each(reversed(list(step.edits)), revert)
        except Conflict as conflict:
            source.pop()
            raise Refused(f"cannot {verb} “{step.label}”: {conflict}, so that step is passed over") from conflict
        target.append(Step(step.label, edits, source.pop().place, step.follows))
        if self._changed_by_others & edits.keys():
            self.notices.append("someone else has changed that page since; their changes are kept")
        return step

    def _each(self, numbers: Iterable[int], act: Callable[[OpenPage, int], Edit]) -> dict[int, Edit]:
        edits: dict[int, Edit] = {}
        try:
            for number in numbers:
                if edit := act(self._claim(number), number):
                    edits[number] = edit
        except BaseException:
            for number, edit in edits.items():
                self._open[number].page.apply(edit.reversed())
                self._open[number].unsaved.pop()
            self._release()
            raise
        joint = None
        if len(edits) > 1:
            with suppress(FileError):  # the pages may be writable all the same
                joint = rescue.Rescue.joint(self._open[number].for_rescue() for number in edits)
        self._store()
        if joint:
            joint.remove()
        return edits

    def _store(self) -> None:
        if self.autosave:
            self.save()
        else:
            self._keep_safe()
            self._release()

    def _keep_safe(self) -> None:
        self.rescue_error = None
        for opened in self._open.values():
            try:
                opened.keep_safe()
            except FileError as error:
                self.rescue_error = error

    def _claim(self, number: int, *, ask: bool = False) -> OpenPage:
        opened = self.opened(number)
        try:
            opened.lock(self.reviewer)
        except Locked:
            if ask:
                self._request = self._request or locks.ask_for(opened.source.record, self.reviewer)
            raise
        except FileError:
            pass  # a read-only folder: edits go to a rescue copy, and saving says why
        if number == self._in_hand:
            self._withdraw_request()
        self._refresh(number, opened)
        for path in filter(Path.exists, self._rescues.pop(number, [])):
            try:
                self.notices.append(opened.recover(path))
            except Locked:
                continue  # its session is alive
            except FileError as error:
                self.notices.append(str(error))
        return opened

    def _withdraw_request(self) -> None:
        if self._request is not None:
            self._request.release()
            self._request = None

    def _refresh(self, number: int, opened: OpenPage) -> None:
        with suppress(FileError):  # half written by another program: saving says so if it lasts
            self._note(number, opened.refresh())

    def _note(self, number: int, notice: str | None) -> None:
        if notice:
            self._changed_by_others.add(number)
            self.notices.append(notice)

    def _release(self) -> None:
        for number, opened in self._open.items():
            if (number != self._in_hand or self._gave_way) and not opened.has_unsaved_work:
                opened.unlock()
