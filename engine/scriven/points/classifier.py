"""The three classifiers behind one face, their training, and their stored form."""

from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

import numpy as np

from scriven.errors import FileError, Refused
from scriven.imaging.arrays import Floats, Ints
from scriven.imaging.strip import LineInk
from scriven.nn.archive import numbers, packed, unpacked
from scriven.nn.layers import Rectifier, Tanh, Weights
from scriven.nn.losses import softmax
from scriven.points.extrema import Extrema
from scriven.points.features import context_features, fisheye_features
from scriven.points.levels import STRAY, judge_by_level, measure_levels
from scriven.points.network import BATCH, perceptron, train_by_adam, train_by_irprop

LAYERS = {"context": (419, 128, 48, 3), "fisheye": (1500, 64, 16, 3)}
NETWORKS = {"context": perceptron(LAYERS["context"], Rectifier()), "fisheye": perceptron(LAYERS["fisheye"], Tanh())}
SHIPPED = Path(__file__).parent / "weights"
_VERSION = 1
_REJECT = -0.2  # the fisheye network calls a point "other" if even its best output is lower
_TUNING_EPOCHS = {"context": 12, "fisheye": 40}  # more fit a few corrected lines at the cost of what was known
_TUNING_RATE = 2e-4
_FEWEST_STEPS = 60  # for a first batch of a few lines
_FIRST_EPOCHS = {"context": 40, "fisheye": 160}  # from random weights
FIRST_RATE = 2e-3


@dataclass(frozen=True, eq=False)
class Classifier:
    method: str
    """`context`, `fisheye` or `heuristic`."""
    weights: Weights = field(default_factory=dict)
    """In the order of the layers, which is how they are stored."""
    round: int = 0
    """How often the collection's corrections have been learnt from. 0 as shipped."""
    from_nothing: bool = False
    """Whether it has learnt from a collection's labels alone."""

    def features(self, ink: LineInk, points: Extrema) -> Floats:
        """Points × the network's inputs."""
        features = np.empty((len(points), LAYERS[self.method][0]), np.float32)
        for indices, piece in points.pieces():
            features[indices] = (context_features if self.method == "context" else fisheye_features)(ink, piece)
        return features

    def judge(self, ink: LineInk, points: Extrema) -> tuple[Ints, Floats]:
        """Each point's role (see `levels`), and a confidence from 0 to 1."""
        if self.method == "heuristic":
            roles, confidences = np.empty(len(points), np.intp), np.empty(len(points))
            for indices, piece in points.pieces():
                roles[indices], confidences[indices] = judge_by_level(measure_levels(ink, piece), piece)
            return roles, confidences
        sums = NETWORKS[self.method].forward(self.weights, self.features(ink, points))
        if self.method == "context":
            chances = softmax(sums)
            return chances.argmax(axis=1), chances.max(axis=1)
        outputs = np.tanh(sums)
        best = outputs.max(axis=1)
        return np.where(best < _REJECT, STRAY, outputs.argmax(axis=1)), (best + 1) / 2

    def tuned(self, features: Floats, roles: Ints, number: int) -> "Classifier":
        """Trained further on these points, as the round of that number."""
        if self.method == "heuristic":
            raise Refused("the heuristic learns nothing")
        network = NETWORKS[self.method]
        epochs, rate = (_FIRST_EPOCHS, FIRST_RATE) if self.from_nothing else (_TUNING_EPOCHS, _TUNING_RATE)
        if self.method == "fisheye":
            weights = train_by_irprop(network, self.weights, features, roles, epochs[self.method])
        else:
            steps = max(epochs[self.method] * len(roles) // BATCH, _FEWEST_STEPS)
            weights = train_by_adam(network, self.weights, features, roles, steps, rate)
        return replace(self, weights=weights, round=number)

    def to_bytes(self) -> bytes:
        arrays = {f"arr_{index}": array.astype(np.float16) for index, array in enumerate(self.weights.values())}
        facts = {"method": self.method, "round": self.round, "from_nothing": self.from_nothing}
        return packed(_VERSION, {**facts, **arrays}, compressed=True)


def untrained_classifier(method: str) -> Classifier:
    return Classifier(method, NETWORKS[method].initial(np.random.default_rng(0)), from_nothing=True)


@cache
def shipped_classifier(method: str = "context") -> Classifier:
    return Classifier(method) if method == "heuristic" else load_classifier(SHIPPED / f"{method}.npz")


def load_classifier(path: Path) -> Classifier:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise FileError(path, f"cannot read it: {error.strerror}") from error
    with unpacked(data, str(path), "point model", {_VERSION}, remedy="train it again") as stored:
        method = str(stored["method"])
        weights = {
            name: numbers(stored[f"arr_{index}"], like.shape).astype(like.dtype)
            for index, (name, like) in enumerate(untrained_classifier(method).weights.items())
        }
        return Classifier(
            method, weights, int(stored["round"]), "from_nothing" in stored and bool(stored["from_nothing"])
        )
