import csv
import json
import shutil
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from scriven.document.structure import remove
from scriven.geometry.values import Box
from scriven.jobs.point_models import classifier_for, read_with_points
from scriven.points.classifier import shipped_classifier
from scriven.points.values import PointClass
from scriven.review import points as review
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.session import Session
from scriven_samples import PAGES
from tests.support.files import invoke
from tests.support.pages import load

HEADER = '{"format": "scriven-points", "version": 1}\n'


@pytest.fixture
def folder(tmp_path):
    """Two written lines and a blank one."""
    (folder := tmp_path / "pages").mkdir()
    page = load(PAGES / "1-letter.xml")
    for line in page.lines[3:]:
        remove(page, line)
    page.lines[2].set_outline(Box(1500, 40, 1700, 100).corners)
    page.lines[2].set_baseline(((1500, 80), (1700, 80)))
    (folder / "1-letter.xml").write_bytes(page.to_bytes())
    shutil.copy(PAGES / "1-letter.jpg", folder)
    return folder


def stored(folder, line="r1l1"):
    return review.stored_points(read_with_points(find_pages([folder])[0]), line)


def accept_with_a_correction(folder):
    points = stored(folder)
    upper = next(point for point in points.points if point.kind is PointClass.UPPER)
    points = review.accepted(review.relabelled(points, upper, PointClass.OTHER))
    session = Session(find_pages([folder]), "ann")
    session.change("accept", {0: lambda page: review.decide(page, points, "ann")})
    session.close()
    return replace(points, by="ann")


def test_json_has_four_polylines_a_line_from_top_to_bottom_and_the_page_is_untouched(folder):
    before = (folder / "1-letter.xml").read_bytes()
    first, _, blank = map(json.loads, invoke("points", folder, "--json").stdout.splitlines())
    assert list(first) == ["page", "line", "ascender", "upper", "lower", "descender"]
    assert (first["page"], first["line"], blank["lower"]) == ("1-letter", "r1l1", [])
    heights = [np.interp(range(140, 1000), *np.array(polyline).T) for polyline in list(first.values())[2:]]
    assert np.diff(heights, axis=0).min() > 0
    assert (folder / "1-letter.xml").read_bytes() == before


def test_points_export_as_text_or_codes(folder):
    text, codes = (
        list(csv.DictReader(invoke("points", folder, "--csv", labels).stdout.splitlines()))
        for labels in ("text", "codes")
    )
    assert {(row["class"], other["class"]) for row, other in zip(text, codes, strict=True)} == {
        *(("ascender", "1"), ("upper", "2"), ("lower", "3"), ("descender", "4"), ("other", "5"))
    }


def test_train_keeps_labels_starts_a_round_and_eval_sees_the_correction(folder, tmp_path):
    assert "no labels to learn from" in invoke("train", "points", folder).stderr
    invoke("points", folder, "--out", tmp_path / "before")
    invoke("points", folder)
    assert "no line's points are accepted" in invoke("eval", "points", folder, tmp_path / "before").stderr
    accepted = accept_with_a_correction(folder)
    score = json.loads(invoke("eval", "points", folder, tmp_path / "before", "--json").stdout)
    assert (score["matched"], score["wrong"], score["confusion"]["other"]["upper"]) == (len(accepted.points), 1, 1)
    assert "1 wrong, 0 missed, 0 extra" in invoke("eval", "points", folder, tmp_path / "before").stdout

    trained = invoke("train", "points", folder, "--model", tmp_path / "m.npz")
    assert trained.stdout.splitlines()[1].split()[:4] == ["0", "1", str(len(accepted.points)), "1"]
    assert "not learnt" not in invoke("points", folder).stderr
    assert (stored(folder), stored(folder, "r2l1").round) == (accepted, 1)
    shutil.rmtree(folder / ".scriven")
    assert "round 2" in invoke("train", "points", folder).stderr
    invoke("points", folder, "--model", tmp_path / "m.npz", "--force")
    assert (stored(folder).accepted, stored(folder).round) == (False, 1)


def test_points_says_how_many_accepted_lines_the_classifier_has_yet_to_learn(folder):
    invoke("points", folder), accept_with_a_correction(folder), invoke("train", "points", folder)
    invoke("points", folder, "--force"), accept_with_a_correction(folder)
    assert "has not learnt from 1 accepted line" in invoke("points", folder).stderr


@pytest.mark.parametrize("method", ["context", "fisheye"])
def test_bootstrapping_from_the_heuristic_and_no_weights(folder, method):
    def likeness_to_shipped():
        own, shipped = (next(iter(it.weights.values())) for it in (classifier_for(folder), shipped_classifier(method)))
        return np.corrcoef(own.ravel(), shipped.ravel())[0, 1]

    invoke("points", folder, "--method", "heuristic")
    accepted = accept_with_a_correction(folder)
    assert "alone" in invoke("train", "points", folder, "--method", method, "--start", "nothing").stderr
    assert "alone" in invoke("train", "points", folder, "--method", method).stderr, "later rounds start so too"
    assert likeness_to_shipped() < 0.9
    invoke("points", folder, "--force")
    assert np.mean([a.kind == b.kind for a, b in zip(accepted.points, stored(folder).points, strict=True)]) > 0.95
    accept_with_a_correction(folder)
    invoke("train", "points", folder, "--method", method, "--start", "shipped")
    assert likeness_to_shipped() > 0.9


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "damaged"),
        (HEADER.replace("1", "2"), "newer Scriven"),
        (HEADER + '{"line": "r1l1", "decided": [[1, 2, "top"', "row 2"),
        (HEADER + '{"line": "r1l1", "decided": [[1, 2, "top", "uper", 1, null]]}', "'uper'"),
        (HEADER + '{"line": "r1l1", "proposed": [[1, 2, "top", "lower", 1]]}', "cannot be lower"),
        (HEADER + '{"line": "r1l1", "proposed": [[NaN, 2, "top", "upper", 1]]}', "out of range"),
        (HEADER + '{"line": "r1l1", "round": "1"}', "wrong type"),
        (HEADER + '{"line": "r1l1", "flag": 1}', "wrong type"),
        (HEADER + '{"line": "r1l1"}\n{"line": "r1l1", "round": 1}', "row 3"),
        (HEADER + "[]", "row 2"),
    ],
)
def test_a_damaged_or_newer_points_file_is_named_and_left(folder, content, cause):
    (path := folder / "1-letter.points.jsonl").write_text(content)
    for command in (["points", "--force"], ["normalize", "--out", folder.parent / "out"], ["train", "points"]):
        result = invoke(*command, folder)
        assert result.exit_code == 1
        assert path.name in result.stderr
        assert cause in result.stderr
    assert path.read_text() == content


@pytest.mark.parametrize("options", [[], ["--method", "straight", "--slope", "segments"]])
def test_normalize_writes_lines_of_one_height_and_their_stages(folder, tmp_path, options):
    result = invoke("normalize", folder, "--out", tmp_path / "out", "--height", 48, "--stages", *options)
    assert (result.exit_code, "r2l2 has no ink" in result.stderr) == (0, True)
    lines = [np.asarray(Image.open(path)) for path in sorted((tmp_path / "out/1-letter").glob("*.png"))]
    assert [line.shape[0] for line in lines] == [48, 48]
    assert all(line[10:43].mean() < min(line[:5].mean(), line[46:].mean()) - 15 for line in lines)
    assert len(list((tmp_path / "out/1-letter/stages").glob("r1l1-*.png"))) == 5
    assert sorted(path.suffix for path in folder.glob("1-*")) == [".jpg", ".xml"]
