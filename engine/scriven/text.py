"""Counting, comparing and showing text. Stored text is never normalised; only comparisons are."""

import hashlib
import unicodedata
from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import accumulate

import regex

_GRAPHEME = regex.compile(r"\X")
_CONTROL = regex.compile(r"[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_DIRECTION_CODES = regex.compile(r"[\u202a-\u202e\u2066-\u2069]")
NOT_XML = regex.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_REMARK = regex.compile(
    r"""\(sic[.!]?\) | \[\ ?(?:
        sic[.!]? | [!?]{1,3} | \.\ ?\.\ ?\. | … | gap | lacuna | torn | tear | hole | blank | space | seal | damaged
        | (?:sic|note|supplied|editor|ed|gap|margin)\ ?[:,;][^\[\]]*
        | (?:sic|recte|read|i\.\ ?e\.,?|sc\.|=)\ [^\[\]]* | =[^\[\]]*
        | (?:page|pp?\.|fol(?:io|\.)?|ff?\.|seite|bl\.)\ ?\d+\ ?(?:[rv]|recto|verso)?\.? | \d+[rv]
        | draft | page\ break | end\ of\ page | blank\ (?:page|space|line) | signed | signature | in\ (?:the\ )?margin:?
    )\ ?\]""",
    regex.IGNORECASE | regex.VERBOSE,
)
_BRACKET = regex.compile(r"[\[\]⟦⟧⟨⟩〈〉]")
_EDITORS_LETTERS = regex.compile(r"\w\[|\]\w|[⟦⟧⟨⟩〈〉]")
EXPANSION = regex.compile(r"(?<=\w)[\[(⟨〈][\p{L}\p{M}]+[\])⟩〉]|[\[(⟨〈][\p{L}\p{M}]+[\])⟩〉](?=\w)")
"""The letters with which an editor fills out an abbreviation, and their brackets: `w[hi]ch`, `d(omi)n(u)s`."""
_BRACKETED = regex.compile(r"\[+[^\[\]]*\]+")
_UNREAD = regex.compile(
    r"""[\[({<⟦⟨] (?:
        \ ?(?:[\w/-]{1,20}\ ){0,3}
        (?: illeg(?:ible)? | unclear | unreadable | undeciphered | indecipherable | illisibles? | unleserlich
            | unlesbar | ilegibles? | illeggibil[ei] | onleesbaar )
        (?:\ \w{1,20})? (?:[\ .?/]{1,2} | \ ?[:,][^\[\]()]{0,80})?
        | \ ?(?:\?[\ ?!]* | (?:\.\ ?){2,} | …+ | _+ | gap\ ?/?)\ ?
    ) [\])}>⟧⟩]
    | \[\ ?(?: gap\b[^\[\]]* | lacuna | torn | tear | hole | damaged | signature | draft
        | [-–—*x\ ]+ )\ ?\]
    | \?\ ?\] | \?{3} | \ufffd""",
    regex.IGNORECASE | regex.VERBOSE,
)


def canonical(text: str) -> str:
    """The form in which two texts are compared: NFC, with single spaces."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def graphemes(text: str) -> list[str]:
    """The letters as a reader counts them, each with its combining marks, in NFC."""
    return _GRAPHEME.findall(unicodedata.normalize("NFC", text))


@lru_cache(maxsize=1024)
def is_right_to_left(text: str) -> bool:
    """Whether most of the scribe's letters that have a direction run right to left."""
    classes = [unicodedata.bidirectional(character) for character in scribes_letters(text)]
    return classes.count("R") + classes.count("AL") > classes.count("L")


def printable(text: str) -> str:
    """The text on one row, without the control characters that a terminal would obey."""
    return _CONTROL.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def exportable(text: str) -> str:
    """The text on one row of an export. Codes that only steer its direction have no ink, and are left out."""
    return printable(_DIRECTION_CODES.sub("", text))


def storable(text: str) -> str:
    """The text with a replacement sign for each character that XML cannot hold."""
    return NOT_XML.sub("\ufffd", text)


def inkless(words: Sequence[str]) -> list[bool]:
    """For each word of a line, whether it is wholly an editor's remark, with no ink on the page.

    Remarks are known by their wording: `[sic]`, `[?]`, `[fol. 3r]`, `[torn]`, `[note: any text]` and the like.
    Other brackets have ink: `[illegible]`, a guess such as `[Smith?]`, an expansion such as `w[hi]ch`.
    """
    return [_is_remark(rest) for rest in _rests(words)]


def inked_words(words: Sequence[str]) -> list[str]:
    """Each word less the remarks in it. The comma of `teh [sic],` has ink, and goes to the word beside it."""
    inked: list[str] = []
    last, waiting = None, ""
    for rest in _rests(words):
        if not _is_remark(rest):
            last = len(inked)
            inked.append(waiting + rest.replace("\0", ""))
            waiting = ""
            continue
        before, _, after = rest.partition("\0")
        inked.append("")
        waiting += before
        if last is None or before:
            waiting += after.replace("\0", "")
        else:
            inked[last] += after.replace("\0", "")
    if last is not None:
        inked[last] += waiting
    return inked


def without_remarks(text: str) -> str:
    """The text that has ink, with single spaces."""
    words = text.split()
    return " ".join(filter(None, inked_words(words)) if "[" in text or "(" in text else words)


def scribes_letters(text: str) -> str:
    """The letters that say which way a line runs. Those in brackets count only where there are no others."""
    known = _UNREAD.sub("", _REMARK.sub("", text))
    return "".join(filter(str.isalpha, _BRACKETED.sub("", known))) or "".join(filter(str.isalpha, known))


def has_unread(text: str) -> bool:
    """Whether the text admits that some ink is unread or guessed: `[?]`, `[...]`, `(illegible)`, `[Smith?]`."""
    return _UNREAD.search(_REMARK.sub(lambda found: found[0] if _UNREAD.match(found[0]) else "", text)) is not None


def has_brackets(text: str) -> bool:
    """Whether it has the brackets that editors put round letters of their own, as in `w[hi]ch`."""
    return _BRACKET.search(text) is not None


def has_editors_letters(text: str) -> bool:
    """Whether such brackets stand within a word, or are of a kind that only editors use."""
    return _EDITORS_LETTERS.search(text) is not None


def as_abbreviated(word: str) -> str:
    """The word without the letters that an editor has added in brackets."""
    return EXPANSION.sub("", word)


def _rests(words: Sequence[str]) -> list[str]:
    """The words, with a null in place of each character of a remark."""
    bare = _REMARK.sub(lambda found: regex.sub(r"[^ ]", "\0", found[0]), " ".join(words))
    starts = accumulate((len(word) + 1 for word in words), initial=0)
    return [bare[start : start + len(word)] for start, word in zip(starts, words, strict=False)]


def _is_remark(rest: str) -> bool:
    return "\0" in rest and not any(map(str.isalnum, rest))


def digest(content: object, size: int) -> str:
    """Of strings, numbers and their lists and tuples: `size` bytes in hexadecimal. Pages store these."""
    return hashlib.blake2b(ascii(content).encode(), digest_size=size).hexdigest()


def text_digest(text: str) -> str:
    """Of a text as it is compared. Pages store these too."""
    return hashlib.blake2b(canonical(text).encode(), digest_size=4).hexdigest()


def counted(count: int, noun: str) -> str:
    """`1 page`, `2 pages`."""
    return f"{count} {noun}{'s' * (count != 1)}"


def edit_distance(first: Sequence[Hashable], second: Sequence[Hashable]) -> int:
    """The fewest insertions, deletions and replacements between them, a column to an integer (Myers, 1999)."""
    places: dict[Hashable, int] = {}
    for place, item in enumerate(first):
        places[item] = places.get(item, 0) | 1 << place
    whole = (1 << len(first)) - 1
    rises, falls = whole, 0
    for item in second:
        matches = places.get(item, 0) | falls
        same = ((matches & rises) + rises ^ rises) | matches
        more, less = (falls | ~(same | rises)) << 1 | 1, (rises & same) << 1
        rises, falls = (less | ~(same | more)) & whole, more & same & whole
    return len(second) + rises.bit_count() - falls.bit_count()
