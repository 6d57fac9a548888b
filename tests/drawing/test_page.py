import numpy as np
import pytest

from scriven.imaging.lines import extract_lines
from scriven.imaging.loading import load_grey
from scriven_samples import PAGES
from scriven_tui.drawing.ink import Tint, shades_of
from scriven_tui.drawing.page import Window, backdrop
from tests.support.pages import load

CLEAN = load_grey(PAGES / "1-letter.jpg")[:900]
LINES = [line.spec for line in load(PAGES / "1-letter.xml").lines if max(y for _, y in line.outline) < 900]


@pytest.mark.parametrize("window", [Window(0.8, (0, 0), (1200, 700)), Window(2, (700, 800), (600, 500))])
def test_ruling_takes_no_lines_tint(window):
    ruled = CLEAN.copy()
    ruled[::37], ruled[1::37] = np.minimum(ruled[::37], 120), np.minimum(ruled[1::37], 120)

    def tinted_area(grey, inks=()):
        picture = backdrop(shades_of(grey, 255, 0), window, [(line.outline, Tint.EVEN) for line in LINES], 1, inks)
        return np.count_nonzero(picture.pixels == Tint.EVEN + 1)

    assert tinted_area(ruled) > 1.3 * tinted_area(CLEAN)
    inks = extract_lines(ruled, LINES, wipe=True).values()
    assert tinted_area(ruled, inks) == pytest.approx(tinted_area(CLEAN), rel=0.12)
