"""Every backward pass against finite differences, and CTC against the sum over all its paths."""

from itertools import groupby, product

import numpy as np
import pytest

from scriven.nn.convolution import Convolution
from scriven.nn.layers import Dense, Dropout, Flatten, Rectifier, Residual, Sequential, Tanh, Tape, Upsample
from scriven.nn.losses import binary_cross_entropy, cross_entropy, ctc, frames_needed, log_softmax, smooth_l1
from scriven.nn.normalisation import BatchNorm, Bias

LAYERS = {
    "dense": Dense("a", 3, 4),
    "convolution": Convolution("a", 3, 2),
    "strided": Convolution("a", 3, 2, (3, 3), (2, 2)),
    "even kernel": Convolution("a", 3, 2, (4, 4), (2, 2)),
    "dilated": Convolution("a", 3, 2, (3, 1), dilation=2),
    "batch norm": BatchNorm("a", 3, gain=0.7),
    "rectifier": Rectifier(),
    "bias": Bias("a", 3),
    "rectified bias": Bias("a", 3, rectified=True),
    "tanh": Tanh(),
    "upsample": Upsample(),
    "skip connection": Residual(Convolution("a", 3, 3, stride=(2, 2)), Upsample()),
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


def test_a_first_dense_layer_learns_like_any_other():
    random = np.random.default_rng(0)
    weights, inputs, flow = Dense("a", 3, 4).initial(random), random.normal(size=(5, 3)), random.normal(size=(5, 4))
    tapes = Tape(random), Tape(random)
    for layer, tape in zip((Dense("a", 3, 4), Dense("a", 3, 4, first=True)), tapes, strict=True):
        layer.forward(weights, inputs, tape)
        assert layer.backward(weights, tape, flow).shape == inputs.shape
    assert all((tapes[0].gradients[name] == tapes[1].gradients[name]).all() for name in weights)


@pytest.mark.parametrize(
    ("loss", "at_zero"),
    [
        (lambda outputs: cross_entropy(outputs, np.array([0, 2, 1, 1])), np.log(3)),
        (lambda outputs: binary_cross_entropy(outputs, np.array([0, 0.3, 1])), np.log(2)),
        (lambda outputs: smooth_l1(outputs, np.array([-2, 0, 0.5]), 1), np.mean([1.5, 0, 0.125])),
    ],
    ids=["cross-entropy", "binary", "smooth L1"],
)
def test_a_losss_value_and_gradient(loss, at_zero):
    outputs = np.random.default_rng(0).normal(size=(4, 3))
    assert loss(np.zeros_like(outputs))[0].mean() == pytest.approx(at_zero)
    assert loss(outputs)[1] == pytest.approx(numerical_gradient(lambda: loss(outputs)[0].sum(), outputs), abs=1e-5)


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
