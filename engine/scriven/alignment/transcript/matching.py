"""How well one line's ink spells each part of a stretch of text.

Scores are in nats, against the ink's spelling any text at all: a right letter earns about 2.5, and a wrong one loses as
much. In each frame a path takes the text's next symbol or stays where it is, and it may pass over symbols at a cost.
That is CTC with one state a symbol, so a frame is four operations on a vector of positions.
"""

from dataclasses import dataclass

import numpy as np

from scriven.alignment.transcript.readings import GAP, HYPHEN, NOTHING, Reading
from scriven.alignment.transcript.wording import Wording
from scriven.imaging.arrays import Floats, Ints, Mask

IMPOSSIBLE = -1e9
SLACK = 1e-3
"""Two scores that differ by less are the same, but for rounding."""
USUAL_MISTRUST = 0.12
"""The chance that a letter is quite another than the recogniser thinks, in a hand that it can read."""
_STRAY_LETTER = 0.06  # the chance of ink within a word that is none of its letters
_STRAY_WORD = 0.25  # and between words, as where one is struck out
_STRAY_GAP = 0.3
_UNSEEN = 0.004  # the chance of a letter in a frame that looks blank
_UNSEEN_GAP = 0.03
_HOLE = 7.0, 0.4  # for words within a line that are written elsewhere or nowhere, and for each of their symbols
_LIKELY_GAP = 0.3  # only in a frame that may be a space are such words looked for


@dataclass(frozen=True)
class Trace:
    """A line's best path to one position."""

    start: int
    stop: int
    frames: Ints
    """For each symbol, the frame that shows it, or -1."""
    positions: Ints
    """For each frame, the position after it."""
    gains: Floats
    """What each frame earns."""
    losses: Floats
    """And by how much that falls short of its likeliest symbol, were the text free."""
    holes: tuple[range, ...]
    """The symbols of the words that it passes over."""
    score: float


class Match:
    """A line against some symbols of a text. Vectors have an entry for each position among those, the end included."""

    def __init__(
        self,
        reading: Reading,
        text: Wording,
        symbols: Ints,
        mistrust: float = USUAL_MISTRUST,
        joint: float = 0,
        shown: float = 1,
    ) -> None:
        """`symbols` are positions, in runs of whole words. `joint` is the cost of a row's ending within the line.

        `shown` is the share of the line's symbols that its reading is thought to have.
        """
        self._symbols, self._classes = symbols, text.classes[symbols]
        self._taking, staying, self._chances = _frame_scores(reading, text, mistrust)
        self._best = reading.chances[:, 0]
        joints = joint * text.starts_row[symbols + 1]
        # Scores are kept with the cost of omitting all before them added, so omitting is a running maximum.
        omissions = text.omissions[symbols] * np.where(text.codes[symbols] == GAP, 1, shown**2)
        self._omitted = np.r_[0, np.cumsum(omissions + joints, dtype=float)]
        self._advance = self._taking.take(self._classes, axis=1)
        self._advance += omissions
        gap = int(np.searchsorted(text.alphabet, GAP))
        self._stay = staying.take(np.append(gap, self._classes), axis=1)
        self._spaces = np.flatnonzero(self._classes == gap)
        row_ends = np.flatnonzero(joints)  # ink may stray after a row's last letter as it may between words
        self._stay[:, row_ends] = np.maximum(self._stay[:, row_ends], staying[:, [gap]])
        self._words = np.flatnonzero(np.r_[True, text.starts_word[symbols + 1]])
        self._saved = (self._omitted - np.r_[0, np.cumsum(_HOLE[1] + joints)])[self._words]
        self._gaps = reading.chance_of(GAP) > _LIKELY_GAP

    def forwards(self, entering: Floats) -> Floats:
        """The best score on leaving the line at each position, given that on entering it at each."""
        return self._closed(self._forwards(entering)[-1] - self._omitted)

    def backwards(self, leaving: Floats) -> Floats:
        """The best score from each position at which the line may start, given that from each at which it may end."""
        leaving = leaving.copy()
        leaving[self._spaces] = np.maximum(leaving[self._spaces], leaving[self._spaces + 1])
        words = len(self._symbols) - self._words[::-1]
        turned = self._advance[::-1, ::-1], self._stay[::-1, ::-1], self._gaps[::-1], words, -self._saved[::-1]
        return np.asarray(_sweep((leaving - self._omitted)[::-1], *turned)[-1][::-1] + self._omitted)

    def trace(self, entering: Floats, end: int) -> tuple[Trace, Floats]:
        """The best path to this index of the vectors, and what `forwards` gives. The symbols must be one run."""
        table, first = self._forwards(entering), int(self._symbols[0])
        ended = self._closed(table[-1] - self._omitted)
        count, at, holes = len(self._advance), end - int(ended[end] > table[-1, end] - self._omitted[end]), []
        frames, positions, gains = np.full(end, -1), np.zeros(count, int), np.zeros(count)
        for frame in range(count - 1, -1, -1):
            before, advance, stay = table[frame], self._advance[frame], self._stay[frame]
            wanted = table.item(frame + 1, at) - SLACK
            while before.item(at) + stay.item(at) < wanted and at:
                if before.item(at - 1) + advance.item(at - 1) >= wanted:
                    break
                source = at - 1
                if table.item(frame + 1, source) < wanted:
                    word = int(np.searchsorted(self._words, at))
                    source = int(self._words[(table[frame + 1, self._words[:word]] - self._saved[:word]).argmax()])
                    holes.append(range(first + source, first + at))
                    wanted = table.item(frame + 1, source) - SLACK
                at = source
            positions[frame] = at
            if at and before.item(at - 1) + advance.item(at - 1) > before.item(at) + stay.item(at):
                at -= 1
                frames[at], gains[frame] = frame, self._taking.item(frame, self._classes.item(at))
            else:
                gains[frame] = stay.item(at)
        start = at - int((entering + self._omitted)[at::-1].argmax())
        losses = self._losses(frames[start:], positions, gains, start)
        score = float(ended[end] - entering[start])
        path = frames[start:], first + positions, gains, losses, tuple(holes[::-1])
        return Trace(first + start, first + end, *path, score), ended

    def _closed(self, scores: Floats) -> Floats:
        """The space after a line's last word needs no ink."""
        scores[self._spaces + 1] = np.maximum(scores[self._spaces + 1], scores[self._spaces])
        return scores

    def _losses(self, frames: Ints, positions: Ints, gains: Floats, start: int) -> Floats:
        chances, shown = np.exp(gains), np.flatnonzero(frames >= 0)
        chances[frames[shown]] = self._chances[frames[shown], self._classes[start + shown]]
        return np.asarray(np.maximum(np.log(self._best / chances), 0))

    def _forwards(self, entering: Floats) -> Floats:
        return _sweep(entering + self._omitted, self._advance, self._stay, self._gaps, self._words, self._saved)


