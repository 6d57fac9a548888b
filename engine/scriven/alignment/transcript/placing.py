"""Placing a transcript on lines that have been read: the whole of it unaided, or a stretch under a reviewer's pins."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from scriven.alignment.transcript.anchors import find_anchors
from scriven.alignment.transcript.flowing import Flow, Laid, ReadLine, Slot
from scriven.alignment.transcript.judging import Verdict, judge
from scriven.alignment.transcript.ordering import in_text_order, slots_of, windows_of
from scriven.alignment.transcript.pieces import Piece, pieces_of
from scriven.alignment.transcript.strays import place_strays
from scriven.alignment.transcript.tokens import Token
from scriven.alignment.transcript.wording import Place, Wording

__all__ = ["Piece", "Pin", "Place", "Placing", "ReadLine", "flow_text", "place"]


@dataclass(frozen=True)
class Pin:
    """What is known of one line's text. A line that is accepted has both `start` and `stop`."""

    start: Place | None = None
    stop: Place | None = None
    """Where the text after the line's own starts."""
    is_empty: bool = False
    holds: tuple[Place, Place] | None = None
    """The line has the text between these two, and perhaps more."""


@dataclass(frozen=True)
class Placing:
    pieces: list[Piece]
    """The whole text in its order. `revising.mended` makes the transcript's own tokens of them again."""
    likely_starts: Mapping[int, list[tuple[Place, float]]]
    """For each line, the places at which it may start with their probabilities, the likeliest first."""


def place(lines: Sequence[ReadLine], text: Wording) -> list[Piece]:
    """Put a text of any length on the lines of any number of pages, whose order need not be the text's."""
    order, slots, laid = lay(lines, text)
    return _pieces(order, laid, judge(slots, laid, text), text)


def lay(lines: Sequence[ReadLine], text: Wording) -> tuple[list[int], list[Slot], list[Laid | None]]:
    """The order in which the text takes the lines, and in that order their slots and what they get."""
    anchors = find_anchors([line.reading for line in lines], text)
    order = in_text_order(lines, anchors)
    slots = slots_of(lines, order, anchors, text)
    return order, slots, place_strays(slots, Flow(slots, text).laid, text)


def flow_text(lines: Sequence[ReadLine], tokens: Sequence[Token], pins: Mapping[int, Pin]) -> Placing:
    """Flow a stretch of a transcript over a run of lines, which may cross pages, keeping the order of both.

    `pins` are by the line's index. Open lines may be left empty and text unplaced, where that fits the ink best. The
    time grows with the lines and with the distance between pins: give it a page or two. Raises Refused if the pins
    contradict each other.
    """
    text = Wording(tokens)
    order = [number for number in range(len(lines)) if not pins.get(number, Pin()).is_empty]
    bounds = {at: _bounds(pins[number], text) for at, number in enumerate(order) if pins.get(number, Pin()) != Pin()}
    spans = {at: _span(*bounds[at], round(lines[order[at]].length), len(text)) for at in bounds}
    windows = windows_of([lines[number] for number in order], spans, text)
    slots = [
        Slot(lines[number], window, starts=bounds[at][0], stops=bounds[at][1])
        if at in bounds
        else Slot(lines[number], window)
        for at, (number, window) in enumerate(zip(order, windows, strict=True))
    ]
    flow = Flow(slots, text)
    starts = ([(text.place_of(position), chance) for position, chance in own] for own in flow.likely_starts)
    return Placing(
        _pieces(order, flow.laid, judge(slots, flow.laid, text), text), dict(zip(order, starts, strict=True))
    )


def _bounds(pin: Pin, text: Wording) -> tuple[range, range]:
    """The positions at which the line may start, and stop."""
    first, last = map(text.position_of, pin.holds) if pin.holds else (len(text), 0)
    start, stop = (None if place is None else text.position_of(place) for place in (pin.start, pin.stop))
    return (
        range(first + 1) if start is None else range(start, start + 1),
        range(max(last, 0 if start is None else start + 1), len(text) + 1) if stop is None else range(stop, stop + 1),
    )


def _span(starts: range, stops: range, length: int, total: int) -> tuple[int, int]:
    """Roughly where a pinned line of so many symbols lies."""
    start = starts[-1] if starts[-1] < stops.start else max(stops.start - length, 0)
    return start, stops.start if len(stops) == 1 else min(max(stops.start, start + length), total)


def _pieces(
    order: Sequence[int], laid: Sequence[Laid | None], verdicts: Sequence[Verdict | None], text: Wording
) -> list[Piece]:
    return [
        Piece(piece.tokens, None if piece.line is None else order[piece.line], piece.broken, piece.verdict)
        for piece in pieces_of(laid, verdicts, text)
    ]
