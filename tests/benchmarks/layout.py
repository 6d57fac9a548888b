"""Baseline accuracy and cost of `scriven segment` on bare scans. Pages that the network learnt from count apart.

Arguments name the sets. Only sets whose makers drew baselines are here.
"""

import shutil
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.costs import cost_of
from tests.benchmarks.scoring import DATA, scorer
from training.layout.real import TRAINING_PAGES

SETS = (
    *("layout/cremma-mss-18", "layout/fabliaux-two-column", "layout/eutyches-glossed", "italic/nubis"),
    *("italic/cremma-print", "exports/escriptorium-alto-flat", "exports/escriptorium-page-alto"),
)


def measure(name, scratch):
    truth, pages, folder = scratch / "truth", scratch / "pages", DATA / name
    truth.mkdir()
    for file in (*folder.glob("*.*"), *folder.glob("alto/*.xml")):
        shutil.copy(file, truth)
    count = scorer("strip", truth, pages, "--keep", "image")["pages"]
    cost = cost_of("segment", pages, "--jobs", 1)
    everything = scorer("baselines", truth, pages)
    for page in list(truth.glob("*.xml")):
        if page.stem.endswith(TRAINING_PAGES.get(name, ())):
            page.unlink()
    left_out = scorer("baselines", truth, pages)
    print(
        f"{name:32} left out: {left_out['lines']:3} lines, FM {left_out['fm']:5.1f}   all: FM {everything['fm']:5.1f}",
        f"  {cost.cpu / count:.2f} CPU s a page  {cost.megabytes:3.0f} MB",
        flush=True,
    )


if __name__ == "__main__":
    for name in sys.argv[1:] or SETS:
        with tempfile.TemporaryDirectory() as scratch:
            measure(name, Path(scratch))
