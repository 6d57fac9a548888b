"""Drafts from the releases that did not record which recogniser had read a line, or how well it was schooled."""

import math
from statistics import fmean

from scriven.document.elements import Line
from scriven.document.page import Page
from scriven.review.text.drafts import Draft

_ROUNDING = 1e-4  # of a product of confidences that are stored with five decimals
_TELLING = 10 * _ROUNDING


def unschooled_own_drafts(page: Page) -> list[Line]:
    """Those that Scriven's own recogniser read, which shows in the confidences: a line's is the product of its words'.

    Other recognisers give a mean, the least or none. So the page needs a line in which those differ from the product.
    """
    drafts = [line for line in page.lines if line.has_drafted_text and line.marks.schooling is None]
    if any(line.marks.misread is not None for line in drafts):  # a later release has stored another recogniser's
        return []
    rated = [
        (line, whole, rates)
        for line in drafts
        if (whole := line.text_confidence) is not None and (rates := _rates(line))
    ]
    are_products = all(abs(whole - math.prod(rates)) < _ROUNDING for _, whole, rates in rated)
    is_telling = any(min(rates) - whole > _TELLING for _, whole, rates in rated)
    return [line for line, *_ in rated] if are_products and is_telling else []


def is_surer(draft: Draft, line: Line) -> bool:
    """Whether a larger share of its words is expected to be right than of those that the line has."""
    return fmean([rate or 0 for rate in draft.word_confidences] or [0]) > fmean(_rates(line))


def _rates(line: Line) -> list[float]:
    return [rate or 0 for rate in line.marks.word_confidences]
