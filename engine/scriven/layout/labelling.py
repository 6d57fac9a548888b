"""Telling insertions, page numbers and headings from running text by where they stand. The page must be level."""

from collections.abc import Sequence

import numpy as np

from scriven.layout.tracing import Trace, line_gaps, usual_body, usual_pitch

# Lengths here are in distances between lines.
_SQUEEZED = 0.7  # a line this close above another, with no room made for it, is written between the lines
_CLOSE = 0.5  # and one this close is, whatever is above it
_NO_ROOM = 1.45  # between the lines above and below it
_INSERTION = 0.7  # of the length of the line that it belongs to
_FIGURES = 2.6  # the longest page number
_OVER_TEXT = 1.7  # the longest over the start or middle of the text, where salutations and titles stand too
_FOOT_FIGURES = 1.2  # the longest at the foot, where signatures and catchwords stand too
_LONG = 0.5  # of the usual line's length: such lines show where the text is
_INDENT = 1.0  # a heading leaves at least this free at either end
_OFF_CENTRE = 0.3  # of what it leaves free: the most by which its two ends differ
_SPACED = 1.3  # the least space above it
_LARGE = 1.5  # times the usual body height: such writing is a heading wherever it stands
_AROUND = 8.0  # the lines below a heading that show its column's edges lie within this


def line_pitch(lines: Sequence[Trace]) -> float:
    """The usual distance between lines, in pixels."""
    return usual_body(lines) * usual_pitch(lines, line_gaps(lines))


def insertions(lines: list[Trace], pitch: float) -> dict[int, int]:
    """For each line that is written between two others, the one below, to which it belongs."""
    gaps, lengths = line_gaps(lines), np.array([line.length for line in lines])
    hosts = {}
    for index, length in enumerate(lengths):
        longer = _INSERTION * lengths > length
        host = int(np.argmin(below := np.where(longer, gaps[index], np.inf)))
        peers = (lengths > _LONG * lengths[host]) & (np.arange(len(lines)) != index)
        spacing = min(pitch, float(np.where(peers, np.minimum(gaps[host], gaps[:, host]), np.inf).min()))
        room = below[host] + np.where(longer, gaps[:, index], np.inf).min()
        if below[host] < (_SQUEEZED if room < _NO_ROOM * spacing else _CLOSE) * spacing:
            hosts[index] = host
    return {index: host for index, host in hosts.items() if host not in hosts}


def page_numbers(lines: list[Trace], pitch: float) -> set[int]:
    """A few signs above all the text, or alone and in the middle below it."""
    lengths, ys = np.array([(line.length, line.points[:, 1].mean()) for line in lines]).T
    text = [lines[at] for at in np.flatnonzero(lengths > max(_shortest_long(lines), 2 * _FIGURES * pitch))]
    if len(text) < 3:
        return set()
    gaps, numbers = line_gaps(lines), set()
    for index in np.flatnonzero(lengths < _FIGURES * pitch).tolist():
        x = (lines[index].left + lines[index].right) / 2
        near = [line for line in text if line.left - line.length / 2 < x < line.right + line.length / 2] or text
        levels, (left, right) = [line.y_at(x) for line in near], _edges(near)
        is_word = x < right - (right - left) / 4 and lines[index].right > left and lengths[index] > _OVER_TEXT * pitch
        at_head = ys[index] < min(levels) - pitch / 3 and np.isinf(gaps[:, index]).all() and not is_word
        at_foot = ys[index] == ys.max() > max(levels) + pitch and lengths[index] < _FOOT_FIGURES * pitch
        if at_head or (at_foot and abs(2 * x - left - right) < _OFF_CENTRE * (right - left)):
            numbers.add(index)
    return numbers


def headings(lines: list[Trace], pitch: float) -> set[int]:
    """Lines with space above them and text below, that are centred on that text or written much larger."""
    gaps, body, shortest = line_gaps(lines), usual_body(lines), _shortest_long(lines)
    found: set[int] = set()
    for index in np.argsort([line.points[:, 1].mean() for line in lines]).tolist():
        line, above = lines[index], int(np.argmin(gaps[:, index]))
        below = (lines[at] for at in np.flatnonzero(gaps[index] < _AROUND * pitch))
        text = [other for other in below if other.length > shortest]
        if len(text) < 2 or not (gaps[above, index] > _SPACED * pitch or above in found):
            continue
        left, right = _edges(text)
        before, after = line.left - left, right - line.right
        is_centred = min(before, after) > _INDENT * pitch and abs(before - after) < _OFF_CENTRE * (before + after)
        if is_centred or line.body > _LARGE * body:
            found.add(index)
    return found


def _shortest_long(lines: Sequence[Trace]) -> float:
    lengths = [line.length for line in lines]
    return _LONG * float(np.quantile(lengths, 0.5, weights=lengths, method="inverted_cdf"))


def _edges(lines: Sequence[Trace]) -> tuple[float, float]:
    return float(np.quantile([it.left for it in lines], 0.25)), float(np.quantile([it.right for it in lines], 0.75))
