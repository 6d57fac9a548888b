"""The weights file: a NumPy archive of plain arrays with a version. Nothing in it is ever unpickled."""

import io
import zipfile
import zlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from scriven.errors import FileError
from scriven.nn.layers import Array, Weights

_DAMAGE = (
    *(OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error),  # in the archive
    *(ValueError, LookupError, TypeError, OverflowError),  # in its arrays
)


def packed(version: int, arrays: Mapping[str, Any], *, compressed: bool = False) -> bytes:
    stream = io.BytesIO()
    (np.savez_compressed if compressed else np.savez)(stream, version=version, **arrays)
    return stream.getvalue()


@contextmanager
def unpacked(
    data: bytes, name: str, kind: str, versions: Collection[int], remedy: str = ""
) -> Iterator[Mapping[str, Any]]:
    """The arrays by name. Whatever is missing or wrong in them, here or in the block, is reported against the file."""
    try:
        with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
            if (version := int(arrays["version"])) not in versions:
                raise FileError(name, f"this model has version {version}, not {max(versions)}: train it again")
            yield arrays
    except _DAMAGE as error:
        raise FileError(name, f"not a {kind}, or a damaged one" + (remedy and f": {remedy}")) from error


def numbers(array: Array, shape: tuple[int, ...]) -> Array:
    """The array, if it has this shape and holds finite numbers."""
    if array.shape != shape or array.dtype.kind != "f" or not np.isfinite(array).all():
        raise ValueError("not the expected numbers")
    return array


def weights_like(pattern: Weights, arrays: Mapping[str, Any], prefix: str = "") -> Weights:
    """The stored array for each name of the pattern, which gives its shape and its precision."""
    return {name: numbers(arrays[prefix + name], like.shape).astype(like.dtype) for name, like in pattern.items()}
