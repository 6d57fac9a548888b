from lxml import etree

from scriven.geometry.polygons import covers, is_simple
from scriven_samples import PAGES, TRUTH, copy_pages
from tests.support.files import invoke


def shape(element):
    return tuple(tuple(map(int, pair.split(","))) for pair in element.find("{*}Coords").get("points").split())


def line_texts(path):
    return {line.get("id"): line.findtext("{*}TextEquiv/{*}Unicode") for line in etree.parse(path).iter("{*}TextLine")}


def test_a_copy_has_five_small_pages_with_their_images_and_no_words(tmp_path):
    pages = copy_pages(tmp_path / "new")
    assert len(pages) == 5
    assert all(page.with_suffix(".jpg").is_file() and b"<Word" not in page.read_bytes() for page in pages)
    assert sum(path.stat().st_size for path in [*PAGES.iterdir(), *TRUTH.iterdir()]) < 3_000_000


def test_one_transcript_is_wrong():
    wrong = [
        (truth.stem, line)
        for truth in TRUTH.iterdir()
        for line, text in line_texts(truth).items()
        if line_texts(PAGES / truth.name)[line] != text
    ]
    assert wrong == [("1-letter", "r2l1")]


def test_true_shapes_are_simple_and_inside_their_parents():
    for truth in TRUTH.iterdir():
        for child in etree.parse(truth).iter("{*}TextLine", "{*}Word"):
            assert is_simple(shape(child))
            assert covers(shape(child.getparent()), shape(child))


def test_the_pages_are_valid(shared):
    schema = etree.XMLSchema(file=shared / "data/schemas/page-2019-07-15.xsd")
    for path in [*PAGES.glob("*.xml"), *TRUTH.iterdir()]:
        schema.assertValid(etree.parse(path))


def test_the_demos_second_page_is_a_bare_scan(monkeypatch):
    def launch(sources, graphics):
        opened.extend((source.stem, source.record.exists() or source.has_transcript) for source in sources)
        return 0

    opened = []
    monkeypatch.setattr("scriven_tui.launch.launch", launch)
    assert invoke("demo").exit_code == 0
    assert opened[:3] == [("1-letter", True), ("1-postscript", False), ("2-journal", True)] and len(opened) == 6
