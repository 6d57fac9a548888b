import pickle
import tracemalloc

import cv2
import numpy as np
import pytest

from scriven.geometry.values import Box, LineSpec
from scriven.imaging.binarise import darkness_of, ink_level, ink_mask, without_noise
from scriven.imaging.components import stroke_width
from scriven.imaging.lines import extract_lines
from tests.support.writing import barred_page, true_lines, whole_line


def clean_ink(grey):
    darkness = darkness_of(grey)
    level = ink_level(darkness)
    return without_noise(ink_mask(darkness, level), darkness, level).mask(grey.shape)


def owns(ink, x, y):
    column, row = (round(float(value)) for value in ink.map.to_strip(x, y))
    return 0 <= row < len(ink.mask) and bool(ink.mask[row, column])


def test_hairlines_stay_and_stains_specks_and_show_through_go():
    grey, _ = barred_page(5, 5)
    cv2.line(grey, (130, 80), (165, 80), 165, 1)
    cv2.line(grey, (60, 125), (120, 125), 190, 3)
    grey[20, 200] = 0
    stained = (grey * np.linspace(1, 0.5, grey.shape[1])).astype(np.uint8)
    ink = clean_ink(stained)
    assert ink[80, 150]
    assert not ink[:60].any() and not ink[100:].any()


@pytest.mark.parametrize(("text", "strokes"), [("faded words", 10), ("", 0)])
def test_a_faded_line_is_read_if_it_has_text(text, strokes):
    dark, _ = barred_page(5, 5)
    grey = np.vstack([dark, dark, np.where(dark < 128, 200, 235).astype(np.uint8)])
    grey = cv2.GaussianBlur(grey, (0, 0), 2)
    boxes = [Box(0, top + 20, grey.shape[1] - 1, top + 140) for top in (0, 160, 320)]
    lines = [LineSpec(str(n), box.corners, text=text if n == 2 else "black words") for n, box in enumerate(boxes)]
    assert [ink.own.count for ink in extract_lines(grey, lines).values()] == [10, 10, strokes]


def test_a_black_border_does_not_make_dots_into_specks():
    grey, _ = barred_page(9, 9, 9)
    grey = np.where(grey > 128, 255, 0).astype(np.uint8)
    grey[:, -70:] = 0
    grey[45:52, 42:49] = 0
    assert stroke_width(grey == 0) == 10
    assert clean_ink(grey)[48, 45]


@pytest.mark.parametrize("slant", [-0.3, 0, 0.9])
def test_slant_is_found_and_removed(slant):
    grey, _ = barred_page(6, 4, 7)
    ink = whole_line(
        cv2.warpAffine(grey, np.array([[1, -slant, 80 * slant], [0, 1, 0]], float), grey.shape[::-1], borderValue=235)
    )
    assert ink.map.slant == pytest.approx(slant, abs=0.06)
    assert np.count_nonzero(np.diff(ink.mask.any(axis=0).astype(int)) == 1) == 17


@pytest.mark.parametrize("degrees", [4, 30, 90])
@pytest.mark.parametrize("with_baseline", [False, True])
def test_a_steep_line_is_read_level(degrees, with_baseline):
    grey, boxes = barred_page(6, 4, 7)
    turn = cv2.getRotationMatrix2D((280, 80), degrees, 1)
    turn[:, 2] += 70, 270

    def turned(points):
        return tuple(tuple(np.rint(turn @ (x, y, 1)).astype(int).tolist()) for x, y in points)

    page = cv2.warpAffine(grey, turn, (700, 700), borderValue=235)
    line = LineSpec("l", turned(Box(20, 40, 480, 120).corners), turned([(20, 95), (480, 95)]) if with_baseline else ())
    ink = extract_lines(page, [line])["l"]
    columns, rows = ink.map.to_strip(*np.transpose(turned([box.centre for box in boxes])))
    assert list(columns) == sorted(columns)
    assert rows == pytest.approx(ink.map.middle, abs=5)
    assert ink.own.count == 17


@pytest.mark.parametrize("zoom", [0.3, 5])
def test_the_strip_is_the_same_at_any_resolution(zoom):
    grey, _ = barred_page(6, 4, 7)
    scaled = cv2.resize(grey, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA)
    outline = Box(0, round(20 * zoom), scaled.shape[1] - 1, round(140 * zoom)).corners
    ink = extract_lines(scaled, [LineSpec("l", outline)])["l"]
    assert ink.width == pytest.approx(whole_line(grey).width, rel=0.1)
    assert owns(ink, 45 * zoom, 80 * zoom) and not owns(ink, 55 * zoom, 80 * zoom)


def test_strip_and_page_coordinates_are_inverse():
    ink = true_lines("1-letter")[2].ink
    columns, rows = np.linspace(0, ink.width, 50), np.linspace(0, len(ink.darkness), 50)
    assert np.allclose(ink.map.to_strip(*ink.map.to_page(columns, rows)), (columns, rows))


def test_strokes_and_marks_go_to_their_own_line_where_outlines_overlap():
    upper, _ = barred_page(8, 8)
    grey = np.vstack([upper[:125], upper[35:]])  # bodies at rows 65 to 95 and 155 to 185
    grey[95:145, 40:50] = 20  # a descender
    grey[95:155, 120:130] = 20  # a stroke that joins the lines
    grey[128:138, 250:260] = 20  # a dot
    width = grey.shape[1] - 1
    inks = extract_lines(
        grey, [LineSpec("a", Box(0, 30, width, 150).corners), LineSpec("b", Box(0, 100, width, 220).corners)]
    )
    for place, owner in {(45, 140): "a", (125, 105): "a", (125, 145): "b", (255, 133): "b"}.items():
        assert [name for name, ink in inks.items() if owns(ink, *place)] == [owner]


@pytest.mark.parametrize("outline", [(), ((5, 5), (9, 9)), Box(0, 0, 300, 40).corners, Box(900, 900, 999, 950).corners])
def test_a_line_without_ink_has_an_entry(outline):
    grey, _ = barred_page(4)
    assert not extract_lines(grey, [LineSpec("l", outline)])["l"].has_ink


@pytest.mark.parametrize("shape", [(1, 1), (3, 500), (200, 200)])
@pytest.mark.parametrize("shade", [0, 255])
def test_a_blank_page_has_no_ink(shape, shade):
    assert not whole_line(np.full(shape, shade, np.uint8)).has_ink


@pytest.mark.parametrize("outline", [((0, 0), (740, 790), (740, 792)), ((0, 0), (740, 400), (740, 0), (0, 400))])
def test_a_sliver_or_a_twisted_outline_takes_little_memory(outline):
    grey = np.tile(barred_page(9, 9, 9)[0], (5, 1))
    tracemalloc.start()
    ink = extract_lines(grey, [LineSpec("l", outline, ((0, 400), (740, 400)))])["l"]
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert ink.has_ink and peak < 200e6


def test_a_strip_does_not_carry_the_page():
    ink = true_lines("1-letter")[2].ink
    assert len(packed := pickle.dumps(ink)) < 400_000
    assert np.array_equal(pickle.loads(packed).mask, ink.mask)
