"""What a file with an unusual suffix holds, judged from its first bytes."""

import os
import re
from enum import Enum, auto

DOCUMENT_SUFFIXES = (".txt", ".text", ".docx", ".odt", ".rtf", ".tei")
TABLE_SUFFIXES = (".xlsx", ".ods", ".tsv", ".csv")
TRANSCRIPT_SUFFIXES = (*DOCUMENT_SUFFIXES, ".md", *TABLE_SUFFIXES)
"""TEI may also end in `.xml`."""
_HEAD = 512  # bytes: enough for every signature, and for the root element after an XML declaration


class Content(Enum):
    IMAGE = auto()
    """Of a format that Scriven reads."""
    OTHER_IMAGE = auto()
    PDF = auto()
    ZIP = auto()
    PAGE_MARKUP = auto()
    UNKNOWN = auto()


_SIGNATURES = {
    Content.IMAGE: re.compile(
        rb"\xff\xd8\xff|\x89PNG\r\n|II[*+]\0|MM\0[*+]|GIF8[79]a|RIFF.{4}WEBP|\0\0\0\x0cjP  |\xff\x4f\xff\x51"
        rb"|BM.{4}\0{4}.{4}[\x0c\x28\x38\x6c\x7c]\0{3}|P[1-6]\s+(?:#[^\n]*\n\s*)*\d+\s+\d+\s",
        re.DOTALL,
    ),
    Content.OTHER_IMAGE: re.compile(
        rb".{4}ftyp(?:hei[cx]|mif1|avif|crx )|\xff\x0a|\0\0\0\x0cJXL |AT&TFORM|8BPS|II\xbc|gimp xcf", re.DOTALL
    ),
    Content.PDF: re.compile(rb"(?:\xef\xbb\xbf)?\s*%PDF"),
    Content.ZIP: re.compile(rb"PK(?:\x03\x04|\x05\x06)"),
    Content.PAGE_MARKUP: re.compile(rb"[^<]{0,8}(?:<\?[^>]*>\s*)*<(?:\w+:)?(?:PcGts|alto)\b"),
}


def content_of(file: str) -> Content:
    try:
        descriptor = os.open(file, os.O_RDONLY | os.O_NONBLOCK)  # a pipe must not hold the search up
        try:
            head = os.pread(descriptor, _HEAD, 0)
        finally:
            os.close(descriptor)
    except OSError:
        return Content.UNKNOWN
    return next((content for content, signature in _SIGNATURES.items() if signature.match(head)), Content.UNKNOWN)
