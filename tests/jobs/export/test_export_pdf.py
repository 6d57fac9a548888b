"""`--format pdf`, as PDFium (Chrome) and Poppler (Evince, Okular) read it."""

import math
import shutil
import subprocess
import tracemalloc

import numpy as np
import pypdfium2 as pdfium
import pytest
from PIL import Image

from scriven.document.origin import Origin, set_origin
from scriven.geometry.values import Box
from scriven.text import canonical
from tests.support.exporting import decide, export, names, written
from tests.support.files import put, scan, scriven

SCRIPTS = [
    ["the quick (brown) fox\\", "Ἐν ἀρχῇ ἦν ὁ λόγος", "𐌰𐌱𐌲 漢字 नमस्ते q̃ ſo"],
    ["שלום עולם טוב מאוד.", "بسم الله الرحمن الرحيم", "שָׁלוֹם עוֹלָם"],
]
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext, of poppler-utils")


def pdf_of(pages, page):
    put(pages, "small.xml", page.to_bytes())
    return export(pages, "pdf")[0] / "in.pdf"


def rows_in(file):
    with pdfium.PdfDocument(file) as document:
        return [row.strip() for page in document for row in page.get_textpage().get_text_range().splitlines()]


def poppler(file):
    done = subprocess.run(["pdftotext", file, "-"], capture_output=True, encoding="utf-8", check=True)
    assert not done.stderr
    return done.stdout.translate(dict.fromkeys(range(0x202A, 0x202D))).strip()


def found(file, word):
    """The middle of the word's place, in pixels of the scan."""
    with pdfium.PdfDocument(file) as document:
        text, (_, _, width, height) = document[0].get_textpage(), document[0].get_mediabox()
        start, count = text.search(word).get_next()
        left, bottom, right, top = np.mean([text.get_charbox(at) for at in range(start, start + count)], axis=0)
        return (left + right) / 2 * 400 / width, (height - (top + bottom) / 2) * 400 / width


@pytest.mark.parametrize("with_words", [True, False])
@pytest.mark.parametrize("rows", SCRIPTS)
def test_every_script_is_read_back(pages, rows, with_words):
    read = rows_in(pdf_of(pages, written(rows, with_words=with_words)))
    assert list(map(canonical, read)) == list(map(canonical, rows))


@needs_poppler
@pytest.mark.parametrize("degrees", [0, 3, 90])
@pytest.mark.parametrize("rows", SCRIPTS)
def test_poppler_reads_the_lines(pages, rows, degrees):
    assert sorted(filter(None, poppler(pdf_of(pages, written(rows, degrees=degrees))).splitlines())) == sorted(rows)


@needs_poppler
@pytest.mark.parametrize("rows", SCRIPTS)
@pytest.mark.parametrize("degrees", [6, -25])
def test_poppler_keeps_sloping_words_whole(pages, rows, degrees):
    assert sorted(poppler(pdf_of(pages, written(rows, degrees=degrees))).split()) == sorted(" ".join(rows).split())


@pytest.mark.parametrize("degrees", [0, 12, -90])
@pytest.mark.parametrize("row", ["alpha beta gamma", "שלום עולם טוב"])
def test_each_word_lies_on_its_ink(pages, row, degrees):
    file = pdf_of(pages, page := written([row], degrees=degrees))
    for word in page.words:
        assert math.dist(found(file, word.text), Box.around(word.outline).centre) < 4


def test_a_line_without_words_starts_at_its_own_end(pages):
    file = pdf_of(pages, written(["first last", "שלום עולם"], with_words=False))
    assert [found(file, word)[0] < 200 for word in ("first", "last", "שלום", "עולם")] == [True, False, False, True]


@needs_poppler
@pytest.mark.parametrize("end", ["incon", "incon-"])
def test_a_word_that_is_broken_over_two_lines_is_found_whole(pages, end):
    page = written([f"ships were {end}", "venient and", "slow"])
    page.lines[0].marks.broken = True
    assert poppler(file := pdf_of(pages, page)).split() == ["ships", "were", "inconvenient", "and", "slow"]
    assert rows_in(file)[0] == "ships were incon\ufffevenient and"  # PDFium's mark for a hyphen that breaks a word


