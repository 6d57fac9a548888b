"""A page's picture: the one way to its pixels and its ink. Neither is read, nor numpy loaded, until it is asked for."""

import hashlib
import os
from pathlib import Path
from typing import TYPE_CHECKING

from scriven.document.page import Page
from scriven.errors import FileError
from scriven.imaging import loading
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import find_image

if TYPE_CHECKING:
    from scriven.imaging.arrays import Colour, Grey
    from scriven.review.ink import PageInk

REPLACED = "the scan has been replaced since its lines were found"
REPLACED_REMEDY = "put the old one back, or run scriven align, with --force if the page has been worked on"
_SAMPLES, _SAMPLE_BYTES = 64, 4096  # of a scan's file, which is too large to read whole at every run


class Scan:
    """The scan of a page, in the page's own coordinates. What it has read is kept for as long as it fits the page.

    Anything that needs the file raises FileError if that is missing or damaged.
    """

    def __init__(self, source: PageSource, page: Page) -> None:
        self.source, self.page = source, page
        self._grey: tuple[tuple[int, int], Grey] | None = None
        self._ink = source.ink

    @property
    def file(self) -> Path:
        return find_image(self.source, self.page)

    @property
    def frame(self) -> int:
        """Which page of a file that holds several."""
        return self.source.frame if (stored := self.page.marks.frame) is None else stored

    def size(self) -> tuple[int, int]:
        """The picture's own width and height, from its header, turned as the page has it."""
        return loading.image_size(self.file, self.frame, self.page.size)

    def upright_size(self) -> tuple[int, int]:
        """The same, turned as its header asks."""
        return loading.image_size(self.file, self.frame)

    def grey(self) -> "Grey":
        if self._grey is None or self._grey[0] != self.page.size:
            self._grey = self.page.size, loading.load_grey(self.file, self.page.size, self.frame)
        return self._grey[1]

    def colour(self) -> "Colour":
        return loading.load_colour(self.file, self.page.size, self.frame)

    def ink(self) -> "PageInk":
        """The ink of each line. It is extracted again only after a line has been added, removed or reshaped."""
        from scriven.review.ink import page_ink

        if self._ink is None or not self._ink.fits(self.page):
            self._ink = page_ink(self.grey(), self.page)
        return self._ink

    def note(self) -> None:
        """Record in the page that its lines are found on this picture."""
        from scriven.imaging.likeness import fingerprint_of

        self.page.marks.scan, self.page.marks.look = scan_digest(self.file), fingerprint_of(self.grey())

    def is_replaced(self) -> bool:
        """Whether the ink has moved since `note`. The pixels are read only if the file has changed."""
        marks, size = self.page.marks, self.page.size
        if not marks.scan or marks.scan == scan_digest(self.file):
            return False
        from scriven.imaging.likeness import are_alike, fingerprint_of

        if all(size) and not loading.has_one_scale(self.upright_size(), size):
            return True
        return not are_alike(marks.look, fingerprint_of(self.grey()))

    def warning(self) -> str | None:
        """What to tell the user if the scan has been replaced, or its size is not the page's nor a multiple of it."""
        if self.page.lines and self.is_replaced():
            return f"{self.source.stem}: {REPLACED}; {REPLACED_REMEDY}"
        size, stated = self.size(), self.page.size
        if not all(stated) or loading.has_one_scale(size, stated):
            return None
        return "the image is {} × {} but the XML says {} × {}; its coordinates are used as they are".format(
            *size, *stated
        )


def scan_digest(image: Path) -> str:
    """Of the file's size and of samples spread over it. Copying the file does not change it."""
    try:
        with image.open("rb", buffering=0) as file:
            size = file.seek(0, os.SEEK_END)
            digest = hashlib.blake2b(str(size).encode(), digest_size=6)
            for start in (*range(0, size, max(size // _SAMPLES, _SAMPLE_BYTES)), max(size - _SAMPLE_BYTES, 0)):
                digest.update(os.pread(file.fileno(), _SAMPLE_BYTES, start))
    except OSError as error:
        raise FileError(image, f"cannot read the image: {error.strerror}") from error
    return digest.hexdigest()
