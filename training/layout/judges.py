"""Train the two judges on what the shipped baseline network marks. Run this whenever that network changes."""

import argparse
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
import shapely

from scriven.imaging.arrays import Floats, Grey, Ints
from scriven.layout.detection import detect_lines
from scriven.layout.joining import gaps_between, join_pieces
from scriven.layout.judges import JUDGES_VERSION, Judge
from scriven.layout.sifting import measures_of
from scriven.layout.tracing import Trace
from scriven.layout.writing import levelled
from scriven.nn.archive import packed
from scriven.nn.layers import Tape, Weights
from scriven.nn.losses import binary_cross_entropy
from scriven.nn.optimiser import Optimiser
from scriven.workspace.storage.files import write_atomically
from training.layout.real import Sheet
from training.layout.train import sheets_from

_GENERATED_SHEETS = 60  # they bring the scripts, glosses and tables that the corpus lacks
_DRAWN_ACROSS_CELLS = "lectaurep-bronod"  # its baselines run through whole rows of a table
_NEAR, _COVERED = 0.9, 0.6  # a trace is on a true line if this share of it lies within so many body heights
_STEPS, _BATCH, _RATE, _DECAY = 4000, 256, 0.01, 0.15
_NOISE = 0.15  # standard deviations added to each measure, so that no judge leans on one alone
_MOST_A_PAGE = 40  # examples: a page with more counts as if it had so many

Examples = list[tuple[Floats, Floats]]
"""For each page, rows of measures and the right answer to each."""


@dataclass(frozen=True)
class Seen:
    """A sheet's level pieces, with its true baselines in their frame."""

    pieces: list[Trace]
    turn: Floats
    grey: Grey
    truth: list[shapely.LineString]
    partly_marked: bool

    def owners(self, traces: list[Trace]) -> Ints:
        """For each trace, the index of the true line that it lies on, or -1."""
        found = np.full(len(traces), -1)
        for index, trace in enumerate(traces if self.truth else []):
            points = np.asarray(shapely.points(trace.points[:: 1 + len(trace.points) // 12]))
            shares = (shapely.distance(points[:, None], np.array(self.truth)) < _NEAR * trace.body).mean(0)
            found[index] = shares.argmax() if shares.max() >= _COVERED else -1
        return found


def seen_in(sheets: Iterable[Sheet]) -> list[Seen]:
    found = []
    for sheet in sheets:
        if traces := detect_lines(sheet.grey).traces:
            pieces, turn = levelled(traces)
            truth = [shapely.LineString(line @ turn) for line in sheet.baselines]
            found.append(Seen(pieces, turn, sheet.grey, truth, sheet.partly_marked))
    return found


def gap_examples(pages: list[Seen]) -> Examples:
    examples = []
    for page in pages:
        pairs, measures = gaps_between(page.pieces)
        left, right = page.owners(page.pieces)[np.array(pairs, int).reshape(-1, 2)].T
        if (known := np.maximum(left, right) >= 0).any():
            examples.append((measures[known], (left == right)[known].astype(float)))
    return examples


def line_examples(pages: list[Seen], gap: Judge) -> Examples:
    joined = ((page, join_pieces(page.pieces, gap)) for page in pages if not page.partly_marked)
    return [(measures_of(lines, page.turn, page.grey), (page.owners(lines) >= 0) * 1.0) for page, lines in joined]


def trained(name: str, examples: Examples) -> Judge:
    measures, answers = (np.concatenate(part) for part in zip(*examples, strict=True))
    shares = np.concatenate([np.full(len(own), min(1, _MOST_A_PAGE / len(own))) for _, own in examples])
    mean, deviation, random = measures.mean(0), measures.std(0), np.random.default_rng(0)
    network = Judge(name, {}).network(len(mean))
    weights = network.initial(random)
    optimiser = Optimiser(weights, _DECAY)
    for step, chosen in enumerate(random.choice(len(answers), (_STEPS, _BATCH), p=shares / shares.sum())):
        tape, inputs = Tape(random), (measures[chosen] - mean) / deviation
        logits = network.forward(weights, inputs + random.normal(0, _NOISE, inputs.shape), tape)
        network.backward(weights, tape, binary_cross_entropy(logits, answers[chosen, None])[1] / _BATCH)
        optimiser.step(tape.gradients, _RATE * (1 - step / _STEPS))
    weights[f"{name}.hidden.kernel"] /= deviation[:, None]
    weights[f"{name}.hidden.bias"] -= mean @ weights[f"{name}.hidden.kernel"]
    return Judge(name, weights)


def judges_for(pages: list[Seen]) -> Weights:
    gap = trained("gap", gap_examples(pages))
    return gap.weights | trained("line", line_examples(pages, gap)).weights


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("out", type=Path, help="the .npz file to write")
    parser.add_argument("fonts", type=Path, nargs="+", help="folders that hold the recogniser's fonts")
    arguments = parser.parse_args()
    cv2.setNumThreads(1)
    real, generated = sheets_from(arguments.corpus, arguments.fonts, _GENERATED_SHEETS)
    pages = seen_in(sheet for sheet in real + generated if sheet.source != _DRAWN_ACROSS_CELLS)
    write_atomically(arguments.out, packed(JUDGES_VERSION, judges_for(pages)))


if __name__ == "__main__":
    main()
