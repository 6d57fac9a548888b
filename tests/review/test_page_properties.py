"""Any sequence of a reviewer's corrections to regions, lines and text leaves a sound page, and can be undone."""

import random
from contextlib import suppress

import numpy as np
import pytest

from scriven.alignment.hand import Hand
from scriven.checks import check_page
from scriven.document.structure import set_words
from scriven.errors import Refused
from scriven.geometry import polygons
from scriven.geometry.values import Box
from scriven.review.ink import page_ink
from scriven.review.lines import splitting
from scriven.review.lines.corrections import LineCorrector
from scriven.review.lines.regions import RegionCorrector
from scriven.review.text.corrections import TextCorrector
from scriven.review.words.aligning import Aligner
from scriven.review.words.corrections import WordCorrector
from tests.support.files import canonical_tree, invalid, page_at, put, scan, small_with, source_at

GREY = np.asarray(scan())
STEPS = 20
TOLERANCE = 2  # pixels: clipping rounds to whole ones


def any_correction(page, dice):
    def point():
        return dice.randrange(-20, 420), dice.randrange(-20, 320)

    def shape():
        return dice.choice((Box.around((point(), point())).corners, tuple(point() for _ in range(4))))

    def words_of(name):
        return WordCorrector(page, page.line(name), page_ink(GREY, page).lines[name], Aligner(Hand()), "me")

    lines, regions = LineCorrector(page, GREY, "me"), RegionCorrector(page, "me")
    texts, step = TextCorrector(page, "me", words_of), dice.choice((-1, 1))
    options = [lambda: regions.add(shape()), lambda: lines.add_baseline((point(), point()))]
    if page.regions:
        region = dice.choice(page.regions).id
        options += [
            lambda: regions.reshape(region, shape()),
            lambda: regions.shift(region, 30 * step, dice.randrange(-30, 30)),
            lambda: dice.choice((regions.merge, regions.merge, regions.delete))(region),
            lambda: regions.reorder(region, step),
            lambda: lines.add_across(region),
        ]
    if page.lines:
        line = dice.choice(page.lines)
        options += [
            lambda: lines.set_baselines({line.id: (point(), point())}),
            lambda: lines.set_outline(line.id, shape()),
            lambda: lines.shift(line.id, dice.randrange(-50, 50), 40 * step),
            lambda: dice.choice((lines.snap, lines.redraw_outlines, lambda names: lines.delete(*names)))([line.id]),
            lambda: lines.reorder(line.id, step),
            lambda: splitting.split_line(page, line.id, Box.around(line.outline).centre, "me"),
            lambda: splitting.join_lines(page, line.id, "me"),
            lambda: texts.retype(line.id, " ".join(dice.choices(("ſo", "<&>", "شمس"), k=dice.randrange(4)))),
            lambda: dice.choice((texts.push, texts.shift))(line.id, step),
        ]
    dice.choice(options)()


def corrected(folder, seed):
    """Yields the page after each correction."""
    put(folder, "small.png")
    page = page_at(put(folder, "small.xml", small_with("2019-07-15", ("2013-07-15", "2019-07-15")[seed % 2])))
    words = [("three", Box(10, 160, 95, 200).corners), ("four", Box(100, 160, 390, 200).corners)]
    for word in set_words(page, page.line("b"), words):
        word.marks.is_own = True
    dice, start, edits = random.Random(seed), page.to_bytes(), []
    for _ in range(STEPS):
        with suppress(Refused):
            edits.append(page.edit("any", lambda page: any_correction(page, dice)))
            yield page
    assert edits
    for edit in reversed(edits):
        page.apply(edit.reversed(), strict=True)
    assert canonical_tree(page.to_bytes()) == canonical_tree(start)


@pytest.mark.parametrize("seed", [*range(5), 49, 56, 62])
def test_corrections_leave_nothing_for_check_to_find(tmp_path, seed):
    for page in corrected(tmp_path, seed):
        findings = check_page(source_at(tmp_path), page)
        assert [finding for finding in findings if finding.is_error or finding.kind in ("tangle", "region")] == []
        for line in page.lines:
            assert polygons.covers(line.region.outline, line.outline, TOLERANCE)
            assert all(polygons.covers(line.outline, word.outline, TOLERANCE) for word in line.words)


@pytest.mark.parametrize("seed", range(8, 12))
def test_corrections_keep_a_page_valid(tmp_path, shared, seed):
    for page in corrected(tmp_path, seed):
        assert invalid(page.to_bytes(), shared, f"page-{page.schema_year}-07-15") == []
