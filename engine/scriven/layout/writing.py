"""From what the network marked to whole lines, in groups that each run one way."""

import math
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely

from scriven.geometry.polygons import rounded
from scriven.imaging.arrays import Floats, Grey
from scriven.layout.askew import Patch
from scriven.layout.bodies import Body
from scriven.layout.detection import Detection, detect_askew
from scriven.layout.direction import reads_reversed
from scriven.layout.joining import join_pieces
from scriven.layout.judges import shipped_judge
from scriven.layout.lone_signs import lone_signs
from scriven.layout.regions import Writing
from scriven.layout.sifting import measures_of
from scriven.layout.tracing import Trace, rotation, usual_slope

_POSSIBLE, _SURE = 0.05, 0.6  # a line whose probability of being writing lies between these is doubtful
_MOST_PATCHES = 8  # bounds the time
_ASKEW_CERTAINTY, _SHORT_PENALTY = 0.62, 2.0  # the mean probability that such a line needs, and the more if short
_SAME, _ACROSS = 1.0, 2.5  # body heights from a line to one that it repeats, and to one whose letters it runs over
_RISING = math.radians(65)  # writing that is steeper than this is as likely to run one way as the other
_CLEAR_LEAD = 1.0  # by which less steep writing must read better upside down


def writings_of(found: Detection, grey: Grey) -> list[Writing]:
    """The page's level writing, if it has any, and then that of each askew patch."""
    level = _whole(*levelled(found.traces), grey) if found.traces else Writing([], [], rotation(0))
    askew: list[Writing] = []
    for patch in found.patches[:_MOST_PATCHES]:
        own = _askew(patch, grey, found.ink)
        askew.append(_only(own, [not is_old for is_old in _along(own, [level, *askew], _SAME)]))
    if askew:  # the network makes what it can of writing that is only just too steep for it
        stray = zip(_along(level, askew, _ACROSS), level.doubts, strict=True)
        level = _only(level, [not (crosses and doubt) for crosses, doubt in stray])
    return [writing for writing in (level, *askew) if writing.lines]


def levelled(traces: list[Trace]) -> tuple[list[Trace], Floats]:
    """The traces turned so that most are level, and the rotation that takes them back."""
    turn = rotation(usual_slope(traces))
    return [trace.transformed(turn.T) for trace in traces], turn


def _only(writing: Writing, kept: list[bool]) -> Writing:
    return Writing(list(compress(writing.lines, kept)), list(compress(writing.doubts, kept)), writing.turn)


def undoubted(writing: Writing) -> Writing:
    return _only(writing, [not doubt for doubt in writing.doubts])


def with_lone_signs(writings: list[Writing], grey: Grey) -> Writing:
    """The first of the writings, with a doubtful line for each sign that is part of none."""
    main = writings[0]
    lines = [line.transformed(main.turn.T @ writing.turn) for writing in writings for line in writing.lines]
    signs = lone_signs(lines, main.turn, grey)
    return Writing([*main.lines, *signs], [*main.doubts, *[True] * len(signs)], main.turn)


def _whole(pieces: list[Trace], turn: Floats, grey: Grey) -> Writing:
    if not pieces:
        return Writing([], [], turn)
    lines = join_pieces(pieces, shipped_judge("gap"))
    written = shipped_judge("line").probabilities(measures_of(lines, turn, grey))
    return _only(Writing(lines, (written < _SURE).tolist(), turn), (written > _POSSIBLE).tolist())


def _askew(patch: Patch, grey: Grey, ink: float) -> Writing:
    """The patch gives the axis of the writing, and the recogniser which way along it reads."""
    angle, pieces = patch.angle, detect_askew(grey, patch, patch.angle, ink)
    bodies = [Body(rounded(piece.points[::4] @ rotation(angle).T), piece.body) for piece in pieces if piece.length > 8]
    if bodies and reads_reversed(grey, bodies, by=0 if abs(angle) > _RISING else _CLEAR_LEAD):
        angle += math.pi
        pieces = detect_askew(grey, patch, angle, ink)
    whole = _whole(pieces, rotation(angle), grey)
    return replace(whole, doubts=[doubt or _is_weak(it) for it, doubt in zip(whole.lines, whole.doubts, strict=True)])


def _is_weak(askew: Trace) -> bool:
    """The judge compares a line with those beside it, so it would pass a patch that is all stain or torn edge."""
    return askew.certainty < _ASKEW_CERTAINTY + _SHORT_PENALTY * askew.body / askew.length


def _along(writing: Writing, others: list[Writing], reach: float) -> list[bool]:
    """For each of its lines, whether most of that lies within so many body heights of the others' sure lines."""
    sure = shapely.MultiLineString([it.points @ other.turn.T for other in others for it in undoubted(other).lines])
    apart = (shapely.distance(shapely.points(it.points[::4] @ writing.turn.T), sure) / it.body for it in writing.lines)
    return [bool(np.mean(distances < reach) > 0.5) for distances in apart]
