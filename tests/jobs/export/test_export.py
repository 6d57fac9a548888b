import csv
import json
import unicodedata

import numpy as np
import pytest
from lxml import html
from PIL import Image

from scriven.document import decisions
from scriven.document.tables import cell_of
from scriven.formats.datasets import plain_names, split_pages
from scriven.workspace.discovery.finding import find_pages
from scriven_samples import copy_pages
from tests.support.exporting import decide, export, names, table
from tests.support.files import alto, invalid, page_at, put, scriven, small_with, texts

HOSTILE = "=1+1 &lt;script&gt;&lt;/svg&gt; [red] \x9b2J"


def test_text_follows_the_reading_order(pages):
    assert (export(pages, "text")[0] / "small.txt").read_text() == "Title\n\none two\nthree four\n"


@pytest.mark.parametrize(("kind", "name"), [("text", "small.txt"), ("lines", "small-c.gt.txt")])
def test_direction_codes_do_not_become_letters(pages, kind, name):
    decide(pages, lambda page: page.line("c").set_text("\u202bשלום\u202c"))
    assert (export(pages, kind)[0] / name).read_text().splitlines()[0] == "שלום"


def test_csv_has_a_row_a_word_and_numbers_labels(pages):
    labels = put(pages.parent, "labels.txt", "body\nheading\n")
    with (export(pages, "csv", "-e", labels)[0] / "words.csv").open() as file:
        rows = [
            (row["region_label"], row["word"], row["text"], row["italic"], row["x"]) for row in csv.DictReader(file)
        ]
    assert rows[:3] == [("2", "", "Title", "", "10"), ("", "a1", "one", "", "10"), ("", "a2", "two", "true", "99")]


def test_a_lines_label_is_numbered_where_the_list_has_it(pages):
    put(pages, "small.xml", small_with('id="c"', 'id="c" custom="structure {type:gloss;}"'))
    labels = put(pages.parent, "labels.txt", "gloss\nheading\n")
    line = page_at(export(pages, "alto", "-e", labels)[0]).line("c")
    assert (line.label, line.region.label) == ("1", "2")


def test_a_transcript_is_text_wherever_it_goes(pages):
    put(pages, "small.xml", small_with("Title", HOSTILE, 'id="c"', 'id="../../c"'))
    assert ",'=1+1 <script></svg> [red] \ufffd2J," in (export(pages, "csv")[0] / "words.csv").read_text()
    proof = html.parse(export(pages, "html")[0] / "proof.html")
    assert not proof.findall(".//script")
    assert "<script></svg>" in proof.find(".//li").text_content()
    put(pages, "small.xml", small_with('id="c"', 'id="../../c"'))
    assert "small-c.png" in names(export(pages, "lines")[0], "*.png")


def test_the_proof_is_one_file_with_the_scan_and_the_words(pages):
    out, _ = export(pages, "html")
    proof = html.parse(out / "proof.html")
    assert [text.text for text in proof.iter("text")] == ["Title", "one", "two", "three four"]
    assert {link.partition(",")[0] for link in proof.xpath("//@href|//@src")} == {"#page-0", "data:image/jpeg;base64"}


@pytest.mark.parametrize("options", [("alto",), ("page", "--strict")])
def test_missing_shapes_are_derived_and_the_image_comes_along(pages, options):
    put(pages, "small.xml", small_with('<Coords points="10,110 390,110 390,150 10,150"/>', ""))
    out, said = export(pages, *options)
    page = page_at(out)
    assert "2 × derived a baseline" in said
    assert abs(page.line("b").baseline[0][1] - 190) <= 4
    assert len(page.line("a").outline) > 3
    assert (out / page.image_name).read_bytes() == (pages / "small.png").read_bytes()


@pytest.mark.parametrize("kind", ["page", "alto", "text", "csv", "html"])
def test_documents_need_no_image(pages, kind):
    (pages / "small.png").unlink()
    assert "Exported 3 lines of 1 page " in export(pages, kind)[1]


