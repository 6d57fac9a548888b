import json
import os
import unicodedata

import pytest

from scriven.checks import check_page
from scriven.document import decisions
from scriven.workspace.storage.open_page import OpenPage
from tests.support.files import alto, invalid, page_at, put, scan, scriven, small_with, source_at

TITLE = "10,10 390,10 390,60 10,60"
RULED = (
    *(f'{TITLE}"/>', f'{TITLE}"/><Baseline points="10,50 390,50"/>'),
    *('10,200"/>', '10,200"/><Baseline points="10,190 390,190"/>'),
)
NFD = unicodedata.normalize("NFD", "é")
FAULTS = {
    "repeated id": (('id="a2"', 'id="a1"'), "id", "a1", True),
    "invalid id": (('id="r2"', 'id="2 r"', 'regionRef="r2"', 'regionRef="2 r"'), "id", "2 r", True),
    "missing id": (('id="a2"', ""), "id", "", True),
    "dangling": (('regionRef="r1"', 'regionRef="gone"'), "reference", "gone", True),
    "floats": ((TITLE, "10.5,-1 390,10 390,60 10,60"), "shape", "c", True),
    "no outline": ((TITLE, ""), "shape", "c", True),
    "no word outline": (("10,110 90,110 90,150 10,150", ""), "shape", "a1", False),
    "crossing": ((TITLE, "10,10 390,10 388,60 390,58 10,60"), "tangle", "c", True),
    "stray word": (("10,110 90,110 90,150 10,150", "10,10 90,10 90,50"), "stray", "a1", False),
    "stray baseline": (("10,50 390,50", "10,290 390,290"), "stray", "c", False),
    "no baseline": (('<Baseline points="10,50 390,50"/>', ""), "baseline", "c", True),
    "empty baseline": (("10,50 390,50", ""), "shape", "c", True),
    "words": (("<Unicode>two", "<Unicode>too"), "words", "a", False),
    "region text": (("one two\nthree", "one\nthree"), "region", "r1", False),
    "mixed forms": (("Title", f"é{NFD}"), "unicode", "c", False),
    "lost letter": (("Title", "T\ufffdtle"), "character", "c", False),
    "doubtful": (('id="c"', 'id="c" custom="scriven {v:1; textDoubt:0.9;}"'), "transcript", "c", False),
    "image name": (("small.png", "other.tif"), "image-name", "", True),
    "image size": (('imageHeight="300"', 'imageHeight="320"'), "image-size", "", False),
}


def page_with(folder, *replacements):
    put(folder, "small.png")
    return put(folder, "small.xml", small_with(*RULED, *replacements))


def check(path, *options):
    result = scriven("check", path, "--json", *options)
    return result.exit_code, [json.loads(row) for row in result.stdout.splitlines()]


def test_a_sound_page_has_no_findings_and_is_not_written(tmp_path):
    before = page_with(tmp_path).read_bytes()
    assert check(tmp_path, "--fix") == (0, [])
    assert (tmp_path / "small.xml").read_bytes() == before


@pytest.mark.parametrize("fault", FAULTS)
def test_each_fault_is_found_and_only_safe_ones_are_mended(tmp_path, fault):
    replacements, kind, element, safe = FAULTS[fault]
    path = page_with(tmp_path, *replacements)
    before = path.read_bytes()
    code, (finding,) = check(tmp_path)
    assert (finding["file"], finding["kind"], finding["element"], finding["fixable"]) == (
        str(path),
        kind,
        element,
        safe,
    )
    assert finding["remedy"]
    assert (code, path.read_bytes()) == (finding["severity"] == "error", before)
    assert check(tmp_path, "--fix")[1] == [finding | {"fixed": safe}]
    assert (check(tmp_path)[1], path.read_bytes() == before) == (([], False) if safe else ([finding], True))


def test_a_mended_page_is_valid_and_keeps_its_order(tmp_path, shared):
    faults = ("repeated id", "invalid id", "floats", "empty baseline")
    path = page_with(tmp_path, *(part for fault in faults for part in FAULTS[fault][0]))
    assert check(tmp_path, "--fix")[0] == 0
    assert invalid(path.read_bytes(), shared) == []
    assert [line.id for line in page_at(path).lines] == ["c", "a", "b"]


def test_an_accepted_line_is_mended_only_by_force(tmp_path):
    opened = OpenPage(source_at(page_with(tmp_path, *FAULTS["no baseline"][0])))
    opened.edit("accept", lambda page: decisions.accept(page.line("c"), "me"))
    opened.save()
    assert [finding["fixed"] for finding in check(tmp_path, "--fix")[1]] == [False]
    assert [finding["fixed"] for finding in check(tmp_path, "--fix", "--force")[1]] == [True]


def test_the_app_can_apply_one_fix_and_undo_it(tmp_path):
    source = source_at(page_with(tmp_path, *FAULTS["floats"][0]))
    page = OpenPage(source).page
    (finding,) = check_page(source, page)
    edit = page.edit("fix", finding.fix)
    assert (finding.line, check_page(source, page)) == ("c", [])
    page.apply(edit.reversed())
    assert check_page(source, page) == [finding]


def test_unreadable_files_and_images_are_findings_and_stay_as_they_are(tmp_path):
    cut = put(tmp_path, "a.xml", small_with()[:500])
    put(tmp_path, "b.xml", small_with(*RULED))
    put(tmp_path, "c.xml", small_with(*RULED, "small.png", "c.png"))
    scan().save(image := tmp_path / "c.png")
    image.write_bytes(image.read_bytes()[:200])
    code, findings = check(tmp_path, "--fix")
    assert (code, [(finding["page"], finding["kind"]) for finding in findings]) == (
        1,
        [("a", "unreadable"), ("b", "image"), ("c", "image")],
    )
    assert cut.read_text() == small_with()[:500]


def test_a_file_that_is_passed_over_is_named(tmp_path):
    page_with(tmp_path).rename(record := tmp_path / "small.page.xml")
    os.utime(record, (0, 0))
    put(tmp_path, "small.xml", alto()), put(tmp_path, "page/small.xml")
    assert [(finding["kind"], finding["message"].split()[0]) for finding in check(tmp_path)[1]] == [
        ("rival", "small.xml"),
        ("rival", str(tmp_path / "page/small.xml")),
    ]


def test_a_page_in_the_other_unicode_form_is_named(tmp_path):
    page_with(tmp_path, "Title", NFD)
    for name in ("b.xml", "c.xml"):
        put(tmp_path, name, small_with(*RULED, "Title", "é"))
    assert [(finding["page"], finding["kind"]) for finding in check(tmp_path)[1]] == [("small", "unicode")]


def test_a_finding_cannot_drive_the_terminal(tmp_path):
    page_with(tmp_path, "<Unicode>two", "<Unicode>\x9b2J")
    said = scriven("check", tmp_path).stdout
    assert "small.xml: a: error: the line reads" in said
    assert "\x9b" not in said
