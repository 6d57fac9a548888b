"""The names, splits and index files that trainers expect."""

import hashlib
import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from scriven.text import graphemes, storable

SPLITS = ("train", "val", "test")
PYLAIA_HEIGHT = 128
_LONGEST_NAME = 100  # bytes: two such names and a suffix fit in a file name
_VARIANT = (
    r"(?:bin|binary|binari[sz]ed|bw|nrm|norm|normali[sz]ed|raw|orig|original|gr[ae]y|colou?r|rgb"
    r"|dew|dewarp(?:ed)?|deskew(?:ed)?|crop(?:ped)?|clean(?:ed)?|denoised|enhanced)"
)
_VARIANT_PARTS = re.compile(rf"(?<![^/]){_VARIANT}/|(?<=[^/])(?:[._-](?:img-)?{_VARIANT})+\Z", re.IGNORECASE)
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?:[ T]\d\d[\d:.+Z-]*)?")  # what Arrow's JSON reader may take for a timestamp


@dataclass(frozen=True)
class Sample:
    """A picture of a line or word, with its text."""

    name: str
    text: str
    page: str
    element: str
    split: str = ""


def plain_names(names: Iterable[str]) -> dict[str, str]:
    """For each name, one without dots, spaces or slashes. They differ even where a file system ignores case."""
    plain = {name: re.sub(r"[\W_]+", "_", name).strip("_") for name in names}
    uses = Counter(name.casefold() for name in plain.values())
    for name, simple in plain.items():
        if uses[simple.casefold()] > 1 or not 0 < len(simple.encode()) <= _LONGEST_NAME:
            plain[name] = f"{simple.encode()[: _LONGEST_NAME - 9].decode(errors='ignore')}_{_digest(name)[:8]}"
    return plain


def without_variant(name: str) -> str:
    """What `p1.bin`, `p1_nrm`, `bin/p1` and `p1` have in common: they are one picture, processed in different ways."""
    return _VARIANT_PARTS.sub("", name)


def split_pages(stems: Iterable[str], shares: Sequence[float], seed: int) -> dict[str, str]:
    """A split for each page, whatever their order. Each split with a share gets a page, as far as pages last."""
    shuffled = sorted(stems, key=lambda stem: _digest(f"{seed}/{stem}"))
    wanted = {split: share * len(shuffled) / sum(shares) for split, share in zip(SPLITS, shares, strict=False) if share}
    counts = {split: int(place < len(shuffled)) for place, split in enumerate(wanted)}
    for _ in range(len(shuffled) - sum(counts.values())):
        counts[max(wanted, key=lambda split: wanted[split] - counts[split])] += 1
    return dict(zip(shuffled, (split for split, count in counts.items() for _ in range(count)), strict=True))


def pylaia_index(samples: Sequence[Sample]) -> dict[str, str]:
    """To read right to left, PyLaia reverses a text's code points and looks them up afresh: each must be a symbol."""
    characters = {character for sample in samples for character in sample.text}
    by_code_point = any(unicodedata.bidirectional(character) in ("R", "AL") for character in characters)
    spelt = {sample: _symbols(sample.text, by_code_point) for sample in samples}
    symbols = ["<ctc>", *sorted({symbol for spelling in spelt.values() for symbol in spelling} | {"<space>"})]
    files = {"syms.txt": _rows(f"{symbol} {number}" for number, symbol in enumerate(symbols))}
    for split in SPLITS:
        members = [sample for sample in samples if sample.split == split]
        files[f"{split}.txt"] = _rows(" ".join([sample.name, *spelt[sample]]) for sample in members)
        files[f"{split}_ids.txt"] = _rows(sample.name for sample in members)
    return files


def imagefolder_index(samples: Sequence[Sample]) -> dict[str, str]:
    return {
        f"{split}/metadata.jsonl": _metadata([sample for sample in samples if sample.split == split])
        for split in {sample.split for sample in samples}
    }


def _metadata(samples: Sequence[Sample]) -> str:
    """`datasets` reads a column of nothing but dates as timestamps, and then refuses splits that differ in that."""
    pages = [f"./{sample.page}" if _DATE.fullmatch(sample.page) else storable(sample.page) for sample in samples]
    texts, ids = [sample.text for sample in samples], [sample.element for sample in samples]
    for column in (texts, ids):
        if all(map(_DATE.fullmatch, column)):
            column[0] += " "
    return _rows(
        json.dumps({"file_name": f"{sample.name}.png", "text": text, "page": page, "id": element})
        for sample, text, page, element in zip(samples, texts, pages, ids, strict=True)
    )


def _symbols(text: str, by_code_point: bool) -> list[str]:
    words = ("".join(graphemes(word)) if by_code_point else graphemes(word) for word in text.split())
    return [symbol for word in words for symbol in ("<space>", *word)][1:]


def _rows(rows: Iterable[str]) -> str:
    return "".join(f"{row}\n" for row in rows)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()
