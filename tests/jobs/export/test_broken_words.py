"""A word that is broken over two lines, in ALTO."""

import pytest
from lxml import etree

from scriven.document.broken_words import broken_words
from scriven.formats.alto_reader import import_alto
from scriven.formats.alto_writer import write_alto
from tests.support.exporting import export, written
from tests.support.files import invalid, page_at, put, texts


def wholes(page):
    return [broken.whole for broken in broken_words(page)]


@pytest.mark.parametrize(
    ("rows", "marked", "part", "hyphen", "whole"),
    [
        (["an exam-", "ple here"], False, "exam", "-", "example"),
        (["ein Bei⸗", "⸗spiel"], False, "Bei", "⸗", "Beispiel"),
        (["an exam", "ple here"], True, "exam", "", "example"),
        (["a well-", "known man"], True, "well", "-", "well-known"),
        (["to Jean-", "Pierre"], False, "Jean", "-", "Jean-Pierre"),
        (["an exam\xad", "ple"], False, "exam\xad", "", "example"),
    ],
)
def test_alto_keeps_a_broken_word_and_gives_it_back(pages, rows, marked, part, hyphen, whole):
    page = written(rows)
    page.lines[0].marks.broken = marked
    put(pages, "small.xml", page.to_bytes())
    out, _ = export(pages, "alto")
    first, second = etree.parse(out / "small.xml").iter("{*}TextLine")
    assert [first[-2].get(name) for name in ("CONTENT", "SUBS_TYPE", "SUBS_CONTENT")] == [part, "HypPart1", whole]
    assert (etree.QName(first[-1]).localname, first[-1].get("CONTENT")) == ("HYP", hyphen)
    assert [second.find("{*}String").get(name) for name in ("SUBS_TYPE", "SUBS_CONTENT")] == ["HypPart2", whole]
    assert (texts(page_at(out)), wholes(page_at(out))) == (rows, [whole])


@pytest.mark.parametrize("rows", [["a dash -", "then"], ["1755-", "1756"], ["pages ix-", "12"], ["no", "break"]])
def test_other_dashes_break_no_word(rows):
    assert wholes(written(rows)) == []


def test_a_word_may_go_on_overleaf(pages, shared):
    put(pages, "small.xml", written(["an exam-", "ple over-"]).to_bytes())
    data = (export(pages, "alto")[0] / "small.xml").read_bytes()
    assert (data.count(b"<HYP "), data.count(b"SUBS_CONTENT"), invalid(data, shared, "alto-4-4")) == (2, 2, [])


def test_a_trainer_finds_the_hyphen_in_its_word(pages):
    put(pages, "small.xml", written(["an exam-", "ple"]).to_bytes())
    data = (export(pages, "alto", "--training")[0] / "small.xml").read_text()
    assert 'CONTENT="exam-"' in data
    assert "<HYP" not in data


@pytest.mark.parametrize(
    ("rows", "regular", "stated"),
    [(["der Zuk-", "ker ist"], "Zukker", "Zucker"), (["an exam-", "ple, then"], "example,", "example")],
)
def test_a_whole_word_that_its_parts_do_not_spell_is_kept_until_one_changes(rows, regular, stated):
    given = write_alto(written(rows)).replace(f'"{regular}"'.encode(), f'"{stated}"'.encode())
    page = import_alto(etree.fromstring(given))
    assert (texts(page), write_alto(page).count(f'SUBS_CONTENT="{stated}"'.encode())) == (rows, 2)
    page.lines[1].set_text("ber")
    assert wholes(page) == [rows[0].split()[-1][:-1] + "ber"]


def test_the_whole_of_a_word_that_goes_on_overleaf_is_kept():
    given = write_alto(written(["an exam-"])).replace(b'"HypPart1"', b'"HypPart1" SUBS_CONTENT="example"')
    assert wholes(import_alto(etree.fromstring(given))) == ["example"]
