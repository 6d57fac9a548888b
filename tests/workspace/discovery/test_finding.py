"""Folders as people have them."""

import json
import os
import pickle
import subprocess
import sys
import unicodedata

import pytest

import scriven as api
from scriven.errors import FileError
from scriven.workspace.discovery import choosing, finding, pairing
from scriven.workspace.discovery.finding import find_files, find_pages
from scriven.workspace.storage.loading import find_image, read_page
from scriven.workspace.storage.open_page import OpenPage
from scriven.workspace.storage.scan import Scan
from tests.support.files import HOCR, alto, page_at, put, scan, scriven, small_with, source_at, texts
from tests.support.marking import mark

STUB = '<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2013-07-15"><Page/></PcGts>'
SMALL = ["Title", "one two", "three four"]


def stems(*paths):
    return [source.stem for source in find_pages(paths)]


def retype(path, text):
    opened = OpenPage(source_at(path))
    opened.edit("retype", lambda page: page.lines[0].set_text(text))
    opened.save()


def test_names_order_and_what_is_no_page(tmp_path):
    for name in ("b/001.png", "a/001.png", "a/001.xml", "p10.png", "p2.JPEG", "only.xml", ".scriven/x.xml", "._p2.png"):
        put(tmp_path, name)
    for name in ("p2.points.jsonl", "p2.xml.conflict-1", "p2.conflict-1.xml", "metadata.xml", "index.html", "a.txt"):
        put(tmp_path, name, "<other/>")
    (tmp_path / "a/loop").symlink_to(tmp_path)
    assert stems(tmp_path) == ["only", "p2", "p10", "a/001", "b/001"]
    assert stems(tmp_path / "a", tmp_path / "b", tmp_path / "a/001.xml") == ["a/001", "b/001"]


def test_a_large_folder_is_paired_without_opening_a_file(tmp_path, monkeypatch):
    for number in range(300):
        for name in (f"a/{number}.jpg", f"a/page/{number}.xml", f"b/{number}.xml"):
            put(tmp_path, name, "")
    opened = []
    for module in (choosing, finding, pairing):
        monkeypatch.setattr(module, "sniff", opened.append)
    assert (len(stems(tmp_path)), opened) == (600, [])


def test_finding_and_reading_load_no_arrays(tmp_path):
    put(tmp_path, "a.png"), put(tmp_path, "b.png"), put(tmp_path, "b.xml", alto())
    script = (
        "import scriven, sys; [*scriven.open_pages(sys.argv[1])]; print({'numpy', 'cv2', 'shapely'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", script, tmp_path], text=True) == "set()\n"


def test_a_source_can_go_to_another_process(tmp_path):
    put(tmp_path, "a.png"), put(tmp_path, "a.xml", alto())
    assert pickle.loads(pickle.dumps(source_at(tmp_path))).original == tmp_path / "a.xml"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("small.xml", alto()),
        ("alto/small.xml", alto()),
        ("ocr-7.xml", alto()),
        ("small.hocr", HOCR),
        ("small.xml", small_with("2019-07-15", "2010-03-19")),
    ],
    ids=range(5),
)
def test_an_import_is_saved_beside_its_untouched_original(tmp_path, name, content):
    image, original = put(tmp_path, "small.png"), put(tmp_path, name, content)
    retype(tmp_path, "mine")
    assert original.read_text() == content
    for path in (tmp_path, original, image):
        source = source_at(path)
        page = read_page(source)
        assert (source.stem, source.record) == ("small", original.with_suffix(".page.xml"))
        assert (page.schema_year, texts(page)[0], find_image(source, page)) == (2019, "mine", image)


def test_the_file_with_content_is_the_page(tmp_path):
    put(tmp_path, "a.png"), put(tmp_path, "a.xml", alto()), put(tmp_path, "page/a.xml", STUB)
    assert texts(page_at(tmp_path)) == ["from the alto"]
    put(tmp_path, "page/a.xml")
    assert texts(page_at(tmp_path)) == SMALL
    assert texts(page_at(tmp_path / "a.xml")) == ["from the alto"]


