import json

import pytest
from PIL import Image

from scriven.document.structure import remove
from scriven.geometry.values import Box
from scriven.imaging import loading
from scriven.spotting.keys import search_key
from tests.support.files import invoke
from tests.support.pages import load
from tests.support.searching import add_page, model_of, true_words

BARGES = true_words("1-letter", "barge")


def run(folder, *arguments):
    return invoke("spot", folder, "--jobs", "1", *arguments)


def hits(folder, *arguments):
    result = run(folder, "--json", *arguments)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)["hits"]


def lies_on(hit, word):
    found, true = Box(*hit["box"]), Box.around(word.outline)
    return (
        hit["line"] == word.line.id and abs(found.left - true.left) + abs(found.right - true.right) < true.width * 0.7
    )


@pytest.fixture
def scans_read(monkeypatch):
    stems, read = [], loading.load_grey
    monkeypatch.setattr(loading, "load_grey", lambda path, *rest: stems.append(path.stem) or read(path, *rest))
    return stems


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    """One page with cut words, and the same with uncut lines. Neither has text."""
    folder = tmp_path_factory.mktemp("bare")
    add_page(folder, "1-letter", "cut", without=["TextEquiv"])
    add_page(folder, "1-letter", "uncut", without=["TextEquiv", "Word"])
    return folder


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return model_of("1-letter", tmp_path_factory.mktemp("model"))


@pytest.mark.parametrize("method", ["auto", "published", "published-separate", "letters"])
def test_by_example_in_words_and_lines(bare, method, model):
    options = ["--model", model] if method == "letters" else ["--method", method]
    found = hits(bare, "--like", f"cut#{BARGES[0].id}", *options)
    in_lines = [hit for hit in found[:3] if (hit["page"], hit["word"]) == ("uncut", None)]
    assert any(lies_on(hit, BARGES[0]) for hit in in_lines)
    assert BARGES[0].id not in [hit["word"] for hit in found]
    assert BARGES[1].id in [hit["word"] for hit in found if hit["word"]][:2]


def test_by_text_without_case_or_punctuation(bare, model):
    found = hits(bare, "--text", "BARGE!", "--model", model)[:4]
    assert {hit["word"] for hit in found} == {None, *(word.id for word in BARGES)}
    assert all(any(lies_on(hit, word) for word in BARGES) for hit in found)


def test_exact_tells_case(bare, model):
    found = hits(bare, "--text", "The", "--exact", "--model", model)
    capitals = {word.id for word in true_words("1-letter", "the") if word.text == "The"}
    assert set([hit["word"] for hit in found if hit["word"]][:3]) == capitals


def test_right_to_left_lines_without_text(tmp_path):
    words = load(add_page(tmp_path, "5-voyage")).words
    text = max((word.text for word in words), key=len)
    add_page(tmp_path, "5-voyage", without=["TextEquiv", "Word"])
    best = hits(tmp_path, "--text", text, "--model", model_of("5-voyage", tmp_path))[0]
    assert any(lies_on(best, word) for word in words if search_key(word.text) == search_key(text))


@pytest.mark.parametrize("scale", [1, 3])
def test_by_picture_at_any_size(bare, tmp_path, scale):
    (word,) = true_words("1-letter", "lighthouse")
    with Image.open(bare / "cut.jpg") as scan:
        picture = scan.crop(Box.around(word.outline))
    picture.resize((picture.width * scale, picture.height * scale)).save(tmp_path / "word.png")
    assert lies_on(hits(bare, "--image", tmp_path / "word.png")[0], word)


def test_transcripts_are_searched_without_scans_and_follow_edits(tmp_path, scans_read):
    record = add_page(tmp_path, "1-letter")
    assert [(hit["word"], hit["score"]) for hit in hits(tmp_path, "--text", "Barge")] == [(w.id, 1) for w in BARGES]
    assert [hit["line"] for hit in hits(tmp_path, "--text", "first barge")] == ["r2l7"]
    page = load(record)
    page.word(BARGES[0].id).set_text("boat")
    record.write_bytes(page.to_bytes())
    assert [hit["word"] for hit in hits(tmp_path, "--text", "barge")] == [BARGES[1].id]
    assert scans_read == []


def test_only_a_reshaped_page_is_read_again(tmp_path, scans_read):
    record = add_page(tmp_path, "1-letter", "a", without=["TextEquiv"])
    add_page(tmp_path, "1-letter", "b", without=["TextEquiv"])
    example = "--like", f"b#{BARGES[0].id}"
    assert hits(tmp_path, *example)[0]["word"] == BARGES[0].id
    page = load(record)
    page.words[0].set_italic(True)
    record.write_bytes(page.to_bytes())
    hits(tmp_path, *example)
    assert scans_read == ["a", "b"]
    remove(page, page.word(BARGES[0].id))
    record.write_bytes(page.to_bytes())
    assert hits(tmp_path, *example)[0]["word"] == BARGES[1].id
    assert scans_read == ["a", "b", "a"]


