"""A training pair is true, or it is left out with its reason."""

import csv

import numpy as np
import pytest
from PIL import Image

from scriven.document import decisions
from scriven.document.points import format_points
from scriven.formats.datasets import without_variant
from scriven.imaging.likeness import fingerprint_of
from tests.support.exporting import decide, export, names
from tests.support.files import page_at, put, scan, scriven, small_with, texts
from tests.support.marking import mark
from tests.support.pages import small_page

UNREAD = "unread or uncertain text"


def left_out(out):
    path = out / "left_out.csv"
    rows = csv.DictReader(path.read_text().splitlines() if path.exists() else [])
    return {row["id"]: row["reason"].partition(" (")[0] for row in rows}


def pixels(path):
    return np.asarray(Image.open(path))


def retype(pages, text):
    decide(pages, lambda page: page.line("b").set_text(text))


@pytest.mark.parametrize(
    "mark",
    [
        *("[?]", "[????]", "[illegible]", "[illeg.]", "[[unclear]]", "[3 words illegible]", "(illegible)", "[...]"),
        *("fo[…]", "[Smith?]", "Smith[?]", "(?)", "<gap/>", "{unclear}", "[unleserlich]", "[torn]", "???", "[---]"),
        *("[gap: two words]", "[draft]", "[unclear: four]"),
    ],
)
def test_a_line_with_unread_ink_is_no_pair(pages, mark):
    retype(pages, f"three {mark}")
    assert left_out(export(pages, "lines", "--keep-brackets", "--keep-doubtful")[0]) == {"b": UNREAD}


@pytest.mark.parametrize("tag", ["gap {offset:5; length:0;}", "unclear {offset:0; length:5;}"])
def test_nor_is_one_that_transkribus_tags_so(pages, tag):
    put(pages, "small.xml", small_with("readingOrder {index:1;}", tag))
    assert left_out(export(pages, "lines")[0]) == {"b": UNREAD}


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("three[sic] four", "three four"),
        ("three [sic], four", "three, four"),
        ('"[note: illegible in the copy?] three four', '"three four'),
        ("is it unclear? (four)", "is it unclear? (four)"),
        ("three (it is unclear to me) four", "three (it is unclear to me) four"),
    ],
)
def test_a_label_is_the_ink_and_nothing_else(pages, text, label):
    retype(pages, text)
    assert (export(pages, "lines")[0] / "small-b.gt.txt").read_text() == f"{label}\n"


def test_an_editors_letters_are_no_label(pages):
    put(pages, "small.xml", small_with(">two<", ">tw[o]<", ">one two<", ">one tw[o]<"))
    assert left_out(export(pages, "lines")[0]) == {"a": "editorial brackets"}
    assert (export(pages, "lines", "--keep-brackets")[0] / "small-a.gt.txt").read_text() == "one tw[o]\n"
    out, _ = export(pages, "words")
    assert (left_out(out)["a2"], (out / "small-a1.gt.txt").read_text()) == ("editorial brackets", "one\n")


@pytest.mark.parametrize("kind", ["lines", "words"])
@pytest.mark.parametrize(
    "doubt",
    [
        lambda page: mark(page.line("a"), text_doubt=0.51),
        lambda page: mark(page.line("a"), failed="no room"),
        lambda page: mark(page, placed="suspect"),
    ],
)
def test_what_is_probably_wrong_needs_a_reviewer_or_a_flag(pages, kind, doubt):
    decide(pages, doubt)
    put(pages, "other.png"), put(pages, "other.xml")
    assert "small,a,probably wrong" in (export(pages, kind)[0] / "left_out.csv").read_text()
    assert names(export(pages, kind, "--keep-doubtful")[0], "small-a*.png")
    decide(pages / "small.xml", lambda page: decisions.accept(page.line("a"), "me"))
    assert names(export(pages, kind)[0], "small-a*.png")


def test_lines_found_on_another_picture_are_no_pairs(pages):
    decide(pages, lambda page: mark(page, scan="earlier", look=fingerprint_of(np.asarray(scan()))))
    assert left_out(export(pages, "lines")[0]) == {}
    scan().rotate(180).save(pages / "small.png")
    put(pages, "other.png"), put(pages, "other.xml")
    assert left_out(export(pages, "lines")[0]) == dict.fromkeys("abc", "found on a scan that has been replaced")


def test_a_word_that_is_probably_misplaced_is_left_out(pages):
    decide(pages, lambda page: page.word("a2").set_confidence(0.3))
    assert names(export(pages, "words")[0], "*.png") == ["small-a1.png"]


