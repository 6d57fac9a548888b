"""Whether size normalisation helps the recogniser: `python -m tests.benchmarks.normalization`.

The model learns from the first ten pages of gw. On the other five it aligns the words, and ranks the lines for each
word of three letters or more that occurs there.
"""

from dataclasses import replace

import numpy as np

from scriven.alignment.learning import TranscribedLine, learn_hand
from scriven.alignment.lettering import FrameScores, chain_of
from scriven.alignment.line import align_line
from scriven.evaluation.words import PlacedWord, WordScore, score_words
from scriven.imaging.binarise import darkness_of, ink_level
from scriven.imaging.strip import BODY
from scriven.points.classifier import shipped_classifier
from scriven.points.labelling import label_points
from scriven.points.normalize import resample
from scriven.points.zones import join_points, straight_zones
from scriven.recognition.viterbi import running_sums, through_chain
from scriven.review.ink import page_ink
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from tests.conftest import SHARED

PUBLISHED = 14, 46, 7  # 0.3 : 1 : 0.15, filling the rows that frames read
ROOMY = 24, 22, 16


def polylines(ink):
    return join_points(ink, label_points(ink, shipped_classifier()))


def normalised(ink, zones, heights):
    """The line with only its darkness changed, which is all that frames read. Columns stay where they are."""
    top = ink.map.middle - heights[0] - heights[1] // 2
    padded = np.pad(resample(ink, zones, heights, ink.width), ((max(top, 0), 8 * BODY), (0, 0)))[max(-top, 0) :]
    return replace(ink, darkness=padded[: len(ink.darkness)])


FRAMES = {
    "none": lambda ink: ink,
    "straight lines": lambda ink: normalised(ink, straight_zones(ink), PUBLISHED),
    "polylines": lambda ink: normalised(ink, polylines(ink), PUBLISHED),
    "straight lines, roomy": lambda ink: normalised(ink, straight_zones(ink), ROOMY),
    "polylines, roomy": lambda ink: normalised(ink, polylines(ink), ROOMY),
}


def read(source):
    page = read_page(source)
    grey = Scan(source, page).grey()
    darkness, inks = darkness_of(grey), page_ink(grey, page).lines
    truth = [PlacedWord(word.text, word.outline, at) for at, line in enumerate(page.lines) for word in line.words]
    lines = [TranscribedLine(inks[line.id], tuple(line.transcription.split()), False) for line in page.lines]
    return lines, darkness > ink_level(darkness), truth


def word_fm(hand, pages):
    score = WordScore()
    for lines, ink, truth in pages:
        aligned = (align_line(line.ink, line.words, hand).words for line in lines)
        found = [PlacedWord(word.text, word.outline, at) for at, words in enumerate(aligned) for word in words]
        score += score_words(ink, truth, found)
    return score.fm


def search_map(reader, lines):
    scores = [FrameScores(reader, line.ink, False).scores for line in lines]
    sums, starts = running_sums(np.vstack(scores)), np.cumsum([0, *map(len, scores[:-1])])
    holds = [{word.strip(".,;:-") for word in line.words} for line in lines]
    precisions = []
    for word in sorted(word for word in set().union(*holds) if len(word) >= 3):
        ends = through_chain(np.zeros(sums.shape[1], np.float32), sums, chain_of(reader, word, False))
        right = np.array([word in holds[line] for line in np.argsort(-np.maximum.reduceat(ends[1:], starts))])
        precisions.append(np.mean(np.arange(1, right.sum() + 1) / (np.flatnonzero(right) + 1)))
    return 100 * np.mean(precisions)


def main():
    pages = [read(source) for source in find_pages([SHARED / "data/words/gw"])]
    for name, change in FRAMES.items():
        changed = [([replace(line, ink=change(line.ink)) for line in lines], *rest) for lines, *rest in pages]
        known, unseen = ([line for lines, *_ in part for line in lines] for part in (changed[:10], changed[10:]))
        hand = learn_hand(known)
        fm, precision = word_fm(hand, changed[10:]), search_map(hand.reader, unseen)
        print(f"{name:24} word FM {fm:5.1f}   search mAP {precision:5.1f}", flush=True)


if __name__ == "__main__":
    main()
