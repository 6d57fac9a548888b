"""A sample page without its text, and a recogniser's file for it."""

import shutil

from lxml import etree

import scriven
from scriven_samples import PAGES
from tests.support.pages import load

STEM = "1-letter"


def unread_folder(folder, *, bare=False):
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(PAGES / f"{STEM}.jpg", folder / f"{STEM}.jpg")
    if not bare:
        tree = etree.parse(PAGES / f"{STEM}.xml")
        etree.strip_elements(tree, "{*}TextEquiv")
        tree.write(folder / f"{STEM}.xml")
    return folder


def recognised(folder, change=lambda page: None):
    """It reads each `e` as `c`, and is 90% sure of each line."""
    page = load(PAGES / f"{STEM}.xml")
    for line in page.lines:
        line.set_text(line.text.replace("e", "c"))
        line.set_text_confidence(0.9)
    change(page)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{STEM}.xml").write_bytes(page.to_bytes())
    return folder


def drafted_folder(folder):
    pages = unread_folder(folder / "pages")
    assert not scriven.read(pages, from_=recognised(folder / "theirs")).failures
    return pages
