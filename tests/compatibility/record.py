"""How the folder 69040f4 was made. It stands for users' files, so a failing test is never a reason to make it again.

With that release installed: `python -m tests.compatibility.record CHECKOUT_OF_THE_RELEASE`.
"""

import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

from scriven_samples import PAGES
from tests.compatibility import doors
from tests.compatibility.doors import FOLDER, RELEASE, RESCUED, REVIEWER, STATE, batch, review

SETTINGS = f"""version = 1
reviewer = "{REVIEWER}"
theme = "light"
graphics = "auto"
ink_levels = 8
line_rows = 4
right_to_left = "app"
autosave = true
overwrite = true

[keys]
flag = "z"
words.pin = ["y", "f9"]
"""


class Seen(str):
    """Text to wait for, among keys to press."""


HOME, END = "\x1b[H", "\x1b[F"
VISITS = {
    "1-letter": [
        *("f5", HOME, "enter"),  # an accepted line
        *("z", "torn; {see} verso", "enter"),  # a flag
        *(HOME, "j", "j", "y", "l", "l", "[", "j", "m"),  # pins and a join
        *("j", "l", "o", "x", "a", "enter"),  # ink that is no word, and a claim
        *("j", "l", "o", "]", "i"),  # a stroke given away, and a style
        *("j", "l", "[", "]", "e", END, "!", "enter", "enter"),  # a line accepted after corrections
        *("/", "barge", "enter", Seen("#r2l1w2"), "enter", "x", "escape"),  # verdicts on a sheet
        *("f6", HOME, "5", "l", "x", "enter", "enter", "5"),  # point labels, accepted and not
    ],
    "2-journal": [
        *("f1", "enter", "f2", HOME, "enter", "f3", HOME, "enter"),  # single sides, accepted
        *("f4", HOME, "l", "space", "k", "space", "enter"),  # a drawn outline
    ],
    "4-flora": ["f5", "B", Seen("open lines"), "down", "down", "down", "enter"],
    RESCUED: ["f5", HOME, "enter"],
}
UNSAVED = ":", "autosave off", "enter", "e", END, " نهر", "enter", "enter"


def press(terminal, keys):
    terminal.wait_until(lambda: "quit" in terminal.text() or "keys" in terminal.text())
    terminal.settle(3)
    for key in keys:
        (terminal.wait_for if isinstance(key, Seen) else terminal.press)(key)
        terminal.settle(1)
        print(f"{key!r:22}", " ".join(" ".join(terminal.text().splitlines()[-2:-1]).split())[-150:], flush=True)


def work(root):
    (pages := root / "pages").mkdir()
    for file in (file for stem in VISITS for file in PAGES.glob(f"{stem}.*")):
        shutil.copy(file, pages)
    batch("export", pages / "2-journal.xml", "--format", "text", "--out", root / "text")
    shutil.copy(root / "text/2-journal.txt", pages)
    (pages / "2-journal.xml").unlink()
    (settings := root / "home/config/scriven/config.toml").parent.mkdir(parents=True)
    settings.write_text(SETTINGS, encoding="utf-8")
    batch("align", pages)
    batch("style", pages / "4-flora.xml")
    (model,) = (pages / ".scriven/models").iterdir()
    for stem, keys in VISITS.items():
        with review(root, pages / f"{stem}.xml", "--model", model) as terminal:
            press(terminal, keys)
            terminal.press("q")
            assert terminal.wait() == 0
    batch("train", "points", pages)
    batch("export", pages / "1-letter.xml", "--format", "text", "--out", root / "export")
    with review(root, pages, "--model", model) as terminal:
        press(terminal, UNSAVED)
        terminal.kill()
    for other in set(model.parent.glob("letters-*")) - {model}:
        other.unlink()
    return pages


def store(root, pages):
    """Without the scans, which the samples have, the indexes, which are caches, and any path."""
    left_out = shutil.ignore_patterns("*.jpg", "*.sqlite", "locks", "cache", "text")
    shutil.copytree(root, RELEASE, ignore=left_out)
    for folder in list(RELEASE.glob("*/.scriven")):
        folder.rename(folder.with_name(STATE))
    for kind, digest in doors.path_digests(pages).items():
        (file,) = (RELEASE / "home/state/scriven" / kind).glob("*.json")
        assert digest in file.name
        file.write_text(file.read_text().replace(str(pages), FOLDER))
        file.rename(file.with_name(file.name.replace(digest, FOLDER)))
    assert not any(root.name.encode() in file.read_bytes() for file in RELEASE.rglob("*") if file.is_file())


def train_one_hand(root):
    """The collection's own model has four hands and two scripts, and reads none of them without a transcript."""
    (folder := root / "one hand").mkdir()
    for file in PAGES.glob("1-letter.*"):
        shutil.copy(file, folder)
    batch("train", "letters", folder, "--model", RELEASE / "letters.npz")


def describe(root, checkout):
    pages = doors.restore(root / "read")
    shown = {
        "lines": doors.lines_of(pages),
        "status": json.loads(batch("status", pages, "--json")),
        "commands": sorted(doors.commands()),
        "json_fields": sorted(set(doors.json_fields(root / "fields"))),
        "api": sorted(doors.api()),
        "required_arguments": sorted(doors.required_arguments()),
        "actions": re.findall(r"`([\w.]+)` \|$", (checkout / "docs/keys.md").read_text(encoding="utf-8"), re.M),
    }
    (RELEASE / "shown.json").write_text(json.dumps(shown, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch).resolve()
        store(root, work(root))
        train_one_hand(root)
        describe(root, Path(sys.argv[1]))
