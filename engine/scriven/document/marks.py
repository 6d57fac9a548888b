"""Every mark that Scriven keeps on a page, a region, a line or a word. docs/storage.md says what each means.

A mark lapses in one of two ways. `outdated_by` names the changes that remove it. A digest lapses by itself, once what
it covers has changed, whichever program did that.
"""

from enum import StrEnum

from scriven.document.mark_fields import (
    COUNT,
    ESTIMATE,
    NUMBER,
    POINT,
    POINTS,
    PROBABILITIES,
    PROBABILITY,
    SHAPES,
    TEXT,
    WORDS,
    Change,
    Field,
    Fields,
    choice,
    flag,
)

_WITHDRAWN, _FORGOTTEN = Change.TEXT_WITHDRAWN, Change.DECISIONS_FORGOTTEN
_WORDS_GONE = Change.WORDS_DROPPED | _WITHDRAWN
_OTHER_INK = Change.MOVED | Change.RESHAPED


class State(StrEnum):
    OPEN = "open"
    ACCEPTED = "accepted"
    BULK = "bulk"
    """Accepted by its confidence, unseen. No truth to train on."""
    FLAGGED = "flagged"

    @property
    def is_done(self) -> bool:
        return self in (State.ACCEPTED, State.BULK)


class Placement(StrEnum):
    ROUGHLY = "roughly"
    """Placed without learning the hand, and with lines in doubt."""
    SUSPECT = "suspect"
    """The transcript may be another page's."""


class Tone(StrEnum):
    POSITIVE = "positive"
    NEGATIVE = "negative"


class Exif(StrEnum):
    """What a page's coordinates make of its scan's EXIF orientation."""

    FOLLOWED = "followed"
    IGNORED = "ignored"


class StyleVerdict(StrEnum):
    ITALIC = "italic"
    ROMAN = "roman"
    REVIEWER = "reviewer"


class Marks(Fields):
    __slots__ = ()
    by = Field("by", TEXT, _FORGOTTEN)
    is_own = Field("made", flag("scriven"))


class PageMarks(Marks):
    __slots__ = ()
    source = Field("source", TEXT)  # digest
    transcript = Field("transcript", TEXT, _WITHDRAWN | Change.SCAN_REPLACED)  # digest
    not_in = Field("notIn", TEXT, Change.SCAN_REPLACED)  # digest
    placed = Field("placed", choice(Placement), _WITHDRAWN | Change.SCAN_REPLACED)
    scan = Field("scan", TEXT, Change.SCAN_REPLACED)  # digest
    look = Field("look", TEXT, Change.SCAN_REPLACED)
    no_lines = Field("noLines", TEXT, Change.SCAN_REPLACED)
    frame = Field("frame", NUMBER)
    label = Field("label", TEXT)
    title = Field("title", TEXT)
    url = Field("url", TEXT)
    rights = Field("rights", TEXT)
    credit = Field("credit", TEXT)
    turn = Field("turn", NUMBER, Change.SCAN_REPLACED)
    baselines_either_way = Field("baselines", flag("either"), Change.SCAN_REPLACED)
    exif = Field("exif", choice(Exif), Change.SCAN_REPLACED)
    tone = Field("tone", choice(Tone), Change.SCAN_REPLACED)
    threshold = Field("threshold", NUMBER, Change.SCAN_REPLACED)
    ids_given = Field("ids", flag("given"))


class RegionMarks(Marks):
    """A line has these too."""

    __slots__ = ()
    outline_ok = Field("outlineOk", TEXT)  # digest
    baseline_ok = Field("baselineOk", TEXT)  # digest
    text_ok = Field("textOk", TEXT)  # digest
    place = Field("place", TEXT, _WITHDRAWN, is_result=True)
    given = Field("given", TEXT, _WITHDRAWN, is_result=True)  # digest
    broken = Field("broken", flag("yes"), _WITHDRAWN, is_result=True)


class LineMarks(RegionMarks):
    __slots__ = ()
    state = Field("state", choice(State), _FORGOTTEN)
    digest = Field("digest", TEXT, _FORGOTTEN)
    at = Field("at", TEXT, _FORGOTTEN)
    note = Field("note", TEXT, _FORGOTTEN)
    corrections = Field("corrections", COUNT, _FORGOTTEN)
    typed = Field("typed", TEXT, _WITHDRAWN)  # digest
    first_word = Field("starts", TEXT, _WITHDRAWN | _FORGOTTEN)  # digest
    last_word = Field("ends", TEXT, _WITHDRAWN | _FORGOTTEN)  # digest
    draft = Field("draft", TEXT, _WITHDRAWN, is_result=True)  # digest
    read = Field("read", TEXT, _WITHDRAWN | Change.DRAFT_CHANGED, is_result=True)  # digest
    word_confidences = Field("wordConf", PROBABILITIES, _WITHDRAWN | Change.DRAFT_CHANGED, is_result=True)
    schooling = Field("schooling", NUMBER, _WITHDRAWN, is_result=True)
    misread = Field("misread", NUMBER, _WITHDRAWN | _OTHER_INK, is_result=True)
    reads = Field("reads", WORDS, _WITHDRAWN, is_result=True)
    written = Field("written", WORDS, _WITHDRAWN, is_result=True)
    draft_edited = Field("edited", flag("yes"), _WITHDRAWN | _FORGOTTEN)
    aligned = Field("aligned", TEXT, _OTHER_INK | _WORDS_GONE | _FORGOTTEN, is_result=True)  # digest
    failed = Field("failed", TEXT, Change.RESHAPED | _WORDS_GONE, is_result=True)
    text_doubt = Field("textDoubt", ESTIMATE, _WORDS_GONE, is_result=True)
    unmatched = Field("unmatched", SHAPES, _OTHER_INK | _WORDS_GONE, is_result=True)
    joins = Field("joins", POINTS, Change.WORDS_DROPPED)
    not_words = Field("notWords", SHAPES)
    outline_drawn = Field("outline", flag("drawn"))
    doubtful = Field("doubtful", flag("yes"))
    whole_word = Field("whole", WORDS)
    partial = Field("partial", flag("true"), Change.WORDS_DROPPED)
    rejected = Field("not", TEXT)


class WordMarks(Marks):
    __slots__ = ()
    is_own = Field("made", flag("scriven"), is_result=True)
    confidence = Field("conf", PROBABILITY, is_result=True)
    why = Field("why", TEXT, is_result=True)
    end = Field("end", POINT, is_result=True)
    no_ink = Field("ink", flag("none"), is_result=True)
    text_doubtful = Field("text", flag("doubtful"), is_result=True)
    expanded = Field("expanded", flag("yes"), is_result=True)
    style = Field("style", choice(StyleVerdict), is_result=True)
    style_confidence = Field("styleConf", ESTIMATE, is_result=True)
    pin = Field("pin", POINT)
    strokes = Field("strokes", POINTS)
    claims = Field("claims", SHAPES)
    checked = Field("checked", TEXT)  # digest
    confirmed = Field("confirmed", TEXT)  # digest
    rejected = Field("not", TEXT)
