"""Checks of the transcript."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import partial

from scriven.checks.findings import Finding
from scriven.document.decisions import state_of
from scriven.document.elements import Line
from scriven.document.origin import is_draft
from scriven.document.page import Page
from scriven.review import doubts
from scriven.review.unplaced import unplaced_by_line
from scriven.text import canonical, counted, printable

UNICODE_REMEDY = "retype it in one form, or export with --unicode"
_QUOTED_WORDS = 8


def text_findings(page: Page) -> Iterator[Finding]:
    usual = usual_form(unicode_forms(page))
    for line in _transcribed(page.lines):
        found, text = partial(Finding, element=line.id, line=line.id), line.transcription
        if not line.agrees_with_words:
            spelt = " ".join(word.text for word in line.words)
            message = f"the line reads “{text}” but its words read “{spelt}”"
            yield found("words", message=message, remedy="correct the one that is wrong")
        if (form := unicode_form(text)) not in ("", usual):
            message = "it mixes NFC and NFD" if form == "mixed" else f"it is in {form}, and most of the page in {usual}"
            yield found("unicode", message=message, remedy=UNICODE_REMEDY)
        if "\ufffd" in printable(text):
            message = "the text holds a control character, or the sign for a letter lost in decoding"
            yield found("character", message=message, remedy="retype it")
        if not state_of(line).is_done:
            yield from _doubts(line)
    for after, regions in unplaced_by_line(page).items():
        line_id, where = after or next((line.id for line in page.lines), ""), f"after {after}" if after else "first"
        for region in regions:
            words = region.text.split()
            shown = " ".join(words[:_QUOTED_WORDS]) + " …" * (len(words) > _QUOTED_WORDS)
            message = f"{counted(len(words), 'word')} on no line, {where} in the transcript: “{shown}”"
            yield Finding("unplaced", region.id, message, "put the text on its line in scriven review", line_id)
    for region in page.regions:
        own, joined = ("".join(canonical(text).split()) for text in (region.text, _lines_text(region.lines)))
        if own and joined and own != joined and not any(map(is_draft, region.lines)):
            yield Finding("region", region.id, "its text differs from its lines'", "correct the one that is wrong")


def unicode_forms(page: Page) -> Counter[str]:
    """How many lines are in NFC and how many in NFD, of those where it makes a difference."""
    return Counter(
        form for line in _transcribed(page.lines) if (form := unicode_form(line.transcription)) in ("NFC", "NFD")
    )


def usual_form(forms: Counter[str]) -> str:
    return "NFD" if forms["NFD"] > forms["NFC"] else "NFC"


def unicode_form(text: str) -> str:
    """`NFC`, `NFD` or `mixed`; empty for a text that is the same in both."""
    composed, decomposed = unicodedata.is_normalized("NFC", text), unicodedata.is_normalized("NFD", text)
    return ("" if decomposed else "NFC") if composed else "NFD" if decomposed else "mixed"


def _transcribed(lines: list[Line]) -> list[Line]:
    """A draft is known to need review, so its faults are no findings."""
    return [line for line in lines if not is_draft(line)]


def _lines_text(lines: list[Line]) -> str:
    return " ".join(line.transcription for line in lines)


def _doubts(line: Line) -> Iterator[Finding]:
    found = partial(Finding, "transcript", line.id, line=line.id)
    if failure := line.marks.failed:
        yield found(f"it could not be aligned: {failure}", "compare its text and outline with the scan")
    elif doubts.has_doubtful_text(line):
        words = ", ".join(f"“{word.text}”" for word in line.words if word.marks.text_doubtful)
        message = f"the text may not be what is written ({doubts.text_doubt(line):.0%})"
        yield found(f"{message}: see {words}" if words else message, "compare it with the scan")
    elif line.marks.unmatched:
        yield found("it has ink that no word accounts for", "add the missing word, or accept the line")
