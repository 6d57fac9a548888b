"""Finding which way up a page is that came with its lines."""

import math
from collections import Counter
from collections.abc import Sequence

from scriven.document.decisions import has_decisions
from scriven.document.page import Page
from scriven.geometry.turns import turn_for
from scriven.geometry.values import Box, LineSpec
from scriven.imaging.arrays import Grey
from scriven.imaging.slope import direction_of
from scriven.layout.direction import leads_of
from scriven.recognition.legibility import CLEAR
from scriven.review.viewing import set_turn

_MOST = 0.7  # of the lines' length: a page with less running one way has no one way up
_LIKELY = 1.0  # the lead that decides between two ways of which neither is expected


def is_turn_open(page: Page) -> bool:
    """Whether nobody has yet looked which way up the page is: neither the line finder nor a reviewer."""
    return page.marks.turn is None and not page.marks.scan and not has_decisions(page)


def find_turn(page: Page, grey: Grey, lines: Sequence[LineSpec]) -> bool:
    """Store the turn that the page's outlined lines call for. False if they leave it as it is."""
    outlined = [(turn_for(direction_of(line)), line) for line in lines if len(line.outline) >= 3]
    lengths = Counter[int]()
    for degrees, line in outlined:
        box = Box.around(line.outline)
        lengths[degrees] += round(math.hypot(box.width, box.height))
    main = max(lengths, key=lambda degrees: lengths[degrees], default=0)
    if lengths[main] <= _MOST * lengths.total():
        return False
    most = [line for degrees, line in outlined if degrees == main]
    lead = leads_of(grey, most).turned
    is_expected = main == page.turn or sum(bool(line.baseline or line.angle) for line in most) > len(most) / 2
    if lead > (CLEAR if is_expected else _LIKELY):
        main = (main + 180) % 360
    elif main == page.turn or not (is_expected or lead < -_LIKELY):
        return False
    set_turn(page, main)
    return True