def _sweep(first: Floats, advance: Floats, stay: Floats, gaps: Mask, words: Ints, saved: Floats) -> Floats:
    """(Frames + 1) × positions."""
    table = np.empty((len(advance) + 1, len(first)))
    running, before = np.maximum.accumulate, table[0]
    running(first, out=before)
    arriving = saved[1:] - _HOLE[0]
    for row, taking, staying, is_gap in zip(table[1:], advance, stay, gaps.tolist(), strict=True):
        np.add(before, staying, out=row)
        np.maximum(row[1:], before[:-1] + taking, out=row[1:])
        running(row, out=row)
        if is_gap:
            own = row[words]
            row[words[1:]] = np.maximum(own[1:], running(own - saved)[:-1] + arriving)
            running(row, out=row)
        before = row
    return table


def _frame_scores(reading: Reading, text: Wording, mistrust: float) -> tuple[Floats, Floats, Floats]:
    """Frames × the text's alphabet: the score of taking the symbol, that of staying after it, and its chance."""
    gap, hyphen = np.searchsorted(text.alphabet, (GAP, HYPHEN)).tolist()
    columns = np.searchsorted(text.alphabet, reading.codes).clip(max=len(text.alphabet) - 1)
    frames, ranks = np.nonzero(text.alphabet[columns] == reading.codes)
    seen = np.zeros((len(columns), len(text.alphabet)))
    seen[frames, columns[frames, ranks]] = reading.chances[frames, ranks]
    blank, space = reading.chance_of(NOTHING)[:, None].astype(float), seen[:, [gap]]
    ink = np.maximum(1 - blank - space, 0)
    foreign = np.maximum(1 - blank - seen.sum(axis=1, keepdims=True), 0)  # symbols that the text never uses
    chances = (1 - mistrust) * seen + text.shares * (mistrust * ink + foreign / 3 + _UNSEEN)
    chances[:, [gap]] = space + _UNSEEN_GAP * text.shares[gap]
    for edge in reading.edges:  # editors leave out the hyphen of a broken word
        blank[edge, 0] += seen[edge, hyphen]
    staying = blank + seen / 2 + _STRAY_GAP * space + _STRAY_LETTER * ink
    staying[:, [gap]] = blank + space + _STRAY_WORD * ink
    return np.log(chances / text.shares), np.log(np.clip(staying, _UNSEEN, 1)), chances
