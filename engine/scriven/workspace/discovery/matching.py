"""Which scan each page of an ALTO or hOCR file with several pages was read from."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from urllib.parse import unquote

from scriven.formats.parts import Part
from scriven.workspace.discovery.names import composed, in_natural_order

Frame = tuple[str, int]
"""An image file, and the place of one of its pages."""


def scans_for(book: str, parts: Sequence[Part], images: Mapping[str, int]) -> list[Frame | None]:
    """`book` is the file's path without its suffix and side folder. `images` has each file's number of pages.

    The names that the pages give decide. Failing those, it is their order, but only where the numbers agree.
    """
    folder = book.rpartition("/")[0]
    near = {image: count for image, count in images.items() if image.startswith(f"{folder}/")}
    by_name: dict[str, list[str]] = {}
    for image in near:
        for name in dict.fromkeys((_last(image), PurePosixPath(_last(image)).stem)):
            by_name.setdefault(name, []).append(image)
    named: dict[str, list[int]] = {}
    for place, part in enumerate(parts):
        own = _named(part.id, folder, by_name) if part.id in by_name else ""
        named.setdefault(own or _named(part.image_name, folder, by_name), []).append(place)
    found: dict[int, Frame] = {}
    for image, places in named.items():
        if image and (near[image] > 1 or len(places) == 1):
            frames = _in_order([parts[place] for place in places], [(image, at) for at in range(near[image])])
            found |= {place: frame for place, frame in zip(places, frames, strict=False) if frame}
    if found:
        return [found.get(place) for place in range(len(parts))]
    namesake = _named(_last(book), folder, by_name)
    if near.get(namesake, 0) > 1:
        return _in_order(parts, [(namesake, at) for at in range(near[namesake])])
    singles = sorted((image for image, count in near.items() if count == 1), key=in_natural_order)
    first = next(iter(named)) if len(named) == 1 else ""
    likes = [image for image in singles if _last(image).startswith(_last(book))]
    series = [image for image in singles if _pattern(image) == _pattern(first)]
    unnamed = len({part.image_name for part in parts}) == 1
    for run in (series, likes, singles) if unnamed else ():
        if len(run) == len(parts) and first in ("", run[0]):
            return [(image, 0) for image in run]
    return [(first, 0) if first and not place else None for place in range(len(parts))]


def _named(written: str, folder: str, by_name: Mapping[str, list[str]]) -> str:
    """The one image that the name can mean, whatever its folder and suffix."""
    name = written.replace("\\", "/")
    last = _last(name)
    for form in (last, unquote(last), PurePosixPath(last).stem):
        found = by_name.get(form, [])
        for fitting in (
            [image for image in found if image == os.path.normpath(f"{folder}/{name}")],
            [image for image in found if image.rpartition("/")[0] == folder],
            found,
        ):
            if len(fitting) == 1:
                return fitting[0]
    return ""


def _in_order(parts: Sequence[Part], frames: Sequence[Frame]) -> list[Frame | None]:
    if len(parts) == len(frames):
        return list(frames)
    distinct = len({part.frame for part in parts}) == len(parts)
    by_place: dict[int | None, Frame] = dict(enumerate(frames)) if distinct else {}
    return [by_place.get(part.frame) for part in parts]


def _last(path: str) -> str:
    return composed(path.rpartition("/")[2])


def _pattern(path: str) -> str:
    return re.sub(r"\d+", "0", path)
