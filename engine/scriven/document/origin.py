"""Where a line's text came from."""

from enum import StrEnum

from scriven.document.decisions import State, is_side_accepted, state_of
from scriven.document.elements import Line
from scriven.text import text_digest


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


def set_origin(line: Line, origin: Origin | None) -> None:
    """Of the text that the line has now."""
    now = text_digest(text) if (text := line.transcription) else ""
    if line.marks.draft and origin is not Origin.DRAFT:
        for node in (line, *line.words):
            node.set_text_confidence(None)
    line.marks.draft = now if origin is Origin.DRAFT else ""
    line.marks.typed = now if origin is Origin.REVIEWER else ""
