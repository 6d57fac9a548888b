import cv2
import numpy as np
import pytest

from scriven.imaging.lines import extract_lines
from scriven.imaging.loading import load_grey
from scriven_samples import PAGES
from tests.support.pages import load
from training.ink.sheets import shown_through

FRONT, BACK = (load_grey(PAGES / f"{name}.jpg")[:900] for name in ("1-letter", "2-journal"))
LINES = [line.spec for line in load(PAGES / "1-letter.xml").lines if max(y for _, y in line.outline) < 900]


def ink_area(grey, threshold=1.0, lines=slice(None)):
    inks = list(extract_lines(grey, LINES, threshold, wipe=True).values())[lines]
    return sum(len(ink.own.rows) * ink.map.step**2 for ink in inks)


@pytest.fixture(scope="module")
def clean():
    return ink_area(FRONT)


def test_nothing_is_wiped_from_a_clean_page():
    assert all(ink.wiped_bits is None for ink in extract_lines(FRONT, LINES, wipe=True).values())


def test_what_shows_through_is_not_the_lines_ink(clean):
    assert ink_area(shown_through(FRONT, BACK, 0.4)) == pytest.approx(clean, rel=0.12)


def test_a_faint_line_keeps_its_ink_among_show_through():
    faded, line = FRONT.copy(), slice(2, 3)
    inside = cv2.fillPoly(np.zeros_like(FRONT), [np.array(LINES[2].outline)], 1) > 0
    faded[inside] = (FRONT[inside] + np.median(FRONT)) / 2
    assert ink_area(shown_through(faded, BACK, 1 / 3), lines=line) > 0.7 * ink_area(faded, lines=line)


@pytest.mark.parametrize("squared", [False, True])
def test_ruling_is_not_the_lines_ink(clean, squared):
    rules = np.zeros_like(FRONT)
    for at in range(0, 2000, 37):
        cv2.line(rules, (0, at), (2000, at + 20), 60, 2, cv2.LINE_AA)
        if squared:
            cv2.line(rules, (at, 0), (at - 20, 2000), 60, 2, cv2.LINE_AA)
    assert ink_area((FRONT * (1 - rules / 255)).astype(np.uint8)) == pytest.approx(clean, rel=0.15)


def test_a_stricter_threshold_takes_less_ink_and_a_looser_more(clean):
    assert ink_area(FRONT, 1.25) < 0.97 * clean < 1.03 * clean < ink_area(FRONT, 0.8)