def test_the_model_is_learnt_once_and_untranscribed_pages_alone_are_searched(tmp_path, trainings):
    record = add_page(tmp_path, "1-letter", "a", without=["Word"])
    add_page(tmp_path, "1-letter", "b", without=["TextEquiv"])
    assert [hit["page"] for hit in hits(tmp_path, "--text", "barge", "--top", 4)] == list("aabb")
    record.write_text(record.read_text().replace("Friday", "Monday"))
    assert {hit["page"] for hit in hits(tmp_path, "--text", "barge", "--untranscribed")} == {"b"}
    assert len(trainings) == 1
    hits(tmp_path, "--text", "barge", "--retrain")
    assert len(trainings) == 2


def test_a_damaged_index_is_made_anew_and_a_bad_page_stops_no_other(tmp_path):
    add_page(tmp_path, "1-letter")
    before = hits(tmp_path, "--text", "barge")
    (index,) = tmp_path.glob(".scriven/search-*")
    index.write_bytes(b"junk" * 999)
    add_page(tmp_path, "2-journal").write_text("<PcGts")
    result = run(tmp_path, "--text", "barge", "--json")
    assert (result.exit_code, json.loads(result.stdout)["hits"]) == (1, before)
    assert "2-journal.xml" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--text", " "], "the query is empty"),
        (["--text", "a" * 200], "longer than"),
        (["--text", "barge", "--method", "published"], "by example only"),
        (["--like", "nowhere#w1"], "no page named 'nowhere'"),
        (["--like", "cut#w1"], "no word 'w1'"),
        (["--like", "cut#"], "no word ''"),
        (["--image", "absent.png"], "absent.png"),
        ([], "Give one of"),
    ],
)
def test_bad_queries(bare, arguments, message):
    result = run(bare, *arguments)
    assert result.exit_code != 0
    assert message in result.stderr


@pytest.mark.parametrize(("size", "shade"), [((200, 60), 255), ((200, 60), 0), ((1, 1), 99)])
def test_a_blank_picture(bare, tmp_path, size, shade):
    Image.new("L", size, shade).save(tmp_path / "blank.png")
    assert "blank.png: the picture is blank" in run(bare, "--image", tmp_path / "blank.png").stderr


def test_a_list_goes_on_and_says_what_was_ignored(bare, model, tmp_path):
    (tmp_path / "queries").write_text("baաge\nաաա\n\ncut#none\nbarge\n", "utf-8")
    result = run(bare, "--queries", tmp_path / "queries", "--model", model, "--json")
    partly, wholly, unknown, fine = map(json.loads, result.stdout.splitlines())
    assert "never seen ա" in partly["ignored"]
    assert partly["hits"][0]["line"] in [word.line.id for word in BARGES]
    assert (wholly["hits"], unknown["hits"]) == ([], [])
    assert "none of the letters" in wholly["ignored"]
    assert "no word 'none'" in result.stderr
    assert "ignored" not in fine


def test_a_missing_scan_is_reported_once(tmp_path):
    add_page(tmp_path, "1-letter", without=["TextEquiv"]).with_suffix(".jpg").unlink()
    (tmp_path / "queries").write_text("".join(f"1-letter#{word.id}\n" for word in BARGES))
    result = run(tmp_path, "--queries", tmp_path / "queries")
    assert result.exit_code == 1
    assert (result.stderr.count("its image is missing"), result.stderr.count("scan could not be read")) == (1, 2)


def test_wrongly_cut_words_hide_nothing_from_a_search_by_text(tmp_path, model):
    add_page(tmp_path, "1-letter", "uncut", without=["TextEquiv", "Word"])
    page = load(record := add_page(tmp_path, "1-letter", "cut", without=["TextEquiv"]))
    box = Box.around(BARGES[0].outline)
    page.word(BARGES[0].id).set_outline(box._replace(right=box.centre[0]).corners)
    remove(page, page.word(BARGES[1].id))
    record.write_bytes(page.to_bytes())
    found = hits(tmp_path, "--text", "barge", "--model", model)[:4]
    cut, uncut = ([(hit["line"], hit["score"]) for hit in found if hit["page"] == name] for name in ("cut", "uncut"))
    assert cut == uncut and {line for line, _ in cut} == {word.line.id for word in BARGES}