def test_other_xml_of_the_same_name_is_left_alone(tmp_path):
    put(tmp_path, "a.png"), put(tmp_path, "a.xml", "<TEI/>")
    assert source_at(tmp_path).record.name == "a.page.xml"


@pytest.mark.parametrize(
    ("xml", "image", "written"),
    [
        ("a.xml", "a.JPEG", ""),
        ("a.xml", "a.png", "a.tif"),
        ("a.xml", "scan [1].png", "/gone/scan [1].png"),
        ("a.xml", "scan 1.png", "C:\\Users\\me\\scan 1.png"),
        ("a.xml", "scans/b.png", "scans\\b.png"),
        ("a.xml", "scan 1.png", "scan%201.png"),
        ("page/a.xml", "b.png", "b.png"),
        ("page/a.xml", "images/a.png", "a.png"),
        ("GT/a.xml", "IMG/b.png", "IMG/b.png"),
        ("a.xml", unicodedata.normalize("NFD", "é.png"), "é.png"),
        ("copy.xml", "copy.png", "small.png"),
    ],
)
def test_the_image_is_found(tmp_path, xml, image, written):
    put(tmp_path, xml, small_with("small.png", written)), put(tmp_path, image)
    for path in (tmp_path, tmp_path / xml):
        source = source_at(path)
        assert find_image(source, read_page(source)) == tmp_path / image


def test_a_missing_image_says_where_it_was_sought(tmp_path):
    source = source_at(put(tmp_path, "page/a.xml"))
    with pytest.raises(FileError, match=f"looked for small.png in {tmp_path}/page, {tmp_path}"):
        find_image(source, read_page(source))


def test_another_size_warns_unless_it_is_one_factor(tmp_path):
    put(tmp_path, "a.xml")
    scan((200, 150)).save(tmp_path / "a.png")
    source = source_at(tmp_path)
    page = read_page(source)
    assert (Scan(source, page).warning(), Scan(source, page).grey().shape) == (None, (300, 400))
    scan((400, 290)).save(tmp_path / "a.png")
    assert "400 × 290 but the XML says 400 × 300" in Scan(source, page).warning()


def test_a_mets_workspace_has_one_page_for_each_leaf(tmp_path):
    files = {"IMG": "{}.png", "BIN": "b{}.png", "GT-PAGE": "g{}.xml", "OCR": "o{}.xml"}
    groups = leaves = ""
    for group, name in files.items():
        groups += f'<fileGrp USE="{group}">'
        for leaf in "xy":
            put(tmp_path, f"{group}/{name.format(leaf)}")
            groups += f'<file ID="{group}{leaf}"><FLocat x:href="{group}/{name.format(leaf)}"/></file>'
        groups += "</fileGrp>"
    for leaf in "yx":
        leaves += "<div>" + "".join(f'<fptr FILEID="{group}{leaf}"/>' for group in files) + "</div>"
    body = f'<fileSec>{groups}</fileSec><structMap TYPE="PHYSICAL"><div>{leaves}</div></structMap>'
    mets = put(tmp_path, "mets.xml", f'<mets xmlns:x="http://www.w3.org/1999/xlink">{body}</mets>')
    for path in (mets, tmp_path):
        assert [(page.stem, page.record.name) for page in find_pages([path])] == [
            ("IMG/y", "gy.xml"),
            ("IMG/x", "gx.xml"),
        ]


def workspace(folder, files, href="{}"):
    """A METS file for one page, with a group for each file, named like the file's folder."""
    groups = "".join(
        f'<fileGrp USE="{name.partition("/")[0]}">'
        f'<file ID="f{number}"><FLocat href="{href.format(name)}"/></file></fileGrp>'
        for number, name in enumerate(files)
    )
    pointers = "".join(f'<fptr FILEID="f{number}"/>' for number in range(len(files)))
    return put(folder, "mets.xml", f"<mets>{groups}<structMap><div>{pointers}</div></structMap></mets>")


def unused(folder):
    return {os.path.relpath(each.file, folder): each.cause for each in find_files([folder]).unused()}


