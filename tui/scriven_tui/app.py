"""The Textual app: it hands keys to the dispatcher, and draws the desk after each burst of events."""

import asyncio
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.timer import Timer

from scriven.text import counted, printable
from scriven.workspace.discovery.opening import Opened
from scriven.workspace.running.worker import Worker
from scriven.workspace.storage.typed_text import TypingFile
from scriven_tui.actions import MODE_NAMES
from scriven_tui.coach import Coach
from scriven_tui.controls import Viewport
from scriven_tui.desk.desk import Desk
from scriven_tui.dispatch import Dispatcher, Key
from scriven_tui.everywhere import Everywhere
from scriven_tui.gestures.opening import Opener
from scriven_tui.gestures.prompt import Prompt
from scriven_tui.graphics.app import PictureApp
from scriven_tui.graphics.picture import Picture
from scriven_tui.graphics.probe import Terminal
from scriven_tui.mouse import Mouse
from scriven_tui.widgets import bars, panel
from scriven_tui.widgets.canvas import Canvas, Scene, TextAt

_WIDE_ENOUGH_FOR_PANEL = 120
_PAUSE_SECONDS = 0.1  # longer than the interval of a held key
_WATCH_SECONDS = 1.5  # between looks for outside changes and freed locks
_LEFT_BUTTON = 1
_WHEEL: dict[type[events.MouseEvent], tuple[int, int]] = {  # down and right
    events.MouseScrollUp: (-1, 0),
    events.MouseScrollDown: (1, 0),
    events.MouseScrollLeft: (0, -1),
    events.MouseScrollRight: (0, 1),
}


