"""Views on regions, lines and words. Their setters keep the levels in agreement."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager

from scriven.document import custom, order, orientation, tree
from scriven.document.mark_fields import Change, read_probability, write_probability
from scriven.document.marks import LineMarks, RegionMarks, State, WordMarks
from scriven.document.node import Node, index_of
from scriven.document.tree import Element
from scriven.geometry.turns import has_tops_on_left, runs_against
from scriven.geometry.values import LineSpec, Shape
from scriven.kinds import LineKind, kind_of
from scriven.text import (
    canonical,
    digest,
    edit_distance,
    is_right_to_left,
    scribes_letters,
    text_digest,
    without_remarks,
)

TEXT_TYPES = (
    *("paragraph", "heading", "caption", "header", "footer", "page-number", "drop-capital", "credit", "floating"),
    *("signature-mark", "catch-word", "marginalia", "footnote", "footnote-continued", "endnote", "TOC-entry", "other"),
)
"""The types of text region that every PAGE version since 2013 has."""
_COORDS_CONF_SINCE = 2018
_TRUE = ("true", "1")


class Word(Node):
    @property
    def marks(self) -> WordMarks:
        return WordMarks(self.element)

    @property
    def line(self) -> "Line":
        return Line(_parent(self.element))

    @property
    def confidence(self) -> float | None:
        coords = tree.child(self.element, "Coords")
        stored = None if coords is None else coords.get("conf")
        return read_probability(stored) if stored else self.marks.confidence

    def set_confidence(self, confidence: float | None) -> None:
        if self.schema_year >= _COORDS_CONF_SINCE:
            tree.set_attribute(tree.ensure_child(self.element, "Coords"), "conf", write_probability(confidence) or None)
        else:
            self.marks.confidence = confidence

    @property
    def italic(self) -> bool | None:
        """From the word's own style, else from its line's or region's. None where nothing says."""
        own = _italic_style(self.element)
        if own is None:
            own = self._italic_span()
        inherited = (_italic_style(ancestor) for ancestor in self.element.iterancestors())
        return own if own is not None else next((italic for italic in inherited if italic is not None), None)

    def set_italic(self, italic: bool) -> None:
        value = "true" if italic else "false"
        tree.ensure_child(self.element, "TextStyle").set("italic", value)
        if "italic" in (fields := custom.read_tag(self.custom, "textStyle")):
            self.set_tag("textStyle", fields | {"italic": value})

    def _italic_span(self) -> bool | None:
        """Whether `textStyle {offset; length; italic}` of the word or its line covers the word's middle."""
        if custom.read_tag(self.custom, "textStyle").get("italic") in _TRUE:
            return True
        line = self.line
        if "italic" not in line.custom:
            return None
        text, end = line.text, 0
        for word in line.words:
            start = max(text.find(word.text, end), end)
            end = start + len(word.text)
            if word == self:
                break
        return any(first <= (start + end) // 2 < last for first, last in line.italic_spans) or None

    def _changed(self) -> None:
        self.line.reopen()


class Line(Node):
    @property
    def marks(self) -> LineMarks:
        return LineMarks(self.element)

    @property
    def region(self) -> "Region":
        return Region(_parent(self.element))

    @property
    def kind(self) -> LineKind:
        """By its label and its region's, whichever tool wrote them."""
        return kind_of(self.label, self.region.label)

    @property
    def words(self) -> list[Word]:
        return [Word(element) for element in self.element.iterchildren("{*}Word")]

    @property
    def baseline(self) -> Shape:
        return self._shape("Baseline")

    @property
    def angle(self) -> float:
        """How the writing of its region or page runs: radians, clockwise of the x axis."""
        return orientation.expected_angle(self.element)

    @property
    def forward_baseline(self) -> Shape:
        """The baseline, running so that the letters' tops are on its left.

        One that is drawn against its region or page may mean writing that is upside down, or that reads from the
        right, or nothing at all. The outline tells which, and failing that the script.
        """
        baseline = self.baseline
        if not runs_against(baseline, self.angle):
            return baseline
        by_script = not self.right_to_left if self.transcription or self.right_to_left else None
        is_meant = not orientation.follows_page(self.element) and has_tops_on_left(baseline, self.outline, by_script)
        return baseline if is_meant else baseline[::-1]

    def set_baseline(self, baseline: Shape) -> None:
        self._set_shape("Baseline", baseline)

    def set_text(self, text: str) -> None:
        """The region's text follows, and a draft stays one. The words do not follow: realign them."""
        if text == self.text:
            return
        drafted, typed = self.has_drafted_text, self.marks.typed and self.marks.typed == text_digest(self.transcription)
        if (misread := self.marks.misread) is not None:
            self.marks.misread = misread + edit_distance(canonical(self.text), canonical(text))
        with self.region.following_lines():
            super().set_text(text)
        if drafted:
            self.marks.outdate(Change.DRAFT_CHANGED)
            self.marks.draft = text_digest(text) if text.strip() else ""
        if typed:
            self.marks.typed = text_digest(text) if text.strip() else ""

    @property
    def has_drafted_text(self) -> bool:
        """Whether a recogniser wrote the text, accepted or not."""
        return bool(drafted := self.marks.draft) and drafted == text_digest(self.text)

    @property
    def transcription(self) -> str:
        """The line's text, or its words' where it has none of its own, unless only some have been labelled."""
        if self.marks.partial:
            return self.text.strip()
        return self.text.strip() or " ".join(text for word in self.words if (text := word.text.strip()))

    @property
    def agrees_with_words(self) -> bool:
        """Spaces do not count, since some tools make a word of each punctuation mark."""
        joined = "".join(word.text for word in self.words)
        if not (joined and (transcription := self.transcription)):
            return True
        return canonical(joined).replace(" ", "") == canonical(transcription).replace(" ", "")

    @property
    def right_to_left(self) -> bool:
        """By its letters. A declared direction decides only where it has none, as files often declare wrongly."""
        if letters := scribes_letters(self.transcription):
            return is_right_to_left(letters)
        declared = (element.get("readingDirection") for element in (self.element, *self.element.iterancestors()))
        return next(filter(None, declared), "") == "right-to-left"

    @property
    def italic_spans(self) -> list[tuple[int, int]]:
        """Start and end, in the line's text, of each italic run that `custom` declares."""
        styles = (span for span in custom.read_spans(self.custom) if span.name == "textStyle")
        return [(span.start, span.end) for span in styles if span.fields.get("italic") in _TRUE]

    @property
    def spec(self) -> LineSpec:
        text = without_remarks(self.transcription)
        return LineSpec(self.id, self.outline, self.forward_baseline, text, self.right_to_left, self.angle)

    @property
    def digest(self) -> str:
        """Of the text and shapes of the line and its words: what a reviewer accepts."""
        content = [self.text, self.outline, self.baseline, [(word.text, word.outline) for word in self.words]]
        return digest(content, 6)

    @property
    def revision(self) -> str:
        """Changes with anything in the line, its marks too."""
        return hashlib.blake2b(self.xml, digest_size=8).hexdigest()

    @property
    def xml(self) -> bytes:
        return tree.to_fragment(self.element)

    def replace(self, xml: bytes) -> None:
        """Become the line that `xml` gave for a copy of this page."""
        other = tree.from_fragment(xml)
        other.tail = self.element.tail
        _parent(self.element).replace(self.element, other)
        self.element = other

    def reopen(self) -> None:
        """Withdraw an acceptance. A flag stays, and no new draft replaces one that a reviewer had accepted."""
        if self.marks.digest:
            if self.marks.state is State.ACCEPTED and self.has_drafted_text:
                self.marks.draft_edited = True
            self.marks.state = None
            self.marks.digest = ""

    def _changed(self) -> None:
        self.reopen()


class Region(Node):
    @property
    def marks(self) -> RegionMarks:
        return RegionMarks(self.element)

    @property
    def kind(self) -> str:
        """`TextRegion`, `ImageRegion`, `TableCell` and so on."""
        return tree.name_of(self.element)

    @property
    def lines(self) -> list[Line]:
        """Its own lines, not those of regions inside it: by `index` if all have one, else as `custom` orders them."""
        lines = list(self.element.iterchildren("{*}TextLine"))
        indexed = all("index" in line.attrib for line in lines)
        return list(map(Line, sorted(lines, key=index_of) if indexed else order.in_tagged_order(lines)))

    def set_label(self, label: str) -> None:
        standard = self.kind == "TextRegion" and label in TEXT_TYPES
        if self.kind == "TextRegion":
            tree.set_attribute(self.element, "type", label if standard else None)
        if not standard or custom.read_tag(self.custom, "structure"):
            super().set_label(label)

    @contextmanager
    def following_lines(self) -> Iterator[None]:
        """Round a change to the lines: a region text that repeated them does so afterwards. Any other is left."""
        text = canonical(self.text)
        repeats = bool(text) and text == canonical(" ".join(line.text for line in self.lines))
        yield
        if repeats and canonical(joined := "\n".join(line.text for line in self.lines)) != text:
            self.set_text(joined)


def _parent(element: Element) -> Element:
    parent = element.getparent()
    if parent is None:
        raise LookupError(f"{element.get('id')} is no longer on the page")
    return parent


def _italic_style(element: Element) -> bool | None:
    style = tree.child(element, "TextStyle")
    value = None if style is None else style.get("italic")
    return None if value is None else value in _TRUE
