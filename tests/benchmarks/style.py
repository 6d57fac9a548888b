"""Italic and roman recall of `scriven style`, true word boxes given, on the scans as they are and made harder."""

import tempfile
from pathlib import Path

import cv2
from lxml import etree

from tests.benchmarks.costs import cost_of
from tests.benchmarks.scoring import DATA, scorer
from tests.support.turning import skewed


def halved(grey, lines):
    small = cv2.resize(grey, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return small, [[tuple((x // 2, y // 2) for x, y in word) for word in line] for line in lines]


TRIALS = {
    "as scanned": lambda grey, lines: (grey, lines),
    "turned 6° left": lambda grey, lines: skewed(grey, lines, 6),
    "turned 6° right": lambda grey, lines: skewed(grey, lines, -6),
    "half the resolution": halved,
}


def put_through(trial, folder):
    """Change each scan in the folder, and its page's shapes with it."""
    for path in folder.glob("*.xml"):
        tree, (scan,) = etree.parse(path), set(folder.glob(f"{path.stem}.*")) - {path}
        shaped = tree.findall(".//*[@points]")
        shapes = [[tuple(map(int, point.split(","))) for point in it.get("points").split()] for it in shaped]
        grey, (shapes,) = trial(cv2.imread(str(scan), cv2.IMREAD_GRAYSCALE), [shapes])
        for element, shape in zip(shaped, shapes, strict=True):
            element.set("points", " ".join(f"{x},{y}" for x, y in shape))
        scan.unlink()
        cv2.imwrite(str(scan := scan.with_suffix(".png")), grey)
        height, width = map(str, grey.shape)
        tree.find("{*}Page").attrib.update({"imageFilename": scan.name, "imageWidth": width, "imageHeight": height})
        tree.write(path, encoding="utf-8")


def two_letter_truth(truth, folder):
    folder.mkdir()
    for path in truth.glob("*.xml"):
        tree = etree.parse(path)
        for word in tree.findall(".//{*}Word"):
            if sum(map(str.isalpha, word.findtext("{*}TextEquiv/{*}Unicode", ""))) != 2:
                word.getparent().remove(word)
        tree.write(folder / path.name, encoding="utf-8")
    return folder


def recall(truth, result):
    score = scorer("italic", truth, result)
    return "{italic} / {roman} of {italic_words} / {roman_words}".format(**score)


def measure(name, label, scratch):
    truth, pages = DATA / "italic" / name, scratch / "pages"
    count = scorer("strip", truth, pages, "--keep", "words")["pages"]
    put_through(TRIALS[label], pages)
    short = two_letter_truth(truth, scratch / "short")
    for method in ("auto", "published"):
        cost = cost_of("style", pages, "--method", method, "--out", out := scratch / method, "--jobs", 1)
        print(
            f"{name:13}{label:20}{method:10}{recall(truth, out):28} two letters {recall(short, out):26}",
            f"{cost.cpu / count:.2f} CPU s a page",
            flush=True,
        )


if __name__ == "__main__":
    for name in ("nubis", "cremma-print"):
        for label in TRIALS:
            with tempfile.TemporaryDirectory() as scratch:
                measure(name, label, Path(scratch))
