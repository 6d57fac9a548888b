import json

import cv2
import numpy as np
import pytest

from scriven.document import structure
from scriven.document.page import Page
from scriven.geometry.polygons import covers
from scriven.geometry.values import Box
from tests.support.files import invoke
from tests.support.pages import load, schema_errors
from tests.support.sheets import column, paper


@pytest.fixture
def scan(tmp_path):
    page = paper(520, 220)
    baselines = column(page, 30, 50, 460, 4)
    cv2.imwrite(tmp_path / "p.png", page)
    return tmp_path, baselines


def with_lines(folder, baselines):
    """As another tool would leave it: boxes and text, and no baselines."""
    page = Page.blank("p.png", (520, 220))
    region = structure.add_region(page, page.bounds.corners)
    for (left, y), (right, _) in baselines:
        structure.add_line(page, region, Box(left, y - 22, right, y + 12).corners).set_text("kept")
    (folder / "p.xml").write_bytes(page.to_bytes())


def test_lines_and_words_from_a_bare_scan(scan):
    assert invoke("segment", scan[0], "--words").exit_code == 0
    page = load(scan[0] / "p.xml")
    assert len(page.lines) == 4 and all(len(line.words) > 4 for line in page.lines)
    assert all(covers(word.line.outline, word.outline, 1) for word in page.words)


def test_the_result_is_valid(scan, shared):
    invoke("segment", scan[0], "--words", "--right-to-left")
    assert schema_errors(load(scan[0] / "p.xml"), shared) == []


def test_existing_lines_are_kept_get_baselines_and_score(scan):
    folder, baselines = scan
    with_lines(folder, baselines)
    invoke("segment", folder)
    assert [(line.text, len(line.outline)) for line in load(folder / "p.xml").lines] == [("kept", 4)] * 4
    invoke("segment", folder / "p.xml", "--force", "--out", folder / "found")
    assert [line.text for line in load(folder / "found/p.xml").lines] == [""] * 4
    score = json.loads(invoke("eval", "baselines", folder / "p.xml", folder / "found/p.xml", "--json").stdout)
    assert (score["hits"], score["fm"]) == (4, 100)


def test_another_tools_outline_is_redrawn_only_with_force(scan):
    folder, baselines = scan
    with_lines(folder, baselines)
    invoke("segment", folder)
    assert "--force" in invoke("segment", folder, "--outlines", "--line", "r1l2").stderr
    invoke("segment", folder, "--outlines", "--line", "r1l2", "--force")
    assert [len(line.outline) > 4 for line in load(folder / "p.xml").lines] == [False, True, False, False]


def test_lines_go_into_the_regions_that_a_page_has(scan):
    page = Page.blank("p.png", (520, 220))
    for box in Box(0, 0, 259, 100), Box(260, 0, 519, 100):
        structure.add_region(page, box.corners)
    structure.add_region(page, Box(0, 135, 519, 219).corners, "ImageRegion")
    (scan[0] / "p.xml").write_bytes(page.to_bytes())
    invoke("segment", scan[0])
    page = load(scan[0] / "p.xml")
    assert [len(region.lines) for region in page.regions] == [2, 2, 0, 1]
    assert all(covers(line.region.outline, line.outline) for line in page.lines)


def test_a_blank_page_warns_and_one_on_its_side_is_turned(tmp_path):
    cv2.imwrite(tmp_path / "blank.png", page := paper())
    column(page, 40, 70, 660, 12)
    cv2.imwrite(tmp_path / "turned.png", np.rot90(page))
    result = invoke("segment", tmp_path, "--jobs", 1)
    assert result.exit_code == 0 and "looks blank" in result.stderr
    turned = load(tmp_path / "turned.xml")
    assert (load(tmp_path / "blank.xml").lines, len(turned.lines), turned.turn) == ([], 12, 90)
