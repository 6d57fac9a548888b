"""PAGE, ALTO and hOCR, however they were saved."""

import codecs
import re
import unicodedata

import pytest

from scriven.document import structure
from scriven.errors import FileError
from scriven.formats.limits import MAX_XML_BYTES
from scriven.formats.strict import make_strict
from scriven.text import graphemes
from scriven.workspace.storage.open_page import OpenPage
from tests.support.files import HOCR, alto, invalid, page_at, put, small_with, source_at, texts

TEXT = small_with("Title", "Tïtle – é")
READ = ["Tïtle – é", "one two", "three four"]
BODY = TEXT.partition("\n")[2]
SAVED_AGAIN = {
    "bom": codecs.BOM_UTF8 + TEXT.encode(),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "no declaration": BODY.encode(),
    "blank rows first": f"\n \n{TEXT}".encode(),
    "comment first": f"<!-- <alto> {'x' * 20000} -->{BODY}".encode(),
    "utf-16": TEXT.replace("UTF-8", "UTF-16").encode("utf-16"),
    "utf-16 that says utf-8": TEXT.encode("utf-16"),
    "utf-16 without bom": TEXT.encode("utf-16-be"),
    "utf-8 that says utf-16": TEXT.replace("UTF-8", "UTF-16").encode(),
    "utf-8 that says latin-1": TEXT.replace("UTF-8", "ISO-8859-1").encode(),
    "windows-1252": TEXT.replace("UTF-8", "windows-1252").encode("cp1252"),
    "windows-1252 that says utf-8": TEXT.encode("cp1252"),
    "ctrl-z": TEXT.encode() + b"\x1a",
    "https": TEXT.replace("http:", "https:").encode(),
    "prefix": re.sub(r"<(/?)(?=[A-Z])", r"<\1pc:", TEXT).replace("xmlns=", "xmlns:pc=").encode(),
    "external dtd": f'<!DOCTYPE PcGts SYSTEM "absent.dtd">{BODY}'.encode(),
    **{year: TEXT.replace("2019-07-15", year).encode() for year in ("2010-03-19", "2013-07-15", "2024-07-15")},
}


@pytest.mark.parametrize("way", SAVED_AGAIN)
def test_page_reads_the_same_however_it_was_saved(tmp_path, way):
    path = put(tmp_path, "small.xml", SAVED_AGAIN[way])
    opened = OpenPage(source_at(path))
    assert texts(opened.page) == READ
    opened.edit("retype", lambda page: page.line("b").set_text("ſ"))
    opened.save()
    assert texts(page_at(tmp_path)) == [*READ[:2], "ſ"]


def test_what_tools_add_is_read_through_and_kept(tmp_path):
    cell = '<TableRegion id="t"><TableCell id="cell" row="0" col="0"><TextLine id="d"/></TableCell></TableRegion>'
    nested = '<TextRegion id="in"><TextLine id="e"><Property key="k"/></TextLine></TextRegion><TextLine id="c"'
    extra = '<TranskribusMetadata docId="7"/></Metadata>'
    path = put(
        tmp_path, "a.xml", small_with("</Page>", f"{cell}</Page>", '<TextLine id="c"', nested, "</Metadata>", extra)
    )
    opened = OpenPage(source_at(path))
    assert [line.id for line in opened.page.lines] == ["c", "e", "a", "b", "d"]
    opened.edit("retype", lambda page: page.line("c").set_text("New"))
    opened.save()
    assert all(part in path.read_text() for part in (cell, '<Property key="k"/>', extra, "<!-- kept -->"))


def test_strict_mends_a_page_with_every_kind_of_fault(tmp_path, shared):
    faulty = small_with(
        *('id="r1"', 'id="1 r" x:own="v" type="MainZone"', 'regionRef="r1"', 'regionRef="1 r"'),
        *('id="a2"', 'id="a1"', 'regionRef="r2"', 'regionRef="gone"', "2020-01-01T00:00:00", "yesterday"),
        *("</Page>", '<TextLine id="stray"><Baseline points="1,1 9,9"/><Odd/></TextLine></Page>'),
    )
    strict, notes = make_strict(page_at(put(tmp_path, "a.xml", faulty)).root)
    assert invalid(strict.to_bytes(), shared) == []
    assert [line.id for line in strict.lines] == ["a", "b", "c", "stray"]
    assert strict.regions[0].label == "MainZone"
    assert notes["dropped Odd from TextLine"] == notes["moved {urn:other}own of TextRegion to UserDefined"] == 1


