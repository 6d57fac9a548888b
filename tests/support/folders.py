"""Folders of small pages, and short ways to change and read them."""

import errno
import os
from contextlib import contextmanager
from unittest import mock

from PIL import Image

from scriven.jobs.align import align_pages
from scriven.jobs.report import Report
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from tests.support.pages import load, small_xml


def small_folder(folder, count=3):
    """Pages p0, p1 and so on, each with the lines c ("Title"), a ("one two") and b ("three four")."""
    folder.mkdir(parents=True, exist_ok=True)
    for number in range(count):
        (folder / f"p{number}.xml").write_bytes(small_xml().replace(b"small.png", f"p{number}.png".encode()))
        Image.new("L", (400, 300), 255).save(folder / f"p{number}.png")
    return find_pages([folder])


def align(folder, out=None, force=False, method="solver", **options):
    """Returns the report."""
    report = Report()
    align_pages(find_pages([folder]), BatchOptions(out, 1, force), report, method=method, **options)
    return report


def retype(session, number, line, text):
    return session.change(f"retype {line}", {number: lambda page: page.line(line).set_text(text)})


def texts(path):
    return {line.id: line.text for line in load(path).lines}


def replace_in(path, old, new):
    """Change a file as a program does that knows nothing of Scriven."""
    assert old in path.read_text()
    written = path.stat().st_mtime_ns
    path.write_text(path.read_text().replace(old, new))
    os.utime(path, ns=(written + 10**6,) * 2)  # the clock may not have ticked


@contextmanager
def full_disk(*folders):
    """Writes below these folders fail when they are synced."""
    sync = os.fsync

    def failing(descriptor):
        status = os.fstat(descriptor)
        if any(os.path.samestat(status, path.stat()) for folder in folders for path in folder.rglob("*")):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        sync(descriptor)

    with mock.patch("os.fsync", failing):
        yield
