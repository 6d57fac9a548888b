import json

import pytest
from PIL import Image

from scriven.evaluation.spotting import Ranking, average_precision, curves_of
from tests.support.files import invoke
from tests.support.folders import small_folder


def test_average_precision_counts_what_was_never_found():
    assert average_precision(Ranking([True, False, True], [3, 2, 1], 4, 10)) == pytest.approx((1 + 2 / 3) / 4)


@pytest.mark.parametrize(
    ("right", "scores", "rate"),
    [
        ([1, 1, 0, 0], [4, 3, 2, 1], 0),
        ([1, 0, 1, 0], [4, 3, 2, 1], 0.5),
        ([1, 1, 0, 0], [1, 1, 1, 1], 0.5),
        ([], [], 0.5),
    ],
)
def test_equal_error_rate(right, scores, rate):
    assert curves_of([Ranking(right, scores, 2, 4)]).equal_error_rate == pytest.approx(rate)


def test_the_command(tmp_path):
    small_folder(tmp_path, 2)
    hits = tmp_path / "hits.jsonl"

    def run(rows, *options):
        listed = [(query, [{"page": page, "line": "a", "word": word} for page, word in found]) for query, found in rows]
        hits.write_text("\n".join(json.dumps({"query": query, "hits": found}) for query, found in listed))
        return invoke("eval", "spotting", tmp_path, hits, *options)

    rows = [("One", [("p0", "a1"), ("p0", "a2"), ("p1", "a1")]), ("p0#a2", [("p0", "a2"), ("p1", "a2")]), ("nine", [])]
    result = run(rows, "--json")
    assert {kind: row["map"] for kind, row in json.loads(result.stdout).items()} == {
        "by_text": 83.33,
        "by_example": 100,
    }
    assert "1 of the queries" in result.stderr
    assert json.loads(run([("one", [("p0", None), ("p1", None)])], "--json").stdout)["by_text"]["map"] == 100
    shown = run(rows, "--plot", tmp_path / "curves.png").stdout
    assert "equal error rate" in shown
    assert "⠉" in shown
    with Image.open(tmp_path / "curves.png") as picture:
        assert (0x12, 0x57, 0xA8) in {colour for _, colour in picture.getcolors(9999)}
    rows.append(("two", [("p0", "a1"), ("p0", "a2"), ("p1", "a2")]))
    one, two = json.loads(run(rows, "--each", "--json").stdout)["by_text"]["by_query"]
    assert [(it["query"], it["wanted"], it["ap"]) for it in (one, two)] == [("One", 2, 83.33), ("two", 2, 58.33)]
    assert (one["recall"][:3], two["precision"][:2]) == ([0.5, 0.5, 1], [0, 0.5])
    assert f" 58.33% {two['eer']:6.2f}%       2  two" in run(rows, "--each").stdout
    shown = run(rows, "--query", "two", "--query", "One", "--query", "p0#a2", "--plot", tmp_path / "curves.png").stdout
    assert ("two: average precision 58.33%" in shown, shown.count("ROC")) == (True, 3)
    with Image.open(tmp_path / "curves.png") as picture:
        assert (0x1C, 0x8A, 0x43) in {colour for _, colour in picture.getcolors(9999)}
    assert "no row for the query “ten”" in run(rows, "--query", "ten").stderr
    hits.write_text('{"query": "a"}')
    assert "row 1" in invoke("eval", "spotting", tmp_path, hits).stderr
