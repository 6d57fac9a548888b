import math

import cv2
import numpy as np
import pytest
import shapely

from scriven.evaluation.baselines import score_baselines
from scriven.geometry.polygons import as_area, covers, is_simple, rounded
from scriven.kinds import LineKind
from scriven.layout.page import Trouble, find_layout
from tests.support.sheets import column, paper, write


def in_order(layout, truth):
    """For each found line, the index of the true baseline nearest to its middle."""
    middles = [shapely.LineString(line.baseline).centroid for line in layout.lines]
    return [int(np.argmin([middle.distance(shapely.LineString(true)) for true in truth])) for middle in middles]


def fm(layout, truth):
    return score_baselines(truth, [line.baseline for line in layout.lines]).fm


def test_a_heading_then_two_columns_in_either_direction():
    page = paper()
    heading = [write(page, "a long heading over both our columns of verses", 110, 50)]
    left, right = column(page, 30, 90, 310, 10), column(page, 420, 90, 310, 10)
    layout = find_layout(page)
    assert fm(layout, heading + left + right) == 100
    assert in_order(layout, heading + left + right) == list(range(21))
    assert in_order(find_layout(page, right_to_left=True), heading + right + left) == list(range(21))


def test_a_marginal_note_is_its_own_region_after_the_text():
    page = paper()
    note, text = column(page, 20, 160, 110, 4, size=0.5, pitch=22), column(page, 200, 60, 530, 12)
    layout = find_layout(page)
    assert [(region.kind, len(region.lines)) for region in layout.regions] == [("paragraph", 12), ("marginalia", 4)]
    assert in_order(layout, text + note) == list(range(16))


def test_skew_a_dark_border_rules_and_bleed_through_add_no_lines():
    page = paper()
    column(page, 90, 108, 560, 9, shade=195)
    page = cv2.GaussianBlur(page[:, ::-1], (0, 0), 1.2)
    truth = column(page, 90, 90, 560, 10)
    cv2.line(page, (70, 40), (70, 480), 30, 2)
    cv2.line(page, (70, 455), (700, 455), 30, 2)
    turn = cv2.getRotationMatrix2D((380, 260), 7, 0.95)
    layout = find_layout(cv2.warpAffine(page, turn, (760, 520), borderValue=15))
    assert fm(layout, [rounded(np.c_[line, (1, 1)] @ turn.T) for line in truth]) == 100


def test_curved_lines_are_followed_and_shapes_nest():
    page = paper()
    truth = column(page, 40, 70, 660, 10)
    rows, columns = np.indices(page.shape, np.float32)
    layout = find_layout(cv2.remap(page, columns, rows - 30 * np.sin(columns / 240), cv2.INTER_LINEAR, borderValue=235))
    bent = [rounded((x, y + 30 * np.sin(x / 240)) for x in np.linspace(x0, x1, 20)) for (x0, y), (x1, _) in truth]
    assert fm(layout, bent) == 100
    for region in layout.regions:
        for line in region.lines:
            assert is_simple(line.outline) and covers(region.outline, line.outline)
            assert as_area(line.outline).covers(shapely.LineString(line.baseline))


@pytest.mark.parametrize("degrees", [90, -90, 45, -50])
def test_a_note_at_any_angle_runs_the_way_that_it_reads(degrees):
    page, note = paper(1000, 620), paper(1000, 620)
    text = column(page, 420, 70, 540, 14)
    level = [write(note, "we were glad to see some houses", 40, 290), write(note, "and many green acres", 40, 326)]
    turn = cv2.getRotationMatrix2D((200, 300), degrees, 1)
    layout = find_layout(np.minimum(page, cv2.warpAffine(note, turn, (1000, 620), borderValue=235)))
    turned = [rounded(np.c_[line, (1, 1)] @ turn.T) for line in level]
    assert fm(layout, text + turned) == 100
    assert [(region.kind, len(region.lines)) for region in layout.regions] == [("paragraph", 14), ("marginalia", 2)]
    for found, true in zip(layout.regions[1].lines, turned, strict=True):
        assert math.dist(found.baseline[0], true[0]) < 20


def test_a_word_between_the_lines_is_a_line_of_its_own():
    page = paper()
    text = column(page, 40, 70, 660, 8, pitch=50)
    inserted = write(page, "narrow houses", 260, 198, size=0.5)
    layout = find_layout(page)
    assert fm(layout, [*text, inserted]) == 100
    assert [line.kind for line in layout.lines].count(LineKind.INTERLINEAR) == 1


def test_writing_that_shows_through_below_the_text_gives_no_lines():
    page = paper()
    column(page, 60, 80, 620, 12, shade=165)
    page = cv2.GaussianBlur(page[:, ::-1], (0, 0), 0.8)
    truth = column(page, 60, 60, 620, 5)
    assert fm(find_layout(page), truth) == 100


@pytest.mark.parametrize("zoom", [0.6, 3])
def test_the_size_of_the_scan_does_not_matter(zoom):
    page = paper(480, 260)
    truth = column(page, 30, 50, 420, 6)
    scan = cv2.resize(page, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC)
    assert fm(find_layout(scan), [rounded(np.array(line) * zoom) for line in truth]) == 100


def test_pages_without_lines_say_why():
    random = np.random.default_rng(0)
    grainy = (paper() + random.normal(0, 3, (520, 760))).astype(np.uint8)
    picture = paper()
    for x, y, radius, shade in random.integers((0, 0, 15, 0), (760, 520, 120, 200), (60, 4)).tolist():
        cv2.circle(picture, (x, y), radius, shade, int(random.choice([-1, 3])))
    written = paper()
    column(written, 40, 70, 660, 12)
    pages = {Trouble.BLANK: grainy, Trouble.NO_TEXT: picture, Trouble.SIDEWAYS: np.rot90(written)}
    for trouble, page in pages.items():
        layout = find_layout(page, keep_doubtful=True)
        assert (layout.lines, layout.trouble) == ([], trouble)


@pytest.mark.parametrize("shape", [(1, 1), (2, 900), (900, 2)])
@pytest.mark.parametrize("shade", [0, 255])
def test_tiny_and_flat_pictures_are_blank(shape, shade):
    assert find_layout(np.full(shape, shade, np.uint8)).trouble is Trouble.BLANK


def test_a_lone_figure_is_offered_to_a_transcript_and_leaves_the_other_lines_as_they_are():
    page = paper()
    column(page, 40, 130, 560, 10)
    figure = shapely.LineString(write(page, "7", 700, 50, shade=110))
    cv2.circle(page, (680, 300), 7, 30, -1)
    plain, offered = find_layout(page), find_layout(page, keep_doubtful=True)
    (extra,) = (line for line in offered.lines if line.baseline[0][0] > 640)
    assert as_area(extra.outline).covers(figure.centroid)
    assert [line for line in offered.lines if not line.doubtful] == plain.lines
