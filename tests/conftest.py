import os
from pathlib import Path

import pytest

from scriven.workspace.running.cores import ONE_THREAD

# As in the `scriven` command. Some tests fork, and a child of a process with OpenCV's threads would hang.
os.environ.update(ONE_THREAD)

SHARED = Path(__file__).resolve().parents[2] / "shared"


def pytest_configure(config):
    """Warnings that fail a test also fail the commands and workers that it starts."""
    os.environ["PYTHONWARNINGS"] = ",".join(it for it in config.getini("filterwarnings") if it.startswith("error"))


@pytest.fixture(scope="session")
def shared():
    """The folder of real pages, schemas and tools beside the checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the real pages in ../shared are absent")
    return SHARED


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """Keep tests away from the user's own settings and state."""
    home = tmp_path_factory.mktemp("home")
    for kind in ("CONFIG", "STATE", "CACHE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(home / kind.lower()))
