"""What goes into an alignment and what comes out, all in page pixels.

Words are counted in reading order, so word 0 of a right-to-left line is the rightmost, and its end is its left side.
A cut is named by the page point where it crosses the middle of the line's body zone.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from scriven.geometry.values import Point, Shape


@dataclass(frozen=True)
class Constraints:
    """A reviewer's decisions about one line."""

    ends: Mapping[int, Point] = field(default_factory=dict)
    """Pins: this word ends at this cut."""
    joins: tuple[Point, ...] = ()
    """No word ends in the gap at these cuts."""
    not_words: tuple[Shape, ...] = ()
    """The ink inside these polygons belongs to no word."""
    strokes: Mapping[Point, int] = field(default_factory=dict)
    """The stroke at this point belongs to this word, wherever the cuts fall."""
    inkless: frozenset[int] = frozenset()
    """These words, such as an editor's [sic], have no ink."""
    written: Mapping[int, str] = field(default_factory=dict)
    """These words are abbreviated in the ink, which has only these of their letters."""


@dataclass(frozen=True)
class Cut:
    """A place where a word might end."""

    at: Point
    reward: float
    """Higher for a likelier end of a word."""


@dataclass(frozen=True)
class Stroke:
    """A piece of ink that can be given to a word."""

    at: Point
    """A pixel of the stroke."""
    outline: Shape


@dataclass(frozen=True)
class AlignedWord:
    text: str
    outline: Shape
    """Round the word's own ink. A word without ink has a sliver at the place where it would stand."""
    end: Point
    confidence: float
    """The probability that the outline is right."""
    reason: str = ""
    """Why the word is in doubt, in a few words."""
    has_ink: bool = True
    text_in_doubt: bool = False
    """The ink does not look like this text."""


@dataclass(frozen=True)
class LineAlignment:
    words: tuple[AlignedWord, ...]
    unmatched_ink: tuple[Shape, ...] = ()
    """Ink that the transcript does not account for."""
    text_doubt: float = 0.0
    """From 0 to 1: how likely it is that the transcript is wrong."""
