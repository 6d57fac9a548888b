"""Placing a text again once the recogniser can read the page."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scriven.alignment.lettering import FrameScores, chain_of
from scriven.alignment.transcript.fitting import Fit, expected_sizes
from scriven.alignment.transcript.search import best_path
from scriven.alignment.transcript.sequence import LineCuts
from scriven.alignment.transcript.spans import LONGEST
from scriven.alignment.transcript.tokens import Token
from scriven.alignment.widths import Widths
from scriven.imaging.arrays import Floats
from scriven.imaging.strip import LineInk
from scriven.recognition.reader import Reader
from scriven.recognition.viterbi import running_sums, span_scores

_WEIGHT = 0.6  # the recogniser has learnt the first placing's errors too
_MISREAD = 5.0  # a spelling worse than this counts as none, so a word that cannot be read keeps its place by size
_STARTS = 14  # the likeliest places to start are the only ones at which a word is read
_NEAR = 70  # nodes, which is two or three lines, from where the word was first put


def refine(
    fit: Fit,
    lines: Sequence[LineCuts],
    inks: Sequence[LineInk],
    right_to_left: bool,
    tokens: Sequence[Token],
    widths: Widths,
    reader: Reader,
) -> Fit:
    """The same search, with each span also scored by how much better it spells the word than anything else."""
    sequence = fit.sequence
    read = [FrameScores(reader, ink, right_to_left) for ink in inks]
    offsets = np.cumsum([0, *(len(line.scores) for line in read)])
    within = [np.r_[0, line.emissions.frames_at(cuts.columns[1:])] for line, cuts in zip(read, lines, strict=True)]
    nodes = zip(sequence.line[:-1], sequence.cut, strict=False)
    frame = offsets[sequence.line] + np.array([*(within[line][cut] for line, cut in nodes), 0])
    other = np.r_[0, np.cumsum(np.concatenate([line.other_ink for line in read]))][frame]
    sums = running_sums(np.vstack([line.scores for line in read]))
    first_put = np.maximum.accumulate([span[0] if span else 0 for span in fit.path.spans])
    lengths = np.arange(LONGEST)[:, None]

    def spelling(index: int, ready: Floats) -> Floats:
        low = max(first_put[index] - _NEAR, 0)
        starts = low + np.sort(np.argsort(-ready[low : first_put[index] + _NEAR])[:_STARTS])
        ends = np.arange(starts[0], min(starts[-1] + LONGEST + 1, len(frame)))
        spelt = span_scores(sums, chain_of(reader, tokens[index].word, right_to_left), frame[starts], frame[ends])
        gain = np.maximum(spelt - (other[ends] - other[starts, None]) + _MISREAD, 0)
        result = np.zeros((LONGEST, len(frame)), np.float32)
        length, start = np.nonzero(starts + lengths + 1 < len(frame))
        end = starts[start] + length + 1
        result[length, end] = gain[start, end - ends[0]]
        return _WEIGHT * result

    return replace(fit, path=best_path(sequence, tokens, expected_sizes(tokens, widths), fit.by_rows, further=spelling))
