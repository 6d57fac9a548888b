"""The syntax of a PDF file, written in one pass."""

import zlib

from scriven.text import storable


class Objects:
    """Numbers the objects and notes where each begins. Whatever it returns must be written, in that order."""

    def __init__(self) -> None:
        self._offsets: list[int] = []
        self._length = 0

    def header(self) -> bytes:
        return self._counted(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets)

    def dictionary(self, number: int, entries: str) -> bytes:
        return self._object(number, f"<<{entries}>>".encode())

    def stream(self, number: int, entries: str, data: bytes) -> bytes:
        return self._object(number, f"<<{entries}/Length {len(data)}>>\nstream\n".encode() + data + b"\nendstream")

    def deflated(self, number: int, data: bytes, entries: str = "") -> bytes:
        return self.stream(number, f"{entries}/Filter/FlateDecode", zlib.compress(data))

    def trailer(self, catalogue: int, information: int) -> bytes:
        size, rows = len(self._offsets) + 1, "".join(f"{offset:010} 00000 n \n" for offset in self._offsets)
        return (
            f"xref\n0 {size}\n0000000000 65535 f \n{rows}trailer\n"
            f"<</Size {size}/Root {catalogue} 0 R/Info {information} 0 R>>\nstartxref\n{self._length}\n%%EOF\n"
        ).encode()

    def _object(self, number: int, body: bytes) -> bytes:
        self._offsets[number - 1] = self._length
        return self._counted(b"%d 0 obj\n%b\nendobj\n" % (number, body))

    def _counted(self, data: bytes) -> bytes:
        self._length += len(data)
        return data


def string(text: str) -> str:
    """In hexadecimal, so that no character of it can be taken for syntax."""
    return f"<feff{storable(text).encode('utf-16-be').hex()}>"


def numbers(*values: float) -> str:
    return " ".join(f"{value:.5f}".rstrip("0").rstrip(".") for value in values)
