"""A TrueType font whose one glyph takes up room and draws nothing. It stands for every character of every script."""

import struct

EM, ADVANCE, ASCENT, DESCENT = 1000, 500, 800, -200
NAME = "ScrivenBlank"
GLYPH = 1
_BOX = (0, DESCENT, ADVANCE, ASCENT)
_CHECKSUM = 0xB1B0AFBA  # what the words of a whole font add up to
_HEAD_MAGIC = 0x5F0F3CF5
_VERSION = 0x10000


def blank_font() -> bytes:
    """It has the tables that PDF asks of a font which is addressed by glyph numbers."""
    # Two contours of one point each enclose nothing, but give a box to viewers that select by a glyph's outline.
    glyph = struct.pack(">h4h2HH2B4h", 2, *_BOX, 0, 1, 0, 1, 1, 0, ADVANCE, DESCENT, ASCENT - DESCENT).ljust(28, b"\0")
    tables = {
        b"glyf": glyph,
        b"head": _head(0),
        b"hhea": struct.pack(">I3hH6h8xhH", _VERSION, ASCENT, DESCENT, 0, ADVANCE, 0, 0, ADVANCE, 1, 0, 0, 0, 2),
        b"hmtx": struct.pack(">HhHh", ADVANCE, 0, ADVANCE, 0),
        b"loca": struct.pack(">3H", 0, 0, len(glyph) // 2),
        b"maxp": struct.pack(">I6H16x", _VERSION, 2, 2, 2, 0, 0, 1),
    }
    font = _packed(tables)
    return font.replace(_head(0), _head((_CHECKSUM - _sum(font)) % 2**32))


def _head(adjustment: int) -> bytes:
    return struct.pack(">4I2H16x4h2H3h", _VERSION, _VERSION, adjustment, _HEAD_MAGIC, 3, EM, *_BOX, 0, 8, 2, 0, 0)


def _packed(tables: dict[bytes, bytes]) -> bytes:
    count = len(tables)
    power = count.bit_length() - 1
    directory = struct.pack(">I4H", _VERSION, count, 16 << power, power, 16 * count - (16 << power))
    start, body = len(directory) + 16 * count, b""
    for tag, table in tables.items():
        padded = table + bytes(-len(table) % 4)
        directory += struct.pack(">4s3I", tag, _sum(padded), start + len(body), len(table))
        body += padded
    return directory + body


def _sum(data: bytes) -> int:
    return int(sum(struct.unpack(f">{len(data) // 4}I", data)) % 2**32)
