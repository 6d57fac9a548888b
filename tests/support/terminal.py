"""Run a program on a pty, as a kitty, sixel or plain terminal would.

with PretendTerminal([*SCRIVEN, "review", folder], "kitty") as terminal:
    terminal.wait_for("Words")
    terminal.press("l", "enter")
    terminal.settle()
    terminal.hang_up()
"""

import codecs
import fcntl
import math
import os
import re
import select
import signal
import struct
import subprocess
import sys
import termios
import threading
import time
from contextlib import suppress
from pathlib import Path

import numpy as np

from tests.support.emulator import Emulator, Konsole

SCRIVEN = (sys.executable, "-m", "scriven_tui")
PATIENCE = 60
"""Seconds. Only a failing test waits this long."""
KEYS = {
    "enter": "\r", "tab": "\t", "escape": "\x1b[27u", "space": " ", "backspace": "\x7f", "ctrl+l": "\x0c",
    "up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D", "pageup": "\x1b[5~", "pagedown": "\x1b[6~",
    "f1": "\x1bOP", "f2": "\x1bOQ", "f3": "\x1b[13~", "f4": "\x1bOS", "f5": "\x1b[15~", "f6": "\x1b[17~",
    "focus": "\x1b[I", "blur": "\x1b[O",
}  # fmt: skip
QUESTION = re.compile(rb"\x1b\[(>0q|>c|8\$p|16t|6n|c|\?1;1;0S)")
INHERITED = ("TMUX", "TMUX_PANE", "STY", "NO_COLOR", "COLORTERM", "COLUMNS", "LINES", "TERM_PROGRAM")


def answers(protocol, cell):
    """A real terminal's answers, by question."""
    common = {b"6n": "\x1b[2;2R", b"16t": f"\x1b[6;{cell[1]};{cell[0]}t"}
    return {
        "kitty": {**common, b">0q": "\x1bP>|kitty(0.41.1)\x1b\\", b"c": "\x1b[?62;c"},
        "sixel": {**common, b">0q": "\x1bP>|XTerm(379)\x1b\\", b"c": "\x1b[?63;1;2;4;6c", b"?1;1;0S": "\x1b[?1;0;256S"},
        "text": {b"6n": "\x1b[2;2R", b"c": "\x1b[?1;2c"},
        "konsole": {**common, b">0q": "\x1bP>|Konsole 22.12.3\x1b\\", b">c": "\x1b[>1;115;0c", b"c": "\x1b[?62;1;4c"},
        "vte": {b"6n": "\x1b[2;2R", b">c": "\x1b[>65;7006;1c", b"8$p": "\x1b[8;1$y", b"c": "\x1b[?65;1;9c"},
        "putty": {b"6n": "\x1b[2;2R", b">c": "\x1b[>0;136;0c", b"c": "\x1b[?6c"},
        "screen": {b"6n": "\x1b[2;2R", b">c": "\x1b[>83;40900;0c", b"c": "\x1b[?1;2c"},
    }[protocol]


class PretendTerminal:
    """A thread answers questions and times what arrives. Decoding waits until the screen is looked at."""

    def __init__(self, command, protocol="kitty", size=(120, 40), cell=(10, 20), env=None, cwd=None, replies=None):
        self.arrivals = []
        """The `clocks()` and the bytes of each read."""
        self._answers = answers(protocol, cell) if replies is None else replies
        self._emulator, self._fed = (Konsole if protocol == "konsole" else Emulator)(size, cell), 0
        self._decode = codecs.getincrementaldecoder("utf-8")().decode
        self._master, slave = os.openpty()
        self._set_size(size)
        environment = {name: value for name, value in os.environ.items() if name not in INHERITED}
        self._started = time.monotonic()
        self.process = subprocess.Popen(
            [str(part) for part in command],
            env={**environment, "TERM": "xterm-256color", "LANG": "C.UTF-8", **(env or {})},
            cwd=cwd,
            pass_fds=[slave],
            preexec_fn=lambda: os.login_tty(slave),
        )
        os.close(slave)
        self._connected = True
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)  # its own session: the program and its workers
        self.process.wait()
        self.hang_up()

    @property
    def emulator(self):
        arrived = self.arrivals[self._fed :]
        self._fed += len(arrived)
        self._emulator.feed(self._decode(b"".join(data for _, data in arrived)))
        return self._emulator

    @property
    def received(self):
        """Bytes so far."""
        return sum(len(data) for _, data in self.arrivals)

    def clocks(self):
        """Seconds since the launch, and those that the program's main thread has run for (on Linux)."""
        try:
            running = int(Path(f"/proc/{self.process.pid}/schedstat").read_text().split()[0]) / 1e9
        except OSError:
            running = math.nan
        return np.array([time.monotonic() - self._started, running])

    def text(self):
        return "\n".join(self.emulator.rows())

    def press(self, *keys):
        """Each key is a name in KEYS, or text to type."""
        os.write(self._master, "".join(KEYS.get(key, key) for key in keys).encode())

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while True:
            over = not self._reader.is_alive() or time.monotonic() > deadline
            if condition():
                return
            assert not over, f"It never happened. The screen:\n{self.text()}"
            time.sleep(0.02)

    def wait_for(self, text):
        self.wait_until(lambda: text in self.text())

    def settle(self, quiet=0.3):
        """Wait until nothing has arrived for so many seconds."""
        count = None
        while count != len(self.arrivals):
            count = len(self.arrivals)
            time.sleep(quiet)

    def resize(self, size, cell=None):
        self.emulator.cell = cell or self._emulator.cell
        self._emulator.resize(size)
        self._set_size(size)

    def kill(self, number=signal.SIGKILL):
        """Signal the program alone, and wait for its end."""
        self.process.send_signal(number)
        return self.wait()

    def hang_up(self):
        """Close the line, as a dropped SSH link does."""
        if self._connected:
            self._connected = False
            self._reader.join()
            os.close(self._master)

    def wait(self):
        """The exit status, once all output has been read."""
        status = self.process.wait(PATIENCE)
        self._reader.join(0.5)
        return status

    def _set_size(self, size):
        (columns, rows), (width, height) = size, self._emulator.cell
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, columns * width, rows * height))

    def _read(self):
        tail = b""
        with suppress(OSError):  # the program has closed its end
            while self._connected:
                if not select.select([self._master], [], [], 0.05)[0]:
                    continue
                if not (data := os.read(self._master, 1 << 16)):
                    break
                self.arrivals.append((self.clocks(), data))
                for question in QUESTION.finditer(tail + data):
                    if question.end() > len(tail):
                        os.write(self._master, self._answers.get(question[1], "").encode())
                tail = (tail + data)[-12:]
