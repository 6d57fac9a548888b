"""Tables, labels and reading order on the corpus's left-out books, given the true baselines.

The argument `training` measures the other books instead. With `detected`, the registers are given as bare scans.
"""

import sys
from collections import Counter
from itertools import pairwise

import numpy as np

from scriven.evaluation.baselines import BaselineScore, score_baselines
from scriven.imaging.loading import load_grey
from scriven.layout.arranging import Block, arrange
from scriven.layout.labelling import line_pitch
from scriven.layout.page import find_layout
from scriven.layout.sheet import Sheet
from scriven.layout.tracing import Trace
from tests.benchmarks.scoring import DATA
from tests.support.pages import load
from training.books import is_left_out

REGISTERS = "lectaurep-repertoires", "lectaurep-bronod", "lectaurep-mariages", "lyon-tables"
BODIES_A_PITCH = 4.3


def level_lines(page):
    """The lines that are not steep, their traces in the level frame, and the turn from that to the page."""
    courses = {line: np.array(sorted(line.baseline), float) for line in page.lines if len(line.baseline) > 1}
    chords = {line: complex(*(points[-1] - points[0])) for line, points in courses.items()}
    lines = [line for line, chord in chords.items() if chord.real > max(3, 2 * abs(chord.imag))]
    angle = np.angle(sum(chords[line] for line in lines))
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    traces = []
    for points in (courses[line] for line in lines):
        xs = np.linspace(points[0, 0], points[-1, 0], 20)
        traces.append(Trace(np.column_stack([xs, np.interp(xs, *points.T)]) @ turn, 11.0, 1.0))
    body = line_pitch(traces) / BODIES_A_PITCH if traces else 0
    return lines, [Trace(trace.points, body, 1.0) for trace in traces], turn


def measure(files):
    counts, kinds = Counter(), Counter()
    for file in files:
        lines, traces, turn = level_lines(load(file))
        if len(lines) < 2:
            continue
        parts = arrange(traces, Sheet.of(load_grey(file.with_suffix(".jpg")), turn, traces[0].body))
        blocks = [part for part in parts if isinstance(part, Block)]
        sort = "registers" if file.parent.name in REGISTERS else "other pages"
        counts.update({sort: 1, f"{sort} with a table": len(blocks) < len(parts)})
        if sort == "other pages":
            found = [line for block in blocks for line in block.lines]
            kinds.update((lines[line.source].kind, line.kind) for line in found)
            text = [at for at, line in enumerate(lines) if line.kind.is_running_text]
            steps = set(pairwise(line.source for line in found if line.source in text))
            counts.update({"steps": len(text[1:]), "steps as in the file": len(steps & set(pairwise(text)))})
    print(*(f"{name}: {count}" for name, count in sorted(counts.items())), sep="\n")
    for kind in sorted({kind for pair in kinds for kind in pair}, key=str):
        true, given = (sum(count for pair, count in kinds.items() if pair[side] is kind) for side in (0, 1))
        print(f"{kind.value:14} true {true:5}  given {given:5}  both {kinds[kind, kind]:5}")


def measure_detected():
    for source in REGISTERS:
        score = BaselineScore()
        for file in (DATA / "corpus" / source).glob("*.xml"):
            found = find_layout(load_grey(file.with_suffix(".jpg"))).lines
            score += score_baselines([line.baseline for line in load(file).lines], [line.baseline for line in found])
        print(f"{source:24} FM {score.fm:.1f}")


def is_unseen(file):
    return file.parent.name == "lyon-tables" or is_left_out(f"{file.parent.name}/{file.stem}")


if __name__ == "__main__":
    if "detected" in sys.argv:
        measure_detected()
    else:
        pages = [file for file in sorted(DATA.glob("corpus/*/*.xml")) if file.parent.name != "kurrent-strips"]
        measure(file for file in pages if is_unseen(file) != ("training" in sys.argv))
