"""Transcripts in spreadsheets."""

import csv
from functools import partial
from pathlib import Path

import pytest

from scriven.errors import FileError
from scriven.formats.transcript_options import TranscriptOptions, UnclearColumn
from scriven.formats.transcripts import parse_transcript
from tests.support.documents import delimited, ods, unzipped, xlsx, zipped

ONE, TWO, THREE = 'Chère Madame, he said "yes"; so', "=£5 for 1/2 a year", "your servant"
HEADS = ["page", "line", "text"]
BODY = [["1r", 1, ONE], ["1r", 2, TWO], ["1v", 1, THREE]]
PAGES = [("1r", ONE, TWO), ("1v", THREE)]


def pages(data, name="a.csv", column=""):
    found = parse_transcript(data, Path(name), TranscriptOptions(column))
    return [(page.label, *page.rows) for page in found.pages]


@pytest.mark.parametrize(
    ("name", "save"),
    [
        ("a.csv", delimited),
        ("a.CSV", partial(delimited, separator=";", encoding="cp1252", lineterminator="\r")),
        ("a.csv", partial(delimited, encoding="utf-8-sig", quoting=csv.QUOTE_ALL)),
        ("a.csv", lambda rows: b"sep=;\r\n" + delimited(rows, ";")),
        ("a.tsv", partial(delimited, separator="\t", encoding="utf-16")),
        ("a.xlsx", xlsx),
        ("a.ods", ods),
    ],
)
@pytest.mark.parametrize(
    "rows",
    [
        [HEADS, *BODY],
        [
            ["Letters, 1750"],
            [],
            ["", " Folio", "Line No.", "Transcription ", "Notes"],
            *(["", *row, "a b"] for row in BODY),
        ],
        [["Text", "Zeile", "Seite"], *(row[::-1] for row in (BODY[1], BODY[2], BODY[0])), ["", "", ""]],
        [HEADS, BODY[0], ["", 2.0, TWO], HEADS, BODY[2]],
        [HEADS, ["-"], BODY[0], ['"', 2, TWO], BODY[2]],
        [["image", "text"], ["1r", f"{ONE}\n{TWO}"], ["1v", THREE]],
    ],
    ids=["clean", "title and notes", "reordered", "merged cells", "ditto", "a cell a page"],
)
def test_a_table_as_spreadsheets_save_it(name, save, rows):
    if save is ods:
        rows = [[str(cell).replace("\n", "<line-break/>") for cell in row] for row in rows]
    if save is xlsx:  # a cell that starts with = would be a formula
        data = save([[str(cell).replace("=", "~") for cell in row] for row in rows])
        data = zipped({name: part.replace("~", "=") for name, part in unzipped(data).items()})
    assert pages(data if save is xlsx else save(rows), name) == PAGES


def test_a_spreadsheet_saved_as_text_is_a_table_and_other_text_with_tabs_is_not():
    assert pages(delimited([HEADS, *BODY], "\t", "utf-16"), "a.txt") == PAGES
    assert pages(b"paid\t3s\nowed\t4s", "a.txt") == [("", "paid 3s", "owed 4s")]


def test_tables_without_known_headings():
    rows = [[1, number, text] for number, text in enumerate((ONE, TWO, THREE))]
    assert pages(delimited(rows)) == pages(delimited([["lap", "sor", "szöveg"], *rows])) == [("1", ONE, TWO, THREE)]
    assert pages(f"{ONE}\n{THREE}".encode()) == pages(delimited([[ONE], [THREE]])) == [("", ONE, THREE)]
    assert pages(b'line\ttext\n1\t"Go, he said\n2\tand went', "a.tsv") == [("", '"Go, he said', "and went")]


def test_pages_that_share_a_label_stay_apart():
    rows = [HEADS, [1, 1, "a b"], [2, 1, "c d"], [1, 1, "e f"]]
    assert pages(delimited(rows)) == [("1", "a b"), ("2", "c d"), ("1", "e f")]


@pytest.mark.parametrize("column", ["Modern", "3", "c"])
def test_an_unclear_column_is_asked_for(column):
    data = delimited([["page", "original", "modern"], [1, "ye olde shoppe", "the old shop"]])
    with pytest.raises(UnclearColumn, match=r"--column .* 2 original “ye olde shoppe”, 3 modern"):
        pages(data)
    with pytest.raises(UnclearColumn, match="no column 'nope'"):
        pages(data, column="nope")
    assert pages(data, column=column) == [("1", "the old shop")]


def test_sheets_are_pages_and_one_without_text_is_named():
    data = xlsx(About=[["made in May"]], f1=[["text"], [ONE], [1750]], f2=[["text"], [THREE]])
    assert pages(data, "a.xlsx") == [("f1", ONE, "1750"), ("f2", THREE)]
    assert "sheet About" in parse_transcript(data, Path("a.xlsx")).warnings[0]


def with_sheet(change):
    parts = unzipped(xlsx([HEADS, *BODY]))
    return zipped(parts | {"xl/worksheets/sheet2.xml": change(parts["xl/worksheets/sheet2.xml"])})


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.csv", lambda: b'line,text\n1,"cut sho', "cut short"),
        ("a.csv", lambda: b"line,text\n1,Sir, I am", "more cells than there are headings"),
        ("a.csv", lambda: "line,text\n1,Привет".encode("cp1251"), "encoding is in doubt"),
        ("a.tsv", lambda: b"line_num\tleft\ttop\tconf\ttext\n1\t2\t3\t90\tSir", "recogniser's table"),
        ("a.xlsx", lambda: xlsx([HEADS])[:-30], "damaged"),
        ("a.xlsx", lambda: with_sheet(lambda xml: xml[:-40]), "damaged"),
        ("a.xlsx", lambda: with_sheet(lambda xml: f'<!DOCTYPE w [<!ENTITY a "b">]>{xml}'), "declares entities"),
        ("a.xlsx", lambda: with_sheet(lambda xml: xml.replace('<row r="4"', '<row r="999999999"')), "more than"),
        ("a.ods", lambda: ods([["x" * 9999]]).replace(b"PK\1\2", b"PK\0\0"), "damaged"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(name, data, cause):
    with pytest.raises(FileError, match=f"{name}: .*{cause}"):
        pages(data(), name)


@pytest.mark.parametrize(
    ("limit", "save"), [("xlsx.MAX_XML_BYTES", xlsx), ("archives.MAX_XML_BYTES", ods), ("tables.MAX_TEXT_BYTES", ods)]
)
def test_a_table_is_measured_unpacked(monkeypatch, limit, save):
    monkeypatch.setattr(f"scriven.formats.transcripts.{limit}", 20_000)
    with pytest.raises(FileError, match="the limit is"):
        pages(save([["a b " * 8000]]), "a.xlsx")
