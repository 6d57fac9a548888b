import numpy as np
import pytest

from scriven.nn.optimiser import Optimiser


@pytest.mark.parametrize("orthogonal", [(), ("kernel",)], ids=["adam", "muon"])
@pytest.mark.parametrize("shape", [(3, 4, 5), (2, 2, 9)])
def test_it_finds_the_least_of_a_bowl(orthogonal, shape):
    target = np.random.default_rng(0).standard_normal(shape, np.float32)
    weights = {"kernel": np.zeros_like(target)}
    optimiser = Optimiser(weights, orthogonal=orthogonal)
    for step in range(400):
        optimiser.step({"kernel": weights["kernel"] - target}, 0.2 * (1 - step / 400))
    assert np.abs(weights["kernel"] - target).max() < 0.02


def test_an_orthogonal_step_is_about_as_long_in_every_direction():
    gradient = np.random.default_rng(0).standard_normal((60, 20), np.float32) * np.geomspace(1, 0.05, 20, dtype="f")
    weights = {"kernel": np.zeros_like(gradient)}
    Optimiser(weights, orthogonal=["kernel"]).step({"kernel": gradient}, 1)
    sizes = np.linalg.svd(weights["kernel"], compute_uv=False)
    assert sizes.max() / sizes.min() < 2.5


def test_only_kernels_decay():
    weights = {"kernel": np.ones((2, 2)), "bias": np.ones(2)}
    Optimiser(weights, decay=0.5).step({name: np.zeros_like(array) for name, array in weights.items()}, 0.1)
    assert (weights["kernel"].mean(), weights["bias"].mean()) == pytest.approx((0.95, 1), abs=1e-3)
