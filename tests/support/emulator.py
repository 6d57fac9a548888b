"""A terminal in memory. pyte keeps the text; kitty images and sixels are decoded here, apart from Scriven's code."""

import base64
import io
import math
import re
import unicodedata

import numpy as np
import pyte
from PIL import Image
from pyte.graphics import FG_BG_256

PLACEHOLDER = "\U0010eeee"
# The protocol's rule: the marks of combining class 230 in Unicode 6, less those that compose with letters.
DIACRITICS = [
    chr(code)
    for code in (0x305, 0x30D, 0x30E, 0x310, 0x312, *range(0x33D, 0x65F))
    if unicodedata.combining(chr(code)) == 230 and code not in (0x340, 0x341, 0x342, 0x343, 0x344, 0x653, 0x654)
]
NOTHING = -1
"""In `pixels()`, where no picture shows."""

STRING = re.compile(r"\x1b([P_])((?:[^\x1b]|\x1b\x1b)*+)\x1b\\")
UNFINISHED = re.compile(r"\x1b(?:[P_](?:[^\x1b]|\x1b\x1b)*+\x1b?|\[[0-?]*[ -/]*)?\Z")
BEYOND_PYTE = re.compile(r"\x1b\[(?:[<>=][\d;]*[a-z]|\??[\d;]*\$p|\?[\d;]*S|\d*[tnc])")
REPEAT = re.compile(r"\x1b\[(\d+)b")  # Scriven repeats only placeholders


def decode_sixel(body):
    """Rows × columns × RGB, with NOTHING where no pass painted."""
    header = re.match(r'[\d;]*q"1;1;(\d+);(\d+)', body)
    width, height = int(header[1]), int(header[2])
    image, registers, colour, x, y = np.full((height + 6, width, 3), NOTHING), {}, None, 0, 0
    tokens = re.findall(r"#(\d+)(?:;2;(\d+);(\d+);(\d+))?|(?:!(\d+))?([?-~])|(.)", body[header.end() :])
    for register, red, green, blue, count, sixel, other in tokens:
        if red:
            registers[register] = [round(int(percent) * 2.55) for percent in (red, green, blue)]
        if register:
            colour = registers[register]
        elif sixel:
            end = x + int(count or 1)
            assert end <= width
            for bit in range(6):
                if (ord(sixel) - 63) >> bit & 1:
                    image[y + bit, x:end] = colour
            x = end
        else:
            x, y = 0, y + {"$": 0, "-": 6}[other]
    assert (image[height:] == NOTHING).all()
    return image[:height]


class _Screen(pyte.Screen):
    """As in the strictest terminals, only erasing removes a sixel: text is drawn over it."""

    def __init__(self, emulator, columns, rows):
        self.emulator = emulator
        super().__init__(columns, rows)

    def erase_characters(self, count=None):
        self.emulator.erase_sixels(self.cursor.y, self.cursor.x, count or 1)
        super().erase_characters(count)


