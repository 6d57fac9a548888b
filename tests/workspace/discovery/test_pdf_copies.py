"""A PDF of the scans that lie beside it doubles no page."""

import shutil

import pytest
from PIL import Image

from scriven.workspace.discovery.finding import find_files, find_pages
from scriven_samples import PAGES
from tests.support.files import put, scriven

JOURNAL, DEED = (PAGES / f"{name}.jpg" for name in ("2-journal", "3-deed"))


def bind(path, *scans):
    first, *rest = (Image.open(scan).reduce(2) if scan else Image.new("L", (300, 400), 255) for scan in scans)
    first.save(path, save_all=True, append_images=rest)
    return path


def lay(folder, *names):
    for scan, name in zip((JOURNAL, DEED), names, strict=False):
        (folder / name).parent.mkdir(exist_ok=True)
        shutil.copy(scan, folder / name)


def stems(path):
    return [page.stem for page in find_pages([path])]


@pytest.mark.parametrize(
    ("names", "cover"),
    [
        (("9.jpg", "10.jpg"), []),
        (("9.jpg", "10.jpg"), [None]),
        (("book-1.jpg", "book-2.jpg"), []),
        (("book/9.jpg", "book/10.jpg"), []),
        (("images/9.jpg", "images/10.jpg"), []),
    ],
)
def test_it_is_passed_over_with_a_warning_unless_it_is_named(tmp_path, names, cover):
    lay(tmp_path, *names)
    book, text = bind(tmp_path / "book.pdf", *cover, JOURNAL, DEED), put(tmp_path, "book.txt", "words")
    found = find_files([tmp_path])
    assert [(page.stem, page.shared_transcript) for page in found.pages] == [(name[:-4], text) for name in names]
    assert [(each.file, "repeat the scans" in each.cause) for each in found.unused()] == [(str(book), True)]
    assert [page.shared_transcript for page in find_pages([book])] == [text] * (2 + len(cover))


def test_a_pdf_of_as_many_other_pages_is_opened(tmp_path):
    lay(tmp_path, "1.jpg"), bind(tmp_path / "other.pdf", DEED)
    assert stems(tmp_path) == ["1", "other"]


def test_one_that_has_been_worked_on_stays(tmp_path):
    lay(tmp_path, "1.jpg", "2.jpg"), bind(tmp_path / "book.pdf", JOURNAL, DEED), put(tmp_path, "book_p002.xml")
    assert stems(tmp_path) == ["1", "2", "book_p001", "book_p002"]


def test_an_export_among_its_own_pages_adds_no_page_and_no_transcript(tmp_path):
    put(tmp_path, "small.png"), put(tmp_path, "small.xml")
    for kind in ("pdf", "csv"):
        assert scriven("export", tmp_path, "--format", kind, "--out", tmp_path).exit_code == 0
    put(tmp_path, "later.png"), put(tmp_path, "latest.png")
    pages = find_pages([tmp_path])
    assert [(page.stem, page.has_transcript) for page in pages] == [(it, False) for it in ("later", "latest", "small")]
