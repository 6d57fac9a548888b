"""A PDF's pages as pictures. PDFium is loaded only with this module, and never writes the file."""

import io
import os
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image
from pypdfium2 import PdfMatrix

from scriven.errors import FileError

MAX_PAGES = 100_000
_ONE_AT_A_TIME = threading.RLock()  # PDFium is not thread-safe, and the app loads the next scan in a thread
_TAIL = 65_536  # bytes in which the end mark is sought: some servers append to a file
_DRAWN_SCALE = 300 / 72  # pixels a point, for a page that is no scan
_LONGEST_DRAWN = 7000  # pixels: A2 at 300 dpi. A page larger than that has larger writing
_SCAN_SHARE = 0.25  # of its page, that a picture must cover to set the resolution
_COARSEST_SCAN = 1000  # pixels on the longer side: a coarser picture with things drawn on it is a background
_ASKEW = 1e-4  # of a picture's side, by which it may miss the page's axes
_SQUARE = 0.8  # of a pixel's longer side: a shorter one above that comes from fitting a scan to the paper
_INSET = 0.02  # pixels: PDFium rounds a picture's edges outwards, and would resample one that it made a pixel larger
_LOCKED = (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)

Rect = tuple[float, float, float, float]


class View(NamedTuple):
    """The part of a page that is its picture."""

    rect: Rect
    """In points from the top left corner of the page as it is shown."""
    size: tuple[int, int]
    """In pixels."""
    is_scan: bool

    def to_pixels(self, inset: float = 0) -> PdfMatrix:
        left, top, right, bottom = self.rect
        across, down = (self.size[0] - 2 * inset) / (right - left), (self.size[1] - 2 * inset) / (bottom - top)
        return PdfMatrix().translate(-left, -top).scale(across, down).translate(inset, inset)


class _Scan(NamedTuple):
    rect: Rect
    pitch: tuple[float, float]
    """Pixels a point, across and down."""


class PdfPages(Image.Image):
    """Behaves as Pillow's files of several frames do: `seek` chooses a page, and `load` reads its pixels."""

    format = "PDF"

    def __init__(self, path: Path, max_pixels: int) -> None:
        super().__init__()
        self._path, self._max_pixels, self._frame, self._mode = path, max_pixels, 0, "RGB"
        self._is_loaded = False

    def seek(self, frame: int) -> None:
        with opened_page(self._path, frame) as page:
            view = view_of(page)
            self._frame, self._size, self._is_loaded = frame, view.size, False
            self.info["dpi"] = (72 * view.size[0] / (view.rect[2] - view.rect[0]),) * 2
            if any(width * height > self._max_pixels for width, height in map(_pixel_size, _pictures(page))):
                raise Image.DecompressionBombError

    def tell(self) -> int:
        return self._frame

    def draft(self, mode: str | None, size: tuple[int, int] | None) -> None:
        self._mode = mode or self._mode

    def load(self) -> Any:
        if not self._is_loaded:
            with opened_page(self._path, self._frame) as page:
                if not all(map(_is_sound, _pictures(page))):
                    raise FileError(self._path, f"the picture on page {self._frame + 1} is damaged")
                self.im, self._is_loaded = _rendered(page, self.mode).im, True
        return super().load()


def page_count(path: Path) -> int:
    with _opened(path) as document:
        return len(document)


def names_of(path: Path, frame: int) -> tuple[str, str]:
    """The page's label and the document's title, where it has them."""
    with _opened(path) as document:
        try:
            return document.get_page_label(frame), document.get_metadata_value("Title")
        except UnicodeError:
            return "", ""


def producer_of(path: Path) -> str:
    """The program that wrote it, where it says."""
    with _opened(path) as document:
        try:
            return str(document.get_metadata_value("Producer"))
        except UnicodeError:
            return ""


@contextmanager
def opened_page(path: Path, frame: int) -> Iterator[pdfium.PdfPage]:
    with _opened(path) as document:
        if frame >= len(document):
            raise FileError(path, f"it has no page {frame + 1}, as it ends with page {len(document)}")
        try:
            yield document[frame]
        except pdfium.PdfiumError as error:
            raise FileError(path, f"page {frame + 1} of the PDF is damaged") from error


def view_of(page: pdfium.PdfPage) -> View:
    """A scan alone, as far as it lies on the page; else the whole page, on the pixels of its scan if it has one."""
    whole: Rect = (0.0, 0.0, page.get_width(), page.get_height())
    shown = [part for part in page.get_objects() if _shows(part)]
    if not _area(whole):
        raise pdfium.PdfiumError
    upright = to_shown(page)
    placed = (_placed(part, upright) for part in shown if part.type == raw.FPDF_PAGEOBJ_IMAGE)
    scans = [scan for scan in placed if scan and _area(_common(scan.rect, whole))]
    if len(shown) == len(scans) == 1:
        return _on_pixels_of(scans[0], _common(scans[0].rect, whole))
    large = [scan for scan in scans if _area(_common(scan.rect, whole)) >= _SCAN_SHARE * _area(whole)]
    if finest := max(large, key=lambda scan: max(scan.pitch), default=None):
        view = _on_pixels_of(finest, whole)
        if max(view.size) >= _COARSEST_SCAN:
            return view
    scale = min(_DRAWN_SCALE, _LONGEST_DRAWN / max(whole))
    return View(whole, (max(round(whole[2] * scale), 1), max(round(whole[3] * scale), 1)), is_scan=False)


