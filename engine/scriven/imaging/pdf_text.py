"""The text layer of a PDF's page, as words with their places in the page's picture."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from scriven.geometry.values import Box
from scriven.imaging.pdf import opened_page, to_shown, view_of

_SAME_ROW = 0.5  # of the lower word's height, that two words of a line have in common
_GUTTER = 4  # heights of a word: a wider gap parts two columns


class PlacedWord(NamedTuple):
    text: str
    box: Box


def has_text(path: Path, frame: int) -> bool:
    with opened_page(path, frame) as page:
        return bool(page.get_textpage().get_text_range().strip())


def text_layer(path: Path, frame: int) -> tuple[tuple[int, int], list[list[PlacedWord]]]:
    """The picture's size, and the words of each line in reading order."""
    with opened_page(path, frame) as page:
        view, lines = view_of(page), list[list[PlacedWord]]()
        matrix = to_shown(page).multiply(view.to_pixels())
        for word in _words(page.get_textpage(), matrix):
            if word.box.right < 0 or word.box.bottom < 0 or word.box.left > view.size[0] or word.box.top > view.size[1]:
                continue
            if not lines or not _follows(word.box, lines[-1][-1].box):
                lines.append([])
            lines[-1].append(word)
    return view.size, [_in_reading_order(line) for line in lines]


def _words(text: pdfium.PdfTextPage, matrix: pdfium.PdfMatrix) -> Iterator[PlacedWord]:
    """PDFium joins a broken word over the line's end, and that is undone."""
    letters = "".join(chr(min(raw.FPDFText_GetUnicode(text, at), 0x10FFFF)) for at in range(text.count_chars()))
    for word in re.finditer(r"[^\s\0\x02]+\x02?", letters):
        boxes = [matrix.on_rect(*text.get_charbox(at, loose=True)) for at in range(*word.span())]
        corners = tuple((round(box[at]), round(box[at + 1])) for box in boxes for at in (0, 2))
        spelling = word[0].replace("\x02", "-").encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        yield PlacedWord(spelling, Box.around(corners))


def _follows(box: Box, last: Box) -> bool:
    common, gap = (
        min(box.bottom, last.bottom) - max(box.top, last.top),
        max(box.left - last.right, last.left - box.right),
    )
    return common >= _SAME_ROW * min(box.height, last.height) and gap <= _GUTTER * max(box.height, last.height)


def _in_reading_order(line: list[PlacedWord]) -> list[PlacedWord]:
    """The words of a right-to-left line may be stored from the left."""
    runs_back = [any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in word.text) for word in line]
    backs = [word for word, back in zip(line, runs_back, strict=True) if back]
    return line[::-1] if 2 * len(backs) > len(line) and backs[0].box.left < backs[-1].box.left else line
