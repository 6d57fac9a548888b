"""Running `scriven export` on the small page."""

import math

from scriven.document.elements import Region
from scriven.document.tables import set_cell
from scriven.formats.building import Builder, add_text
from scriven.geometry.values import Box, Cell
from scriven.text import is_right_to_left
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


def written(rows, *, with_words=True, degrees=0):
    """A page for the small scan with up to five rows of five words, turned clockwise about its middle."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turned(*points):
        return tuple((round(200 + x * cos - y * sin), round(150 + x * sin + y * cos)) for x, y in points)

    builder = Builder("small.png", (400, 300))
    region = builder.add(builder.page.element, "TextRegion", "r", Box(0, 0, 399, 299).corners)
    for top, row in zip(range(-75, 75, 30), rows, strict=False):
        outline, baseline = Box(-120, top, 120, top + 20).corners, ((-120, top + 16), (120, top + 16))
        line = builder.add(region, "TextLine", None, turned(*outline), turned(*baseline))
        lefts = range(80, -121, -50) if is_right_to_left(row) else range(-120, 81, 50)
        for left, word in zip(lefts, row.split() if with_words else (), strict=False):
            add_text(builder.add(line, "Word", None, turned(*Box(left, top, left + 40, top + 20).corners)), word)
        add_text(line, row)
    return builder.finish()


def table():
    """Two rows of three columns, with a cell that spans both rows and two that have no region."""
    builder = Builder("small.png", (400, 300))
    whole = builder.add(builder.page.element, "TableRegion", "t", Box(0, 0, 399, 299).corners)
    for text, cell in {"tall": Cell(0, 0, 2, 1), "right": Cell(0, 2, 1, 1), "middle": Cell(1, 1, 1, 1)}.items():
        box = Box(130 * cell.column, 100 * cell.row, 130 * cell.column + 120, 100 * cell.row + 50)
        region = builder.add(whole, "TextRegion", text, box.corners)
        add_text(builder.add(region, "TextLine", None, box.corners), text)
        set_cell(Region(region), cell)
    return builder.finish()
