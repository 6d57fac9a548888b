"""Every backward pass against finite differences, and CTC against the sum over all its paths."""

from itertools import groupby, product

import numpy as np
import pytest

from scriven.nn.layers import BatchNorm, Convolution, Dense, Dropout, Flatten, Rectifier, Residual, Sequential, Tape
from scriven.nn.losses import ctc, frames_needed, log_softmax

LAYERS = {
    "dense": Dense("a", 3, 4),
    "convolution": Convolution("a", 3, 2),
    "strided": Convolution("a", 3, 2, (3, 3), (2, 2)),
    "even kernel": Convolution("a", 3, 2, (4, 4), (2, 2)),
    "dilated": Convolution("a", 3, 2, (3, 1), dilation=2),
    "batch norm": BatchNorm("a", 3, gain=0.7),
    "rectifier": Rectifier(),
    "dropout": Dropout(0.3),
    "flatten": Flatten(),
    "residual": Residual(Convolution("a", 3, 3), Sequential(BatchNorm("a", 3), Rectifier())),
}


def numerical_gradient(function, array):
    found = np.zeros_like(array)
    for place in np.ndindex(array.shape):
        for sign in (1, -1):
            array[place] += sign * 1e-6
            found[place] += sign * function() / 2e-6
            array[place] -= sign * 1e-6
    return found


@pytest.mark.parametrize("layer", LAYERS.values(), ids=LAYERS)
def test_a_layers_gradients_are_those_of_its_forward_pass(layer):
    random = np.random.default_rng(0)
    weights = {name: array.astype(float) for name, array in layer.initial(random).items()}
    inputs = random.normal(size=(6, 4, 3))
    tape = Tape(np.random.default_rng(1))
    direction = random.normal(size=layer.forward(weights, inputs, tape).shape)
    for_inputs = layer.backward(weights, tape, direction)

    def loss():
        return (layer.forward(weights, inputs, Tape(np.random.default_rng(1))) * direction).sum()

    assert not tape.saved
    assert tape.gradients.keys() | tape.statistics.keys() == weights.keys()
    assert for_inputs == pytest.approx(numerical_gradient(loss, inputs), abs=1e-5)
    for name, gradient in tape.gradients.items():
        assert gradient == pytest.approx(numerical_gradient(loss, weights[name]), abs=1e-5), name


def test_running_averages_equal_to_the_batchs_give_the_training_passs_outputs():
    random = np.random.default_rng(0)
    network = Sequential(Convolution("a", 8, 4), BatchNorm("a", 4))
    weights, tape = network.initial(random), Tape(random)
    inputs = random.standard_normal((300, 40, 8), np.float32)  # more than one chunk
    trained = network.forward(weights, inputs, tape)
    assert np.allclose(network.forward(weights | tape.statistics, inputs), trained, atol=1e-4)


def test_ctc_sums_every_path_that_spells_the_labels():
    random = np.random.default_rng(0)
    labels = [np.array(own, int) for own in ([1, 2], [2, 2, 1], [], [1], [1, 2, 1])]
    sequences = [log_softmax(random.normal(size=(frames, 3))) for frames in (5, 6, 3, 1, 9)]
    losses, _ = ctc(sequences, labels)
    for sequence, own, loss in zip(sequences, labels, losses, strict=True):
        paths = product(range(3), repeat=len(sequence))
        spelling = [path for path in paths if [label for label, _ in groupby(path) if label] == own.tolist()]
        total = sum(np.exp(sequence[range(len(path)), path].sum()) for path in spelling)
        assert loss == pytest.approx(-np.log(total))


def test_ctcs_gradient_is_that_of_its_loss():
    logits, labels = np.random.default_rng(0).normal(size=(20, 4)), [np.array([3, 3, 1, 2])]
    _, (gradient,) = ctc([log_softmax(logits)], labels)
    assert gradient == pytest.approx(
        numerical_gradient(lambda: ctc([log_softmax(logits)], labels)[0][0], logits), abs=1e-5
    )


def test_labels_that_do_not_fit_teach_nothing():
    labels = np.array([1, 1, 2])
    enough = log_softmax(np.zeros((frames_needed(labels), 3)))
    losses, gradients = ctc([enough, enough[1:]], [labels, labels])
    assert np.isfinite(losses).tolist() == [True, False]
    assert gradients[0].any() and not gradients[1].any()
