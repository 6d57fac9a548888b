"""A reviewer who knows the truth, and the fewest keys that make a line right.

Like an expert it presses no useless key: it tries each correction on a copy of the page first.
"""

from dataclasses import dataclass

import cv2
import numpy as np
from lxml import etree

from scriven.document.page import Page
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.values import Box
from scriven_tui.modes.words.choosing import nearest_piece

MATCH = 0.9
MOST_CORRECTIONS = 8
MOST_STEPS = 3


class Truth:
    """Which true word owns each ink pixel, as the independent scorer has it."""

    def __init__(self, score, xml):
        self.words = score.words_of(xml)
        self.labels = score.label_ink(score.ink_of(score.image_of(xml)), self.words)
        self.areas = np.bincount(self.labels.ravel(), minlength=len(self.words) + 1)

    def matches(self, line, number):
        """For each word of the line, its ink and the true word's in both, over that in either."""
        true = [at for at, word in enumerate(self.words, 1) if word.line == number]
        found = []
        for word, own in zip(line.words, true, strict=True):
            box = Box.around(word.outline)
            labels = self.labels[box.top : box.bottom + 1, box.left : box.right + 1]
            mask = cv2.fillPoly(np.zeros(labels.shape, np.uint8), [np.array(word.outline, np.int32) - box[:2]], 1)
            taken = np.bincount(labels[mask > 0], minlength=len(self.areas))
            either = taken[true].sum() + self.areas[own] - taken[own]
            found.append(taken[own] / either if self.areas[own] else 1.0)
        return np.array(found)


@dataclass(frozen=True)
class Move:
    word: int
    keys: tuple[str, ...]
    xml: bytes
    matches: np.ndarray

    @property
    def wrong(self):
        return int((self.matches < MATCH).sum())

    @property
    def shortfall(self):
        return float(np.maximum(MATCH - self.matches, 0).sum())


def plan(desk, line_id, truth):
    """The corrections that leave the fewest words wrong, and how many those are."""
    page = Page(etree.fromstring(desk.page.to_bytes()))
    number = [line.id for line in page.lines].index(line_id)
    line = page.line(line_id)
    state = Move(0, (), line.xml, truth.matches(line, number))
    moves, best, fewest = [], [], state.wrong
    while state.wrong and len(moves) < MOST_CORRECTIONS:
        options = []
        for word in _suspects(state.matches):
            for keys in _tries(desk, page, line_id, state.xml, word):
                line = page.line(line_id)
                options.append(Move(word, keys, line.xml, truth.matches(line, number)))
        better = [move for move in options if (move.wrong, move.shortfall + 0.005) < (state.wrong, state.shortfall)]
        if not better:
            break
        state = min(better, key=lambda move: (move.wrong, move.shortfall * (move.wrong >= state.wrong), len(move.keys)))
        moves.append(state)
        if state.wrong < fewest:
            best, fewest = list(moves), state.wrong
    return best, fewest


def _suspects(matches):
    wrong = np.flatnonzero(matches < MATCH)
    return sorted({at for word in wrong for at in (word - 1, word, word + 1) if 0 <= at < len(matches)})


def _tries(desk, page, line_id, xml, word):
    """Makes each correction of a word in turn on the page, yielding its keys."""

    def fresh():
        page.line(line_id).replace(xml)
        return desk.cache.corrector(page, line_id)

    def attempt(keys, correction):
        try:
            correction(fresh())
        except Refused:
            return
        yield tuple(keys)

    def repeated(step, times):
        return lambda words: [step(words) for _ in range(times)]

    def steps(distance):
        return "l" * distance + "h" * -distance

    for times in range(1, MOST_STEPS + 1):
        yield from attempt("[" * times, repeated(lambda words: words.move_end(word, -1), times))
        yield from attempt("]" * times, repeated(lambda words: words.move_end(word, 1), times))
        yield from attempt("{" * times, repeated(lambda words: words.nudge_end(word, -1), times))
        yield from attempt("}" * times, repeated(lambda words: words.nudge_end(word, 1), times))
    yield from attempt("m", lambda words: words.merge(word))
    yield from attempt("x", lambda words: words.exclude(word))
    try:
        cuts = fresh().inner_cuts(word)
    except Refused:
        cuts = []
    for at, cut in enumerate(cuts):
        offered = max(range(len(cuts)), key=lambda other: cuts[other].reward)
        yield from attempt(["s", *steps(at - offered), "enter"], lambda words, cut=cut: words.split(word, cut.at))
    strokes, outline = fresh().strokes(word), page.line(line_id).words[word].outline
    own = [at for at, stroke in enumerate(strokes) if polygons.contains(outline, stroke.at)]
    for at, stroke in enumerate(strokes):
        walk = ["o", *steps(at - (own[-1] if own else 0))]
        for key, step in (("[", -1), ("]", 1)) if at in own else (("enter", 0),):
            yield from attempt([*walk, key], lambda words, s=stroke, step=step: words.give(s, word + step))
        if at in own:
            yield from attempt([*walk, "x"], lambda words, s=stroke: words.exclude(word, s.outline))
    pieces = fresh().loose_ink(word, desk.scans.grey(desk.number))
    for at, piece in enumerate(pieces):
        walk = ["a", *steps(at - nearest_piece(pieces, outline)), "enter"]
        yield from attempt(walk, lambda words, piece=piece: words.claim(word, piece.outline))
