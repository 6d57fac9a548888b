"""Whether size normalisation helps the recogniser read: `python -m tests.benchmarks.normalization [SET...]`.

Every run starts from the shipped weights, learns a set's first pages for the same number of frames, and reads its last
pages. Only the vertical warp of the lines differs. `--again` repeats the runs with the lines in another order.
"""

import sys
from dataclasses import replace

import numpy as np

from scriven.points.classifier import shipped_classifier
from scriven.points.labelling import label_points
from scriven.points.normalize import sampled
from scriven.points.zones import join_points, straight_zones
from scriven.recognition.adaptation import Budget, adapt
from scriven.recognition.reader import Reader
from scriven.recognition.samples import Samples, page_samples
from scriven.recognition.symbols import symbols_of, text_of
from scriven.text import edit_distance
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from tests.benchmarks.scoring import DATA

SETS = {"gw": "words/gw", **{name: f"hands/{name}" for name in ("peraire", "lucerne-kurrent", "bnf-fr-412")}}
PAGES = 4  # to learn, and as many to read
FRAMES = 80_000
ZONES = {
    "none": None,
    "straight lines": straight_zones,
    "polylines": lambda ink: join_points(ink, label_points(ink, shipped_classifier())),
}


def lines_of(source):
    page = read_page(source)
    inks = Scan(source, page).ink().lines
    lines = [(inks[line.id], symbols_of(line.transcription)) for line in page.lines]
    return [(ink, symbols) for ink, symbols in lines if ink.has_ink and symbols]


def normalised(ink, zones, heights):
    """The line with its four zone lines level, at these rows from its middle. Ink beyond them moves, and is kept."""
    rows, columns = np.indices(ink.darkness.shape, dtype=float)
    place = np.interp(rows[:, 0] - ink.map.middle, heights, range(4))
    shares = np.maximum(1 - np.abs(place[:, None] - range(4)), 0)
    shifts = shares @ (zones.rows - ink.map.middle - heights[:, None])
    return replace(ink, darkness=sampled(ink.darkness, columns, rows + shifts))


def with_zones(pages, zones_of):
    """The zones get their usual heights in the pages learnt, since the shipped weights expect such proportions."""
    zones = {ink: zones_of(ink) for page in pages for ink, _ in page}
    usual = [np.median(zones[ink].rows, axis=1) - ink.map.middle for page in pages[:PAGES] for ink, _ in page]
    heights = np.median(usual, axis=0)
    return [[(normalised(ink, zones[ink], heights), symbols) for ink, symbols in page] for page in pages]


def errors_after_learning(pages, order):
    """For each line read: its wrong words, its words, its wrong characters and its characters."""
    samples = [it for page in pages[:PAGES] for it in page_samples((ink, symbols, 0) for ink, symbols in page)]
    reader = adapt(Reader(), Samples(samples[::order]), Budget(FRAMES, judges=False))
    decoder = reader.decoder()
    pairs = ((reader.read(ink, decoder).text, text_of(symbols)) for page in pages[PAGES:] for ink, symbols in page)
    return np.array(
        [
            (edit_distance(read.split(), true.split()), len(true.split()), edit_distance(read, true), len(true))
            for read, true in pairs
        ]
    )


def measure(name, order):
    sources, plain = find_pages([DATA / SETS[name]]), None
    pages = [lines_of(source) for source in (*sources[:PAGES], *sources[-PAGES:])]
    for method, zones_of in ZONES.items():
        errors = errors_after_learning(with_zones(pages, zones_of) if zones_of else pages, order)
        plain = errors if plain is None else plain
        draws = np.random.default_rng(0).integers(len(errors), size=(2000, len(errors)))
        spread = np.std((errors - plain)[draws, 0].sum(axis=1) / errors[draws, 1].sum(axis=1))
        wrong_words, words, wrong_letters, letters = errors.sum(axis=0)
        print(
            f"{name:16}{method:15} WER {wrong_words / words:6.1%} of {words}, ±{1.96 * spread:.1%} against none;"
            f"  CER {wrong_letters / letters:6.1%}",
            flush=True,
        )


if __name__ == "__main__":
    for name in [name for name in sys.argv[1:] if name in SETS] or SETS:
        measure(name, -1 if "--again" in sys.argv else 1)
