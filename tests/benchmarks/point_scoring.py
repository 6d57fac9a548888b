"""Scoring points with none of Scriven's code, since the shared scorer has no measure for them.

A point is `(x, y, contour, class)`, as in a points file.
"""

import json
import math
from collections import Counter
from statistics import median

REACH = 0.35
"""Body heights within which two points pair, as docs/methods/points.md defines it."""


def points_in(path):
    """Each line's points, by its id."""
    _header, *rows = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    return {row["line"]: [tuple(it[:4]) for it in row["decided"] + row.get("proposed", []) if it[3]] for row in rows}


def tally(truth, found):
    """How many of a line's points pair, nearest first; how many pairs differ in class; and how many are left over."""
    upper, lower = ([point[:2] for point in truth if point[3] == kind] for kind in ("upper", "lower"))
    reach = REACH * median(min(math.dist(top, foot) for foot in lower) for top in upper)
    pairs = sorted((math.dist(a[:2], b[:2]), i, j) for i, a in enumerate(truth) for j, b in enumerate(found))
    partners = {}
    for distance, i, j in pairs:
        if distance <= reach and truth[i][2] == found[j][2] and i not in partners and j not in partners.values():
            partners[i] = j
    wrong, matched = sum(truth[i][3] != found[j][3] for i, j in partners.items()), len(partners)
    return Counter(matched=matched, wrong=wrong, missed=len(truth) - matched, extra=len(found) - matched)
