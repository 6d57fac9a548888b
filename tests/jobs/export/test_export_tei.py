"""`--format tei`, and its way back."""

import os
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from scriven.document.order import write_order
from scriven.document.origin import Origin, set_origin
from scriven.formats.tei_writer import tei_document
from scriven.formats.tei_writer.pages import tei_page
from scriven.formats.transcripts import parse_transcript, read_transcript
from tests.support.exporting import export, names, table, written
from tests.support.files import page_at, put, scriven, small_with, texts

ID = "{http://www.w3.org/XML/1998/namespace}id"
EDITORIAL = [
    ("to [Smith?] now", "unclear", "Smith"),
    ("to [John Smith?]", "unclear", "John Smith"),
    ("a [illegible] b", "gap[@reason='illegible']", ""),
    ("a (illegible) ???", "gap[@reason='illegible']", ""),
    ("a [?] b", "gap[@reason='illegible']", ""),
    ("gate[...] b", "gap", ""),
    ("a [torn] b", "gap[@reason='damage']", ""),
    ("a [blank] b", "space", ""),
    ("w[hi]ch", "w/{*}supplied", "hi"),
    ("a [supplied: the] b", "supplied", "the"),
    ("a [note: 5% <&>] b", "note[@type='editorial']", "5% <&>"),
    ("a [fol. 3r] b", "note[@type='editorial']", "fol. 3r"),
    ("teh [sic], b", "sic", "teh"),
    ("a ⟦struck out⟧ b", "del", "struck out"),
]


def tei_of(page):
    return b"".join(tei_document("title", [tei_page(page, "small", "1r", "small.png", "")]))


def rows_of(data, tmp_path):
    return list(parse_transcript(data, tmp_path / "a.xml").rows)


def test_every_line_and_word_points_at_its_zone(pages):
    out, _ = export(pages, "tei")
    root = etree.parse(out / "in.tei.xml")
    zones = {f"#{zone.get(ID)}": zone for zone in root.iter("{*}zone", "{*}surface")}
    assert [zones[lb.get("facs")].get("uly") for lb in root.iter("{*}lb")] == ["10", "110", "160"]
    assert [(w.text, zones[w.get("facs")].get("ulx")) for w in root.iter("{*}w")] == [("one", "10"), ("two", "99")]
    assert root.findtext(".//{*}hi[@rend='italic']/{*}w") == "two"
    graphic = zones[root.find(".//{*}pb").get("facs")].find("{*}graphic")
    assert (out / graphic.get("url")).read_bytes() == (pages / "small.png").read_bytes()


@pytest.mark.parametrize(("row", "path", "content"), EDITORIAL)
def test_editorial_matter_is_an_element_and_comes_back_as_it_was(tmp_path, row, path, content):
    data = tei_of(written([row]))
    body = etree.fromstring(data).find(".//{*}body")
    assert "".join(body.find(".//{*}" + path).itertext()) == content
    assert not set("".join(body.itertext())) & set("[]⟦⟧")
    assert rows_of(data, tmp_path) == [row]


@settings(max_examples=150, deadline=None)
@given(
    st.lists(st.sampled_from([*"ab  []()?⟦⟧-<&%.", "sic", "note:", "illegible", "שלום"]), max_size=14), st.booleans()
)
def test_any_text_comes_back(tmp_path_factory, parts, with_words):
    rows = [" ".join(["x", *"".join(parts).split()]), "last"]
    assert rows_of(tei_of(written(rows, with_words=with_words)), tmp_path_factory.getbasetemp()) == rows


@pytest.mark.parametrize(("first", "marked"), [("an exam-", False), ("an exam", True)])
def test_a_broken_word_is_one_word_on_two_lines(tmp_path, first, marked):
    page = written([first, "ple here"])
    page.lines[0].marks.broken = marked
    body = etree.fromstring(data := tei_of(page)).find(".//{*}body")
    assert [lb.get("break") for lb in body.iter("{*}lb")] == [None, "no"]
    assert [w.get("part") for w in body.iter("{*}w")] == [None, "I", "F", None]
    assert [pc.text for pc in body.iter("{*}pc")] == ([] if marked else ["-"])
    assert "".join(body.itertext()).split() == f"{first}ple here".split()
    assert rows_of(data, tmp_path) == [first, "ple here"]


def test_a_table_keeps_its_columns(tmp_path):
    rows = etree.fromstring(data := tei_of(table())).iter("{*}row")
    cells = [[("".join(cell.itertext()).strip(), cell.get("rows")) for cell in row] for row in rows]
    assert cells == [[("tall", "2"), ("", None), ("right", None)], [("middle", None), ("", None)]]
    assert rows_of(data, tmp_path) == ["tall", "right", "middle"]


def by_columns():
    page = table()
    write_order(page.element, [page.region(name).element for name in ("tall", "middle", "right")], "order")
    return page


def test_a_table_that_is_read_by_columns_comes_back_so(tmp_path):
    assert rows_of(tei_of(by_columns()), tmp_path) == texts(by_columns()) == ["tall", "middle", "right"]


def test_a_draft_does_not_come_back_as_truth(tmp_path):
    page = written(["a guess", "the truth"])
    set_origin(page.lines[0], Origin.DRAFT)
    assert rows_of(tei_of(page), tmp_path) == ["[draft] a guess", "the truth"]


def test_each_folder_has_a_file_whose_pages_name_their_scans(tmp_path):
    for name in ("vol 1/p 1", "vol 1/p#2", "box/vol 2/a"):
        put(tmp_path, f"in/{name}.png"), put(tmp_path, f"in/{name}.xml")
    out, _ = export(tmp_path / "in", "tei")
    assert names(out, "*.xml") == ["box/vol 2.tei.xml", "vol 1.tei.xml"]
    assert [page.label for page in read_transcript(out / "vol 1.tei.xml").pages] == ["p 1.png", "p#2.png"]
    assert etree.parse(out / "box/vol 2.tei.xml").find(".//{*}graphic").get("url") == "../box/vol%202/a.png"


def test_it_serves_as_the_transcript_of_its_scans(pages, tmp_path):
    put(pages, "small.xml", small_with("Title", "T[it]le [sic]"))
    out, _ = export(pages, "tei")
    root = etree.parse(pages / "small.xml")
    etree.strip_elements(root, "{*}TextEquiv", "{*}Word")
    put(tmp_path, "bare/small.png"), put(tmp_path, "bare/small.xml", etree.tostring(root))
    assert scriven("align", tmp_path / "bare", "--transcript", out / "in.tei.xml").exit_code == 0
    assert texts(page_at(tmp_path / "bare")) == texts(page_at(pages))


@pytest.mark.skipif("TEI_SCHEMA" not in os.environ, reason="needs jing, and the path of tei_all.rng in TEI_SCHEMA")
def test_it_is_valid(tmp_path):
    pages = [by_columns(), written([]), written(["an exam-", "ple"]), *(written([row]) for row, _, _ in EDITORIAL)]
    set_origin(pages[2].lines[0], Origin.DRAFT)
    files = [put(tmp_path, f"{number}.xml", tei_of(page)) for number, page in enumerate(pages)]
    done = subprocess.run(["jing", os.environ["TEI_SCHEMA"], *files], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")
