import io
import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image

import scriven as api
from scriven.errors import FileError
from scriven.imaging.loading import image_size, load_colour, load_grey
from scriven.imaging.pdf_text import text_layer
from scriven.workspace.discovery.finding import find_files, find_pages
from scriven.workspace.storage.loading import read_page
from tests.support.files import alto, put, scan, scriven, small_with
from tests.support.fuzzing import mangled, outcomes
from tests.support.pdfs import Sheet, hidden, jpeg, pdf

NOISE = np.random.default_rng(1).integers(0, 256, (301, 403, 3), np.uint8)
GREY = NOISE[..., 0]
PICTURE = Image.fromarray(GREY)
FILL = Sheet().drawing
LAYER = hidden("one two", 8, 80, 12) + hidden("caf\xe9 bro-", 8, 55, 12) + hidden("ken", 8, 40, 12)


def grey_of(tmp_path, sheet):
    path = put(tmp_path, "a.pdf", pdf(sheet))
    grey = load_grey(path)
    assert image_size(path) == grey.shape[::-1]
    return grey


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        (Sheet(PICTURE), GREY),
        (Sheet(PICTURE, FILL + LAYER), GREY),
        *((Sheet(PICTURE, settings=f"/Rotate {90 * turns}"), np.rot90(GREY, -turns)) for turns in (1, 2, 3, -1)),
        (Sheet(PICTURE, "q 100.3 0 0 75.1 31.7 20.9 cm /Scan Do Q"), GREY),
        (Sheet(PICTURE, "q 0 133 -100 0 150 5 cm /Scan Do Q"), np.rot90(GREY)),
        (Sheet(PICTURE, "q 200 0 0 -150 0 150 cm /Scan Do Q"), GREY[::-1]),
        (Sheet(PICTURE, "q 200 0 0 150 0 0 cm /Wrapped Do Q"), GREY),
        (
            Sheet(PICTURE, "q 403 0 0 301 0 0 cm /Scan Do Q", (403, 301), "/CropBox[100 1 300 201]"),
            GREY[100:300, 100:300],
        ),
        (Sheet(PICTURE, picture_settings="/Decode[1 0]"), 255 - GREY),
        (Sheet(Image.fromarray(GREY > 127)), 255 * (GREY > 127)),
    ],
    ids=range(13),
)
def test_a_scan_comes_through_pixel_for_pixel_and_turned_as_the_page_shows_it(tmp_path, sheet, expected):
    assert np.array_equal(grey_of(tmp_path, sheet), expected)


def test_colour_and_jpeg(tmp_path):
    path = put(tmp_path, "a.pdf", pdf(Sheet(Image.fromarray(NOISE)), Sheet(PICTURE, packing="DCTDecode")))
    assert np.array_equal(load_colour(path), NOISE)
    assert np.abs(load_grey(path, frame=1) - np.asarray(Image.open(io.BytesIO(jpeg(PICTURE))), int)).max() <= 1


@pytest.mark.parametrize("mode", ["1", "L", "P", "RGB", "CMYK", "RGBA"])
def test_as_pillow_writes_it(tmp_path, mode):
    (image := scan().convert(mode)).save(tmp_path / "a.pdf", resolution=130)
    ink, found = np.asarray(image.convert("L")) < 128, load_grey(tmp_path / "a.pdf") < 128
    assert (ink != found).mean() < 0.002


def test_the_pixels_of_a_fax_are_made_square(tmp_path):
    assert grey_of(tmp_path, Sheet(scan((400, 150)))).shape == (300, 400)


def test_any_other_page_is_rendered(tmp_path):
    drawn = grey_of(tmp_path, Sheet(None, "0 g 0 0 72 72 re f", (144, 216), "/Rotate 90"))
    assert (drawn.shape, drawn[:295, :295].max(), drawn[305:].min()) == ((600, 900), 0, 255)
    large = np.tile(GREY, (3, 3))
    stamped = grey_of(tmp_path, Sheet(Image.fromarray(large), FILL + " 0 g 0 0 20 20 re f"))
    assert np.array_equal(stamped[:700], large[:700])
    assert stamped[-100:, :100].max() == 0


LOCK = f"/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'ab' * 32}>/U<{'cd' * 32}>>>"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (pdf(Sheet(PICTURE), trailer=LOCK), "encrypted"),
        (pdf(Sheet(PICTURE), Sheet(PICTURE))[:-70_000], "cut short"),
        (b"%PDF-1.4\nnothing\n%%EOF", "damaged"),
        (b"", "damaged"),
        (pdf(), "no pages"),
        (pdf(Sheet(PICTURE, packing="DCTDecode", data=jpeg(PICTURE)[:9000])), "picture on page 1 is damaged"),
        (pdf(Sheet(PICTURE, packing="JPXDecode", data=b"nothing")), "picture on page 1 is damaged"),
        (pdf(Sheet(PICTURE, picture_settings="/Width 30000/Height 30000")), "300 megapixels"),
    ],
    ids=range(8),
)
def test_a_refusal_names_the_file_and_the_cause(tmp_path, content, cause):
    path = put(tmp_path, "a.pdf", content)
    with pytest.raises(FileError, match=f"a.pdf: .*{cause}"):
        api.open_page(path).image()


