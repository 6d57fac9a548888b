"""Mouse reports, as the terminal sends them."""

import codecs
import re
import time

REPORTS_ON = "\x1b[?1000h\x1b[?1002h\x1b[?1006h"
"""Buttons, and moves only while one is held: every idle move would be a packet over SSH."""
REPORTS_OFF = "\x1b[?1006l\x1b[?1002l\x1b[?1000l"

_OLD_REPORT = re.compile(rb"\x1b\[M(...)", re.DOTALL)
_UNFINISHED = re.compile(rb"\x1b\[(?:<[-\d;]{0,20}|M.{0,2})\Z", re.DOTALL)
_REPORT = re.compile(rb"\x1b\[<\d+;-?\d+;-?\d+[Mm]")
_OFFSET = 32  # added to each byte of an old report
_RELEASE, _NOT_A_BUTTON = 3, 32 | 64


class InputDecoder:
    """UTF-8, with each mouse report whole and in SGR form.

    Textual types out a sequence whose end comes late, and a report ends in M, which is a key. It also fails on the
    raw bytes in the reports of terminals that lack the SGR form.
    """

    def __init__(self, patience: float) -> None:
        """`patience` is the seconds after which Textual takes an Escape for a key."""
        self._patience = patience
        self._text = codecs.getincrementaldecoder("utf-8")("replace")
        self._held = self._opening = b""
        self._last = 0.0

    def decode(self, received: bytes, final: bool = False) -> str:
        data, now = self._held + received, time.monotonic()
        if self._opening and now - self._last > self._patience and (late := _REPORT.match(self._opening + data)):
            data = data[late.end() - len(self._opening) :]
        data = _OLD_REPORT.sub(_in_sgr_form, data)
        self._held = unfinished[0] if (unfinished := _UNFINISHED.search(data)) else b""
        data = data.removesuffix(self._held)
        self._opening, self._last = next(filter(data.endswith, (b"\x1b", b"\x1b[")), b""), now
        return self._text.decode(data, final)


def _in_sgr_form(report: re.Match[bytes]) -> bytes:
    button, column, row = (byte - _OFFSET for byte in report[1])
    if min(button, column - 1, row - 1) < 0:  # beyond the last column that a byte can name
        return b""
    if button & _RELEASE == _RELEASE and not button & _NOT_A_BUTTON:  # of which button, it does not say
        return b"\x1b[<0;%d;%dm" % (column, row)
    return b"\x1b[<%d;%d;%dM" % (button, column, row)
