from itertools import product

import numpy as np

from scriven.alignment.lattice import Lattice, Step


def test_the_search_agrees_with_trying_every_path():
    random = np.random.default_rng(0)
    skips = random.normal(size=(5, 5))
    windows = [(slice(0, 2), slice(1, 4)), (slice(1, 4), slice(2, 5))]
    steps = [Step(starts, ends, random.normal(size=(5, 5))[starts, ends]) for starts, ends in windows]
    paths = {
        (a, b, c, d): skips[0, a]
        + steps[0].scores[a, b - 1]
        + skips[b, c]
        + steps[1].scores[c - 1, d - 2]
        + skips[d, 4]
        for a, b, c, d in product(range(2), range(1, 4), range(1, 4), range(2, 5))
    }
    lattice = Lattice(steps, skips)
    spans = lattice.best_path()
    assert (*spans[0], *spans[1]) == max(paths, key=paths.get)
    weights = np.exp(np.reshape(list(paths.values()), (2, 3, 3, 3)) / 2)
    for found, axes in zip(lattice.log_posteriors(2), [(2, 3), (0, 1)], strict=True):
        assert np.allclose(np.exp(found), weights.sum(axis=axes) / weights.sum(), atol=1e-5)
