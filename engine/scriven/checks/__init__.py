"""Faults in a page's ids, shapes, text and image, each with a remedy and, where that is safe, a fix."""

from contextlib import suppress
from dataclasses import replace

from scriven.checks.files import image_fault, image_findings, rival_findings
from scriven.checks.findings import Finding
from scriven.checks.identity import id_findings, mend_ids, reference_findings
from scriven.checks.order import order_findings
from scriven.checks.shapes import shape_findings
from scriven.checks.texts import text_findings
from scriven.document.decisions import state_of
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.scan import Scan

__all__ = ["Finding", "check_page", "fix_page"]

_FIX_ROUNDS = 3  # one fix can allow another: a line gets its outline, and then a region can enclose it


def check_page(source: PageSource, page: Page) -> list[Finding]:
    """Those about the page as a whole, then the rest line by line. The scan's pixels are read only by a fix."""
    scan: Scan | None
    try:
        findings = list(image_findings(scan := Scan(source, page)))
    except FileError as error:
        findings, scan = [image_fault(source, error)], None
    findings += [
        *rival_findings(source),
        *id_findings(page),
        *reference_findings(page),
        *shape_findings(page, scan),
        *order_findings(page),
        *text_findings(page),
    ]
    places = {line.id: place for place, line in enumerate(page.lines)} | {"": -1}
    file = str(source.file)
    return [replace(finding, file=file) for finding in sorted(findings, key=lambda found: places.get(found.line, -1))]


def fix_page(source: PageSource, page: Page, *, force: bool = False) -> None:
    """Apply every safe fix. Accepted lines are left as they are, unless forced."""
    mend_ids(page)  # first, as the other fixes go by ids
    kept = set() if force else {line.id for line in page.lines if state_of(line).is_done}
    for _ in range(_FIX_ROUNDS):
        fixes = [found.fix for found in check_page(source, page) if found.fix and found.line not in kept]
        if not fixes:
            return
        for fix in fixes:
            with suppress(FileError):  # an unreadable image is a finding of its own
                fix(page)
