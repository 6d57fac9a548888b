import io
from dataclasses import replace

import numpy as np
import pytest

from scriven.errors import FileError
from scriven.nn.layers import Rectifier, Tanh
from scriven.points.classifier import SHIPPED, load_classifier, shipped_classifier
from scriven.points.extrema import Extrema, find_extrema
from scriven.points.features import fisheye_features
from scriven.points.labelling import label_points, training_sample
from scriven.points.network import perceptron, train_by_adam, train_by_irprop
from scriven.points.values import PointClass
from scriven_samples import PAGES
from tests.support.pages import load
from tests.support.points import drawn, point, sample_inks, strip_of

METHODS = "heuristic", "fisheye", "context"


def codes(points, upper):
    return "".join(str(found.kind.value) for found in points if found.upper == upper)


def test_extrema_are_the_middles_of_each_strokes_ends():
    found = find_extrema(drawn("ilp").mask)
    assert found.columns.tolist() == [20, 40, 60] * 2
    assert found.rows.tolist() == [40, 20, 40, 60, 60, 76]
    assert found.upper.tolist() == [True] * 3 + [False] * 3


def test_specks_dashes_and_rough_edges_give_no_extrema():
    mask = drawn("i   ").mask
    mask[10:12, 40:42] = mask[50:53, 60:90] = mask[39, 18] = mask[39, 22] = True
    assert len(find_extrema(mask)) == 2


def test_the_heuristic_goes_by_level_and_sets_marks_apart():
    points = label_points(drawn("iilip'iil"), shipped_classifier("heuristic"))
    assert (codes(points, True), codes(points, False)) == ("221225221", "333345333")


@pytest.mark.parametrize("method", METHODS)
def test_classes_agree_with_the_true_baselines_of_a_sample_page(method):
    inks, depths = sample_inks(), {kind: [] for kind in PointClass}
    for line in load(PAGES / "1-letter.xml").lines:
        for found in label_points(inks[line.id], shipped_classifier(method)):
            depths[found.kind].append((found.place[1] - np.interp(found.place[0], *np.array(line.baseline).T)) / 22)
    bands = {1: (-3, -1.25), 2: (-1.45, -0.55), 3: (-0.4, 0.4), 4: (0.3, 2)}
    for code, (low, high) in bands.items():
        assert len(depths[code]) > 20
        assert np.mean([low < depth < high for depth in depths[code]]) > 0.9


@pytest.mark.parametrize("method", METHODS)
def test_blank_and_tiny_lines(method):
    assert label_points(drawn("  "), shipped_classifier(method)) == ()
    assert len(label_points(drawn("i"), shipped_classifier(method))) == 2


def test_a_line_of_thousands_of_points_is_judged_in_pieces():
    points = label_points(drawn("iilp" * 300), shipped_classifier("heuristic"))
    assert (codes(points, True), codes(points, False)) == ("2212" * 300, "3334" * 300)


def test_a_lower_window_is_an_upper_one_turned_by_180_degrees():
    ink = drawn("iliip'li")
    turned = strip_of(np.roll(ink.mask[::-1, ::-1], 1, axis=0))
    points = find_extrema(ink.mask)
    opposite = Extrema(ink.width - 1 - points.columns, 100 - points.rows, ~points.upper)
    windows = fisheye_features(ink, points)
    assert windows.shape == (len(points), 1500)
    assert (windows == fisheye_features(turned, opposite)).all()


def test_decided_points_take_the_place_of_the_extrema_under_them():
    mine, deleted = point(21, 41, 5, upper=True, decided=True), replace(point(40, 60, 3, decided=True), kind=None)
    points = label_points(drawn("iii"), shipped_classifier("heuristic"), [mine, deleted])
    assert [found for found in points if found.decided] == [mine, deleted]
    assert len(points) == 6


def test_both_trainers_learn_exclusive_or():
    random = np.random.default_rng(0)
    inputs = random.uniform(-1, 1, (400, 2)).astype(np.float32)
    inputs, answers = np.tile(inputs, 5), (inputs.prod(axis=1) > 0).astype(int)
    smooth, rectified = (perceptron((10, 16, 8, 2), activation) for activation in (Tanh(), Rectifier()))
    start = smooth.initial(random)
    by_irprop = smooth.forward(train_by_irprop(smooth, start, inputs, answers, 150), inputs)
    by_adam = rectified.forward(train_by_adam(rectified, start, inputs, answers, 400, 0.02), inputs)
    assert min(np.mean(outputs.argmax(axis=1) == answers) for outputs in (by_irprop, by_adam)) > 0.95


@pytest.mark.parametrize(("method", "repeats"), [("fisheye", 1), ("context", 6)])
def test_tuning_learns_a_reviewers_habit_for_other_lines(method, repeats):
    """This reviewer calls every descender "other"."""
    start, inks = shipped_classifier(method), list(sample_inks().values())

    def habit(found):
        return replace(found, kind=PointClass.OTHER if found.kind is PointClass.DESCENDER else found.kind, decided=True)

    def descenders(classifier):
        return sum(codes(label_points(ink, classifier), False).count("4") for ink in inks[6:])

    taught = [
        training_sample(ink, [habit(found) for found in label_points(ink, start)], start) for ink in inks[:6]
    ] * repeats
    tuned = start.tuned(*map(np.concatenate, zip(*taught, strict=True)), 1)
    assert descenders(tuned) < descenders(start) / 3


def test_a_model_survives_storing(tmp_path):
    (path := tmp_path / "m.npz").write_bytes(replace(shipped_classifier(), round=3).to_bytes())
    ink, loaded = sample_inks()["r2l1"], load_classifier(path)
    assert (loaded.round, label_points(ink, loaded)) == (3, label_points(ink, shipped_classifier()))


def altered(**arrays):
    np.savez(file := io.BytesIO(), **dict(np.load(SHIPPED / "context.npz")) | arrays)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "damaged one: train it again"),
        (altered()[:5000], "damaged"),
        (altered(arr_1=np.zeros(3)), "damaged"),
        (altered(arr_5=np.full(3, np.nan)), "damaged"),
        (altered(method="letters"), "not a point model"),
        (altered(version=2), "version 2, not 1: train it again"),
    ],
    ids=range(6),
)
def test_a_bad_model_is_named(tmp_path, content, cause):
    (path := tmp_path / "m.npz").write_bytes(content)
    with pytest.raises(FileError, match=f"m.npz: .*{cause}"):
        load_classifier(path)
