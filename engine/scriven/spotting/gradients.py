"""Spotting with no text at all: local histograms of gradient direction (after Rodríguez and Perronnin, 2008)."""

import cv2
import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.imaging.strip import BODY, STROKE_DARKNESS, LineInk
from scriven.spotting.method import Described, Method, unit

_STRIDE = BODY // 4
_DIRECTIONS = 12
_BANDS = np.array([-2, -1.3, -0.75, -0.35, 0, 0.35, 0.75, 1.3, 2])  # body heights from the ridge; finest in the body
_BAND_SPREAD = 0.5  # of the distance between bands
_BLUR = 1.0, 2.5  # strip pixels: of the picture, and of the histograms along the line
_LEVELS = 48  # codes for a feature of 1; coarse codes compress well
_CONTEXT = 2  # frames: each is compared together with those this far before and after it
_FAINT = 0.3  # of a typical frame's norm: a frame much weaker than this says nothing about direction


class Gradients(Method):
    name = key = "gradients"
    skip_cost = 0.4
    zones = 4
    length_weight = 0.5

    def describe(self, ink: LineInk, *, is_word: bool) -> Described:
        picture = cv2.GaussianBlur(np.minimum(ink.darkness / np.float32(STROKE_DARKNESS), 1), (0, 0), _BLUR[0])
        strength, angle = cv2.cartToPolar(cv2.Sobel(picture, cv2.CV_32F, 1, 0), cv2.Sobel(picture, cv2.CV_32F, 0, 1))
        rows, columns = np.nonzero(strength > 0.02)
        place = angle[rows, columns] * (_DIRECTIONS / (2 * np.pi))
        lower = place.astype(np.intp)
        planes = np.zeros((_DIRECTIONS, *picture.shape), np.float32)
        planes[lower % _DIRECTIONS, rows, columns] = strength[rows, columns] * (lower + 1 - place)
        planes[(lower + 1) % _DIRECTIONS, rows, columns] = strength[rows, columns] * (place - lower)
        heights = (np.arange(len(picture)) - ink.map.middle) / BODY
        bands = np.exp(-0.5 * ((heights - _BANDS[:, None]) / (np.gradient(_BANDS)[:, None] * _BAND_SPREAD)) ** 2)
        bands /= bands.sum(axis=1, keepdims=True).clip(1)
        histograms = (bands.astype(np.float32) @ planes).reshape(-1, ink.width)
        smooth = cv2.GaussianBlur(histograms, (11, 1), _BLUR[1])[:, min(_STRIDE // 2, ink.width - 1) :: _STRIDE]
        return Described(np.rint(np.sqrt(smooth.T) * _LEVELS).clip(0, 255).astype(np.uint8), _STRIDE)

    def decode(self, codes: Grey) -> Floats:
        return codes / np.float32(_LEVELS)

    def distances(self, query: Floats, frames: Floats) -> Floats:
        """1 − the cosine about the mean of the frames searched, since what all writing shares tells nothing."""
        mean = frames.mean(axis=0)
        query, frames = (np.pad(side, ((_CONTEXT, _CONTEXT), (0, 0))) - mean for side in (query, frames))
        ends = slice(None, -2 * _CONTEXT), slice(_CONTEXT, -_CONTEXT), slice(2 * _CONTEXT, None)
        squares = [np.einsum("ij,ij->i", side, side) for side in (query, frames)]
        own, other = (sum(square[end] for end in ends) for square in squares)
        faint = _FAINT**2 * np.median(other) + np.float32(1e-6)
        products = query @ frames.T
        cosines = products[ends[0], ends[0]] + products[ends[1], ends[1]] + products[ends[2], ends[2]] + faint
        cosines /= np.sqrt(own + faint)[:, None]
        cosines /= np.sqrt(other + faint)
        return np.asarray(1 - cosines[:, None])

    def sketch(self, frames: Floats) -> Floats:
        zones = self.pooled(frames).reshape(self.zones, _DIRECTIONS, -1)
        centred = zones - 0.7 * zones.mean(axis=0) - 0.3 * zones.mean(axis=1, keepdims=True)
        return unit(centred.ravel())
