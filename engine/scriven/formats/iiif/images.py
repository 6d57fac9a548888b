"""What to ask an image service for: the whole picture, as large as it and the user allow."""

import math
import re

from scriven.errors import Refused
from scriven.formats.iiif.values import Node, count, listed, nodes, string
from scriven.formats.offers import Service

Size = tuple[int, int]


def image_requests(service: Service, info: Node, max_side: int | None, max_pixels: int) -> list[str]:
    """Addresses to try in turn, from the service's `info.json`. Nothing is ever enlarged."""
    full = count(info, "width"), count(info, "height")
    if not all(full):
        raise Refused("it gives no width and height")
    signs = f"{string(info, 'type')} {info.get('@context')}"
    version = int(found[1]) if (found := re.search(r"(?:ImageService|api/image/)([23])", signs)) else service.version
    allowed = _allowed(full, [info, *nodes(info.get("profile"))], max_pixels)
    wanted = _within(full, min(max_side, max(allowed)) / max(full)) if max_side and max_side < max(allowed) else allowed
    whole = ["max", "full"] if version == 3 else ["full", "max"]
    if wanted == full:
        sizes = [*whole, *_forms(full, version)]
    elif _scales(info):
        sizes = [*_forms(wanted, version), "max", "full"]
    else:
        offered = sorted((count(size, "width"), count(size, "height")) for size in nodes(info.get("sizes")))
        offered = [size for size in offered if 0 < size[0] <= allowed[0] and size[1] <= allowed[1]]
        enough = next((size for size in offered if size[0] >= wanted[0]), None)
        sizes = [*_forms(enough, version), *whole] if enough else whole
        sizes += _forms(offered[-1], version) if offered else []
    base = string(info, "id").rstrip("/")
    bases = dict.fromkeys([service.url, base] if base.startswith(("http:", "https:")) else [service.url])
    return [f"{at}/full/{size}/0/default.jpg" for at in bases for size in dict.fromkeys(sizes)]


def _allowed(full: Size, limits: list[Node], max_pixels: int) -> Size:
    """Version 2 states its limits in the profile. A width stated alone limits the height too."""
    width, height, area = (max(count(node, f"max{name}") for node in limits) for name in ("Width", "Height", "Area"))
    scale = min(
        (width or full[0]) / full[0],
        (height or width or full[1]) / full[1],
        math.sqrt(min(area or max_pixels, max_pixels) / (full[0] * full[1])),
    )
    return _within(full, scale)


def _within(full: Size, scale: float) -> Size:
    """Rounded so that neither side passes the scale, also where the server works the height out from the width."""
    if scale >= 1:
        return full
    slack = 1e-6  # for a product that should be whole
    height = max(math.floor(full[1] * scale + slack), 1)
    width = max(math.floor(min(full[0] * scale, full[0] * (height + 0.5) / full[1] - 2 * slack) + slack), 1)
    return width, min(height, max(round(width * full[1] / full[0]), 1))


def _scales(info: Node) -> bool:
    """Level 0 serves only the sizes that it lists, unless it names the feature."""
    profiles = listed(info.get("profile"))
    features = [
        *listed(info.get("extraFeatures")),
        *(it for node in nodes(profiles) for it in listed(node.get("supports"))),
    ]
    return "sizeByW" in features or not any(isinstance(each, str) and "level0" in each for each in profiles)


def _forms(size: Size, version: int) -> list[str]:
    """The canonical form first, since a static server knows no other."""
    forms = [f"{size[0]},{size[1]}", f"{size[0]},"]
    return forms if version == 3 else forms[::-1]
