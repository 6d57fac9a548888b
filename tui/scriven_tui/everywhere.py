"""The actions that need no mode's help."""

from functools import partial
from typing import Protocol

from scriven.errors import Refused
from scriven.workspace.storage.session import Step
from scriven_tui.actions import MODE_NAMES
from scriven_tui.coach import Coach
from scriven_tui.desk.desk import Cursor, Desk
from scriven_tui.dispatch import Dispatcher
from scriven_tui.gestures.help import Help
from scriven_tui.gestures.jump import Jump
from scriven_tui.gestures.leaving import leave, save_elsewhere, typed_path
from scriven_tui.gestures.prompt import Chooser, Entry, Prompt
from scriven_tui.gestures.question import Question
from scriven_tui.modes.flow.keys import FlowKeys
from scriven_tui.modes.scan_keys import ScanKeys
from scriven_tui.modes.sheet_openers import SheetOpeners


class AppProtocol(Protocol):
    coach: Coach
    dispatcher: Dispatcher

    def toggle_panel(self) -> None: ...

    def redraw_pictures(self) -> None: ...

    def exit(self, *, message: str | None = None) -> None: ...


class Everywhere(SheetOpeners, ScanKeys, FlowKeys):
    def __init__(self, desk: Desk, app: AppProtocol) -> None:
        super().__init__(desk)
        self._app = app
        for name in MODE_NAMES:
            setattr(self, f"do_{name}_mode", partial(desk.switch, name))

    def do_next_mode(self) -> None:
        self._step_mode(1)

    def do_previous_mode(self) -> None:
        self._step_mode(-1)

    def do_next_page(self) -> None:
        self._step_page(1)

    def do_previous_page(self) -> None:
        self._step_page(-1)

    def do_go_to_page(self) -> None:
        self.desk.begin(Prompt(self.desk, f"Go to page 1 to {len(self.desk.session.sources)}, or a name", self._go_to))

    def do_jump(self) -> None:
        self.desk.begin(Jump(self.desk, self.desk.mode.targets()))

    def do_undo(self) -> None:
        self._replayed("Undid", self.desk.session.undo())

    def do_redo(self) -> None:
        self._replayed("Redid", self.desk.session.redo())

    def do_cancel(self) -> None:
        self.desk.queue = None
        self._app.coach.dismiss()

    def do_original(self) -> None:
        self.desk.original = not self.desk.original

    def do_panel(self) -> None:
        self._app.toggle_panel()

    def do_redraw(self) -> None:
        self._app.redraw_pictures()

    def do_retrain(self) -> None:
        self.desk.background.retrain()
        self.desk.say("Learning the hand again, with the accepted lines and pins as truth.")

    def do_findings(self) -> None:
        from scriven_tui.gestures.findings import Findings

        self.desk.begin(Findings(self.desk))

    def do_help(self) -> None:
        self.desk.begin(Help(self.desk, self._app.dispatcher.available()))

    def do_palette(self) -> None:
        dispatcher, keymap = self._app.dispatcher, self.desk.keymap
        entries = [
            Entry(keymap.shown(action.id) if keymap.keys(action) else "", action.help, partial(dispatcher.run, action))
            for action in dispatcher.available()
        ]
        self.desk.begin(Chooser(self.desk, "Action", entries))

    def do_save(self) -> None:
        if self.desk.session.save():
            self.desk.say("Saved.", self.desk.theme.good)

    def do_save_as(self) -> None:
        if self.desk.session.save_error:
            save_elsewhere(self.desk)
        else:
            self.desk.begin(Prompt(self.desk, "Save a copy as", self._save_copy, f"{self.desk.source.record.parent}/"))

    def do_autosave(self) -> None:
        session = self.desk.session
        session.autosave = not session.autosave
        if session.autosave:
            session.save()
        self.desk.say(
            "Autosave is on." if session.autosave else f"Autosave is off: {self.desk.keymap.shown('save')} saves."
        )

    def do_quit(self) -> None:
        leave(self.desk, lambda message: self._app.exit(message=message))

    def _save_copy(self, name: str) -> None:
        desk, path = self.desk, typed_path(name)
        if path.is_dir():
            path /= desk.source.record.name

        def write() -> None:
            desk.session.opened(desk.number).save_copy(path)
            desk.say(f"Saved a copy as {path}.", desk.theme.good)

        if path.resolve() == desk.source.record.resolve():
            self.do_save()
        elif path.exists() and not desk.settings.overwrite:
            desk.begin(Question(desk, f"{path.name} exists.", {"overwrite": write, "keep": lambda: None}))
        else:
            write()

    def _step_mode(self, step: int) -> None:
        name = self.desk.mode.name
        self.desk.switch(
            MODE_NAMES[(MODE_NAMES.index(name) + step) % len(MODE_NAMES)] if name in MODE_NAMES else "words"
        )

    def _step_page(self, step: int) -> None:
        if not 0 <= self.desk.number + step < len(self.desk.session.sources):
            raise Refused("this is the last page" if step > 0 else "this is the first page")
        self.desk.go(self.desk.number + step)

    def _go_to(self, wanted: str) -> None:
        stems, wanted = [source.stem for source in self.desk.session.sources], wanted.strip()
        if not wanted:
            return
        is_number = wanted.isdecimal() and not wanted.startswith("0") and len(wanted) < 10
        numbered = [int(wanted) - 1] if is_number and 0 < int(wanted) <= len(stems) else []
        named = [number for number, stem in enumerate(stems) if wanted in (stem, stem.rpartition("/")[2])]
        alike = [number for number, stem in enumerate(stems) if wanted.casefold() in stem.casefold()]
        if not (found := numbered or named or alike):
            raise Refused(f"no page is numbered or named “{wanted}”")
        self.desk.go(found[0])

    def _replayed(self, verb: str, step: Step) -> None:
        if isinstance(step.place, Cursor):
            self.desk.return_to(step.place)
        for number in step.edits:
            self.desk.progress.recount(number)
        self.desk.say(f"{verb}: {step.label}.")
