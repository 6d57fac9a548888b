"""The invisible text of a page, in the way that viewers expect to find it."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import regex
from bidi import get_display

from scriven.formats.pdf_writer import font
from scriven.formats.pdf_writer.objects import Objects, numbers, string
from scriven.formats.setting import SetLine, SetWord

_GAP = 0.17  # of the font's size: Poppler joins words that are nearer than 0.15
_LEAST_WIDTH = 0.2  # of its own: what a word keeps however its neighbours overlap it
_TALLEST = 3.0  # letters' widths: a loose outline is taller, and viewers would mix the lines that it overlaps
_PLAY = 0.3  # of the font's size: how far a word's middle may be from the line's before it leaves the baseline
_GENTLE = math.radians(4)  # Poppler breaks up a sloping line, so one that strays less than its height is set level
_MOST_CODES = 0xFFFF
_CODES_A_BLOCK = 100  # the most that a CMap may list at once
_NO_ACTUAL_TEXT = regex.compile(r"[\p{Bidi_Class=R}\p{Bidi_Class=AL}\U00010000-\U0010ffff]")
"""In an `ActualText`, viewers disagree on the order of right-to-left letters, and PDFium drops those past U+FFFF."""
_ASCENT, _ADVANCE = font.ASCENT / font.EM, font.ADVANCE / font.EM


class Run(NamedTuple):
    """A word in the page's pixels."""

    text: str
    """From left to right, whichever way it is read: viewers put it back in reading order."""
    origin: tuple[float, float]
    angle: float
    size: float
    width: float
    gap: float
    """The width of the space after it."""


def runs_of(line: SetLine) -> Iterator[Run]:
    """All have one size and, as far as their ink allows, one baseline, by which viewers know them for a line."""
    words = sorted((word for word in line.words if word.inked), key=lambda word: sum(word.along))
    if not line.height:
        return
    pitch = sum(word.along[1] - word.along[0] for word in words) / sum(len(word.inked) for word in words)
    size = max(min(line.height, _TALLEST * pitch), 1)
    level = median(sum(word.across) / 2 for word in words)
    direction = "R" if line.line.right_to_left else "L"
    broken = _broken_word(line)
    alongs = _apart([word.along for word in words], _GAP * size)
    skew, start, end = _skew(line.angle), alongs[0][0], alongs[-1][1]
    is_nearly_level = abs(skew) < _GENTLE and abs(skew) * (end - start) < size
    for word, (left, right), following in zip(words, alongs, [*alongs[1:], None], strict=True):
        (top, bottom), middle = word.across, sum(word.across) / 2
        play = max(abs(bottom - top - size) / 2, _PLAY * size)
        wanted = level - skew * (left + right - start - end) / 2 if is_nearly_level else level
        middle = min(max(wanted, middle - play), middle + play)
        angle = line.angle - skew if is_nearly_level or _NO_ACTUAL_TEXT.search(word.inked) else line.angle
        (x, y), width = line.on_page((left + right) / 2, middle), max(right - left, 1)
        cos, sin, drop = math.cos(angle), math.sin(angle), (_ASCENT - 0.5) * size
        origin = x - width / 2 * cos - drop * sin, y - width / 2 * sin + drop * cos
        gap = max(following[0] - right, 1) if following else _GAP * size
        yield Run(get_display(word.inked + "-" * (word is broken), base_dir=direction), origin, angle, size, width, gap)


def _broken_word(line: SetLine) -> SetWord | None:
    """The last, if it goes on in the next line and has no hyphen, by which alone viewers would join its parts."""
    last = next(word for word in reversed(line.words) if word.inked)
    return last if line.line.marks.broken and last.inked[-1].isalpha() and not line.line.right_to_left else None


def _skew(angle: float) -> float:
    """From the nearest edge of the page."""
    return round(math.remainder(angle, math.pi / 2), 6)


