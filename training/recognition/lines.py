"""Cut the corpus's lines and the generated ones out of their pages, once, for training."""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path

import cv2
import numpy as np

from scriven.geometry.values import LineSpec
from scriven.imaging.arrays import Grey
from scriven.imaging.lines import extract_lines
from scriven.recognition.samples import page_samples
from scriven.recognition.symbols import symbols_of
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from training.books import is_left_out
from training.recognition.harmonising import harmonised

Line = tuple[str, str, Grey]
"""Its page's name, its symbols, and its image."""
_GENERATED_PAGES = 1200


def cut_lines(name: str, grey: Grey, lines: list[LineSpec]) -> Iterator[Line]:
    inks = extract_lines(grey, lines)
    for sample in page_samples((inks[line.id], symbols_of(harmonised(line.text)), 0) for line in lines):
        yield name, sample.symbols, sample.pixels


def corpus_lines(corpus: Path, left_out: bool) -> Iterator[Line]:
    for source in find_pages([corpus]):
        if is_left_out(source.stem) == left_out:
            page = read_page(source)
            yield from cut_lines(source.stem, Scan(source, page).grey(), [line.spec for line in page.lines])


def save_lines(path: Path, lines: Iterable[Line]) -> None:
    pages, symbols, images = zip(*lines, strict=True)
    np.savez(path, pages=pages, symbols=symbols, widths=list(map(len, images)), pixels=np.concatenate(images))


def load_lines(path: Path) -> list[Line]:
    with np.load(path) as stored:
        images = np.split(stored["pixels"], np.cumsum(stored["widths"])[:-1])
        return list(zip(stored["pages"].tolist(), stored["symbols"].tolist(), images, strict=True))


def main() -> None:
    from training.recognition.generated import generated_pages  # it needs packages that training does not

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("work", type=Path, help="the folder for the lines; sets that it holds are not made again")
    parser.add_argument("fonts", type=Path, nargs="+", help="folders that hold the fonts named in fonts.py")
    arguments = parser.parse_args()
    cv2.setNumThreads(1)
    pages = generated_pages(arguments.fonts, _GENERATED_PAGES, seed=0)
    sets = {
        "generated": (line for grey, lines in pages for line in cut_lines("generated", grey, lines)),
        "real": corpus_lines(arguments.corpus, left_out=False),
        "validation": corpus_lines(arguments.corpus, left_out=True),
    }
    arguments.work.mkdir(parents=True, exist_ok=True)
    for name, lines in sets.items():
        if not (path := arguments.work / f"{name}.npz").exists():
            save_lines(path, lines)


if __name__ == "__main__":
    main()
