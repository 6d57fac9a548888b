"""What other tools need of the files that we write."""

import json

import numpy as np
import pytest
from PIL import ExifTags, Image

from scriven.document import custom
from tests.support.exporting import decide, export
from tests.support.files import page_at, put, scan, scriven, small_with
from tests.support.marking import mark

DOCUMENTS = [("page",), ("page", "--strict"), ("alto",)]


@pytest.mark.parametrize("options", DOCUMENTS[:2])
@pytest.mark.parametrize(
    "tags", ["structure {type:gloss;} scriven {v:1; by:me;}", "scriven {v:1; by:me;} structure {type:gloss; score:1;}"]
)
def test_a_type_is_the_last_field(pages, options, tags):
    put(pages, "small.xml", small_with('id="c"', f'id="c" custom="{tags}"'))
    line = page_at(export(pages, *options)[0]).line("c")
    assert line.custom.endswith("type:gloss;}")
    assert dict(custom.read_tags(line.custom)) == dict(custom.read_tags(tags))


def test_marks_go_before_a_type_in_the_record_too(pages):
    put(pages, "small.xml", small_with('id="c"', 'id="c" custom="structure {type:gloss;}"'))
    decide(pages, lambda page: mark(page.line("c"), by="me"))
    assert page_at(pages).line("c").custom == "scriven {v:1; by:me;} structure {type:gloss;}"


def test_the_words_of_a_numbered_line_are_numbered(pages):
    def numbers(line):
        return [custom.read_tag(word.custom, "readingOrder").get("index") for word in line.words]

    assert numbers(page_at(export(pages, "page")[0]).line("a")) == [None, None]
    assert numbers(page_at(export(pages, "page", "--strict")[0]).line("a")) == ["0", "1"]
    assert scriven("align", pages, "--method", "solver").exit_code == 0
    assert (numbers(page_at(pages).line("b")), numbers(page_at(pages).line("c"))) == (["0", "1"], [None])


def with_orientation(image, path, orientation):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = orientation
    image.save(path, exif=exif)


@pytest.mark.parametrize("options", DOCUMENTS)
@pytest.mark.parametrize(
    ("name", "save"),
    [
        ("small.jpg", lambda path: scan((800, 600)).save(path)),
        ("small.tif", lambda path: scan((800, 600)).save(path)),
        ("small.jpg", lambda path: with_orientation(scan(), path, 6)),
        ("small.jpg", lambda path: with_orientation(scan().rotate(90, expand=True), path, 6)),
        ("small.jpg", lambda path: with_orientation(scan().rotate(180), path, 3)),
    ],
    ids=["larger", "larger TIFF", "turn ignored", "turn applied", "half a turn"],
)
def test_the_image_fits_the_coordinates_whether_or_not_a_tool_heeds_exif(tmp_path, options, name, save):
    save(put(tmp_path, "in/small.xml", small_with("small.png", name)).with_name(name))
    out, _ = export(tmp_path / "in", *options)
    image = Image.open(out / page_at(out).image_name)
    assert (image.size, image.getexif().get(ExifTags.Base.Orientation)) == ((400, 300), None)
    assert np.corrcoef(np.asarray(image.convert("L")).ravel(), np.asarray(scan()).ravel())[0, 1] > 0.9


def test_an_image_of_other_proportions_gives_the_page_its_size(pages):
    scan().crop((0, 0, 400, 220)).save(pages / "small.png")
    out, said = export(pages, "page", "--strict")
    assert (page_at(out).size, "400 × 220" in said) == ((400, 220), True)


@pytest.mark.parametrize("options", [*DOCUMENTS, ("csv",), ("html",)])
def test_a_label_may_hold_what_xml_cannot(pages, options):
    tag = r'custom="structure {type:a\u001bb\ud800\uffff;}"'
    put(pages, "small.xml", small_with('id="c"', f'id="c" {tag}', 'id="r1"', f'id="r1" {tag}'))
    assert "Exported 3 lines" in export(pages, *options)[1]


def test_no_column_of_an_image_folder_holds_only_dates(tmp_path):
    for name, text in (("1755-10-26", "1755-10-27"), ("letter", "Sir")):
        put(tmp_path, f"in/{name}.gt.txt", text)
        scan().crop((0, 110, 400, 150)).save(tmp_path / f"in/{name}.png")
    out, _ = export(tmp_path / "in", "imagefolder")
    rows = [json.loads(path.read_text()) for path in out.glob("*/metadata.jsonl")]
    assert {row["page"]: row["text"] for row in rows} == {"./1755-10-26": "1755-10-27 ", "letter": "Sir"}


@pytest.mark.parametrize(("text", "symbols"), [("كَتَ بَ", [*"كَتَ", "<space>", *"بَ"]), ("q̃ a", ["q̃", "<space>", "a"])])
def test_pylaias_symbols_survive_its_reversal_of_right_to_left_text(pages, text, symbols):
    decide(pages, lambda page: page.line("c").set_text(text))
    out, _ = export(pages, "pylaia")
    assert (out / "train.txt").read_text().splitlines()[0].split()[1:] == symbols
    assert set(symbols) <= set((out / "syms.txt").read_text().split())
