"""The cost of one `scriven spot` over 100,000 indexed words: gw's pages, repeated, most of them without text."""

import os
import tempfile
from pathlib import Path
from unittest import mock

from lxml import etree

from scriven.jobs.report import Report
from scriven.jobs.searching import indexing
from scriven.jobs.spot import SpotOptions, searching
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.running.batch import BatchOptions
from scriven.workspace.storage.loading import read_page
from tests.benchmarks.costs import cost_of
from tests.benchmarks.scoring import DATA
from tests.support.pages import load

WORDS = 100_000
TRANSCRIBED_PAGES = 3


def fill(folder):
    patterns, words, number = sorted((DATA / "words/gw").glob("*.xml")), 0, 0
    while words < WORDS:
        pattern = patterns[number % len(patterns)]
        page, name = load(pattern), f"{number}-{pattern.stem}"
        if number >= TRANSCRIBED_PAGES:
            etree.strip_elements(page.root, "{*}TextEquiv")
        page.set_image_name(f"{name}.jpg")
        (folder / f"{name}.xml").write_bytes(page.to_bytes())
        (folder / f"{name}.jpg").symlink_to(pattern.with_suffix(".jpg"))
        words, number = words + len(page.words), number + 1
    return words


def build_index(folder, method):
    """Each pattern's scan is read once, and stored for all its copies."""
    known, read = {}, indexing._descriptors

    def descriptors(method, source):
        if (pattern := (method.name, os.path.realpath(source.image))) not in known:
            known[pattern] = read(method, source)[2:]
        return source.stem, indexing._shapes(source, read_page(source)), *known[pattern]

    with mock.patch.object(indexing, "_descriptors", descriptors):
        options = SpotOptions(method, batch=BatchOptions(jobs=1))
        searching(find_pages([folder]), options, Report(), lambda searcher: searcher.by_word("0-270#r1l1w3"))
        if method == "letters":
            searching(find_pages([folder]), options, Report(), lambda searcher: searcher.by_text("Instructions"))


def main():
    with tempfile.TemporaryDirectory() as scratch:
        print(fill(folder := Path(scratch)), "words")
        for method in ("letters", "gradients"):
            build_index(folder, method)
            size = sum(file.stat().st_size for file in folder.glob(".scriven/search-*")) / 1e6
            print(f"with {method}, the index has {size:.0f} MB")
            for query in [("--like", "0-270#r1l1w3"), *[("--text", "Instructions")] * (method == "letters")]:
                costs = [cost_of("spot", folder, *query, "--method", method, "--top", 300) for _ in range(3)]
                print(f"{method:10}{query[0]:7}", min(costs, key=lambda cost: cost.wall), flush=True)


if __name__ == "__main__":
    main()
