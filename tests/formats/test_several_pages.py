"""hOCR and ALTO with several pages in a file."""

import pytest

import scriven as api
from scriven.errors import FileError
from scriven.workspace.discovery import pairing
from scriven.workspace.discovery.finding import find_files, find_pages
from scriven.workspace.storage.loading import read_page
from tests.support.files import ALTO_LINE, alto, put, scan, texts
from tests.support.fuzzing import mangled, outcomes, rearranged
from tests.support.pdfs import Sheet, pdf

WORDS = ["première", "second", "third"]
SIZES = [(400, 300), (410, 300), (420, 300)]


def hocr(images, numbers=(0, 1, 2)):
    pages = (
        f"""<div class='ocr_page' title='image "{image}"; bbox 0 0 {SIZES[number][0]} 300; ppageno {number}'>\n"""
        f"<span class='ocr_line' title='bbox 10 100 390 150'>{WORDS[number]}</span></div>"
        for image, number in zip(images, numbers, strict=False)
    )
    head = "<html><head><meta content='ocr_page'/></head><body><!-- <div class='ocr_page'> -->"
    return f"{head}{''.join(pages)}</body></html>"


def long_alto(image="", numbers=(0, 1, 2), first=1):
    pages = (
        f'<Page PHYSICAL_IMG_NR="{number + first}" WIDTH="{SIZES[number][0]}" HEIGHT="300">\n'
        f"<TextBlock>{ALTO_LINE.replace('from the alto', WORDS[number])}</TextBlock></Page>"
        for number in numbers
    )
    return f"{alto().partition('<Page')[0].replace('small.png', image)}{''.join(pages)}</Layout></alto>"


def singles(folder, names=("p9.jpg", "p10.jpg", "p11.jpg")):
    for name, size in zip(names, SIZES, strict=True):
        (folder / name).parent.mkdir(exist_ok=True)
        scan(size).save(folder / name)


def whole(folder, name):
    if name.endswith(".pdf"):
        put(folder, name, pdf(*(Sheet(scan(size)) for size in SIZES)))
    else:
        scan(SIZES[0]).save(folder / name, save_all=True, append_images=[scan(size) for size in SIZES[1:]])


def seen(path):
    return [(page.name, [line.text for line in page.lines], page.image().shape[1]) for page in api.open_pages(path)]


def expected(*names):
    return [(name, [word], size[0]) for name, word, size in zip(names, WORDS, SIZES, strict=True)]


NAMED = ["p9.jpg", "p10.jpg", "p11.jpg"]
BOOKS = {
    "book.hocr": hocr(NAMED),
    "p9.hocr": hocr(NAMED),
    "hocr/book.html": hocr([f"C:\\scans\\{name[:-4]}.tif" for name in NAMED]),
    "unnamed.hocr": hocr([""] * 3),
    "bare.hocr": hocr(NAMED).replace('"', ""),
    "joined.hocr": "".join(hocr([name], [number]) for number, name in enumerate(NAMED)),
    "wide.hocr": hocr(NAMED).replace("\n", "\r\n").encode("utf-16"),
    "book.xml": long_alto(),
    "alto/book.xml": long_alto("p9.jpg", first=0),
    "prefixed.xml": long_alto()
    .replace("<", "<a:")
    .replace("<a:/", "</a:")
    .replace("xmlns", "xmlns:a")
    .encode("cp1252"),
}


@pytest.mark.parametrize("name", BOOKS)
def test_each_page_goes_to_its_scan(tmp_path, name):
    singles(tmp_path), put(tmp_path, name, BOOKS[name])
    assert seen(tmp_path) == seen(tmp_path / name) == expected("p9", "p10", "p11")
    assert seen(tmp_path / "p10.jpg") == [("p10", ["second"], 410)]
    assert find_files([tmp_path]).unused() == []


@pytest.mark.parametrize("image", ["book.tif", "book.pdf"])
@pytest.mark.parametrize("name", ["book.hocr", "ocr.hocr", "book.xml", "ocr.xml"])
def test_or_to_its_page_of_a_tiff_or_pdf(tmp_path, image, name):
    whole(tmp_path, image), put(tmp_path, name, hocr([image] * 3) if name.endswith("hocr") else long_alto(image))
    assert seen(tmp_path) == seen(tmp_path / image) == expected("book_p001", "book_p002", "book_p003")


