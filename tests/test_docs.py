import re
import runpy
from pathlib import Path

import pytest

from scriven_tui.settings import read_settings

ROOT = Path(__file__).resolve().parents[1]
GENERATED = runpy.run_path(str(ROOT / "docs/tools/reference.py"))["PAGES"]


@pytest.mark.parametrize("name", GENERATED)
def test_generated_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text(encoding="utf-8") == GENERATED[name](), "run make docs"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    pages = list((ROOT / "docs").rglob("*.md"))
    for page in [ROOT / "README.md", *pages]:
        prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / path if path else page
            assert target.exists(), f"{page} links to {path}"
            assert not anchor or anchor in anchors(target), f"{page} links to {path}#{anchor}"
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in pages if f"({page.relative_to(ROOT)})" not in readme] == []


def test_the_example_settings_are_sound(tmp_path):
    example = re.search(r"(?s)```toml\n(.*?)```", (ROOT / "docs/settings.md").read_text(encoding="utf-8"))[1]
    (tmp_path / "config.toml").write_text(example)
    assert read_settings(tmp_path / "config.toml").keys["undo"] == ("z",)
