"""An export may stop anywhere, and no sequence of exports leaves a picture in two splits."""

import errno
import json
import os
import shutil
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from scriven.jobs.export import ExportOptions, export_pages
from scriven.jobs.export.folder import OutputFolder
from scriven.jobs.export.ledger import Ledger
from scriven.jobs.report import Report
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from tests.support.exporting import export, names
from tests.support.files import put, scriven

SPLIT = "--split", "1,1,1"
KILLED_AT_A_RENAME = """
import os, pathlib, signal, sys
from scriven_tui.cli import main

signal.signal(signal.SIGHUP, signal.SIG_DFL)  # under nohup it starts ignored
left, rename = int(sys.argv[2]), pathlib.Path.replace

def replace(draft, target):
    global left
    if (left := left - draft.name.endswith(".export")) == 0:
        os.kill(os.getpid(), int(sys.argv[1]))
    return rename(draft, target)

pathlib.Path.replace = replace
main(sys.argv[3:])
"""


def killed(number, renames, *arguments):
    command = [sys.executable, "-c", KILLED_AT_A_RENAME, int(number), renames, "export", *arguments, "--jobs", "1"]
    assert subprocess.run(list(map(str, command)), check=False, capture_output=True).returncode


def contents(out):
    files = (path for path in out.rglob("*") if path.is_file() and ".scriven" not in path.parts)
    return {path.relative_to(out): path.read_bytes() for path in files}


def afresh(pages, kind, *options):
    assert scriven("export", pages, "--format", kind, "--out", pages.parent / "fresh", *options).exit_code == 0
    return contents(pages.parent / "fresh")


def splits_of_pages(out):
    """How many splits each page's pictures are in."""
    return Counter(page for page, _ in {(path.name.partition("-")[0], path.parent) for path in out.glob("*/*.png")})


@pytest.mark.parametrize(("kind", "number"), [("lines", signal.SIGKILL), ("imagefolder", signal.SIGHUP)])
def test_a_killed_export_is_taken_up_with_any_options(many, kind, number):
    out, _ = export(many, kind, *SPLIT)
    killed(number, 8, many, "--format", kind, "--out", out, *SPLIT, "--seed", "1", "--height", "20")
    assert set(splits_of_pages(out).values()) == {1}
    export(many, kind, *SPLIT, "--seed", "2")
    assert contents(out) == afresh(many, kind, *SPLIT, "--seed", "2")


def test_pylaias_lists_never_mix_two_splittings(many):
    out, _ = export(many, "pylaia", *SPLIT)
    killed(signal.SIGKILL, 5, many, "--format", "pylaia", "--out", out, *SPLIT, "--seed", "1")
    ids = [name for path in out.glob("*_ids.txt") for name in path.read_text().split()]
    assert len(ids) == len(set(ids)) > 0


def test_an_unfinished_export_is_no_part_of_the_collection(many):
    killed(signal.SIGKILL, 4, many, "--format", "lines", "--out", many / "pairs")
    assert names(many / "pairs", "*.png")
    assert len(find_pages([many])) == 6


def test_a_full_disk_is_named_and_the_export_goes_on_later(many, monkeypatch):
    out, rename, room = many.parent / "out", Path.replace, iter(range(7))

    def replace(draft, target):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return rename(draft, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", replace)
        result = scriven("export", many, "--format", "lines", "--out", out, *SPLIT, "--height", "20")
    assert (result.exit_code, "No space left" in result.stderr) == (1, True)
    with (out / ".scriven/exported.jsonl").open("a") as journal:
        journal.write('\n{"version": 1, "fil')
    export(many, "lines", *SPLIT, "--seed", "1")
    assert contents(out) == afresh(many, "lines", *SPLIT, "--seed", "1")


def test_finished_files_are_not_written_again(many):
    out, _ = export(many, "lines")
    times = [path.stat().st_mtime_ns for path in sorted(out.glob("*.png"))]
    shutil.rmtree(out / ".scriven")
    export(many, "lines")
    assert [path.stat().st_mtime_ns for path in sorted(out.glob("*.png"))] == times


@pytest.mark.parametrize("second", ["words", "imagefolder"])
def test_another_format_leaves_no_page_in_two_splits(many, second):
    export(many, "lines", *SPLIT)
    out, said = export(many, second, *SPLIT, "--seed", "1")
    assert set(splits_of_pages(out).values()) == {1}
    assert "removed the `lines` pictures" in said


def test_nor_does_a_lost_record(many):
    out, _ = export(many, "lines", *SPLIT)
    shutil.rmtree(out / ".scriven")
    export(many, "lines", *SPLIT, "--seed", "1")
    assert contents(out) == afresh(many, "lines", *SPLIT, "--seed", "1")


def test_nor_does_another_name_for_the_page(tmp_path):
    put(tmp_path, "in/vol/small.png"), put(tmp_path, "in/vol/small.xml")
    out, _ = export(tmp_path / "in", "lines", "--split", "1")
    assert scriven("export", tmp_path / "in/vol", "--format", "lines", "--out", out, "--split", "0,1").exit_code == 0
    assert names(out, "*-a.png") == ["val/small-a.png"]


def test_an_edited_pair_keeps_its_page_where_it_is(pages):
    out, _ = export(pages, "lines", "--split", "1")
    (out / "train/small-a.gt.txt").write_text("my correction")
    before = contents(out)
    refusal = scriven("export", pages, "--format", "lines", "--out", out, "--split", "0,1")
    assert (refusal.exit_code, contents(out)) == (1, before)
    assert names(export(pages, "lines", "--split", "0,1", "--force")[0], "*-a.png") == ["val/small-a.png"]


def test_the_first_releases_record_opens(pages):
    old = put(pages.parent, "out/test/small-z.png")
    files = {"test/small-z.png": ["lines", "small", old.stat().st_size, old.stat().st_mtime_ns]}
    put(pages.parent, "out/.scriven/exported.json", json.dumps({"version": 1, "files": files}))
    assert names(export(pages, "lines")[0], "*.png") == ["small-a.png", "small-b.png", "small-c.png"]


def test_exports_into_one_folder_take_turns_and_forget_nothing(pages):
    class Waiting(Report):
        def warn(self, message):
            super().warn(message)
            first.write("small", {"second.txt": b"2"})
            first.close(set())

    out, report = pages.parent / "out", Waiting()
    first = OutputFolder(out, "text", [], [], print, force=False)
    first.write("small", {"first.txt": b"1"})
    export_pages(find_pages([pages]), BatchOptions(out, 1), report, ExportOptions("csv"))
    assert ["waiting, as it is in use by an export" in warning for warning in report.warnings] == [True]
    assert set(Ledger(out).entries) == {"first.txt", "second.txt", "words.csv"}
