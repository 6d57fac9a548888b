"""Timing `scriven review` from outside: press a key on a pretend terminal, and see when the screen stops changing."""

import re
import shutil
import statistics
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from lxml import etree

from tests.benchmarks.scoring import DATA, scorer, scriven
from tests.support.emulator import NOTHING, Emulator

SIZE, CELL = (200, 50), (10, 20)
NO_ANSWER = 30
"""Seconds."""
FRAME_END = b"\x1b[6n"
UNSEEN = re.compile(rb"\x1b_G[^\x1b]*\x1b\\|\x1b\[\?2026[hl]|\x1b\[\d+;\d+H\Z")
"""A frame with nothing else in it only sends kitty images ahead."""
HEADER = re.compile(rb"(?:\x1b\[1;\d+H(?:[^\x1b]|\x1b\[[\d;]*[mXC])*+)+(?:\x1b\[\d+;\d+H\x1b\[6n)?")
"""A frame with nothing else in it shows the progress of background work, and answers no key."""


@contextmanager
def gw_pages(aligned=True, count=3, drafts=False):
    """A scratch copy of the first gw pages, with their words found by Scriven or not yet at all.

    With `drafts` they have their lines and no text, so that the app drafts them and learns.
    """
    with tempfile.TemporaryDirectory() as folder:
        yield Path(shutil.copytree(_prepared(aligned, count, drafts).name, folder, dirs_exist_ok=True))


@cache
def _prepared(aligned, count, drafts):
    folder = tempfile.TemporaryDirectory()
    scorer("strip", DATA / "words/gw", folder.name, "--keep", "lines")
    kept = sorted(path.stem for path in Path(folder.name).glob("*.xml"))[:count]
    for path in Path(folder.name).iterdir():
        if path.stem not in kept:
            path.unlink()
    for path in Path(folder.name).glob("*.xml") if drafts else ():
        tree = etree.parse(path)
        etree.strip_elements(tree, "{*}TextEquiv")
        tree.write(path)
    if aligned and not drafts:
        scriven("align", folder.name)
    return folder


def private_home(folder):
    """The environment that keeps the user's settings and place out of it."""
    return {f"XDG_{kind}_HOME": f"{folder}/.home" for kind in ("CONFIG", "STATE", "CACHE")}


@dataclass(frozen=True)
class Response:
    """Milliseconds from the key."""

    top_line: float
    """Until the first frame, and the topmost picture, have arrived. After a turn of the screen that is the cursor's."""
    everything: float
    cpu: float
    """The main thread's share of `everything`, which a busy machine inflates less."""
    size: int
    """Bytes, without pictures sent ahead."""
    new_pictures: bool
    first_cpu: float
    """Like `cpu`, until the first frame."""


class Stopwatch:
    def __init__(self, terminal, quiet):
        self.terminal, self.quiet = terminal, quiet
        self._emulator, self._read, self._rest = Emulator(SIZE, CELL), 0, b""
        self._pictures = None

    def first_picture(self):
        """Milliseconds of wall and CPU time from launch until a frame shows pixels."""
        times = []

        def seen():
            times.extend(when for when, _, pictures in self._frames() if any(pictures))
            return times

        self.terminal.wait_until(seen)
        return times[0] * 1000

    def press(self, key, hold=0.0):
        """With `hold`, the key repeats 30 times a second for so long, and times count from its release."""
        self._settle(self.quiet)
        self._frames()
        before = self._pictures
        for _ in range(round(hold * 30)):
            self.terminal.press(key)
            time.sleep(1 / 30)
        start = self.terminal.clocks()
        self.terminal.press(key)
        frames, is_late = [], False
        while not (frames or is_late):
            is_late = (self.terminal.clocks() - start)[0] > NO_ANSWER  # the last look must come after that
            self._settle(self.quiet + hold / 2)  # a backlog would come with gaps
            frames = [frame for frame in self._frames() if frame[0][0] > start[0]]
        if not frames:
            raise SystemExit(f"The key {key} changed nothing on the screen:\n" + "\n".join(self._emulator.rows()))
        final = frames[-1][2]
        top = next((row for row, pixels in enumerate(final) if pixels), 0)
        band = slice(top, final.index(None, top))
        top_line = next(when for when, _, pictures in frames if pictures[band] == final[band])
        size = sum(size for _, size, _ in frames)
        first_cpu = (frames[0][0] - start)[1] * 1000
        return Response((top_line - start)[0] * 1000, *(frames[-1][0] - start) * 1000, size, final != before, first_cpu)

    def series(self, keys):
        return [self.press(key) for key in keys]

    def _settle(self, quiet):
        """Wait until nothing but the header has changed for so many seconds."""
        while True:
            count = len(self.terminal.arrivals)
            time.sleep(quiet)
            if not HEADER.sub(b"", b"".join(data for _, data in self.terminal.arrivals[count:])):
                return

    def _frames(self):
        """The time and size of each new frame that shows something, and a hash of each row's pixels after it."""
        frames, arrivals = [], self.terminal.arrivals[self._read :]
        self._read += len(arrivals)
        for when, data in arrivals:
            *complete, self._rest = (self._rest + data).split(FRAME_END)
            for frame in complete:
                self._emulator.feed(frame.decode())
                if (seen := UNSEEN.sub(b"", frame)) and not HEADER.fullmatch(seen):
                    main = self._emulator.pixels()[:, : SIZE[0] * CELL[0] * 3 // 4].reshape(SIZE[1], -1)
                    self._pictures = [hash(row.tobytes()) if row.max() != NOTHING else None for row in main]
                    frames.append((when, len(frame) + len(FRAME_END), self._pictures))
        return frames


def report(name, responses, top_line=False, cpu=True):
    times = [response.top_line if top_line else response.everything for response in responses]
    sizes = [response.size / 1000 for response in responses]
    whole, first = map(statistics.median, zip(*((it.cpu, it.first_cpu) for it in responses), strict=True))
    print(
        f"  {name:<36}median {statistics.median(times):5.0f} ms {statistics.median(sizes):6.1f} kB"
        f"   most {max(times):5.0f} ms {max(sizes):6.1f} kB   of {len(times):2}"
        + f"   CPU {whole:4.0f} ms, {first:4.0f} to the first frame"
        * cpu,
        flush=True,
    )