def _apart(alongs: list[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    """Slanted words reach over one another, and each gives way by half."""
    lefts, rights = [left for left, _ in alongs], [right for _, right in alongs]
    for number, (one, other) in enumerate(pairwise(alongs)):
        if (excess := one[1] + gap - other[0]) > 0:
            spares = [(1 - _LEAST_WIDTH) / 2 * (right - left) for left, right in (one, other)]
            rights[number] -= min(max(excess / 2, excess - spares[1]), spares[0])
            lefts[number + 1] += min(max(excess / 2, excess - spares[0]), spares[1])
    return list(zip(lefts, rights, strict=True))


class TextLayer:
    """Gives a code to each character of a document as it first appears, and at the end says what the codes mean."""

    def __init__(self, objects: Objects) -> None:
        self._objects, self.font = objects, objects.reserve()
        self._codes = {"\ufffd": 1}

    def operators(self, runs: Iterable[Run], height: int) -> str:
        """For a space whose unit is the pixel, with y running up a page of this height."""
        rows = ["BT 3 Tr"]
        for text, (x, y), angle, size, width, gap in runs:
            cos, sin = math.cos(angle), math.sin(angle)
            stretch = 100 / (_ADVANCE * size)
            shown = f"{numbers(stretch * width / len(text))} Tz <{self._coded(text)}> Tj"
            if _skew(angle):  # Poppler would take each letter that is not level with the last for a new word
                shown = f"/Span <</ActualText {string(text)}>> BDC {shown} EMC"
            space = f" {numbers(stretch * gap)} Tz <{self._coded(' ')}> Tj"
            rows.append(f"/F {numbers(size)} Tf {numbers(cos, -sin, sin, cos, x, height - y)} Tm {shown}{space}")
        return "\n".join([*rows, "ET"])

    def font_objects(self) -> Iterator[bytes]:
        objects = self._objects
        descendant, descriptor, program, glyphs, meanings = (objects.reserve() for _ in range(5))
        yield objects.dictionary(
            self.font,
            f"/Type/Font/Subtype/Type0/BaseFont/{font.NAME}/Encoding/Identity-H"
            f"/DescendantFonts[{descendant} 0 R]/ToUnicode {meanings} 0 R",
        )
        yield objects.dictionary(
            descendant,
            f"/Type/Font/Subtype/CIDFontType2/BaseFont/{font.NAME}/FontDescriptor {descriptor} 0 R/DW {font.ADVANCE}"
            f"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/CIDToGIDMap {glyphs} 0 R",
        )
        yield objects.dictionary(
            descriptor,
            f"/Type/FontDescriptor/FontName/{font.NAME}/Flags 5/ItalicAngle 0/StemV 80/FontFile2 {program} 0 R"
            f"/FontBBox[0 {font.DESCENT} {font.ADVANCE} {font.ASCENT}]"
            f"/Ascent {font.ASCENT}/Descent {font.DESCENT}/CapHeight {font.ASCENT}",
        )
        yield objects.deflated(program, data := font.blank_font(), f"/Length1 {len(data)}")
        yield objects.deflated(glyphs, font.GLYPH.to_bytes(2) * (len(self._codes) + 1))
        yield objects.deflated(meanings, self._to_unicode().encode())

    def _coded(self, text: str) -> str:
        for character in text:
            if len(self._codes) < _MOST_CODES:
                self._codes.setdefault(character, len(self._codes) + 1)
        return "".join(f"{self._codes.get(character, 1):04x}" for character in text)

    def _to_unicode(self) -> str:
        rows = [f"<{code:04x}> <{character.encode('utf-16-be').hex()}>\n" for character, code in self._codes.items()]
        blocks = (rows[start : start + _CODES_A_BLOCK] for start in range(0, len(rows), _CODES_A_BLOCK))
        return (
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
            "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
            f"/CMapName /{font.NAME}-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <ffff> endcodespacerange\n"
            + "".join(f"{len(block)} beginbfchar\n{''.join(block)}endbfchar\n" for block in blocks)
            + "endcmap CMapName currentdict /CMap defineresource pop end end\n"
        )
