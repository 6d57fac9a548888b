"""Running `scriven export` on the small page."""

from scriven.workspace.storage.open_page import OpenPage
from tests.support.files import scriven, source_at


def export(pages, kind, *options):
    result = scriven("export", pages, "--format", kind, "--out", pages.parent / "out", *options)
    assert result.exit_code == 0, result.output
    return pages.parent / "out", result.stderr


def names(folder, pattern):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob(pattern))


def decide(pages, change):
    opened = OpenPage(source_at(pages))
    opened.edit("decide", change)
    opened.save()
