"""Telling what a batch command has done to a page from what a person has."""

from scriven.document.decisions import has_decisions
from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.review.placed_text import digest_of
from scriven.review.points import stored_points
from scriven.review.words.aligning import is_own

_LINE_RESULTS = ("aligned", "failed", "textDoubt", "unmatched", "place", "given", "broken")
_WORD_DECISIONS = ("by", "pin", "strokes", "claims", "checked", "not")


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
            if line.transcription != old.transcription:
                page.mark(transcript=earlier.marks.get("transcript"))
            line.replace(old.xml)
        if (row := earlier.rows.get(name)) != edited.rows.get(name) and _labels(page, name) == _labels(earlier, name):
            page.rows.pop(name, None)
            page.rows |= {name: row} if row else {}


def is_only_placed(page: Page, earlier: Page, edited: Page) -> bool:
    """Whether the engine alone has since placed, or broken into lines anew, the transcript that `edited` holds."""
    now, then = ([version.marks.get(field) for field in ("transcript", "placed")] for version in (page, earlier))
    if now == then or now[0] != edited.marks.get("transcript") or has_decisions(page):
        return False
    shapes = {line.id: (line.outline, line.baseline) for line in earlier.lines}
    return all(
        line.marks.get("given", digest_of("")) == digest_of(line.transcription)
        and (shapes[line.id] == (line.outline, line.baseline) if line.id in shapes else "made" in line.marks)
        for line in page.lines
    )


def _is_engines_change(old: Line, new: Line) -> bool:
    same_text = (old.transcription, old.plain_text) == (new.transcription, new.plain_text)
    shapes = zip((old.outline, old.baseline), (new.outline, new.baseline), strict=True)
    return (
        _results(old) != _results(new)
        and _decisions(old) == _decisions(new)
        and (same_text or old.marks.get("given") != new.marks.get("given") == digest_of(new.transcription))
        and all(was in ((), now) for was, now in shapes)
    )


def _results(line: Line) -> object:
    """What differs once `align`, `style` or `segment` has been at the line."""
    words = [(word.id, word.marks.get("styleConf")) for word in line.words]
    return [line.marks.get(field) for field in _LINE_RESULTS], words, bool(line.outline), bool(line.baseline)


def _decisions(line: Line) -> object:
    """What those commands leave alone."""
    marks = {field: value for field, value in line.marks.items() if field not in _LINE_RESULTS}
    words = [
        (word.text, decided, None if is_own(word) else word.outline)
        for word in line.words
        if any(decided := [word.marks.get(field) for field in _WORD_DECISIONS]) or not is_own(word)
    ]
    return line.label, marks, words


def _labels(page: Page, name: str) -> object:
    stored = stored_points(page, name)
    return (stored.accepted, [point for point in stored.points if point.decided]) if stored else (False, [])
