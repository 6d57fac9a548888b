"""A step over two pages is recovered whole or not at all, wherever the process dies."""

import subprocess
import sys

import pytest

from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.session import Session
from tests.support.pages import load
from tests.support.reviewing import sample_folder

DYING = """
import os, sys
from pathlib import Path
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.session import Session

session = Session(find_pages([Path(sys.argv[1])]), "ann", autosave=sys.argv[3] == "True")
left, replace = [int(sys.argv[2])], os.replace
session.take(0)
session.change("earlier", {0: lambda page: page.lines[0].set_text("earlier")})

def counted(*paths):
    if not left[0]:
        os._exit(9)
    left[0] -= 1
    replace(*paths)

os.replace = counted
session.change("move", dict.fromkeys((1, 0), lambda page: page.lines[0].set_text("moved")))
"""


@pytest.mark.parametrize(("writes", "autosave"), [(0, True), (1, True), (3, True), (2, False)])
def test_both_pages_have_the_step_or_neither(tmp_path, writes, autosave):
    sources = find_pages([sample_folder(tmp_path, "1-letter", "2-journal")])
    other = load(sources[1].record).lines[0].text
    command = [sys.executable, "-c", DYING, tmp_path, str(writes), str(autosave)]
    assert subprocess.run(command, check=False).returncode == 9
    Session(sources, "ann").close()
    assert [load(it.record).lines[0].text for it in sources] == (["moved"] * 2 if writes else ["earlier", other])
    assert not list(tmp_path.glob("*.conflict-*"))
