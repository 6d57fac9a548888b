"""Word FM of `scriven align` on gw as archives have pages: with another showing through, ruled, or squared.

Arguments choose among those kinds and `clean`; `solver` takes that method, and a number only so many pages.
Lines and their text are given, and the scorer judges by the clean pages' ink.
"""

import sys
import tempfile
from pathlib import Path

import cv2
import numpy as np

from scriven.imaging.loading import load_grey
from tests.benchmarks.costs import cost_of
from tests.benchmarks.scoring import DATA, copied, scorer
from training.ink.sheets import shown_through


def ruled(front, squared=False):
    """Rules of about half the ink's darkness, a little askew, at half the pitch of the writing."""
    rules, (height, width) = np.zeros(front.shape, np.uint8), front.shape
    for at in range(0, max(front.shape), height // 75):
        cv2.line(rules, (0, at), (width, at + width // 100), 85, 2, cv2.LINE_AA)
        if squared:
            cv2.line(rules, (at, 0), (at - height // 100, height), 85, 2, cv2.LINE_AA)
    return (front * (1 - rules / 255)).astype(np.uint8)


KINDS = {
    "clean": lambda front, back: front,
    "through": lambda front, back: shown_through(front, back, 1 / 3),
    "blurred": lambda front, back: shown_through(front, back, 1 / 2, blur=1.5),
    "ruled": lambda front, back: ruled(front),
    "squared": lambda front, back: ruled(front, squared=True),
}


def measure(kind, pages, method, scratch):
    truth, stripped = copied(pages, scratch / "truth"), scratch / "in"
    scorer("strip", truth, stripped, "--keep", "lines")
    scans = sorted(stripped.glob("*.jpg"))
    greys = list(map(load_grey, scans))
    for scan, front, back in zip(scans, greys, [*greys[1:], greys[0]], strict=True) if kind != "clean" else ():
        scan.unlink()
        cv2.imwrite(scan, KINDS[kind](front, back), (cv2.IMWRITE_JPEG_QUALITY, 92))
    cost = cost_of("align", stripped, "--method", method, "--jobs", 1)
    score = scorer("words", truth, stripped)
    print(
        f"{kind:8} fm {score['fm']:6.2f}  strict {score['fm_strict']:6.2f}",
        f" {cost.cpu / len(pages):.2f} CPU s a page  {cost.megabytes:3.0f} MB",
        flush=True,
    )


if __name__ == "__main__":
    count = next((int(word) for word in sys.argv[1:] if word.isdecimal()), None)
    pages = sorted((DATA / "words/gw").glob("*.xml"))[:count]
    for kind in [word for word in sys.argv[1:] if word in KINDS] or KINDS:
        with tempfile.TemporaryDirectory() as scratch:
            measure(kind, pages, "solver" if "solver" in sys.argv else "auto", Path(scratch))
