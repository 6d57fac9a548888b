from pathlib import Path

import pytest

from scriven.errors import FileError
from scriven.formats.transcripts import parse_transcript
from scriven.text import has_unread, inkless
from tests.support.documents import zipped

ROWS = ("Chère Madame, l’été – déjà", "Straße £5 “œuvre”")
CLEAN = "\n".join(ROWS)


def read(data, name="a.txt"):
    return parse_transcript(data.encode() if isinstance(data, str) else data, Path(name))


def pages(data, name="a.txt"):
    return [(page.label, *page.rows) for page in read(data, name).pages]


def docx(body, footnotes="", styles=""):
    parts = {"document": f"<w:body>{body}</w:body>", "footnotes": footnotes, "styles": styles}
    return zipped({f"word/{it}.xml": f'<w:{it} xmlns:w="urn:word">{parts[it]}</w:{it}>' for it in parts})


def tei(body, before=""):
    header = "<teiHeader><title>Not on the page</title></teiHeader>"
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{header}{before}<text><body>{body}</body></text></TEI>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n", " \n\n\t\n"])
def test_any_encoding_and_line_end_reads_as_the_clean_file(encoding, end):
    assert read(f"{end}{end.join(ROWS)}{end}".encode(encoding)).rows == ROWS


@pytest.mark.parametrize("space", ["\t", "\xa0", "  ", "\u202f", " \u200b"])
def test_any_space_parts_words(space):
    assert read(CLEAN.replace(" ", space)).rows == ROWS


def test_a_guessed_encoding_is_mentioned():
    assert "Windows-1252" in read(CLEAN.encode("cp1252")).warnings[0]
    assert "once opened as" in read("déjà vu".encode().decode("cp1252")).warnings[0]
    assert not read(CLEAN).warnings


@pytest.mark.parametrize(
    "data",
    [
        "Привет, мир".encode("cp1251"),
        "καλημέρα".encode("cp1253"),
        "był łagodny, mały".encode("cp1250"),
        "Chère Madame, déjà".encode("mac-roman"),
        "Chère Madame, déjà".encode("cp850"),
        "déjà\n".encode() + "été".encode("cp1252"),
        CLEAN.encode("utf-16")[:-1],
    ],
)
def test_an_encoding_in_doubt_is_named_not_guessed(data):
    with pytest.raises(FileError, match=r"a\.txt: its encoding is in doubt"):
        read(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.4", "PDF"),
        (b"\xd0\xcf\x11\xe0", "old Word"),
        (b"PK\3\4cut", "damaged"),
        ("<?xml version='1.0'?><a/>", "not TEI"),
    ],
)
def test_other_formats_are_called_by_name(data, cause):
    with pytest.raises(FileError, match=cause):
        read(data)


@pytest.mark.parametrize(
    ("mark", "label"),
    [
        ("\f", ""),
        ("\n[page 2]\n", "2"),
        (" [fol. 12v] ", "12v"),
        ("\n--- Page 2 ---\n", "2"),
        ("\n=== scan 02.jpg ===\n", "scan 02.jpg"),
        ('<pb n="2"/>', "2"),
        ("\f[p. 2]\n", "2"),
    ],
)
def test_page_marks(mark, label):
    assert pages(f"one{mark}two\f") == [("", "one"), (label, "two")]


def test_what_may_be_ink_is_no_page_mark():
    rows = ("270.", "Page 3", "- 4 -", "[1]", "- p 5", "see fig.png")
    assert pages("\n".join(rows)) == [("", *rows)]


def test_a_marked_page_may_be_blank():
    assert pages("[1r]\na\n[1v]\n[2r]\nb") == [("1r", "a"), ("1v",), ("2r", "b")]
    assert pages("a\f\fb") == [("", "a"), ("",), ("", "b")]


def test_word_documents():
    body = (
        "<w:p><w:r><w:t>Dear </w:t></w:r><w:del><w:r><w:delText>old</w:delText></w:r></w:del>"
        '<w:ins><w:r><w:t>Si</w:t></w:r></w:ins><w:r><w:t>r</w:t><w:footnoteReference w:id="2"/><w:br/>'
        '<w:t>I</w:t><w:tab/><w:t>am</w:t></w:r></w:p><w:p><w:r><w:br w:type="page"/><w:t>yours</w:t></w:r></w:p>'
    )
    note = '<w:footnote w:id="2"><w:p><w:r><w:t>his [late] uncle</w:t></w:r></w:p></w:footnote>'
    assert pages(docx(body, note), "a.docx") == [("", "Dear Sir [note: his (late) uncle]", "I am"), ("", "yours")]


