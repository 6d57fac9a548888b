import pytest

from scriven.document import structure
from scriven.document.page import Page
from scriven.kinds import LineKind


def labelled(line_label, region_label):
    page = Page.blank("a.png", (99, 99))
    region = structure.add_region(page, page.bounds.corners)
    region.set_label(region_label)
    line = structure.add_line(page, region, page.bounds.corners)
    line.set_label(line_label)
    return line


@pytest.mark.parametrize(
    ("line", "region", "kind"),
    [
        ("", "", LineKind.TEXT),
        ("DefaultLine:Handwritten", "MainZone:column#2", LineKind.TEXT),
        ("DropCapitalLine", "DropCapitalZone", LineKind.TEXT),
        ("InterlinearLine:Handwritten", "MainZone", LineKind.INTERLINEAR),
        ("HeadingLine:title", "MainZone", LineKind.HEADING),
        ("HeadingLine", "MarginTextZone:note", LineKind.MARGINAL),
        ("DefaultLine", "NumberingZone:page", LineKind.PAGE_NUMBER),
        ("DefaultLine", "RunningTitleZone", LineKind.RUNNING_TITLE),
        ("DefaultLine", "QuireMarksZone:catchwords", LineKind.QUIRE_MARK),
        ("DefaultLine", "StampZone#1", LineKind.STAMP),
        ("", "signature-mark", LineKind.QUIRE_MARK),
        ("signature", "paragraph", LineKind.TEXT),
    ],
)
def test_labels_of_other_tools_give_a_kind(line, region, kind):
    assert labelled(line, region).kind is kind


@pytest.mark.parametrize("kind", LineKind)
def test_own_labels_are_read_back(kind):
    assert labelled(kind.value, "paragraph").kind is labelled(kind.value, kind.region_label).kind is kind
