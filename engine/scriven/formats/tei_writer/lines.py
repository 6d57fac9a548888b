"""A line's text as TEI: words tied to their zones, with italics and editorial matter nested round and in them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lxml import etree

from scriven.document.broken_words import BrokenWord
from scriven.document.elements import Line
from scriven.document.node import Node
from scriven.document.origin import is_draft
from scriven.document.tree import Element
from scriven.document.word_spans import word_spans
from scriven.formats.tei_writer.editorial import NAMES, Markup, editorial_markup, tagged_markup
from scriven.formats.transcripts.tei_spelling import set_spelling
from scriven.text import exportable, storable


@dataclass
class _Open:
    markup: Markup
    element: Element
    before: str = ""
    after: str = ""
    has_text: bool = False


def write_line(
    parent: Element, line: Line, zones: Mapping[Node, str], broken: BrokenWord | None, resumes: bool
) -> None:
    """`resumes` says that the line starts with the rest of a broken word."""
    text = line.transcription
    words = list(_words(line, zones, broken, resumes))
    editorial = [*editorial_markup(text), *tagged_markup(line)]
    inner = [it for it in editorial if it.name not in NAMES.values() and any(map(it.is_within, words))]
    outer = [it for it in editorial if it not in inner]
    draft = [Markup("seg", 0, len(text), {"type": "draft", "resp": "#scriven"})] if is_draft(line) else []
    hyphen = [Markup("pc", len(text) - 1, len(text), {"force": "weak"})] if broken and broken.hyphen else []
    _nest(parent, text, [*draft, *outer, *_italics(line), *words, *inner, *hyphen])


def write_text(parent: Element, text: str) -> None:
    """Text that has no place on the scan."""
    _nest(parent, text, list(editorial_markup(text)))


def append_text(parent: Element, text: str) -> None:
    last = next(parent.iterchildren(reversed=True), None)
    if last is None:
        parent.text = (parent.text or "") + text
    else:
        last.tail = (last.tail or "") + text


def _words(line: Line, zones: Mapping[Node, str], broken: BrokenWord | None, resumes: bool) -> Iterator[Markup]:
    spans = [span for span in word_spans(line) or () if span.word in zones and span.start < span.end]
    for span in spans:
        attributes = {"facs": zones[span.word]}
        starts, ends = bool(broken) and span is spans[-1], resumes and span is spans[0]
        if starts or ends:
            attributes["part"] = "M" if starts and ends else "I" if starts else "F"
        yield Markup("w", span.start, span.end, attributes)


def _italics(line: Line) -> Iterator[Markup]:
    """Neighbours share an element."""
    text, indent = line.transcription, len(line.text) - len(line.text.lstrip())
    if spans := word_spans(line):
        stretches = [(span.start, span.end) for span in spans if span.word.italic]
    else:
        stretches = sorted((start - indent, end - indent) for start, end in line.italic_spans)
    joined: list[tuple[int, int]] = []
    for start, end in stretches:
        if joined and not text[joined[-1][1] : start].strip():
            start, end = joined[-1][0], max(end, joined.pop()[1])
        joined.append((start, end))
    return (Markup("hi", start, end, {"rend": "italic"}) for start, end in joined)


def _nest(parent: Element, text: str, markups: list[Markup]) -> None:
    """The earlier of two markups is the outer. Where they cross, the inner one is closed and opened again."""
    stack: list[_Open] = []
    for at, character in enumerate(text):
        wanted = [markup for markup in markups if markup.start <= at < markup.end]
        notation = next((it for it in wanted if it.content is not None and at not in it.content), None)
        if notation:
            del wanted[wanted.index(notation) + 1 :]
        while [opened.markup for opened in stack] != wanted[: len(stack)]:
            stack.pop()
        for markup in wanted[len(stack) :]:
            element = etree.SubElement(stack[-1].element if stack else parent, markup.name, markup.attributes)
            stack.append(_Open(markup, element))
            if markup.content is not None:
                set_spelling(element, "", "")
        shown = storable(exportable(character))
        if notation:
            last = stack[-1]
            last.before, last.after = (last.before, last.after + shown) if last.has_text else (last.before + shown, "")
            set_spelling(last.element, last.before, last.after)
        else:
            append_text(stack[-1].element if stack else parent, shown)
            for opened in stack:
                opened.has_text = True
