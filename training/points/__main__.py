"""Trains both networks, and writes them over the shipped ones. It takes about five CPU minutes."""

import numpy as np

from scriven.imaging.arrays import Floats, Ints
from scriven.points.classifier import NETWORKS, SHIPPED, Classifier
from scriven.points.network import train_by_adam, train_by_irprop
from training.points.fonts import TRAINING
from training.points.lines import Example, generate_lines

_LINES_A_FONT = 130
_FISHEYE_LINES = 1500  # iRPROP reads every point at every step
_STEPS, _RATE = 24_000, 2e-3
_EPOCHS = 160


def examples(method: str, lines: list[Example]) -> tuple[Floats, Ints]:
    features = [Classifier(method).features(line.ink, line.points).astype(np.float16) for line in lines]
    return np.vstack(features), np.concatenate([line.roles for line in lines])


def main() -> None:
    lines = list(generate_lines(TRAINING, _LINES_A_FONT, seed=0))
    start = {method: network.initial(np.random.default_rng(0)) for method, network in NETWORKS.items()}
    trained = {
        "context": train_by_adam(NETWORKS["context"], start["context"], *examples("context", lines), _STEPS, _RATE),
        "fisheye": train_by_irprop(
            NETWORKS["fisheye"], start["fisheye"], *examples("fisheye", lines[:_FISHEYE_LINES]), _EPOCHS
        ),
    }
    for method, weights in trained.items():
        (SHIPPED / f"{method}.npz").write_bytes(Classifier(method, weights).to_bytes())


if __name__ == "__main__":
    main()
