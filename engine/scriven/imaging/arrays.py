"""Names for the kinds of array that the analysis passes round. All are indexed [row, column]."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Grey: TypeAlias = NDArray[np.uint8]
"""0 is black, 255 is white."""
Colour: TypeAlias = NDArray[np.uint8]
"""Rows × columns × RGB."""
Mask: TypeAlias = NDArray[np.bool_]
Floats: TypeAlias = NDArray[np.floating]
Ints: TypeAlias = NDArray[np.integer]


def turned_picture(picture: Grey, degrees: int) -> Grey:
    """A view of the picture, turned clockwise by a multiple of 90°."""
    return np.rot90(picture, -degrees // 90)
