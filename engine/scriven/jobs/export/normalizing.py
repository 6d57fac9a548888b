"""Size-normalised pictures of lines and words."""

from collections.abc import Callable
from functools import lru_cache

import cv2
import numpy as np

from scriven.document.elements import Line, Word
from scriven.imaging.arrays import Grey
from scriven.jobs.export.cutting import without_excluded_ink
from scriven.jobs.point_models import classifier_for
from scriven.points.normalize import black_on_white, normalize, page_darkness
from scriven.points.zones import join_points
from scriven.review.points import propose
from scriven.workspace.storage.scan import Scan
from scriven.workspace.storage.side_file import read_rows


def normalizer(scan: Scan, height: int | None) -> Callable[[Line | Word], Grey | None]:
    """A line comes as `scriven normalize` draws it, and a word as its stretch of that. None where there is no ink."""
    source, page = scan.source, scan.page
    page.rows = read_rows(source.points_file)
    inks, classifier = scan.ink().lines, classifier_for(source.root)
    darkness = page_darkness(scan.grey(), inks.values())

    @lru_cache(maxsize=1)
    def whole(line: Line) -> Grey:
        ink, own = inks[line.id], without_excluded_ink(darkness, line)
        zones = join_points(ink, propose(page, line, ink, classifier).points)
        return black_on_white(normalize(ink, zones, height, own))

    def picture(node: Line | Word) -> Grey | None:
        line = node.line if isinstance(node, Word) else node
        if not (ink := inks[line.id]).has_ink:
            return None
        if node is line:
            return whole(line)
        outline = np.column_stack(ink.map.to_strip(*np.array(node.outline).T)).round().astype(np.int32)
        columns = np.flatnonzero((cv2.fillPoly(np.zeros_like(ink.darkness), [outline], (1,)) * ink.mask).any(axis=0))
        if not len(columns):
            return None
        zoom = whole(line).shape[1] / ink.width
        return whole(line)[:, max(int((columns[0] - 1) * zoom), 0) : int((columns[-1] + 2) * zoom)]

    return picture