def test_all_that_tesseract_writes_for_a_tiff_is_one_set_of_pages(tmp_path):
    whole(tmp_path, "book.tif"), whole(tmp_path, "book.pdf")
    put(tmp_path, "book.hocr", hocr(["book.tif"] * 3)), put(tmp_path, "book.xml", long_alto("book.tif", first=0))
    assert seen(tmp_path) == expected("book_p001", "book_p002", "book_p003")


@pytest.mark.parametrize("content", [hocr(["/gone/1.png", "/gone/3.png"], (0, 2)), long_alto(numbers=(0, 2))])
def test_where_pages_are_left_out_their_numbers_decide(tmp_path, content):
    whole(tmp_path, "book.pdf"), put(tmp_path, "book.xml", content)
    assert [lines for _, lines, _ in seen(tmp_path)] == [["première"], [], ["third"]]


def test_a_page_is_never_given_another_pages_scan(tmp_path):
    put(tmp_path, "p9.jpg"), put(tmp_path, "book.xml", long_alto("p9.jpg"))
    second, third, first = api.open_pages(tmp_path)
    assert [(page.name, page.lines[0].text) for page in (first, third)] == [("p9", "première"), ("book_p003", "third")]
    with pytest.raises(FileError, match="image is missing"):
        second.image()


@pytest.mark.parametrize("scans", ["singles", "book.pdf", "none"])
def test_each_page_is_saved_on_its_own_and_the_original_stays(tmp_path, scans):
    singles(tmp_path) if scans == "singles" else whole(tmp_path, scans) if scans != "none" else None
    path = put(tmp_path, "book.xml", long_alto())
    page = list(api.open_pages(tmp_path))[1]
    page.set_text(page.lines[0].id, "typed")
    assert page.save().name == f"{page.name}.page.xml"
    for place in (tmp_path, path):
        assert [texts(read_page(source)) for source in find_pages([place])] == [["première"], ["typed"], ["third"]]
    assert path.read_text() == long_alto()
    assert scans == "none" or seen(tmp_path / f"{page.name}.page.xml") == [(page.name, ["typed"], 410)]


def test_it_can_give_the_drafts(tmp_path):
    (tmp_path / "in").mkdir()
    singles(tmp_path / "in")
    assert api.read(tmp_path / "in", from_=put(tmp_path, "ocr/book.hocr", hocr(NAMED))).failures == ()
    assert seen(tmp_path / "in") == expected("p9", "p10", "p11")


def test_a_broken_page_stops_no_other(tmp_path):
    broken = long_alto().replace('"second"', '"second" <')
    first, second, third = find_pages([put(tmp_path, "book.xml", broken)])
    assert [texts(read_page(first)), texts(read_page(third))] == [["première"], ["third"]]
    with pytest.raises(
        FileError, match=f"book.xml: broken XML.*line {broken.partition('second')[0].count(chr(10)) + 1}"
    ):
        read_page(second)


def test_a_file_that_is_cut_short_says_so(tmp_path):
    with pytest.raises(FileError, match="cut short"):
        read_page(find_pages([put(tmp_path, "book.hocr", hocr(NAMED)[:-30])])[-1])


def test_among_too_many_files_it_is_read_once_it_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(pairing, "_MOST_OPENED", 1)
    path, _ = put(tmp_path, "a.xml", long_alto()), put(tmp_path, "b.xml", alto())
    with pytest.raises(FileError, match="3 pages: name the file itself"):
        read_page(find_pages([tmp_path])[0])
    assert len(find_pages([path])) == 3


@pytest.mark.parametrize("sound", [hocr(NAMED), long_alto("p9.jpg")], ids=["hocr", "alto"])
def test_only_scrivens_errors_come_out(tmp_path, sound):
    singles(tmp_path)

    def attempt(dice):
        put(tmp_path, "book.xml", mangled(sound.encode(), dice) if dice.random() < 0.5 else rearranged(sound, dice))
        for source in find_pages([tmp_path]):
            read_page(source)

    assert outcomes(attempt, 80).keys() == {"read", "refused"}
