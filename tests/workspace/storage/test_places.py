import os
from pathlib import Path

from scriven.workspace.storage.places import Place, recall, remember
from tests.support.folders import small_folder


def test_each_reviewer_has_a_place_in_each_collection(tmp_path):
    sources, others = small_folder(tmp_path / "a"), small_folder(tmp_path / "b")
    remember(sources, "ada", Place(2, "b", "words"))
    remember(sources, "../bo", Place(1, "c", "text"))
    assert recall(sources, "ada") == Place(2, "b", "words")
    assert recall(sources, "../bo") == Place(1, "c", "text")
    assert recall(others, "ada") is None


def test_the_place_follows_its_page(tmp_path):
    sources = small_folder(tmp_path)
    remember(sources, "ada", Place(2, "b", "words"))
    assert recall(sources[1:], "ada") == Place(1, "b", "words")
    assert recall(sources[:2], "ada") is None


def test_a_damaged_or_unwritable_place_is_no_error(tmp_path, monkeypatch):
    sources = small_folder(tmp_path)
    remember(sources, "ada", Place(0))
    (file,) = Path(os.environ["XDG_STATE_HOME"]).rglob("*.json")
    file.write_text("[")
    assert recall(sources, "ada") is None
    monkeypatch.setenv("XDG_STATE_HOME", str(file))
    remember(sources, "ada", Place(0))
    assert recall(sources, "ada") is None
