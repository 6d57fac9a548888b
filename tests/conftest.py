import os
from pathlib import Path
from unittest import mock

import pytest

from scriven.workspace.running.cores import ONE_THREAD
from tests.support.remembering import Memory

# As in the `scriven` command. Some tests fork, and a child of a process with OpenCV's threads would hang.
os.environ.update(ONE_THREAD)

SHARED = Path(__file__).resolve().parents[2] / "shared"
MEMORY = Memory()


def pytest_configure(config):
    """Warnings that fail a test also fail the commands and workers that it starts."""
    os.environ["PYTHONWARNINGS"] = ",".join(it for it in config.getini("filterwarnings") if it.startswith("error"))
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of a hundred commands would compile Scriven again
    MEMORY.install()


@pytest.fixture(autouse=True)
def remembered_analyses(request):
    """Not for a test with `monkeypatch`, which may change or watch what an analysis does."""
    MEMORY.is_on = "monkeypatch" not in request.fixturenames
    yield
    MEMORY.is_on = True


@pytest.fixture(scope="session")
def shared():
    """The folder of real pages, schemas and tools beside the checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the real pages in ../shared are absent")
    return SHARED


@pytest.fixture
def trainings():
    """Each training of a collection's recogniser that is asked for. None changes a weight."""
    from tests.support.searching import Training, trained

    asked = []

    def adapt(start, samples, budget, known, *_):
        asked.append(Training(start.schooling.frames, len(samples), len(known), list(samples.symbols)))
        return trained(start, samples, budget)

    with mock.patch("scriven.jobs.learning.adapt", adapt):
        yield asked


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory):
    """Keep tests away from the user's own settings and state."""
    home = tmp_path_factory.mktemp("home")
    folders = {f"XDG_{kind}_HOME": str(home / kind.lower()) for kind in ("CONFIG", "STATE", "CACHE")}
    with mock.patch.dict(os.environ, folders):
        yield
