"""Pages that lie wrongly. `false` counts upright pages that would be turned or inverted, with their lines given.

`bare` gives baseline FM on bare scans, turned and inverted. A number takes only so many pages of each set.
"""

import sys
import time

import numpy as np

from scriven.evaluation.baselines import score_baselines
from scriven.geometry.turns import Turn
from scriven.imaging.negatives import is_negative
from scriven.layout.turning import find_turned_layout
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from tests.benchmarks.scoring import DATA


def scans(pattern, count):
    for folder in sorted(DATA.glob(pattern)):
        for source in find_pages([folder])[:count]:
            yield Scan(source, read_page(source))


def false_turns(count):
    pages, wrong, seconds = 0, [], 0.0
    for scan in (*scans("words/*/", None), *scans("hands/*/", count), *scans("corpus/*/", count)):
        alone = Scan(scan.source, scan.page)  # so that no picture is kept
        alone.grey()
        start = time.process_time()
        alone.settle()
        pages, seconds = pages + 1, seconds + time.process_time() - start
        wrong += [scan.source.stem] * bool(scan.page.turn or alone.is_negative())
    print(f"{len(wrong)} of {pages} upright pages misjudged {wrong}, {seconds / pages:.2f} CPU s a page", flush=True)


def bare(count):
    for scan in scans("hands/*/", count):
        truth, results = [line.baseline for line in scan.page.lines], []
        for degrees in (0, 90, 180, 270):
            start, picture = time.process_time(), np.rot90(scan.grey(), degrees // 90)
            layout, found = find_turned_layout(picture)
            turn = Turn(degrees, picture.shape[::-1])
            fm = score_baselines(truth, [turn.shape(line.baseline) for line in layout.lines]).fm
            results.append(f"{degrees}° as {found}°: {fm:5.1f} in {time.process_time() - start:.1f} s")
        print(
            f"{scan.source.stem[:20]:20}", *results, f"negative seen: {is_negative(~scan.grey())}", sep="  ", flush=True
        )


if __name__ == "__main__":
    count = next((int(word) for word in sys.argv[1:] if word.isdecimal()), 3)
    for name, measure in {"false": false_turns, "bare": bare}.items():
        if name in sys.argv or not {"false", "bare"} & {*sys.argv}:
            measure(count)
