"""The layout of a bare scan: regions in reading order, each with its lines."""

import math
from dataclasses import dataclass
from enum import Enum

from scriven.imaging.arrays import Grey
from scriven.layout.detection import ENOUGH_WRITING, Detection, detect_lines
from scriven.layout.regions import FoundLine, FoundRegion, find_regions
from scriven.layout.writing import undoubted, with_lone_signs, writings_of

_SIDEWAYS = math.radians(65)  # from level
_TEXTURE = 0.25  # where less of what was marked is sure, and that is hardly a line, it is all texture
_COVERED = 0.5  # of the page: writing never marks more
_BLANK = 0.02  # of the page: with less marked than this, and no writing, it is blank


class Trouble(Enum):
    """Why a page has no lines, in words for the user."""

    BLANK = "no lines found: the page looks blank"
    NO_TEXT = "no lines found: this looks like a picture without text"
    MIRRORED = "no lines found: the writing is mirrored, as where the other side shows through"
    SIDEWAYS = "no lines found: the page seems to lie on its side; turn the image upright"


@dataclass(frozen=True)
class Layout:
    regions: tuple[FoundRegion, ...]
    trouble: Trouble | None = None

    @property
    def lines(self) -> list[FoundLine]:
        return [line for region in self.regions for line in region.lines]


def find_layout(grey: Grey, right_to_left: bool = False, keep_doubtful: bool = False) -> Layout:
    """The page's regions and lines. `keep_doubtful` also gives the lines that only a transcript could confirm."""
    found = detect_lines(grey)
    writings = [] if _is_sideways(found) else writings_of(found, grey)
    sure = [undoubted(writing) for writing in writings]
    length = sum(line.length / line.body for writing in sure for line in writing.lines)
    if not length or length < min(_TEXTURE * (found.upright + found.askew), ENOUGH_WRITING):
        return Layout((), _trouble(found))
    kept = [writing for writing in (writings if keep_doubtful else sure) if writing.lines]
    main, *others = sorted(kept, key=lambda writing: -sum(line.length for line in writing.lines))
    main = with_lone_signs([main, *others], grey) if keep_doubtful else main
    return Layout(find_regions(grey, main, others, right_to_left=right_to_left))


def _is_sideways(found: Detection) -> bool:
    steep = sum(patch.length for patch in found.patches if abs(patch.angle) > _SIDEWAYS)
    return steep > max(found.upright + found.askew - steep, ENOUGH_WRITING)


def _trouble(found: Detection) -> Trouble:
    if _is_sideways(found) and found.marked < _COVERED:
        return Trouble.SIDEWAYS
    return Trouble.BLANK if found.marked < _BLANK and found.upright < ENOUGH_WRITING else Trouble.NO_TEXT
