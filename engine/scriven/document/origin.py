"""Where a line's text came from."""

from enum import StrEnum

from scriven.document.decisions import State, is_side_accepted, state_of
from scriven.document.elements import Line, Region
from scriven.document.mark_fields import Change
from scriven.document.page import Page
from scriven.text import canonical, text_digest


class Origin(StrEnum):
    TRANSCRIPT = "transcript"
    """From a transcript, or in the file as another tool wrote it."""
    REVIEWER = "reviewer"
    """Typed by a person, or a draft that a person has accepted."""
    DRAFT = "draft"
    """A recogniser's reading that nobody has vouched for."""


def origin_of(line: Line) -> Origin | None:
    """None for a line without text. A draft that another program has changed counts as a person's correction."""
    if not (text := line.transcription):
        return None
    marks = line.marks
    if marks.draft:
        return Origin.DRAFT if is_draft(line) else Origin.REVIEWER
    now = text_digest(text)
    differs_from_transcript = marks.by and marks.given not in ("", now)  # all that shows in files without `typed`
    return Origin.REVIEWER if marks.typed == now or differs_from_transcript else Origin.TRANSCRIPT


def is_draft(line: Line) -> bool:
    """Accepting the line or its text ends that, for as long as the acceptance holds. Accepting in bulk does not."""
    return line.has_drafted_text and state_of(line) is not State.ACCEPTED and not is_side_accepted(line, "text")


def is_unreviewed_draft(line: Line) -> bool:
    """Whether nobody has decided on the draft or worked on its words, so that better text may replace it."""
    was_accepted = line.marks.state is State.ACCEPTED  # even if another program has reshaped the line since
    return is_draft(line) and state_of(line) is State.OPEN and not (line.marks.draft_edited or was_accepted)


def kept_text(line: Line) -> str:
    """The line's text, unless it is an unreviewed draft."""
    return "" if is_unreviewed_draft(line) else line.transcription


def awaits_transcript(page: Page) -> bool:
    """Whether the page has unreviewed drafts, and no text from a transcript."""
    lines = page.lines
    if page.marks.transcript or not any(map(is_unreviewed_draft, lines)):
        return False
    return Origin.TRANSCRIPT not in map(origin_of, lines)


def awaits_region_text(page: Page) -> list[Region]:
    """The regions that have text, and whose lines have none and nobody's work on their text, or are yet to be found."""
    if page.marks.transcript:
        return []
    return [
        region
        for region in page.regions
        if region.text.strip()
        and not region.marks.is_own
        and (
            region.lines or (region.kind in ("TextRegion", "TableCell") and not page.lines and not page.marks.no_lines)
        )
        and not any(kept_text(line) or line.marks.typed or state_of(line) is not State.OPEN for line in region.lines)
        and canonical(region.text) != canonical(" ".join(line.transcription for line in region.lines))
    ]


def note_edit(line: Line) -> None:
    """A reviewer has worked on the line's words. If it is a draft it stays one, but is no longer replaced."""
    if line.has_drafted_text:
        line.marks.draft_edited = True


def set_origin(line: Line, origin: Origin | None) -> None:
    """Of the text that the line has now. A reviewer's may be empty: they have deleted it."""
    now = text_digest(line.text)
    if line.marks.read or line.marks.draft:
        line.marks.outdate(Change.DRAFT_CHANGED)
        line.marks.draft_edited = False
    for node in (line, *line.words) if origin is not Origin.DRAFT and line.marks.draft else ():
        node.set_text_confidence(None)
    line.marks.draft = now if origin is Origin.DRAFT else ""
    line.marks.typed = now if origin is Origin.REVIEWER else ""
