import shutil

import numpy as np
import pytest

import scriven
from scriven.geometry.polygons import moved
from scriven.imaging import loading
from scriven.review import ink
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from scriven_samples import PAGES


@pytest.fixture
def work(monkeypatch):
    """Each reading of pixels and each extraction of ink, in order."""
    done, load, extract = [], loading.load_grey, ink.extract_lines
    monkeypatch.setattr(loading, "load_grey", lambda *given: done.append("pixels") or load(*given))
    monkeypatch.setattr(ink, "extract_lines", lambda *given, **how: done.append("ink") or extract(*given, **how))
    return done


@pytest.fixture
def scan():
    (source,) = find_pages([PAGES / "1-letter.xml"])
    return Scan(source, read_page(source))


def test_ink_is_kept_until_a_line_is_reshaped(scan, work):
    assert scan.ink() is scan.ink()
    line = scan.page.lines[0]
    line.set_outline(moved(line.outline, 0, 3))
    assert scan.ink().lines[line.id].outline == line.outline
    assert work == ["pixels", "ink", "ink"]


def test_pixels_follow_the_page_s_size(scan):
    height, width = scan.grey().shape
    scan.page.set_size((width // 2, height // 2))
    assert scan.grey().shape == (height // 2, width // 2)


def test_ink_extracted_without_text_serves_with_text_unless_a_line_has_faded(scan):
    bare = read_page(scan.source)
    for line in bare.lines:
        for word in line.words:
            word.set_text("")
        line.set_text("")
    early = ink.page_ink(scan.grey(), bare).with_text(scan.page)
    for name, wanted in scan.ink().lines.items():
        assert early.lines[name].page_pitch == wanted.page_pitch > 0
        assert np.array_equal(early.lines[name].darkness, wanted.darkness)

    faded, rows = scan.grey().copy(), [y for _, y in bare.lines[3].outline]
    faded[min(rows) : max(rows)] = 190 + faded[min(rows) : max(rows)] // 4
    assert ink.page_ink(faded, bare).with_text(scan.page) is None


def test_aligning_a_bare_scan_reads_it_once(scan, tmp_path, work):
    shutil.copy(scan.file, tmp_path)
    (tmp_path / "1-letter.txt").write_text("\n".join(line.text for line in scan.page.lines))
    assert scriven.align(tmp_path, method="solver", jobs=1).lines == len(scan.page.lines)
    assert work == ["pixels", "ink"]
