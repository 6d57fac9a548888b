"""Lines whose every word is known: the sample pages, and words of upright bars."""

from functools import cache

import cv2
import numpy as np

from scriven.alignment.learning import TranscribedLine
from scriven.alignment.ordered_ink import inside
from scriven.geometry.values import Box, LineSpec
from scriven.imaging.lines import extract_lines
from scriven.imaging.loading import load_grey
from scriven_samples import PAGES, TRUTH
from tests.support.pages import load


@cache
def true_lines(stem):
    """A sample page's lines, each with its true words and their outlines."""
    lines = load(TRUTH / f"{stem}.xml").lines
    inks = extract_lines(load_grey(PAGES / f"{stem}.jpg"), [line.spec for line in lines])
    return [
        TranscribedLine(
            inks[line.id],
            tuple(line.transcription.split()),
            line.right_to_left,
            truth=tuple(w.outline for w in line.words),
        )
        for line in lines
    ]


def same_ink(ink, one, other):
    first, second = inside(ink, [one]), inside(ink, [other])
    return (first & second).sum() >= 0.9 * (first | second).sum()


def barred_page(*lengths):
    """A page with one line of words of so many bars, and each word's box."""
    grey, x, boxes = np.full((160, 120 + 20 * sum(lengths) + 30 * len(lengths)), 235, np.uint8), 40, []
    for length in lengths:
        for bar in range(length):
            cv2.rectangle(grey, (x + 20 * bar, 65), (x + 20 * bar + 9, 95), 20, -1)
        boxes.append(Box(x, 65, x + 20 * length - 11, 95))
        x += 20 * length + 30
    return grey, boxes


def whole_line(grey):
    return extract_lines(grey, [LineSpec("l", Box(0, 20, grey.shape[1] - 1, 140).corners)])["l"]
