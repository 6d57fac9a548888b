"""The U-Net that is trained is the one that is run."""

import numpy as np
import pytest

from scriven.layout.network import unet
from scriven.nn.layers import Tape
from scriven.nn.normalisation import folded
from training.layout.train import loss_of, train


def ruled(random):
    """Noise with one dark row, and the truth that a baseline runs there."""
    picture, truth = random.standard_normal((64, 64), np.float32) / 4, np.zeros((32, 32, 6), np.float32)
    row = random.integers(32)
    picture[2 * row : 2 * row + 2] += 2
    truth[row, :, 0], truth[row, :, 3], truth[..., 4:] = 1, 0.5, 1
    return picture, truth


def test_folded_weights_give_the_outputs_of_the_normalised_network():
    random, network = np.random.default_rng(0), unet(normalised=True)
    weights = {
        name: array * random.uniform(0.5, 1.5, array.shape) + 0.01 for name, array in network.initial(random).items()
    }
    picture, tape = random.normal(size=(64, 96, 1)), Tape(random)
    trained = network.forward(weights, picture, tape)
    assert np.allclose(unet().forward(folded(weights | tape.statistics), picture), trained)


def test_the_gradient_through_the_whole_network_is_that_of_the_loss():
    random, network = np.random.default_rng(0), unet(normalised=True)
    weights, tape = {name: array.astype(float) for name, array in network.initial(random).items()}, Tape(random)
    picture, truth = (array.astype(float) for array in ruled(random))
    network.backward(weights, tape, loss_of(network.forward(weights, picture[..., None], tape), truth)[1])
    for name in "down0.kernel", "encode4.kernel", "up2.gain", "decode1.bias", "head.bias":
        nudge = random.normal(0, 1e-8, weights[name].shape)
        moved = (
            network.forward(weights | {name: weights[name] + by}, picture[..., None], Tape(random))
            for by in (nudge, -nudge)
        )
        up, down = (loss_of(out, truth)[0] for out in moved)
        assert (up - down) / 2 == pytest.approx((tape.gradients[name] * nudge).sum(), rel=1e-3, abs=1e-15), name


def test_training_learns_and_an_interruption_changes_nothing(tmp_path):
    def run(name):
        return train(ruled, 30, tmp_path / f"{name}.npz", tmp_path / f"{name}.checkpoint.npz", every=10)

    whole = list(run("whole"))
    assert whole[-1][1] < 0.6 * whole[0][1]
    assert [next(run("parts")), *run("parts")] == whole
    with np.load(tmp_path / "whole.npz") as first, np.load(tmp_path / "parts.npz") as second:
        assert set(first) == {"version", *unet().initial(np.random.default_rng(0))}
        assert all((first[name] == second[name]).all() for name in first)
