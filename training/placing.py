"""Fits the weights by which placed text is judged: `python -m training.placing CORPUS WORK`.

It takes a page from each of some books that the shipped recogniser has learnt from. So their lines are read through
noise, from none to much, and suffer a line finder's faults. Their text is placed as rows and as an edition's prose.
"""

import pickle
import re
import sys
from pathlib import Path

import numpy as np

from scriven.alignment.transcript.flowing import ReadLine
from scriven.alignment.transcript.judging import SURE, Signs, signs_of
from scriven.alignment.transcript.placing import lay
from scriven.alignment.transcript.readings import reading_of
from scriven.alignment.transcript.tokens import HYPHENS, text_of, tokens_of
from scriven.alignment.transcript.wording import Wording
from scriven.imaging.arrays import Grey
from scriven.nn.losses import log_softmax
from scriven.recognition.augmentation import distorted_input
from scriven.recognition.confidence import calibrated, chances
from scriven.recognition.images import COLUMNS_A_LETTER
from scriven.recognition.model import shipped_recogniser
from scriven.recognition.samples import page_samples
from scriven.recognition.symbols import symbols_of
from scriven.workspace.discovery.finding import find_pages
from scriven.workspace.storage.loading import read_page
from scriven.workspace.storage.scan import Scan
from training.books import STACKED_LINES, book_of, is_left_out

_BOOKS, _LINES = 48, 30
_NOISE = 0.3  # the most that is added to a picture whose ink is 1
_SHORT = 14  # letters: such lines are often missed, or taken for part of a neighbour
_MISSED = 0.01, 0.4  # the share of long lines that is, and of short ones
_INSERTIONS = 0.05  # the share of lines beside which a word stands that was not found as a line
_FALSE_LINES = 0.06
_SLIPS = 0.03  # the share of rows in which the transcriber has other words than the ink
_RIDGE = 1.0
_BARE = str.maketrans("", "", " " + "".join(HYPHENS))

Case = tuple[list[ReadLine], list[str], list[str]]
"""The lines, the text that is right for each, and the transcript's rows."""


def cases(corpus: Path) -> list[Case]:
    random = np.random.default_rng(0)
    books = {
        book_of(source.stem): source
        for source in find_pages([corpus])
        if not is_left_out(source.stem) and not source.stem.startswith(STACKED_LINES)
    }
    found, others = [], list[Grey]()
    for book in random.permutation(sorted(books))[:_BOOKS]:
        page = read_page(books[book])
        lines, ink = [line for line in page.lines if line.text][:_LINES], Scan(books[book], page).ink()
        samples = page_samples((ink.lines[line.id], symbols_of(line.text), at) for at, line in enumerate(lines))
        pictured = [(lines[sample.key].text, sample.pixels) for sample in samples]
        if len(pictured) > 1:
            found.append(_degraded(pictured, others, random))
            others = [pixels for _, pixels in pictured]
    return found


def _degraded(page: list[tuple[str, Grey]], others: list[Grey], random: np.random.Generator) -> Case:
    noise, lines, right, rows = random.uniform(0, _NOISE), list[ReadLine](), list[str](), list[str]()
    for text, pixels in page:
        if others and random.random() < _FALSE_LINES:
            lines.append(_read(others[random.integers(len(others))][: random.integers(30, 300)], 2 * noise, random))
            right.append("")
        rows.append(text)
        if right and random.random() < _MISSED[len(text) < _SHORT]:
            right[-1] += text * (len(text) < _SHORT and random.random() < 0.5)
            continue
        lines.append(_read(pixels, noise * random.uniform(0.5, 1.5), random))
        right.append(text)
        if random.random() < _INSERTIONS:
            rows.append(random.choice(page[random.integers(len(page))][0].split()))
            right[-1] += rows[-1] * (random.random() < 0.5)
    return lines, right, rows


def _read(pixels: Grey, noise: float, random: np.random.Generator) -> ReadLine:
    recogniser, picture = shipped_recogniser(), distorted_input(pixels, 1, random)
    grain = random.standard_normal((len(picture) // 2, picture.shape[1] // 2), np.float32).repeat(2, 0).repeat(2, 1)
    logits = recogniser.network.forward(
        recogniser.weights, (picture + np.float32(noise) * grain).clip(0, 1.2)[..., None]
    )
    return ReadLine(
        reading_of(log_softmax(logits[:, 0]), recogniser.alphabet, False), len(picture) / COLUMNS_A_LETTER - 1
    )


def examples(case: Case) -> list[tuple[Signs, bool]]:
    lines, right, true_rows = case
    random, words = np.random.default_rng(len(lines)), " ".join(true_rows).split()
    rows = [_slipped(row, words, random) if random.random() < _SLIPS else row for row in true_rows]
    hyphen = f"[{re.escape(''.join(HYPHENS))}]"
    prose = re.sub(rf"(?<=\w){hyphen}\n{hyphen}?(?=\w)", "", "\n".join(rows)).replace("\n", " ")
    found = []
    for text in Wording(tokens_of(rows)), Wording(tokens_of([prose])):
        order, slots, laid = lay(lines, text)
        for number, own, signs in zip(order, laid, signs_of(slots, laid, text), strict=True):
            if own and signs:
                got = text_of(text.between(own.trace.start, own.trace.stop))
                found.append((signs, got.translate(_BARE) == right[number].translate(_BARE)))
    return found


def _slipped(row: str, words: list[str], random: np.random.Generator) -> str:
    """With a word or a few in place of its own."""
    own = row.split()
    start, count = random.integers(len(own)), random.integers(1, 4)
    return " ".join([*own[:start], *random.choice(words, count), *own[start + count :]])


def main(corpus: Path, work: Path) -> None:
    if not (kept := work / "placing.pickle").exists():
        work.mkdir(parents=True, exist_ok=True)
        kept.write_bytes(pickle.dumps(cases(corpus)))
    found = [example for case in pickle.loads(kept.read_bytes()) for example in examples(case)]
    signs, right = np.array([signs for signs, _ in found]), np.array([is_right for _, is_right in found])
    weights = calibrated(signs, right, [0.0] * len(Signs._fields), np.full(len(Signs._fields), _RIDGE))
    trusted = chances(signs, weights) >= SURE
    print(Signs(*np.round(weights, 2).tolist()))
    print(f"{len(right)} lines, {right.mean():.1%} right; {trusted.mean():.1%} trusted")
    print(f"{right[trusted].mean():.1%} of those are right")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
