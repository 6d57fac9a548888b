from types import SimpleNamespace

import pytest

from scriven.jobs.importing import web
from tests.support.library import serving


@pytest.fixture
def library(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with serving() as served:
        yield served


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The pauses that an import makes, on a clock that only they move."""
    made = []
    clock = SimpleNamespace(sleep=lambda s: s and made.append(s), monotonic=lambda: sum(made), time=lambda: sum(made))
    monkeypatch.setattr(web, "time", clock)
    return made
