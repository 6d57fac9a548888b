"""What correcting a word of a draft means: it is confirmed, and the rest of the line is read again round it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from scriven.alignment.ordered_ink import column_of, inside, without_ink
from scriven.document.decisions import count_correction
from scriven.document.elements import Line, Word
from scriven.document.origin import Origin, note_edit, set_origin
from scriven.document.structure import match_words, remove
from scriven.errors import Refused
from scriven.geometry.values import Point
from scriven.imaging.strip import LineInk
from scriven.recognition.correcting import Corrections, DraftWord
from scriven.recognition.reader import Reader
from scriven.recognition.rereading import Reading
from scriven.recognition.vocabulary import Vocabulary
from scriven.review.words.aligning import is_own
from scriven.review.words.corrections import WordCorrector
from scriven.review.words.draft_words import confirm_text
from scriven.review.words.verdicts import is_confirmed
from scriven.review.words.wording import respaced
from scriven.text import storable


def corrections_for(line: Line, ink: LineInk, reader: Reader, vocabulary: Vocabulary) -> Corrections:
    """This runs the network, so keep it for as long as the line keeps its ink."""
    emissions = reader.emissions(without_ink(ink, inside(ink, line.marks.not_words)))
    return Corrections(reader, emissions, line.right_to_left, vocabulary)


@dataclass(frozen=True)
class DraftCorrector:
    """Corrections to one line with a draft and words. The line stays a draft until it is accepted."""

    words: WordCorrector
    corrections: Corrections

    def offers(self, index: int, count: int, typed: str = "") -> list[Reading]:
        return self.corrections.offers(self._drafted(), index, count, typed)

    def confirm(self, index: int, text: str, taken_in: int | None = None) -> None:
        """The word reads so, together with as many of the next as it takes in. Without a number, its ink says."""
        drafted, typed = self._drafted(), storable(text).split()
        if taken_in is None:
            is_same = typed == [drafted[index].text]
            taken_in = 0 if is_same else self.corrections.taken_in(drafted, index, " ".join(typed))
        self._replace(drafted, index, index + 1 + taken_in, typed, confirmed=True)

    def merge(self, index: int) -> None:
        """The word and the next are one."""
        line, drafted, texts = self.words.line, self._drafted(), self.words.texts
        if index + 1 >= len(texts):
            raise Refused("this is the line's last word")
        gap, may_read = self.words.ends[index], not any(map(is_confirmed, line.words[index : index + 2]))
        read = self.corrections.as_one(texts[:index], texts[index + 2 :]) if may_read else None
        line.words[index].marks.pin = None
        line.marks.joins += (gap,)
        self._replace(drafted, index, index + 2, [read or texts[index] + texts[index + 1]])

    def split(self, index: int, at: Point) -> None:
        """The word is two, which part at this cut."""
        drafted, texts = self._drafted(), self.words.texts
        read = self.corrections.as_two(texts[:index], texts[index + 1 :], column_of(self.words.ink, at, False))
        if read is None:
            raise Refused("nothing can be read on one side of that cut: type the two words instead")
        self.words.end_at(self._replace(drafted, index, index + 1, read), at)

    def exclude(self, index: int) -> None:
        """The word's ink is no word, so its text goes too."""
        line, page = self.words.line, self.words.page
        line.marks.not_words += (line.words[index].outline,)
        remove(page, line.words[index])
        line.set_text(respaced(line.text, [word.text for word in line.words]))
        note_edit(line)
        if not line.words:
            set_origin(line, Origin.REVIEWER)
        line.set_text_confidence(None)
        line.marks.aligned = self.words.aligner.stamp(line)
        count_correction(line, self.words.reviewer)

    def _drafted(self) -> list[DraftWord]:
        line, position = self.words.line, self.words.positions.of
        words, ends = line.words, [-float("inf"), *map(position, self.words.ends)]
        pinned = {at + side for at, word in enumerate(words) if word.marks.pin for side in (0, 1)}
        joins = list(map(position, line.marks.joins))
        joined = {at for at in range(len(words)) if any(ends[at] < join < ends[at + 1] for join in joins)}
        return [DraftWord(word.text, _is_decided(word) or at in pinned | joined) for at, word in enumerate(words)]

    def _replace(
        self, drafted: Sequence[DraftWord], start: int, stop: int, texts: Sequence[str], *, confirmed: bool = False
    ) -> int:
        """Returns the index that the first of the new words has in the end."""
        line = self.words.line
        changed = [*drafted[:start], *(DraftWord(text, True) for text in texts), *drafted[stop:]]
        were_confirmed = list(map(is_confirmed, line.words))
        sure = [*were_confirmed[:start], *[confirmed] * len(texts), *were_confirmed[stop:]]
        read = self.corrections.read_again(changed) if self._may_read_again() else changed
        held = ([at for at, word in enumerate(version) if word.is_held] for version in (changed, read))
        places = dict(zip(*held, strict=True))
        spacing = line.text.replace("".join(texts), " ".join(texts)) if confirmed else line.text  # a typed space stays
        self._store([word.text for word in read], {now for was, now in places.items() if sure[was]}, spacing)
        return int(places[start])

    def _may_read_again(self) -> bool:
        """Not what another recogniser or a better model has read, nor words that someone else drew."""
        line, frames = self.words.line, self.words.aligner.hand.schooling.frames
        schooling = line.marks.schooling
        return schooling is not None and schooling <= frames and all(map(is_own, line.words))

    def _store(self, texts: list[str], confirmed: Collection[int], spacing: str) -> None:
        """`spacing` is a text that shows which punctuation has no space before it."""
        line, old = self.words.line, self.words.texts
        before, kept = line.transcription, [word.text_confidence for word in line.words]
        if len(texts) == len(old) and (texts == old or not all(map(is_own, line.words))):  # the outlines stay
            for word, text in zip(line.words, texts, strict=True):
                word.set_text(text)
            line.set_text(respaced(spacing, texts))
            count_correction(line, self.words.reviewer)
        else:
            self.words.retype(respaced(spacing, texts), before)
        note_edit(line)
        line.set_text_confidence(None)  # so that it is the product of its words'
        words, matches = line.words, match_words(old, texts)
        unchanged = {at: kept[was] for at, was in enumerate(matches) if was is not None and old[was] == texts[at]}
        fresh = self.corrections.confidences(texts) if len({*unchanged, *confirmed}) < len(texts) else None
        for word, at in zip(words, match_words(texts, [word.text for word in words]), strict=True):
            if at is None or word.text != texts[at]:
                continue
            if at in confirmed:
                confirm_text(word)
            else:
                word.set_text_confidence(unchanged.get(at, fresh[at] if fresh else 0))


def _is_decided(word: Word) -> bool:
    """Reading it again might join it to another word, and lose what a reviewer has said of it."""
    return is_confirmed(word) or bool(word.marks.by or word.marks.strokes or word.marks.claims)
