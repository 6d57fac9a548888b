"""Whatever the input, only Scriven's own errors come out."""

from pathlib import Path

import pytest
from lxml import etree

from scriven.checks import check_page
from scriven.document import custom
from scriven.document.points import format_points, parse_points
from scriven.formats import proof, tables
from scriven.formats.alto_writer import write_alto
from scriven.formats.pdf_writer import pdf_document
from scriven.formats.strict import make_strict
from scriven.formats.tei_writer import tei_document
from scriven.formats.transcripts import parse_transcript
from scriven.imaging.loading import load_grey
from scriven.jobs.export import showing
from scriven.jobs.export.values import PageOutput
from scriven.text import inkless
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven_tui.graphics.replies import read_replies
from tests.formats.test_edition_marks import LINES, numbered
from tests.formats.test_markup import WORDS
from tests.formats.test_transcript_documents import ODT, RTF
from tests.formats.test_transcript_tables import BODY, HEADS
from tests.formats.test_transcripts import CLEAN, docx, tei
from tests.support.documents import delimited, ods, unzipped, xlsx, zipped
from tests.support.files import HOCR, alto, invalid, put, small_with
from tests.support.fuzzing import ROUNDS, mangled, outcomes, rearranged


def test_points():
    def attempt(dice):
        shape = parse_points(mangled(b"10,20 30.5,-4 5e1,60", dice).decode(errors="replace"))
        assert parse_points(format_points(shape)) == tuple((max(x, 0), max(y, 0)) for x, y in shape)

    assert outcomes(attempt)["read"] == ROUNDS


def test_custom():
    def attempt(dice):
        sound = rb"readingOrder {index:0;} textStyle {offset:1; length:2;} person {name:a\u0020b;}"
        text, value = (mangled(data, dice).decode(errors="replace") for data in (sound, b"note"))
        custom.read_tags(custom.with_spans_moved(text, "old text", value))
        assert custom.read_tag(custom.with_tag(text, "scriven", {"note": value}), "scriven") == {"note": value}

    assert outcomes(attempt)["read"] == ROUNDS


def test_terminal_replies():
    def attempt(dice):
        cell = read_replies(mangled(b"\x1bP>|kitty(0.3)\x1b\\\x1b[6;20;10t\x1b[?1;0;256S\x1b[?62;4c", dice)).cell
        assert cell is None or min(cell) > 0

    assert outcomes(attempt)["read"] == ROUNDS


EDITION = tei("<pb n='1'/><p>a<lb/><choice><sic>b</sic></choice><del>cc</del><add>dd</add><supplied>e</supplied></p>")

WORKBOOK = xlsx([HEADS, *BODY])
MARKED = numbered("{}. {}"), " / ".join(LINES), numbered("({}) {}").replace("\n", " "), "a mill¹ b[2]\n1. c\n[2] d"


def damaged_part(archive, dice):
    parts = unzipped(archive)
    name = dice.choice([name for name in parts if "theme" not in name])
    return zipped(parts | {name: rearranged(parts[name], dice)}) if dice.random() < 0.8 else mangled(archive, dice)


@pytest.mark.parametrize(
    "damage",
    [
        lambda dice: mangled(f"{CLEAN}\f[p. 2]".encode(dice.choice(("utf-8", "utf-16", "cp1252"))), dice),
        lambda dice: mangled(docx("<w:p><w:r><w:t>a</w:t></w:r></w:p>"), dice),
        lambda dice: mangled(EDITION.encode(), dice) if dice.random() < 0.3 else rearranged(EDITION, dice),
        lambda dice: damaged_part(ODT, dice),
        lambda dice: damaged_part(ods([HEADS, *BODY]), dice),
        lambda dice: damaged_part(WORKBOOK, dice),
        lambda dice: mangled(RTF, dice),
        lambda dice: mangled(delimited([HEADS, *BODY], "\t"), dice),
        lambda dice: mangled(dice.choice(MARKED).encode(), dice),
    ],
    ids=["text", "docx", "tei", "odt", "ods", "xlsx", "rtf", "table", "edition"],
)
def test_transcripts(damage):
    def attempt(dice):
        for row in parse_transcript(damage(dice), Path("a.txt")).rows:
            etree.Element("storable").text = row
            assert len(inkless(row.split())) == len(row.split(" "))

    assert outcomes(attempt).keys() == {"read", "refused"}


SAMPLES = {
    "page": small_with(),
    "old page": small_with("2019-07-15", "2010-03-19"),
    "alto": alto(WORDS, unit="mm10"),
    "hocr": HOCR.replace("&", "&amp;"),
}


def damaged_page(folder, kind, dice):
    damage = mangled(SAMPLES[kind].encode(), dice) if dice.random() < 0.3 else rearranged(SAMPLES[kind], dice)
    source = find_pages([put(folder, "a.xml", damage)])[0]  # damage may repeat a page
    return source, read_page(source)


@pytest.mark.parametrize("kind", SAMPLES)
def test_pages_can_be_checked_and_exported(tmp_path, kind):
    def attempt(dice):
        source, page = damaged_page(tmp_path, kind, dice)
        assert "image" in {finding.kind for finding in check_page(source, page)}
        tables.plain_text(page), tables.page_rows("a", page), proof.proof_section("a", page, None, set())
        output = PageOutput("a")
        showing.add_sheet(source, page, output), showing.add_tei(source, page, output)
        showing.add_leaf(source, page, output, with_proof=False)
        assert b"".join(pdf_document("a", [output.sheet])).endswith(b"%%EOF\n")
        etree.fromstring(b"".join(tei_document("a", [output.tei])))

    assert outcomes(attempt, ROUNDS // 3).keys() == {"read", "refused"}


@pytest.mark.parametrize("kind", SAMPLES)
def test_strict_page_and_alto_are_always_valid(tmp_path, shared, kind):
    def attempt(dice):
        _, page = damaged_page(tmp_path, kind, dice)
        assert invalid(make_strict(page.root)[0].to_bytes(), shared) == []
        assert invalid(write_alto(page), shared, "alto-4-4") == []

    assert outcomes(attempt, ROUNDS // 3)["read"]


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.tif"])
def test_images(tmp_path, name):
    sound = put(tmp_path, name).read_bytes()

    def attempt(dice):
        assert load_grey(put(tmp_path, name, mangled(sound[:200], dice) + sound[200:])).ndim == 2

    assert outcomes(attempt, ROUNDS // 6)["refused"]