def paragraph(text, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr><w:r><w:t>{text}</w:t></w:r></w:p>"


def test_a_section_starts_a_page_unless_it_is_continuous():
    def section(kind):
        return f'<w:sectPr><w:type w:val="{kind}"/></w:sectPr>' if kind else "<w:sectPr/>"

    starts = {"a": "continuous", "b": "nextPage", "c": "continuous", "d": "oddPage"}
    body = "".join(paragraph(text, section(kind)) for text, kind in starts.items())
    body += paragraph("e", "<w:pageBreakBefore/>") + section("")
    assert pages(docx(body), "a.docx") == [("", "a"), ("", "b", "c"), ("", "d"), ("", "e")]


def test_hidden_text_is_left_out():
    styles = (
        '<w:style w:styleId="Aside"><w:rPr><w:vanish/></w:rPr></w:style>'
        '<w:style w:styleId="Query"><w:basedOn w:val="Aside"/></w:style>'
        '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
    )
    runs = {
        "one ": '<w:rStyle w:val="Loop"/>',
        "direct ": "<w:vanish/>",
        "styled ": '<w:rStyle w:val="Query"/>',
        "two": '<w:rStyle w:val="Query"/><w:vanish w:val="0"/>',
    }
    body = "".join(f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>" for text, properties in runs.items())
    body = f"<w:p>{body}</w:p>" + paragraph("whole", '<w:pStyle w:val="Aside"/>')
    assert read(docx(body, styles=styles), "a.docx").rows == ("one two",)


@pytest.mark.parametrize(
    ("body", "row"),
    [
        ("in <del>the</del><add>a</add> house", "in the a house"),
        ("<add>I</add><!-- x --><del>a</del><del>we</del>, too", "I a we, too"),
        ("in <subst>\n <del>the</del>\n <add>a</add>\n</subst> house", "in the a house"),
        ("walk<subst>\n <del>ing</del>\n <add>ed</add>\n</subst> on", "walkinged on"),
        ("<hi>w</hi><del>a</del><add>o</add>rd <subst><del>T</del><add>t</add></subst>he", "waord Tthe"),
        ("<del>one</del><add><del>two</del><add>three</add></add>", "one two three"),
        ("a <app><rdg wit='#A'/><rdg wit='#B'>red</rdg><rdg wit='#C'>blue</rdg></app> hat", "a red hat"),
        ("re<app>\n <rdg>x</rdg>\n <rdgGrp><lem>a</lem><wit>A</wit></rdgGrp>\n</app>d", "read"),
        ("a <app><lem/><rdg>red</rdg></app> hat<app from='#w1'><rdg>cap</rdg></app>", "a hat"),
        ("one <pb ed='Smith' n='7'/>two <lb edRef='#Smith'/>th\n <lb ed='Smith' break='no'/>ree", "one two three"),
    ],
)
def test_tei_revisions_variants_and_other_editions(body, row):
    assert pages(tei(f"<p>{body}</p>"), "a.xml") == [("", row)]


@pytest.mark.parametrize(
    "body",
    [
        "<pb ed='print' n='9'/><pb n='1'/>a <pb ed='print' n='10'/>b<pb n='2'/>c",
        "<pb ed='ms' n='1'/>a <pb ed='print' n='10'/>b<pb ed='print ms' n='2'/>c",
        "<pb ed='print' n='9'/><pb ed='ms' n='1' facs='#x'/>a b<pb ed='ms' n='2'/>c",
    ],
)
def test_tei_pages_are_those_of_the_manuscript(body):
    assert pages(tei(f"<p>{body}</p>"), "a.xml") == [("1", "a b"), ("2", "c")]


def test_tei_is_read_as_the_page_stands():
    body = """<pb n="1r"/><p><lb/>I <choice><corr>received</corr><sic>recieved</sic></choice>
        <choice><expan>your</expan><abbr>yr</abbr></choice> <del>note</del><add place="above">letter</add> yes<lb
        break="no"/>terday<note resp="#ed">3 May</note> w<ex>hi</ex>ch <supplied>I</supplied> re<supplied>a</supplied>d
        <gap reason="illegible"/><!-- x --><note place="margin">Paid</note><pb n="1v" facs="#f2"/>Adieu</p>"""
    images = '<facsimile><surface xml:id="f2"><graphic url="scans/2.jpg"/></surface></facsimile>'
    assert pages(tei(body, images), "a.xml") == [
        (
            "1r",
            "I recieved yr note letter yes",
            "terday [note: 3 May] w[hi]ch [supplied: I] re[a]d [illegible]",
            "Paid",
        ),
        ("2.jpg", "Adieu"),
    ]


def test_tei_may_open_with_a_comment_or_be_utf_16():
    assert read(f"<!-- mine -->{tei('<p>a</p>')}", "a.xml").rows == ("a",)
    assert read(tei("<p>a</p>").encode("utf-16"), "a.txt").rows == ("a",)


@pytest.mark.parametrize(
    ("text", "with_ink"),
    [
        ("teh [sic], end", "teh end"),
        ("teh[sic] (sic) [?] [...]", "teh[sic]"),
        ("a [note: his late uncle] b [fol. 3r]", "a b"),
        ("[illegible] [Smith?] w[hi]ch [c]edo & - [note", "[illegible] [Smith?] w[hi]ch [c]edo & - [note"),
    ],
)
def test_editorial_matter_has_no_ink(text, with_ink):
    words = text.split()
    assert [word for word, bare in zip(words, inkless(words), strict=True) if not bare] == with_ink.split()


def test_a_word_supplied_for_spoilt_ink_stands_for_that_ink():
    body = '<p>a <supplied reason="illegible">b</supplied> c <supplied reason="omitted">d</supplied></p>'
    assert read(tei(body), "a.xml").rows == ("a [b] c [supplied: d]",)


def test_unclear_text_is_a_guess_in_every_row_that_has_some():
    body = "<p>to Sm<unclear>it</unclear>h <unclear>of <hi>the</hi><lb/>mill</unclear> here<lb/>and <unclear/></p>"
    rows = read(tei(body), "a.xml").rows
    assert rows == ("to Sm[it?]h [of?] [the?]", "[mill?] here", "and [illegible]")
    assert all(map(has_unread, rows))


@pytest.mark.parametrize("code", ["%01", "%0C"])
def test_a_spelling_in_tei_cannot_stand_for_a_control_character(code):
    assert read(tei(f'<p><hi rend="before:{code} after:%25">a</hi></p>'), "a.xml").rows == (f"{code}a%",)