def test_only_scrivens_errors_come_out(tmp_path):
    sound = pdf(Sheet(Image.new("L", (8, 6)), FILL + LAYER, settings="/Rotate 90"))

    def attempt(dice):
        path = put(tmp_path, "a.pdf", mangled(sound, dice))
        text_layer(path, 0), api.open_page(path).size

    assert outcomes(attempt, 150).keys() == {"read", "refused"}


def test_threads_take_turns(tmp_path):
    path = put(tmp_path, "a.pdf", pdf(Sheet(PICTURE)))
    with ThreadPoolExecutor(4) as threads:
        assert all(np.array_equal(grey, GREY) for grey in threads.map(load_grey, [path] * 16))


def book(folder, name="book.pdf"):
    labels = "/PageLabels<</Nums[0<</S/r>>1<</P(f. )/S/D/St 12>>]>>"
    return put(folder, name, pdf(Sheet(scan(), FILL + LAYER), Sheet(scan((800, 600))), catalogue=labels))


@pytest.mark.parametrize("name", ["book.pdf", "book.PDF", "book.dat"])
def test_each_page_is_a_page_with_its_label(tmp_path, name):
    path, text = book(tmp_path, name), put(tmp_path, "book.txt", "words")
    put(tmp_path, "README.pdf", pdf(Sheet(scan())))
    for found in (find_files([tmp_path]), find_files([path])):
        assert found.unused() == []
        pages = [(it.stem, it.shared_transcript, read_page(it).size, read_page(it).marks.label) for it in found.pages]
        assert pages == [("book_p001", text, (400, 300), "i"), ("book_p002", text, (800, 600), "f. 12")]


def test_files_of_its_name_hide_no_page(tmp_path):
    book(tmp_path), put(tmp_path, "book.xml", small_with("small.png", "book.pdf"))
    assert [(it.stem, it.record.name) for it in find_pages([tmp_path])] == [
        ("book_p001", "book.xml"),
        ("book_p002", "book_p002.xml"),
    ]
    put(tmp_path, "book.jpg"), put(tmp_path, "book_p002.xml", alto())
    assert [it.stem for it in find_pages([tmp_path])] == ["book", "book_p001", "book_p002"]
    put(tmp_path, "book_p001.png")
    assert [it.image.name for it in find_pages([tmp_path])] == ["book.jpg", "book_p001.png", "book.pdf"]
    assert api.open_page(tmp_path / "book_p002.xml").image().shape == (300, 400)


def test_the_text_layer_gives_drafts_and_the_pdf_is_never_written(tmp_path):
    path = book(tmp_path)
    before = path.read_bytes()
    for _ in range(2):
        said = scriven("read", path, "--from", path)
        assert (said.exit_code, "no text layer on 1 page: book_p002" in said.stderr) == (0, True)
    first = next(api.open_pages(path))
    assert [(line.text, line.origin) for line in first.lines] == [
        (it, "draft") for it in ("one two", "café bro-", "ken")
    ]
    assert 110 < min(y for _, y in first.lines[0].outline) < 140 < max(y for _, y in first.lines[0].outline) < 150
    assert path.read_bytes() == before
    with pytest.raises(FileError, match="no text layer"):
        api.read(bare := put(tmp_path, "bare.pdf", pdf(Sheet(scan()))), from_=bare)


def test_the_text_layer_turns_with_its_page(tmp_path):
    sideways = FILL + " q 0 1 -1 0 200 0 cm" + hidden("one two", 10, 150) + " Q"
    size, [line] = text_layer(put(tmp_path, "a.pdf", pdf(Sheet(scan(), sideways, settings="/Rotate 90"))), 0)
    assert (size, [word.text for word in line]) == ((300, 400), ["one", "two"])
    assert line[0].box.left == 20
    assert line[0].box.top < 100 < line[0].box.bottom


@pytest.mark.parametrize("form", ["page", "alto"])
def test_an_export_has_images_that_other_tools_can_open(tmp_path, form):
    assert api.export(book(tmp_path / "in"), form, tmp_path / "out").failures == ()
    assert [Image.open(path).size for path in sorted((tmp_path / "out").glob("*.png"))] == [(400, 300), (800, 600)]
    assert json.loads(scriven("status", tmp_path / "out", "--json").stdout)["pages"] == 2
