"""A Textual app that can show pictures. Every use of Textual's private parts is in this module."""

import asyncio
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from typing import Any, Protocol, TypeVar

from rich.color import ColorSystem
from textual import constants, events
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.drivers import linux_driver
from textual.geometry import Size
from textual.message import Message
from textual.screen import Screen

from scriven_tui.graphics import mouse, tmux, tty
from scriven_tui.graphics.painter import Layer
from scriven_tui.graphics.probe import Terminal, reattached
from scriven_tui.graphics.replies import ASK_ATTRIBUTES
from scriven_tui.graphics.screen import Graphics

Result = TypeVar("Result")

SETTLING = 0.15
"""Seconds that tmux is given to repaint a pane. Until then it drops or paints over what we pass through."""
TMUX_POLL = 0.5
"""Seconds between looks at our pane. By default tmux tells a program nothing of a window switch or a reattach."""
_NOT_AFTER_ESCAPE = "[Obf\t\x7f"  # the starts of longer sequences; alt with an arrow, tab or backspace


class KeyParser(XTermParser):
    """Reads Escape and a key that arrive together as those two keys.

    tmux holds an Escape back for up to half a second, to send it with the next key. Textual takes the pair for alt
    and that key, so that Escape, Enter would confirm what it was meant to cancel.
    """

    def _sequence_to_key_events(self, sequence: str, alt: bool = False) -> Iterable[events.Key]:
        if len(sequence) == 2 and sequence[0] == "\x1b" and sequence[1] not in _NOT_AFTER_ESCAPE:
            return [events.Key("escape", "\x1b"), *super()._sequence_to_key_events(sequence[1])]
        return super()._sequence_to_key_events(sequence, alt)

    def parse_mouse_code(self, code: str) -> Message | None:
        self.mouse_pixels = False  # Textual assumes pixels wherever the terminal reports its size; we ask for cells
        return super().parse_mouse_code(code)


class MouseDriver(linux_driver.LinuxDriver):
    """Has the mouse reported exactly while the app has the terminal: not after it, nor while it is suspended."""

    def _enable_mouse_support(self) -> None:
        self.write(mouse.REPORTS_ON)

    def _disable_mouse_support(self) -> None:
        self.write(mouse.REPORTS_OFF)
        self.flush()


class Surface(Protocol):
    """What the app needs of a canvas."""

    def layer_to_paint(self) -> Layer | None: ...

    def reshape(self) -> None: ...


def hook_exists() -> bool:
    return callable(getattr(App, "_display", None))


