"""A page's picture: the one way to its pixels and its ink. Neither is read, nor numpy loaded, until it is asked for."""

import hashlib
import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from scriven.document.marks import Exif, Tone
from scriven.document.page import Page
from scriven.errors import FileError, Refused
from scriven.imaging import loading
from scriven.review.viewing import View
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
        self._picture: tuple[tuple[int, int], Grey] | None = None
        self._grey: tuple[object, Grey] | None = None
        self._exif: Exif | None = None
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
        """Dark writing on light paper, even if the file holds a negative."""
        key = self.page.size, self.page.marks.tone
        if self._grey is None or self._grey[0] != key:
            self._grey = key, ~self._untouched() if self.is_negative() else self._untouched()
        return self._grey[1]

    def colour(self) -> "Colour":
        """A negative stays one."""
        from scriven.imaging.exif import as_stored

        shown = loading.load_colour(self.file, self.page.size, self.frame)
        if orientation := self._open_orientation():
            self._untouched()
        return as_stored(shown, orientation) if self._exif is Exif.IGNORED else shown

    def is_negative(self) -> bool:
        from scriven.imaging.negatives import is_negative

        return tone is Tone.NEGATIVE if (tone := self.page.marks.tone) else is_negative(self._untouched())

    def settle(self) -> None:
        """Store in the page which way up its lines show it to be, unless that is known."""
        from scriven.review.ink import with_outlines
        from scriven.review.turning import find_turn, is_turn_open

        page, grey = self.page, self.grey()
        with suppress(Refused):  # marks of a newer version
            page.marks.exif = self._exif or page.marks.exif
            if is_turn_open(page):
                find_turn(page, grey, with_outlines(grey, [line.spec for line in page.lines]))

    def ink(self) -> "PageInk":
        """The ink of each line. It is extracted again only when it no longer fits the page, which it also settles."""
        from scriven.review.ink import page_ink

        if self._ink is None or not self._ink.fits(self.page):
            marks, view = self.page.marks.stored(), View.of(self.page)
            self.settle()
            ink, findings = page_ink(self.grey(), self.page), dict(self.page.marks.stored().items() - marks.items())
            self._ink = replace(ink, views=(view, *ink.views), findings=findings)
        self._ink.store_findings(self.page)
        return self._ink

    def note(self) -> None:
        """Record in the page that its lines are found on this picture."""
        from scriven.imaging.likeness import fingerprint_of

        self.page.marks.scan, self.page.marks.look = scan_digest(self.file), fingerprint_of(self._untouched())
        self.page.marks.exif = self._exif

    def is_replaced(self) -> bool:
        """Whether the ink has moved since `note`. The pixels are read only if the file has changed."""
        marks, size = self.page.marks, self.page.size
        if not marks.scan or marks.scan == scan_digest(self.file):
            return False
        from scriven.imaging.likeness import are_alike, fingerprint_of

        if all(size) and not loading.has_one_scale(self.upright_size(), size):
            return True
        return not are_alike(marks.look, fingerprint_of(self._untouched()))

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

    def _untouched(self) -> "Grey":
        """The file's picture, in the frame that the page's coordinates mean."""
        if self._picture is None or self._picture[0] != self.page.size:
            picture = loading.load_grey(self.file, self.page.size, self.frame)
            if orientation := self._open_orientation():
                from scriven.imaging.exif import as_stored, fits_better

                stored, self._exif = as_stored(picture, orientation), self.page.marks.exif
                if not self._exif and (given := [line.spec for line in self.page.lines if not line.marks.is_own]):
                    self._exif = Exif.IGNORED if fits_better(given, stored, picture) else Exif.FOLLOWED
                picture = stored if self._exif is Exif.IGNORED else picture
            self._picture = self.page.size, picture
        return self._picture[1]

    def _open_orientation(self) -> int:
        """The EXIF orientation, if the page's size does not show whether its coordinates follow it; else 0."""
        orientation, (width, height) = loading.orientation_of(self.file, self.frame), self.page.size
        is_shown = orientation in loading.QUARTER_TURNS and width != height
        return 0 if orientation == 1 or is_shown else orientation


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