def test_lines_are_masked_and_named_for_trainers(tmp_path):
    put(tmp_path, "in/vol. 1/p.1.png")
    put(
        tmp_path, "in/vol. 1/p.1.xml", small_with("10,10 390,10 390,60 10,60", "10,10 390,10 390,60", "four", "é [sic]")
    )
    out, _ = export(tmp_path / "in", "lines", "--unicode", "nfd")
    assert names(out, "*-c.*") == ["vol_1_p_1-c.gt.txt", "vol_1_p_1-c.png"]
    assert (out / "vol_1_p_1-b.gt.txt").read_text() == unicodedata.normalize("NFD", "three é\n")
    masked = np.asarray(Image.open(out / "vol_1_p_1-c.png"))
    export(tmp_path / "in", "lines", "--no-mask")
    assert masked.shape == (51, 381)
    assert masked[:, :60].min() == 240 > np.asarray(Image.open(out / "vol_1_p_1-c.png"))[:, :60].min()


def test_everything_left_out_is_counted_and_explained(pages):
    put(pages, "small.xml", small_with("Title", "", "10,160 390,160 390,200 10,200", "500,1 600,1 600,9"))
    out, said = export(pages, "lines")
    assert "1 no text, 1 off the image" in said
    assert (out / "left_out.csv").read_text().splitlines()[1] == "small,c,no text"
    assert "2 no words" in export(pages, "words")[1]
    assert (out / "small-a2.gt.txt").read_text() == "two\n"


def test_text_that_has_no_line_is_kept_or_reported(pages):
    region = '<TextRegion id="u"><TextEquiv><Unicode>unplaced</Unicode></TextEquiv></TextRegion></Page>'
    put(pages, "small.xml", small_with("</Page>", region))
    assert (export(pages, "text")[0] / "small.txt").read_text().endswith("four\n\nunplaced\n")
    assert "1 region text without lines" in export(pages, "alto")[1]


def test_accepted_takes_bulk_lines_only_on_request(pages):
    decide(
        pages,
        lambda page: (decisions.accept(page.line("a"), "me"), decisions.accept(page.line("c"), "me", in_bulk=True)),
    )
    assert names(export(pages, "lines", "--accepted")[0], "*-*.png") == ["small-a.png"]
    assert names(export(pages, "lines", "--accepted", "--bulk")[0], "*-*.png") == ["small-a.png", "small-c.png"]
    exported = export(pages, "page", "--accepted")[0] / "small.xml"
    assert texts(page_at(exported)) == ["one two"]
    assert "three" not in exported.read_text()


def test_pylaia(many):
    out, _ = export(many, "pylaia")
    symbols = dict(row.split() for row in (out / "syms.txt").read_text().splitlines())
    assert (symbols["<ctc>"], sorted(map(int, symbols.values()))) == ("0", list(range(len(symbols))))
    pages_of = {}
    for split in ("train", "val", "test"):
        rows = [row.split() for row in (out / f"{split}.txt").read_text().splitlines()]
        assert [row[0] for row in rows] == (out / f"{split}_ids.txt").read_text().split()
        assert rows[1][1:] == ["o", "n", "e", "<space>", "t", "w", "o"]
        assert {symbol for row in rows for symbol in row[1:]} <= symbols.keys()
        assert {Image.open(out / f"images/{row[0]}.png").height for row in rows} == {128}
        pages_of[split] = {row[0].partition("-")[0] for row in rows}
    assert [len(found) for found in pages_of.values()] == [3, 1, 1]
    assert len(set.union(*pages_of.values())) == 5


def test_a_new_seed_leaves_no_page_in_two_splits(many):
    out, _ = export(many, "imagefolder")
    first = names(out, "*.png")
    export(many, "imagefolder", "--seed", "1")
    listed = [
        f"{path.parent.name}/{json.loads(row)['file_name']}"
        for path in out.glob("*/metadata.jsonl")
        for row in path.read_text().splitlines()
    ]
    assert names(out, "*.png") == sorted(listed) != first


