"""The one place that opens image files. Reading a header loads neither numpy nor any pixel."""

import math
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PIL import ExifTags, Image, ImageOps, TiffImagePlugin, UnidentifiedImageError

from scriven.errors import FileError

if TYPE_CHECKING:
    from scriven.imaging.arrays import Colour, Grey

MAX_PIXELS = 300_000_000
Image.MAX_IMAGE_PIXELS = MAX_PIXELS  # Pillow's own limit is below a large map's size
# Pillow knows 16 bits with white as zero only in little-endian files.
TiffImagePlugin.OPEN_INFO.setdefault((b"MM", 0, (1,), 1, (16,), ()), ("I;16B", "I;16B"))
_FORMATS = ("JPEG", "PNG", "TIFF", "JPEG2000", "PPM", "WEBP", "BMP", "GIF")
QUARTER_TURNS = (5, 6, 7, 8)  # the EXIF orientations that exchange width and height
_SCALE_TOLERANCE = 0.003  # what rounding both sides to pixels can do to a thumbnail's proportions
_REDUCED, _PAGE, _MASK = 1, 2, 4  # the bits of a TIFF frame's NewSubfileType
_OLD_REDUCED = 2  # the same in SubfileType, which it replaced
_WHITE_IS_ZERO = 0
_LARGEST_LEVEL = 0.55  # of the width before it: a pyramid halves its sides, or more
_GLANCE = 64  # pixels a side at which two frames are compared: lines of writing still show
_SAME_PICTURE = 0.95  # correlation, of which resampling costs a little
_PDF_HEAD = 1024  # bytes within which readers seek the mark
_DAMAGE = (OSError, ValueError, EOFError, SyntaxError, TypeError, KeyError, IndexError, struct.error)


def load_grey(path: Path, size: tuple[int, int] | None = None, frame: int = 0) -> "Grey":
    """The image as 8-bit grey. `size` is the width and height that the page's XML gives.

    It is turned by its EXIF orientation unless only the stored frame fits `size`. It is scaled to `size` if
    both sides differ by one factor, and otherwise left as it is.
    """
    return _load(path, "L", size, frame)


def load_colour(path: Path, size: tuple[int, int] | None = None, frame: int = 0) -> "Colour":
    return _load(path, "RGB", size, frame)


def image_size(path: Path, frame: int = 0, size: tuple[int, int] | None = None) -> tuple[int, int]:
    """Width and height from the header: upright, unless only the stored frame fits `size`."""
    with _opened(path, frame) as image:
        upright = _upright_size(image)
        return upright[::-1] if _wants_stored_frame(image, size) else upright


class Header(NamedTuple):
    format: str
    mode: str
    resolution: float
    """In pixels to an inch; 0 where the file does not say."""


def header_of(path: Path, frame: int = 0) -> Header:
    with _opened(path, frame) as image:
        resolution = float(image.info.get("dpi", (0,))[0])
        return Header(image.format or "", image.mode, resolution if math.isfinite(resolution) else 0.0)


def orientation_of(path: Path, frame: int = 0) -> int:
    """EXIF's number, from 1 to 8."""
    with _opened(path, frame) as image:
        return _orientation(image)


def has_orientation(path: Path) -> bool:
    """Whether EXIF asks for a turn or a mirror image, which some programs apply and others do not."""
    return orientation_of(path) != 1


def page_frames(path: Path) -> list[int]:
    """The frames of a file that are pages, not previews or the levels of a pyramid."""
    if is_pdf(path):
        from scriven.imaging.pdf import page_count

        return list(range(page_count(path)))
    with _opened(path, 0) as image:
        frames = [0]
        for frame in range(1, getattr(image, "n_frames", 1) if image.format == "TIFF" else 1):
            larger = image.size
            image.seek(frame)
            tags = image.getexif()
            kind = tags.get(ExifTags.Base.NewSubfileType, 0)
            if kind & (_REDUCED | _MASK) or tags.get(ExifTags.Base.SubfileType) == _OLD_REDUCED:
                continue
            if kind & _PAGE or not _is_reduction(image, larger):
                frames.append(frame)
        return frames


def has_one_scale(size: tuple[int, int], other: tuple[int, int]) -> bool:
    """Whether both sides differ by the same factor."""
    return all((*size, *other)) and abs(size[0] * other[1] / (size[1] * other[0]) - 1) <= _SCALE_TOLERANCE


