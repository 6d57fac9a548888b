"""Reviewers who work in the real app on a pty, while it is killed or others work beside them."""

import math
import os
import random
import re
import shutil
import signal
import time
from dataclasses import dataclass, field
from unittest import mock

from scriven.document.decisions import State, state_of
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.locks import holder
from scriven.workspace.storage.open_page import OpenPage
from scriven.workspace.storage.session import Session
from tests.support.emulator import Emulator
from tests.support.terminal import PATIENCE, SCRIVEN, PretendTerminal

SIZE = (110, 30)
FRAME_END = b"\x1b[6n"
TO_END, ERASE, HOME = "\x05", "\x15", "\x1b[H"
ENDINGS = ("SIGKILL", "SIGHUP", "SIGKILL", "closed line")
_MOST_EDITS = 12
_REFUSAL = re.compile(r"xml: in use by|look again")


def account(home, reviewer="ada", autosave=True):
    """The environment of a user whose settings and state are in that folder."""
    (home / "scriven").mkdir(parents=True, exist_ok=True)
    (home / "scriven/config.toml").write_text(f'reviewer = "{reviewer}"\nautosave = {str(autosave).lower()}\n')
    return {f"XDG_{kind}_HOME": str(home) for kind in ("CONFIG", "STATE", "CACHE")}


def review(folder, environment):
    return PretendTerminal([*SCRIVEN, "review", folder], "kitty", SIZE, env=environment)


class Witness:
    """Remembers each edit that any frame has shown."""

    def __init__(self, terminal):
        self.texts = set()
        self.accepted = set()
        """Page names and line numbers."""
        self.rows = [""] * SIZE[1]
        self._terminal, self._emulator, self._read, self._rest = terminal, Emulator(SIZE, (10, 20)), 0, b""

    def look(self):
        arrivals = self._terminal.arrivals[self._read :]
        self._read += len(arrivals)
        *frames, self._rest = (self._rest + b"".join(data for _, data in arrivals)).split(FRAME_END)
        for frame in frames:
            self._emulator.feed(frame.decode())
            self.rows = self._emulator.rows()
            lines = "\n".join(self.rows[1:-2])  # less the header, and the prompt with its unconfirmed text
            is_typing = "tab complete" in self.rows[-1]  # a word stands in its line before it is confirmed
            self.texts.update(() if is_typing else re.findall(r"edit\d+x", lines))
            self.accepted.update((self.rows[0].split()[1], int(n)) for n in re.findall(r"(?m)^✓ *(\d+)", lines))
        return self

    @property
    def sees_prompt(self):
        return "confirm" in self.rows[-1]

    def wait_for_picture(self):
        self._terminal.wait_until(lambda: any("▒" in row for row in self.look().rows))

    def confirm(self, is_done, is_interrupted=lambda: False):
        """Wait for the end of a prompt, pressing Enter again if that came before the line was on screen."""
        start = again = time.monotonic()
        while not is_interrupted() and self.look() and not is_done():
            assert time.monotonic() < start + PATIENCE, "\n".join(self.rows)
            if self.sees_prompt and time.monotonic() > again and "not on screen" in "".join(self.rows[-4:]):
                self._terminal.press("enter")
                again = time.monotonic() + 0.5
            time.sleep(0.001)


@dataclass
class Verdict:
    shown: int = 0
    mid_save: bool = False
    """Whether the app died with a draft on disk."""
    faults: list = field(default_factory=list)


def kill_once(pages, scratch, seed, by_word=False):
    """Retype and accept lines in a copy of the pages, end the app at a seeded moment, and look for what it showed.

    Every other run ends at a random time, and the rest on sight of a draft. One in five has autosave off.
    `by_word` types over one word of each line's draft, and has the hand learnt after each.
    """
    chance, ending, autosave = random.Random(seed), ENDINGS[seed // 2 % len(ENDINGS)], seed % 5 != 4
    folder = shutil.copytree(pages, scratch / "pages")
    environment = account(scratch / "home", autosave=autosave)
    drafts = folder if autosave else scratch / "home/scriven/rescue"
    with review(folder, environment) as terminal:
        witness = Witness(terminal)
        witness.wait_for_picture()
        last, delay, fatal = chance.randint(1, _MOST_EDITS), chance.uniform(0, 0.1), math.inf

        def is_due():
            return fatal < math.inf and any(drafts.glob(".*.draft")) if seed % 2 else time.monotonic() > fatal

        for number in range(_MOST_EDITS + 5):
            fatal = time.monotonic() + delay if number == last else fatal
            text = f"edit{number}x"
            terminal.press(*(("space", "edit", "right", text[4:]) if by_word else ("e", TO_END, ERASE, text)), "enter")
            witness.confirm(lambda text=text: text in witness.texts, is_due)
            if text not in witness.texts:
                break
            terminal.press(*chance.choice([("enter", "j"), ("j",)]), "T" * by_word)
        if ending == "closed line":
            terminal.hang_up()
        else:
            terminal.process.send_signal(signal.Signals[ending])
        terminal.wait()
        witness.look()
    verdict = Verdict(len(witness.texts) + len(witness.accepted), any(drafts.glob(".*.draft")))
    sources = find_pages([folder])
    verdict.faults += [f"{source.stem} is still locked" for source in sources if holder(source.record)]
    if not autosave:
        with mock.patch.dict(os.environ, environment):
            Session(sources, "ada").close()
    found = {source.stem: OpenPage(source).page.lines for source in sources}
    verdict.faults += sorted(
        witness.texts - {word for lines in found.values() for line in lines for word in line.text.split()}
    )
    verdict.faults += [
        f"line {number} of {stem} is not accepted"
        for stem, number in witness.accepted
        if state_of(found[stem][number - 1]) is not State.ACCEPTED
    ]
    return verdict


def add_words(folder, home, name, turns, pages):
    """Go to random pages, adding a word to the first line of each. Returns the words that the app took."""
    chance, taken = random.Random(name), []
    with review(folder, account(home, name)) as terminal:
        witness = Witness(terminal)
        witness.wait_for_picture()
        for turn in range(turns):
            word = f"{name}{turn}x"
            terminal.press("g", str(chance.randint(1, pages)), "enter", HOME, "e", TO_END, f" {word}")
            terminal.wait_until(lambda word=word: word in witness.look().rows[-2])
            time.sleep(chance.uniform(0, 0.3))  # so that the others come and go while the prompt is open
            terminal.press("enter")
            witness.confirm(lambda: not witness.sees_prompt or any(map(_REFUSAL.search, witness.rows[-5:])))
            if not witness.sees_prompt and not any(map(_REFUSAL.search, witness.rows[-5:])):
                taken.append(word)
            terminal.press("escape")
            terminal.wait_until(lambda: not witness.look().sees_prompt)
    return taken
