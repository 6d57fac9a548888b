"""From exact traces, so that these hold whatever the detector finds."""

import cv2
import numpy as np
import pytest
from lxml import etree

from scriven.document import structure
from scriven.document.page import Page
from scriven.document.tables import cell_of, cells_of
from scriven.errors import Refused
from scriven.formats.alto_reader import import_alto
from scriven.formats.alto_writer import write_alto
from scriven.formats.strict import make_strict
from scriven.formats.tables import plain_text, table_sheets
from scriven.geometry.polygons import covers
from scriven.geometry.values import Box, Cell
from scriven.kinds import LineKind
from scriven.layout.page import Layout
from scriven.layout.regions import Writing, find_regions
from scriven.layout.tracing import Trace
from scriven.layout.turning import find_turned_layout
from scriven.review.lines.regions import RegionCorrector, relabel_region
from scriven.review.lines.segmenting import clear_layout, write_layout
from tests.support.layouts import faults
from tests.support.sheets import column, paper, write

ROWS = [(f"{number + 11}", name, f"{number + 2} May") for number, name in enumerate(["Anna Meyer", "Tom Reeves"] * 3)]
TEXT = "".join("\t".join(row) + "\n" for row in ROWS)


def laid_out(grey, baselines, right_to_left=False):
    traces = [Trace(np.linspace(*np.array(line, float), 20), 10.0, 1.0) for line in baselines]
    regions = find_regions(grey, Writing(traces, [False] * len(traces), np.eye(2)), right_to_left=right_to_left)
    page = Page.blank("a.png", grey.shape[::-1])
    write_layout(page, Layout(regions), right_to_left)
    return page


def register(grey, left=40, *, ruled=True):
    """Returns each row's baselines."""
    for x in (left + 55, left + 220) if ruled else ():
        cv2.line(grey, (x, 90), (x, 400), 60, 1)
    return [
        [write(grey, text, left + x, 160 + 36 * number) for text, x in zip(row, (0, 75, 240), strict=True)]
        for number, row in enumerate(ROWS)
    ]


def table_page(*, ruled=True, right_to_left=False):
    grey = paper()
    page = laid_out(grey, [line for row in register(grey, ruled=ruled) for line in row], right_to_left)
    for line, text in zip(page.lines, TEXT.replace("\n", "\t").split("\t"), strict=False):
        line.set_text(text)
    return page


def starts(page):
    return [line.baseline[0] for line in page.lines]


def tables(page):
    return [(it.element.get("rows"), it.element.get("columns")) for it in page.regions if it.kind == "TableRegion"]


@pytest.mark.parametrize("ruled", [True, False])
def test_a_register_is_a_table_that_exports_keep(ruled):
    page = table_page(ruled=ruled)
    assert tables(page) == [("6", "3")] and not faults(page) and not make_strict(page.root)[1]
    assert plain_text(page) == plain_text(import_alto(etree.fromstring(write_alto(page)))) == TEXT
    assert table_sheets(page) == [TEXT.replace("\t", ",").replace("\n", "\r\n")]