@pytest.mark.parametrize("options", [(), ("--no-mask",), ("--normalize",)])
def test_excluded_ink_is_painted_out(pages, options):
    before = pixels(export(pages, "lines", *options)[0] / "small-b.png")
    decide(pages, lambda page: mark(page.line("b"), not_words=[((100, 165), (200, 165), (200, 198), (100, 198))]))
    after = pixels(export(pages, "lines", *options)[0] / "small-b.png")
    assert (after < 128).sum() / (before < 128).sum() == pytest.approx(6 / 13, abs=0.05)


def test_scriven_normalize_paints_it_out_too(pages):
    def dark_pixels():
        assert scriven("normalize", pages, "--out", pages.parent / "out").exit_code == 0
        return (pixels(pages.parent / "out/small/b.png") < 128).sum()

    before = dark_pixels()
    decide(pages, lambda page: mark(page.line("b"), not_words=[((100, 165), (200, 165), (200, 198), (100, 198))]))
    assert dark_pixels() / before == pytest.approx(6 / 13, abs=0.05)


def turn_page(pages, degrees):
    """The small page in the middle of a square scan, turned anticlockwise."""
    square = Image.new("L", (600, 600), 240)
    square.paste(scan(), (100, 150))
    square.rotate(degrees, Image.Resampling.BICUBIC, fillcolor=240).save(pages / "small.png")
    page, turn = small_page(), np.exp(-1j * np.radians(degrees))
    page.element.attrib.update({"imageWidth": "600", "imageHeight": "600"})
    for shape in page.element.iterfind(".//*[@points]"):
        points = [complex(*map(int, point.split(","))) for point in shape.get("points").split()]
        moved = [(point - (199.5 + 149.5j)) * turn + (299.5 + 299.5j) for point in points]
        shape.set("points", format_points(tuple((round(point.real), round(point.imag)) for point in moved)))
    put(pages, "small.xml", page.to_bytes())


@pytest.mark.parametrize("degrees", [90, -90, 30, -8])
@pytest.mark.parametrize(("kind", "name"), [("lines", "small-a.png"), ("words", "small-a2.png")])
def test_pictures_are_level_and_the_right_way_up(pages, degrees, kind, name):
    level = pixels(export(pages, kind)[0] / name)
    turn_page(pages, degrees)
    turned = Image.open(export(pages, kind)[0] / name)
    assert turned.size == pytest.approx(level.shape[::-1], abs=3)
    assert np.corrcoef(np.asarray(turned.resize(level.shape[::-1])).ravel(), level.ravel())[0, 1] > 0.75


def test_a_vertical_outline_does_not_say_which_way_is_up(pages):
    turn_page(pages, 90)
    assert set(left_out(export(pages, "lines")[0])) == {"b", "c"}


@pytest.mark.parametrize("kind", ["page", "alto"])
def test_documents_warn_of_false_pairs_and_leave_them_out_on_request(pages, kind):
    put(pages, "small.xml", small_with("Title", "[illegible]", ">two<", ">[sic]<", ">one two<", ">one [sic]<"))
    decide(pages, lambda page: mark(page.line("b"), not_words=[((100, 165), (200, 165), (200, 198))]))
    out, said = export(pages, kind)
    assert "3 lines would mislead a trainer" in said
    assert len(page_at(out).lines) == 3
    out, said = export(pages, kind, "--training")
    assert "mislead" not in said
    assert (texts(page_at(out)), [word.text for word in page_at(out).words]) == (["one"], ["one"])
    assert left_out(out) == {"c": UNREAD, "b": "excluded ink, which only a picture can leave out"}
    assert "three" not in (out / "small.xml").read_text()


@pytest.mark.parametrize("seed", range(3))
def test_variants_of_one_picture_share_a_split(tmp_path, seed):
    for number in range(5):
        put(tmp_path, f"in/{number}.gt.txt", "one two")
        for variant in ("", ".bin", ".nrm"):
            scan().crop((0, 110, 400, 150)).save(tmp_path / f"in/{number}{variant}.png")
    out, _ = export(tmp_path / "in", "lines", "--split", "1,1,1", "--seed", seed)
    places = [(path.name[0], path.parent.name) for path in out.rglob("*.png")]
    assert (len(places), len(set(places)), len({split for _, split in places})) == (15, 5, 3)


def test_what_counts_as_a_variant():
    assert {without_variant(name) for name in ("a/p1", "a/p1.dew.BIN", "a/p1_nrm", "a/bin/p1")} == {"a/p1"}
    assert all(without_variant(name) == name for name in ("a/p1.2", "cabin/robin", "a/bin"))
