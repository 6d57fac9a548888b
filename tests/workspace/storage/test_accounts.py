"""Two accounts of one group, each with the strictest umask. Only root can act as them."""

import multiprocessing
import os
import shutil
import signal
import stat
import struct
import tempfile
from pathlib import Path

import pytest

from scriven.workspace.indexes import index
from scriven.workspace.running.batch import BatchOptions, change_page, run
from scriven.workspace.storage import rescue
from scriven.workspace.storage.session import Session
from tests.support.folders import retype, small_folder, texts
from tests.support.marking import mark

pytestmark = pytest.mark.skipif(os.geteuid() != 0, reason="acting as other accounts needs root")
ADA, BO, VISITOR, TEAM = 61001, 61002, 61003, 61000
FORK = multiprocessing.get_context("fork")


@pytest.fixture
def sources(tmp_path):
    rehearsal = small_folder(tmp_path)
    for line in "ab":  # loads every module and codec, since Python itself may be closed to other accounts
        work_on(rehearsal, line)(session := Session(rehearsal, "root"))
        session.close()
    base = Path(tempfile.mkdtemp())  # pytest's own folders are closed to other accounts
    base.chmod(0o1777)
    sources = small_folder(base / "pages")
    for path in (base / "pages", *(base / "pages").iterdir()):
        os.chown(path, ADA, TEAM)
        path.chmod(0o775 if path.is_dir() else 0o664)
    yield sources
    shutil.rmtree(base)


def start_as(user, sources, act):
    def main():
        os.setgroups([] if user == VISITOR else [TEAM])
        os.setgid(user)
        os.setuid(user)
        os.umask(0o077)
        home = sources[0].root.parent / f"home{user}"
        os.environ.update(XDG_STATE_HOME=f"{home}/state", XDG_CACHE_HOME=f"{home}/cache")
        act(Session(sources, f"user{user}"))

    process = FORK.Process(target=main, daemon=True)
    process.start()
    return process


def run_as(user, sources, act):
    process = start_as(user, sources, act)
    process.join()
    assert process.exitcode == 0


def work_on(sources, line):
    def act(session):
        session.take(0)
        retype(session, 0, line, session.reviewer)
        session.change("label", {0: lambda page: page.rows.update({line: f'{{"line": "{line}"}}'})})
        session.change("first edit", {2: lambda page: mark(page, by=session.reviewer)})
        assert (session.read_only, session.unwritable, session.save_error) == (None, None, None)
        index.survey(sources)
        index.survey(sources, lambda *_: pytest.fail("the index was not written"))

    return act


def test_each_can_go_on_from_the_others_work(sources):
    sources[2].record.unlink()
    run_as(ADA, sources, work_on(sources, "a"))
    run_as(BO, sources, work_on(sources, "b"))
    run_as(ADA, sources, work_on(sources, "c"))
    assert texts(sources[0].record) == {"a": f"user{ADA}", "b": f"user{BO}", "c": f"user{ADA}"}
    assert not list(sources[0].root.parent.glob("home*/cache"))
    for path in sources[0].root.rglob("*"):
        assert (path.stat().st_gid, stat.S_IMODE(path.stat().st_mode)) == (TEAM, 0o775 if path.is_dir() else 0o664)


def test_the_holder_is_named_and_her_death_frees_the_page(sources):
    taken = FORK.Event()
    ada = start_as(ADA, sources, lambda session: (session.take(0), taken.set(), signal.pause()))
    assert taken.wait(30)

    def find_it_in_use(session):
        session.take(0)
        assert session.read_only.startswith(f"in use by user{ADA}")
        (outcome,) = run(lambda source: change_page(source, BatchOptions(), print), sources[:1], BatchOptions())
        assert f"in use by user{ADA}" in outcome.error

    run_as(BO, sources, find_it_in_use)
    run_as(VISITOR, sources, find_it_in_use)
    ada.kill()
    ada.join()
    run_as(BO, sources, work_on(sources, "b"))


def test_a_folder_that_is_shared_later_serves_both(sources):
    sources[0].root.chmod(0o755)
    run_as(ADA, sources, lambda session: (session.take(0), index.survey(sources)))
    sources[0].root.chmod(0o775)
    run_as(ADA, sources, lambda session: session.take(1))
    run_as(BO, sources, work_on(sources, "b"))


def test_a_save_by_root_leaves_everything_its_owners(sources):
    work_on(sources, "a")(Session(sources, "root"))
    assert {(path.stat().st_uid, path.stat().st_gid) for path in sources[0].root.rglob("*")} == {(ADA, TEAM)}


def test_an_access_list_lets_a_visitor_in_for_good(sources):
    for path in (sources[0].root, *sources[0].root.iterdir()):
        rights, nobody = 7 if path.is_dir() else 6, 2**32 - 1
        entries = [
            (1, rights, nobody),
            (2, rights, VISITOR),
            (4, rights, nobody),
            (16, rights, nobody),
            (32, 0, nobody),
        ]
        packed = struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)
        try:
            os.setxattr(path, "system.posix_acl_access", packed)
        except (OSError, AttributeError):
            pytest.skip("this file system has no access lists")
    run_as(ADA, sources, work_on(sources, "a"))
    run_as(VISITOR, sources, work_on(sources, "b"))
    run_as(BO, sources, work_on(sources, "c"))


def test_a_read_only_folder_keeps_the_edits_until_it_is_opened(sources):
    def visit(session):
        session.take(0)
        assert session.unwritable == "the folder is read-only"
        retype(session, 0, "b", "kept")
        assert session.save_error
        assert session.rescue_error is None
        assert None not in index.survey(sources)
        assert None not in index.known(sources)

    def come_back(session):
        assert session.page(0).line("b").text == "kept"
        assert rescue.waiting(sources)

    run_as(VISITOR, sources, visit)
    run_as(VISITOR, sources, come_back)
    assert not (sources[0].root / ".scriven").exists()
    sources[0].root.chmod(0o777)
    sources[0].record.chmod(0o666)
    run_as(VISITOR, sources, lambda session: None)
    assert texts(sources[0].record)["b"] == "kept"