def test_remarks_have_no_ink_and_drafts_are_owned_up_to(pages):
    page = written(["teh [sic] end"])
    set_origin(page.lines[0], Origin.DRAFT)
    file = pdf_of(pages, page)
    assert rows_in(file) == ["teh end"]
    assert "1 line is a draft" in export(pages, "pdf")[1]
    with pdfium.PdfDocument(file) as document:
        assert "1 line is a draft" in document.get_metadata_value("Subject")


@pytest.mark.parametrize(("mode", "name"), [("L", "png"), ("1", "tif"), ("RGB", "jpg"), ("CMYK", "jpg")])
def test_only_the_scan_shows(pages, mode, name):
    (pages / "small.png").unlink()
    scan().convert(mode).save(image := pages / f"small.{name}", dpi=(200, 200))
    file = export(pages, "pdf")[0] / "in.pdf"
    with pdfium.PdfDocument(file) as document, Image.open(image) as original:
        assert document[0].get_size() == pytest.approx((144, 108), abs=0.1)
        drawn = np.asarray(document[0].render(scale=399.99 / document[0].get_width()).to_pil().convert("L"), int)
        assert np.abs(drawn - np.asarray(original.convert("L"))).mean() < 2
    assert (image.read_bytes() in file.read_bytes()) == (mode == "RGB")


def test_each_item_is_a_file_with_its_pages_labels(pages):
    decide(pages, lambda page: setattr(page.marks, "label", "f. 12r (α)"))
    put(pages, "z.png"), put(pages, "book/1.png")
    scan().save(pages / "book.tif", save_all=True, append_images=[scan().rotate(180)])
    scan().save(pages / "t.tif", save_all=True, append_images=[scan().rotate(180)])
    out, _ = export(pages, "pdf")
    assert names(out, "*.pdf") == ["book.pdf", "book.tif.pdf", "in.pdf", "t.pdf"]
    with pdfium.PdfDocument(out / "in.pdf") as document:
        assert [document.get_page_label(number) for number in range(len(document))] == ["f. 12r (α)", "z"]


def test_a_damaged_page_is_named_and_the_rest_are_bound(many, tmp_path):
    put(many, "2.png", (many / "2.png").read_bytes()[:200])
    result = scriven("export", many, "--format", "pdf", "--out", tmp_path / "out")
    assert (result.exit_code, "2.png" in result.stderr) == (1, True)
    assert rows_in(tmp_path / "out/in.pdf").count("Title") == 4


def test_another_pdf_is_not_written_over(pages, tmp_path):
    theirs = put(tmp_path, "out/in.pdf", "theirs")
    result = scriven("export", pages, "--format", "pdf", "--out", tmp_path / "out")
    assert (result.exit_code, theirs.read_text(), "of 0 pages" in result.stderr) == (1, "theirs", True)


def test_pages_do_not_pile_up_in_memory(pages):
    export(pages, "pdf")
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 256, (400, 400), np.uint8))
    for number in range(40):
        noise.save(pages / f"{number}.jpg", quality=100)
    tracemalloc.start()
    out, _ = export(pages, "pdf")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < (out / "in.pdf").stat().st_size / 2


def test_a_page_that_lies_on_its_side_is_shown_upright(pages):
    page = written(["one two"], degrees=-90)
    page.marks.turn = 90
    with pdfium.PdfDocument(pdf_of(pages, page)) as document:
        assert (document[0].get_rotation(), document[0].get_size()) == (90, (72, 96))


def test_a_pdf_keeps_its_labels_title_and_size(pages, tmp_path):
    page = written(["one"])
    page.marks.label, page.marks.title = "xii", "Letters"
    scan().save(pages / "small.png", dpi=(200, 200))
    put(pages, "z.png"), put(tmp_path, "again/book.pdf", pdf_of(pages, page).read_bytes())
    with pdfium.PdfDocument(export(tmp_path / "again", "pdf")[0] / "book.pdf") as document:
        assert [document.get_page_label(number) for number in range(len(document))] == ["xii", "z"]
        assert document.get_metadata_value("Title") == "Letters"
        assert document[0].get_size() == pytest.approx((144, 108), abs=0.1)
