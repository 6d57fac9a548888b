"""A large folder in the app and in `status`: `python -m tests.benchmarks.archive [PAGES] [TURNS] [--aligned DIR]`.

The pages are links to the aligned gw pages, a third of them reviewed. Those that are turned to have their shapes moved
by a few pixels, so that no cache can serve one page's pictures for another's, and are indexed by `status`. The rest get
copies of their patterns' rows, as parsing them would take many minutes and come to the same.
"""

import argparse
import os
import re
import shutil
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from scriven.document import decisions
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.indexes import index
from scriven.workspace.indexes.index_file import IndexFile
from scriven.workspace.storage.session import Session
from tests.benchmarks.costs import Cost, cost_of, many_pages, watching
from tests.benchmarks.stopwatch import CELL, SIZE, Stopwatch, gw_pages
from tests.support.emulator import PLACEHOLDER
from tests.support.terminal import SCRIVEN, PretendTerminal
from tests.support.witness import account

PATTERNS = 15
PICTURE = PLACEHOLDER.encode()


def review_some(folder):
    def review(page):
        for line in page.lines[1:]:
            decisions.accept(line, "ada")
        decisions.flag(page.lines[0], "bo", "torn")

    Session(find_pages([folder]), "ada").change("review", dict.fromkeys(range(2, PATTERNS, 3), review))


@contextmanager
def app_on(folder, label):
    with tempfile.TemporaryDirectory() as home:
        command, environment = [*SCRIVEN, "review", folder], account(Path(home))
        with PretendTerminal(command, "kitty", SIZE, CELL, environment) as terminal:
            wall, cpu = Stopwatch(terminal, 0).first_picture() / 1000
            print(f"first line, {label:<22}{wall:6.2f} s  {cpu:6.2f} CPU s", flush=True)
            yield terminal


def fill_index(folder):
    sources = find_pages([folder])
    rows = [index.parse_row(source) for source in sources[:PATTERNS]]
    names = [os.fsencode(source.stem) for source in sources]
    IndexFile(folder).write([(name, name + b".xml", *rows[n % PATTERNS][2:]) for n, name in enumerate(names)])
    index.survey(sources, lambda *_: sys.exit("the copied rows are not taken as current"))


def make_distinct(folder, count):
    for number in range(count):
        dx, dy = divmod(number // PATTERNS, 9)
        record = folder / f"{number:06}.xml"
        xml = re.sub(
            r"(\d+),(\d+)", lambda at, d=(dx, dy): f"{int(at[1]) + d[0]},{int(at[2]) + d[1]}", record.read_text()
        )
        record.unlink()
        record.write_text(xml)


def turn_pages(terminal, turns):
    """Each turn waits for its picture. The output is not decoded, which would take longer than making it."""
    start = time.monotonic()
    with watching(terminal.process.pid, Cost(), every=0.5) as cost:
        for turn in range(1, turns + 1):
            terminal.arrivals.clear()
            terminal.press("pagedown")
            terminal.wait_until(lambda: any(PICTURE in data for _, data in terminal.arrivals))
            terminal.settle(0.02)
            if turn in (turns // 10, turns):
                pace = (time.monotonic() - start) / turn
                print(f"peak memory in {turn:5} page turns   {cost.megabytes:6.0f} MB, {pace:.2f} s a turn", flush=True)
    terminal.settle(0.3)
    terminal.press("ctrl+l")
    terminal.wait_until(lambda: any(f" {turns + 1}/".encode() in data for _, data in terminal.arrivals))


def main(pages, turns, aligned):
    with gw_pages(aligned=not aligned, count=PATTERNS) as patterns:
        for record in aligned.glob("*.xml") if aligned else ():
            shutil.copy(record, patterns)
        review_some(patterns)
        with many_pages(patterns, pages) as folder:
            print(f"{pages:,} pages")
            with app_on(folder, "not indexed"):
                pass
            fill_index(folder)
            make_distinct(folder, turns)
            print(f"status, {turns:5} pages changed       {cost_of('status', folder)}")
            print(f"status, indexed                   {cost_of('status', folder)}")
            print(f"status --json, indexed            {cost_of('status', '--json', folder)}")
            with app_on(folder, "indexed") as terminal:
                turn_pages(terminal, turns)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", type=int, nargs="?", default=10_000)
    parser.add_argument("turns", type=int, nargs="?", default=1000)
    parser.add_argument("--aligned", type=Path, help="gw, stripped and aligned in place, to save that time")
    main(**vars(parser.parse_args()))
