"""Which words a line's text stands for. Spaces split them, and so may a reviewer, before a punctuation mark."""

from collections.abc import Sequence

from scriven.document.elements import Line
from scriven.document.structure import match_words


def word_texts(line: Line, before: str | None = None) -> list[str]:
    """`before` is the text that the line's words came from, where a reviewer has just replaced it."""
    texts = line.transcription.split()
    if before is None and not line.marks.by:
        return texts
    groups = _groups([word.text for word in line.words], texts if before is None else before.split())
    result = []
    for text, match in zip(texts, match_words(["".join(group) for group in groups], texts), strict=True):
        marks = [] if match is None else groups[match][1:]
        head = text.removesuffix("".join(marks))
        result += [head, *marks] if head not in ("", text) else [text]
    return result


def respaced(text: str, words: Sequence[str]) -> str:
    """The words joined by spaces; but where the text has none before a punctuation mark, there is still none."""
    return " ".join("".join(group) for group in _groups(words, text.split()))


def _groups(words: Sequence[str], texts: Sequence[str]) -> list[list[str]]:
    """The words, each with the punctuation that follows it without a space in one of the texts."""
    matches = match_words(texts, words)
    whole = {at for at, match in enumerate(matches) if match is not None and texts[match] == words[at]}
    groups: list[list[str]] = []
    for at, word in enumerate(words):
        is_mark = groups and word and not word[0].isalnum() and at not in whole
        if is_mark and any(text.startswith("".join([*groups[-1], word])) for text in texts):
            groups[-1].append(word)
        else:
            groups.append([word])
    return groups