class PictureApp(App[Result]):
    """Takes Textual's output into `graphics`, which adds the canvases and sends only the cells that changed.

    Should Textual lose the hook, `hooked` is false, and canvases draw themselves in character cells.
    """

    def __init__(self, terminal: Terminal, *, takes_mouse: bool = False, **options: Any) -> None:
        super().__init__(MouseDriver if takes_mouse else None, **options)
        self.mouse_used = False
        """Whether more of its reports may be on their way."""
        if terminal.needs_256_colours:
            self.console._color_system = ColorSystem.EIGHT_BIT
        self.hooked = hook_exists()
        self.graphics = Graphics(terminal if self.hooked else Terminal(), self._send, self._layers, self._fail)
        self.canvases: list[Surface] = []
        self._window: Size | None = None
        self._probed = self.graphics.terminal
        self._blurred = False

    def redraw_pictures(self) -> None:
        """Paint the whole screen afresh, whatever has happened to it."""
        self._follow_cell()
        self.graphics.redraw()

    @contextmanager
    def lend_terminal(self) -> Iterator[None]:
        """Let another program have the terminal. Afterwards every cell and picture is sent again."""
        with nullcontext() if self.is_headless else self.suspend():
            self._drain_reports()
            yield
        self._follow_cell()
        self._redraw_behind_tmux()

    def run(self, *arguments: Any, **options: Any) -> Result | None:
        vars(linux_driver)["XTermParser"] = KeyParser  # the driver offers no other way to choose one
        vars(linux_driver)["getincrementaldecoder"] = lambda _: partial(mouse.InputDecoder, constants.ESCAPE_DELAY)
        try:
            return super().run(*arguments, mouse=False, **options)
        finally:
            self._drain_reports()

    def _drain_reports(self) -> None:
        """The shell or the editor would take them for keys."""
        if (self.graphics.link.awaits_report or self.mouse_used) and not self.is_headless:
            tty.exchange(ASK_ATTRIBUTES)
            self.graphics.link.forget_frames()
            self.mouse_used = False

    def _display(self, screen: Screen[object], renderable: Any) -> None:
        """The hook: Textual calls this with each update of the screen."""
        if renderable is not None and self.is_running:
            width, height = screen.outer_size
            column, row = screen.outer_size.clamp_offset(self.cursor_position)
            self.graphics.update((height, width), renderable.render_segments(self.console), (row, column))
        self.post_display_hook()

    def _send(self, output: str) -> None:
        if self.hooked and self._driver is not None and self.is_running and self._exception is None:
            self._driver.write(output)

    def _fail(self, error: Exception) -> None:
        self._handle_exception(error)

    def _layers(self) -> list[Layer]:
        """The widest first, which is also the order in which their pictures are sent."""
        layers = [layer for canvas in self.canvases if (layer := canvas.layer_to_paint())]
        return sorted(layers, key=lambda layer: layer.area[1].start - layer.area[1].stop)

    def on_mount(self) -> None:
        self.app_suspend_signal.subscribe(self, lambda _: self.graphics.pause(), immediate=True)
        self.app_resume_signal.subscribe(self, lambda _: self.graphics.resume(), immediate=True)
        if self._probed.pane and not (self._probed.forced and self._probed.protocol == "text"):
            self.run_worker(self._follow_pane(), group="tmux")
        self._redraw_behind_tmux()

    def on_exit_app(self) -> None:
        self.graphics.pause()

    def on_unmount(self) -> None:
        self.graphics.pause()

    def on_cursor_position(self, event: events.CursorPosition) -> None:
        was_slow = self.graphics.slow
        self.graphics.reported(event.time)
        if self.graphics.slow != was_slow:
            self._reshape_canvases()

    def on_resize(self, event: events.Resize) -> None:
        self._follow_cell()
        if self._window not in (None, event.size):
            self.graphics.painter.forget()
            self._redraw_behind_tmux()
        self._window = event.size

    def on_app_blur(self) -> None:
        self._blurred = True

    def on_app_focus(self) -> None:
        if self._blurred:
            if self.graphics.terminal.protocol == "sixel":
                self.graphics.redraw()  # xterm can restore only its last sixteen sixels to a window that was covered
            self._redraw_behind_tmux()
        self._blurred = False

    def _redraw_behind_tmux(self) -> None:
        if self.graphics.terminal.tmux and self.graphics.terminal.protocol != "text":
            self.graphics.redraw(after=SETTLING)

    async def _follow_pane(self) -> None:
        """A worker: in a message handler, waiting for tmux would hold up keys."""
        while True:
            await asyncio.sleep(TMUX_POLL)
            pane, before = await asyncio.to_thread(tmux.find_pane), self.graphics.terminal
            if pane and pane != before.pane:
                terminal = reattached(self._probed, pane) if pane.client else before
                self.graphics.adopt(replace(terminal, pane=pane, cell=before.cell))
                self._follow_cell()
                self._redraw_behind_tmux()
                self._reshape_canvases()

    def _follow_cell(self) -> None:
        terminal = self.graphics.terminal
        if terminal.cell_from_window and (cell := tty.window_cell(terminal.cell)) and cell != terminal.cell:
            self.graphics.adopt(replace(terminal, cell=cell))
            self._reshape_canvases()

    def _reshape_canvases(self) -> None:
        for canvas in self.canvases:
            canvas.reshape()
