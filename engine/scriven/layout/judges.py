"""Two small classifiers that weigh what is measured round a trace. `training/layout/judges.py` makes their weights."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from scriven.imaging.arrays import Floats
from scriven.nn.archive import unpacked
from scriven.nn.layers import Dense, Sequential, Tanh, Weights
from scriven.nn.losses import sigmoid

JUDGES_VERSION = 1
_UNITS = 24


@dataclass(frozen=True)
class Judge:
    """`gap` says whether a gap between two pieces is a space in one line, and `line` whether a line is writing."""

    name: str
    weights: Weights

    def network(self, measures: int) -> Sequential:
        hidden = Dense(f"{self.name}.hidden", measures, _UNITS, first=True)
        return Sequential(hidden, Tanh(), Dense(f"{self.name}.out", _UNITS, 1))

    def probabilities(self, measures: Floats) -> Floats:
        """One for each row."""
        return sigmoid(self.network(measures.shape[1]).forward(self.weights, measures)[:, 0])


@cache
def shipped_judge(name: str) -> Judge:
    path = files("scriven.layout") / "judges.npz"
    with unpacked(path.read_bytes(), str(path), "file of line judges", {JUDGES_VERSION}) as arrays:
        return Judge(name, {key: arrays[key] for key in arrays if key.startswith(f"{name}.")})
