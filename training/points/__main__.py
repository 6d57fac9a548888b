"""Trains both networks, and writes them over the shipped ones. It takes about six CPU minutes."""

import argparse
from pathlib import Path

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.points.classifier import FIRST_RATE, NETWORKS, SHIPPED, Classifier
from scriven.points.network import train_by_adam, train_by_irprop
from training.points.fonts import TRAINING
from training.points.lines import Example, generate_lines
from training.points.real import UNSURE, labelled, lettered_lines

_LINES_A_FONT = 130
_FISHEYE_LINES = 1500  # iRPROP reads every point at every step
_STEPS = 24_000
_REAL_STEPS, _REAL_RATE = 1500, 5e-4
_REMINDERS_A_FONT, _REMINDER_REPEATS = (
    12,
    3,
)  # generated lines, about as many points as the real: they have the close cases
_EPOCHS = 160


def examples(method: str, lines: list[Example]) -> tuple[Floats, Ints]:
    features = [Classifier(method).features(line.ink, line.points).astype(np.float16) for line in lines]
    roles = np.concatenate([line.roles for line in lines])
    return np.vstack(features)[roles != UNSURE], roles[roles != UNSURE]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    real = [line for line in map(labelled, lettered_lines(parser.parse_args().corpus)) if len(line.points)]
    lines = list(generate_lines(TRAINING, _LINES_A_FONT, seed=0))
    start = {method: network.initial(np.random.default_rng(0)) for method, network in NETWORKS.items()}
    trained = {
        "context": train_by_adam(
            NETWORKS["context"], start["context"], *examples("context", lines), _STEPS, FIRST_RATE
        ),
        "fisheye": train_by_irprop(
            NETWORKS["fisheye"], start["fisheye"], *examples("fisheye", lines[:_FISHEYE_LINES]), _EPOCHS
        ),
    }
    mixed = examples("context", real + _REMINDER_REPEATS * list(generate_lines(TRAINING, _REMINDERS_A_FONT, seed=1)))
    trained["context"] = train_by_adam(NETWORKS["context"], trained["context"], *mixed, _REAL_STEPS, _REAL_RATE)
    for method, weights in trained.items():
        (SHIPPED / f"{method}.npz").write_bytes(Classifier(method, weights).to_bytes())


if __name__ == "__main__":
    main()
