"""The real pages and their independent scorer, for the benchmarks that measure accuracy."""

import json
import runpy
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from glob import escape
from pathlib import Path
from types import SimpleNamespace

from tests.conftest import SHARED
from tests.support.terminal import SCRIVEN

DATA = SHARED / "data"
_SCORER = SHARED / "tools/score.py"


def scorer(*arguments):
    command = [sys.executable, _SCORER, *arguments]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout.splitlines()[-1])


def scorer_module():
    """For the measures that its command line does not offer."""
    return SimpleNamespace(**runpy.run_path(str(_SCORER)))


@contextmanager
def workplace(keep=None, name=""):
    """A temporary folder; or, for another benchmark to go on from, a new one of this name in `keep`."""
    if keep:
        (keep / name).mkdir(parents=True)
        yield keep / name
    else:
        with tempfile.TemporaryDirectory() as scratch:
            yield Path(scratch)


def copied(pages, folder):
    """A new folder with these pages and their scans."""
    folder.mkdir()
    for file in (file for page in pages for file in page.parent.glob(f"{escape(page.stem)}.*")):
        shutil.copy(file, folder)
    return folder


def scriven(*arguments):
    """Its output and its messages, from one process."""
    done = subprocess.run([*SCRIVEN, *map(str, arguments), "--jobs", "1"], capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    return done.stdout, done.stderr