class ScrivenApp(PictureApp[None]):
    """`open_desk` is given the means to start background workers."""

    ENABLE_COMMAND_PALETTE = False
    CSS = f"""
    #header {{ height: 1; }}
    #panel {{ width: {panel.WIDTH}; }}
    #foot {{ height: 2; }}
    """

    def __init__(
        self, terminal: Terminal, open_desk: Callable[[Callable[[int], Worker]], Desk], *, takes_mouse: bool = False
    ) -> None:
        super().__init__(terminal, takes_mouse=takes_mouse)
        self.coach = Coach()
        self._desks_closed = 0
        self._sit_at(open_desk(lambda niceness: Worker(partial(self._deliver_to, self._desks_closed), niceness)))
        self.main, self._header, self._side, self._foot = (
            Canvas(id=name) for name in ("main", "header", "panel", "foot")
        )
        self._wants_panel: bool | None = None
        self._drawing = False
        self._pause: Timer | None = None
        self._event_loop: asyncio.AbstractEventLoop | None = None

    def _sit_at(self, desk: Desk) -> None:
        self.desk: Desk = desk
        desk.redraw, desk.lend_terminal = self.redraw, self.lend_terminal
        opener = Opener(desk, self.open_pages)
        self.dispatcher: Dispatcher = Dispatcher(desk, Everywhere(desk, self), self.coach.note, opener)
        self._mouse = Mouse(desk, self.dispatcher)
        self._panel = panel.Panel(desk, self.console)
        self._page_looked_at = -1

    def open_pages(self, opened: Opened) -> None:
        """The old desk lets go of its pages and workers first, since the two may share some pages."""
        old = self.desk
        mode = old.mode.name if old.mode.name in MODE_NAMES else None
        self.dispatcher.drop_later_keys()
        self.main.prefetch(())
        old.close()
        self._desks_closed += 1
        try:
            desk = old.another(opened.sources, mode=mode)
            news = "; ".join(filter(None, [desk.message.plain, *opened.warnings]))
            desk.say(f"Opened {counted(len(opened.sources), 'page')}. {news}", desk.theme.doubt if news else "")
        except Exception as error:
            desk = old.another(old.session.sources, mode=mode)
            desk.warn(f"Not opened: {old.explain(error)}")
        desk.first_fault = old.first_fault
        self._sit_at(desk)
        self.redraw()

    def compose(self) -> ComposeResult:
        yield self._header
        yield Horizontal(self.main, self._side)
        yield self._foot

    def on_mount(self) -> None:
        self.screen.styles.background, self.screen.styles.color = self.desk.theme.background, self.desk.theme.text
        self._event_loop = asyncio.get_running_loop()
        if not self.is_headless:
            for number in (signal.SIGHUP, signal.SIGTERM):
                self._event_loop.add_signal_handler(number, self._hang_up, number)
        self._place_panel(self.size.width)
        self.set_interval(_WATCH_SECONDS, self._watch_page)

    def on_unmount(self) -> None:
        self.desk.close()

    def on_resize(self, event: events.Resize) -> None:
        self._place_panel(event.size.width)

    def on_canvas_reshaped(self) -> None:
        self.redraw()

    async def on_event(self, event: events.Event) -> None:
        """Keys go to the dispatcher alone, so that no focus or binding of Textual's can change their order."""
        if isinstance(event, events.Key):
            text = event.character if event.is_printable and event.character else ""
            self._mouse.forget_press()
            self.dispatcher.press(Key(text if text.strip() else event.key, text))
        elif isinstance(event, events.Paste):
            self.dispatcher.press(Key("paste", event.text))
        elif isinstance(event, events.MouseEvent):
            self._point(event)
        else:
            await super().on_event(event)
            return
        self.redraw()
        if self._pause is not None:
            self._pause.stop()
        self._pause = self.set_timer(_PAUSE_SECONDS, self._anticipate)

    def _point(self, event: events.MouseEvent) -> None:
        self.mouse_used, canvas = True, self.main.region
        row, col = event.screen_y - canvas.y, event.screen_x - canvas.x
        if step := _WHEEL.get(type(event)):
            self._mouse.scroll(*step[:: -1 if event.shift else 1])
        elif event.button != _LEFT_BUTTON:
            return
        elif isinstance(event, events.MouseUp):
            self._mouse.release(row, col)
        elif isinstance(event, events.MouseMove):
            self._mouse.move(row, col)
        elif canvas.contains(event.screen_x, event.screen_y):
            self._mouse.press(row, col)

    def redraw(self) -> None:
        """After the events that are already waiting, so that a held key draws no stale frames."""
        if not self._drawing:
            self._drawing = self.call_later(self._draw)

    def toggle_panel(self) -> None:
        self._wants_panel = not self._side.display
        self._place_panel(self.size.width)

    def _place_panel(self, width: int) -> None:
        self._side.display = width >= _WIDE_ENOUGH_FOR_PANEL if self._wants_panel is None else self._wants_panel

    def _draw(self) -> None:
        self._drawing = False
        desk, width = self.desk, self.size.width
        if not self.main.size:
            return
        if desk.session.notices:
            desk.warn("; ".join(filter(None, [desk.message.plain, *desk.session.notices])))
            desk.session.notices.clear()
        with self._surviving():
            self._look_for_typed_text()
        with self._surviving():
            desk.follow_line()
            self._draw_main()
        if self._side.display and self._side.size:
            with self._surviving():
                self._side.show(self._panel.scene(self._viewport(self._side)))
        with self._surviving():
            self._header.show(Scene([TextAt(0, 0, bars.header(desk, width))]))
        with self._surviving():
            footer = bars.footer(desk, self.dispatcher.available(), width)
            self._foot.show(Scene([TextAt(0, 0, bars.status(desk, width)), TextAt(1, 0, footer)]))

    def _look_for_typed_text(self) -> None:
        """On the first page it is taken up at once. On a later one, keys meant for the mode would land in it."""
        desk, last, self._page_looked_at = self.desk, self._page_looked_at, self.desk.number
        if last != desk.number and (file := TypingFile.waiting(desk.source)):
            file.release()
            if last < 0:
                from scriven_tui.modes.text.editor import Editor

                Editor.resume(desk)
            else:
                desk.warn(f"Text that you typed here is waiting: {desk.keymap.shown('text.edit_page')} in Text mode.")

    def _draw_main(self) -> None:
        desk, columns = self.desk, self.main.size.width
        notes = bars.hints(desk, self.coach, columns) if self.coach.active and desk.mode.name == "words" else []
        if alarm := bars.alarm(desk):
            notes += alarm.wrap(self.console, columns)
        viewport = self._viewport(self.main, len(notes))
        scene = self._scene(viewport)
        for gesture in desk.gestures:
            scene = gesture.over(scene, viewport)
        below = [TextAt(viewport.rows + index, 0, note) for index, note in enumerate(notes)]
        message = desk.message
        if message and (desk.gestures or message.cell_len >= self.size.width):  # the status row cannot take it
            rows = Text.assemble(" ", message).wrap(self.console, columns)
            for index, row in enumerate(rows, self.main.size.height - len(rows)):
                row.truncate(columns, pad=True)
                below.append(TextAt(index, 0, row))
        self.main.show(Scene([*scene.texts, *below], scene.pictures))
        desk.lines_seen &= set(desk.lines_on_screen)
        drawn = desk.number, desk.mode, desk.lines_on_screen
        self.main.when_shown(partial(self._current_line_shown, drawn, desk.line_id), first_only=True)
        self.main.when_shown(partial(self._shown, drawn, viewport))

    def _scene(self, viewport: Viewport) -> Scene:
        desk = self.desk
        trouble = desk.trouble
        if trouble is None:
            try:
                return desk.mode.scene(viewport)
            except Exception as error:
                trouble = desk.explain(error)
        desk.lines_on_screen = ()
        rows = Text(printable(trouble), desk.theme.bad).wrap(self.console, max(viewport.columns - 4, 1))
        rows.extend([Text(), Text(f"Nothing was changed. {desk.keymap.shown('next_page')} goes on.", desk.theme.dim)])
        return Scene([TextAt(index, 2, row) for index, row in enumerate(rows, 1)])

    def _current_line_shown(self, drawn: tuple[int, object, tuple[str, ...]], line_id: str) -> None:
        desk = self.desk
        if drawn == (desk.number, desk.mode, desk.lines_on_screen) and line_id == desk.line_id:
            desk.lines_seen |= {line_id} & set(desk.lines_on_screen)

    def _shown(self, drawn: tuple[int, object, tuple[str, ...]], viewport: Viewport) -> None:
        desk = self.desk
        if drawn == (desk.number, desk.mode, desk.lines_on_screen):
            desk.lines_seen = set(desk.lines_on_screen)
            desk.mode.note_shown()
            if desk.number + 1 < len(desk.session.sources):
                desk.scans.prefetch(desk.number + 1)
            if desk.lines_on_screen:
                self.main.prefetch(self._upcoming(viewport))
            self.call_later(self._attend)

    def _anticipate(self) -> None:
        try:
            self.desk.mode.anticipate()
        except Exception as error:
            self.desk.explain(error)  # it is shown if the key does come

    def _upcoming(self, viewport: Viewport) -> Iterator[Picture]:
        try:
            yield from self.desk.mode.upcoming(viewport)
        except Exception as error:
            self.desk.explain(error)  # it is shown if the reviewer gets there

    def _viewport(self, canvas: Canvas, rows_taken: int = 0) -> Viewport:
        coarse = self.graphics.terminal.protocol == "text"
        rows = max(1, canvas.size.height - rows_taken)
        return Viewport(rows, canvas.size.width, canvas.cell, coarse, self.graphics.slow)

    def _watch_page(self) -> None:
        desk = self.desk
        with self._surviving():
            desk.take_page()
            if desk.session.notices:
                desk.progress.recount(desk.number)
                desk.cache.forget(desk.number)
                if not any(isinstance(gesture, Prompt) for gesture in desk.gestures):  # typed text is worth keeping
                    desk.gestures.clear()
        self.redraw()

    def deliver(self, answer: Callable[[], object]) -> None:
        """Run a worker's answer in the app's thread. It may be called from any."""
        self._deliver_to(self._desks_closed, answer)

    def _deliver_to(self, desk_number: int, answer: Callable[[], object]) -> None:
        if self._event_loop is not None:
            with suppress(RuntimeError):  # the app has ended
                self._event_loop.call_soon_threadsafe(self.call_later, self._take, desk_number, answer)

    def _take(self, desk_number: int, answer: Callable[[], object]) -> None:
        if desk_number != self._desks_closed:  # it would lock a page of the closed desk again
            return
        with self._surviving():
            answer()
        self.dispatcher.resume()
        self._attend()
        self.redraw()

    def _attend(self) -> None:
        with self._surviving():
            self.desk.attend()

    @contextmanager
    def _surviving(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.desk.warn(self.desk.explain(error))

    def _hang_up(self, number: int) -> None:
        """Every edit is on disk already; let go of the pages and workers, which a dead link would not wait for."""
        self.desk.close()
        if number == signal.SIGHUP:
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)
        self.exit()