def to_shown(page: pdfium.PdfPage) -> PdfMatrix:
    """From the page's own coordinates to points from its top left corner, once it is turned as it asks."""
    left, bottom, right, top = page.get_bbox()
    return {
        0: PdfMatrix(1, 0, 0, -1, -left, top),
        90: PdfMatrix(0, 1, 1, 0, -bottom, -left),
        180: PdfMatrix(-1, 0, 0, 1, right, -bottom),
        270: PdfMatrix(0, -1, -1, 0, top, right),
    }[page.get_rotation()]


@contextmanager
def _opened(path: Path) -> Iterator[pdfium.PdfDocument]:
    _refuse_if_cut_short(path)
    with _ONE_AT_A_TIME:
        try:
            document = pdfium.PdfDocument(path)
        except pdfium.PdfiumError as error:
            if error.err_code in _LOCKED:
                raise FileError(path, "the PDF is encrypted: save a copy of it without the password") from error
            raise FileError(path, "the PDF is damaged, or has no pages") from error
        with closing(document):
            if len(document) > MAX_PAGES:
                raise FileError(path, f"the PDF has more than the limit of {MAX_PAGES:,} pages")
            yield document


def _refuse_if_cut_short(path: Path) -> None:
    """PDFium would show what is left of a broken download, and blank pages for the rest."""
    try:
        with path.open("rb") as file:
            file.seek(max(file.seek(0, os.SEEK_END) - _TAIL, 0))
            tail = file.read()
    except OSError as error:
        raise FileError(path, f"cannot read it: {error.strerror}") from error
    _, mark, rest = tail.rpartition(b"%%EOF")
    if not mark or b" obj" in rest:
        raise FileError(path, "the PDF is damaged: it is cut short")


def _pictures(page: pdfium.PdfPage) -> list[pdfium.PdfImage]:
    return list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))


def _pixel_size(picture: pdfium.PdfImage) -> tuple[int, int]:
    width, height = picture.get_px_size()
    return width, height


def _shows(part: pdfium.PdfObject) -> bool:
    if part.type == raw.FPDF_PAGEOBJ_TEXT:
        return bool(raw.FPDFTextObj_GetTextRenderMode(part) != raw.FPDF_TEXTRENDERMODE_INVISIBLE)
    return bool(part.type != raw.FPDF_PAGEOBJ_FORM)


def _placed(picture: pdfium.PdfImage, upright: PdfMatrix) -> _Scan | None:
    """None for a picture without pixels or extent. One that lies askew has the box round it."""
    matrix, holder = picture.get_matrix(), picture.container
    while holder is not None:
        matrix, holder = matrix.multiply(holder.get_matrix()), holder.container
    matrix, (width, height) = matrix.multiply(upright), _pixel_size(picture)
    wide, high = abs(complex(matrix.a, matrix.b)), abs(complex(matrix.c, matrix.d))
    if not (width and height and wide and high):
        return None
    pitch = width / wide, height / high
    return _Scan(matrix.on_rect(0, 0, 1, 1), pitch[::-1] if abs(matrix.a) < _ASKEW * wide else pitch)


def _on_pixels_of(scan: _Scan, rect: Rect) -> View:
    """Pixels that are not square, as a fax has, are made so."""
    finest = max(scan.pitch)
    pitches = [pitch if pitch > finest * _SQUARE else finest for pitch in scan.pitch] * 2
    origins = scan.rect[:2] * 2
    steps = [round((edge - origin) * pitch) for edge, origin, pitch in zip(rect, origins, pitches, strict=True)]
    steps[2:] = max(steps[2], steps[0] + 1), max(steps[3], steps[1] + 1)
    left, top, right, bottom = (at + step / pitch for at, step, pitch in zip(origins, steps, pitches, strict=True))
    return View((left, top, right, bottom), (steps[2] - steps[0], steps[3] - steps[1]), is_scan=True)


def _common(one: Rect, other: Rect) -> Rect:
    return max(one[0], other[0]), max(one[1], other[1]), min(one[2], other[2]), min(one[3], other[3])


def _area(rect: Rect) -> float:
    return max(rect[2] - rect[0], 0) * max(rect[3] - rect[1], 0)


def _is_sound(picture: pdfium.PdfImage) -> bool:
    """PDFium leaves white what it cannot decode. A JPEG is tried at an eighth of its size, which is quick."""
    if picture.get_filters() != ["DCTDecode"]:
        return bool(picture.get_metadata().bits_per_pixel)
    try:
        with Image.open(io.BytesIO(picture.get_data()), formats=["JPEG"]) as jpeg:
            jpeg.draft(None, (1, 1))
            jpeg.load()
    except (OSError, ValueError, SyntaxError):
        return False
    return True


def _rendered(page: pdfium.PdfPage, mode: str) -> Image.Image:
    """A scan's pixels come through one for one. Notes and pen strokes are drawn only on a page that is no scan."""
    view, layout = view_of(page), raw.FPDFBitmap_Gray if mode == "L" else raw.FPDFBitmap_BGR
    matrix, flags = view.to_pixels(_INSET), 0 if view.is_scan else raw.FPDF_ANNOT
    with closing(pdfium.PdfBitmap.new_native(*view.size, layout)) as bitmap:
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, *view.size)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, page, matrix.to_raw(), raw.FS_RECTF(0, 0, *view.size), flags)
        return Image.frombytes(mode, view.size, bitmap.buffer, "raw", bitmap.mode, bitmap.stride)