@pytest.mark.parametrize("rival", ["OCR-D-OCR-gt4histocr", "OCR-D-OCR-CALA-gt", "OCR-D-GT-SEG-OCR", "LENGTH"])
@pytest.mark.parametrize(
    ("group", "truth", "text"), [("OCR-D-GT-PAGE", None, "Title"), ("ground_truth", alto(), "from")]
)
def test_ground_truth_wins_over_groups_that_are_named_like_it(tmp_path, rival, group, truth, text):
    put(tmp_path, "IMG/p.png"), put(tmp_path, f"{group}/g.xml", truth)
    put(tmp_path, f"{rival}/o.xml", small_with("Title", "Tltle"))
    workspace(tmp_path, ["IMG/p.png", f"{group}/g.xml", f"{rival}/o.xml"])
    assert (texts(page_at(tmp_path))[0].split()[0], unused(tmp_path)) == (text, {})
    (tmp_path / group / "g.xml").unlink()
    assert "g.xml, which is not here" in unused(tmp_path)["mets.xml"]


@pytest.mark.parametrize("href", ["{}", "file://{}", "file://HERE/{}", "file:///gone/{}", "https://example.org/a/{}"])
def test_mets_links_are_urls(tmp_path, href):
    image, record = put(tmp_path, "IMG/p 1.png"), put(tmp_path, "GT/é%41.xml")
    source = source_at(
        workspace(tmp_path, ["IMG/p%201.png", "GT/%C3%A9%2541.xml"], href.replace("HERE", str(tmp_path)))
    )
    assert (source.stem, source.image, source.record) == ("IMG/p 1", image, record)


def test_a_mets_file_may_list_a_scan_outside_its_folder(tmp_path):
    image = put(tmp_path, "scans/p.png")
    assert source_at(workspace(tmp_path / "work", ["../scans/p.png"])).image == image


@pytest.mark.parametrize("group", ["OCR-D-IMG-CROP", "OCR-D-DESKEW", "STEP2", "THUMBS"])
def test_a_derived_image_does_not_stand_in_for_the_scan(tmp_path, group):
    put(tmp_path, f"{group}/small.png")
    workspace(tmp_path, ["IMG/small.tif", f"{group}/small.png", f"{group}/small.xml"])
    assert (stems(tmp_path), list(unused(tmp_path))) == ([], [f"{group}/small.png"])
    put(tmp_path, f"{group}/small.xml", small_with("small.png", "IMG/small.tif"))
    with pytest.raises(FileError, match=r"its image is missing: looked for .*IMG/small\.tif"):
        find_image(source_at(tmp_path), page_at(tmp_path))


def test_another_size_of_the_scan_does_stand_in(tmp_path):
    put(tmp_path, "BIN/p.png"), put(tmp_path, "DEFAULT/p.png")
    assert stems(workspace(tmp_path, ["BIN/p.png", "MAX/p.png", "DEFAULT/p.png"])) == ["DEFAULT/p"]


def test_a_scan_with_an_unusual_suffix_is_known_by_its_content(tmp_path):
    kinds = {"a.jfif": "JPEG", "b.jpf": "JPEG2000", "c.gif": "GIF", "d.dat": "BMP", "e": "PNG", "f.001": "TIFF"}
    for name, kind in kinds.items():
        scan().save(tmp_path / name, kind)
        put(tmp_path, f"{name if name == 'f.001' else name[0]}.txt", "text")
    os.mkfifo(tmp_path / "pipe")
    sources = find_pages([tmp_path])
    assert [source.stem for source in sources] == ["a", "b", "c", "d", "e", "f.001"]
    assert all(source.transcript and Scan(source, read_page(source)).grey().shape == (300, 400) for source in sources)
    assert (stems(tmp_path / "d.dat"), unused(tmp_path)) == (["d"], {})


