"""Baseline accuracy and cost of `scriven segment` on bare scans that no weight has learnt from. Arguments name sets."""

import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np

from scriven.imaging.loading import load_grey
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from tests.benchmarks.costs import cost_of
from tests.benchmarks.scoring import DATA, copied, scorer
from training.books import book_of, is_left_out
from training.layout.real import LEFT_OUT_TABLES, at_foot

FOLDERS = (
    *("hands/peraire", "hands/lucerne-kurrent", "hands/bnf-fr-412"),
    *("layout/fabliaux-two-column", "layout/eutyches-glossed", "italic/nubis"),
)
THROUGH_THE_LETTERS = "layout/eutyches-glossed"
PITCHES_A_PAGE = 50


def files_of(name):
    if name in FOLDERS:
        return sorted((DATA / name).glob("*.xml"))
    wanted = is_left_out if name == "books" else lambda page: book_of(page) in LEFT_OUT_TABLES
    return [file for file in sorted(DATA.glob("corpus/*/*.xml")) if wanted(f"{file.parent.name}/{file.stem}")]


def bring_to_foot(source):
    """Leaves only the baselines in its file, moved as those of the training pages are."""
    grey, lines = load_grey(source.image), read_page(source).lines
    feet, _ = at_foot(grey, [line.baseline for line in lines], len(grey) / PITCHES_A_PAGE, "through")
    points = (" ".join(f"{x},{y}" for x, y in np.rint(foot).astype(int)) for foot in feet)
    lines = "".join(f'<TextLine><Baseline points="{each}"/></TextLine>' for each in points)
    source.image.with_suffix(".xml").write_text(f"<Page>{lines}</Page>")


def measure(name, scratch):
    files = files_of(name)
    truth, pages = copied(files, scratch / "truth"), scratch / "pages"
    scorer("strip", truth, pages, "--keep", "image")
    cost = cost_of("segment", pages, "--jobs", 1)
    if name == THROUGH_THE_LETTERS:
        for source in find_pages([truth]):
            bring_to_foot(source)
    score, seconds = scorer("baselines", truth, pages), cost.cpu / len(files)
    print(f"{name:28} {score}  {seconds:.2f} CPU s a page  {cost.megabytes:.0f} MB", flush=True)
    sources = {file.parent.name for file in files}
    for source in sorted(sources) if len(sources) > 1 else ():
        (own := scratch / source).mkdir()
        for file in files:
            if file.parent.name == source:
                shutil.copy(file, own)
        print(f"  {source:26} {scorer('baselines', own, pages)}", flush=True)


if __name__ == "__main__":
    for name in sys.argv[1:] or ("books", "tables", *FOLDERS):
        with tempfile.TemporaryDirectory() as scratch:
            measure(name, Path(scratch))
