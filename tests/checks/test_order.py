import pytest

from scriven.checks.order import order_findings
from scriven.document import structure
from scriven.document.page import Page
from scriven.geometry.values import Box

LEVEL = [((100, y), (700, y)) for y in range(100, 400, 50)]


def page_of(*regions):
    page = Page.blank("a.png", (999, 999))
    for baselines in regions:
        region = structure.add_region(page, page.bounds.corners)
        for baseline in baselines:
            box = Box.around(baseline)
            structure.add_line(page, region, Box(box.left, box.top - 30, box.right, box.bottom + 8).corners, baseline)
    return page


@pytest.mark.parametrize(
    "regions", [[LEVEL[::-1]], [[LEVEL[1], LEVEL[0], *LEVEL[2:]]], [LEVEL[4:], LEVEL[2:4], LEVEL[:2]]]
)
def test_a_wrong_order_is_found_and_mended(regions):
    page = page_of(*regions)
    [finding] = order_findings(page)
    finding.fix(page)
    assert [line.baseline for line in page.lines] == LEVEL and not list(order_findings(page))


@pytest.mark.parametrize(
    "baselines",
    [
        [*LEVEL, ((300, 130), (400, 130))],
        [((x, y), (x + 300, y)) for x in (100, 500) for y in (100, 150, 200)],
        [((x, 800), (x, 100)) for x in (300, 200, 100)],
        [((100, y), (700, y + 300)) for y in (100, 150, 200)],
        [line[::-1] for line in LEVEL],
    ],
    ids=["insertion", "two columns", "sideways", "sloping", "drawn backwards"],
)
def test_sound_orders_are_no_finding(baselines):
    assert not list(order_findings(page_of(baselines)))


def test_two_columns_in_one_region_are_not_sorted_into_each_other():
    [finding] = order_findings(page_of([((x, y), (x + 300, y)) for x in (100, 500) for y in (200, 150, 100)]))
    assert finding.fix is None
