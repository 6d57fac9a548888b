import cv2
import pytest

from scriven.document import decisions
from scriven.geometry import polygons
from scriven.geometry.values import Box
from scriven_samples import TRUTH
from tests.support.files import invoke
from tests.support.pages import load, rewrite, schema_errors
from tests.support.reviewing import sample_folder


def align(*arguments):
    return invoke("align", "--jobs", "1", "--method", "solver", *arguments)


@pytest.fixture
def record(tmp_path):
    return sample_folder(tmp_path, "2-journal") / "2-journal.xml"


def test_words_land_on_their_ink_inside_their_lines(record, tmp_path_factory):
    out, before = tmp_path_factory.mktemp("out"), record.read_bytes()
    assert align(record, "--out", out).exit_code == 0
    page, truth = load(out / record.name), load(TRUTH / record.name)
    near = [
        abs(Box.around(word.outline).centre[0] - Box.around(true.outline).centre[0]) < 20
        for word, true in zip(page.words, truth.words, strict=True)
    ]
    assert sum(near) > 0.8 * len(near)
    assert all(polygons.covers(word.line.outline, word.outline, 1.5) for word in page.words)
    assert (out / page.image_name).is_file()
    assert record.read_bytes() == before


def test_the_result_is_valid_and_a_second_run_changes_nothing(record, shared):
    align(record)
    first = record.read_bytes()
    assert "Aligned 0 words" in align(record).stderr
    assert record.read_bytes() == first
    assert schema_errors(load(record), shared) == []


def test_decisions_and_other_tools_words_stay_unless_forced(record):
    align(record)

    def claim(page):
        decisions.accept(page.lines[1], "ann")
        for word in page.lines[2].words:
            word.set_tag("scriven", {})

    rewrite(record, claim)
    kept = [line.xml for line in load(record).lines[1:3]]
    assert "another tool's words in 1 line;" in align(record, "--method", "global").stderr
    assert [line.xml for line in load(record).lines[1:3]] == kept
    align(record, "--force")
    assert not decisions.state_of(load(record).lines[1]).is_done
    assert all(word.marks.is_own for word in load(record).words)


def test_bad_pages_and_lines_are_named_and_the_rest_go_on(record):
    folder = record.parent
    (folder / "broken.xml").write_text("<PcGts><Page>")
    (folder / "lost.xml").write_bytes(record.read_bytes().replace(b"2-journal.jpg", b"lost.jpg"))
    empty, inkless, crowded = (line.id for line in load(record).lines[1:4])
    image = cv2.imread(str(record.with_suffix(".jpg")))
    cv2.imwrite(str(record.with_suffix(".jpg")), cv2.rectangle(image, (0, 0), (400, 90), (255, 255, 255), -1))

    def spoil(page):
        page.line(empty).set_text("")
        page.line(inkless).set_outline(Box(20, 20, 380, 70).corners)
        page.line(crowded).set_text("word " * 3000)

    rewrite(record, spoil)
    result = align(folder)
    assert result.exit_code == 1
    for named in ("broken.xml: ", "lost.jpg", f"in line {empty}", f"line {inkless}: ", f"line {crowded}: "):
        assert named in result.stderr
    assert [line.id for line in load(record).lines if not line.words] == [empty, inkless, crowded]
    assert (folder / "broken.xml").read_text() == "<PcGts><Page>"


def test_a_damaged_cache_is_rebuilt_and_a_damaged_model_is_named(record):
    align(record)
    (cache,) = (record.parent / ".scriven/models").iterdir()
    sound = cache.read_bytes()
    cache.write_bytes(sound[:50])
    refused = align(record, "--method", "auto", "--model", cache)
    assert (refused.exit_code, cache.name in refused.stderr) == (1, True)
    assert align(record).exit_code == 0
    assert len(cache.read_bytes()) == len(sound)


def test_a_saved_model_aligns_as_the_collections_own_does(record, tmp_path_factory):
    model, reused = (tmp_path_factory.mktemp("letters") / name for name in ("hand.npz", "reused"))
    unaligned = record.read_bytes()
    align(record, "--method", "auto")
    own = [word.outline for word in load(record).words]
    options = "--model", str(model), "--minutes", "0", "--jobs", "1"
    trained = invoke("train", "letters", record, *options)
    assert trained.exit_code == 0
    assert model.read_bytes() == (record.parent / ".scriven/models/recogniser.npz").read_bytes()
    record.write_bytes(unaligned)
    align(record, "--method", "auto", "--model", model, "--out", reused)
    assert [word.outline for word in load(reused / record.name).words] == own
