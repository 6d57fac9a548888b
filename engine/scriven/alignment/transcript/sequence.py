"""A page's lines laid end to end, as one run of places where a word might end."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scriven.alignment.candidates import measure_cuts, natural_cuts
from scriven.alignment.ordered_ink import order_ink
from scriven.imaging.arrays import Floats, Ints, Mask
from scriven.imaging.strip import LineInk

_CUTS_A_WORD = 4  # the weaker cuts are left out, for speed
_DOUBT = 0.2  # how far off the number of words may be: even odds lie amid the cuts that this leaves in question
_SHARPNESS = 0.8  # turns a cut's reward into log odds
_INK_SHARE = 0.3  # of a word's size; the rest is its width
_SIZE_PULL = 0.3  # how far a line's letters are taken to widen with its body height, which is a noisy measure


@dataclass(frozen=True)
class LineCuts:
    """What placing needs of a line: a few numbers for each candidate cut, the line's two ends included."""

    columns: Ints
    """In the line's strip, along the writing."""
    starts: Floats
    """Where the ink after the cut starts, in page pixels along the line."""
    ends: Floats
    ink: Floats
    """Square page pixels before the cut."""
    rewards: Floats
    body: float
    doubtful: bool = False
    """It may be no line at all."""
    runs_on: bool = False
    """The next line stands beside this one, so the two may be one."""

    @property
    def width(self) -> float:
        return float(max(self.ends[-1] - self.starts[0], 1))


def line_cuts(ink: LineInk, right_to_left: bool, doubtful: bool = False, runs_on: bool = False) -> LineCuts:
    """The line must have ink."""
    ordered = order_ink(ink, right_to_left)
    cuts = measure_cuts(ordered, natural_cuts(ordered))
    step, body = ink.map.step, ink.map.body_height
    measures = cuts.starts * step, cuts.ends * step, cuts.ink_before * body**2
    return LineCuts(cuts.columns, *measures, cuts.rewards, body, doubtful, runs_on)


@dataclass(frozen=True)
class LineSequence:
    """One entry a node. A line's last cut and the next line's first are one node, a break.

    Lengths are in mean words of the page, and run on from line to line.
    """

    starts: Floats
    ends: Floats
    ink: Floats
    odds: Floats
    """Log odds that a word ends here."""
    line: Ints
    """The line of the ink after the node."""
    cut: Ints
    """The node's index among that line's cuts."""
    doubtful: Mask
    """One entry a line, as are `runs_on` and `stretch`."""
    runs_on: Mask
    stretch: Floats

    @property
    def is_break(self) -> Mask:
        return np.asarray(self.cut == 0)

    def size(self, first: Ints | int, last: Ints | int) -> Floats:
        """Of the ink between two nodes, in mean words."""
        return word_size(self.ends[last] - self.starts[first], self.ink[last] - self.ink[first])

    def only(self, lines: Sequence[int]) -> "LineSequence":
        """Some of the lines, numbered afresh."""
        breaks = np.flatnonzero(self.is_break)
        parts = []
        for line in lines:
            nodes = slice(breaks[line], breaks[line + 1] + 1)
            starts, ends, ink = (values[nodes] - values[nodes.start] for values in (self.starts, self.ends, self.ink))
            own = self.doubtful[[line]], self.runs_on[[line]], self.stretch[[line]]
            parts.append(
                LineSequence(starts, ends, ink, self.odds[nodes], self.line[nodes] - line, self.cut[nodes], *own)
            )
        return joined(parts)


def word_size(width: Floats, ink: Floats) -> Floats:
    return np.asarray(np.maximum(width, 0) ** (1 - _INK_SHARE) * np.maximum(ink, 0) ** _INK_SHARE)


def sequence_of(lines: Sequence[LineCuts], words: float, stretch: Floats | None = None) -> LineSequence:
    """The line sequence of a page that holds about so many words. `stretch` is the size of each line's writing."""
    sure = [line for line in lines if not line.doubtful] or lines
    rewards = np.concatenate([line.rewards[1:-1] for line in sure])
    blanks = np.concatenate([np.maximum(line.starts - line.ends, 0)[1:-1] for line in sure])
    order = np.argsort(-rewards)
    spaces = int(np.clip(words - len(sure), 0, len(order)))
    ranked = np.r_[rewards[order], rewards.min(initial=0) - 1]
    threshold = ranked[round(spaces * (1 - _DOUBT)) : round(spaces * (1 + _DOUBT)) + 1].mean()
    weakest = ranked[min(round(_CUTS_A_WORD * words), len(order))]
    width = max(sum(line.width for line in sure) - blanks[order[:spaces]].sum(), 1) / words
    ink = sum(line.ink[-1] for line in sure) / words
    stretch = np.ones(len(lines)) if stretch is None else stretch
    bodies = np.array([line.body for line in lines])
    sizes = (bodies / np.median([line.body for line in sure])) ** _SIZE_PULL * stretch

    parts = []
    for line, size, own in zip(lines, sizes, stretch, strict=True):
        cut = np.flatnonzero(np.r_[True, line.rewards[1:-1] >= weakest])
        starts, ends = ((places - line.starts[0]) / (width * size) for places in (line.starts, line.ends))
        ends[0] = 0
        kept = np.r_[cut, -1]
        odds = _SHARPNESS * (line.rewards[kept] - threshold)
        starts[-1] = ends[-1]
        nodes = (
            starts[kept],
            ends[kept],
            line.ink[kept] / (ink * size),
            odds,
            np.r_[np.zeros_like(cut), 1],
            np.r_[cut, 0],
        )
        parts.append(LineSequence(*nodes, np.array([line.doubtful]), np.array([line.runs_on]), np.array([own])))
    return joined(parts)


def joined(sequences: Sequence[LineSequence]) -> LineSequence:
    """The line sequences end to end."""

    def run(values: list[Floats], adds: bool) -> Floats:
        offsets = np.cumsum([0, *(part[-1] * adds for part in values)])
        return np.concatenate([*(part[:-1] + at for part, at in zip(values, offsets, strict=False)), offsets[-1:]])

    return LineSequence(
        run([sequence.starts for sequence in sequences], True),
        run([sequence.ends for sequence in sequences], True),
        run([sequence.ink for sequence in sequences], True),
        run([sequence.odds for sequence in sequences], False),
        run([sequence.line.astype(float) for sequence in sequences], True).astype(int),
        run([sequence.cut.astype(float) for sequence in sequences], False).astype(int),
        np.concatenate([sequence.doubtful for sequence in sequences]),
        np.concatenate([sequence.runs_on for sequence in sequences]),
        np.concatenate([sequence.stretch for sequence in sequences]),
    )
