"""Which scans a transcript runs over, and the items that pages belong to."""

import os

import pytest

from scriven.workspace.discovery.finding import find_files, find_pages
from scriven.workspace.discovery.items import item_of
from tests.support.files import put, scan


def folder_of(folder, names):
    for name in names.split():
        put(folder, name, "<TEI/>" if name.endswith(".xml") else "")
    return folder


def transcripts(folder, *paths, **options):
    """A shared one is marked with a plus."""
    return {
        source.stem: os.path.relpath(file, folder) + "+" * (not source.transcript)
        for source in find_files(paths or [folder], **options).pages
        if (file := source.transcript or source.shared_transcript)
    }


@pytest.mark.parametrize(
    "name", ["p.docx", "P.TXT", "p.jpg.txt", "p.JPG.Docx", "p.odt", "p.rtf", "p.csv", "p.xlsx", "p.xml", "txt/p.tsv"]
)
def test_a_page_s_own_transcript_in_any_format_and_case(tmp_path, name):
    folder_of(tmp_path, f"p.jpg q.jpg {name}")
    assert transcripts(tmp_path) == transcripts(tmp_path, tmp_path / name) == {"p": name}
    assert find_files([tmp_path]).unused() == []


@pytest.mark.parametrize(
    ("names", "taken"),
    [
        (
            "l1.txt l12.docx l1_1.jpg l12_1.jpg L12-2.jpg",
            {"l1_1": "l1.txt+", "l12_1": "l12.docx+", "L12-2": "l12.docx+"},
        ),
        ("letter1.txt letter12_001.jpg letter12_002.jpg", {}),
        ("f12.txt f12r.jpg f12v.jpg f13r.jpg", {"f12r": "f12.txt+", "f12v": "f12.txt+"}),
        ("ann.txt bo.txt anne_1.jpg ann2.jpg", {"ann2": "ann.txt+"}),
        ("a.txt a_b.txt a_1.jpg a_b_1.jpg a_2.jpg a_2.txt", {"a_1": "a.txt+", "a_b_1": "a_b.txt+", "a_2": "a_2.txt"}),
        ("a.txt a.jpg a_2.jpg a2.jpg", {"a": "a.txt+", "a_2": "a.txt+"}),
        ("a.gt.txt a.jpg a_2.jpg", {"a": "a.gt.txt"}),
        ("a.txt a.jpg A.jpg", {"a": "a.txt"}),
        ("a.csv txt/a.txt a.jpg", {"a": "txt/a.txt"}),
        ("edition.xml README.txt LICENSE.txt notes.txt ~$ed.docx 1.jpg", {"1": "edition.xml+"}),
        ("edition.docx shelfmarks.csv images/1.jpg sub/2.jpg", {"images/1": "edition.docx+"}),
        ("letters.csv 1.jpg", {"1": "letters.csv+"}),
        ("README.txt metadata.csv plan.md 1.jpg", {}),
        ("one.txt two.txt 1.jpg", {}),
        ("edition.txt 1.jpg 1.txt 2.jpg", {"1": "1.txt"}),
        ("diary.txt diary/1.jpg cover.jpg", {"diary/1": "diary.txt+"}),
    ],
)
def test_the_scans_that_a_transcript_runs_over(tmp_path, names, taken):
    assert transcripts(folder_of(tmp_path, names)) == taken


def test_a_shared_transcript_is_found_from_any_of_its_files(tmp_path):
    folder_of(tmp_path, "a.txt a_10.jpg a_9.jpg b.txt b/1.jpg")
    assert list(transcripts(tmp_path, tmp_path / "a.txt")) == ["a_9", "a_10"]
    assert transcripts(tmp_path, tmp_path / "a_9.jpg") == {"a_9": "a.txt+"}
    assert transcripts(tmp_path, tmp_path / "b.txt") == {"b/1": "b.txt+"}
    assert find_files([tmp_path]).unused() == []


def test_a_file_given_for_another_use_is_no_transcript(tmp_path):
    folder_of(tmp_path, "words.txt 1.jpg")
    assert transcripts(tmp_path, given=[tmp_path / "words.txt"]) == {}


@pytest.mark.parametrize("name", ["a.txt", "a.tif.txt", "a.xml"])
def test_a_transcript_runs_over_the_file_of_its_name_and_no_further(tmp_path, name):
    scan().save(folder_of(tmp_path, f"{name} a_cover.jpg") / "a.tif", save_all=True, append_images=[scan((390, 300))])
    assert transcripts(tmp_path) == {"a_p001": f"{name}+", "a_p002": f"{name}+"}


def test_tei_is_found_among_more_files_than_are_opened(tmp_path):
    folder_of(tmp_path, " ".join(f"{number}.jpg {number}.xml" for number in range(201)))
    assert transcripts(tmp_path)["7"] == "7.xml"


def test_a_page_s_item_is_its_file_or_its_shared_transcript_or_its_folder(tmp_path):
    folder_of(tmp_path, "1.jpg box/images/2.jpg box/l.txt box/l_1.jpg box/l_2.jpg box/v.txt")
    scan().save(tmp_path / "box/v.tif", save_all=True, append_images=[scan((390, 300))])
    assert [item_of(source) for source in find_pages([tmp_path])] == [
        (tmp_path.name, "folder"),
        *[("box/l.txt", "transcript")] * 2,
        *[("box/v.tif", "file")] * 2,
        ("box", "folder"),
    ]
