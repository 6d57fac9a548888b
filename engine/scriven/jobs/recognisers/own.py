"""Drafts from Scriven's own recogniser."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from scriven.alignment.hand import Hand
from scriven.alignment.ordered_ink import inside, without_ink
from scriven.document.elements import Line
from scriven.errors import FileError
from scriven.formats.decoding import read_rows
from scriven.formats.limits import refuse_past
from scriven.jobs.lines.finding import lay_out_scan
from scriven.layout.page import Trouble
from scriven.recognition.language import LanguageModel
from scriven.recognition.symbols import symbols_of
from scriven.review.text.drafts import Draft
from scriven.text import digest
from scriven.workspace.storage.scan import Scan

_MOST_LEXICON_BYTES = 20 * 10**6  # counting its n-grams takes about forty times that in memory
_WORDS_A_LINE = 8


@dataclass(frozen=True)
class OwnRecogniser:
    hand: Hand
    stamp: str

    @classmethod
    def of(cls, hand: Hand, lexicon: Sequence[str] = ()) -> "OwnRecogniser":
        """`lexicon` is what `read_lexicon` gives."""
        reader = hand.any_reader
        language = LanguageModel.of(map(reader.alphabet.labels, lexicon), len(reader.alphabet)) if lexicon else None
        reader = replace(reader, lexicon=language)
        return cls(replace(hand, reader=reader), digest((Hand(hand.widths, reader).key, lexicon), 8))

    def drafts(self, scan: Scan, lines: Sequence[Line], warnings: list[str]) -> Iterator[tuple[Line, Draft]]:
        """One at a time, so that `hand` places each line's words by the emissions that it has just read."""
        reader, blank = self.hand.any_reader, []
        inks, decoder = scan.ink().lines, reader.decoder()
        for line in lines:
            ink = without_ink(inks[line.id], inside(inks[line.id], line.marks.not_words))
            read = reader.read(ink, decoder) if ink.has_ink else None
            blank += [] if read and read.text else [line.id]
            yield (
                line,
                Draft(read.text, read.confidence, read.confidences, reader.schooling.frames) if read else Draft(""),
            )
        if blank:
            warnings.append(f"nothing could be read in {', '.join(blank)}")

    def find_lines(self, scan: Scan) -> Trouble | None:
        return lay_out_scan(scan, self.hand.any_reader.right_to_left)


def read_lexicon(path: Path) -> list[str]:
    """Lines of symbols, from running text or from a word a row. Such words are strung together in a random order."""
    rows = read_rows(path)
    refuse_past(_MOST_LEXICON_BYTES, sum(map(len, rows)), path)
    if not rows:
        raise FileError(path, "it has no words")
    words = [row for row in rows if len(row.split()) == 1]
    random.Random(0).shuffle(words)
    strung = (" ".join(words[start : start + _WORDS_A_LINE]) for start in range(0, len(words), _WORDS_A_LINE))
    return list(map(symbols_of, [*(row for row in rows if len(row.split()) > 1), *strung]))