def test_the_split_depends_on_the_seed_alone():
    stems = [str(number) for number in range(100)]
    split = split_pages(stems, (80, 10, 10), 3)
    assert split == split_pages(stems[::-1], (8, 1, 1), 3)
    assert [list(split.values()).count(name) for name in ("train", "val", "test")] == [80, 10, 10]


def test_names_stay_apart():
    plain = plain_names(["a.b", "a b", "A_b", "..", "é" * 200])
    assert len({name.lower() for name in plain.values()}) == 5
    assert all(name.replace("_", "").isalnum() and len(name.encode()) <= 100 for name in plain.values())


@pytest.mark.parametrize(("kind", "count"), [("lines", 3), ("words", 2)])
def test_normalised_pictures(pages, kind, count):
    pictures = [
        np.asarray(Image.open(path)) for path in export(pages, kind, "--normalize", "--height", "40")[0].glob("*.png")
    ]
    assert [(picture.shape[0], picture.min(), picture.max()) for picture in pictures] == [(40, 0, 255)] * count


def test_an_export_writes_over_nobodys_work(pages):
    before = (pages / "small.xml").read_bytes()
    refusal = scriven("export", pages, "--format", "alto", "--out", pages, "--force")
    assert (refusal.exit_code, (pages / "small.xml").read_bytes()) == (1, before)
    out, _ = export(pages, "text")
    export(pages, "text")
    (out / "small.txt").write_text("my corrections")
    refusal = scriven("export", pages, "--format", "text", "--out", out)
    assert (refusal.exit_code, (out / "small.txt").read_text()) == (1, "my corrections")
    assert (export(pages, "text", "--force")[0] / "small.txt").read_text().startswith("Title")


def test_an_export_inside_the_collection_is_no_part_of_it(pages):
    assert scriven("export", pages, "--format", "lines", "--out", pages / "train").exit_code == 0
    assert (len(find_pages([pages])), len(find_pages([pages / "train"]))) == (1, 3)


def test_a_broken_file_stops_no_other(pages):
    broken = put(pages, "broken.xml", alto()[:200])
    result = scriven("export", pages, "--format", "text", "--out", pages.parent / "out")
    assert (result.exit_code, names(pages.parent / "out", "*.txt")) == (1, ["small.txt"])
    assert f"{broken}: broken XML" in result.stderr


@pytest.mark.parametrize(
    "options", [("text", "--strict"), ("lines", "--bulk"), ("lines", "--split", "0"), ("pylaia", "--accepted")]
)
def test_a_request_that_cannot_hold_fails(pages, options):
    assert scriven("export", pages, "--out", pages.parent / "out", "--format", *options).exit_code == 1


def test_right_to_left_text_is_logical_and_starts_at_the_right(tmp_path):
    (xml,) = [path for path in copy_pages(tmp_path / "in") if "voyage" in path.name]
    xml.write_text(xml.read_text().replace('readingDirection="right-to-left"', ""))
    assert scriven("align", xml, "--method", "solver").exit_code == 0
    assert scriven("export", xml, "--format", "alto", "--out", tmp_path / "out").exit_code == 0
    line = page_at(tmp_path / "out").lines[1]
    assert [word.text for word in line.words] == line.text.split() == page_at(xml).lines[1].text.split()
    assert min(line.words[0].outline) > max(line.words[-1].outline)


@pytest.mark.parametrize("label", ["", "heading"])
def test_a_table_is_valid_alto_and_comes_back(pages, shared, label):
    page = table()
    for region in page.regions:
        region.set_label(label)
    put(pages, "small.xml", page.to_bytes())
    out, _ = export(pages, "alto")
    assert invalid((out / "small.xml").read_bytes(), shared, "alto-4-4") == []
    assert [(cell_of(it), it.label) for it in page_at(out).regions] == [(cell_of(it), label) for it in page.regions]
