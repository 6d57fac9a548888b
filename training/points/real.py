"""The corpus's lines, with roles for the points on which its baselines and its letters agree."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from scriven.imaging.arrays import Floats, Ints, Mask
from scriven.imaging.strip import LineInk
from scriven.nn.losses import BLANK
from scriven.points.extrema import find_extrema
from scriven.points.levels import IN_BODY, STRAY, TALL, measure_levels
from scriven.recognition.reader import Reader
from scriven.recognition.symbols import UNKNOWN, best_path, letter_count, symbols_of
from scriven.recognition.viterbi import NEVER, Chain, running_sums, state_bounds
from scriven.text import edit_distance
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from training.layout.real import at_foot, is_for_training
from training.points.lines import Example
from training.recognition.harmonising import harmonised

UNSURE = -1
"""The role of a point that teaches nothing."""
_ONE_PAGE_IN = 8
_LINES_A_PAGE = 20  # so that a crowded page counts no more than another
_FEWEST_LETTERS = 15
_MISREAD = 0.25  # of its symbols: on a line that is read worse, the letters' places are not trusted
_REACH = 1.1  # letter widths from a letter's place to its furthest stroke
_TALL = "bdfhkltſ&()0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_DEEP = "fgjpqyzſ()GJQY"
_MAY_BE_LONG = "s"  # the transcripts seldom tell a long s
_MARKED_ABOVE = "ij'’\"!?\u0300\u0301\u0302\u0303\u0304\u0308\u030c"
_MARKED_BELOW = ",;\u0327"


@dataclass(frozen=True, eq=False)
class LetteredLine:
    ink: LineInk
    foot: Floats
    """The baseline's row in each column of the strip."""
    body: float
    """In strip pixels."""
    symbols: str
    places: Floats
    """The column of each symbol."""


def lettered_lines(corpus: Path) -> Iterator[LetteredLine]:
    with (corpus / "PAGES.tsv").open(encoding="utf-8") as table:
        facts = {row["page"]: row for row in csv.DictReader(table, delimiter="\t")}
    reader = Reader()
    for source in [source for source in find_pages([corpus]) if is_for_training(source.stem)][::_ONE_PAGE_IN]:
        page, fact = read_page(source), facts[source.stem]
        scan = Scan(source, page)
        lines = [it for it in page.lines if len(set(it.baseline)) > 1 and len(it.transcription) >= _FEWEST_LETTERS]
        if not (lines := lines[:_LINES_A_PAGE]):
            continue
        inks = scan.ink().lines
        feet, bodies = at_foot(scan.grey(), [it.baseline for it in lines], float(fact["pitch"]), fact["baselines"])
        for line, foot, body in zip(lines, feet, bodies, strict=True):
            ink, symbols = inks[line.id], symbols_of(harmonised(line.transcription))
            if ink.has_ink and (places := _letter_places(reader, ink, symbols)) is not None:
                steps = np.linspace(0, len(foot) - 1, 100)  # the strip bends between the baseline's vertices
                columns, rows = ink.map.to_strip(*(np.interp(steps, range(len(foot)), side) for side in foot.T))
                level = np.interp(np.arange(ink.width), columns, rows)
                yield LetteredLine(ink, level, body / ink.map.step, symbols, places)


def labelled(line: LetteredLine) -> Example:
    """A point's height over the baseline says what it may be, and the letters near it choose."""
    points = find_extrema(line.ink.mask)
    level = (line.foot[points.columns.astype(int)] - points.rows) / line.body
    component = measure_levels(line.ink, points)
    joined = (component.bottom < 0.5) & (component.top > 0.5)
    apart = np.abs(points.columns[:, None] - line.places) / (np.ptp(line.places) / letter_count(line.symbols))

    def near(symbols: str, reach: float = _REACH) -> Mask:
        return np.asarray((apart[:, [symbol in symbols for symbol in line.symbols]] < reach).any(axis=1))

    def roles(outside: Floats, long: str, marks: str) -> Ints:
        """`outside` is in body heights beyond the contour's own side of the body."""
        short = ~near(long + _MAY_BE_LONG)
        rules = [
            (outside < -0.6, STRAY),
            (joined & (np.abs(outside) < 0.25), IN_BODY),
            (joined & short & ~near(marks) & (outside > 0) & (outside < 0.6), IN_BODY),
            (joined & (outside > 0.55) & near(long), TALL),
            (joined & (outside > 0.9) & ~short, TALL),
            ((outside > 0.6) & near(long) & ~near(marks), TALL),  # a piece of a broken loop
            (~joined & (outside > 0.3) & (short | (near(marks) & ~near(long, _REACH / 2))), STRAY),
        ]
        return np.select([case for case, _ in rules], [role for _, role in rules], UNSURE)

    above, below = roles(level - 1, _TALL, _MARKED_ABOVE), roles(-level, _DEEP, _MARKED_BELOW)
    return Example(line.ink, points, np.where(points.upper, above, below))


def _letter_places(reader: Reader, ink: LineInk, symbols: str) -> Floats | None:
    labels, emissions = reader.alphabet.labels(symbols), reader.emissions(ink, letter_count(symbols))
    read = reader.alphabet.spelt(best_path(emissions.log_probabilities))
    if UNKNOWN in labels or edit_distance(read, symbols) > _MISREAD * len(symbols):
        return None
    states = np.full(2 * len(labels) + 1, BLANK)
    states[1::2] = labels
    bounds = state_bounds(running_sums(emissions.log_probabilities), Chain(states, -NEVER * (states != BLANK)))
    return np.asarray(emissions.start + emissions.stride * (bounds[1:-1:2] + bounds[2::2]) / 2)