@pytest.mark.parametrize(
    ("coords", "outline"),
    [
        ('<Coords points="10.4,-3 390.6,10 390,60"/>', ((10, -3), (391, 10), (390, 60))),
        ('<Coords points=""/>', ()),
        ('<Coords><Point x="1" y="2"/><Point x="3" y="4"/></Coords>', ((1, 2), (3, 4))),
        ('<Coords points="0,0 9,9 9,0 0,9"/>', ((0, 0), (9, 9), (9, 0), (0, 9))),
    ],
)
def test_one_bad_shape_stops_no_page(tmp_path, coords, outline):
    page = page_at(put(tmp_path, "a.xml", small_with('<Coords points="10,10 390,10 390,60 10,60"/>', coords)))
    assert (page.line("c").outline, len(page.lines)) == (outline, 3)


def test_the_lowest_index_is_the_text_and_strict_puts_it_first(tmp_path):
    both = '<TextEquiv index="2"><Unicode>Ocr</Unicode></TextEquiv><TextEquiv index="1"><Unicode>Title'
    page = page_at(put(tmp_path, "a.xml", small_with("<TextEquiv><Unicode>Title", both)))
    assert page.line("c").text == "Title"
    readings = make_strict(page.root)[0].line("c").element.findall("{*}TextEquiv")
    assert [(reading.get("index"), reading[0].text) for reading in readings] == [("0", "Title"), ("1", "Ocr")]


def test_text_is_stored_as_given_and_counted_by_graphemes(tmp_path):
    text = f"ſ\uf1acq\u0303 é{unicodedata.normalize('NFD', 'é')}"
    opened = OpenPage(source_at(put(tmp_path, "a.xml", small_with("Title", text))))
    opened.edit("retype", lambda page: page.line("b").set_text(text))
    opened.save()
    assert texts(page_at(tmp_path))[::2] == [text, text]
    assert graphemes(text) == ["ſ", "\uf1ac", "q\u0303", " ", "é", "é"]


def test_reading_order_may_nest_dangle_and_omit(tmp_path):
    group = '<OrderedGroupIndexed id="g" index="0"><RegionRefIndexed index="0" regionRef="gone"/>'
    inner = f'{group}<RegionRefIndexed index="1" regionRef="r2"/></OrderedGroupIndexed>'
    xml = small_with('<RegionRefIndexed index="0" regionRef="r2"/>', inner, 'regionRef="r1"', 'regionRef="lost"')
    assert texts(page_at(put(tmp_path, "a.xml", xml))) == ["Title", "one two", "three four"]


WORDS = """<TextLine HPOS="0" VPOS="100" WIDTH="400" HEIGHT="50" BASELINE="140">
<String CONTENT="plain" HPOS="0" VPOS="100" WIDTH="80" HEIGHT="50" WC="0.5"/><SP/>
<String CONTENT="own" STYLE="bold italics" HPOS="100" VPOS="100" WIDTH="80" HEIGHT="50"/><SP/>
<String CONTENT="refer" STYLEREFS="slanted" HPOS="200" VPOS="100" WIDTH="80" HEIGHT="50"/>
<HYP CONTENT="-" HPOS="280" WIDTH="20"/></TextLine>"""


def test_alto_words_hyphens_and_level_baselines(tmp_path):
    (line,) = page_at(put(tmp_path, "a.xml", alto(WORDS, version=2))).lines
    assert (line.text, line.baseline) == ("plain own refer-", ((0, 140), (400, 140)))
    assert (line.words[2].text, line.words[2].outline[1], line.words[0].confidence) == ("refer-", (300, 100), 0.5)


def test_italic_is_read_in_all_four_notations(tmp_path):
    assert [word.italic for word in page_at(put(tmp_path, "a.xml", alto(WORDS))).words] == [None, True, True]
    styled = small_with("one</Unicode></TextEquiv>", 'one</Unicode></TextEquiv><TextStyle italic="true"/>')
    assert [word.italic for word in page_at(put(tmp_path, "b.xml", styled)).words] == [True, True]
    assert [word.italic for word in page_at(put(tmp_path, "c.xml")).words] == [None, True]


def test_a_string_that_holds_a_line_is_no_word(tmp_path):
    (line,) = page_at(put(tmp_path, "a.xml", alto())).lines
    assert (line.text, line.words, line.baseline) == ("from the alto", [], ((10, 140), (390, 140)))


@pytest.mark.parametrize(("unit", "size"), [("mm10", (945, 709)), ("inch1200", (200, 150))])
def test_physical_units_are_scaled_to_the_image_or_to_300_dpi(tmp_path, unit, size):
    path = put(tmp_path, "small.xml", alto(unit=unit, width=800, height=600))
    assert page_at(path).size == size
    put(tmp_path, "small.png")
    assert (page_at(path).size, page_at(path).lines[0].baseline) == ((400, 300), ((5, 70), (195, 70)))


