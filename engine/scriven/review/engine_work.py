"""Telling what a batch command has done to a page from what a person has."""

from scriven.document.decisions import has_decisions
from scriven.document.elements import Line
from scriven.document.origin import is_unreviewed_draft, kept_text
from scriven.document.page import Page
from scriven.review.points import stored_points
from scriven.review.words.aligning import is_own
from scriven.text import text_digest


def take_back_engine_work(page: Page, earlier: Page, edited: Page) -> None:
    """Where `edited` and the engine have both changed a line or its points since `earlier`, undo the engine's part.

    If that undoes some of a revised transcript, the page no longer counts as having it, so `--update` takes it again.
    """
    olds, edits = ({line.id: line for line in version.lines} for version in (earlier, edited))
    for line in page.lines:
        name = line.id
        old = olds.get(name, line)
        is_edited = name not in edits or edits[name].xml != old.xml
        if is_edited and _is_engines_change(old, line):
            if kept_text(line) != kept_text(old):
                page.marks.transcript = earlier.marks.transcript
            line.replace(old.xml)
        if (row := earlier.rows.get(name)) != edited.rows.get(name) and _labels(page, name) == _labels(earlier, name):
            page.rows.pop(name, None)
            page.rows |= {name: row} if row else {}


def is_only_placed(page: Page, earlier: Page, edited: Page) -> bool:
    """Whether the engine alone has since placed, or broken into lines anew, the transcript that `edited` holds."""
    now, then = ((version.marks.transcript, version.marks.placed) for version in (page, earlier))
    if now == then or now[0] != edited.marks.transcript or has_decisions(page):
        return False
    shapes = {line.id: (line.outline, line.baseline) for line in earlier.lines}
    return all(
        (line.marks.given or text_digest("")) == text_digest(kept_text(line))
        and (shapes[line.id] == (line.outline, line.baseline) if line.id in shapes else line.marks.is_own)
        for line in page.lines
    )


def _is_engines_change(old: Line, new: Line) -> bool:
    same_text = (old.transcription, old.plain_text) == (new.transcription, new.plain_text)
    is_drafted = is_unreviewed_draft(new) and not kept_text(old)
    shapes = zip((old.outline, old.baseline), (new.outline, new.baseline), strict=True)
    return (
        _results(old) != _results(new)
        and _decisions(old) == _decisions(new)
        and (same_text or is_drafted or old.marks.given != new.marks.given == text_digest(new.transcription))
        and all(was in ((), now) for was, now in shapes)
    )


def _results(line: Line) -> object:
    """What differs once `align`, `style` or `segment` has been at the line."""
    words = [(word.id, word.marks.style_confidence) for word in line.words]
    return line.marks.parted()[0], words, bool(line.outline), bool(line.baseline)


def _decisions(line: Line) -> object:
    """What those commands leave alone."""
    words = [
        (word.text, decided, None if is_own(word) else word.outline)
        for word in line.words
        if (decided := word.marks.parted()[1]) or not is_own(word)
    ]
    return line.label, line.marks.parted()[1], words


def _labels(page: Page, name: str) -> object:
    stored = stored_points(page, name)
    return (stored.accepted, [point for point in stored.points if point.decided]) if stored else (False, [])
