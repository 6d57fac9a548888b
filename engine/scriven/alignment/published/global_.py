"""The global method: over-segment a little, and merge so that the words' widths are in the text's proportions."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from scriven.alignment.published.overlapped import Overlapped
from scriven.imaging.arrays import Floats, Ints

EXTRA_SEGMENTS = 2
"""The paper's n."""
_MOST_RATIOS = 8_000_000  # bounds time and memory: n falls on lines of more than 62 words


def cost(widths: Ints, characters: Sequence[int]) -> Floats:
    """C = Σ_i Σ_j |W_i / W_j − NC_i / NC_j|, for each row of widths."""
    counts, found = np.array(characters, np.float32), widths.astype(np.float32)
    totals = np.zeros(len(found))
    for word, count in enumerate(counts):
        totals += np.abs(found[:, word, None] / found - count / counts).sum(axis=1)
    return totals


def global_cuts(groups: Overlapped, characters: Sequence[int]) -> list[int]:
    """The cheapest of all ways to merge NW + n pre-segments into NW words."""
    wanted, extra = len(characters) - 1, EXTRA_SEGMENTS
    while extra and math.comb(wanted + extra, extra) * len(characters) ** 2 > _MOST_RATIOS:
        extra -= 1
    offered = sorted(groups.widest_first()[: wanted + extra])
    choices = np.array(list(combinations(offered, wanted)), np.intp)
    return [int(cut) for cut in choices[cost(groups.widths(choices), characters).argmin()]]
