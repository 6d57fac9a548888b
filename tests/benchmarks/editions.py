"""The cost of exporting many pages for readers.

`python -m tests.benchmarks.editions PAGES OUT [FORMAT...]` links a generated page that often, and leaves the exports in
OUT to be opened.
"""

import shutil
import sys
import tempfile
from pathlib import Path

import scriven_samples
from tests.benchmarks.files import SCRIVEN, measure

_PAGES_AN_ITEM = 500


def main(count, out, formats):
    samples = Path(scriven_samples.__file__).parent
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        image = shutil.copy(samples / "pages/1-letter.jpg", folder / ".scan")
        for number in range(count):
            page = folder / f"letters/volume {number // _PAGES_AN_ITEM + 1}/{number + 1:04}"
            page.parent.mkdir(parents=True, exist_ok=True)
            page.with_suffix(".jpg").hardlink_to(image)
            shutil.copy(samples / "truth/1-letter.xml", page.with_suffix(".xml"))
        for kind in formats:
            command = [*SCRIVEN, "export", folder / "letters", "--format", kind, "--out", out / kind, "--jobs", 1]
            measure(f"{count} pages as {kind}", command)


if __name__ == "__main__":
    main(int(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:] or ["html", "pdf", "tei"])
