"""`--format html`: the edition's files, and what a real browser makes of them."""

import os
import shutil
import subprocess
from urllib.parse import quote, unquote

import pytest
from lxml import html

from scriven.document.decisions import accept, flag
from scriven.document.origin import Origin, set_origin
from scriven.jobs import export as exporting
from tests.support.exporting import export, names, table, written
from tests.support.files import put, scriven

HOSTILE = "</script><img/src=x/onerror=document.title=1>"
needs_browser = pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edition") / "in"
    first = written(["the Café was an exam-", "ple of w[hi]ch", f"{HOSTILE} שָׁלוֹם"])
    accept(first.lines[0], "ann"), accept(first.lines[1], "bo", in_bulk=True), flag(first.lines[2], HOSTILE, HOSTILE)
    second = written(["another example", "cafe"], with_words=False)
    set_origin(second.lines[0], Origin.DRAFT)
    second.marks.label = second.marks.credit = HOSTILE
    for name, page in {"letters/p #1": first, "letters/p2": second, "accounts/1": table()}.items():
        put(folder, f"{name}.png"), put(folder, f"{name}.xml", page.to_bytes())
    return export(folder, "html")[0]


def browse(file, fragment, profile):
    """The page once its script has run."""
    quiet = ("gpu", "quic", "background-networking", "component-update", "sync")
    flags = ["--headless", "--no-first-run", f"--user-data-dir={profile}", *(f"--disable-{name}" for name in quiet)]
    flags += ["--no-sandbox"] * (os.geteuid() == 0)
    command = ["chromium", *flags, "--virtual-time-budget=5000", "--dump-dom", f"{file.as_uri()}#{fragment}"]
    return html.fromstring(subprocess.run(command, capture_output=True, encoding="utf-8", timeout=240).stdout)


def rows(document, section):
    return [[cell.text_content().strip() for cell in row] for row in document.xpath(f"//*[@id='{section}']//tbody/tr")]


def test_the_contents_give_progress_by_item_and_reviewer(edition):
    contents = html.parse(edition / "index.html")
    assert rows(contents, "items") == [
        ["accounts", "1", "3", "0", "0", "0", "0", "0%"],
        ["letters", "2", "5", "1", "1", "1", "1", "40%"],
    ]
    assert rows(contents, "reviewers") == [
        [HOSTILE, "1", "0", "0", "1", "0"],
        ["ann", "1", "1", "0", "0", "0"],
        ["bo", "1", "0", "1", "0", "0"],
    ]


def test_every_link_leads_to_a_file_and_text_stays_text(edition):
    for file in (edition / "index.html", *edition.glob("pages/*/*.html")):
        document = html.fromstring(file.read_bytes())
        links = [link for link in document.xpath("//@href|//@src") if not link.startswith("#")]
        assert all((file.parent / unquote(link)).is_file() for link in links)
        assert (len(document.xpath("//script")), document.xpath("//@onerror")) == (1, [])


def test_drafts_and_tables_show_as_such(edition):
    page = html.parse(edition / "pages/letters/p2.html")
    assert [line.text_content() for line in page.xpath("//div[@class='line open draft']/p")] == ["another example"]
    cells = html.parse(edition / "pages/accounts/1.html").iter("td")
    assert [cell.text_content() for cell in cells] == ["tall", "", "right", "middle", ""]


def test_a_page_that_cannot_be_read_is_passed_over(many, tmp_path):
    out, _ = export(many, "html")
    put(many, "2.png", (many / "2.png").read_bytes()[:200])
    assert scriven("export", many, "--format", "html", "--out", out).exit_code == 1
    assert html.parse(out / "pages/1.html").xpath("//a[@rel]/@href") == ["../pages/0.html", "../pages/3.html"]
    assert not names(out, "2.*")


def test_a_page_that_lies_on_its_side_is_shown_upright(pages):
    page = written(["one two"], degrees=-90)
    page.marks.turn = 90
    put(pages, "small.xml", page.to_bytes())
    out, _ = export(pages, "html")
    for file in ("pages/small.html", "proof.html"):
        assert html.parse(out / file).xpath("//@viewbox|//@transform") == ["0 0 300 400", "translate(299 0) rotate(90)"]
    assert len({label.get("y") for label in html.parse(out / "proof.html").iter("text")}) == 1


def test_a_large_collection_has_an_edition_and_no_proof(many, monkeypatch):
    assert "proof.html" in names(export(many, "html")[0], "*")
    monkeypatch.setattr(exporting, "_MOST_PROOF_PAGES", 5)
    out, _ = export(many, "html")
    assert (len(names(out / "pages", "*")), names(out, "proof.html")) == (6, [])


@needs_browser
def test_the_search_finds_a_broken_word_and_marks_a_draft(edition, tmp_path):
    results = browse(edition / "index.html", "q=EXAMPLE", tmp_path).get_element_by_id("results")
    assert [mark.text for mark in results.iter("mark")] == ["exam- ple", "example"]
    assert [hit.findtext(".//small") for hit in results.iter("li")] == [None, "draft"]
    assert (results.findtext(".//li[2]//bdi"), results.xpath(".//img")) == (f"letters · {HOSTILE}", [])
    assert results.find(".//a").get("href") == "pages/letters/p%20%231.html#q=EXAMPLE&word=4"


@needs_browser
@pytest.mark.parametrize(("query", "lit"), [("cafe was an example of which", "1234567"), ("שלום", "9")])
def test_hits_light_up_on_the_scan(edition, tmp_path, query, lit):
    page = browse(edition / "pages/letters/p #1.html", f"q={quote(query)}", tmp_path)
    assert page.xpath("//polygon[@class='hit current']/@data-word") == list(lit)
    assert page.xpath("//article//*[contains(@class, 'hit')]/@data-word") == list(lit)