class Emulator:
    def __init__(self, size=(80, 24), cell=(10, 20)):
        self.cell = cell
        self.screen = _Screen(self, *size)
        self.images = {}
        """kitty's, by number."""
        self.pictures_received = 0
        self._stream = pyte.Stream(self.screen)
        self._unfinished, self._chunks = "", []
        self.resize(size)

    def resize(self, size):
        self.screen.resize(size[1], size[0])
        self.sixels = np.full((size[1] * self.cell[1], size[0] * self.cell[0], 3), NOTHING, np.int16)

    def area(self, row, column, rows=1, columns=1):
        width, height = self.cell
        return slice(row * height, (row + rows) * height), slice(column * width, (column + columns) * width)

    def erase_sixels(self, row, column, count):
        self.sixels[self.area(row, column, 1, count)] = NOTHING

    def feed(self, output):
        self._unfinished = self._obey(self._unfinished + output)

    def _obey(self, output):
        """Returns the start of a sequence that has not all arrived."""
        parts = STRING.split(output)
        unfinished = UNFINISHED.search(parts[-1])
        rest = unfinished[0] if unfinished else ""
        parts[-1] = parts[-1].removesuffix(rest)
        for text, kind, body in zip(parts[::3], [*parts[1::3], ""], [*parts[2::3], ""], strict=True):
            self._stream.feed(REPEAT.sub(lambda found: PLACEHOLDER * int(found[1]), BEYOND_PYTE.sub("", text)))
            if body.startswith("tmux;"):
                self._obey(body[5:].replace("\x1b\x1b", "\x1b"))
            elif kind == "_":
                self._kitty(body)
            elif kind == "P":
                self._sixel(body)
        return rest

    def rows(self):
        """The text, with ▒ for kitty's placeholders."""
        lines = ([self.screen.buffer[y][x].data for x in range(self.screen.columns)] for y in range(self.screen.lines))
        return ["".join("▒" if glyph.startswith(PLACEHOLDER) else glyph for glyph in line) for line in lines]

    def pixels(self):
        """What the pictures show, as rows × columns × RGB."""
        pixels = self.sixels.copy()
        for y in range(self.screen.lines):
            left = None
            for x in range(self.screen.columns):
                cell = self.screen.buffer[y][x]
                if not cell.data.startswith(PLACEHOLDER):
                    left = None
                    continue
                low = FG_BG_256.index(cell.fg, 16)
                if marks := [DIACRITICS.index(mark) for mark in cell.data[1:]]:
                    row, column, high = marks
                elif left and left[0] == low:
                    row, column, high = left[1], left[2] + 1, left[3]
                else:
                    row = column = high = 0
                left = low, row, column, high
                if (image := self.images.get(high << 24 | low)) is not None:
                    pixels[self.area(y, x)] = image[self.area(row, column)]
        return pixels

    def _kitty(self, body):
        control, _, data = body[1:].partition(";")
        keys = dict(pair.split("=") for pair in control.split(","))
        assert keys["q"] == "2", "an answer would arrive as keys"
        if keys.get("a") == "d":
            self.images.pop(int(keys["i"]), None)
            return
        assert len(data) <= 4096
        self._chunks.append((keys, data))
        if keys["m"] == "0":
            keys, png = self._chunks[0][0], base64.b64decode("".join(data for _, data in self._chunks))
            image = np.array(Image.open(io.BytesIO(png)).convert("RGB"))
            assert image.shape[:2] == (int(keys["r"]) * self.cell[1], int(keys["c"]) * self.cell[0]), (
                "it would be scaled"
            )
            self.images[int(keys["i"])], self._chunks = image, []
            self.pictures_received += 1

    def _sixel(self, body):
        image = decode_sixel(body)
        assert max(image.shape) <= 1000, "xterm would drop it"
        top, left = self.screen.cursor.y * self.cell[1], self.screen.cursor.x * self.cell[0]
        assert top + len(image) <= len(self.sixels) - self.cell[1], "the screen would scroll"
        target = self.sixels[top : top + image.shape[0], left : left + image.shape[1]]
        target[...] = np.where(image == NOTHING, target, image)
        self.pictures_received += 1
        return image


class Konsole(Emulator):
    """Keeps each sixel whole, beneath the text, until any cell in its rows is erased.

    A cell with a background colour hides it. Drawing one fills up its last band, and blanks the cells that it
    reaches and the next column.
    """

    def resize(self, size):
        super().resize(size)
        self._placed = []

    def erase_sixels(self, row, column, count):
        self._placed = [(rows, area, image) for rows, area, image in self._placed if row not in rows]

    def pixels(self):
        pixels = np.full_like(self.sixels, NOTHING)
        for _, area, image in self._placed:
            pixels[area] = image
        for y in range(self.screen.lines):
            for x in range(self.screen.columns):
                if self.screen.buffer[y][x].bg != "default":
                    pixels[self.area(y, x)] = NOTHING
        return pixels

    def _sixel(self, body):
        image, row, column = super()._sixel(body), self.screen.cursor.y, self.screen.cursor.x
        image = np.vstack([image, np.zeros((-len(image) % 6, *image.shape[1:]), int)])
        reached, columns = range(row, row + math.ceil(len(image) / self.cell[1])), image.shape[1] // self.cell[0]
        rows, across = self.area(row, column, 1, columns)
        self._placed.append((reached, (slice(rows.start, rows.start + len(image)), across), image))
        for y in reached:
            for x in range(column, min(column + columns + 1, self.screen.columns)):
                self.screen.buffer[y][x] = self.screen.default_char
