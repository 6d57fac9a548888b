"""A transcript as the run of words that have ink."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from scriven.text import inkless, without_remarks

HYPHENS = tuple("-‐‑¬=⸗\xad")


@dataclass(frozen=True)
class Token:
    word: str
    ends_row: bool = False
    before: str = ""
    """Editorial matter that travels with the word, with its spaces."""
    after: str = ""

    @property
    def text(self) -> str:
        return f"{self.before}{self.word}{self.after}"

    def split_at(self, offset: int) -> tuple["Token", "Token"]:
        """The two parts of a word that is broken over lines before the character at `offset`."""
        return Token(self.word[:offset], False, self.before), replace(self, word=self.word[offset:], before="")


def tokens_of(rows: Sequence[str]) -> list[Token]:
    """Editorial matter rides on the word before it, or at the start of a row on the word after it."""
    words = [(word, place == len(row) - 1) for row in map(str.split, rows) for place, word in enumerate(row)]
    editorial = inkless([word for word, _ in words])
    tokens: list[Token] = []
    waiting = ""
    for (word, ends_row), is_remark in zip(words, editorial, strict=True):
        if not is_remark:
            inked = without_remarks(word)
            inked = inked if inked and word.startswith(inked) else word  # a remark may cling to its end: teh[sic]
            tokens.append(Token(inked, ends_row, waiting, word[len(inked) :]))
            waiting = ""
        elif tokens and not tokens[-1].ends_row:
            tokens[-1] = replace(tokens[-1], ends_row=ends_row, after=f"{tokens[-1].after} {word}")
        else:
            waiting += f"{word} "
    if waiting and tokens:
        tokens[-1] = replace(tokens[-1], after=f"{tokens[-1].after} {waiting.strip()}")
    return tokens


def text_of(tokens: Sequence[Token]) -> str:
    return " ".join(token.text for token in tokens)
