import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import scriven
from scriven.workspace.storage.locks import Locked
from scriven.workspace.storage.open_page import OpenPage
from scriven_samples import PAGES, TRUTH
from tests.support.files import put, source_at

MANUAL = (Path(__file__).parents[2] / "docs/api.md").read_text(encoding="utf-8")


@pytest.fixture
def pages(tmp_path):
    put(tmp_path, "small.png"), put(tmp_path, "small.xml")
    return tmp_path


def test_the_example_in_the_manual(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    *rows, last = capsys.readouterr().out.splitlines()
    saved = scriven.open_page("pages/1-letter.xml")
    assert [row.split()[1] for row in rows] == " ".join(line.text for line in saved.lines).split()
    assert [word.text for word in saved.words] == [row.split()[1] for row in rows]
    assert last == f"{len(list(tmp_path.glob('training/*/*.png')))} lines; 0 pages failed"


def test_every_public_name_exists_and_is_in_the_manual():
    assert [name for name in scriven.__all__ if not getattr(scriven, name) or f"`{name}" not in MANUAL] == []


def test_importing_loads_nothing():
    script = "import scriven, sys; print(*sorted(name for name in sys.modules if name.startswith(('scriven', 'lxml'))))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "scriven scriven.errors\n"


def test_new_text_is_aligned_and_written_only_on_save(pages):
    page = scriven.open_page(pages)
    page.set_text("a", "uno due")
    page.align()
    assert scriven.open_page(pages).lines[1].text == "one two"
    assert page.save() == pages / "small.xml"
    assert [word.text for word in scriven.open_page(pages).lines[1].words] == ["uno", "due"]


def test_saving_respects_a_reviewers_lock(pages):
    page = scriven.open_page(pages)
    page.set_text("c", "Mine")
    reviewer = OpenPage(source_at(pages))
    reviewer.lock("a reviewer")
    with pytest.raises(Locked, match="a reviewer"):
        page.save()
    reviewer.close()


def test_collections(pages):
    put(pages, "broken.xml", "<PcGts")
    result = scriven.align([pages], method="solver", out=pages / "out")
    assert (result.pages, result.lines, len(result.failures)) == (1, 2, 1)
    assert [(finding.kind, finding.element) for finding in scriven.check(pages / "small.xml")] == [
        ("baseline", "c"),
        ("baseline", "b"),
    ]
    with pytest.raises(scriven.Refused, match="open_pages"):
        scriven.open_page(pages)


def test_segment_draws_the_shapes_that_lines_lack(pages):
    result = scriven.segment(pages, out=pages / "out")
    assert (result.pages, result.lines, result.failures) == (1, 2, ())
    assert all(line.baseline for line in scriven.open_page(pages / "out/small.xml").lines)


def test_spot_lists_hits(pages):
    (hit,) = scriven.spot(pages, "two", top=1).rows
    word = scriven.open_page(pages).lines[1].words[1]
    assert (hit.page, hit.line, hit.word, hit.text) == ("small", "a", word.id, "two")
    assert hit.box[0] == min(x for x, _ in word.outline)


def test_points_are_listed_and_saved(pages):
    lines = scriven.classify_points(pages, method="heuristic").rows
    assert [line.line for line in lines] == ["c", "a", "b"] and (pages / "small.points.jsonl").exists()
    assert {point.contour for point in lines[1].points} == {"top", "bottom"} and lines[1].polylines["lower"]


def test_style_lists_the_words_that_it_saves_as_italic(tmp_path):
    (record,) = (path for path in TRUTH.glob("*.xml") if 'italic="true"' in path.read_text(encoding="utf-8"))
    shutil.copy(record, tmp_path), shutil.copy(PAGES / f"{record.stem}.jpg", tmp_path)
    listed = [word.word for word in scriven.classify_style(tmp_path, force=True).rows]
    assert listed == [word.id for word in scriven.open_page(tmp_path).words if word.italic] != []


@pytest.mark.parametrize(
    ("call", "options"),
    [
        ("segment", {"outlines": True, "baselines": True}),
        ("segment", {"lines": ["a"]}),
        ("spot", {}),
        ("spot", {"text": "a", "top": 0}),
        *((call, {"method": "other"}) for call in ("classify_points", "classify_style")),
    ],
)
def test_options_that_cannot_hold_are_refused(pages, call, options):
    with pytest.raises(scriven.Refused):
        getattr(scriven, call)(pages, **options)
