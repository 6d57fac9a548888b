"""Exporting one page as PAGE, ALTO, text or CSV, or for the formats that show it."""

from scriven.document import custom, order, tree
from scriven.document.page import Page
from scriven.document.structure import give_ids
from scriven.formats import tables
from scriven.formats.alto_writer import spells_its_text, write_alto
from scriven.formats.strict import make_strict
from scriven.jobs.export.scans import bring_image, has_image
from scriven.jobs.export.selection import false_pair_warning, select
from scriven.jobs.export.values import ExportOptions, PageOutput
from scriven.text import counted
from scriven.workspace.discovery.pairing import POINTS_ENDING
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage import loading, side_file
from scriven.workspace.storage.scan import Scan


def export_document(options: ExportOptions, source: PageSource, *, with_proof: bool = False) -> PageOutput:
    page, output = loading.read_as_stored(source), PageOutput(source.stem)
    output.title = page.marks.title
    if options.format != "page" or options.accepted or options.training:
        give_ids(page)
    if options.format == "page":
        page.rows = side_file.read_rows(source.points_file)
    output.left_out = select(source, page, options)
    output.lines = len(page.lines)
    if options.format in ("page", "alto") and not options.training:
        output.warnings += filter(None, [false_pair_warning(source, page, options)])
    if options.format in ("alto", "csv", "html", "pdf"):
        bare = (region for region in page.regions if region.text.strip() and not tables.has_lines(region))
        output.left_out += [(region.id, "region text without lines") for region in bare]
    if options.format == "page":
        _page(source, page, output, options.strict)
    elif options.format == "alto":
        _prepare_for_trainers(source, page, output)
        output.files[f"{source.stem}.xml"] = write_alto(page, for_training=options.training)
        if others := [line.id for line in page.lines if not spells_its_text(line)]:
            differing = counted(len(others), "line")
            output.warnings.append(f"the words' text is used for {differing} whose own differs, such as {others[0]}")
    elif options.format == "text":
        output.files[f"{source.stem}.txt"] = tables.plain_text(page).encode()
    elif options.format == "csv":
        output.part = tables.page_rows(source.stem, page)
        for number, sheet in enumerate(tables.table_sheets(page), 1):
            output.files[f"{source.stem}.table-{number}.csv"] = sheet.encode(errors="replace")
    else:
        from scriven.jobs.export import showing

        if options.format == "html":
            showing.add_leaf(source, page, output, with_proof=with_proof)
        else:
            (showing.add_sheet if options.format == "pdf" else showing.add_tei)(source, page, output)
    return output


def _page(source: PageSource, page: Page, output: PageOutput, strict: bool) -> None:
    if page.rows:
        output.files[source.stem + POINTS_ENDING] = side_file.format_rows(page.rows)
    if strict:
        _prepare_for_trainers(source, page, output)
        page, changes = make_strict(page.root)
        output.changes += changes
    else:
        bring_image(source, page, output, keep_name=source.record.exists())
        _warn_of_missing_baselines(page, output, "--strict derives them")
    if nested := sum(line.region.element.getparent() is not page.element for line in page.lines):
        output.warnings.append(f"Kraken would skip {counted(nested, 'line')} in nested regions, but not in ALTO")
    _suit_other_tools(page, foreign_too=strict)
    output.files[f"{source.stem}.xml"] = page.to_bytes()


def _prepare_for_trainers(source: PageSource, page: Page, output: PageOutput) -> None:
    """Derive the shapes that lines lack, and name a copy of the image beside the XML."""
    if not has_image(source, page):
        _warn_of_missing_baselines(page, output, "there is no image to derive them from")
        return
    if any(len(line.outline) < 3 or len(line.baseline) < 2 for line in page.lines):
        from scriven.review.lines.segmenting import derive_baselines, derive_outlines

        if not all(line.id for line in page.lines):
            give_ids(page)
        grey = Scan(source, page).grey()
        bare = [line for line in page.lines if len(line.outline) < 3 and len(line.baseline) > 1]
        output.changes["derived an outline from its baseline"] += derive_outlines(page, grey, bare) if bare else 0
        unruled = [line for line in page.lines if len(line.baseline) < 2]
        output.changes["derived a baseline from its outline"] += derive_baselines(grey, unruled)
    bring_image(source, page, output)


def _warn_of_missing_baselines(page: Page, output: PageOutput, hint: str) -> None:
    if missing := sum(len(line.baseline) < 2 for line in page.lines):
        output.warnings.append(f"Kraken would skip {counted(missing, 'line')} for want of baselines; {hint}")


def _suit_other_tools(page: Page, *, foreign_too: bool) -> None:
    """Transkribus and eScriptorium expect each type last in `custom`, and numbered lines to have numbered words.

    By default this is done only where Scriven has written.
    """
    for line in page.lines:
        words = line.words
        if custom.read_tag(line.custom, "readingOrder") and (foreign_too or any(word.marks.stored() for word in words)):
            order.renumber([word.element for word in words])
    for node in (*page.regions, *page.lines):
        if foreign_too or node.marks.stored():
            tree.set_attribute(node.element, "custom", custom.with_type_last(node.custom))
