"""What a reviewer has settled about a line's text. A pin holds while the line starts, or ends, with its word."""

from scriven.document.decisions import State, is_side_accepted, state_of
from scriven.document.elements import Line
from scriven.document.origin import Origin, kept_text, origin_of, set_origin
from scriven.errors import Refused
from scriven.text import text_digest


def pinned_ends(line: Line) -> tuple[bool, bool]:
    """Whether its start is pinned, and its end."""
    first, last = _ends(line)
    return bool(first) and line.marks.first_word == first, bool(last) and line.marks.last_word == last


def pin_ends(line: Line, start: bool, end: bool) -> None:
    first, last = _ends(line)
    line.marks.first_word, line.marks.last_word = first * start, last * end


def is_blank(line: Line) -> bool:
    """Whether a reviewer has said that it has no text, or has deleted that."""
    return not line.transcription and line.marks.typed == text_digest("")


def set_blank(line: Line, blank: bool) -> None:
    set_origin(line, Origin.REVIEWER if blank else None)


def is_settled(line: Line) -> bool:
    """Whether a reviewer has accepted, flagged or typed its text, so that only they may move it."""
    if state_of(line) is not State.OPEN or is_side_accepted(line, "text"):
        return True
    return bool(kept_text(line)) and origin_of(line) is not Origin.TRANSCRIPT


def require_unaccepted(line: Line, called: str) -> None:
    """Before text is moved to or through a line that the reviewer is not on."""
    if state_of(line).is_done or is_side_accepted(line, "text"):
        raise Refused(f"{called} is accepted, so its text stays as it is: reopen that line first")


def _ends(line: Line) -> tuple[str, str]:
    words = line.transcription.split()
    return (text_digest(words[0]), text_digest(words[-1])) if words else ("", "")
