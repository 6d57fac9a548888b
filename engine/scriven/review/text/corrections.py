"""What each correction of a transcript means. A line's words never disagree with its text afterwards."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import regex

from scriven.document.decisions import count_correction
from scriven.document.elements import Line
from scriven.document.origin import Origin, note_edit, set_origin
from scriven.document.page import Page
from scriven.document.passages import Passage
from scriven.document.structure import match_words, set_words
from scriven.errors import Refused
from scriven.review.acceptance import sign
from scriven.review.lines.nesting import drop_words
from scriven.review.lines.regions import holds_lines
from scriven.review.placing_verdicts import WordVerdict, store_word_verdicts, word_verdicts
from scriven.review.text.pins import require_unaccepted
from scriven.review.words.aligning import is_own
from scriven.review.words.corrections import WordCorrector
from scriven.review.words.labels import labels_of, take_labels
from scriven.review.words.wording import word_texts


@dataclass(frozen=True)
class TextCorrector:
    """Corrections to the texts of one page. Lines and regions go by their ids."""

    page: Page
    reviewer: str
    words_of: Callable[[str], WordCorrector] | None = None
    """Realigns the line with this id. Without it, words that no longer agree are dropped, to be made anew."""

    def retype(self, name: str, text: str) -> None:
        line = self.page.line(name)
        if take_labels(line, text, self.reviewer):
            return
        if text != (before := line.transcription) or not line.agrees_with_words:
            if not text:  # else its PlainText would stand in
                Passage().write(line)
            line.set_text(text)
            set_origin(line, Origin.REVIEWER)
            self._follow(line, text, before)

    def take_reading(self, name: str, word: int) -> None:
        """Put what the ink reads in place of the word at this index. The other words' readings stay on offer."""
        line = self.page.line(name)
        verdicts, texts, confidence = word_verdicts(line), line.text.split(), line.text_confidence
        texts[word] = verdicts[word].reads
        verdicts[word : word + 1] = [WordVerdict()] * len(texts[word].split())
        self.retype(name, " ".join(" ".join(texts).split()))
        if any(verdict.reads for verdict in verdicts):
            line.set_text_confidence(confidence)
            store_word_verdicts(line, verdicts)

    def set_plain_text(self, name: str, text: str) -> None:
        """Where `Unicode` is empty, `PlainText` is the line's text."""
        line = self.page.line(name)
        if text != line.plain_text:
            before = line.text
            with line.region.following_lines():
                line.set_plain_text(text)
            if line.text != before:
                set_origin(line, Origin.REVIEWER)
                self._follow(line, line.text, before)
            sign(line, self.reviewer)

    def push(self, name: str, step: int) -> Line:
        """Move the line's last word to the next line, or with step −1 its first to the previous. Returns that line."""
        line, lines = self.page.line(name), self.page.lines
        if not 0 <= (index := lines.index(line) + step) < len(lines):
            raise Refused(f"this is the page's {'last' if step > 0 else 'first'} line")
        passage, neighbour = Passage.of(line), lines[index]
        if not (words := list(regex.finditer(r"\S+", passage.text))):
            raise Refused("this line has no text")
        require_unaccepted(neighbour, "the next line" if step > 0 else "the previous line")
        head, tail = passage.split_at(words[-1].start() if step > 0 else words[0].end())
        there = Passage.of(neighbour)
        self._write([line, neighbour], [head, tail.then(there)] if step > 0 else [tail, there.then(head)])
        return neighbour

    def shift(self, name: str, step: int) -> None:
        """Move the texts from this line on one line down, or up, as far as the next line that has none."""
        lines = self.page.lines
        index = lines.index(self.page.line(name))
        if not lines[index].transcription:
            raise Refused("this line has no text")
        end = next((at for at in range(index, len(lines)) if not lines[at].transcription), len(lines))
        passages = [Passage.of(line) for line in lines[index:end]]
        if step > 0 and end < len(lines):
            first, passages = index, [Passage(), *passages]
        elif step < 0 and index and not lines[index - 1].transcription:
            first, passages = index - 1, [*passages, Passage()]
        else:
            raise Refused("no line below is free of text" if step > 0 else "the line above is not free of text")
        reached = lines[first : first + len(passages)]
        for number, line in enumerate(reached, first + 1):
            if line.id != name:
                require_unaccepted(line, f"line {number}")
        self._write(reached, passages)

    def move_to(self, name: str, passage: Passage) -> None:
        """Give the line some text that stood elsewhere, which keeps its origin."""
        self._write([self.page.line(name)], [passage])

    def set_region_text(self, name: str, rows: Sequence[str]) -> None:
        """Its lines stay as they are."""
        region = self.page.region(name)
        if not holds_lines(region):
            raise Refused(f"{name} is no text region")
        if (text := "\n".join(rows) if any(rows) else "") != region.text:
            region.set_text(text)
            region.marks.by = self.reviewer

    def set_region_plain_text(self, name: str, rows: Sequence[str]) -> None:
        region = self.page.region(name)
        if (text := "\n".join(rows).strip()) != region.plain_text:
            region.set_plain_text(text)
            region.marks.by = self.reviewer

    def _write(self, lines: Sequence[Line], passages: Sequence[Passage]) -> None:
        for line, passage in zip(lines, passages, strict=True):
            if labels_of(line):
                raise Refused(f"{line.id} has labelled words, which that would replace: type its text first")
            before = line.transcription
            passage.write(line)
            note_edit(line)
            self._follow(line, passage.text, before)

    def _follow(self, line: Line, text: str, before: str) -> None:
        """Another tool's words keep their outlines where they are only respelt."""
        words, texts = line.words, word_texts(line, before) if text.strip() else []
        theirs = not all(map(is_own, words))
        if theirs and match_words([word.text for word in words], texts) == list(range(len(words))):
            set_words(self.page, line, [(new, word.outline) for new, word in zip(texts, words, strict=True)])
            line.marks.partial = False
            count_correction(line, self.reviewer)
        elif self.words_of and texts:
            self.words_of(line.id).retype(text, before)
        else:
            count_correction(line, self.reviewer)
        if not texts:
            for word in words:
                word.set_text("")
        elif line.words and [word.text for word in line.words] != texts:
            drop_words(self.page, line)