@pytest.mark.parametrize("name", ["a.hocr", "a.html", "a.xml"])
def test_hocr_need_not_be_well_formed(tmp_path, name):
    put(tmp_path, name, HOCR)
    (line,) = page_at(tmp_path).lines
    assert line.baseline == ((10, 140), (390, 140))
    assert [(word.text, word.italic, word.confidence) for word in line.words] == [
        ("R & D", None, 0.8),
        ("café", True, None),
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (TEXT[:900], "broken XML"),
        ("", "empty"),
        (HOCR[:300], "cut short"),
        (alto().replace("Page", "Leaf"), "0 pages"),
        (f'<!DOCTYPE PcGts [<!ENTITY x SYSTEM "beside.txt">]>{BODY}'.replace("three", "&x;"), "entities"),
        (f'<!DOCTYPE PcGts SYSTEM "absent.dtd">{BODY}'.replace("three", "&nbsp;"), "Entity 'nbsp'"),
        (f'<!DOCTYPE PcGts SYSTEM "absent.dtd">{BODY}'.replace("heading", "a&nbsp;b"), "Entity 'nbsp'"),
    ],
    ids=range(7),
)
def test_a_refusal_names_the_file_and_the_cause(tmp_path, content, cause):
    with pytest.raises(FileError, match=f"a.xml: .*{cause}"):
        page_at(put(tmp_path, "a.xml", content))


def test_xml_past_the_limit_is_refused_unread(tmp_path):
    with put(tmp_path, "a.xml").open("r+b") as file:
        file.truncate(MAX_XML_BYTES + 10**6)
    with pytest.raises(FileError, match="201 MB, and the limit is 200 MB"):
        page_at(tmp_path)


def test_the_order_in_custom_is_followed_and_kept_up(tmp_path):
    def tagged(kind, name, index, content):
        return f'<{kind} id="{name}" custom="readingOrder {{index:{index};}}">{content}</{kind}>'

    def lines(**indices):
        text = "<TextEquiv><Unicode>{}</Unicode></TextEquiv>"
        return "".join(tagged("TextLine", name, index, text.format(name)) for name, index in indices.items())

    regions = tagged("TextRegion", "r", 1, lines(e=10, x="none", c=9)) + tagged("TextRegion", "s", 0, lines(b=1, a=0))
    page = page_at(put(tmp_path, "a.xml", f"<PcGts><Page>{regions}</Page></PcGts>"))
    assert texts(page) == ["a", "b", "c", "x", "e"]
    structure.move_line(page.line("a"), page.region("r"), 1)
    assert texts(page) == ["b", "c", "a", "x", "e"]


@pytest.mark.parametrize(
    ("references", "order"),
    [("l3 l2 l1", "3214"), ("outer one", "3412"), ("three outer", "4312"), ("s2 gone one two", "2134")],
)
def test_alto_s_order_may_name_any_element(tmp_path, references, order):
    def block(name, *numbers):
        lines = "".join(f'<TextLine ID="l{n}"><String ID="s{n}" CONTENT="{n}"/></TextLine>' for n in numbers)
        return f'<TextBlock ID="{name}">{lines}</TextBlock>'

    listed = "".join(f'<ElementRef REF="{name}"/>' for name in references.split())
    blocks = f'{block("one", 1, 2)}<ComposedBlock ID="outer">{block("two", 3)}{block("three", 4)}</ComposedBlock>'
    body = f"<ReadingOrder><OrderedGroup>{listed}</OrderedGroup></ReadingOrder><Layout><Page>{blocks}</Page></Layout>"
    assert "".join(texts(page_at(put(tmp_path, "a.xml", f"<alto>{body}</alto>")))) == order


@pytest.mark.parametrize("kind", ["ocr_caption", "ocr_header", "ocr_textfloat", "ocr_line"])
@pytest.mark.parametrize("own", ["", "Fig."])
def test_hocr_lines_inside_a_caption_are_read_once(tmp_path, kind, own):
    held = f"<div class='{kind}' title='bbox 10 90 390 150'>{own}<span class='ocr_line'"
    text = HOCR.replace("<span class='ocr_line'", held).replace("</div>", "</div></div>")
    assert texts(page_at(put(tmp_path, "a.hocr", text))) == [*own.split(), "R & D café"]


@pytest.mark.parametrize("holder", ["ocr_par", "other"])
def test_hocr_words_outside_any_line_are_read(tmp_path, holder):
    assert texts(page_at(put(tmp_path, "a.hocr", HOCR.replace("ocr_line", holder)))) == ["R & D café"]
