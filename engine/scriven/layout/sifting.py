"""What tells lines of writing from loops, flourishes, the edges of the page and the stubs of a facing one."""

import numpy as np

from scriven.imaging.arrays import Floats, Grey
from scriven.layout.tracing import Trace, line_gaps, usual_body, usual_certainty, usual_pitch

_HEIGHTS = np.array([-1.2, -0.8, -0.4, 0.2, 0.5, 0.8, 1.2, 1.6, 2])  # body heights over a baseline: below, in, above
_FAR = 3  # distances between lines: a neighbour further off counts as none


def measures_of(lines: list[Trace], turn: Floats, grey: Grey) -> Floats:
    """A row for each line. `turn` takes the lines, which are level, to the page."""
    gaps, body = line_gaps(lines), usual_body(lines)
    pitch = usual_pitch(lines, gaps) * body
    bodies, lengths, certainties = np.array([(line.body, line.length, line.certainty) for line in lines]).T
    stronger = lengths * certainties**2 > (lengths * certainties**2)[:, None]
    below, above = (np.where(stronger, own, np.inf).min(1) / pitch for own in (gaps, gaps.T))
    shades = np.array([_shades(line, turn, grey) for line in lines])
    usual = np.quantile(shades, 0.5, 0, weights=lengths, method="inverted_cdf")
    return np.column_stack(
        [
            certainties,
            certainties / usual_certainty(lines),
            np.sort([line.ends for line in lines]),
            np.log(lengths / bodies),
            np.log(bodies / body),
            np.log(np.clip([below, above, np.minimum(gaps, gaps.T).min(1) / pitch], 0.1, _FAR)).T,
            np.log(shades / usual).clip(-2, 1),
            [_course(line, turn, grey) for line in lines],
        ]
    )


def _shades(line: Trace, turn: Floats, grey: Grey) -> Floats:
    """The brightness of the paper on the line's darker side, the contrast of its ink, and how restless that is."""
    points = (line.points[:, None] - line.body * _HEIGHTS[:, None] * (0, 1)) @ turn.T
    columns, rows = np.moveaxis(points.astype(int).clip(0, np.array(grey.shape[::-1]) - 1), 2, 0)
    below, inside, above = np.split(grey[rows, columns].astype(float), 3, axis=1)
    darker, lighter = sorted(np.quantile([below, above], 0.7, axis=(1, 2)))
    ink, restlessness = lighter - np.quantile(inside, 0.08), np.abs(np.diff(inside, axis=0)).mean()
    return np.asarray(np.maximum([darker, ink, restlessness], 1))


def _course(line: Trace, turn: Floats, grey: Grey) -> list[float]:
    """How steep and how crooked it is, and how near to the picture's sides and to its top or foot."""
    (x, y), (run, rise) = (line.points - line.points[0]).T, line.points[-1] - line.points[0]
    on_page = line.points @ turn.T
    margins = np.minimum(on_page.min(0), grey.shape[::-1] - on_page.max(0)).clip(0, 8 * line.body)
    return [min(abs(rise / run), 0.5), *np.log1p(np.r_[4 * np.std(y - x * rise / run), margins] / line.body)]
