"""Any run of layout corrections leaves a sound page with all its text, and can be undone."""

import random
from collections import Counter
from contextlib import suppress

import pytest

from scriven.errors import Refused
from scriven.geometry.editing import Figure
from scriven.geometry.values import Box
from scriven.review.lines import splitting
from scriven.review.lines.corrections import LineCorrector
from scriven.review.lines.regions import RegionCorrector
from scriven.review.text.corrections import TextCorrector
from tests.support.files import canonical_tree
from tests.support.layouts import faults, page_with_words, scan
from tests.support.pages import schema_errors


def correct_at_random(page, grey, dice):
    """Any correction but a deletion."""
    lines, regions, texts = LineCorrector(page, grey, "ann"), RegionCorrector(page, "ann"), TextCorrector(page, "ann")
    line, region, step = dice.choice(page.lines), dice.choice(page.regions), dice.choice((-1, 1))
    dx, dy = (round(dice.gauss(0, dice.choice((5, 120)))) for _ in "xy")
    corners = tuple((dice.randrange(page.size[0]), dice.randrange(page.size[1])) for _ in range(3))

    def pulled(points, closed):
        figure = Figure(points, closed)
        return figure.moved(dice.choice(figure.handles(edges=True)), dx, dy, page.bounds).points if points else corners

    def split():
        gaps = [gap.at for gap in splitting.gaps_between_words(line)] or [Box.around(line.outline or corners).centre]
        splitting.split_line(page, line.id, dice.choice(gaps), "ann")

    dice.choice(
        (
            lambda: lines.set_baselines({line.id: pulled(line.baseline, False)}),
            lambda: lines.set_outline(line.id, pulled(line.outline, True)),
            lambda: lines.shift(line.id, dx // 9, dy // 9),
            lambda: lines.snap([line.id]),
            lambda: lines.redraw_outlines([line.id]),
            lambda: lines.reorder(line.id, step),
            lambda: lines.add_across(region.id, line.id),
            lambda: lines.add_baseline(corners[:2]),
            lambda: lines.add_outline(corners),
            split,
            split,
            lambda: splitting.join_lines(page, line.id, "ann"),
            lambda: splitting.join_lines(page, line.id, "ann"),
            lambda: regions.add(Box.around(corners).corners),
            lambda: regions.reshape(region.id, pulled(region.outline, True)),
            lambda: regions.shift(region.id, dx // 9, dy // 9),
            lambda: regions.merge(region.id),
            lambda: regions.reorder(region.id, step),
            lambda: texts.push(line.id, step),
            lambda: texts.shift(line.id, step),
        )
    )()


def letters(page):
    return Counter("".join("".join(line.transcription.split()) for line in page.lines))


def exercise(page, grey, seed, steps):
    dice, known, text, edits = random.Random(seed), faults(page), letters(page), []
    for _ in range(steps):
        with suppress(Refused):
            edits.append(page.edit("any", lambda page: correct_at_random(page, grey, dice)))
        assert faults(page) <= known
        assert letters(page) == text
    return edits


@pytest.mark.parametrize(("stem", "own"), [("1-letter", True), ("3-deed", False), ("5-voyage", False)])
def test_corrections_keep_a_page_sound_and_can_be_undone(stem, own):
    page = page_with_words(stem, own=own)
    start = page.to_bytes()
    edits = exercise(page, scan(stem), stem, steps=25)
    assert len(edits) > 12
    for edit in reversed(edits):
        page.apply(edit.reversed(), strict=True)
    assert canonical_tree(page.to_bytes()) == canonical_tree(start)


def test_corrections_keep_a_page_valid(shared):
    page = page_with_words()
    exercise(page, scan(), "valid", steps=25)
    assert schema_errors(page, shared) == []
