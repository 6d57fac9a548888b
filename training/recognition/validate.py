"""The shipped weights' error on the books that were left out, and the calibration for `confidence.UNADAPTED`."""

import argparse
from collections import Counter
from pathlib import Path

import numpy as np

from scriven.recognition.confidence import UNADAPTED, calibrated, right_words
from scriven.recognition.model import shipped_recogniser
from scriven.recognition.reader import Reader
from scriven.text import edit_distance, graphemes
from training.books import book_of
from training.recognition.lines import load_lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder that lines.py filled")
    reader, errors, letters = Reader(), Counter[str](), Counter[str]()
    features, right = [], []
    for page, symbols, pixels in load_lines(parser.parse_args().work / "validation.npz"):
        labels, own = reader.decoded(shipped_recogniser().log_probabilities(pixels), None)
        read = reader.alphabet.spelt(labels)
        features.append(own)
        right.append(right_words(read.split(), symbols.split()))
        errors[book_of(page)] += edit_distance(graphemes(read), graphemes(symbols))
        letters[book_of(page)] += len(graphemes(symbols))
    for book in sorted(letters):
        print(f"{errors[book] / letters[book]:6.1%}  {book}")
    print(f"{errors.total() / letters.total():6.1%}  all {len(right)} lines")
    print("calibration:", np.round(calibrated(np.concatenate(features), np.concatenate(right), UNADAPTED), 2))


if __name__ == "__main__":
    main()
