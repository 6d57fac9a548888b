"""Files as real tools wrote them."""

import json
import shutil
from importlib.resources import files

import pytest
from lxml import etree

from scriven.document import tree
from scriven.formats.alto_reader import import_alto
from scriven.formats.alto_writer import spells_its_text, write_alto
from scriven.formats.strict import make_strict
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.open_page import OpenPage
from scriven.workspace.storage.scan import Scan
from tests.support import page_rules
from tests.support.files import canonical_tree, invalid, manifest, page_at, scriven, source_at, texts

WHOLE_LINE_STRINGS = {
    "transkribus-alto2-table.xml",
    "transkribus-alto4-baseline-points.xml",
    "escriptorium-alto4-baseline-points.xml",
    "kraken-alto4-segmentation.xml",
}
BLANK_WORDS = {"tesseract-hocr-words.xml": 1, "kraken-hocr-lines.xml": 181}


@pytest.fixture(scope="module")
def pages(shared):
    return {row["file"]: page_at(shared / "data/dialects" / row["file"]) for row in manifest(shared)}


def editable(shared):
    rows = [row for row in manifest(shared) if row["schema"].startswith("page-") and row["schema"] >= "page-2013"]
    assert len(rows) == 20
    return rows


def test_every_dialect_opens_with_its_lines_and_words(shared, pages):
    for row in manifest(shared):
        name = row["file"]
        words = 0 if name in WHOLE_LINE_STRINGS else int(row["words"]) - BLANK_WORDS.get(name, 0)
        assert (name, len(pages[name].lines), len(pages[name].words)) == (name, int(row["lines"]), words)


def test_every_import_is_valid_page_2019(shared, pages):
    for name in pages.keys() - {row["file"] for row in editable(shared)}:
        assert (name, invalid(pages[name].to_bytes(), shared)) == (name, [])


def test_the_earliest_page_keeps_its_attributes(pages):
    region = pages["prima-2009-lowercase-elements.xml"].region("r0")
    assert (region.label, region.element.get("readingDirection")) == ("heading", "left-to-right")
    assert region.element.get("primaryScript") == "Latn - Latin"
    assert region.outline[0] == (2141, 525)


def test_one_page_in_both_formats_reads_the_same(pages):
    def content(page):
        return [(line.id, line.text, line.outline, line.baseline, line.region.label) for line in page.lines]

    assert content(pages["escriptorium-alto4-baseline-points.xml"]) == content(pages["escriptorium-2019-french.xml"])


def test_page_export_gives_the_same_tree(shared, tmp_path):
    assert scriven("export", shared / "data/dialects", "--format", "page", "--out", tmp_path).exit_code == 0
    for row in editable(shared):
        original, exported = (folder / row["file"] for folder in (shared / "data/dialects", tmp_path))
        assert canonical_tree(exported.read_bytes()) == canonical_tree(original.read_bytes()), row["file"]


def test_one_edit_changes_one_element_and_the_date(shared, tmp_path):
    for row in editable(shared):
        path = shutil.copyfile(shared / "data/dialects" / row["file"], tmp_path / row["file"])
        before = etree.parse(path).getroot()
        opened = OpenPage(source_at(path))
        name = opened.page.lines[0].id
        opened.edit("move", lambda page, name=name: page.line(name).set_outline(((1, 1), (50, 1), (50, 20))))
        opened.save()
        after = etree.parse(path).getroot()
        pairs = zip(before.iter(), after.iter(), strict=True)
        changed = [new for old, new in pairs if (old.items(), old.text, old.tail) != (new.items(), new.text, new.tail)]
        assert [tree.name_of(element) for element in changed] in (["LastChange", "Coords"], ["Coords"]), row["file"]
        assert changed[-1].getparent().get("id") == name
        if row["validation"] == "valid":
            assert invalid(path.read_bytes(), shared, row["schema"].removesuffix(".xsd")) == []


def test_strict_makes_every_dialect_valid_and_keeps_its_text(shared, pages):
    for name, page in pages.items():
        strict, _ = make_strict(page.root)
        assert (name, invalid(strict.to_bytes(), shared)) == (name, [])
        assert texts(strict) == texts(page)


def test_strict_says_what_it_moved(pages):
    strict, notes = make_strict(pages["transkribus-2013-tablecell.xml"].root)
    assert notes == {
        "moved TranskribusMetadata to a MetadataItem": 1,
        "moved TableCell to a TextRegion with a TableCellRole": 46,
    }
    assert len(strict.root.findall(".//{*}TableCellRole")) == 46
    assert not make_strict(strict.root)[1]


def test_page_to_alto_to_page_keeps_geometry_text_order_and_style(shared, pages):
    def shape(points):
        return tuple((max(x, 0), max(y, 0)) for x, y in points)

    for name, page in pages.items():
        data = write_alto(page)
        assert (name, invalid(data, shared, "alto-4-4")) == (name, [])
        back = import_alto(etree.fromstring(data))
        assert [line.id for line in back.lines] == [line.id for line in page.lines], name
        assert {region.id: region.label for region in back.regions} == {r.id: r.label for r in page.regions}, name
        for old, new in zip(page.lines, back.lines, strict=True):
            assert len(old.outline) < 3 or new.outline == shape(old.outline), name
            assert len(old.baseline) < 2 or new.baseline == shape(old.baseline), name
            assert not spells_its_text(old) or new.transcription.split() == old.transcription.split(), name
            old_words = [(word.text.strip(), shape(word.outline), bool(word.italic)) for word in old.words]
            new_words = [(word.text, word.outline, bool(word.italic)) for word in new.words]
            assert [word for word in new_words if word[1][2:]] == [word for word in old_words if word[1][2:]], name
            if not old.words:
                italics = [[line.text[a:b].strip() for a, b in line.italic_spans] for line in (old, new)]
                assert italics[0] == italics[1], name


@pytest.mark.parametrize(
    ("folder", "pages_found", "lines"),
    [
        ("transkribus-page", 10, 0),
        ("transkribus-alto", 1, 41),
        ("escriptorium-page-alto", 1, 19),
        ("escriptorium-alto-flat", 1, 93),
    ],
)
def test_export_folders_open_as_they_are(shared, folder, pages_found, lines):
    sources = find_pages([shared / "data/exports" / folder])
    page = read_page(sources[0])
    assert (len(sources), len(page.lines)) == (pages_found, lines)
    assert Scan(sources[0], page).grey().shape == page.size[::-1]


def test_the_table_of_rules_is_the_schemas(shared):
    shipped = json.loads(files("scriven.formats").joinpath("page_rules.json").read_bytes())
    assert shipped == page_rules.derive(shared / "data/schemas/page-2019-07-15.xsd")
