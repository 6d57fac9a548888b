"""The order of a transcript's pieces on a page, and the text that has no line. Reads the document alone."""

import re

from scriven.document.elements import Line, Region
from scriven.document.origin import kept_text
from scriven.document.page import Page

UNPLACED = "unplaced"
"""The label of a region that holds text without ink."""
_PLACE = re.compile(r"(\d{1,9})(?:@(\d{1,9}))?")


def is_unplaced(region: Region) -> bool:
    return region.label == UNPLACED and not region.lines


def unplaced_regions(page: Page) -> list[Region]:
    """Those that are part of the transcript. One that holds a reviewer's text beside it has no `place`."""
    return [region for region in page.regions if is_unplaced(region) and region.marks.place]


def unplaced_words(page: Page) -> int:
    return sum(len(region.text.split()) for region in unplaced_regions(page))


def places_of(node: Line | Region) -> list[tuple[int, int]]:
    """For each of its pieces, the place in the transcript and the token at which it starts."""
    return [(int(at), int(start or 0)) for at, start in _PLACE.findall(node.marks.place)]


def unplaced_by_line(page: Page) -> dict[str, list[Region]]:
    """By the id of the line after which each would stand. What comes before all lines is under the empty id."""
    if not (regions := [region for region in unplaced_regions(page) if region.text.strip()]):
        return {}
    lines, place = [], 0
    for number, line in enumerate(page.lines):
        if kept_text(line):
            places = [at for at, _ in places_of(line)] or [place]
            lines += [(at, number, line.id) for at in places]
            place = places[0]
    found: dict[str, list[Region]] = {}
    for region in sorted(regions, key=places_of):
        at = next((at for at, _ in places_of(region)), place)
        found.setdefault(max((it for it in lines if it[0] <= at), default=(0, 0, ""))[2], []).append(region)
    return found


def lines_by_unplaced(page: Page) -> set[str]:
    """The ids of the lines at which unplaced text is shown."""
    return {name or next((line.id for line in page.lines), "") for name in unplaced_by_line(page)} - {""}
