"""The real pages that the network learns from. All are CC BY 4.0 or CC0; docs/layout.md has their credits."""

from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.layout.baselines import body_on, snap_baseline
from scriven.layout.network import BODY
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.discovery.sources import PageSource
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan

TRAINING_PAGES = {
    "layout/cremma-mss-18": ("8_4d6fb_default", "114_66a67_default", "26_06be9_default", "f50"),
    "layout/fabliaux-two-column": ("803p_307", "803p_370", "464t_142", "826x_f161"),
    "layout/eutyches-glossed": ("f72v", "f79v", "f86r"),
    "italic/nubis": ("17zw_1696_1", "1f71_1643_2"),
}
"""How the names of each set's training pages end. The other pages are left out, for scoring."""
_DRAWN_THROUGH_LETTERS = "layout/eutyches-glossed"
_KEPT_BODY = 1.6 * BODY  # pages are kept larger than the network's scale, so that most crops shrink them


@dataclass(frozen=True)
class Sheet:
    """A picture with its truth."""

    grey: Grey
    baselines: list[Floats]
    bodies: list[float]
    """The body height of each line, in pixels."""


def real_sheets(data: Path) -> list[Sheet]:
    return [
        _sheet(source, snap=folder == _DRAWN_THROUGH_LETTERS)
        for folder, endings in TRAINING_PAGES.items()
        for source in find_pages([data / folder])
        if source.stem.endswith(endings)
    ]


def _sheet(source: PageSource, snap: bool) -> Sheet:
    page = read_page(source)
    grey = Scan(source, page).grey()
    baselines = [line.baseline for line in page.lines]
    bodies = np.array([body.height if (body := body_on(grey, line)) else np.nan for line in baselines])
    usual = np.nanmedian(bodies)
    bodies = np.where(np.abs(np.log(bodies / usual)) < np.log(1.7), bodies, usual)
    if snap:
        baselines = [snap_baseline(grey, line, reach=1.5 * usual) for line in baselines]
    scale = min(1, _KEPT_BODY / usual)
    small = cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    return Sheet(np.asarray(small, np.uint8), [np.array(line) * scale for line in baselines], list(bodies * scale))
