"""Text that stands on a region alone goes to the region's lines."""

from collections.abc import Sequence
from functools import partial

from scriven.alignment.transcript.tokens import tokens_of
from scriven.document.elements import Line, Region
from scriven.document.origin import Origin, awaits_region_text, is_unreviewed_draft, set_origin
from scriven.errors import Refused, ScrivenError
from scriven.jobs.lines.finding import lay_out_scan
from scriven.jobs.report import Report
from scriven.review.text.placing import place_text
from scriven.review.unplaced import unplaced_regions
from scriven.review.words.draft_words import withdraw_draft
from scriven.text import is_right_to_left
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.running.batch import BatchOptions, change_page, output_of, run, starting_point
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan


def place_region_text(sources: Sequence[PageSource], options: BatchOptions, report: Report) -> list[PageSource]:
    """Returns the pages to go on with: results in place of sources."""
    chosen = [source for source in sources if source.markup and source.ink is None]
    changed = set()
    for outcome in run(partial(_place, options), chosen, options):
        if outcome.result is not None:  # a page that cannot be read is reported when it is aligned
            changed.add(outcome.source.stem)
            for message in outcome.result:
                report.warn(f"{outcome.source.name}: {message}")
    return [output_of(source, options) if source.stem in changed else source for source in sources]


def take_region_text(scan: Scan) -> list[str]:
    """Each region keeps its text, and none of that leaves it. Returns what the user should be told."""
    page, regions = scan.page, awaits_region_text(scan.page)
    right_to_left = is_right_to_left(" ".join(region.text for region in regions))
    if regions and not page.lines and (trouble := lay_out_scan(scan, right_to_left)):
        return [trouble.value]
    messages = []
    for region in regions:
        rows = [" ".join(row.split()) for row in region.text.splitlines() if row.strip()]
        try:
            said = _give_rows(region, scan, rows) if len(rows) == len(region.lines) else _flow(region, scan, rows)
        except Refused as refusal:
            said = [str(refusal)]
        messages += [f"region {region.id}: {message}" for message in said]
    return messages


def _place(options: BatchOptions, source: PageSource) -> list[str] | None:
    if not awaits_region_text(read_page(starting_point(source, options))):
        return None
    try:
        return change_page(source, options, lambda page: take_region_text(Scan(source, page)))
    except ScrivenError as error:
        return [f"its regions' text was not placed: {error}"]


def _give_rows(region: Region, scan: Scan, rows: Sequence[str]) -> list[str]:
    for line, row in zip(region.lines, rows, strict=True):
        if is_unreviewed_draft(line):
            withdraw_draft(scan.page, line)
        line.set_text(row)
        set_origin(line, Origin.TRANSCRIPT)
    return []


def _flow(region: Region, scan: Scan, rows: Sequence[str]) -> list[str]:
    """As a transcript is placed, but the page is not marked as having one."""
    page = scan.page
    placed = place_text(page, scan.ink(), tokens_of(rows), region.lines)
    page.marks.transcript, page.marks.placed = "", None
    holders: list[Line | Region] = [*region.lines, *unplaced_regions(page)]
    for holder in holders:
        holder.marks.place = ""
    return [*placed.messages, *["its text fits its ink no better than chance"] * placed.is_suspect]
