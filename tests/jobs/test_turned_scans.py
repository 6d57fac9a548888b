"""Scans that lie on their side or upside down, and negatives."""

import numpy as np
import pytest
from PIL import Image

from scriven.document.marks import Exif
from scriven.evaluation.baselines import score_baselines
from scriven.geometry.turns import Turn, turn_for
from scriven.imaging.loading import load_grey
from scriven.imaging.slope import direction_of
from scriven.jobs.lines.finding import lay_out_scan
from scriven.layout.page import Layout, Trouble
from scriven.layout.turning import find_turned_layout
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from scriven_samples import PAGES
from tests.support.pages import load
from tests.support.reviewing import reviewing

UPRIGHT = load_grey(PAGES / "3-deed.jpg")


def lying(folder, turn, *, lines=True, baselines=lambda baseline: baseline, exif=1):
    """The sample page, stored so that this turn stands it upright."""
    page, back = load(PAGES / "3-deed.xml"), Turn(-turn % 360, UPRIGHT.shape[::-1])
    tags = Image.Exif()
    tags[0x0112] = exif
    Image.fromarray(np.rot90(UPRIGHT, turn // 90)).save(folder / "3-deed.jpg", quality=92, exif=tags)
    page.set_size(back.upright_size)
    for node in (*page.regions, *page.lines):
        node.set_outline(back.shape(node.outline))
    for line in page.lines:
        line.set_baseline(baselines(back.shape(line.baseline)))
    if lines:
        (folder / "3-deed.xml").write_bytes(page.to_bytes())
    (source,) = find_pages([folder])
    return Scan(source, read_page(source)), page


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_bare_scan_gets_its_lines_in_order_and_in_its_own_frame(tmp_path, turn):
    scan, truth = lying(tmp_path, turn, lines=False)
    assert (lay_out_scan(scan), scan.page.turn, scan.page.size) == (None, turn, truth.size)
    upright = Turn(turn, truth.size)
    true, found = ([upright.shape(line.baseline) for line in page.lines] for page in (truth, scan.page))
    assert score_baselines(true, found).fm > 95
    assert found[0][0][1] < found[-1][0][1] and all(line[0][0] < line[-1][0] for line in found)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
@pytest.mark.parametrize("baselines", [lambda it: it, lambda it: it[::-1], lambda it: ()], ids=["on", "back", "none"])
def test_given_lines_are_read_the_right_way_up(tmp_path, turn, baselines):
    scan, _ = lying(tmp_path, turn, baselines=baselines)
    scan.settle()
    assert {turn_for(direction_of(line.spec)) for line in scan.page.lines} == {turn} == {scan.page.turn}


@pytest.mark.parametrize("is_followed", [False, True])
def test_the_ink_shows_whether_the_lines_follow_half_a_turn_in_exif(tmp_path, is_followed):
    scan, _ = lying(tmp_path, 180, exif=3)
    if is_followed:
        scan = Scan(scan.source, load(PAGES / "3-deed.xml"))
    scan.settle()
    assert (scan.page.marks.exif, scan.page.turn) == ((Exif.FOLLOWED, 0) if is_followed else (Exif.IGNORED, 180))
    for picture in (scan.grey(), scan.colour()[..., 1]):
        assert np.abs(np.rot90(picture, scan.page.turn // 90).astype(int) - UPRIGHT).mean() < 3


def test_a_negative_is_seen_as_its_positive(tmp_path):
    Image.fromarray(np.pad(~UPRIGHT, 200, constant_values=255)).save(tmp_path / "film.bmp")
    (source,) = find_pages([tmp_path])
    assert np.array_equal(Scan(source, read_page(source)).grey()[200:-200, 200:-200], UPRIGHT)


async def test_the_app_stands_a_page_upright_and_its_keys_follow_the_screen(tmp_path):
    _, page = lying(tmp_path, 90)
    async with reviewing(tmp_path, size=(80, 24), mode="baselines") as reviewer:
        assert reviewer.saved().turn == 90
        await reviewer.press("space", "J", "space")
        (x, y), (old_x, old_y) = (it.lines[0].baseline[0] for it in (reviewer.saved(), page))
        assert x > old_x and y == old_y
        await reviewer.press("@", ")", ")")
        assert (reviewer.saved().turn, reviewer.saved().threshold) == (180, 1.5)
        await reviewer.press("u", "u", "u", "(")
        assert (reviewer.saved().turn, reviewer.saved().threshold) == (90, 0.8)


async def test_turning_by_hand_finds_scrivens_lines_again(tmp_path):
    scan, truth = lying(tmp_path, 90, lines=False)
    (tmp_path / "3-deed.txt").write_text("\n".join(line.text for line in truth.lines), "utf-8")
    scan.page.marks.turn = 0
    scan.note()
    (tmp_path / "3-deed.xml").write_bytes(scan.page.to_bytes())
    async with reviewing(tmp_path, size=(80, 24)) as reviewer:
        await reviewer.press("@")
        assert [line.text for line in reviewer.saved().lines] == [line.text for line in truth.lines]
        await reviewer.press("u", "u")
        assert reviewer.saved().turn == 0


def test_a_blank_side_through_which_the_other_shows_gets_no_lines():
    through = (200 + UPRIGHT[:, ::-1] / 5).astype(np.uint8)
    assert find_turned_layout(through) == (Layout((), Trouble.MIRRORED), 0)
    assert find_turned_layout(np.ascontiguousarray(through[:, ::-1]))[0].lines
