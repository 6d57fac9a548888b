"""Sample pages for correcting layout, and what must hold of a page after any correction."""

from functools import cache

from scriven.checks.identity import id_findings, reference_findings
from scriven.geometry import polygons
from scriven.geometry.editing import Figure
from scriven.imaging.loading import load_grey
from scriven.text import canonical
from scriven_samples import PAGES, TRUTH
from tests.support.pages import load

ROUNDING = 2.5


@cache
def scan(stem="1-letter"):
    return load_grey(PAGES / f"{stem}.jpg")


def page_with_words(stem="1-letter", *, own=False):
    """The sample's true words, as another tool's or as Scriven's."""
    page = load(TRUTH / f"{stem}.xml")
    for word in page.words if own else ():
        word.marks.is_own = True
    return page


def faults(page):
    """Pairs of an id and what is wrong there."""
    found = {(finding.element, finding.message) for finding in (*id_findings(page), *reference_findings(page))}
    for node in (*page.regions, *page.lines, *page.words):
        if not polygons.is_simple(node.outline) or polygons.clamped(node.outline, page.bounds) != node.outline:
            found.add((node.id, "outline"))
    for line in page.lines:
        if line.baseline and Figure(line.baseline, closed=False).fault:
            found.add((line.id, "baseline"))
        if not line.agrees_with_words:
            found.add((line.id, "words"))
        for child, parent in ((line, line.region), *((word, line) for word in line.words)):
            if not polygons.covers(parent.outline, child.outline, ROUNDING):
                found.add((child.id, "outside"))
    for region in page.regions:
        if region.lines and canonical(region.text) not in ("", canonical(" ".join(it.text for it in region.lines))):
            found.add((region.id, "text"))
    return found
