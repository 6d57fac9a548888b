"""Which lines of a page an export takes."""

from collections import Counter

from scriven.document import structure
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.errors import Refused
from scriven.jobs.export.pairs import NO_SHAPE, NO_TEXT, reasons_of, why_not_accepted, word_labels
from scriven.jobs.export.values import ExportOptions
from scriven.review.truth import label_of
from scriven.text import counted, exportable
from scriven.workspace.discovery.sources import PageSource


def select(source: PageSource, page: Page, options: ExportOptions) -> list[tuple[str, str]]:
    """Take the unwanted lines off the page and code its labels. Returns each removed line's id with the reason."""
    if options.training:
        reasons = reasons_of(source, page, options)
    else:
        reasons = {line: why_not_accepted(line, options) for line in page.lines}
    unwanted = {line: reason for line, reason in reasons.items() if reason}
    left_out = [(line.id, reason) for line, reason in unwanted.items()]
    for line in unwanted:
        region = line.region
        structure.remove(page, line)
        if region.text:  # it would still hold the line's text
            region.set_text("\n".join(other.text for other in region.lines))
    for region in page.regions:
        if (options.accepted or options.training) and not region.lines:
            region.set_text("")
        if options.label_codes is not None and region.label:
            if region.label not in options.label_codes:
                raise Refused(f"the label {region.label!r} of {region.id} has no code: list all labels with -e LABELS")
            region.set_label(str(options.label_codes.index(region.label) + 1))
    for line in page.lines:
        if options.training and _has_remarks(line):
            _drop_remarks(page, line)
        if options.label_codes and line.label in options.label_codes:
            line.set_label(str(options.label_codes.index(line.label) + 1))
    return left_out


def false_pair_warning(source: PageSource, page: Page, options: ExportOptions) -> str | None:
    """What a trainer would learn wrongly from the page as it stands. It skips lines without text or shape itself."""
    judged = reasons_of(source, page, options).items()
    reasons = (reason or ("editors' remarks" if _has_remarks(line) else "") for line, reason in judged)
    faults = Counter(reason.partition(" (")[0] for reason in reasons if reason not in ("", NO_TEXT, NO_SHAPE))
    if not faults:
        return None
    causes = ", ".join(f"{count} {reason}" for reason, count in faults.most_common())
    return f"{counted(faults.total(), 'line')} would mislead a trainer ({causes}); --training writes true pairs only"


def _has_remarks(line: Line) -> bool:
    return label_of(line).split() != exportable(line.transcription).split()


def _drop_remarks(page: Page, line: Line) -> None:
    text = label_of(line)
    for word, label in zip(line.words, word_labels(line), strict=True):
        if label:
            word.set_text(label)
        elif word.text:
            structure.remove(page, word)
    line.set_text(text)