def test_every_scan_or_transcript_that_no_page_took_is_named(tmp_path):
    for name in ("a.png", "a.gif", "a.pdf"):
        put(tmp_path, name)
    for name in ("a.gt.txt", "a.txt", "a.docx", "b.txt", "README.txt", "a.json", "more.zip"):
        put(tmp_path, name, "text")
    put(tmp_path, "a.xml", "<TEI/>"), put(tmp_path, "edition.xml", "<TEI/>"), put(tmp_path, "mets.xml", "<mets>")
    put(tmp_path, "c.bin", b"\0\0\0\x18ftypheic"), scan().save(tmp_path / "a.png.bak", "PNG")
    causes = {
        **{
            "a.gif": "a.png has the same name",
            "a.pdf": "a.png has the same name",
            "c.bin": "image format",
            "a.png.bak": "backup",
        },
        **{
            "a.txt": "a.gt.txt is read",
            "a.docx": "a.gt.txt is read",
            "more.zip": "a zip",
            "mets.xml": "broken XML",
        },
        **dict.fromkeys(("b.txt", "a.xml", "edition.xml"), "no page took"),
    }
    found = unused(tmp_path)
    assert (stems(tmp_path), set(found)) == (["a"], set(causes))
    assert all(cause in found[name] for name, cause in causes.items())


def test_commands_name_unused_files_but_not_those_that_they_were_given(tmp_path):
    put(tmp_path, "small.png"), put(tmp_path, "small.xml"), put(tmp_path, "b.zip", "PK")
    listing = put(tmp_path, "list.txt", ".")
    said = scriven("status", "-l", listing).stderr
    assert "b.zip: it is a zip; unpack it with scriven import" in said
    assert "list.txt" not in said
    for number in range(12):
        put(tmp_path, f"{number}.txt", "text")
    assert "and 4 more files" in scriven("status", tmp_path).stderr
    kinds = [json.loads(row)["kind"] for row in scriven("check", tmp_path, "--json").stdout.splitlines()]
    assert kinds.count("unused") == [found.kind for found in api.check(tmp_path)].count("unused") == 14


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_list_of_files(tmp_path, encoding):
    put(tmp_path, "d/é.png"), put(tmp_path, "d/b.xml"), put(tmp_path, "d/unlisted.png")
    listing = put(tmp_path, "list.txt", '# pages\r\nd\\é.png \r\n\r\n"d/b.xml"\r\n'.encode(encoding))
    assert [source.stem for source in find_pages([], [listing])] == ["é", "b"]


@pytest.mark.parametrize("name", ["a.txt", "a.gt.txt", "txt/a.txt"])
def test_a_transcript_is_paired_and_prose_is_no_line(tmp_path, name):
    scan((800, 600)).save(tmp_path / "a.png")
    transcript = put(tmp_path, name, "one row of prose")
    assert (source_at(tmp_path).transcript, page_at(tmp_path).lines) == (transcript, [])


@pytest.mark.parametrize("name", ["a.png", "a.bin.png"])
def test_a_line_image_is_a_page_of_one_line(tmp_path, name):
    scan((400, 60)).save(tmp_path / name)
    put(tmp_path, "a.gt.txt", "one\t[p. 3] line\r\n".encode("utf-16"))
    (line,) = page_at(tmp_path).lines
    assert (line.text, line.outline[2]) == ("one [p. 3] line", (399, 59))


def test_each_page_of_a_tiff_is_a_page(tmp_path):
    scan().save(tmp_path / "a.tif", save_all=True, append_images=[scan((390, 300))])
    opened = OpenPage(find_pages([tmp_path])[1])
    opened.edit("mark", lambda page: mark(page, by="me"))
    opened.save()
    assert stems(tmp_path) == stems(tmp_path / "a.tif") == ["a_p001", "a_p002"]
    source = source_at(tmp_path / "a_p002.xml")
    assert Scan(source, read_page(source)).grey().shape == (300, 390)


def test_a_saved_page_of_a_tiff_keeps_its_name_and_frame(tmp_path):
    scan().save(tmp_path / "a.tif", save_all=True, append_images=[scan((100, 140)), scan(), scan()])
    put(tmp_path, "a_p002.xml", small_with("<Page ", '<Page custom="scriven {v:1; frame:2;}" '))
    found = [(source.stem, source.frame) for source in find_pages([tmp_path])]
    assert found == [("a_p001", 0), ("a_p001a", 1), ("a_p002", 2), ("a_p004", 3)]


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "no such file"), ("a.zip", "scriven import"), ("a.txt", "no image")]
)
def test_what_is_no_page_is_refused(tmp_path, name, cause):
    put(tmp_path, "a.zip", "PK"), put(tmp_path, "a.txt", "text")
    with pytest.raises(FileError, match=cause):
        find_pages([tmp_path / name])
