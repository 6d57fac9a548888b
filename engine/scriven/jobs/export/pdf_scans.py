"""A scan as a PDF holds it."""

import zlib

from PIL import Image

from scriven.formats.pdf_writer import Picture
from scriven.imaging import loading
from scriven.jobs.export.scans import encoded
from scriven.workspace.storage.scan import Scan

_QUALITY = 85  # hairlines stay clean, at a tenth of the size without loss
_LONGEST_JPEG_SIDE = 65_000
_LEAST_RESOLUTION = 100  # pixels to an inch: cameras and converters write 72 or 96 where they do not know
USUAL_RESOLUTION = 300


def pdf_picture(scan: Scan) -> tuple[Picture, tuple[int, int], float]:
    """The picture, with its size and resolution in the page's pixels. An ordinary JPEG goes in as it is."""
    pixels, file = scan.colour(), scan.file
    image, header = Image.fromarray(pixels), loading.header_of(file, scan.frame)
    size, stated = image.size, header.resolution
    resolution = (stated if stated >= _LEAST_RESOLUTION else USUAL_RESOLUTION) * max(size) / max(scan.size())
    if header.format == "JPEG" and header.mode in ("RGB", "L") and not loading.has_orientation(file):
        return Picture("L" if header.mode == "L" else "RGB", scan.size(), file.read_bytes()), size, resolution
    grey = pixels[..., 0]
    is_grey = all((pixels[..., channel] == grey).all() for channel in (1, 2))
    if is_grey and ((grey == 0) | (grey == 255)).all():
        return Picture("1", size, zlib.compress(Image.fromarray(grey > 0).tobytes())), size, resolution
    image = image.getchannel(0) if is_grey else image
    image.thumbnail((_LONGEST_JPEG_SIDE, _LONGEST_JPEG_SIDE))
    return Picture("L" if is_grey else "RGB", image.size, encoded(image, "JPEG", quality=_QUALITY)), size, resolution
