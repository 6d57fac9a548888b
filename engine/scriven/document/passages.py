"""Moving text and words from line to line, with all that is said about them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from scriven.document import custom, order, tree
from scriven.document.custom import Span
from scriven.document.elements import Line, Word
from scriven.document.origin import Origin, is_unreviewed_draft, origin_of, set_origin
from scriven.text import text_digest


@dataclass(frozen=True)
class Passage:
    """A stretch of text with its tags, its `PlainText` and its origin."""

    text: str = ""
    plain: str = ""
    spans: tuple[Span, ...] = ()
    origin: Origin | None = None
    is_kept: bool = True
    """False for an unreviewed draft."""
    schooling: int | None = None
    """If Scriven's recogniser read all of it. No other text is read again."""

    @classmethod
    def of(cls, line: Line) -> "Passage":
        spans = custom.read_spans(line.custom)
        text = line.text if line.text.strip() else line.transcription
        schooling = line.marks.schooling if (origin := origin_of(line)) is Origin.DRAFT else None
        whole = cls(text, line.plain_text, tuple(spans), origin, not is_unreviewed_draft(line), schooling)
        return whole._between(0, len(whole.text), whole.plain)

    def split_at(self, offset: int) -> tuple["Passage", "Passage"]:
        """Before and after so many characters. `PlainText` parts after as many words."""
        count, plain = len(self.text[:offset].split()), self.plain.split()
        return (
            self._between(0, offset, " ".join(plain[:count])),
            self._between(offset, len(self.text), " ".join(plain[count:])),
        )

    def then(self, other: "Passage", gap: str = " ") -> "Passage":
        """The two with the gap between them. If either is a draft, so is the whole."""
        if not (self.text and other.text):
            return self if self.text else other
        shift = len(self.text) + len(gap)
        later = (Span(span.name, span.start + shift, span.end + shift, span.fields) for span in other.spans)
        plain = f"{self.plain or self.text} {other.plain or other.text}" if self.plain or other.plain else ""
        origins = self.origin, other.origin
        origin = next((it for it in (Origin.DRAFT, Origin.REVIEWER) if it in origins), self.origin)
        text = f"{self.text}{gap}{other.text}"
        schooling = None if self.schooling is None or other.schooling is None else min(self.schooling, other.schooling)
        return Passage(text, plain, (*self.spans, *later), origin, self.is_kept or other.is_kept, schooling)

    def write(self, line: Line) -> None:
        """Make this the line's text. Its words are left as they are."""
        with line.region.following_lines():
            line.set_text(self.text)
            line.set_plain_text(self.plain)
        set_origin(line, self.origin if self.text else None)
        if line.marks.given and self.origin is Origin.TRANSCRIPT:  # else it would pass for a reviewer's typing
            line.marks.given = text_digest(self.text)
        line.marks.draft_edited = self.is_kept and line.has_drafted_text
        line.marks.schooling = self.schooling
        tags = custom.read_tags(line.custom)
        others = [tag for tag in tags if not custom.as_span(*tag)]
        if self.spans or len(others) < len(tags):
            for span in self.spans:
                others.append(
                    (span.name, span.fields | {"offset": str(span.start), "length": str(span.end - span.start)})
                )
            tree.set_attribute(line.element, "custom", " ".join(custom.with_tag("", *tag) for tag in others).strip())

    def _between(self, start: int, end: int, plain: str) -> "Passage":
        part = self.text[start:end]
        start, text = end - len(part.lstrip()), part.strip()
        spans = (
            Span(span.name, max(span.start - start, 0), min(span.end - start, len(text)), span.fields)
            for span in self.spans
        )
        return replace(self, text=text, plain=plain, spans=tuple(span for span in spans if span.start < span.end))


def move_words(words: Sequence[Word], line: Line) -> None:
    """Put these words, with their ids, after the line's own. No line's text changes."""
    homes = {word.line for word in words}
    for word in words:
        tree.place(line.element, word.element)
    for changed in (line, *homes):
        order.renumber([word.element for word in changed.words])
