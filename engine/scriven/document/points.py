"""Lists of points as PAGE and ALTO write them."""

import re
from functools import lru_cache

from scriven.geometry.values import Shape

_NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_PLAIN = re.compile(r"(?:\d{1,6}+(?:[, ]|\Z))*+", re.ASCII)  # nearly every list, and far quicker to read
_FARTHEST = 1_000_000  # pixels: no scan is this large, and arithmetic on such points stays in 32 bits


@lru_cache(maxsize=2048)  # the app reads the same shapes at every key
def parse_points(text: str) -> Shape:
    """Whatever pairs of numbers can be read, rounded to pixels."""
    if _PLAIN.fullmatch(text):
        numbers = list(map(int, text.replace(",", " ").split()))
    else:
        numbers = [round(min(max(float(number), -_FARTHEST), _FARTHEST)) for number in _NUMBER.findall(text)]
    return tuple(zip(numbers[::2], numbers[1::2], strict=False))


def format_points(shape: Shape) -> str:
    """PAGE allows no negative coordinate."""
    return " ".join([f"{x if x > 0 else 0},{y if y > 0 else 0}" for x, y in shape])