def _is_reduction(image: Image.Image, larger: tuple[int, int]) -> bool:
    """Whether a frame that does not say what it is shows the frame before it again, smaller."""
    width, height = image.size
    if width > _LARGEST_LEVEL * larger[0] or abs(height * larger[0] - width * larger[1]) > sum(larger):
        return False
    if ExifTags.Base.TileWidth in image.getexif() and abs(2 * width - larger[0]) <= 1:  # spares decoding a large map
        return True
    frame, side, glances = image.tell(), max(min(_GLANCE, width // 4, height // 4), 2), []
    for at in (frame - 1, frame):
        image.seek(at)
        glances.append(_eight_bit(image, "L").resize((side, side), Image.Resampling.BOX).tobytes())
    from statistics import correlation

    return all(len(set(glance)) > 1 for glance in glances) and correlation(*glances) > _SAME_PICTURE


def _load(path: Path, mode: str, size: tuple[int, int] | None, frame: int) -> "Grey":
    import numpy as np

    with _opened(path, frame) as file:
        stored, orientation = _wants_stored_frame(file, size), _orientation(file)
        negative = _is_negative(file)
        if file.mode == "RGB":
            file.draft(mode, None)
        file.load()
        image: Image.Image = file
        if orientation != 1 and not stored:
            image = ImageOps.exif_transpose(file)
        elif stored and file.format == "TIFF":  # Pillow has already turned it
            turn = Image.Transpose
            undo = {5: turn.TRANSPOSE, 6: turn.ROTATE_90, 7: turn.TRANSVERSE, 8: turn.ROTATE_270}
            image = file.transpose(undo[orientation])
        image = _eight_bit(image, mode)
        if negative:
            image = ImageOps.invert(image)
        if size and size != image.size and has_one_scale(image.size, size):
            _refuse_if_huge(path, size, "its XML says that it")
            image = image.resize(size, Image.Resampling.BICUBIC)
        return np.asarray(image)


def _is_negative(image: Image.Image) -> bool:
    """Pillow turns a TIFF whose zero is white the right way round only up to 8 bits."""
    deep = image.format == "TIFF" and image.mode.startswith(("I", "F"))
    return deep and image.getexif().get(ExifTags.Base.PhotometricInterpretation) == _WHITE_IS_ZERO


def _eight_bit(image: Image.Image, mode: str) -> Image.Image:
    """Deep samples are scaled, not clipped, and what is transparent becomes white paper."""
    import numpy as np

    if image.mode.startswith(("I", "F")):
        samples = np.asarray(image)
        brightest = float(np.nanmax(samples))
        white = next((top for top in (1, 255, 4095, 65535) if brightest <= top), brightest)
        scaled = np.multiply(samples, 255 / white, dtype=np.float32)
        image = Image.fromarray(np.rint(scaled, out=scaled).clip(0, 255, out=scaled).astype(np.uint8))
    elif image.mode == "LAB":
        image = image.getchannel("L")
    elif image.has_transparency_data:
        layer = image.convert("RGBA")
        image = Image.new("RGB", image.size, "white")
        image.paste(layer, mask=layer)
    return image if image.mode == mode else image.convert(mode)


@contextmanager
def _opened(path: Path, frame: int) -> Iterator[Image.Image]:
    try:
        with warnings.catch_warnings(action="ignore"), path.open("rb") as file:
            image: Image.Image
            if is_pdf(path):
                from scriven.imaging.pdf import PdfPages

                image = PdfPages(path, MAX_PIXELS)
            else:
                image = Image.open(file, formats=_FORMATS)
            image.seek(frame)
            _refuse_if_huge(path, image.size, "the image")
            yield image
    except Image.DecompressionBombError as error:
        raise FileError(path, f"the image has more than the limit of {MAX_PIXELS // 10**6} megapixels") from error
    except UnidentifiedImageError as error:
        raise FileError(path, "cannot read the image: it is damaged, or of no known format") from error
    except _DAMAGE as error:
        raise FileError(path, f"cannot read the image: {getattr(error, 'strerror', None) or error}") from error


def is_pdf(path: Path) -> bool:
    """Its mark need not come first, if its name says so too."""
    with suppress(OSError), path.open("rb") as file:
        before, mark, _ = file.read(_PDF_HEAD).partition(b"%PDF")
        return bool(mark) and (path.suffix.lower() == ".pdf" or not before.strip(b"\xef\xbb\xbf \t\r\n"))
    return False


def _refuse_if_huge(path: Path, size: tuple[int, int], subject: str) -> None:
    if size[0] * size[1] > MAX_PIXELS:
        raise FileError(path, f"{subject} has more than the limit of {MAX_PIXELS // 10**6} megapixels")


def _orientation(image: Image.Image) -> int:
    if image.format == "PNG" and "exif" not in image.info:  # asking would decode the whole picture
        return 1
    orientation = image.getexif().get(ExifTags.Base.Orientation, 1)
    return int(orientation) if orientation in range(1, 9) else 1


def _upright_size(image: Image.Image) -> tuple[int, int]:
    turned = _orientation(image) in QUARTER_TURNS and image.format != "TIFF"
    return image.size[::-1] if turned else image.size


def _wants_stored_frame(image: Image.Image, size: tuple[int, int] | None) -> bool:
    if not size or _orientation(image) not in QUARTER_TURNS:
        return False
    width, height = _upright_size(image)
    return (width - height) * (size[0] - size[1]) < 0
