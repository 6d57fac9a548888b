"""Whether a line or word and its text make a true training pair."""

import math
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from scriven.document.decisions import State, state_of
from scriven.document.elements import Line, Word
from scriven.document.page import Page
from scriven.errors import FileError
from scriven.jobs.export.values import ExportOptions
from scriven.review import doubts
from scriven.review.truth import Objection, label_of, objections_to
from scriven.review.words.verdicts import is_checked
from scriven.text import exportable, has_brackets, has_unread, inked_words
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.scan import Scan

NO_TEXT, NO_SHAPE = "no text", "no shape"
_UNREAD = "unread or uncertain text"
_BRACKETS = "editorial brackets (--keep-brackets takes these)"
_DRAFT = "drafts that nobody has accepted"
_DOUBTFUL = "probably wrong (--keep-doubtful takes these)"
_EVEN_ODDS = 0.5
_STEEP = math.radians(45)  # past this slope, an outline does not say on which side a line's letters stand


def candidates(source: PageSource, page: Page, options: ExportOptions) -> Iterator[tuple[Line | Word, str, str | None]]:
    """Each line or word with the text that has ink, and the reason if it is to be left out."""

    def in_form(label: str) -> str:
        return unicodedata.normalize(options.unicode, label) if options.unicode else label

    for line, reason in reasons_of(source, page, options).items():
        if reason or options.format != "words":
            yield line, in_form(label_of(line)), reason
        else:
            for word, label in zip(line.words, word_labels(line), strict=True):
                yield word, in_form(label), _why_no_word_pair(word, label, options)


def reasons_of(source: PageSource, page: Page, options: ExportOptions) -> dict[Line, str | None]:
    """Why each line may not be exported as a training pair. None where it may."""
    scan_replaced = False
    with suppress(FileError):  # whoever needs the scan says so
        scan_replaced = Scan(source, page).is_replaced()
    return {line: _why_no_pair(page, line, options, scan_replaced=scan_replaced) for line in page.lines}


def _why_no_pair(page: Page, line: Line, options: ExportOptions, *, scan_replaced: bool) -> str | None:
    """Why the line may not be exported as a training pair, or its words as such pairs. None if it may."""
    if reason := why_not_accepted(line, options):
        return reason
    against = objections_to(page, line)
    if Objection.FLAGGED in against:
        return "flagged"
    if Objection.DRAFT in against:
        return _DRAFT
    by_word, seen = options.format == "words", state_of(line) is State.ACCEPTED
    # The engine may have given an unread word's ink to its neighbours, unless a reviewer has seen their outlines.
    if Objection.TAGGED_UNCERTAIN in against or (Objection.UNREAD in against and not (by_word and seen)):
        return _UNREAD
    if by_word:
        if not line.words:
            return "no words (scriven align)"
        if not line.agrees_with_words:
            return "words disagree with the line"
    elif Objection.NO_TEXT in against:
        return NO_TEXT
    elif Objection.BRACKETS in against and not options.keep_brackets:
        return _BRACKETS
    elif len(line.outline) < 3 and len(line.baseline) < 2:
        return NO_SHAPE
    if options.format in ("page", "alto") and line.marks.not_words:
        return "excluded ink, which only a picture can leave out"
    if scan_replaced and not options.keep_doubtful:
        return "found on a scan that has been replaced"
    if seen or options.keep_doubtful:
        return None
    if Objection.DOUBTED in against:
        return _DOUBTFUL
    return "vertical, with no baseline to say which way is up" if _may_be_upside_down(line) else None


def _why_no_word_pair(word: Word, label: str, options: ExportOptions) -> str | None:
    """The same for one word of a line that has passed."""
    if (word.text.strip() and not label) or word.marks.no_ink:
        return "no ink"
    if has_unread(exportable(word.text)):
        return _UNREAD
    if not label:
        return NO_TEXT
    if has_brackets(label) and not options.keep_brackets:
        return _BRACKETS
    if len(word.outline) < 3:
        return NO_SHAPE
    unseen = state_of(word.line) is not State.ACCEPTED and not is_checked(word)
    return _DOUBTFUL if unseen and not options.keep_doubtful and doubts.word_confidence(word) < _EVEN_ODDS else None


def why_not_accepted(line: Line, options: ExportOptions) -> str | None:
    state = state_of(line)
    if not options.accepted or state is State.ACCEPTED or (state is State.BULK and options.bulk):
        return None
    return "accepted unseen (--bulk takes these)" if state is State.BULK else "not accepted"


def word_labels(line: Line) -> list[str]:
    return inked_words([" ".join(exportable(word.text).split()) for word in line.words])


def _may_be_upside_down(line: Line) -> bool:
    if len(set(line.baseline)) > 1:
        return False
    from scriven.imaging.slope import direction_of

    return abs(direction_of(line.spec) - line.angle) > _STEEP