def test_rows_are_read_from_the_right_if_asked():
    assert [x // 100 for x, _ in starts(table_page(right_to_left=True))[:3]] == [2, 1, 0]


def test_rows_traced_whole_are_cut_but_a_heading_written_across_is_not():
    grey = paper()
    rows = register(grey)
    heading = write(grey, "summer season", 180, 124)
    page = laid_out(grey, [heading, *((row[0][0], row[-1][1]) for row in rows)])
    assert [cell_of(line.region) for line in page.lines] == [
        Cell(0, 1, 1, 2),
        *(Cell(row, at) for row in range(1, 7) for at in range(3)),
    ]


def test_facing_pages_have_a_table_each():
    grey = paper(900)
    lines = [line for left in (40, 500) for row in register(grey, left) for line in row]
    page = laid_out(grey, lines)
    assert tables(page) == [("6", "3")] * 2 and [x > 450 for x, _ in starts(page)] == [False] * 18 + [True] * 18


def test_a_title_and_a_footer_are_read_before_and_after_the_tables_between_them():
    grey = paper(920, 1320)
    lines = [line for left in (40, 500) for row in register(grey, left) for line in row]
    places = (200, 40), (200, 600)
    title, footer = (write(grey, "the register of the births in the parish of the mill", *at) for at in places)
    notes = [write(grey, "seen", 850, y) for y in (20, 430, 860, 1290)]  # the other lines are thus far apart
    found = starts(laid_out(grey, [*lines, title, footer, *notes]))
    order = [(x > 450, y) for x, y in found if x < 840]
    assert [order[0][1], order[-1][1]] == [40, 600] and order[1:-1] == sorted(order[1:-1])


@pytest.mark.parametrize("lefts", [(90,), (90, 520)])
def test_ticks_in_the_margin_do_not_make_one_row_of_several(lefts):
    grey, lines = paper(920), []
    for left in lefts:
        for x in (left - 15, left + 190):
            cv2.line(grey, (x, 60), (x, 480), 60, 1)
        for y in range(110, 450, 34):
            lines += [write(grey, "Anna Maria Meyer", left, y), write(grey, "12 May", left + 205, y)]
    lines += [write(grey, "xx", 40, y) for y in (110, 178, 314, 416)]
    assert [rows for rows, _ in tables(laid_out(grey, lines))] == ["10"] * len(lefts)


@pytest.mark.parametrize("rules", [(), (25, 360, 400), range(10, 760, 18)])
@pytest.mark.parametrize("beside", ["verse", "notes"])
def test_columns_of_text_are_no_table_however_the_paper_is_ruled(rules, beside):
    grey = paper()
    for x in rules:
        cv2.line(grey, (x, 0), (x, 520), 150, 1)
    lines = column(grey, 30, 60, 320, 12)
    lines += column(grey, 410, 60, 320, 12) if beside == "verse" else column(grey, 410, 96, 110, 5, pitch=72)
    page = laid_out(grey, lines)
    assert not tables(page) and [x > 400 for x, _ in starts(page)] == [x > 400 for (x, _), _ in lines]


def test_the_ends_of_the_facing_pages_lines_make_no_table():
    grey = paper()
    cv2.line(grey, (150, 0), (150, 520), 60, 1)
    assert not tables(laid_out(grey, column(grey, 2, 60, 110, 12) + column(grey, 190, 60, 500, 12)))


def test_the_left_page_comes_first_though_its_text_stands_lower():
    grey = paper()
    lines = column(grey, 30, 320, 320, 5) + column(grey, 410, 60, 320, 5)
    assert [y for _, y in starts(laid_out(grey, lines))] == [y for (_, y), _ in lines]


def test_what_is_not_running_text_is_labelled():
    grey = paper(760, 700)
    text = column(grey, 170, 140, 520, 9)
    cv2.ellipse(grey, (400, 590), (90, 60), 0, 0, 360, 90, 2)
    stamp, note = write(grey, "library", 360, 595), write(grey, "see also", 20, 300)
    insertion = write(grey, "very", 300, 197, 0.4)
    page = laid_out(grey, [stamp, note, insertion, *text, write(grey, "the pass", 380, 80), write(grey, "12", 690, 40)])
    assert [line.kind for line in page.lines] == [
        *(LineKind.PAGE_NUMBER, LineKind.HEADING, LineKind.TEXT, LineKind.TEXT, LineKind.INTERLINEAR),
        *[LineKind.TEXT] * 7,
        *(LineKind.MARGINAL, LineKind.STAMP),
    ]
    assert [region.label for region in page.regions] == ["page-number", "heading", "paragraph", "marginalia", "stamp"]
    relabel_region(page.regions[3], "paragraph")
    assert page.lines[-2].kind is LineKind.TEXT


def test_cells_merge_along_a_row_and_a_table_moves_as_one():
    page = table_page()
    table, corrector = page.regions[0], RegionCorrector(page, "me")
    other = structure.add_region(page, Box(0, 450, 99, 499).corners)
    corrector.merge(page.regions[1].id)
    assert plain_text(page).startswith("11 Anna Meyer\t\t2 May\n")
    with pytest.raises(Refused, match="next to it"):
        corrector.merge(page.regions[2].id)
    corrector.reorder(table.id, 1)
    assert page.regions == [other, table, *(region for _, region in cells_of(table))]


def test_starting_afresh_removes_a_found_table_and_keeps_its_text():
    page = table_page()
    assert "Tom Reeves" in clear_layout(page).text and not tables(page)


def test_the_cells_of_a_table_on_its_side_turn_with_it():
    grey = paper()
    register(grey)
    layout, degrees = find_turned_layout(np.rot90(grey), degrees=90)
    (table,) = layout.regions
    assert degrees == 90 and len(table.cells) == 18
    assert tuple(line for _, cell in table.cells for line in cell.lines) == table.lines
    assert all(covers(table.outline, cell.outline) for _, cell in table.cells)
