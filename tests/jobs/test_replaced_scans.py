"""A scan that is turned, cropped or saved again after its lines were found."""

import pytest
from PIL import Image, ImageChops, ImageEnhance

from scriven.checks import check_page
from scriven.document.decisions import accept
from scriven.imaging.likeness import are_alike, fingerprint_of
from scriven.imaging.loading import load_grey
from scriven.jobs.report import Report
from scriven.jobs.segment import Request, segment_pages
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions, change_page
from scriven_samples import PAGES
from tests.support import folders
from tests.support.files import page_at, source_at, texts
from tests.support.pages import load

DEED = PAGES / "3-deed.jpg"
ROWS = texts(load(DEED.with_suffix(".xml")))
MARGIN = 60


def align(*arguments, **options):
    """Its warnings."""
    report = folders.align(*arguments, **options)
    assert report.failures == []
    return " ".join(report.warnings)


def crop(folder):
    with Image.open(DEED) as scan:
        scan.crop((0, MARGIN, *scan.size)).save(folder / "p.jpg", quality=92)


def heights(page):
    return [line.baseline[0][1] for line in page.lines]


def moved_up(page):
    return pytest.approx([height - MARGIN for height in heights(page)], abs=10)


@pytest.fixture
def folder(tmp_path):
    (scans := tmp_path / "scans").mkdir()
    (scans / "p.jpg").write_bytes(DEED.read_bytes())
    (scans / "p.txt").write_text("\n".join(ROWS), encoding="utf-8")
    return scans


@pytest.mark.parametrize("text", ["own", "long", "gone", "elsewhere"])
def test_unreviewed_lines_are_found_again_and_keep_their_text(folder, text):
    out = folder.parent / "out" if text == "elsewhere" else None
    align(folder, out)
    before = page_at(out or folder)
    crop(folder)
    moved = (folder / "p.txt").rename(folder.parent / "all.txt") if text in ("long", "gone") else None
    assert "lines were found again" in align(folder, out, transcript=moved if text == "long" else None)
    page = page_at(out or folder)
    assert (heights(page), page.size[1]) == (moved_up(before), before.size[1] - MARGIN)
    assert [word.text for word in page.words] == " ".join(ROWS).split()
    assert align(folder, out) == ""


def test_segment_finds_them_again_too(folder):
    segment_pages(find_pages([folder]), BatchOptions(jobs=1), Report(), Request())
    before = page_at(folder)
    crop(folder)
    segment_pages(find_pages([folder]), BatchOptions(jobs=1), Report(), Request())
    assert heights(page_at(folder)) == moved_up(before)


def test_reviewed_lines_stay_with_a_warning_until_forced(folder):
    align(folder)
    change_page(source_at(folder), BatchOptions(), lambda page: accept(page.lines[0], "me"))
    with Image.open(DEED) as scan:
        scan.save(folder / "p.jpg", quality=60)
    assert align(folder) == ""
    before, written = page_at(folder), (folder / "p.xml").read_bytes()
    crop(folder)
    assert "has been replaced since" in align(folder)
    assert (folder / "p.xml").read_bytes() == written
    assert "image-replaced" in [found.kind for found in check_page(source_at(folder), before)]
    align(folder, force=True)
    assert heights(page_at(folder)) == moved_up(before)


@pytest.mark.parametrize(
    ("change", "alike"),
    [
        (lambda scan: scan.reduce(2), True),
        (lambda scan: ImageEnhance.Contrast(scan).enhance(1.1), True),
        (lambda scan: scan.rotate(180), False),
        (lambda scan: scan.rotate(2, fillcolor=230), False),
        (lambda scan: ImageChops.offset(scan, 0, 12), False),
        (lambda scan: ImageChops.offset(scan, 12, 0), False),
        (lambda scan: Image.new("L", scan.size, 230), False),
    ],
)
def test_a_scan_looks_alike_while_its_ink_stays_in_place(tmp_path, change, alike):
    for path in PAGES.glob("*.jpg"):
        grey = load_grey(path)
        change(Image.fromarray(grey)).save(tmp_path / "a.jpg", quality=60)
        assert are_alike(fingerprint_of(grey), fingerprint_of(load_grey(tmp_path / "a.jpg", grey.shape[::-1]))) == alike
