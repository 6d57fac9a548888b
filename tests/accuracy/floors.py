"""Floors under the accuracy on real pages: `make accuracy`. The commands work, and the independent scorer judges.

A floor lies below its measured figure by 1 point from 95 up, by 2 from 85 up, and by 3 below that: learning takes
another path where the arithmetic differs in its last bit, and the harder the set, the more that moves. Raise a floor
with the figure. `make test` passes this file by, since its name does not start with `test_`.
"""

import shutil
import subprocess

import pytest

from scriven.workspace.discovery.finding import find_pages
from tests.benchmarks.layout import THROUGH_THE_LETTERS, bring_to_foot
from tests.benchmarks.scoring import scorer
from tests.support.terminal import SCRIVEN

HAND_PAGES = 6
"""Of the long sets in hands/ only the first pages are taken, which keeps the whole run to about five CPU minutes."""


@pytest.fixture
def given(shared, tmp_path):
    """Makes a folder with a set's truth, and one with what the scorer's `--keep` leaves of it."""

    def strip(name, keep):
        (truth := tmp_path / "truth").mkdir()
        files = sorted((shared / "data" / name).iterdir())
        stems = [file.stem for file in files if file.suffix == ".xml"]
        stems = stems[:HAND_PAGES] if name.startswith("hands/") else stems
        for file in files:
            if file.stem in stems:
                shutil.copy(file, truth)
        scorer("strip", truth, tmp_path / "pages", "--keep", keep)
        return truth, tmp_path / "pages"

    return strip


def scriven(*arguments):
    """Its output. A page that it refuses counts as an empty one in the score."""
    done = subprocess.run([*SCRIVEN, *map(str, arguments), "--jobs", "1"], capture_output=True, text=True)
    assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
    return done.stdout


def hold(score, **floors):
    print(score)
    assert not {name: f"{score[name]} is below {floor}" for name, floor in floors.items() if score[name] < floor}


@pytest.mark.parametrize(
    ("name", "keep", "method", "floor"),
    [
        ("gw", "lines", "solver", 97.8),
        ("gw", "lines", "auto", 98.2),
        ("zwettl", "lines", "auto", 93.5),
        ("arabic-subwords", "lines", "auto", 73.6),
        ("grpoly", "prose", "auto", 97.6),
    ],
)
def test_words(given, name, keep, method, floor):
    truth, pages = given(f"words/{name}", keep)
    scriven("align", pages, "--method", method)
    hold(scorer("words", truth, pages), fm=floor)


@pytest.mark.parametrize(
    ("name", "floor"),
    [
        ("layout/fabliaux-two-column", 98.0),
        ("layout/eutyches-glossed", 86.5),
        ("hands/peraire", 96.1),
    ],
)
def test_baselines(given, name, floor):
    truth, pages = given(name, "image")
    scriven("segment", pages)
    if name == THROUGH_THE_LETTERS:
        for source in find_pages([truth]):
            bring_to_foot(source)
    hold(scorer("baselines", truth, pages), fm=floor)


@pytest.mark.parametrize(
    ("name", "keep", "floors"),
    [
        ("hands/peraire", "edition", {"right": 91.9, "trusted": 74.6, "right_among_trusted": 98.3}),
        ("hands/lucerne-kurrent", "edition", {"right": 99.0, "trusted": 74.0, "right_among_trusted": 99.0}),
    ],
)
def test_line_text(given, name, keep, floors):
    truth, pages = given(name, keep)
    scriven("align", pages)
    score = scorer("text", truth, pages)
    hold(score | {"right_among_trusted": 100 - score["wrong_among_trusted"]}, **floors)


@pytest.mark.parametrize(
    ("name", "learns", "floor"), [("words/gw", False, 86.7), ("hands/lucerne-kurrent", True, 89.2)]
)
def test_reading(given, name, learns, floor):
    """Characters right, with the shipped weights alone or after the short training that `align` gives them."""
    truth, pages = given(name, "read")
    if learns:
        scriven("align", pages)
    scriven("read", pages, "--minutes", 0)
    hold({"right": round(100 - scorer("reading", truth, pages)["cer"], 2)}, right=floor)


@pytest.mark.parametrize(
    ("name", "keep", "level", "floors"),
    [
        ("grpoly", "search-lines", "line", {"by_text": 96.5}),
        ("grpoly", "search-words", "word", {"by_text": 96.5, "by_example": 86.9}),
        ("grpoly", "search-blind", "word", {"by_example": 64.3}),
    ],
)
def test_search(given, tmp_path, name, keep, level, floors):
    truth, pages = given(f"words/{name}", keep)
    hits = scriven("spot", pages, "--queries", pages / "queries.list", "--untranscribed", "--top", 300, "--json")
    (tmp_path / "hits.jsonl").write_text(hits)
    hold(scorer("spotting", truth, tmp_path / "hits.jsonl", "--level", level), **floors)
